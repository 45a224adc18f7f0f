//! Flight files among zones, to discs, and on roads.

use serde_json::{Value, json};

use super::{column, export, items, json_in, plan};
use crate::support::{Sandbox, assert_mentions};

const TAKEOFF: u64 = 22;
const WAYPOINT: u64 = 16;
const LAND: u64 = 21;
const SPEED: u64 = 178;

/// In thousandths of a degree, or 111 m each.
pub(super) fn at(north: i32, east: i32) -> Value {
    json!({"lat": f64::from(north) / 1e3, "lon": f64::from(east) / 1e3})
}

pub(super) fn block([south, north]: [i32; 2], [west, east]: [i32; 2]) -> Value {
    json!([
        at(south, west),
        at(south, east),
        at(north, east),
        at(north, west)
    ])
}

fn stop(id: &str, mut position: Value, alt: u32) -> Value {
    (position["id"], position["score"], position["alt"]) = (json!(id), json!(1), json!(alt));
    position
}

/// A wall stands between home and the mast. The way round its western end is the shorter.
pub(super) fn walled() -> Value {
    json!({
        "speed": 8,
        "vehicles": [{"start": at(0, 0), "budget": 1000}],
        "stops": [stop("mast", at(3, 0), 60), stop("pond", at(4, 0), 30)],
        "zones": [{"id": "wall", "polygon": block([1, 2], [-1, 3])}],
    })
}

pub(super) fn sandbox(mission: &Value, stops: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    (sandbox.write("m.json", mission)).write("p.json", plan(&[stops]));
    sandbox
}

/// The command, place and height of each item but the speeds.
fn flown(sandbox: &Sandbox, name: &str) -> Vec<(u64, [i32; 2], i32)> {
    let moves = |item: &Value| {
        let [lat, lon, height] = [4, 5, 6].map(|index| item["params"][index].as_f64().unwrap());
        let place = [lat, lon].map(|degrees| (degrees * 1e3).round() as i32);
        let command = item["command"].as_u64().unwrap();
        (command != SPEED).then_some((command, place, height as i32))
    };
    let items = items(sandbox, name, "");
    items.as_array().unwrap().iter().filter_map(moves).collect()
}

fn speeds(sandbox: &Sandbox) -> Vec<f64> {
    let items = items(sandbox, "out/1.plan", "");
    let set = items
        .as_array()
        .unwrap()
        .iter()
        .filter(|item| item["command"] == SPEED);
    set.map(|item| item["params"][1].as_f64().unwrap())
        .collect()
}

/// Whether each polygon and then each circle is an inclusion.
fn inclusions(sandbox: &Sandbox, name: &str) -> [Value; 2] {
    let geofence = &json_in(sandbox, name)["geoFence"];
    ["polygons", "circles"].map(|key| column(&geofence[key], "/inclusion"))
}

#[test]
fn corners_are_flown_at_the_higher_end_and_the_way_home_is_not_left_to_the_autopilot() {
    let sandbox = sandbox(&walled(), &["mast", "pond"]);
    let warnings = sandbox.stderr(&export("qgc --altitude 40"), 0);
    let expected = [
        (TAKEOFF, [0, 0], 40),
        (WAYPOINT, [0, 0], 60),
        (WAYPOINT, [1, -1], 60),
        (WAYPOINT, [2, -1], 60),
        (WAYPOINT, [3, 0], 60),
        (WAYPOINT, [4, 0], 60),
        (WAYPOINT, [4, 0], 30),
        (WAYPOINT, [4, 0], 40),
        (WAYPOINT, [2, -1], 40),
        (WAYPOINT, [1, -1], 40),
        (WAYPOINT, [0, 0], 40),
        (LAND, [0, 0], 0),
    ];
    assert_eq!(flown(&sandbox, "out/1.plan"), expected);
    let named = &json_in(&sandbox, "out/1.plan")["orienteer"]["stops"];
    assert_eq!(column(named, "/item"), json!([6, 8]));
    assert_mentions(&warnings, &["failsafe", "the clearance is 0 m"]);
}

#[test]
fn in_wind_each_straight_piece_has_its_own_speed_and_the_file_keeps_the_plans_time() {
    let mut mission = walled();
    mission["wind"] = json!({"speed": 3, "from": 0});
    mission["stops"][0]["alt"] = json!(1);
    let sandbox = sandbox(&mission, &["mast"]);
    sandbox.stdout(&export("qgc"));
    let speeds = speeds(&sandbox);
    let pieces = [156.9, 110.6, 156.9].repeat(2);
    assert_eq!(speeds.len(), pieces.len());
    let seconds: f64 = pieces
        .iter()
        .zip(&speeds)
        .map(|(metres, speed)| metres / speed)
        .sum();
    let planned = sandbox.json("check m.json p.json")["routes"][0]["finish"].as_f64();
    assert!(
        (seconds - planned.unwrap()).abs() < 0.5,
        "{seconds} for {planned:?}"
    );
}

#[test]
fn each_sortie_goes_round_and_has_the_geofence() {
    let mut mission = walled();
    mission["vehicles"][0]["sorties"] = json!(2);
    let sandbox = sandbox(&mission, &[]);
    let sorties = json!([{"stops": ["mast"]}, {"stops": ["pond"]}]);
    sandbox.write("p.json", json!({"routes": [{"sorties": sorties}]}));
    sandbox.stdout(&export("qgc"));
    for (name, north) in [("out/1-sortie-1.plan", 3), ("out/1-sortie-2.plan", 4)] {
        let places = Vec::from_iter(flown(&sandbox, name).into_iter().map(|item| item.1));
        let expected = [
            [0, 0],
            [1, -1],
            [2, -1],
            [north, 0],
            [2, -1],
            [1, -1],
            [0, 0],
            [0, 0],
        ];
        assert_eq!(places, expected);
        assert_eq!(inclusions(&sandbox, name), [json!([false]), json!([])]);
    }
}

/// The vehicle is in the hole of `moat`, and outside `ring`.
pub(super) fn with_every_kind_of_area() -> Value {
    let mut mission = walled();
    mission["clearance"] = json!(10);
    mission["fence"] = json!([
        {"polygon": block([-30, 30], [-30, 30]), "holes": [block([-4, -3], [0, 1])]},
        {"centre": at(0, 0), "radius": 5000},
    ]);
    mission["zones"] = json!([
        {"id": "moat", "polygon": block([-20, 20], [-20, 20]), "holes": [block([-9, 9], [-9, 9])]},
        {"id": "ring", "polygon": block([0, 3], [4, 7]), "holes": [block([1, 2], [5, 6])]},
        {"id": "tower", "centre": at(2, -4), "radius": 50},
    ]);
    mission
}

#[test]
fn a_geofence_has_no_holes_but_means_the_same() {
    let sandbox = sandbox(&with_every_kind_of_area(), &["mast"]);
    assert!(!sandbox.stderr(&export("qgc"), 0).contains("clearance"));
    let expected = [json!([true, false, true, false]), json!([true, false])];
    assert_eq!(inclusions(&sandbox, "out/1.plan"), expected);
    let geofence = &json_in(&sandbox, "out/1.plan")["geoFence"];
    let first_corners = json!([
        [-0.03, -0.03],
        [-0.004, 0.0],
        [-0.009, -0.009],
        [0.0, 0.004]
    ]);
    assert_eq!(column(&geofence["polygons"], "/polygon/0"), first_corners);
    let tower = json!({"center": [0.002, -0.004], "radius": 50.0});
    assert_eq!(
        geofence["circles"][1],
        json!({"version": 1, "inclusion": false, "circle": tower})
    );

    assert_mentions(&sandbox.stderr(&export("wpl"), 0), &["`fence load`"]);
    let fence = sandbox.read("out/1.fence.txt");
    assert!(fence.starts_with("QGC WPL 110\n0\t1\t0\t5001\t4\t0\t0\t0\t-0.03\t-0.03\t0\t1\n"));
    assert!(fence.ends_with("\n17\t0\t0\t5004\t50\t0\t0\t0\t0.002\t-0.004\t0\t1\n"));
}

#[test]
fn a_geofence_that_is_too_large_for_an_autopilot_gets_a_warning() {
    let mut mission = walled();
    let zone = |row: i32| json!({"polygon": block([2 * row, 2 * row + 1], [5, 6])});
    for (zones, warns) in [(16, false), (17, true)] {
        mission["zones"] = (0..zones).map(zone).collect();
        let warnings = sandbox(&mission, &["mast"]).stderr(&export("qgc"), 0);
        assert_eq!(warnings.contains("PX4 holds 64"), warns);
    }
}

#[test]
fn a_vehicle_in_a_new_zone_is_not_fenced_in_and_needs_a_height_for_its_way_back() {
    let sandbox = sandbox(&walled(), &[]);
    let state = json!({
        "vehicles": [{"id": "1", "at": at(5, 0), "elapsed": 90}],
        "zones": [{"id": "fire", "centre": at(6, 0), "radius": 150}],
    });
    sandbox.write("s.json", state);
    assert_mentions(
        &sandbox.stderr(&export("qgc --state s.json"), 2),
        &["--altitude"],
    );
    let warnings = sandbox.stderr(&export("qgc --state s.json --altitude 50"), 0);
    assert_mentions(&warnings, &["wrong side of zone \"fire\""]);
    assert_eq!(
        inclusions(&sandbox, "out/1.plan"),
        [json!([false]), json!([])]
    );
    assert!(flown(&sandbox, "out/1.plan").ends_with(&[(WAYPOINT, [0, 0], 50), (LAND, [0, 0], 0)]));
}

#[test]
fn a_vehicle_that_may_end_anywhere_leaves_a_new_zone_before_it_lands() {
    let mut mission = walled();
    mission["vehicles"][0]["end"] = json!("anywhere");
    let sandbox = sandbox(&mission, &[]);
    let state = json!({
        "vehicles": [{"id": "1", "at": {"lat": 0.006, "lon": 0, "alt": 50}, "elapsed": 90}],
        "zones": [{"polygon": block([5, 9], [-3, 3])}],
    });
    let warnings = (sandbox.write("s.json", state)).stderr(&export("qgc --state s.json"), 0);
    assert_mentions(&warnings, &["may end anywhere"]);
    assert_eq!(
        flown(&sandbox, "out/1.plan"),
        [(WAYPOINT, [5, 0], 50), (LAND, [5, 0], 0)]
    );
}

/// The plan serves the mast a third of the way short of its centre.
pub(super) fn to_a_disc(mut mission: Value) -> Sandbox {
    mission["stops"][0]["radius"] = json!(120);
    let id = mission["stops"][0]["id"].clone();
    let visit = json!({"stop": id, "at": {"lat": 0.002, "lon": 0, "alt": 60}});
    let sandbox = sandbox(&mission, &[]);
    sandbox.write(
        "p.json",
        json!({"routes": [{"stops": [id], "timetable": [visit]}]}),
    );
    sandbox
}

#[test]
fn a_disc_is_flown_to_where_the_plan_serves_it() {
    let mut mission = walled();
    mission["zones"] = json!([]);
    let sandbox = to_a_disc(mission);
    sandbox.stdout(&export("qgc"));
    assert_eq!(flown(&sandbox, "out/1.plan")[1], (WAYPOINT, [2, 0], 60));
}

/// The way to the pump, and back, leads over a pass.
fn on_roads() -> Value {
    json!({
        "vehicles": [{"start": {"id": "dock", "lat": 0, "lon": 0}, "budget": 999}],
        "stops": [stop("pump", at(1, 1), 20), {"id": "tank", "score": 1}],
        "travel": {
            "links": [
                {"from": "dock", "to": "pass", "time": 10},
                {"from": "pass", "to": "pump", "time": 30},
                {"from": "pass", "to": "tank", "time": 5},
            ],
            "places": [{"id": "pass", "lat": 0.001, "lon": 0, "alt": 50}],
        },
    })
}

#[test]
fn roads_are_flown_through_their_sites_in_the_times_of_their_links() {
    let sandbox = sandbox(&on_roads(), &["pump"]);
    assert_mentions(
        &sandbox.stderr(&export("qgc"), 0),
        &["for seconds", "5.55 m/s"],
    );
    let expected = [
        (TAKEOFF, [0, 0], 20),
        (WAYPOINT, [0, 0], 50),
        (WAYPOINT, [1, 0], 50),
        (WAYPOINT, [1, 1], 50),
        (WAYPOINT, [1, 1], 20),
        (WAYPOINT, [1, 1], 50),
        (WAYPOINT, [1, 0], 50),
        (WAYPOINT, [0, 0], 50),
        (LAND, [0, 0], 0),
    ];
    assert_eq!(flown(&sandbox, "out/1.plan"), expected);
    // 110.6 m to the north and 111.3 m to the east, in 40 s.
    assert_eq!(speeds(&sandbox), [5.55]);
}

#[test]
fn a_place_with_no_site_is_left_off_a_map_and_refused_by_a_flight_file() {
    let sandbox = sandbox(&on_roads(), &["tank", "pump"]);
    assert_mentions(&sandbox.stderr(&export("qgc"), 2), &["place \"tank\""]);
    assert_mentions(
        &sandbox.stderr(&export("geojson"), 0),
        &["leaves out 1 place", "\"tank\""],
    );
    let features = &json_in(&sandbox, "out/plan.geojson")["features"];
    assert_eq!(
        column(features, "/properties/kind"),
        json!(["route", "start", "stop", "end"])
    );
    assert_eq!(
        features[0]["geometry"]["coordinates"]
            .as_array()
            .unwrap()
            .len(),
        6
    );
}

#[test]
#[ignore = "needs Python with mavsdk and pymavlink"]
fn mavsdk_and_pymavlink_find_the_same_geofence() {
    let sandbox = sandbox(&with_every_kind_of_area(), &["mast"]);
    sandbox.stdout(&export("qgc"));
    sandbox.stdout(&export("wpl"));
    let sorted = |items: Value| {
        let brief = |item: &Value| {
            let place = [0, 1].map(|axis| (item["at"][axis].as_f64().unwrap() * 1e3).round());
            format!("{} {} {place:?}", item["command"], item["params"][0])
        };
        let mut items = Vec::from_iter(items.as_array().unwrap().iter().map(brief));
        items.sort();
        items
    };
    let of_plan = sorted(sandbox.python("read_plan.py", "out/1.plan geofence"));
    assert_eq!(
        of_plan,
        sorted(sandbox.python("read_output.py", "out/1.fence.txt"))
    );
    assert_eq!(of_plan.len(), 18);
    assert_eq!(
        of_plan[0],
        "\"MAV_CMD_NAV_FENCE_CIRCLE_EXCLUSION\" 50.0 [2.0, -4.0]"
    );
}
