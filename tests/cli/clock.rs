//! Clock times, and units of speed and distance.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("sights.csv", include_str!("../cases/clock-times.csv"));
    sandbox.write("trees.csv", include_str!("../cases/distance-budget.csv"));
    sandbox
}

#[test]
fn opening_hours_are_planned_and_shown_by_the_clock() {
    let sandbox = sandbox();
    let walk = "sights.csv --start inn --budget 8h --speed 1.3";
    assert_mentions(
        &sandbox.stderr(&format!("solve {walk}"), 2),
        &["line 3", "--begins"],
    );
    let solve = format!("solve {walk} --begins 09:00 --steps 300");
    let plan = sandbox.json(&solve);
    assert_eq!(plan["score"], 13);
    let leave = plan["routes"][0]["timetable"][0]["leave_clock"]
        .as_str()
        .unwrap();
    assert!(("09:30:00".."12:30:00").contains(&leave), "{leave}");
    assert_mentions(&sandbox.stdout(&solve), &[leave]);

    sandbox.stdout(&format!(
        "convert {walk} --begins 09:00 --to json --output walk.json"
    ));
    assert_eq!(sandbox.json("solve walk.json --steps 300"), plan);
    assert_eq!(
        sandbox.json("solve walk.json --steps 300 --shift 13:00,6pm")["score"],
        8
    );
}

#[test]
fn a_budget_may_be_a_distance_at_any_speed() {
    let sandbox = sandbox();
    for (flags, score) in [
        ("5km", 15),
        ("5km --speed 20mph", 15),
        ("300metres --speed 9", 5),
    ] {
        let solve = format!("solve trees.csv --steps 300 --start 47.4,8.55 --budget {flags}");
        assert_eq!(sandbox.json(&solve)["score"], score);
    }
    let refusal = sandbox.stderr("solve sights.csv --start inn --begins 9:00 --budget 5km", 2);
    assert_mentions(
        &refusal,
        &["is a distance", "\"gallery\" has a service time"],
    );
}

#[test]
fn flags_take_units() {
    let sandbox = sandbox();
    let flags = "--budget 0:05:00 --speed 54km/h --wind 9kn,270 --clearance 50ft --to json";
    let text = sandbox.stdout(&format!("convert trees.csv --start 47°24'N,8°33'E {flags}"));
    let read: Value = serde_json::from_str(&text).unwrap();
    let values = [
        &read["speed"],
        &read["wind"]["speed"],
        &read["clearance"],
        &read["vehicles"][0],
    ];
    let vehicle = json!({"id": "1", "start": {"lat": 47.4, "lon": 8.55}, "budget": 300});
    assert_eq!(json!(values), json!([15, 4.63, 15.24, vehicle]));
    let on_a_plane = sandbox.stderr(&format!("convert survey.json {flags}"), 0);
    assert_mentions(&on_a_plane, &["x and y are taken as metres"]);
}
