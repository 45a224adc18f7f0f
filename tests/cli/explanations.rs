use serde_json::json;

use crate::mission;
use crate::support::{Sandbox, assert_mentions};

#[test]
fn each_skipped_stop_has_its_reason() {
    let places = [
        ("best", 4.0, 0.0, 9.0),
        ("rival", -4.0, 0.0, 1.0),
        ("far", 6.0, 0.0, 1.0),
        ("shut", 0.0, 3.0, 1.0),
        ("idle", 0.0, -4.0, 0.0),
    ];
    let mut mission = mission(&places, &[10.0]);
    mission["stops"][3]["window"] = json!([0, 2]);
    assert_eq!(
        Sandbox::new().write("m", mission).json("solve m")["skipped"],
        json!([
            {"stop": "rival", "reason": "lost_to_better_stops"},
            {"stop": "far", "reason": "out_of_reach"},
            {"stop": "shut", "reason": "window_impossible"},
            {"stop": "idle", "reason": "no_score"},
        ])
    );
}

#[test]
fn a_vehicle_that_cannot_get_home_is_named_with_both_numbers() {
    let message = Sandbox::new()
        .write("m", "n 2\nm 1\ntmax 4.5\n0 0 0\n3 4 0\n")
        .stderr("solve m", 3);
    assert_mentions(&message, &["proved", "vehicle \"1\"", "takes 5", "4.5"]);
}

#[test]
fn a_proof_is_claimed_only_where_there_is_one() {
    let sandbox = Sandbox::new();
    let mut mission = mission(
        &[("east", 4.0, 0.0, 1.0), ("west", -4.0, 0.0, 1.0)],
        &[10.0],
    );
    mission["stops"][0]["required"] = json!(true);
    mission["stops"][1]["required"] = json!(true);
    let unproved = sandbox.write("m", mission).stderr("solve m", 3);
    assert_mentions(&unproved, &["may exist", "\"east\"", "\"west\""]);
    assert!(!unproved.contains("proved"));
    assert_mentions(
        &sandbox.stderr("solve m --budget 7", 3),
        &["proved", "\"east\"", "\"west\"", "out of reach"],
    );
}

#[test]
fn a_stop_that_misses_only_by_rounding_is_visited() {
    let sandbox = Sandbox::new();
    let mut mission = mission(&[("corner", 1.0, 1.0, 1.0)], &[8f64.sqrt()]);
    for required in [false, true] {
        mission["stops"][0]["required"] = json!(required);
        let plan = sandbox.write("m", &mission).json("solve m");
        assert_eq!(
            (&plan["score"], &plan["optimal"]),
            (&json!(1), &json!(true))
        );
    }
}

#[test]
fn in_a_large_mission_it_is_called_neither_impossible_nor_optimal() {
    let sandbox = Sandbox::new();
    let names = Vec::from_iter((0..1_000).map(|n| n.to_string()));
    let mut places = vec![("corner", 1.0, 1.0, 1.0)];
    places.extend(names.iter().map(|name| (name.as_str(), 9.0, 9.0, 1.0)));
    let mut mission = mission(&places, &[8f64.sqrt()]);
    let plan = sandbox.write("m", &mission).json("solve m");
    assert_eq!(
        (&plan["skipped"][0]["reason"], &plan["optimal"]),
        (&json!("too_tight"), &json!(false))
    );

    mission["stops"][0]["required"] = json!(true);
    assert_mentions(
        &sandbox.write("m", mission).stderr("solve m", 3),
        &["may exist", "\"corner\"", "rounding"],
    );
}

#[test]
fn thirds_in_a_matrix_prove_nothing_false() {
    for case in [
        include_str!("../cases/false-proof-thirds.json"),
        include_str!("../cases/false-proof-detour.json"),
    ] {
        assert_eq!(Sandbox::new().write("m", case).json("solve m")["score"], 15);
    }
}

#[test]
fn a_vehicle_that_barely_gets_home_directly_still_takes_a_shortcut() {
    let case = include_str!("../cases/false-proof-detour.json")
        .replace("3.3333333333333335", &std::f64::consts::PI.to_string());
    assert_eq!(Sandbox::new().write("m", case).json("solve m")["score"], 15);
}

#[test]
fn a_stop_up_a_dead_end_has_not_lost_to_anything() {
    let sandbox = Sandbox::new();
    sandbox.write("m", include_str!("../cases/dead-end-road.json"));
    assert_eq!(
        sandbox.json("solve m")["skipped"],
        json!([
            {"stop": "fork", "reason": "no_score"},
            {"stop": "pump", "reason": "needs_other_stops"},
            {"stop": "tank", "reason": "needs_other_stops"},
        ])
    );
    assert_mentions(
        &sandbox.stdout("solve m"),
        &["visits nothing", "no way to stop \"pump\""],
    );
}

#[test]
fn a_stop_that_would_raise_the_score_has_not_lost_to_better_ones() {
    let sandbox = Sandbox::new();
    // Greedy only appends: it passes the first stop on its way to the second, which opens late.
    let mut mission = mission(
        &[("early", 1.0, 0.0, 1.0), ("late", 2.0, 0.0, 5.0)],
        &[20.0],
    );
    mission["stops"][0]["window"] = json!([0, 3]);
    mission["stops"][1]["window"] = json!([10, 12]);
    assert_eq!(
        sandbox
            .write("m", mission)
            .json("solve m --algorithm greedy")["skipped"],
        json!([{"stop": "early", "reason": "overlooked"}])
    );
}

#[test]
fn a_plan_that_visits_nothing_says_why() {
    let report = |stops: &[_], flags: &str| {
        let sandbox = Sandbox::new();
        sandbox.write("m", mission(stops, &[4.0, 10.0]));
        sandbox.stdout(&format!("solve m {flags}"))
    };
    let (near, far) = (("near", 4.0, 0.0, 1.0), ("far", 6.0, 0.0, 1.0));
    for (stops, flags, cause) in [
        (&[][..], "", "there are no stops"),
        (&[("idle", 1.0, 0.0, 0.0)], "", "no stop has a score"),
        (&[near], "--steps 0", "the search ended"),
        (&[far], "", "\"v2\" needs 12, over its budget of 10"),
        (
            &[far, near],
            "--reserve 30",
            "needs 8, over its budget of 7",
        ),
    ] {
        assert_mentions(&report(stops, flags), &["visits nothing", cause]);
    }
    assert!(!report(&[near], "").contains("visits nothing"));
}

#[test]
fn the_report_says_what_is_proved() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "m",
        mission(&[("near", 1.0, 0.0, 1.0), ("far", 4.0, 0.0, 1.0)], &[10.0]),
    );
    assert_mentions(
        &sandbox.stdout("solve m"),
        &["optimal score", "no plan scores more", "Shorter routes may"],
    );
    assert_mentions(
        &sandbox.stdout("solve m --reserve 50"),
        &["no plan that keeps the reserve scores more"],
    );
    assert!(!sandbox.stdout("solve m --steps 0").contains("optimal"));
}

#[test]
fn a_matrix_may_lead_home_only_by_way_of_a_stop() {
    let sandbox = Sandbox::new();
    sandbox.write("m", json!({
        "version": 1,
        "travel": {"ids": ["base", "ford", "camp"], "times": [[0, 2, null], [null, 0, 3], [null, null, 0]]},
        "stops": [{"id": "ford", "score": 0}],
        "vehicles": [{"id": "mule", "start": {"id": "base"}, "end": {"id": "camp"}, "budget": 5}],
    }));
    assert_eq!(crate::stops(&sandbox.json("solve m")), json!([["ford"]]));
    assert_mentions(
        &sandbox.stderr("solve m --budget 4", 3),
        &["proved", "\"mule\"", "no direct way"],
    );
}
