use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};
use crate::{mission, scattered};

const HOSTILE: &str = "</title><script>&\"\u{1b}\u{ffff}";

fn plot(mission: impl ToString) -> (Sandbox, String) {
    let sandbox = Sandbox::new();
    sandbox
        .write("mission", mission)
        .stdout("solve mission --steps 300 --plot plan.svg");
    let picture = sandbox.read("plan.svg");
    assert!(
        !picture.contains("NaN") && !picture.contains("inf"),
        "{picture}"
    );
    (sandbox, picture)
}

/// The centre and radius of the stop with this id.
fn circle(picture: &str, id: &str) -> [f64; 3] {
    let (_, element) = picture.split_once(&format!("<title>{id}: ")).unwrap();
    [" cx=\"", " cy=\"", " r=\""].map(|key| {
        let (_, value) = element.split_once(key).unwrap();
        value.split('"').next().unwrap().parse().unwrap()
    })
}

#[test]
fn the_picture_has_true_proportions_and_sizes_stops_by_score() {
    let stops = [
        ("a", 0.0, 0.0, 1.0),
        ("east", 40.0, 0.0, 9.0),
        ("north", 0.0, 10.0, 4.0),
    ];
    let (_, picture) = plot(mission(&stops, &[25.0]));
    let [a, east, north] = ["a", "east", "north"].map(|id| circle(&picture, id));
    assert!(((east[0] - a[0]) / (a[1] - north[1]) - 4.0).abs() < 0.01);
    assert!(a[2] < north[2] && north[2] < east[2]);
    let parts = [
        "Score 5 of 14",
        "east: score 9, skipped",
        ">80.0%<",
        ">20 of 25<",
        "Score against steps",
    ];
    assert_mentions(&picture, &parts);
    assert!(!picture.contains("href") && !picture.contains("url("));
}

#[test]
fn the_legend_has_every_vehicle() {
    let (_, picture) = plot(mission(&[("a", 1.0, 1.0, 1.0)], &[5.0; 25]));
    assert!((1..=25).all(|number| picture.contains(&format!(">v{number}</text>"))));
}

#[test]
fn degenerate_missions_are_drawn() {
    let heap = [("a", 0.0, 0.0, 0.0), ("b", 0.0, 0.0, 0.0)];
    for mission in [
        mission(&[], &[0.0]),
        mission(&heap, &[1.0, 1.0]),
        mission(&[("a", 1e-9, 0.0, 1e-9)], &[1e-8]),
    ] {
        assert!(plot(mission).1.ends_with("</svg>\n"));
    }
}

#[test]
fn a_crowded_picture_leaves_names_to_the_tips() {
    let (_, picture) = plot(scattered(300));
    assert_mentions(&picture, &["<title>277: score"]);
    assert!(!picture.contains(">277</text>"));
}

#[test]
fn a_matrix_mission_is_drawn_and_called_no_map() {
    let (_, picture) = plot(json!({
        "version": 1,
        "stops": [{"id": "near", "score": 1}, {"id": "far", "score": 1}, {"id": "island", "score": 1}],
        "vehicles": [{"id": "v", "start": {"id": "near"}, "budget": 99}],
        "travel": {"ids": ["near", "far", "island"], "times": [[0, 9, null], [7, 0, null], [null, null, 0]]},
    }));
    assert_mentions(&picture, &["Not a map"]);
    assert_ne!(circle(&picture, "near"), circle(&picture, "far"));
}

#[test]
fn a_replan_shows_what_is_left_and_who_is_lost() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "m",
        mission(
            &[("done", 1.0, 0.0, 1.0), ("open", 0.0, 1.0, 1.0)],
            &[9.0, 9.0],
        ),
    );
    sandbox
        .write("state", json!({"visited": ["done"], "lost": ["v1"]}))
        .stdout("solve m --output plan");
    sandbox.stdout("replan m plan --state state --plot next.svg");
    let picture = sandbox.read("next.svg");
    assert_mentions(&picture, &[">lost<", "open: score 1, v2 arrives at 1"]);
    assert!(!picture.contains("done"));
}

/// A battery lasts for one stop, and the windows put `east` first.
fn two_sorties(vehicles: usize) -> Value {
    let stops = [("east", 10.0, 0.0, 1.0), (HOSTILE, -10.0, 0.0, 1.0)];
    let mut budgets = vec![0.0; vehicles];
    budgets[vehicles - 1] = 25.0;
    let mut mission = mission(&stops, &budgets);
    mission["vehicles"][vehicles - 1]["sorties"] = json!(2);
    mission["stops"][0]["window"] = json!([0, 20]);
    mission["stops"][1]["window"] = json!([60, 70]);
    mission["stops"][1]["service"] = json!(4);
    mission
}

#[test]
fn sorties_are_told_apart_on_the_map_and_in_the_timeline() {
    let (_, picture) = plot(two_sorties(1));
    let parts = [
        "middle\">1</text>",
        "middle\">2</text>",
        ">flying, 0 to 20<",
        ">on the ground, 20 to 50<",
        ">flying, 50 to 74<",
        ">serving at &lt;/title&gt;&lt;script&gt;",
        ">96.0%<",
        ">≤ 24 of 25<",
    ];
    assert_mentions(&picture, &parts);
    assert_eq!(picture.matches("stroke-dasharray").count(), 1);
    assert_mentions(&plot(two_sorties(9)).1, &[">9.1</text>", ">9.2</text>"]);
}

#[test]
fn a_window_brings_a_timeline_with_its_wait() {
    let mut mission = mission(&[("gate", 3.0, 0.0, 1.0)], &[20.0]);
    assert!(!plot(&mission).1.contains("Timeline"));
    mission["stops"][0]["window"] = json!([8, 9]);
    assert_mentions(
        &plot(&mission).1,
        &["Timeline", ">waiting at gate, 3 to 8<"],
    );
    mission["stops"][0]["window"] = json!([0, 1]);
    assert!(!plot(&mission).1.contains("Timeline"));
}

#[test]
fn the_arrow_flies_with_the_wind() {
    let mut mission = mission(&[("a", 3.0, 0.0, 1.0)], &[20.0]);
    assert!(!plot(&mission).1.contains("wind"));
    for (from, on_the_page) in [(270, [1.0, 0.0]), (0, [0.0, 1.0])] {
        mission["wind"] = json!({"speed": 0.5, "from": from});
        let (_, picture) = plot(&mission);
        let tip = format!("<title>wind 0.5 from {from}°");
        let (_, arrow) = picture.split_once(&tip).unwrap();
        let (_, shaft) = arrow.split_once("points=\"").unwrap();
        let ends = shaft.split([',', ' ', '"']).take(4);
        let ends = Vec::from_iter(ends.map(|number| number.parse::<f64>().unwrap()));
        let course = [0, 1].map(|axis| ((ends[axis + 2] - ends[axis]) / 15.0).round());
        assert_eq!(course, on_the_page);
    }
}

#[test]
fn a_bad_picture_path_is_refused() {
    let sandbox = Sandbox::new();
    for (flags, cause) in [
        ("nowhere/p.svg", "does not exist"),
        ("survey.json", "is an input"),
        ("p.PNG", "pictures are SVG"),
        ("p --output p", "another output"),
        ("- --json", "standard output"),
    ] {
        assert_mentions(
            &sandbox.stderr(&format!("solve survey.json --plot {flags}"), 2),
            &[cause],
        );
    }
}

#[test]
fn names_stay_text() {
    let (_, picture) = plot(mission(&[(HOSTILE, 1.0, 0.0, 1.0)], &[9.0]));
    assert_mentions(
        &picture,
        &["&lt;/title&gt;&lt;script&gt;&amp;&quot;\\u{1b}\u{fffd}"],
    );
    assert!(!picture.contains("<script"));
}

#[test]
#[ignore = "needs Python with pymavlink, gpxpy and geojson"]
fn an_xml_parser_finds_only_shapes_and_text() {
    let mut mission = mission(&[(HOSTILE, 1.0, 0.0, 1.0), ("塔", 0.0, 1.0, 1.0)], &[9.0]);
    mission["vehicles"][0]["id"] = json!(HOSTILE);
    let found = plot(mission).0.python("read_output.py", "plan.svg");
    assert_eq!(
        found["tags"],
        json!([
            "circle", "g", "polygon", "polyline", "rect", "svg", "text", "title"
        ])
    );
    assert!(found["texts"].as_array().unwrap().contains(&json!("塔")));
}
