//! What reports say of fleets, and of `prefer`.

use serde_json::{Value, json};

use crate::mission;
use crate::support::{Sandbox, assert_mentions};

/// In the wind, a leg of 12 to the east takes 3, and one to the west 6.
fn windy() -> Value {
    let stops = [
        ("a", 12.0, 0.0, 1.0),
        ("b", -12.0, 0.0, 1.0),
        ("c", 24.0, 0.0, 1.0),
    ];
    let mut mission = mission(&stops, &[12.0, 20.0, 5.0]);
    mission["speed"] = json!(3);
    mission["wind"] = json!({"speed": 1, "from": 270});
    mission["stops"][1]["window"] = json!([30, 40]);
    mission["stops"][1]["service"] = json!(2);
    mission["vehicles"][0]["sorties"] = json!(3);
    mission["vehicles"][0]["capacity"] = json!(4);
    mission["stops"][0]["load"] = json!(2.5);
    mission["vehicles"][1]["shift"] = json!([5, 50]);
    mission
}

fn checked(mission: &Value, flags: &str) -> String {
    let relay = json!({"stops": ["a", "b"], "sorties": [{"stops": ["a"]}, {"stops": ["b"]}]});
    let state = json!({"vehicles": [
        {"id": "v1", "at": {"x": 8, "y": 0}, "elapsed": 2, "budget_left": 8, "sorties_left": 1,
         "capacity_left": 3},
    ]});
    Sandbox::new()
        .write("m", mission)
        .write("p", json!({"routes": [relay, {"stops": ["c"]}]}))
        .write("s", state)
        .stdout(&format!("check m p {flags}"))
}

#[test]
fn each_flight_has_its_launch_landing_margin_and_load() {
    let expected = "\
The plan is feasible.
Score 3, 3 of 3 stops
Wind: 1 from 270°
Prefer shortest: travel time 36.00 in all

Vehicle v1: score 2, length 48.00, 2 sorties, ends at 35.00
  Sortie 1: launch at 0.00, land at 9.00, margin 3.00, load 2.5 of 4
  arrive    wait   leave  stop
    3.00    0.00    3.00  a
  Sortie 2: launch at 24.00, land at 35.00, margin 1.00, load 0 of 4
  arrive    wait   leave  stop
   30.00    0.00   32.00  b

Vehicle v2: score 1, length 48.00, ends at 23.00 of 50
  Flight: launch at 5.00, land at 23.00, margin 2.00
  arrive    wait   leave  stop
   11.00    0.00   11.00  c

Vehicle v3: score 0, length 0.00, ends at 0.00 of 5, margin 5.00
  no stops
";
    assert_eq!(checked(&windy(), ""), expected);
}

#[test]
fn a_sortie_under_way_is_not_launched() {
    let parts = [
        "Sortie 1: in the air at 2.00, land at 9.00, margin 1.00, load 2.5 of 3",
        "Sortie 2: launch at 24.00",
    ];
    assert_mentions(&checked(&windy(), "--state s"), &parts);
}

#[test]
fn the_soonest_finish_is_shown_and_not_called_proved() {
    let mut late = windy();
    late["prefer"] = json!("soonest");
    let totals = "Prefer soonest: last finish at 35.00, travel time 36.00 in all";
    assert_mentions(&checked(&late, ""), &[totals]);

    let mut easy = mission(&[("a", 1.0, 0.0, 1.0)], &[9.0]);
    easy["prefer"] = json!("soonest");
    let proof = "Proved: no plan scores more. Another may finish sooner.";
    assert_mentions(&Sandbox::new().write("m", easy).stdout("solve m"), &[proof]);
}

#[test]
fn a_team_with_no_sortie_left_is_why_nothing_is_visited() {
    let mut mission = mission(&[("a", 1.0, 0.0, 1.0)], &[9.0]);
    mission["vehicles"][0]["sorties"] = json!(2);
    let spent = json!({"id": "v1", "at": {"x": 0, "y": 0}, "elapsed": 20, "sorties_left": 0});
    let report = Sandbox::new()
        .write("m", mission)
        .write("p", json!({"routes": [{"stops": []}]}))
        .write("s", json!({"vehicles": [spent]}))
        .stdout("replan m p --state s");
    assert_mentions(&report, &["visits nothing: no vehicle can launch again"]);
}

fn timetable(mission: &Value, route: Value) -> (String, Value) {
    let sandbox = Sandbox::new();
    sandbox
        .write("m", mission)
        .write("p", json!({"routes": [route]}));
    (
        sandbox.stdout("check m p"),
        sandbox.json("check m p")["routes"][0].clone(),
    )
}

#[test]
fn a_visit_shows_its_clock_time_what_it_paid_and_where_it_is_served() {
    let mut mission = mission(&[], &[900.0]);
    mission["begins"] = json!("09:00");
    mission["stops"] = json!([
        {"id": "a", "x": 100, "y": 0, "radius": 10, "service": 30, "score_over_time": [[0, 20], [180, 0]]},
    ]);
    let at = json!({"x": 90, "y": 0});
    let (report, route) = timetable(
        &mission,
        json!({"stops": ["a"], "timetable": [{"stop": "a", "at": at}]}),
    );
    let expected = "\
Vehicle v1: score 10, length 180.0, ends at 09:03:30, after 210.0 s of 900 s, margin 690.0 s
    arrive    wait     leave    paid  stop
  09:01:30     0.0  09:02:00   10.00  a, served at 90,0
";
    assert!(report.ends_with(expected), "{report}");
    let visit = json!({
        "stop": "a", "arrive": 90, "wait": 0, "leave": 120, "paid": 10, "at": at,
        "arrive_clock": "09:01:30", "leave_clock": "09:02:00",
    });
    assert_eq!(route["timetable"], json!([visit]));
    assert_eq!(
        route["path"],
        json!([{"x": 0, "y": 0}, at, {"x": 0, "y": 0}])
    );
}

#[test]
fn the_places_passed_are_named_but_not_all_of_a_long_way() {
    let link = |n: u32| json!({"from": format!("p{n}"), "to": format!("p{}", n + 1), "time": 1});
    let mission = json!({
        "vehicles": [{"start": {"id": "p0"}, "end": {"id": "p12"}, "budget": 99}],
        "stops": [{"id": "p14", "score": 1}],
        "travel": {"links": Vec::from_iter((0..14).map(link))},
    });
    let (report, route) = timetable(&mission, json!({"stops": ["p14"]}));
    let lines = [
        " (via p1 > p2 > p3 > p4 > 5 more > p10 > p11 > p12 > p13)\n",
        "  p14\n",
        " (ends via p13)\n",
    ];
    assert_mentions(&report, &lines);
    assert_eq!(route["timetable"][0]["via"].as_array().unwrap().len(), 13);
    assert_eq!(route["via"], json!(["p13"]));
}

#[test]
fn the_other_stops_of_many_groups_are_only_counted() {
    let report = |groups: u32| {
        let mut mission = mission(&[], &[999.0]);
        let stop = |n: u32| json!({"id": format!("s{n}"), "x": n, "y": 0, "score": 1, "group": format!("g{}", n / 2)});
        mission["stops"] = (0..2 * groups).map(stop).collect();
        Sandbox::new()
            .write("m", mission)
            .stdout("solve m --steps 2000")
    };
    assert_mentions(
        &report(2),
        &["2 of 4 stops, 2 of 2 groups", "is visited: 2 stops\n  s"],
    );
    assert!(report(9).ends_with("is visited: 9 stops (--json lists them)\n"));
}

#[test]
fn a_score_that_has_gone_or_is_yet_to_come_is_why_nothing_is_visited() {
    for points in [[[0, 9], [2, 0]], [[8, 0], [9, 9]]] {
        let mut mission = mission(&[], &[20.0]);
        mission["stops"] = json!([{"id": "a", "x": 5, "y": 0, "score_over_time": points}]);
        let report = Sandbox::new().write("m", mission).stdout("solve m");
        assert_mentions(&report, &["pay nothing when a vehicle gets there"]);
    }
}
