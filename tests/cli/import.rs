//! Stops and zones from maps, workbooks and flight files.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};

const TEAM: &str = "--start 47.4,8.55 --budget 10min --speed 8";

fn with_case(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    std::fs::copy(
        format!("{}/cases/{name}", env!("CARGO_MANIFEST_DIR")),
        sandbox.path(name),
    )
    .unwrap();
    sandbox
}

#[test]
fn the_files_that_people_have_are_solved() {
    let unscored = format!("{TEAM} --column score=");
    let cases = [
        ("placemarks-kml.kml", unscored.as_str(), 3.0),
        ("waypoints-gpx.gpx", &unscored, 3.0),
        (
            "points-qgc.plan",
            "--budget 10min --speed 8 --column score=",
            3.0,
        ),
        ("sheet-xlsx.xlsx", TEAM, 15.0),
        ("op-two-number-header.txt", "", 25.0),
    ];
    for (name, flags, score) in cases {
        let (sandbox, command) = (with_case(name), format!("solve {name} {flags}"));
        assert_eq!(sandbox.json(&command)["score"], score, "{name}");
        assert!(!sandbox.stderr(&command, 0).contains("warning"), "{name}");
    }
}

#[test]
fn polygons_beside_the_stops_get_a_warning_until_a_flag_names_them() {
    let name = "no-fly-polygon.geojson";
    let (sandbox, command) = (with_case(name), format!("convert {name} {TEAM} --to json"));
    assert_mentions(
        &sandbox.stderr(&command, 0),
        &[name, "ignored 1 polygon", "--zones"],
    );
    assert_eq!(sandbox.stderr(&format!("{command} --zones {name}"), 0), "");
}

#[test]
fn other_problems_formats_are_named_with_the_way_forward() {
    let cases = [
        ("solomon-plain.txt", ["Solomon", "TOPTW"]),
        ("vrplib-prizes.vrp", ["VRPLIB", "NODE_SCORE_SECTION"]),
        ("vroom-request.json", ["VROOM", "id,lat,lon,score"]),
    ];
    for (name, words) in cases {
        assert_mentions(&with_case(name).stderr(&format!("solve {name}"), 2), &words);
    }
}

/// Two stops at different heights, so that a flight file climbs and descends between them.
fn survey() -> Value {
    json!({
        "version": 1, "speed": 8,
        "stops": [
            {"id": "elm <&>", "lat": 47.401, "lon": 8.551, "alt": 30, "score": 5},
            {"id": "fir", "lat": 47.404, "lon": 8.552, "alt": 60, "score": 1.125},
        ],
        "vehicles": [{"id": "1", "start": {"lat": 47.4, "lon": 8.55}, "end": {"lat": 47.405, "lon": 8.553}, "budget": 600}],
    })
}

/// The mission as it is written, and as it comes back from an export.
fn round_trip(mission: &Value, format: &str, flags: &str) -> [Value; 2] {
    let sandbox = Sandbox::new();
    sandbox
        .write("m.json", mission)
        .write("p.json", sandbox.json("solve m.json"));
    sandbox.stdout(&format!(
        "export m.json p.json --format {format} --output out"
    ));
    let file = std::fs::read_dir(sandbox.path("out"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .file_name();
    let reread = format!("out/{} --budget 600 --speed 8 {flags}", file.display());
    ["m.json", &reread].map(|input| {
        serde_json::from_str(&sandbox.stdout(&format!("convert {input} --to json"))).unwrap()
    })
}

#[test]
fn an_export_gives_back_its_stops_its_start_and_its_end() {
    for format in ["geojson", "kml", "gpx", "qgc"] {
        let [written, reread] = round_trip(&survey(), format, "");
        assert_eq!(reread, written, "{format}");
    }
    let [mut written, reread] = round_trip(&survey(), "wpl", "--column score= --column id=");
    for (stop, id) in written["stops"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .zip(["1", "2"])
    {
        (stop["id"], stop["score"]) = (json!(id), reread["stops"][0]["score"].clone());
    }
    assert_eq!(reread, written);
}

#[test]
fn an_export_gives_back_its_zones_and_its_fence_but_no_corner_as_a_stop() {
    let corners = |corners: &[(f64, f64)]| {
        Value::from_iter(
            corners
                .iter()
                .map(|(lat, lon)| json!({"lat": lat, "lon": lon})),
        )
    };
    let mut mission = survey();
    mission["zones"] = json!([
        {"id": "1", "polygon": corners(&[(47.402, 8.551), (47.402, 8.553), (47.403, 8.552)])},
        {"id": "2", "centre": {"lat": 47.4, "lon": 8.555}, "radius": 50},
    ]);
    mission["fence"] = corners(&[(47.39, 8.54), (47.39, 8.56), (47.41, 8.56), (47.41, 8.54)]);
    for format in ["geojson", "kml", "qgc"] {
        let [written, reread] = round_trip(&mission, format, "");
        assert_eq!(reread, written, "{format}");
    }
}

#[test]
fn an_export_s_own_columns_get_no_warning() {
    let (sandbox, mut mission) = (Sandbox::new(), survey());
    mission["stops"][0]["radius"] = json!(20);
    sandbox.write("m.json", mission);
    sandbox.write("p.json", sandbox.json("solve m.json"));
    for format in ["geojson", "kml"] {
        sandbox.stdout(&format!(
            "export m.json p.json --format {format} --output out"
        ));
        let command = format!("convert out/plan.{format} --budget 600 --speed 8 --to json");
        assert_mentions(&sandbox.stdout(&command), &["\"radius\": 20"]);
        let warnings = sandbox.stderr(&command, 0);
        assert!(
            warnings.contains("exported plan") && !warnings.contains("column"),
            "{warnings}"
        );
    }
}
