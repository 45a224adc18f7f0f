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
