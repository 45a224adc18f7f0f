//! Heights, holds and cautions: what makes a flight file safe to fly.

use orienteer::export::{ExportOptions, Format};
use orienteer::{ErrorKind, formats};
use serde_json::{Value, json};

use super::{column, export, items, plan};
use crate::support::{Sandbox, assert_mentions};

const TAKEOFF: u64 = 22;
const WAYPOINT: u64 = 16;
const LAND: u64 = 21;
const RETURN: u64 = 20;

const LAND_ON_HILL: &str = include_str!("../../fixtures/cases/land-on-hill.json");

/// `north` thousandths of a degree, or 111 m each, from home.
fn at(north: i32, alt: impl Into<Option<i32>>) -> Value {
    let mut position = json!({"lat": f64::from(north) / 1e3, "lon": 8});
    if let Some(alt) = alt.into() {
        position["alt"] = json!(alt);
    }
    position
}

/// One vehicle, and stops named from `s1` on.
fn route(start: Value, stops: &[Value], end: Value) -> Value {
    let mut stops = stops.to_vec();
    for (stop, number) in stops.iter_mut().zip(1..) {
        stop["id"] = json!(format!("s{number}"));
        stop["score"] = json!(1);
    }
    json!({"speed": 8, "stops": stops, "vehicles": [{"start": start, "end": end, "budget": 1e6}]})
}

fn round_trip(stops: &[Value]) -> Value {
    route(at(0, None), stops, at(0, None))
}

/// With the plan that visits every stop in order.
fn sandbox(mission: &Value) -> Sandbox {
    let sandbox = Sandbox::new();
    let stops = column(&mission["stops"], "/id");
    (sandbox.write("m.json", mission)).write("p.json", json!({"routes": [{"stops": stops}]}));
    sandbox
}

/// Puts the vehicle in the air, with every stop done.
fn on_its_way_back(sandbox: &Sandbox, at: Value) {
    let state = json!({"visited": ["s1"], "vehicles": [{"id": "1", "at": at, "elapsed": 9}]});
    sandbox.write("s.json", state).write("p.json", plan(&[&[]]));
}

/// The command, `north` and height of each item that moves the vehicle.
fn flown(sandbox: &Sandbox, flags: &str) -> Vec<(u64, i32, i32)> {
    sandbox.stdout(&export(&format!("qgc {flags}")));
    let items = items(sandbox, "out/1.plan", "");
    let moves = |item: &Value| {
        let [lat, height] = [4, 6].map(|index| item["params"][index].as_f64().unwrap());
        let command = item["command"].as_u64().unwrap();
        (command != 178).then_some((command, (lat * 1e3).round() as i32, height as i32))
    };
    items.as_array().unwrap().iter().filter_map(moves).collect()
}

fn warnings(mission: &Value, flags: &str) -> String {
    sandbox(mission).stderr(&export(flags), 0)
}

#[test]
fn a_leg_is_flown_at_its_higher_end() {
    let sandbox = sandbox(&round_trip(&[at(1, 30), at(2, 90), at(3, 50), at(4, 51)]));
    let between_stops = [
        (WAYPOINT, 1, 30),
        (WAYPOINT, 1, 90),
        (WAYPOINT, 2, 90),
        (WAYPOINT, 3, 90),
        (WAYPOINT, 3, 50),
        (WAYPOINT, 4, 51),
        (RETURN, 0, 0),
    ];
    for (flags, departure) in [
        ("", &[(TAKEOFF, 0, 30)][..]),
        ("--altitude 10", &[(TAKEOFF, 0, 10), (WAYPOINT, 0, 30)]),
        ("--altitude 45", &[(TAKEOFF, 0, 45), (WAYPOINT, 1, 45)]),
    ] {
        assert_eq!(flown(&sandbox, flags), [departure, &between_stops].concat());
    }
}

#[test]
fn a_pad_on_a_hill_is_approached_from_above() {
    let sandbox = sandbox(&serde_json::from_str(LAND_ON_HILL).unwrap());
    for (flags, approach) in [("--datum sea", 135), ("--datum sea --altitude 40", 160)] {
        let expected = [
            (TAKEOFF, 47_400, 40),
            (WAYPOINT, 47_402, 40),
            (WAYPOINT, 47_402, approach),
            (WAYPOINT, 47_410, approach),
            (LAND, 47_410, 120),
        ];
        assert_eq!(flown(&sandbox, flags), expected);
    }
    assert_eq!(items(&sandbox, "out/1.plan", "/params/0")[2], 1.0);
}

#[test]
fn a_higher_pad_is_climbed_to_when_heights_count_from_home_and_without_stops() {
    let sandbox = sandbox(&route(at(0, None), &[at(1, 30)], at(2, 60)));
    let landing = [(WAYPOINT, 1, 75), (WAYPOINT, 2, 75), (LAND, 2, 60)];
    assert_eq!(flown(&sandbox, "")[2..], landing);

    sandbox.write("p.json", plan(&[&[]]));
    let direct = [
        (TAKEOFF, 0, 20),
        (WAYPOINT, 0, 80),
        (WAYPOINT, 2, 80),
        (LAND, 2, 60),
    ];
    assert_eq!(flown(&sandbox, "--altitude 20"), direct);
}

#[test]
fn a_lower_pad_is_reached_before_descending() {
    let sandbox = sandbox(&route(at(0, 500), &[at(1, 540)], at(2, 300)));
    let expected = [(TAKEOFF, 0, 40), (WAYPOINT, 1, 40), (LAND, 2, -200)];
    assert_eq!(flown(&sandbox, "--datum sea"), expected);
}

#[test]
fn a_vehicle_climbs_out_of_a_valley_before_it_returns() {
    let sandbox = sandbox(&route(at(0, 500), &[at(1, 420)], at(0, 500)));
    let expected = [
        (TAKEOFF, 0, 30),
        (WAYPOINT, 1, 30),
        (WAYPOINT, 1, -80),
        (WAYPOINT, 1, 30),
        (RETURN, 0, 0),
    ];
    assert_eq!(flown(&sandbox, "--datum sea --altitude 30"), expected);
}

#[test]
fn a_vehicle_in_the_air_climbs_where_it_is() {
    let sandbox = sandbox(&route(at(0, None), &[at(1, 30)], at(5, 60)));
    on_its_way_back(&sandbox, at(2, 30));
    let expected = [(WAYPOINT, 2, 75), (WAYPOINT, 5, 75), (LAND, 5, 60)];
    assert_eq!(flown(&sandbox, "--state s.json"), expected);

    on_its_way_back(&sandbox, at(2, None));
    assert_eq!(flown(&sandbox, "--state s.json"), expected[1..]);
    let warnings = sandbox.stderr(&export("qgc --state s.json"), 0);
    assert_mentions(&warnings, &["no alt in the state"]);
}

#[test]
fn elevations_beside_a_start_with_no_height_need_a_datum() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "m.csv",
        include_str!("../../fixtures/cases/ground-elevation.csv"),
    );
    sandbox.write("p.json", plan(&[&["elm", "fir"]]));
    let export = |start, flags| {
        format!(
            "export m.csv p.json --start {start} --budget 10min --speed 8 -o out --format {flags}"
        )
    };
    for flags in ["qgc", "wpl", "qgc --altitude 40"] {
        let refusal = sandbox.stderr(&export("47.4,8.55", flags), 2);
        assert_mentions(
            &refusal,
            &["\"elm\" has alt 450", "--datum sea", "--datum home"],
        );
    }
    assert!(!sandbox.path("out").exists());
    sandbox.stdout(&export("47.4,8.55", "gpx"));

    let insisted = sandbox.stderr(&export("47.4,8.55", "qgc --datum home"), 0);
    assert_mentions(&insisted, &["460 m above its home"]);
    assert_eq!(items(&sandbox, "out/1.plan", "/params/6")[2], 450.0);
    sandbox.stdout(&export("47.4,8.55,420", "qgc --datum sea"));
    assert_eq!(items(&sandbox, "out/1.plan", "/params/6")[2], 30.0);
}

#[test]
fn every_height_that_is_flown_must_be_plausible() {
    let refusal = |sandbox: Sandbox, flags| sandbox.stderr(&export(flags), 2);
    let below_the_sea = sandbox(&round_trip(&[at(1, -400)]));
    assert_mentions(
        &refusal(below_the_sea, "qgc --altitude 40"),
        &["\"s1\" has alt -400"],
    );
    let high_end = sandbox(&route(at(0, None), &[at(1, 30)], at(2, 600)));
    assert_mentions(
        &refusal(high_end, "qgc"),
        &["the end of vehicle \"1\" has alt 600"],
    );
    let high_state = sandbox(&round_trip(&[at(1, 30)]));
    on_its_way_back(&high_state, at(1, 480));
    assert_mentions(
        &refusal(high_state, "qgc --state s.json"),
        &["vehicle \"1\" has alt 480"],
    );

    assert_eq!(warnings(&round_trip(&[at(1, 122)]), "qgc"), "");
    let stated = sandbox(&round_trip(&[at(1, None)]));
    assert_eq!(flown(&stated, "--altitude 200")[1], (WAYPOINT, 1, 200));
}

#[test]
fn holds_are_whole_seconds_and_long_ones_are_held_in_full() {
    let mut mission = round_trip(&[at(1, 30)]);
    for (service, expected) in [
        (0.001, &[1.0][..]),
        (30.0, &[30.0]),
        (65_535.0, &[65_535.0]),
        (140_000.5, &[65_535.0, 65_535.0, 8_931.0]),
    ] {
        mission["stops"][0]["service"] = json!(service);
        let sandbox = sandbox(&mission);
        let moves = flown(&sandbox, "");
        assert_eq!(
            moves[1..moves.len() - 1],
            vec![(WAYPOINT, 1, 30); expected.len()]
        );
        let holds = items(&sandbox, "out/1.plan", "/params/0");
        assert_eq!(holds.as_array().unwrap()[2..moves.len()], *expected);
    }

    mission["stops"][0]["service"] = json!(1e11);
    mission["vehicles"][0]["budget"] = json!(2e11);
    let refusal = sandbox(&mission).stderr(&export("qgc"), 2);
    assert_mentions(&refusal, &["vehicle \"1\"", "65534 items"]);
}

#[test]
fn a_file_that_is_later_than_its_plan_allows_says_so() {
    // A thousandth of a degree is 110.574 m. The plan reaches s2 at 31.2 s, and is home at 61.9 s.
    let mut mission = round_trip(&[at(1, 20), at(2, 100)]);
    mission["stops"][1]["window"] = json!([0, 38]);
    mission["vehicles"][0]["budget"] = json!(66);
    assert_eq!(warnings(&mission, "qgc"), "");

    mission["stops"][1]["window"] = json!([0, 35]);
    mission["vehicles"][0]["budget"] = json!(63);
    let late = [
        "window of stop \"s2\" by 2.644 s",
        "budget by 2.287 s",
        "--reserve",
    ];
    assert_mentions(&warnings(&mission, "qgc"), &late);
}

#[test]
fn px4_users_are_told_what_to_do_where_it_applies() {
    let (near, far) = (round_trip(&[at(8, 30)]), round_trip(&[at(9, 30)]));
    assert_eq!(warnings(&near, "qgc"), "");
    assert_mentions(&warnings(&near, "wpl"), &["PX4", "--format qgc"]);
    assert_mentions(&warnings(&far, "qgc"), &["PX4", "MIS_DIST_WPS"]);
}

#[test]
fn a_pad_of_unknown_height_among_elevations_gets_a_warning() {
    let mission = route(at(0, 500), &[at(1, 540)], at(2, None));
    assert_mentions(&warnings(&mission, "qgc --datum sea"), &["end with no alt"]);
}

#[test]
fn the_library_gives_the_programs_files_and_refuses_a_bad_altitude() {
    let sandbox = sandbox(&round_trip(&[at(1, None)]));
    let mission = formats::read(sandbox.path("m.json"), &Default::default())
        .unwrap()
        .mission;
    let plan = formats::read_plan(sandbox.path("p.json")).unwrap();
    let exported = |altitude| {
        let mut options = ExportOptions::default();
        options.altitude = Some(altitude);
        orienteer::export::export(&mission, &plan, Format::Qgc, &options)
    };
    sandbox.stdout(&export("qgc --altitude 40"));
    let file = &exported(40.0).unwrap().files[0];
    assert_eq!(file.contents, sandbox.read(&format!("out/{}", file.name)));
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(exported(bad).unwrap_err().kind(), ErrorKind::Input);
    }
}

#[test]
#[ignore = "needs Python with mavsdk and pymavlink"]
fn mavsdk_imports_each_kind_of_flight() {
    let hill = sandbox(&serde_json::from_str(LAND_ON_HILL).unwrap());
    hill.stdout(&export("qgc --datum sea"));
    let imported = hill.python("read_plan.py", "out/1.plan");
    let commands = [
        "NAV_TAKEOFF",
        "DO_CHANGE_SPEED",
        "NAV_WAYPOINT",
        "NAV_WAYPOINT",
        "NAV_WAYPOINT",
        "NAV_LAND",
    ];
    assert_eq!(
        column(&imported, "/command"),
        json!(commands.map(|name| format!("MAV_CMD_{name}")))
    );
    assert_eq!(
        column(&imported, "/at/2"),
        json!([40.0, 0.0, 40.0, 135.0, 135.0, 120.0])
    );
    assert_eq!(imported[1]["params"], json!([1.0, 8.0]));
    let mast = json!({"command": "MAV_CMD_NAV_WAYPOINT", "frame": "MAV_FRAME_GLOBAL_RELATIVE_ALT", "current": 0,
                      "params": [1.0, 0.0], "free_yaw": true, "at": [47.402, 8.55, 40.0]});
    assert_eq!(imported[2], mast);

    let replanned = sandbox(&round_trip(&[at(1, 30)]));
    on_its_way_back(&replanned, at(1, 30));
    replanned.stdout(&export("qgc --state s.json"));
    let imported = replanned.python("read_plan.py", "out/1.plan");
    let commands = json!(["MAV_CMD_DO_CHANGE_SPEED", "MAV_CMD_NAV_RETURN_TO_LAUNCH"]);
    assert_eq!(column(&imported, "/command"), commands);
    assert_eq!(column(&imported, "/current"), json!([1, 0]));
}
