//! Warnings about numbers that probably mean something else: each is given, its cure works, and
//! ordinary files get none.

use std::fs;
use std::path::Path;

use instance_gen::{Layout, Recipe, Space};
use orienteer::Mission;
use orienteer::formats::{self, ReadOptions};
use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions, public_data};
use crate::{files_in, fixture, load, refusal, sample, team};

/// The score and the warnings of a run.
fn solved(sandbox: &Sandbox, arguments: &str) -> (Value, String) {
    let run = sandbox
        .run(&format!("solve {arguments} --steps 200 --json"))
        .success();
    let plan: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    (
        plan["score"].clone(),
        String::from_utf8(run.get_output().stderr.clone()).unwrap(),
    )
}

fn case(name: &str) -> String {
    fs::read_to_string(fixture("misreads").join(name)).unwrap()
}

fn warnings(text: impl ToString, options: &ReadOptions) -> String {
    load(text.to_string(), options).warnings.join("\n")
}

fn from_start(start: &str, budget: f64) -> ReadOptions {
    let mut options = team();
    options.start = Some(start.parse().unwrap());
    options.budget = Some(budget);
    options
}

/// What the mission is warned of in the format that gets every warning.
fn warnings_as_json(mission: &Mission) -> String {
    warnings(formats::to_json(mission).unwrap(), &ReadOptions::default())
}

#[test]
fn degrees_under_x_and_y_are_cured_by_the_flags_that_the_warning_names() {
    let sandbox = Sandbox::new();
    sandbox.write("stops.csv", case("qgis-xy-degrees.csv"));
    let run = "stops.csv --start pad --budget 10min --speed 8";
    let cure = "--column lon=X --column lat=Y";
    assert_mentions(
        &solved(&sandbox, run).1,
        &["stops.csv: x and y look like degrees", cure],
    );
    assert_eq!(
        solved(&sandbox, &format!("{run} {cure}")),
        (json!(15), String::new())
    );
}

#[test]
fn degrees_are_noticed_however_they_are_laid_out() {
    for (table, start, budget, cure) in [
        (
            "x,y,score\n-33.86,151.2,1\n-33.87,151.21,1",
            "1",
            600.0,
            "lon=y --column lat=x",
        ),
        (
            "X,Y,Z,score\n8.55,47.4,30,1\n8.56,47.41,30,1",
            "47.4,8.55",
            600.0,
            "lat=Y --column alt=Z",
        ),
        ("x,y,score\n8.551,47.401,1", "8.55,47.4", 600.0, "lon=x"),
        (
            "x (deg),y (deg),score\n8.55,47.4,1\n8.56,47.41,1",
            "1",
            0.01,
            "lon='x (deg)'",
        ),
        (
            "x,y,score\n2.35,48.86,1\n13.4,52.52,1\n12.5,41.9,1",
            "1",
            86_400.0,
            "lon=x",
        ),
    ] {
        assert_mentions(
            &warnings(table, &from_start(start, budget)),
            &["degrees", cure],
        );
    }

    let mission = json!({
        "stops": [{"id": "elm", "x": 8.551, "y": 47.401, "score": 5}],
        "vehicles": [{"start": {"x": 8.55, "y": 47.4}, "budget": 600}],
    })
    .to_string();
    let options = ReadOptions::default();
    assert_mentions(
        &warnings(&mission, &options),
        &[r#""lon" for "x", "lat" for "y""#],
    );
    let cured = load(
        mission
            .replace("\"x\"", "\"lon\"")
            .replace("\"y\"", "\"lat\""),
        &options,
    );
    assert!(cured.mission.is_geographic() && cured.warnings.is_empty());
}

#[test]
fn ordinary_planes_are_not_taken_for_degrees() {
    for table in [
        "x,y,score\n0.137,0.912,1\n0.845,0.201,1",
        "x,y,score\n0.901,0.912,1\n0.905,0.921,1",
        "x,y,score\n10,40,1\n11,41,1\n10.5,40.25,1",
        "x,y,score\n4.6,7.1,1\n18.19,6.32,1\n27.3,29.9,1",
        "x,y,score\n5.3,6.1,1\n7.2,8.4,1",
        "x,y,score\n40.3,41.7,1\n59.1,57.6,1",
        "x,y,score\n-12.31,3.17,1\n9.42,-8.05,1",
        "x,y,score\n465200.12,5249300.7,1\n465200.31,5249300.9,1",
        "x (m),y (m),score\n8.55,47.4,1\n8.56,47.41,1",
    ] {
        for (start, budget) in [("1", 3.0), ("1", 100.0), ("1", 1e6), ("0,0", 1e6)] {
            assert_eq!(warnings(table, &from_start(start, budget)), "", "{table}");
        }
    }
}

#[test]
fn hours_as_windows_are_cured_by_counting_from_the_start() {
    let sandbox = Sandbox::new();
    let table = case("hours-number.csv");
    let run = "stops.csv --start inn --budget 8h --speed 1.3";
    let warned = |table: String| solved(sandbox.write("stops.csv", table), run);

    let (score, warning) = warned(table.clone());
    assert_eq!(score, 0);
    assert_mentions(
        &warning,
        &[
            "line 3: the windows look like hours",
            "10 to 17",
            "\"gallery\"",
            "\"90min\"",
        ],
    );
    // A unit alone is half the cure, and leaves the windows past the budget.
    let in_hours = table.replace("open,close", "open (h),close (h)");
    assert_mentions(&warned(in_hours).1, &["look like times since midnight"]);
    let from_nine = table.replace("10,17", "60min,8h").replace("9,12", "0,3h");
    assert_eq!(warned(from_nine), (json!(13), String::new()));
}

/// The warnings for two stops with these windows in a table, in GeoJSON and in two missions.
fn with_windows(windows: [[Option<f64>; 2]; 2], budget: f64) -> [String; 4] {
    let stops = || [("a", 47.404), ("b", 47.397)].into_iter().zip(windows);
    let cell = |time: Option<f64>| time.map_or(String::new(), |time| time.to_string());
    let rows = stops().map(|((id, lat), [open, close])| {
        format!("{id},{lat},8.55,1,{},{}\n", cell(open), cell(close))
    });
    let features = stops().map(|((id, lat), [open, close])| {
        let point = json!({"type": "Point", "coordinates": [8.55, lat]});
        json!({"type": "Feature", "geometry": point, "properties": {"id": id, "score": 1, "open": open, "close": close}})
    });
    let on_earth = stops().map(|((id, lat), window)| json!({"id": id, "lat": lat, "lon": 8.55, "score": 1, "window": window}));
    let on_plane = stops()
        .map(|((id, _), window)| json!({"id": id, "x": 400, "y": 0, "score": 1, "window": window}));
    [
        format!("id,lat,lon,score,open,close\n{}", String::from_iter(rows)),
        json!({"type": "FeatureCollection", "features": Vec::from_iter(features)}).to_string(),
        json!({"stops": Vec::from_iter(on_earth)}).to_string(),
        json!({"stops": Vec::from_iter(on_plane)}).to_string(),
    ]
    .map(|file| warnings(file, &from_start("47.4,8.55", budget)))
}

#[test]
fn clock_times_and_dates_are_named_in_every_reader() {
    for (windows, budget, name) in [
        ([[10.0, 17.0], [9.0, 12.5]], 28_800.0, "hours of the day"),
        ([[10.0, 17.0], [9.0, 12.5]], 1_200.0, "hours of the day"),
        ([[10.0, 17.0], [9.0, 12.5]], 8.0, "hours of the day"),
        (
            [[0.375, 0.5], [0.4167, 0.7083]],
            28_800.0,
            "fractions of a day",
        ),
        ([[900.0, 1_700.0], [830.0, 2_359.0]], 28_800.0, "HHMM"),
        ([[900.0, 1_700.0], [830.0, 1_200.0]], 480.0, "HHMM"),
        (
            [[540.0, 1_020.0], [570.0, 720.0]],
            480.0,
            "minutes since midnight",
        ),
        (
            [[32_400.0, 61_200.0], [36_000.0, 43_200.0]],
            28_800.0,
            "times since midnight",
        ),
        (
            [[46_010.375, 46_010.5], [46_011.0, 46_012.0]],
            86_400.0,
            "spreadsheet's dates",
        ),
        (
            [[20_270_301.0, 20_270_302.0], [0.0, 20_270_305.0]],
            900.0,
            "YYYYMMDD",
        ),
        (
            [[1.797e9, 1.7971e9], [1.797e9, 1.7972e9]],
            900.0,
            "Unix times,",
        ),
        ([[0.0, 1.7971e9], [0.0, 1.7972e9]], 900.0, "Unix times,"),
        (
            [[1.797e12, 1.7971e12], [1.797e12, 1.7972e12]],
            900.0,
            "milliseconds",
        ),
    ] {
        for warning in with_windows(windows.map(|window| window.map(Some)), budget) {
            assert_mentions(&warning, &["line ", name, "stop \"a\""]);
        }
    }
    for warning in with_windows([[Some(9.0), None], [Some(14.0), None]], 28_800.0) {
        assert_mentions(&warning, &["hours of the day, such as 9 at"]);
    }
}

#[test]
fn ordinary_windows_get_no_warning() {
    for (windows, budget) in [
        ([[120.0, 600.0], [0.0, 300.0]], 900.0),
        ([[600.0, 900.0], [1_200.0, 1_800.0]], 28_800.0),
        ([[700.0, 1_000.0], [1_100.0, 1_500.0]], 1_800.0),
        ([[0.0, 1_000.0], [0.0, 2_000.0]], 28_800.0),
        ([[5.0, 10.0], [8.0, 20.0]], 30.0),
        ([[1_800.0, 2_400.0], [0.0, 600.0]], 1_200.0),
        ([[18_000.0, 21_600.0], [14_400.0, 28_800.0]], 28_800.0),
        ([[0.0, 50_000.0], [0.0, 50_000.0]], 900.0),
        ([[0.0, 1e9], [60.0, 2_147_483_647.0]], 900.0),
    ] {
        let found = with_windows(windows.map(|window| window.map(Some)), budget);
        assert_eq!(found, [""; 4], "{windows:?}");
    }
}

/// A matrix in which the way back from the mast takes `back`, and nothing else over `longest`.
fn with_way_back(back: Value, longest: u32) -> String {
    let times = json!([[99_999, 4, longest], [back, 0, 5], [3, back, 0]]);
    let mission = json!({
        "vehicles": [{"start": {"id": "base"}, "budget": 20}],
        "stops": [{"id": "mast", "score": 10}],
        "travel": {"ids": ["base", "mast", "pump"], "times": times},
    });
    warnings(mission, &ReadOptions::default())
}

#[test]
fn a_huge_time_is_taken_for_no_way_and_null_cures_it() {
    for huge in [
        999.0,
        9_999.0,
        99_999.9,
        1e4,
        65_535.0,
        1e6,
        2_147_483_647.0,
        1e12,
    ] {
        let parts = ["from \"mast\" to \"base\"", "write null", "2 such cells"];
        assert_mentions(&with_way_back(json!(huge), 60), &parts);
    }
    assert_eq!(with_way_back(Value::Null, 60), "");
    for (back, longest) in [
        (999, 700),
        (1_000, 300),
        (10_000, 9_000),
        (4_711, 60),
        (99, 6),
    ] {
        assert_eq!(with_way_back(json!(back), longest), "", "{back}");
    }
}

#[test]
fn the_examples_and_generated_missions_get_no_warning() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    for (name, options) in [
        ("survey.json", ReadOptions::default()),
        ("inspection.json", ReadOptions::default()),
        ("stops.csv", from_start("base", 600.0)),
    ] {
        let found = formats::read(examples.join(name), &options)
            .unwrap()
            .warnings;
        assert!(
            found
                .iter()
                .all(|warning| warning.contains("ignored columns")),
            "{found:?}"
        );
    }
    let spaces = [
        Space::Plane,
        Space::Geographic {
            lat: 47.4,
            lon: 8.55,
        },
        Space::Matrix {
            detour: 1.0,
            missing_links: 0.2,
        },
    ];
    let layouts = [
        Layout::Uniform,
        Layout::Clustered,
        Layout::Grid,
        Layout::Ring,
    ];
    for (space, layout) in spaces
        .into_iter()
        .flat_map(|space| layouts.map(|layout| (space, layout)))
    {
        for size in [1.0, 10.0, 80.0, 1_000.0, 50_000.0] {
            for (stops, seed) in [1, 2, 3, 5, 8, 13, 30].into_iter().zip(1..) {
                let mut recipe = Recipe::new(stops, 1 + stops % 3);
                (recipe.space, recipe.layout, recipe.size) = (space, layout, size);
                (recipe.seed, recipe.windows) = (seed, 0.7);
                assert_eq!(
                    warnings_as_json(&recipe.generate().unwrap()),
                    "",
                    "{recipe:?}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs the public instances in ORIENTEER_DATA"]
fn no_public_instance_gets_a_warning_of_a_misread_even_as_json() {
    for set in ["chao", "dang", "oplib", "toptw", "soonest"] {
        for file in files_in(&public_data().join(set)) {
            let loaded = formats::read(&file, &ReadOptions::default()).unwrap();
            let found = loaded.warnings.join("\n") + &warnings_as_json(&loaded.mission);
            assert!(!found.contains("look"), "{}: {found}", file.display());
        }
    }
}

/// The program does not read these formats, so their points come as a table, with a vast budget.
#[test]
#[ignore = "needs the public instances in ORIENTEER_DATA"]
fn no_public_instance_of_a_related_problem_is_taken_for_degrees() {
    for (set, fields, x) in [
        ("loads", 5, 0),
        ("discs", 5, 0),
        ("decreasing", 6, 0),
        ("groups", 3, 1),
    ] {
        for file in files_in(&public_data().join(set)) {
            let text = fs::read_to_string(&file).unwrap();
            let lines = text
                .lines()
                .take_while(|line| !line.contains("SET_SECTION"));
            let numbers = lines.filter_map(|line| {
                line.split_whitespace()
                    .map(|field| field.parse().ok())
                    .collect::<Option<Vec<f64>>>()
            });
            let rows = numbers
                .filter(|row| row.len() == fields)
                .map(|row| format!("{:e},{:e},1\n", row[x], row[x + 1]));
            let table = format!("x,y,score\n{}", String::from_iter(rows));
            assert_eq!(
                warnings(table, &from_start("1", 1e7)),
                "",
                "{}",
                file.display()
            );
        }
    }
}

#[test]
fn minus_one_for_no_way_is_refused_with_the_cure() {
    let mission = sample("json/matrix.json").replace("null", "-1");
    assert_mentions(
        &refusal(mission, &ReadOptions::default()),
        &["not -1", "null for no way"],
    );
}
