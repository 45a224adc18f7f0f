mod detours;
mod maps;
mod safety;
mod sorties;

use std::fs;

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_mentions};

/// `home` returns, `away` lands elsewhere, and `idle` stays on the ground.
fn mission() -> Value {
    let start = json!({"lat": 47.0, "lon": 8.0});
    json!({
        "version": 1,
        "speed": 8,
        "stops": [
            {"id": "mast", "lat": 47.001, "lon": 8.0, "alt": 60, "score": 5, "service": 30},
            {"id": "<gate> & \"Süd\"", "lat": 47.001, "lon": 8.0, "alt": 60, "score": 5,
             "service": 10, "window": [100, 200]},
            {"id": "pond", "lat": 47.0, "lon": 8.002, "score": 5},
            {"id": "far", "lat": 47.5, "lon": 0.000_000_1, "score": 5},
        ],
        "vehicles": [
            {"id": "home", "start": start, "budget": 400},
            {"id": "away", "start": start, "end": {"lat": 47.0, "lon": 8.003}, "budget": 400},
            {"id": "idle", "start": start, "budget": 400},
        ],
    })
}

fn plan(routes: &[&[&str]]) -> Value {
    json!({"routes": Vec::from_iter(routes.iter().map(|stops| json!({"stops": stops})))})
}

fn sandbox(mission: &Value) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("m.json", mission);
    sandbox.write(
        "p.json",
        plan(&[&["mast", "<gate> & \"Süd\""], &["pond"], &[]]),
    );
    sandbox
}

fn export(flags: &str) -> String {
    format!("export m.json p.json --output out --format {flags}")
}

fn json_in(sandbox: &Sandbox, name: &str) -> Value {
    serde_json::from_str(&sandbox.read(name)).unwrap()
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array()
        .unwrap()
        .iter()
        .map(|row| row.pointer(key).unwrap().clone())
        .collect()
}

fn items(sandbox: &Sandbox, name: &str, key: &str) -> Value {
    column(&json_in(sandbox, name)["mission"]["items"], key)
}

#[test]
fn a_qgc_plan_takes_off_sets_the_speed_holds_and_comes_down() {
    let sandbox = sandbox(&mission());
    let listed = sandbox.stdout(&export("qgc --altitude 40"));
    assert_eq!(listed.lines().count(), 3);

    let file = json_in(&sandbox, "out/1-home.plan");
    assert_eq!(
        (&file["fileType"], &file["version"]),
        (&json!("Plan"), &json!(1))
    );
    assert_eq!(
        file["geoFence"],
        json!({"version": 2, "circles": [], "polygons": []})
    );
    assert_eq!(file["rallyPoints"], json!({"version": 2, "points": []}));
    assert_eq!(
        file["mission"]["plannedHomePosition"],
        json!([47.0, 8.0, 0.0])
    );
    for item in file["mission"]["items"].as_array().unwrap() {
        let has =
            ["Altitude", "AltitudeMode", "AMSLAltAboveTerrain"].map(|key| item.get(key).is_some());
        assert_eq!(has, [item["frame"] == 3; 3]);
    }
    assert_eq!(
        items(&sandbox, "out/1-home.plan", "/command"),
        json!([22, 178, 16, 16, 16, 20])
    );
    // The mast is 126.329 m away, so the vehicle is at the gate at 45.792 s and waits until 100.
    let params = json!([
        [0.0, 0.0, 0.0, null, 47.0, 8.0, 40.0],
        [1.0, 8.0, -1.0, 0.0, 0.0, 0.0, 0.0],
        [0.0, 0.0, 0.0, null, 47.0, 8.0, 60.0],
        [30.0, 0.0, 0.0, null, 47.001, 8.0, 60.0],
        [65.0, 0.0, 0.0, null, 47.001, 8.0, 60.0],
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    ]);
    assert_eq!(items(&sandbox, "out/1-home.plan", "/params"), params);
    assert_eq!(
        items(&sandbox, "out/2-away.plan", "/command"),
        json!([22, 178, 16, 21])
    );
    assert_eq!(
        items(&sandbox, "out/2-away.plan", "/params/5"),
        json!([8.0, 0.0, 8.002, 8.003])
    );
    assert_eq!(items(&sandbox, "out/3-idle.plan", "/command"), json!([20]));
}

#[test]
fn a_waypoint_list_has_home_first_and_nothing_but_tabs() {
    let sandbox = sandbox(&mission());
    sandbox.stdout(&export("wpl --altitude 40"));
    let expected = "QGC WPL 110\n\
        0\t1\t0\t16\t0\t0\t0\t0\t47\t8\t0\t1\n\
        1\t0\t3\t22\t0\t0\t0\tNaN\t47\t8\t40\t1\n\
        2\t0\t2\t178\t1\t8\t-1\t0\t0\t0\t0\t1\n\
        3\t0\t3\t16\t0\t0\t0\tNaN\t47\t8.002\t40\t1\n\
        4\t0\t3\t21\t0\t0\t0\tNaN\t47\t8.003\t0\t1\n";
    assert_eq!(sandbox.read("out/2-away.waypoints"), expected);
}

#[test]
fn a_height_is_never_invented() {
    let sandbox = sandbox(&mission());
    assert_mentions(
        &sandbox.stderr(&export("wpl"), 2),
        &["\"pond\"", "--altitude"],
    );
    for bad in ["0", "-5", "NaN", "inf"] {
        assert_mentions(
            &sandbox.stderr(&export(&format!("wpl --altitude {bad}")), 2),
            &["above 0"],
        );
    }
    assert!(!sandbox.path("out").exists());

    sandbox.stdout(&export("gpx"));
    let gpx = sandbox.read("out/plan.gpx");
    assert_mentions(
        &gpx,
        &[
            "lon=\"8.002\"><name>pond<",
            "lon=\"0.0000001\"",
            "&lt;gate&gt; &amp; &quot;Süd",
        ],
    );
    assert!(gpx.rfind("<wpt") < gpx.find("<rte>"));
}

#[test]
fn a_start_with_an_altitude_needs_a_datum() {
    let mut mission = mission();
    for vehicle in mission["vehicles"].as_array_mut().unwrap() {
        vehicle["start"]["alt"] = json!(25);
    }
    let sandbox = sandbox(&mission);
    assert_mentions(
        &sandbox.stderr(&export("qgc --altitude 40"), 2),
        &["--datum sea", "--datum home"],
    );
    for (datum, ground, mast) in [("sea", 25.0, 35.0), ("home", 0.0, 60.0)] {
        sandbox.stdout(&export(&format!("qgc --altitude 40 --datum {datum}")));
        assert_eq!(
            json_in(&sandbox, "out/1-home.plan")["mission"]["plannedHomePosition"][2],
            ground
        );
        assert_eq!(items(&sandbox, "out/1-home.plan", "/params/6")[3], mast);
        assert_eq!(
            items(&sandbox, "out/2-away.plan", "/params/6"),
            json!([40.0, 0.0, 40.0, 0.0])
        );
    }
}

#[test]
fn an_infeasible_plan_and_a_flat_mission_are_refused() {
    let sandbox = sandbox(&mission());
    sandbox.write("p.json", plan(&[&["far"]]));
    assert_mentions(
        &sandbox.stderr(&export("geojson"), 1),
        &["p.json", "over its budget"],
    );
    sandbox.write("m.json", crate::mission(&[("far", 1.0, 0.0, 1.0)], &[9.0]));
    assert_mentions(
        &sandbox.stderr(&export("geojson"), 2),
        &["m.json", "no geographic positions"],
    );
    assert!(!sandbox.path("out").exists());
}

#[test]
fn after_a_replan_vehicles_in_the_air_do_not_take_off_and_lost_ones_get_no_file() {
    let sandbox = sandbox(&mission());
    sandbox.stdout(&export("qgc --altitude 40"));
    let at = json!({"lat": 47.001, "lon": 8.0, "alt": 60});
    let state = json!({"visited": ["mast"], "lost": ["away"], "vehicles": [{"id": "home", "at": at, "elapsed": 90}]});
    sandbox
        .write("s.json", state)
        .write("p.json", plan(&[&["<gate> & \"Süd\"", "pond"]]));

    let warnings = sandbox.stderr(&export("qgc --altitude 40 --state s.json"), 0);
    assert_mentions(
        &warnings,
        &[
            "2-away.plan is out of date",
            "\"home\" is in the air",
            "the current one",
        ],
    );
    assert_eq!(
        items(&sandbox, "out/1-home.plan", "/command"),
        json!([178, 16, 16, 16, 20])
    );
    assert_eq!(items(&sandbox, "out/1-home.plan", "/params/0")[1], 20.0);
    assert_eq!(
        json_in(&sandbox, "out/1-home.plan")["mission"]["plannedHomePosition"][0],
        47.0
    );
}

#[test]
fn names_cannot_leave_the_folder_or_share_a_file() {
    let ids = [
        "../up", "/root", "a/b", "a\\b", "Alpha", "alpha", "é", "É", "CON", ".", "1", "1-up",
    ];
    let mut mission = mission();
    mission["vehicles"] =
        json!(ids.map(|id| json!({"id": id, "start": {"lat": 47, "lon": 8}, "budget": 1})));
    let sandbox = sandbox(&mission);
    sandbox.write("p.json", plan(&[&[]])).stdout(&export("wpl"));

    let mut names: Vec<_> = fs::read_dir(sandbox.path("out"))
        .unwrap()
        .map(|file| file.unwrap().file_name())
        .collect();
    names.sort();
    assert_eq!(names.len(), ids.len());
    for (name, number) in names.iter().zip(1..) {
        assert!(
            name.to_str().unwrap().starts_with(&format!("{number:02}")),
            "{name:?}"
        );
    }
}

#[test]
fn no_file_is_written_if_one_would_replace_an_input() {
    let sandbox = sandbox(&mission());
    sandbox.write("out/2-away.plan", sandbox.read("p.json"));
    let refusal = sandbox.stderr(
        "export m.json out/2-away.plan --format qgc --altitude 9 --output out",
        2,
    );
    assert_mentions(&refusal, &["is an input"]);
    assert!(!sandbox.path("out/1-home.plan").exists());
    assert_mentions(
        &sandbox.stderr("export m.json p.json --format gpx --output m.json", 2),
        &["as a folder"],
    );
}

fn over_the_antimeridian() -> Sandbox {
    let sandbox = sandbox(&json!({
        "version": 1, "speed": 100,
        "stops": [{"id": "east", "lat": -16.5, "lon": -179.75, "score": 1}],
        "vehicles": [{"id": "v", "start": {"lat": -16, "lon": 179.75}, "end": "anywhere", "budget": 9999}],
    }));
    sandbox.write("p.json", plan(&[&["east"]]));
    sandbox
}

#[test]
fn geojson_has_longitude_first_and_is_cut_at_the_antimeridian() {
    let sandbox = over_the_antimeridian();
    sandbox.stdout(&export("geojson"));
    let features = &json_in(&sandbox, "out/plan.geojson")["features"];
    assert_eq!(
        column(features, "/properties/kind"),
        json!(["route", "start", "stop"])
    );
    let pieces = json!([
        [[179.75, -16.0], [180.0, -16.25]],
        [[-180.0, -16.25], [-179.75, -16.5]]
    ]);
    assert_eq!(
        features[0]["geometry"],
        json!({"type": "MultiLineString", "coordinates": pieces})
    );
}

#[test]
fn a_vehicle_that_may_end_anywhere_lands_at_its_last_stop_with_a_warning() {
    let sandbox = over_the_antimeridian();
    assert_mentions(
        &sandbox.stderr(&export("qgc --altitude 50"), 0),
        &["may end anywhere"],
    );
    assert_eq!(
        items(&sandbox, "out/1-v.plan", "/params")[3],
        json!([0.0, 0.0, 0.0, null, -16.5, -179.75, 0.0])
    );
}

#[test]
#[ignore = "needs Python with pymavlink, gpxpy and geojson"]
fn independent_readers_load_the_files() {
    let sandbox = sandbox(&mission());
    for format in ["wpl", "gpx", "geojson"] {
        sandbox.stdout(&export(&format!("{format} --altitude 40")));
    }
    let read = |name| sandbox.python("read_output.py", name);

    let rows = read("out/1-home.waypoints");
    let commands = [
        "NAV_WAYPOINT",
        "NAV_TAKEOFF",
        "DO_CHANGE_SPEED",
        "NAV_WAYPOINT",
        "NAV_WAYPOINT",
        "NAV_WAYPOINT",
        "NAV_RETURN_TO_LAUNCH",
    ];
    assert_eq!(
        column(&rows, "/command"),
        json!(commands.map(|name| format!("MAV_CMD_{name}")))
    );
    assert_eq!(
        (&rows[0]["frame"], &rows[0]["current"]),
        (&json!("MAV_FRAME_GLOBAL"), &json!(1))
    );
    assert_eq!(rows[2]["params"], json!([1.0, 8.0]));
    let mast = json!({"command": "MAV_CMD_NAV_WAYPOINT", "frame": "MAV_FRAME_GLOBAL_RELATIVE_ALT", "current": 0,
                      "params": [30.0, 0.0], "free_yaw": true, "at": [47.001, 8.0, 60.0]});
    assert_eq!(rows[4], mast);
    assert_eq!(
        read("out/2-away.waypoints")[4]["command"],
        "MAV_CMD_NAV_LAND"
    );

    let gpx = read("out/plan.gpx");
    assert_eq!(gpx["version"], "1.1");
    assert_eq!(gpx["waypoints"], column(&mission()["stops"], "/id"));
    assert_eq!(
        gpx["routes"]["away"],
        json!([[47.0, 8.0, null], [47.0, 8.002, 40.0], [47.0, 8.003, null]])
    );

    let features = &read("out/plan.geojson")["features"];
    assert_eq!(features[3]["properties"]["id"], mission()["stops"][1]["id"]);
    assert_eq!(
        features[3]["geometry"]["coordinates"],
        json!([8.0, 47.001, 60.0])
    );

    let sandbox = over_the_antimeridian();
    sandbox.stdout(&export("geojson"));
    let cut = sandbox.python("read_output.py", "out/plan.geojson");
    assert_eq!(cut["features"][0]["geometry"]["type"], "MultiLineString");
}
