//! Groups of stops, of which at most one is visited.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};
use crate::{mission, stops};

/// Three views of a tower at 5, 10 and 40 from the start, and a well at 3.
fn views(budget: f64) -> Value {
    let stops = [
        ("near", 5.0, 0.0, 4.0),
        ("far", 10.0, 0.0, 6.0),
        ("summit", 40.0, 0.0, 9.0),
        ("well", -3.0, 0.0, 5.0),
    ];
    let mut mission = mission(&stops, &[budget]);
    for view in 0..3 {
        mission["stops"][view]["group"] = json!("tower");
    }
    mission
}

#[test]
fn a_group_pays_once_and_its_best_stop_is_optimal() {
    let sandbox = Sandbox::new();
    for (budget, score, optimal) in [(1000.0, 14, true), (26.0, 11, true), (21.0, 9, false)] {
        let plan = sandbox.write("m", views(budget)).json("solve m");
        assert_eq!(
            (&plan["score"], &plan["optimal"]),
            (&json!(score), &json!(optimal))
        );
        let skipped = plan["skipped"].as_array().unwrap();
        assert_eq!(
            Vec::from_iter(skipped.iter().map(|it| &it["reason"])),
            ["group_served"; 2]
        );
    }
}

#[test]
fn a_required_group_needs_one_stop_within_reach() {
    let mut mission = views(10.0);
    mission["stops"][2]["required"] = json!(true);
    mission["stops"][2]["needs"] = json!(["climbing"]);
    let sandbox = Sandbox::new();
    assert_eq!(
        stops(&sandbox.write("m", mission).json("solve m")),
        json!([["near"]])
    );
    assert_mentions(
        &sandbox.stderr("solve m --budget 9", 3),
        &[
            "(proved)",
            "required group \"tower\"",
            "out of reach",
            "skill",
        ],
    );
}

#[test]
fn the_check_counts_the_visits_to_a_group() {
    let mut mission = views(1000.0);
    mission["stops"][1]["required"] = json!(true);
    let sandbox = Sandbox::new();
    let plan = |stops| sandbox.write("p", json!({"routes": [{"stops": stops}]}));
    sandbox.write("m", mission);
    assert_eq!(plan(json!(["near"])).json("check m p")["score"], 4);
    assert_mentions(
        &plan(json!(["near", "far"])).stderr("check m p", 1),
        &["\"near\" and \"far\"", "group \"tower\""],
    );
    assert_mentions(
        &plan(json!(["well"])).stderr("check m p", 1),
        &["required group \"tower\" is not visited"],
    );
}

#[test]
fn a_visit_takes_its_group_out_of_a_replan_and_a_cancellation_only_its_stop() {
    let mut mission = views(1000.0);
    mission["stops"][2]["required"] = json!(true);
    let sandbox = Sandbox::new();
    sandbox
        .write("m", mission)
        .write("p", json!({"routes": [{"stops": ["near", "far"]}]}));
    let score = |state: Value, flags: &str| {
        let command = format!("replan m p --state s {flags}");
        sandbox.write("s", state).json(&command)["score"].clone()
    };
    let added = json!([{"id": "roof", "x": 1, "y": 1, "score": 50, "group": "tower"}]);
    assert_eq!(
        score(
            json!({"version": 1, "visited": ["near"], "added": added}),
            ""
        ),
        5
    );
    let cancelled = json!({"version": 1, "cancelled": ["summit"]});
    assert_eq!(score(cancelled.clone(), ""), 11);
    assert_eq!(score(cancelled, "--budget 10"), 5);
}

#[test]
fn a_group_needs_a_name() {
    let mut mission = views(10.0);
    mission["stops"][1]["group"] = json!(" ");
    let message = Sandbox::new().write("m", mission).stderr("solve m", 2);
    assert_mentions(&message, &["\"far\"", "group is empty"]);
}
