//! Sorties, launch times, and each leg's speed.

use orienteer::export::Format;
use orienteer::formats;
use serde_json::{Value, json};

use super::{column, export, items, json_in};
use crate::support::{Sandbox, assert_mentions};

/// A thousandth of a degree north of the equator, in metres.
const STEP: f64 = 110.574;

/// `relay` has sorties, `late` has a shift, and `spare` is not needed.
fn mission() -> Value {
    let start = json!({"lat": 0, "lon": 8});
    let stop = |id, lat, lon| json!({"id": id, "lat": lat, "lon": lon, "alt": 30, "score": 1});
    let mut stops = [
        stop("north", 0.004, 8.0),
        stop("south", -0.004, 8.0),
        stop("east", 0.0, 8.004),
    ];
    stops[1]["windows"] = json!([[0, 10], [4000, 4100]]);
    stops[1]["load"] = json!(2);
    json!({
        "speed": 8,
        "stops": stops,
        "vehicles": [
            {"id": "relay", "start": start, "budget": 300, "speed": 10, "sorties": 3, "turnaround": 60},
            {"id": "late", "start": start, "budget": 300, "shift": [500, null]},
            {"id": "spare", "start": start, "budget": 300, "sorties": 2},
        ],
    })
}

fn sandbox(mission: &Value) -> Sandbox {
    let sandbox = Sandbox::new();
    let routes = json!([relay(&[&["north"], &["south"]]), {"stops": ["east"]}]);
    sandbox.write("m.json", mission);
    sandbox.write("p.json", json!({"routes": routes}));
    sandbox
}

fn relay(sorties: &[&[&str]]) -> Value {
    let flights = Vec::from_iter(sorties.iter().map(|stops| json!({"stops": stops})));
    json!({"stops": sorties.concat(), "sorties": flights})
}

fn windy() -> Sandbox {
    let mut mission = mission();
    mission["wind"] = json!({"speed": 6, "from": 0});
    sandbox(&mission)
}

fn speeds(sandbox: &Sandbox, name: &str) -> Vec<f64> {
    let items = items(sandbox, name, "");
    let changes = (items.as_array().unwrap().iter()).filter(|item| item["command"] == 178);
    Vec::from_iter(changes.map(|item| item["params"][1].as_f64().unwrap()))
}

#[test]
fn each_sortie_has_a_file_and_a_launch_time() {
    let sandbox = sandbox(&mission());
    let launch = 4000.0 - (4.0 * STEP).hypot(30.0) / 10.0;
    assert_mentions(
        &sandbox.stdout(&export("qgc")),
        &[
            "1-relay-sortie-1.plan\tlaunch at 0 s (0:00:00)\n",
            "1-relay-sortie-2.plan\tlaunch at 3956 s (1:05:56)\n",
            "2-late.plan\tlaunch at 500 s (0:08:20)\n",
        ],
    );
    for (name, lat) in [("1", 0.004), ("2", -0.004)] {
        let name = format!("out/1-relay-sortie-{name}.plan");
        assert_eq!(items(&sandbox, &name, "/command"), json!([22, 178, 16, 20]));
        assert_eq!(items(&sandbox, &name, "/params/4")[2], lat);
        assert_eq!(items(&sandbox, &name, "/params/0")[2], 0.0);
        assert_eq!(speeds(&sandbox, &name), [10.0]);
    }
    assert_eq!(speeds(&sandbox, "out/2-late.plan"), [8.0]);

    let mission = formats::read(sandbox.path("m.json"), &Default::default()).unwrap();
    let plan = formats::read_plan(sandbox.path("p.json")).unwrap();
    let exported =
        orienteer::export::export(&mission.mission, &plan, Format::Qgc, &Default::default())
            .unwrap();
    assert_eq!(exported.files.len(), 3);
    let told = exported.files[1].launch.unwrap();
    assert!((told - launch).abs() < 1e-3, "{told}");
    let file = json_in(&sandbox, "out/1-relay-sortie-2.plan");
    assert_eq!(file["orienteer"]["launch"], told);
    assert_eq!(
        exported.warnings,
        ["vehicle \"spare\" flies no sortie, so it gets no file"]
    );
}

#[test]
fn only_the_last_sortie_lands_at_the_vehicles_end() {
    let mut mission = mission();
    mission["vehicles"][0]["end"] = json!({"lat": 0.002, "lon": 8});
    let sandbox = sandbox(&mission);
    let route = relay(&[&["north"], &["south"], &[]]);
    sandbox.write("p.json", json!({"routes": [route]}));
    sandbox.stdout(&export("qgc --altitude 30"));
    let commands = |n| {
        items(
            &sandbox,
            &format!("out/1-relay-sortie-{n}.plan"),
            "/command",
        )
    };
    assert_eq!(commands(2), json!([22, 178, 16, 20]));
    assert_eq!(commands(3), json!([22, 178, 21]));
}

#[test]
fn in_wind_each_leg_has_its_ground_speed_even_the_way_home() {
    let sandbox = windy();
    sandbox.stdout(&export("qgc"));
    let first = "out/1-relay-sortie-1.plan";
    assert_eq!(
        items(&sandbox, first, "/command"),
        json!([22, 178, 16, 178, 16, 20])
    );
    assert_eq!(
        items(&sandbox, first, "/params")[4],
        json!([0.0, 0.0, 0.0, null, 0.0, 8.0, 30.0])
    );
    assert_eq!(speeds(&sandbox, first), [4.0, 16.0]);
    assert_eq!(speeds(&sandbox, "out/1-relay-sortie-2.plan"), [16.0, 4.0]);
    // Across the wind both ways: the root of 8² − 6² is 5.2915.
    assert_eq!(speeds(&sandbox, "out/2-late.plan"), [5.3]);
}

#[test]
fn a_sortie_that_would_be_late_is_named_with_the_window_that_it_misses() {
    let mut mission = mission();
    mission["stops"][1]["windows"] = json!([[0, 10], [4000, 4001], [9000, 9900]]);
    let warnings = sandbox(&mission).stderr(&export("qgc --altitude 5"), 0);
    let late = "\"relay\", sortie 2, misses the window of stop \"south\" by 1.398 s";
    assert_mentions(&warnings, &[late]);
}

#[test]
fn a_sortie_under_way_has_no_take_off_and_the_next_has() {
    let sandbox = windy();
    sandbox.stdout(&export("qgc"));
    for lat in [0.002, 0.0] {
        let vehicle = json!({"id": "relay", "at": {"lat": lat, "lon": 8, "alt": 30},
                             "elapsed": 50, "budget_left": 250, "sorties_left": 1});
        let state = json!({"wind": {"speed": 2, "from": 180}, "vehicles": [vehicle]});
        sandbox.write("s.json", state);
        let listed = sandbox.stdout(&export("qgc --state s.json"));
        assert_mentions(&listed, &["sortie-1.plan\n", "sortie-2.plan\tlaunch at"]);
        let [flying, next] = [1, 2].map(|n| format!("out/1-relay-sortie-{n}.plan"));
        assert_eq!(
            items(&sandbox, &flying, "/command"),
            json!([178, 16, 178, 16, 20])
        );
        assert_eq!(speeds(&sandbox, &flying), [12.0, 8.0]);
        assert_eq!(
            items(&sandbox, &next, "/params")[0],
            json!([0.0, 0.0, 0.0, null, 0.0, 8.0, 30.0])
        );
    }
}

#[test]
fn the_file_of_a_sortie_that_is_no_longer_flown_is_called_out_of_date() {
    let sandbox = sandbox(&mission());
    assert!(!sandbox.stderr(&export("wpl"), 0).contains("out of date"));
    sandbox.write("p.json", json!({"routes": [relay(&[&["north"]])]}));
    let warnings = sandbox.stderr(&export("wpl"), 0);
    assert_mentions(&warnings, &["1-relay-sortie-2.waypoints is out of date"]);
    assert_eq!(warnings.matches("out of date").count(), 1);
}

#[test]
fn maps_tell_sorties_apart() {
    let sandbox = sandbox(&mission());
    sandbox.stdout(&export("geojson"));
    let features = column(
        &json_in(&sandbox, "out/plan.geojson")["features"],
        "/properties",
    );
    let of_relay = (features.as_array().unwrap().iter()).filter(|it| it["vehicle"] == "relay");
    let found = Vec::from_iter(of_relay.map(|it| json!([it["kind"], it["sortie"], it["load"]])));
    let expected = json!([
        ["route", 1, null],
        ["start", null, null],
        ["stop", 1, null],
        ["route", 2, 2.0],
        ["stop", 2, null],
        ["end", null, null],
    ]);
    assert_eq!(json!(found), expected);
    assert_eq!(features[6]["launch"], 500.0);

    sandbox.stdout(&export("gpx"));
    assert_mentions(
        &sandbox.read("out/plan.gpx"),
        &["<name>relay, sortie 2</name>", "launch at 3955.669 s"],
    );
}

#[test]
#[ignore = "needs Python with mavsdk, pymavlink, gpxpy and geojson"]
fn independent_readers_load_sorties_in_wind() {
    let sandbox = windy();
    for format in ["qgc", "wpl", "gpx", "geojson"] {
        sandbox.stdout(&export(format));
    }
    let read = |name| sandbox.python("read_output.py", name);
    let by_mavsdk = sandbox.python("read_plan.py", "out/1-relay-sortie-2.plan");
    let mut by_pymavlink = read("out/1-relay-sortie-2.waypoints");
    by_pymavlink.as_array_mut().unwrap().remove(0);
    for rows in [by_mavsdk, by_pymavlink] {
        assert_eq!(rows[0]["command"], "MAV_CMD_NAV_TAKEOFF");
        for (row, speed) in [(1, 16.0), (3, 4.0)] {
            assert_eq!(rows[row]["command"], "MAV_CMD_DO_CHANGE_SPEED");
            assert_eq!(rows[row]["params"], json!([1.0, speed]));
        }
        assert_eq!(rows[4]["at"], json!([0.0, 8.0, 30.0]));
        assert_eq!(rows[5]["command"], "MAV_CMD_NAV_RETURN_TO_LAUNCH");
    }
    let second = json!([[0.0, 8.0, null], [-0.004, 8.0, 30.0], [0.0, 8.0, null]]);
    assert_eq!(read("out/plan.gpx")["routes"]["relay, sortie 2"], second);
    assert_eq!(
        read("out/plan.geojson")["features"][3]["properties"]["sortie"],
        2
    );
}
