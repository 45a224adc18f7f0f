//! Road networks, and matrices beside positions.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};

/// Stops of score 1 on links `(from, to, time)`, for a vehicle at "dock". A time below 0 is one-way.
fn roads(stops: &[&str], links: &[(&str, &str, f64)], budget: f64) -> Value {
    let link = |&(from, to, time): &(&str, &str, f64)| json!({"from": from, "to": to, "time": time.abs(), "one_way": time < 0.0});
    json!({
        "vehicles": [{"id": "van", "start": {"id": "dock"}, "budget": budget}],
        "stops": Vec::from_iter(stops.iter().map(|id| json!({"id": id, "score": 1}))),
        "travel": {"links": Vec::from_iter(links.iter().map(link))},
    })
}

fn fork(budget: f64) -> Value {
    let links = [
        ("dock", "fork", 2.0),
        ("fork", "pump", 3.0),
        ("fork", "tank", 4.0),
    ];
    roads(&["pump", "tank"], &links, budget)
}

#[test]
fn a_junction_of_a_matrix_is_passed_again_only_with_through() {
    let sandbox = Sandbox::new();
    sandbox.write("m", include_str!("../cases/dead-end-road.json"));
    assert_eq!(
        sandbox.json("solve m")["skipped"][1]["reason"],
        "needs_other_stops"
    );
    let plan = sandbox.json("solve m --through");
    let route = &plan["routes"][0];
    assert_eq!((&plan["score"], &route["finish"]), (&json!(20), &json!(16)));
    assert_eq!(
        (&route["timetable"][1]["via"], &route["via"]),
        (&json!(["fork"]), &json!(["fork"]))
    );
    sandbox
        .write("p", &plan)
        .run("check m p --through")
        .success();
    assert_mentions(&sandbox.stderr("check m p", 1), &["has no way"]);
}

#[test]
fn links_fit_a_budget_exactly_and_a_slack_one_takes_no_detour() {
    let sandbox = Sandbox::new();
    for budget in [18.0, 1e9] {
        let plan = sandbox.write("m", fork(budget)).json("solve m");
        assert_eq!(
            (&plan["optimal"], &plan["routes"][0]["length"]),
            (&json!(true), &json!(18))
        );
    }
    let plan = sandbox.write("m", fork(11.0)).json("solve m");
    assert_eq!(
        plan["skipped"],
        json!([{"stop": "tank", "reason": "out_of_reach"}])
    );
}

#[test]
fn one_way_links_are_kept_and_a_stop_with_no_way_back_is_cut_off() {
    let links = [
        ("dock", "a", -0.1),
        ("a", "b", -0.2),
        ("b", "c", -0.3),
        ("c", "dock", -0.1),
        ("a", "trap", -0.1),
        ("isle", "ferry", 1.0),
    ];
    let mission = roads(&["c", "trap", "isle"], &links, 0.7);
    let plan = Sandbox::new().write("m", mission).json("solve m");
    assert_eq!(plan["routes"][0]["timetable"][0]["via"], json!(["a", "b"]));
    assert_eq!(
        plan["skipped"],
        json!([{"stop": "trap", "reason": "cut_off"}, {"stop": "isle", "reason": "cut_off"}])
    );
}

#[test]
fn sorties_and_speeds_go_along_roads() {
    let mut mission = fork(6.0);
    mission["vehicles"][0]["speed"] = json!(2);
    mission["vehicles"][0]["sorties"] = json!(2);
    let route = &Sandbox::new().write("m", mission).json("solve m")["routes"][0];
    assert_eq!((&route["score"], &route["finish"]), (&json!(2), &json!(11)));
    assert_eq!(route["sorties"][0]["via"], json!(["fork"]));
}

#[test]
fn a_replan_starts_from_any_junction() {
    let sandbox = Sandbox::new();
    sandbox.write("p", sandbox.write("m", fork(18.0)).json("solve m"));
    let state = |at| json!({"visited": ["pump"], "vehicles": [{"id": "van", "at": {"id": at}, "elapsed": 8}]});
    let plan = sandbox
        .write("s", state("fork"))
        .json("replan m p --state s");
    assert_eq!(
        (&plan["score"], &plan["routes"][0]["finish"]),
        (&json!(1), &json!(18))
    );
    let error = sandbox
        .write("s", state("moon"))
        .stderr("replan m p --state s", 2);
    assert_mentions(
        &error,
        &["vehicle \"van\"", "no link begins or ends at \"moon\""],
    );
}

#[test]
fn what_has_no_meaning_on_roads_is_refused_by_name() {
    let circle = json!({"centre": {"x": 0, "y": 0}, "radius": 1});
    let cases = [
        (
            "wind",
            json!({"speed": 0.5, "from": 0}),
            "wind does not go with links",
        ),
        (
            "zones",
            json!([circle]),
            "zones do not go with a travel matrix or links",
        ),
        ("speed", json!(3), "links hold times already"),
        (
            "stops",
            json!([{"id": "moon", "score": 1}]),
            "stop \"moon\": no link",
        ),
        (
            "travel",
            json!({"links": [{"from": "dock", "to": "pump", "time": -1}]}),
            "link 1: time must not be negative",
        ),
        (
            "stops",
            json!([{"id": "pump", "score": 1, "lat": 91, "lon": 0}]),
            "the position of \"pump\": latitude 91",
        ),
    ];
    for (key, value, cause) in cases {
        let mut mission = fork(9.0);
        mission[key] = value;
        assert_mentions(
            &Sandbox::new().write("m", mission).stderr("solve m", 2),
            &[cause],
        );
    }
}
