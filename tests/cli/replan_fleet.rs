//! Replanning vehicles that have sorties and loads.

use serde_json::{Value, json};

use crate::fleet::sorties;
use crate::mission;
use crate::support::{Sandbox, assert_mentions};

const REPLAN: &str = "replan m.json old.json --state s.json";

/// A drone that flies east, north and west, in three of its four sorties.
fn under_way(visited: &[&str], vehicle: Value) -> Sandbox {
    let stops = [
        ("e1", 10.0, 0.0, 1.0),
        ("e2", 20.0, 0.0, 1.0),
        ("n", 0.0, 20.0, 1.0),
        ("w", -20.0, 0.0, 1.0),
    ];
    let mut mission = mission(&stops, &[200.0]);
    mission["vehicles"][0]["sorties"] = json!(4);
    mission["vehicles"][0]["turnaround"] = json!(5);
    let old = json!({"routes": [{"sorties": [{"stops": ["e1", "e2"]}, {"stops": ["n"]}, {"stops": ["w"]}]}]});
    let sandbox = Sandbox::new();
    sandbox.write("m.json", mission).write("old.json", old);
    sandbox.write("s.json", json!({"visited": visited, "vehicles": [vehicle]}));
    sandbox
}

fn flying(x: f64, y: f64, sorties_left: u32) -> Value {
    json!({"id": "v1", "at": {"x": x, "y": y}, "elapsed": 50, "budget_left": 150, "sorties_left": sorties_left})
}

#[test]
fn the_old_plan_stands_whichever_sortie_the_vehicle_is_on() {
    let landed = json!({"id": "v1", "at": {"x": 0, "y": 0}, "elapsed": 50, "sorties_left": 3});
    for (visited, vehicle, expected, first_launch) in [
        (
            &[][..],
            flying(5.0, 0.0, 3),
            json!([["e1", "e2"], ["n"], ["w"]]),
            50,
        ),
        (
            &["e1"],
            flying(15.0, 0.0, 3),
            json!([["e2"], ["n"], ["w"]]),
            50,
        ),
        (
            &["e1", "e2"],
            flying(15.0, 0.0, 3),
            json!([[], ["n"], ["w"]]),
            50,
        ),
        (
            &["e1", "e2"],
            flying(0.0, 0.0, 3),
            json!([[], ["n"], ["w"]]),
            50,
        ),
        (&["e1", "e2"], landed, json!([["n"], ["w"]]), 55),
        (
            &["e1", "e2"],
            flying(0.0, 5.0, 2),
            json!([["n"], ["w"]]),
            50,
        ),
        (&["e1", "e2", "n"], flying(-5.0, 0.0, 1), json!([["w"]]), 50),
    ] {
        let sandbox = under_way(visited, vehicle);
        let plan = sandbox.json(&format!("{REPLAN} --output new.json"));
        assert_eq!(sorties(&plan), expected);
        assert_eq!(plan["kept_old_plan"], true);
        assert_eq!(plan["routes"][0]["depart"], first_launch);
        assert_eq!(
            sandbox.json("check m.json new.json --state s.json")["routes"],
            plan["routes"]
        );
        assert_eq!(
            sorties(&sandbox.json("replan m.json new.json --state s.json")),
            expected
        );
    }
}

#[test]
fn a_vehicle_low_on_battery_goes_home_and_launches_again() {
    let mut vehicle = flying(5.0, 0.0, 1);
    vehicle["budget_left"] = json!(5);
    let plan = under_way(&[], vehicle).json(REPLAN);
    assert_eq!(plan["score"], 4);
    assert_eq!(
        plan["routes"][0]["sorties"][0],
        json!({"stops": [], "depart": 50, "finish": 55})
    );
    assert_eq!(plan["routes"][0]["sorties"][1]["depart"], 60);
}

#[test]
fn a_vehicle_on_the_ground_with_no_sortie_left_stays_there() {
    let vehicle = json!({"id": "v1", "at": {"x": 1, "y": 0}, "elapsed": 50, "sorties_left": 0, "landed": true});
    let plan = under_way(&[], vehicle).json(REPLAN);
    assert_eq!((&plan["score"], sorties(&plan)), (&json!(0), json!([])));
    assert_eq!(plan["routes"][0].get("lost"), None);
}

#[test]
fn a_vehicle_in_the_air_past_its_shift_ends_where_it_is_if_it_may() {
    let vehicle = json!({"id": "v1", "at": {"x": 1, "y": 0}, "elapsed": 50, "budget_left": 2, "sorties_left": 0});
    let plan = under_way(&[], vehicle).json(&format!("{REPLAN} --shift 0,40 --end anywhere"));
    assert_eq!(plan["score"], 0);
}

#[test]
fn a_vehicle_that_is_not_listed_cannot_launch_in_the_past() {
    let mut vehicle = flying(5.0, 0.0, 0);
    vehicle["budget_left"] = json!(5);
    let plan = under_way(&[], vehicle).json(&format!("{REPLAN} --vehicles 2"));
    assert_eq!([&plan["score"], &plan["routes"][1]["depart"]], [4, 50]);
}

#[test]
fn the_flight_under_way_takes_only_the_capacity_that_is_left() {
    let mut mission = mission(
        &[
            ("a", 1.0, 0.0, 1.0),
            ("b", 2.0, 0.0, 1.0),
            ("c", 3.0, 0.0, 2.0),
        ],
        &[100.0],
    );
    (0..3).for_each(|stop| mission["stops"][stop]["load"] = json!(2));
    let mut state =
        json!({"visited": ["a"], "vehicles": [{"id": "v1", "at": {"x": 1, "y": 0}, "elapsed": 1}]});
    let sandbox = Sandbox::new();
    sandbox
        .write("m.json", mission)
        .write("old.json", json!({"routes": []}))
        .write("s.json", &state);
    let command = format!("{REPLAN} --capacity 4");
    assert_eq!(
        sandbox.json(&command)["score"],
        2,
        "one flight has taken every load"
    );
    assert_mentions(
        &sandbox.stderr(&format!("{command} --vehicles 2"), 2),
        &["capacity_left is needed"],
    );
    state["vehicles"][0]["capacity_left"] = json!(1);
    assert_eq!(
        sandbox.write("s.json", &state).json(&command)["skipped"][0]["reason"],
        "too_heavy"
    );
}

#[test]
fn a_state_that_leaves_too_much_open_or_cannot_be_is_refused_by_its_key() {
    for (key, value, message) in [
        (
            "budget_left",
            Value::Null,
            "budget_left is needed in the air",
        ),
        ("sorties_left", Value::Null, "sorties_left is needed"),
        ("elapsed", Value::Null, "needs a value for \"elapsed\""),
        ("sorties_left", json!(4), "the mission leaves it 3 sorties"),
        (
            "sorties_left",
            json!(-1),
            "sorties_left must be a whole number",
        ),
        (
            "capacity_left",
            json!(-1),
            "capacity_left must not be negative",
        ),
        (
            "ready",
            json!(60),
            "ready is only for a vehicle on the ground",
        ),
    ] {
        let mut vehicle = flying(5.0, 0.0, 3);
        vehicle[key] = value;
        assert_mentions(
            &under_way(&[], vehicle).stderr(REPLAN, 2),
            &["s.json: line 1", message],
        );
    }
    let sandbox = under_way(&[], flying(5.0, 0.0, 3));
    assert_mentions(
        &sandbox.stderr(&format!("{REPLAN} --shift 60,"), 2),
        &["before its shift opens"],
    );
    sandbox.write("s.json", json!({"wind": {"speed": 1, "from": 0}}));
    assert_mentions(
        &sandbox.stderr(REPLAN, 2),
        &["s.json", "as fast as vehicle \"v1\""],
    );
}
