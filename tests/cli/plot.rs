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

/// The points of the first route.
fn route(picture: &str) -> Vec<[f64; 2]> {
    let line = picture
        .lines()
        .find(|line| line.contains("<polyline") && line.contains("#0072b2"));
    let (_, points) = line.unwrap().split_once("points=\"").unwrap();
    let point = |pair: &str| {
        let (x, y) = pair.split_once(',').unwrap();
        [x, y].map(|number| number.parse().unwrap())
    };
    points
        .split('"')
        .next()
        .unwrap()
        .split(' ')
        .map(point)
        .collect()
}

#[test]
fn a_route_bends_round_a_zone_and_one_out_of_sight_is_not_drawn() {
    let mut mission = mission(&[("a", 10.0, 0.0, 1.0)], &[99.0]);
    let corners = [(4, -1), (6, -1), (5, 9)].map(|(x, y)| json!({"x": x, "y": y}));
    mission["zones"] = json!([
        {"id": HOSTILE, "polygon": corners},
        {"id": "abroad", "centre": {"x": 1e6, "y": 0}, "radius": 5},
    ]);
    let (_, picture) = plot(&mission);
    let route = route(&picture);
    assert_eq!(route.len(), 7);
    assert!(picture.contains(&format!(
        "{:.1},{:.1} {:.1},",
        route[1][0], route[1][1], route[2][0]
    )));
    assert_mentions(&picture, &["<title>zone &lt;/title", ">no-fly zone<"]);
    assert!(
        !["abroad", "<script", "url(", ">fence<", ">clearance<"]
            .iter()
            .any(|it| picture.contains(it))
    );

    mission["fence"] = json!([{"centre": {"x": 0, "y": 0}, "radius": 11}]);
    mission["clearance"] = json!(0.1);
    assert_mentions(&plot(&mission).1, &[">fence<", ">clearance<"]);
}

#[test]
fn a_checked_plan_is_drawn_with_its_discs_groups_payments_and_clock() {
    let mut mission = mission(&[], &[9000.0]);
    mission["begins"] = json!("08:58");
    mission["stops"] = json!([
        {"id": "a", "x": 1000, "y": 0, "radius": 500, "group": "g", "score_over_time": [[0, 8], [1000, 0]]},
        {"id": "b", "x": 0, "y": 900, "group": "g", "score": 2},
    ]);
    let plan = json!({"routes": [{"stops": ["a"], "timetable": [{"stop": "a", "at": {"x": 500, "y": 0}}]}]});
    let picture = Sandbox::new()
        .write("m", mission)
        .write("p", plan)
        .stdout("check m p --plot -");
    let [start, served, _] = route(&picture)[..] else {
        panic!("{picture}")
    };
    assert!(((served[0] - start[0]) / (circle(&picture, "a")[0] - start[0]) - 0.5).abs() < 0.01);
    let parts = [
        "Score 4 of 8",
        "a: group g, score 8, v1 arrives at 09:06:20, paid 4",
        ">a (4)<",
        ">a is served here<",
        ">one of a group<",
        ">09:00:00<",
    ];
    assert_mentions(&picture, &parts);
    assert!(picture.starts_with("<svg") && !picture.contains("against steps"));
}

#[test]
fn roads_are_drawn_at_their_sites_and_arranged_where_those_are_missing() {
    let links = [("dock", "fork"), ("fork", "pump"), ("fork", "tank")];
    let mut mission = json!({
        "vehicles": [{"start": {"id": "dock"}, "budget": 99}],
        "stops": [{"id": "pump", "score": 1}, {"id": "tank", "score": 1}],
        "travel": {"links": links.map(|(from, to)| json!({"from": from, "to": to, "time": 2}))},
    });
    let sites = [
        ("dock", 0, 0),
        ("pump", 2, 1),
        ("tank", 2, -1),
        ("fork", 1, 0),
    ];
    let sites = sites.map(|(id, x, y)| json!({"id": id, "x": x, "y": y}));
    for (known, note) in [(0, "Not a map"), (3, "with no position"), (4, ">0.2<")] {
        mission["travel"]["places"] = json!(sites[..known]);
        let (_, picture) = plot(&mission);
        assert_mentions(&picture, &[note, ">road<", "fork: passed"]);
        assert_eq!(route(&picture).len(), 7);
        assert_eq!(
            circle(&picture, "pump")[0] == circle(&picture, "tank")[0],
            known > 0
        );
    }
}
