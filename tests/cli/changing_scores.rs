//! Scores that change with time.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};
use crate::{mission, stops};

/// Stops on the x axis as `(id, x, score over time)`, and one vehicle with time to spare.
fn along_x(stops: &[(&str, f64, Value)]) -> Value {
    let mut mission = mission(&[], &[1000.0]);
    let stop = |(id, x, points): &(&str, f64, Value)| json!({"id": id, "x": x, "y": 0, "score_over_time": points});
    mission["stops"] = stops.iter().map(stop).collect();
    mission
}

fn solved(mission: Value) -> Value {
    Sandbox::new().write("m", mission).json("solve m")
}

#[test]
fn a_score_is_read_when_service_starts() {
    let curve = json!([[10, 8], [20, 2], [30, 6]]);
    let sandbox = Sandbox::new();
    sandbox.write("p", json!({"routes": [{"stops": ["a"]}]}));
    for (open, paid) in [(0, 8), (15, 5), (25, 4), (99, 6)] {
        let mut mission = along_x(&[("a", 5.0, curve.clone())]);
        mission["stops"][0]["window"] = json!([open, 100]);
        mission["stops"][0]["service"] = json!(7);
        let verdict = sandbox.write("m", mission).json("check m p");
        assert_eq!(verdict["score"], paid);
        assert_eq!(verdict["routes"][0]["timetable"][0]["paid"], paid);
    }
}

#[test]
fn what_falls_fastest_comes_first() {
    let plan = solved(along_x(&[
        ("slow", 2.0, json!([[0, 10], [100, 0]])),
        ("fast", -10.0, json!([[0, 30], [30, 0]])),
    ]));
    assert_eq!(stops(&plan), json!([["fast", "slow"]]));
    assert_eq!(
        (&plan["score"], &plan["optimal"]),
        (&json!(27.8), &json!(false))
    );
}

#[test]
fn a_stop_whose_score_has_gone_before_anyone_comes_has_none_to_gain() {
    let plan = solved(along_x(&[
        ("a", 4.0, json!([[0, 10], [10, 0]])),
        ("gone", 20.0, json!([[0, 99], [20, 0]])),
    ]));
    assert_eq!(
        (&plan["score"], &plan["optimal"]),
        (&json!(6), &json!(true))
    );
    assert_eq!(plan["skipped"][0]["reason"], "no_score");
}

#[test]
fn a_stop_that_costs_more_in_delay_than_it_pays_is_not_overlooked() {
    let plan = solved(along_x(&[
        ("a", 10.0, json!([[0, 100], [50, 0]])),
        ("b", -2.0, json!([[0, 6], [12, 0]])),
    ]));
    assert_eq!(plan["score"], 80);
    assert_eq!(plan["skipped"][0]["reason"], "lost_to_better_stops");
}

#[test]
fn a_rising_score_is_served_late_and_is_not_called_optimal() {
    let plan = solved(along_x(&[
        ("ripens", 1.0, json!([[0, 0], [100, 100]])),
        ("level", -10.0, json!([[0, 1]])),
    ]));
    assert_eq!(stops(&plan), json!([["level", "ripens"]]));
    assert_eq!(
        (&plan["score"], &plan["optimal"]),
        (&json!(22), &json!(false))
    );
}

#[test]
fn nobody_waits_for_a_score_unless_a_window_says_so() {
    let mut mission = along_x(&[("a", 1.0, json!([[50, 0], [60, 7]]))]);
    assert_eq!(
        solved(mission.clone())["skipped"][0]["reason"],
        "pays_only_later"
    );
    mission["stops"][0]["window"] = json!([60, 90]);
    let plan = solved(mission);
    assert_eq!(
        (&plan["score"], &plan["optimal"]),
        (&json!(7), &json!(true))
    );
}

#[test]
fn a_replan_reads_scores_on_the_clock_of_the_mission() {
    let sandbox = Sandbox::new();
    let flying = json!({"id": "v1", "at": {"x": 0, "y": 0}, "elapsed": 50});
    let mission = along_x(&[
        ("early", 5.0, json!([[0, 90], [45, 0]])),
        ("late", -5.0, json!([[0, 20], [100, 0]])),
    ]);
    sandbox
        .write("m", mission)
        .write("p", json!({"routes": [{"stops": ["early", "late"]}]}))
        .write("s", json!({"version": 1, "vehicles": [flying]}));
    let plan = sandbox.json("replan m p --state s");
    assert_eq!(
        (stops(&plan), &plan["score"]),
        (json!([["late"]]), &json!(9))
    );
}

#[test]
fn bad_points_are_refused_by_name() {
    let many: Value = (0..33).map(|time| json!([time, 1])).collect();
    for (points, cause) in [
        (json!([[5, 1], [3, 2]]), "3 follows 5"),
        (json!([[5, 1], [5, 2]]), "must rise"),
        (json!([[-1, 1]]), "must not be negative"),
        (json!([[1, -1]]), "must not be negative"),
        (many, "more than 32"),
    ] {
        let mission = along_x(&[("a", 1.0, points)]);
        let message = Sandbox::new().write("m", mission).stderr("solve m", 2);
        assert_mentions(&message, &["score_over_time", cause]);
    }
}
