//! A device that has only a bare postcard file, a fix and a clock, against the host's own numbers.

use orienteer::formats::{self, ReadOptions};
use orienteer::{Mission, check};
use serde_json::{Value, json};
use solver_core::wire::{Store, UnitError, Units};
use solver_core::{Change, PlaceId, Score, StopId, Ticks, VehicleId, timetable};

const DRONE: VehicleId = VehicleId(0);
const PLANE: [&str; 3] = ["x", "y", "z"];
const GLOBE: [&str; 3] = ["lat", "lon", "alt"];

fn object(keys: [&str; 3], position: [f64; 3]) -> Value {
    Value::from_iter(keys.into_iter().zip(position))
}

/// A drone at the first position, with all day to fly, and a stop at each of the others.
fn mission(keys: [&str; 3], positions: [[f64; 3]; 3], more: Value) -> Mission {
    let stop = |id: usize| {
        let mut stop = object(keys, positions[id + 1]);
        (stop["id"], stop["score"]) = (id.to_string().into(), 2.5.into());
        stop
    };
    let start = object(keys, positions[0]);
    let mut file = json!({
        "version": 1,
        "speed": 12,
        "stops": [stop(0), stop(1)],
        "vehicles": [{"id": "drone", "start": start, "budget": 90_000}],
    });
    file.as_object_mut()
        .unwrap()
        .extend(more.as_object().cloned().unwrap());
    formats::parse(file.to_string().as_bytes(), &ReadOptions::default())
        .unwrap()
        .mission
}

fn units_of(mission: &Mission) -> Units {
    Units::of_file(&formats::to_bare_postcard(mission).unwrap())
        .unwrap()
        .unwrap()
}

fn arrival_on_host(mission: &Mission, at: &Value, now: f64, stop: u16) -> f64 {
    let state =
        json!({"vehicles": [{"id": "drone", "at": at, "elapsed": now, "budget_left": 80_000}]});
    let state = formats::parse_state(state.to_string().as_bytes(), mission).unwrap();
    let plan = json!({"routes": [{"vehicle": "drone", "stops": [stop.to_string()]}]});
    let plan = formats::parse_plan(plan.to_string().as_bytes()).unwrap();
    let checked = check(&mission.after(&state).unwrap(), &plan).unwrap();
    checked.routes()[0].visits[0].arrive
}

/// Returns how many of the legs from the fixes would have been too short without the margin.
fn assert_legs_are_safe(mission: &Mission, keys: [&str; 3], fixes: &[[f64; 3]]) -> usize {
    let (mut words, units, now) = (vec![0; 1_000], units_of(mission), 60.0);
    let mut store = Store::new(&mut words);
    store
        .load_file(&formats::to_bare_postcard(mission).unwrap())
        .unwrap();
    let mut saved = 0;
    for &fix in fixes {
        store
            .apply(&[units.move_to_fix(DRONE, fix, now, 80_000.0).unwrap()])
            .unwrap();
        let problem = store.contents().unwrap().problem;
        let margin = units.time(problem.vehicles()[0].departure()) - now;
        for stop in 0..2 {
            let mut arrival = 0.0;
            timetable(&problem, DRONE, [StopId(stop)], |visit| {
                arrival = units.time(visit.arrive)
            })
            .unwrap();
            let real = arrival_on_host(mission, &object(keys, fix), now, stop);
            assert!(
                real <= arrival && arrival < 1.1 * real,
                "{fix:?}: {arrival} for {real}"
            );
            saved += usize::from(arrival - margin < real);
        }
    }
    saved
}

#[test]
fn no_leg_from_a_fix_on_the_globe_is_too_short() {
    let wind = |from| json!({"wind": {"speed": 8, "from": from}});
    for size in [0.001, 0.3] {
        let places = [
            [60.0, 8.0, 400.0],
            [60.0 + size, 8.0, 400.0],
            [60.0, 8.0 + size, 400.0],
        ];
        let beside = size / 3.0 + 0.012;
        let fixes = [
            [60.0 + size / 2.0, 8.0, 900.0],
            [60.0, 8.0, 397.5],
            [60.0, 8.0 + size, -95.0],
            [60.0 - beside / 4.0, 8.0, -95.0],
            [60.0 + size / 2.0, 8.0 - beside, 400.0],
            [60.0 + size / 2.0, 8.0 + size + beside, 400.0],
        ];
        let saved = [json!({}), wind(0), wind(100), wind(250)]
            .map(|more| assert_legs_are_safe(&mission(GLOBE, places, more), GLOBE, &fixes));
        assert!(
            size < 0.1 || saved[0] > 0,
            "the fixes do not need the margin"
        );
    }
}

#[test]
fn no_leg_from_a_fix_on_a_plane_is_too_short() {
    let places = [
        [5_000.0, -70.0, 0.0],
        [5_300.0, 330.0, 0.0],
        [4_000.0, 0.0, 20.0],
    ];
    let fixes = Vec::from_iter(
        (1..40)
            .map(f64::from)
            .map(|n| [5_000.0 + 900.0 * n.sin(), 700.0 * n.cos(), n / 7.0]),
    );
    let saved = [json!({}), json!({"wind": {"speed": 11, "from": 30}})]
        .map(|more| assert_legs_are_safe(&mission(PLANE, places, more), PLANE, &fixes));
    assert!(saved[0] > 0, "the fixes do not need the margin");
}

#[test]
fn times_scores_and_positions_come_back() {
    let places = [[47.4, 8.5, 410.0], [47.41, 8.5, 450.0], [47.4, 8.52, 400.0]];
    let late = json!({
        "begins": "2027-03-01T09:00:00+01:00",
        "vehicles": [{"id": "drone", "start": object(GLOBE, places[0]), "budget": 600, "shift": [1_800, 3_600]}],
    });
    let mission = mission(GLOBE, places, late);
    let (mut words, units) = (vec![0; 1_000], units_of(&mission));
    let mut store = Store::new(&mut words);
    store
        .load_file(&formats::to_postcard(&mission).unwrap())
        .unwrap();
    let problem = store.contents().unwrap().problem;

    assert_eq!(units.begins_at_time_of_day(), Some(9.0 * 3_600.0));
    assert_eq!(units.begins_at_unix_time(), Some(1_803_888_000.0));
    assert_eq!(units.time(Ticks(0)), 1_800.0);
    assert_eq!(units.score(problem.stops()[1].score()), 2.5);
    assert_eq!(units.score(Score(0)), 0.0);
    let point = problem.points()[problem.stops()[0].place().index()];
    let [lat, lon, alt] = units.position(point).unwrap();
    assert!((lat - 47.41).abs() < 1e-7 && (lon - 8.5).abs() < 1e-7 && (alt - 450.0).abs() < 0.01);
    assert_eq!(units.frame().unwrap().point(47.41, 8.5, 450.0), Ok(point));

    // Ahead of tick 0 the battery is already running, and "unlimited" ends at the last tick.
    let span = |time, left| match units.move_to_place(DRONE, PlaceId(0), time, left)? {
        Change::Move {
            elapsed,
            budget_left,
            ..
        } => Ok([
            units.time(elapsed),
            units.time(Ticks(elapsed.0 + budget_left.0)),
        ]),
        other => panic!("{other:?}"),
    };
    assert_eq!(span(1_700.0, 300.0), Ok([1_800.0, 2_000.0]));
    assert_eq!(
        span(1_900.0, f64::INFINITY),
        Ok([1_900.0, units.time(Ticks(200_000_000))])
    );
    for (time, left) in [
        (1e9, 1.0),
        (f64::NAN, 1.0),
        (1_900.0, -1.0),
        (1_900.0, f64::NAN),
    ] {
        assert_eq!(span(time, left), Err(UnitError::Time));
    }
    for fix in [
        [0.0, 0.0, 0.0],
        [47.4, 8.5, -101.0],
        [47.4, f64::NAN, 400.0],
        [47.45, 8.5, 400.0],
    ] {
        assert_eq!(
            units.move_to_fix(DRONE, fix, 1_900.0, 1.0),
            Err(UnitError::Position)
        );
    }
}

#[test]
fn a_matrix_has_only_a_clock_and_an_old_file_no_units() {
    let places = [[0.0; 3], [900.0, 0.0, 0.0], [0.0, 900.0, 0.0]];
    let zone = json!({"zones": [{"id": "z", "centre": {"x": 400, "y": 0}, "radius": 50}]});
    let file = formats::to_postcard(&mission(PLANE, places, zone)).unwrap();
    let units = Units::of_file(&file).unwrap().unwrap();
    assert_eq!(
        units.move_to_fix(DRONE, [1.0; 3], 5.0, 9.0),
        Err(UnitError::NoFrame)
    );
    assert_eq!(units.ticks(5.0).map(|tick| units.time(tick)), Ok(5.0));
    assert_eq!(units.begins_at_time_of_day(), None);

    let old = include_bytes!("../fixtures/v1/mission.postcard");
    assert_eq!(Units::of_file(old), Ok(None));
}
