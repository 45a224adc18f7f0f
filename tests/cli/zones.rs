//! Zones, fences and clearance.

use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::mission;
use crate::support::{Sandbox, assert_mentions};

fn points(points: &[(f64, f64)]) -> Value {
    points
        .iter()
        .map(|&(x, y)| json!({"x": x, "y": y}))
        .collect()
}

fn corners((left, low): (f64, f64), (right, high): (f64, f64)) -> Value {
    points(&[(left, low), (right, low), (right, high), (left, high)])
}

/// A wall between the origin and the stop "a". The way round its south end is 5 + 2 + 5 long.
fn walled(budget: f64) -> Value {
    let mut mission = mission(&[("a", 8.0, 0.0, 1.0)], &[budget]);
    mission["zones"] = json!([{"id": "wall", "polygon": corners((3.0, -4.0), (5.0, 6.0))}]);
    mission
}

/// The plan, which `check` must time alike with its path and without.
fn solved(mission: &Value) -> Value {
    let sandbox = Sandbox::new();
    let plan = sandbox.write("m", mission).json("solve m");
    let mut bare = plan.clone();
    for route in bare["routes"].as_array_mut().unwrap() {
        route.as_object_mut().unwrap().remove("path").unwrap();
    }
    for given in [&plan, &bare] {
        assert_eq!(
            sandbox.write("p", given).json("check m p")["routes"],
            plan["routes"]
        );
    }
    plan
}

#[track_caller]
fn assert_near(found: &Value, least: f64) {
    let share = found.as_f64().unwrap() / least;
    assert!((1.0 - 1e-9..1.002).contains(&share), "{found} for {least}");
}

fn reasons(plan: &Value) -> Vec<&str> {
    let skipped = plan["skipped"].as_array().unwrap().iter();
    skipped
        .map(|stop| stop["reason"].as_str().unwrap())
        .collect()
}

#[test]
fn a_leg_goes_round_a_zone_with_an_exact_budget_or_a_slack_one() {
    let round = [(0.0, 0.0), (3.0, -4.0), (5.0, -4.0), (8.0, 0.0)];
    for budget in [24.0, 1e9] {
        let route = &solved(&walled(budget))["routes"][0];
        assert_eq!(route["length"], 24);
        let path = route["path"].as_array().unwrap().iter();
        let path =
            Vec::from_iter(path.map(|at| (at["x"].as_f64().unwrap(), at["y"].as_f64().unwrap())));
        assert_eq!(path[..4], round);
    }
    let plan = solved(&walled(23.999));
    assert_eq!(
        (reasons(&plan), &plan["optimal"]),
        (vec!["out_of_reach"], &json!(true))
    );
}

#[test]
fn the_polygon_of_a_geojson_file_is_flown_round() {
    let sandbox = Sandbox::new();
    sandbox.write("z", include_str!("../cases/no-fly-polygon.geojson"));
    let plan = sandbox.json("solve z --start 47.4,8.55 --budget 10min --speed 8 --zones z");
    assert_near(&plan["routes"][0]["length"], 2323.0);
    assert_eq!(plan["routes"][0]["path"][1]["lat"], 47.404);
}

#[test]
fn a_circle_is_kept_clear_of_and_no_proof_rests_on_its_corners() {
    let shortest = 20.0 * (2.0 * 3f64.sqrt() + PI / 3.0);
    let round = |budget| {
        let mut mission = mission(&[("a", 40.0, 0.0, 1.0)], &[budget]);
        mission["zones"] = json!([{"centre": {"x": 20, "y": 0}, "radius": 7}]);
        mission["clearance"] = json!(3);
        solved(&mission)
    };
    assert_near(&round(1.002 * shortest)["routes"][0]["length"], shortest);
    assert_eq!(reasons(&round(1.000_001 * shortest)), ["too_tight"]);
    assert_eq!(reasons(&round(0.999_99 * shortest)), ["out_of_reach"]);
}

#[test]
fn a_circle_across_the_antimeridian_has_its_radius_in_metres() {
    let at = |lon: f64| json!({"lat": 0, "lon": lon});
    let radius = 0.01f64.to_radians() * 6_378_137.0 / 2.0;
    let mission = json!({
        "vehicles": [{"start": at(179.99), "budget": 1e4}],
        "stops": [{"id": "a", "lat": 0, "lon": -179.99, "score": 1}, {"id": "far", "lat": 0, "lon": 0, "score": 1}],
        "zones": [{"centre": at(180.0), "radius": radius}],
    });
    let plan = solved(&mission);
    assert_near(
        &plan["routes"][0]["length"],
        2.0 * radius * (2.0 * 3f64.sqrt() + PI / 3.0),
    );
    assert_eq!(reasons(&plan), ["out_of_reach"]);
}

#[test]
fn height_changes_evenly_along_the_whole_way() {
    let mut mission = walled(26.0);
    mission["stops"][0]["z"] = json!(5);
    let route = &solved(&mission)["routes"][0];
    assert_eq!(route["length"], 26);
    assert_near(&route["path"][1]["z"], 25.0 / 12.0);
}

#[test]
fn each_stop_that_cannot_be_had_gets_its_own_reason() {
    let stops = [
        ("in", 4.0, 3.0, 1.0),
        ("out", 0.0, 30.0, 1.0),
        ("hole", -7.0, 0.0, 1.0),
        ("edge", 3.0, 0.0, 1.0),
    ];
    let mut mission = mission(&stops, &[100.0]);
    let ring = json!({"polygon": corners((-9.0, -2.0), (-5.0, 2.0)), "holes": [corners((-8.0, -1.0), (-6.0, 1.0))]});
    mission["zones"] = json!([walled(0.0)["zones"][0], ring]);
    mission["fence"] = corners((-20.0, -20.0), (20.0, 20.0));
    let plan = solved(&mission);
    assert_eq!(
        (reasons(&plan), &plan["optimal"]),
        (vec!["in_zone", "outside_fence", "cut_off"], &json!(true))
    );
    mission["stops"][0]["required"] = json!(true);
    let error = Sandbox::new().write("m", mission).stderr("solve m", 3);
    assert_mentions(
        &error,
        &["(proved)", "\"in\" cannot be served: inside a no-fly zone"],
    );
}

#[test]
fn check_tests_a_path_and_times_the_legs_along_it() {
    let sandbox = Sandbox::new();
    sandbox.write("m", walled(29.0));
    let given = |path: &[(f64, f64)]| {
        sandbox.write(
            "p",
            json!({"routes": [{"stops": ["a"], "path": points(path)}]}),
        )
    };
    let (home, stop) = ((0.0, 0.0), (8.0, 0.0));
    let out = [home, (3.0, -4.0), (5.0, -4.0), stop];
    let back = |path: &[(f64, f64)]| [&out[..], path].concat();
    let square = back(&[(8.0, -4.0), (0.0, -4.0), home]);
    assert_eq!(given(&square).json("check m p")["routes"][0]["length"], 28);
    let cases = [
        (
            back(&[home]),
            "enters zone \"wall\", between (8, 0) and (0, 0)",
        ),
        (
            back(&[(8.0, 6.0), (0.0, 6.0), home]),
            "needs 32, over its budget",
        ),
        (back(&[]), "does not finish at its end"),
        (square[1..].to_vec(), "does not begin at its start"),
        (vec![home, (1.0, 1.0), home], "does not pass stop \"a\""),
    ];
    for (path, fault) in cases {
        assert_mentions(&given(&path).stderr("check m p", 1), &[fault]);
    }
    let error = given(&square).stderr("check m p --clearance 0.1", 1);
    assert_mentions(&error, &["comes within its clearance of 0.1"]);
}

#[test]
fn in_wind_each_vehicle_takes_its_own_quickest_way_and_its_whole_budget() {
    let mut mission = mission(
        &[("a", 100.0, 0.0, 1.0), ("b", 100.0, 0.0, 1.0)],
        &[1e4, 1e4],
    );
    // Round its north end is shorter, but further across the wind.
    mission["zones"] = json!([{"polygon": points(&[(50.0, 30.0), (5.0, -20.0), (95.0, -20.0)])}]);
    mission["wind"] = json!({"speed": 10, "from": 0});
    for (index, (speed, skill)) in [(10.2, "slow"), (50.0, "fast")].into_iter().enumerate() {
        mission["vehicles"][index]["speed"] = json!(speed);
        mission["vehicles"][index]["skills"] = json!([skill]);
        mission["stops"][index]["needs"] = json!([skill]);
    }
    let routes = solved(&mission)["routes"].clone();
    assert_eq!(
        (&routes[0]["path"][1]["y"], &routes[1]["path"][1]["y"]),
        (&json!(-20), &json!(30))
    );
    for index in [0, 1] {
        mission["vehicles"][index]["budget"] =
            json!(routes[index]["finish"].as_f64().unwrap() * 1.000_01);
    }
    assert_eq!(solved(&mission)["score"], 2);
}

#[test]
fn each_sortie_goes_round() {
    let mut mission = walled(25.0);
    mission["stops"] = json!([{"id": "a", "x": 8, "y": 0, "score": 1, "service": 1}, {"id": "b", "x": 8, "y": 0, "score": 1, "service": 1}]);
    mission["vehicles"][0]["sorties"] = json!(3);
    let route = &solved(&mission)["routes"][0];
    assert_eq!((&route["score"], &route["length"]), (&json!(2), &json!(48)));
}

#[test]
fn a_disc_is_served_from_the_best_of_its_free_part() {
    let mut mission = walled(100.0);
    mission["stops"][0]["radius"] = json!(2);
    assert_near(&solved(&mission)["routes"][0]["length"], 20.0);
    mission["stops"][0]["x"] = json!(4.5);
    mission["vehicles"][0]["budget"] = json!(5.01);
    assert_near(&solved(&mission)["routes"][0]["length"], 5.0);
    mission["stops"][0]["radius"] = json!(0.4);
    assert_eq!(reasons(&solved(&mission)), ["in_zone"]);
    mission["stops"][0]["radius"] = json!(1);
    assert_eq!(reasons(&solved(&mission)), ["out_of_reach"]);
}

#[test]
fn a_postcard_file_holds_a_mission_whose_discs_are_sampled() {
    let (sandbox, mut mission) = (Sandbox::new(), walled(100.0));
    mission["stops"][0]["radius"] = json!(2);
    sandbox
        .write("m", mission)
        .stdout("convert m --to postcard --output card");
    assert_eq!(sandbox.json("solve card"), sandbox.json("solve m"));
}

#[test]
fn a_replan_from_inside_a_new_zone_leads_out_first() {
    let sandbox = Sandbox::new();
    let mut mission = mission(&[("a", 8.0, 0.0, 1.0), ("here", 4.5, 0.0, 1.0)], &[40.0]);
    sandbox.write("p", sandbox.write("m", &mission).json("solve m"));
    let mut state = json!({
        "vehicles": [{"id": "v1", "at": {"x": 4.5, "y": 0}, "elapsed": 4.5}],
        "zones": walled(0.0)["zones"],
    });
    let plan = sandbox.write("s", &state).json("replan m p --state s");
    let route = &plan["routes"][0];
    assert_eq!(
        (&route["path"][1], &route["finish"]),
        (&json!({"x": 5, "y": 0}), &json!(20))
    );
    assert_eq!(reasons(&plan), ["in_zone"]);
    sandbox
        .write("q", &plan)
        .run("check m q --state s")
        .success();
    let through = json!({"routes": [{"stops": [], "path": points(&[(4.5, 0.0), (0.0, 0.0)])}]});
    let error = sandbox.write("q", through).stderr("check m q --state s", 1);
    assert_mentions(&error, &["does not begin with the way out to (5, 0)"]);

    mission["vehicles"][0]["end"] = json!("anywhere");
    state["cancelled"] = json!(["a"]);
    let plan = sandbox
        .write("m", mission)
        .write("s", &state)
        .json("replan m p --state s");
    assert_eq!(
        plan["routes"][0]["path"],
        json!([{"x": 4.5, "y": 0}, {"x": 5, "y": 0}])
    );
    state["vehicles"][0]["budget_left"] = json!(0.4);
    let error = sandbox
        .write("late", &state)
        .stderr("replan m p --state late", 3);
    assert_mentions(&error, &["(proved)", "needs 5, over its budget of 4.9"]);
    sandbox
        .write("q", &plan)
        .run("check m q --state s")
        .success();
}

#[test]
fn bad_zones_are_refused_by_name() {
    let zone = |polygon: Value| json!([{"id": "z", "polygon": polygon}]);
    let bow = points(&[(1.0, 1.0), (2.0, 2.0), (2.0, 1.0), (1.0, 2.0)]);
    let cases = [
        (
            "zones",
            zone(corners((-1.0, -1.0), (1.0, 1.0))),
            "vehicle \"v1\": its start is inside zone \"z\"",
        ),
        (
            "fence",
            corners((1.0, 1.0), (9.0, 9.0)),
            "its start is outside the fence",
        ),
        (
            "zones",
            zone(bow.clone()),
            "zone \"z\": its outline crosses or touches itself",
        ),
        ("fence", bow, "the fence: its outline crosses"),
        (
            "zones",
            zone(json!([{"lat": 1, "lon": 1}])),
            "corner 1: it is given as lat/lon",
        ),
        (
            "zones",
            json!([{"centre": {"x": 9, "y": 9}, "radius": 0}]),
            "radius must be above 0",
        ),
        (
            "fence",
            corners((-1e30, -1e30), (1e30, 1e30)),
            "zone \"wall\": it is too small beside",
        ),
        ("clearance", json!(-1), "clearance must not be negative"),
        ("clearance", json!(4), "or within its clearance of 4"),
    ];
    for (key, value, cause) in cases {
        let mut mission = walled(30.0);
        mission[key] = value;
        assert_mentions(
            &Sandbox::new().write("m", mission).stderr("solve m", 2),
            &[cause],
        );
    }
}

/// Stars that overlap, a circle and a fence with a notch, in a square of 100.
fn thicket(seed: u64, clearance: f64) -> Value {
    let mut state = seed;
    let mut below = |most: f64| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 40) as f64 / f64::from(1 << 24) * most
    };
    let mut mission = mission(&[], &[1e5]);
    mission["stops"] = (0..25)
        .map(|id| json!({"id": id.to_string(), "x": below(100.0), "y": below(100.0), "score": 1}))
        .collect();
    let star = |_| {
        let (x, y) = (25.0 + below(65.0), 10.0 + below(80.0));
        let corner = |at: u8| {
            let (radius, angle) = (2.0 + below(18.0), (f64::from(at) + below(0.9)) * PI / 4.5);
            (x + radius * angle.cos(), y + radius * angle.sin())
        };
        json!({"polygon": points(&Vec::from_iter((0..9).map(corner)))})
    };
    let circle = json!({"centre": {"x": 20, "y": 50}, "radius": 12});
    mission["zones"] = (0..7).map(star).chain([circle]).collect();
    mission["fence"] = points(&[
        (-9.0, -9.0),
        (120.0, -9.0),
        (120.0, 120.0),
        (40.0, 80.0),
        (-9.0, 120.0),
    ]);
    mission["clearance"] = json!(clearance);
    mission
}

#[test]
#[ignore = "needs Python with shapely"]
fn an_independent_library_finds_each_leg_free_and_nearly_the_shortest() {
    let sandbox = Sandbox::new();
    for seed in 0..8 {
        sandbox.write("m", thicket(seed, [0.0, 0.0, 0.0, 1.5][seed as usize % 4]));
        sandbox.write("p", sandbox.stdout("solve m --steps 500 --json"));
        let (plan, found) = (
            sandbox.json("check m p"),
            sandbox.python("measure_ways.py", "m p"),
        );
        assert!(found["bent_legs"].as_u64() > Some(2), "{seed}: {found}");
        assert_eq!(found["lines_inside"], 0, "{seed}");
        assert_eq!(found["reachable"], plan["score"], "{seed}");
        assert!(
            found["greatest_excess"].as_f64().unwrap() < 0.002,
            "{seed}: {found}"
        );
    }
}
