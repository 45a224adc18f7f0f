//! Preferences, shifts, sorties, speeds, skills, loads and wind, from file to checked plan.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};
use crate::{mission, stops};

fn with_case(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let path = format!("{}/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    sandbox.write(name, std::fs::read_to_string(path).unwrap());
    sandbox
}

fn solved(mission: &Value, flags: &str) -> Value {
    Sandbox::new()
        .write("m.json", mission)
        .json(&format!("solve m.json {flags}"))
}

#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    assert!(
        (value.as_f64().unwrap() - expected).abs() < 0.5,
        "{value} is not {expected}"
    );
}

/// The stops of each sortie of the first vehicle.
pub(crate) fn sorties(plan: &Value) -> Value {
    let sorties = plan["routes"][0]["sorties"].as_array().unwrap();
    sorties
        .iter()
        .map(|sortie| sortie["stops"].clone())
        .collect()
}

#[test]
fn a_stop_of_no_score_is_not_worth_a_detour() {
    let plan = with_case("zero-score-detour.csv")
        .json("solve zero-score-detour.csv --start 0,0 --budget 1000");
    assert_eq!(plan["routes"][0]["length"], 20);
    assert_eq!(
        plan["skipped"],
        json!([{"stop": "retired", "reason": "no_score"}])
    );
}

#[test]
fn a_budget_that_fits_every_stop_gets_the_shortest_tour() {
    for threads in [1, 3] {
        let plan = with_case("all-fit-long.csv").json(&format!(
            "solve all-fit-long.csv --start pad --budget 9000 --threads {threads}"
        ));
        assert_near(&plan["routes"][0]["length"], 2951.4);
    }
}

#[test]
fn the_soonest_plan_shares_the_work() {
    let plan = with_case("three-drones-one-works.csv")
        .json("solve three-drones-one-works.csv --start pad --vehicles 3 --budget 30min --speed 8 --prefer soonest");
    for route in plan["routes"].as_array().unwrap() {
        assert_eq!(route["stops"].as_array().unwrap().len(), 4);
        assert_near(&route["finish"], 373.0);
    }
}

#[test]
fn a_vehicle_with_a_shift_waits_on_the_ground_and_gets_no_false_alarm() {
    let sandbox = with_case("late-launch.csv");
    for day in ["--shift 0,1h", "--shift 0,", "--sorties 1"] {
        let command = format!("solve late-launch.csv --start pad --budget 20min --speed 8 {day}");
        let plan = sandbox.json(&command);
        assert_eq!(plan["score"], 10);
        assert_near(&plan["routes"][0]["depart"], 1744.4);
        assert_eq!(plan["routes"][0]["timetable"][0]["wait"], 0);
        assert_eq!(sandbox.stderr(&command, 0), "");
    }
}

#[test]
fn two_batteries_are_not_two_vehicles() {
    let sandbox = with_case("sorties.csv");
    let flags = "--start pad --budget 900 --sorties 2 --turnaround 2min";
    let plan = sandbox.json(&format!("solve sorties.csv {flags} --output plan.json"));
    assert_eq!(plan["score"], 8);
    assert_eq!(
        plan["routes"][0]["sorties"][1],
        json!({"stops": ["north"], "depart": 920, "finish": 1720})
    );
    assert_eq!(
        sandbox.json(&format!("check sorties.csv plan.json {flags}"))["routes"],
        plan["routes"]
    );
}

#[test]
fn the_check_names_each_rule_that_a_fleet_breaks() {
    let mut mission = mission(
        &[
            ("a", 10.0, 0.0, 1.0),
            ("b", -10.0, 0.0, 1.0),
            ("c", 0.0, 1.0, 1.0),
        ],
        &[30.0],
    );
    mission["stops"][0]["load"] = json!(3);
    mission["stops"][1]["needs"] = json!(["lidar"]);
    mission["stops"][2]["windows"] = json!([[0, 5], [10, 15]]);
    let sandbox = Sandbox::new();
    let route = json!({"stops": ["a", "c", "b"], "sorties": [{"stops": ["a", "b"]}, {"stops": ["c"]}, {"stops": []}]});
    sandbox
        .write("m.json", mission)
        .write("p.json", json!({"routes": [route]}));
    assert_mentions(
        &sandbox.stderr(
            "check m.json p.json --sorties 2 --shift 0,41 --capacity 2",
            1,
        ),
        &[
            "are not those of its sorties",
            "has 3 sorties, but may fly only 2",
            "in sortie 1 lacks a skill for stop \"b\", which needs lidar",
            "in sortie 1 has a load of 3, over its capacity of 2",
            "in sortie 1 needs 40, over its budget of 30",
            "in sortie 2 reaches stop \"c\" at 41, after its last window closes at 15",
            "in sortie 2 finishes at 42, after its shift closes at 41",
        ],
    );
}

#[test]
fn a_sortie_takes_a_later_window_where_its_battery_or_its_reserve_needs_that() {
    let mut mission = mission(&[("a", 10.0, 0.0, 1.0), ("b", 20.0, 0.0, 1.0)], &[100.0]);
    mission["stops"][0]["windows"] = json!([[500, 500], [10, 10]]);
    mission["stops"][1]["windows"] = json!([[75, 75], [510, 510]]);
    let sandbox = Sandbox::new();
    sandbox.write("m.json", mission);
    for (flags, reserve, launch, margin) in [
        ("", 0, 0, 5),
        ("--budget 90", 0, 490, 50),
        ("", 10, 490, 60),
    ] {
        let plan = sandbox.json(&format!(
            "solve m.json --sorties 1 {flags} --reserve {reserve} --output p.json"
        ));
        let route = &plan["routes"][0];
        assert_eq!(
            [&plan["score"], &route["depart"], &route["margin"]],
            [2, launch, margin]
        );
        assert_eq!(
            sandbox.json(&format!("check m.json p.json --sorties 1 {flags}"))["routes"][0],
            *route
        );
    }
}

#[test]
fn wind_slows_a_round_trip_and_carries_a_one_way_flight_beyond_its_range_in_still_air() {
    let mission = mission(&[("east", 1200.0, 0.0, 1.0)], &[100.0]);
    let downwind = solved(&mission, "--speed 10 --wind 5,270 --end anywhere");
    assert_near(&downwind["routes"][0]["finish"], 80.0);
    let round_trip = solved(&mission, "--speed 10 --wind 5,270 --budget 320");
    assert_eq!(
        (&round_trip["score"], &round_trip["routes"][0]["finish"]),
        (&json!(1), &json!(320))
    );
    for (budget, reason) in [(300, "out_of_reach_in_wind"), (200, "out_of_reach")] {
        let plan = solved(
            &mission,
            &format!("--speed 10 --wind 5,270 --budget {budget}"),
        );
        assert_eq!(
            (&plan["skipped"][0]["reason"], &plan["optimal"]),
            (&json!(reason), &json!(true))
        );
    }
}

#[test]
fn a_vehicles_speed_divides_the_times_of_a_matrix() {
    let vehicle = |speed| json!({"start": {"id": "base"}, "budget": 10, "speed": speed});
    let mission = json!({
        "vehicles": [vehicle(0.5), vehicle(3.0)],
        "stops": [{"id": "near", "score": 1, "service": 2}, {"id": "far", "score": 1}],
        "travel": {"ids": ["base", "near", "far"], "times": [[0, 2, 15], [2, 0, 15], [15, 15, 0]]},
    });
    assert_eq!(stops(&solved(&mission, "")), json!([["near"], ["far"]]));
}

#[test]
fn loads_that_fill_a_capacity_exactly_fit() {
    for (loads, capacity) in [([0.1, 0.2, 0.3], 0.6), ([1.0 / 3.0; 3], 1.0)] {
        let mut mission = mission(
            &[
                ("a", 1.0, 0.0, 2.0),
                ("b", 2.0, 0.0, 2.0),
                ("c", 3.0, 0.0, 2.0),
                ("d", 4.0, 0.0, 1.0),
            ],
            &[100.0],
        );
        for (index, load) in loads.into_iter().chain([0.5]).enumerate() {
            mission["stops"][index]["load"] = json!(load);
        }
        assert_eq!(
            solved(&mission, &format!("--capacity {capacity}"))["score"],
            6
        );
    }
}

#[test]
fn reasons_and_proofs_name_the_skill_the_load_and_the_wind() {
    let sandbox = Sandbox::new();
    for (key, value, flags, reason, detail) in [
        (
            "needs",
            json!(["a", "b"]),
            "",
            "no vehicle has the skill",
            "lacks a skill",
        ),
        (
            "load",
            json!(3),
            "--capacity 2",
            "too heavy for any vehicle",
            "over its capacity of 2",
        ),
        (
            "service",
            json!(1),
            "--wind 0.9,0",
            "out of reach in this wind",
            "over its budget of 30",
        ),
    ] {
        let mut mission = mission(&[("mast", 10.0, 0.0, 1.0)], &[30.0, 30.0]);
        mission["vehicles"][0]["skills"] = json!(["a"]);
        mission["vehicles"][1]["skills"] = json!(["b"]);
        mission["stops"][0][key] = value;
        let command = format!("solve m.json {flags}");
        assert_mentions(
            &sandbox.write("m.json", &mission).stdout(&command),
            &[reason, "visits nothing", detail],
        );
        mission["stops"][0]["required"] = json!(true);
        assert_mentions(
            &sandbox.write("m.json", &mission).stderr(&command, 3),
            &["(proved)", reason],
        );
    }
    sandbox.write("m.json", mission(&[], &[30.0]));
    assert_mentions(
        &sandbox.stderr("solve m.json --end 0,20 --wind 0.5,0", 3),
        &["(proved)", "in this wind takes 40"],
    );
    assert_mentions(
        &sandbox.stderr("solve m.json --end 0,20 --shift 5,15", 3),
        &["(proved)", "shift closes at 15"],
    );
}

#[test]
fn a_day_too_long_for_its_ticks_and_speeds_too_far_apart_are_refused() {
    let sandbox = Sandbox::new();
    let mut mission = mission(&[("mast", 1.0, 0.0, 1.0)], &[30.0, 30.0]);
    assert_eq!(
        solved(&mission, "--shift 0,1e15 --sorties 100 --budget 2")["score"],
        1
    );
    mission["stops"][0]["window"] = json!([1e9, null]);
    assert_mentions(
        &sandbox
            .write("m.json", &mission)
            .stderr("solve m.json --sorties 2", 2),
        &["budget of 30 is too short"],
    );
    mission["vehicles"][1]["speed"] = json!(1e-7);
    assert_mentions(
        &sandbox.write("m.json", &mission).stderr("solve m.json", 2),
        &["\"v2\"", "less than a millionth"],
    );
}

#[test]
fn a_fleet_file_gives_unlike_vehicles_and_is_never_overwritten() {
    let sandbox = Sandbox::new();
    let fleet = "id,speed,capacity,skills\nkite,20,1,thermal\nmule,5,9,\n";
    sandbox.write("fleet.csv", fleet);
    sandbox.write(
        "s.csv",
        "id,x,y,score,load,needs\npad,0,0,0,,\nroof,900,0,5,,thermal\nhut,0,200,3,8,\n",
    );
    let command = "solve s.csv --fleet fleet.csv --start pad --budget 100";
    assert_eq!(stops(&sandbox.json(command)), json!([["roof"], ["hut"]]));
    assert_mentions(
        &sandbox.stderr(&format!("{command} --output fleet.csv"), 2),
        &["fleet.csv"],
    );
    assert_eq!(sandbox.read("fleet.csv"), fleet);
    assert_mentions(
        &sandbox.stderr(&format!("{command} --wind 5,90"), 2),
        &["as fast as vehicle \"mule\""],
    );
    assert_mentions(
        &sandbox.stderr(&format!("{command} --wind 5"), 2),
        &["SPEED,FROM"],
    );
    assert_mentions(
        &sandbox.stderr(&format!("{command} --shift 1h"), 2),
        &["OPEN,CLOSE"],
    );
}
