//! Zones, discs and paths in GeoJSON, GPX and KML.

use serde_json::{Value, json};

use super::detours::{at, block, sandbox, to_a_disc, walled, with_every_kind_of_area};
use super::{column, export, json_in};
use crate::support::{Sandbox, assert_mentions};

const HOSTILE: &str = "]]><a href=\"x\">$[name]</a>&";

fn features(sandbox: &Sandbox, flags: &str, kind: &str) -> Value {
    sandbox.stdout(&export(&format!("geojson {flags}")));
    let file = json_in(sandbox, "out/plan.geojson");
    let all = file["features"].as_array().unwrap().iter();
    all.filter(|it| it["properties"]["kind"] == kind)
        .cloned()
        .collect()
}

/// Twice the area of a ring, which is below 0 if it runs clockwise.
fn area(ring: &Value) -> f64 {
    let ring: Vec<[f64; 2]> = serde_json::from_value(ring.clone()).unwrap();
    assert_eq!(ring.first(), ring.last());
    ring.windows(2)
        .map(|it| (it[0][0] - it[1][0]) * (it[0][1] + it[1][1]))
        .sum()
}

#[test]
fn a_route_has_its_corners_at_even_heights() {
    let mut mission = walled();
    mission["vehicles"][0]["start"]["alt"] = json!(0);
    let sandbox = sandbox(&mission, &["mast"]);
    let line = features(&sandbox, "", "route")[0]["geometry"]["coordinates"].clone();
    let line: Vec<[f64; 3]> = serde_json::from_value(line).unwrap();
    let round = |[lon, lat, alt]: [f64; 3]| [lat * 1e3, lon * 1e3, alt].map(|it| it.round() as i32);
    let out = [[0, 0, 0], [1, -1, 22], [2, -1, 38], [3, 0, 60]];
    let expected = [&out[..], &[out[2], out[1], out[0]]].concat();
    assert_eq!(Vec::from_iter(line.into_iter().map(round)), expected);

    sandbox.stdout(&export("gpx"));
    let gpx = sandbox.read("out/plan.gpx");
    assert_eq!(
        ["<wpt", "<rtept", ">corner<"].map(|it| gpx.matches(it).count()),
        [2, 7, 4]
    );
}

#[test]
fn outlines_run_anticlockwise_and_holes_the_other_way() {
    let sandbox = sandbox(&with_every_kind_of_area(), &["mast"]);
    let zones = features(&sandbox, "", "zone");
    assert_eq!(
        column(&zones, "/properties/id"),
        json!(["moat", "ring", "tower"])
    );
    let rings = column(&zones, "/geometry/coordinates");
    assert!(area(&rings[0][0]) > 0.0 && area(&rings[0][1]) < 0.0 && area(&rings[2][0]) > 0.0);
    assert_eq!(zones[2]["properties"]["radius"], 50.0);
    assert_eq!(features(&sandbox, "", "fence").as_array().unwrap().len(), 2);
}

#[test]
fn a_zone_is_cut_at_the_antimeridian() {
    let mission = json!({
        "vehicles": [{"start": at(0, 179_990), "budget": 1}], "stops": [],
        "zones": [{"polygon": block([1, 2], [179_999, -179_997])}],
    });
    let zone = &features(&sandbox(&mission, &[]), "", "zone")[0]["geometry"];
    assert_eq!(zone["type"], "MultiPolygon");
    let parts = zone["coordinates"].as_array().unwrap().iter();
    let areas = Vec::from_iter(parts.map(|part| (area(&part[0]) * 1e6 / 2.0).round()));
    assert_eq!(areas, [1.0, 3.0]);
}

/// One stop is in a group, loses score, and is served from its disc.
fn rich() -> Sandbox {
    let mut mission = walled();
    mission["begins"] = json!("09:00");
    mission["vehicles"][0]["id"] = json!(HOSTILE);
    mission["zones"] = json!([{"id": HOSTILE, "centre": at(2, -4), "radius": 50}]);
    mission["stops"][0] = json!({
        "id": HOSTILE, "lat": 0.003, "lon": 0, "alt": 60, "group": HOSTILE,
        "score_over_time": [[0, 9], [10, 4]],
    });
    to_a_disc(mission)
}

#[test]
fn a_stop_stays_at_its_centre_and_says_what_it_paid_and_when() {
    let sandbox = rich();
    let [stop, served, disc] =
        ["stop", "served", "disc"].map(|it| features(&sandbox, "", it)[0].clone());
    assert_eq!(stop["geometry"]["coordinates"][1], 0.003);
    assert_eq!(served["geometry"]["coordinates"][1], 0.002);
    assert_eq!(disc["geometry"]["type"], "Polygon");
    let said = ["score", "paid", "radius", "arrive_clock"].map(|key| &stop["properties"][key]);
    assert_eq!(json!(said), json!([9.0, 4.0, 120.0, "09:00:29"]));
    assert_eq!(
        features(&sandbox, "", "route")[0]["properties"]["score"],
        4.0
    );
}

#[test]
fn each_map_is_read_back_as_its_stops() {
    let sandbox = rich();
    for format in ["geojson", "gpx", "kml"] {
        sandbox.stdout(&export(format));
        let flags = "--start 0,0 --budget 1h --speed 8 --to json";
        let read = sandbox.stdout(&format!("convert out/plan.{format} {flags}"));
        let stops = &serde_json::from_str::<Value>(&read).unwrap()["stops"];
        let found = ["/id", "/lat", "/alt", "/score"].map(|key| column(stops, key));
        let expected = json!([[HOSTILE, "pond"], [0.003, 0.004], [60, 30], [9, 1]]);
        assert_eq!(json!(found), expected, "{format}");
    }
}

#[test]
fn kml_is_off_the_ground_only_with_a_datum() {
    let sandbox = rich();
    sandbox.stdout(&export("kml"));
    assert!(!sandbox.read("out/plan.kml").contains("altitudeMode"));
    sandbox.stdout(&export("kml --datum home"));
    let line = "relativeToGround</altitudeMode><coordinates>0,0,0 0,0.002,60 0,0,0<";
    assert_mentions(&sandbox.read("out/plan.kml"), &[line]);
}

#[test]
#[ignore = "needs Python with pymavlink, gpxpy and geojson"]
fn independent_readers_find_names_as_text_and_none_in_a_balloon() {
    let sandbox = rich();
    sandbox.stdout(&export("kml"));
    let placemarks = sandbox.python("read_output.py", "out/plan.kml");
    let kinds = [
        "zone", "disc", "served", "route", "start", "end", "stop", "skipped",
    ];
    assert_eq!(column(&placemarks, "/data/kind"), json!(kinds));
    let names = json!([
        HOSTILE, HOSTILE, "", HOSTILE, "start", "end", HOSTILE, "pond"
    ]);
    assert_eq!(column(&placemarks, "/name"), names);
    assert_eq!(
        column(&placemarks, "/balloon"),
        json!(["$[description]"].repeat(8))
    );
    assert!(
        !column(&placemarks, "/description")
            .to_string()
            .contains("href")
    );

    let sandbox = self::sandbox(&with_every_kind_of_area(), &["mast"]);
    sandbox.stdout(&export("geojson"));
    let read = sandbox.python("read_output.py", "out/plan.geojson");
    assert_eq!(read["features"][0]["geometry"]["type"], "Polygon");
}
