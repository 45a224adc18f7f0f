//! Stops with a radius.

use serde_json::{Value, json};

use crate::mission;
use crate::support::{Sandbox, assert_mentions};

/// Stops of score 1 at `(id, x, y, radius)`, and a vehicle at the origin.
fn discs(discs: &[(&str, f64, f64, f64)], budget: f64) -> Value {
    let stops = Vec::from_iter(discs.iter().map(|&(id, x, y, _)| (id, x, y, 1.0)));
    let mut mission = mission(&stops, &[budget]);
    for (index, disc) in discs.iter().enumerate() {
        mission["stops"][index]["radius"] = json!(disc.3);
    }
    mission
}

/// The plan, which `check` must accept from its file.
fn solved(mission: &Value) -> Value {
    let sandbox = Sandbox::new();
    let plan = sandbox.write("m", mission).json("solve m");
    assert_eq!(
        sandbox.write("p", &plan).json("check m p")["score"],
        plan["score"]
    );
    plan
}

#[track_caller]
fn assert_length(plan: &Value, length: f64) {
    let found = plan["routes"][0]["length"].as_f64().unwrap();
    assert!((found - length).abs() <= 1e-3 * length.max(1.0), "{found}");
}

fn served_at(at: Value) -> Value {
    json!({"routes": [{"stops": ["a"], "timetable": [{"stop": "a", "at": at}]}]})
}

#[test]
fn a_disc_is_served_from_its_edge_with_a_tight_budget_or_a_slack_one() {
    for budget in [101.0, 1e6] {
        let plan = solved(&discs(&[("a", 60.0, 80.0, 50.0)], budget));
        assert_eq!(plan["optimal"], true);
        assert_length(&plan, 100.0);
    }
}

#[test]
fn one_leg_serves_all_the_discs_that_it_crosses() {
    let row = [
        ("a", 20.0, 9.0, 10.0),
        ("b", 25.0, -9.0, 10.0),
        ("c", 70.0, 3.0, 4.0),
    ];
    let mut mission = discs(&row, 100.5);
    mission["vehicles"][0]["end"] = json!({"x": 100, "y": 0});
    let plan = solved(&mission);
    assert_eq!(plan["score"], 3);
    assert_length(&plan, 100.0);
}

#[test]
fn a_radius_that_stands_for_anywhere_costs_no_way() {
    let plan = solved(&discs(&[("a", 3.0, 4.0, 1e12), ("b", 0.0, 1.0, 0.0)], 2.01));
    assert_eq!(plan["score"], 2);
    assert_length(&plan, 2.0);
}

#[test]
fn an_edge_that_takes_the_whole_budget_is_reached_and_one_beyond_is_proved_not_to_be() {
    let mut mission = discs(&[("a", 60.0, 80.0, 50.0)], 100.0);
    assert_eq!(solved(&mission)["score"], 1);
    mission["stops"][0]["required"] = json!(true);
    assert_eq!(solved(&mission)["score"], 1);
    let message = Sandbox::new()
        .write("m", mission)
        .stderr("solve m --budget 99.999", 3);
    assert_mentions(&message, &["(proved)", "out of reach"]);
}

#[test]
fn a_disc_beside_the_way_is_judged_by_its_best_point() {
    // By (40, 30) the way is 100 long. The points nearest to each end would promise 93.1.
    for (budget, score) in [(100.01, 1), (99.99, 0)] {
        let mut mission = discs(&[("a", 40.0, 80.0, 50.0)], budget);
        mission["vehicles"][0]["end"] = json!({"x": 80, "y": 0});
        let plan = solved(&mission);
        assert_eq!(
            (&plan["score"], &plan["optimal"]),
            (&json!(score), &json!(true))
        );
    }
}

#[test]
fn a_window_is_met_at_the_edge() {
    let mut mission = discs(&[("a", 100.0, 0.0, 30.0)], 500.0);
    mission["stops"][0]["window"] = json!([0, 71]);
    assert_eq!(solved(&mission)["score"], 1);
    mission["stops"][0]["window"] = json!([0, 69]);
    assert_eq!(
        solved(&mission)["skipped"][0]["reason"],
        "window_impossible"
    );
}

#[test]
fn discs_work_in_latitude_and_longitude() {
    // Along the equator a hundredth of a degree is 1113.195 m, here across the antimeridian.
    let mut mission = json!({
        "version": 1,
        "speed": 10,
        "stops": [{"id": "a", "lat": 0, "lon": -179.995, "alt": 30, "score": 1, "radius": 613.195}],
        "vehicles": [{"id": "v", "start": {"lat": 0, "lon": 179.995, "alt": 30}, "budget": 101}],
    });
    let plan = solved(&mission);
    assert_length(&plan, 1000.0);
    assert_eq!(plan["routes"][0]["timetable"][0]["at"]["alt"], 30);
    mission["wind"] = json!({"speed": 5, "from": 270});
    assert_eq!(
        solved(&mission)["skipped"][0]["reason"],
        "out_of_reach_in_wind"
    );
    mission["vehicles"][0]["budget"] = json!(134);
    assert_length(&solved(&mission), 1000.0);
}

#[test]
fn the_check_serves_where_the_plan_says_and_else_at_the_centre() {
    let sandbox = Sandbox::new();
    sandbox.write("m", discs(&[("a", 10.0, 0.0, 4.0)], 20.0));
    let verdict = |plan| sandbox.write("p", plan).json("check m p");
    assert_length(&verdict(served_at(json!({"x": 6, "y": 0}))), 12.0);
    assert_length(&verdict(json!({"routes": [{"stops": ["a"]}]})), 20.0);
    for (at, fault) in [
        (json!({"x": 5.999, "y": 0}), "beyond its radius of 4"),
        (json!({"x": 7, "y": 0, "z": 1}), "at a height of 1"),
        (json!({"lat": 7, "lon": 0}), "this mission uses x/y"),
    ] {
        let message = sandbox.write("p", served_at(at)).stderr("check m p", 1);
        assert_mentions(&message, &["stop \"a\"", fault]);
    }
}

#[test]
fn a_replan_keeps_a_spot_that_serves_and_mends_one_that_does_not() {
    let sandbox = Sandbox::new();
    sandbox
        .write("m", discs(&[("a", 10.0, 0.0, 4.0)], 15.0))
        .write("s", json!({"version": 1}));
    let replanned = |at| {
        sandbox
            .write("p", served_at(at))
            .json("replan m p --state s")
    };
    let kept = json!({"x": 7.123456789, "y": 1});
    assert_eq!(
        replanned(kept.clone())["routes"][0]["timetable"][0]["at"],
        kept
    );
    assert_length(&replanned(json!({"x": 1, "y": 0})), 12.0);
}

#[test]
fn a_radius_with_no_meaning_is_refused_by_name() {
    let on_a_matrix = json!({
        "version": 1,
        "travel": {"ids": ["a", "pad"], "times": [[0, 1], [1, 0]]},
        "stops": [{"id": "a", "score": 1, "radius": 2}],
        "vehicles": [{"id": "v", "start": {"id": "pad"}, "budget": 9}],
    });
    for (mission, flags, cause) in [
        (
            discs(&[("a", 1.0, 0.0, -2.0)], 9.0),
            "",
            "must not be negative",
        ),
        (
            discs(&[("a", 1.0, 0.0, 2.0)], 9.0),
            "--round-down 1",
            "rounds distances",
        ),
        (on_a_matrix, "", "travel matrix"),
    ] {
        let message = Sandbox::new()
            .write("m", mission)
            .stderr(&format!("solve m {flags}"), 2);
        assert_mentions(&message, &["radius", cause]);
    }
}
