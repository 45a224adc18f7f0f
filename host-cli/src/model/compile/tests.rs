use solver_core::{Metric, Score, Spot, StopId, VehicleId, timetable};

use super::*;
use crate::mission::{Draft, End, Position, Stop, Wind, Window};

fn draft(start: Position, budget: f64, positions: impl IntoIterator<Item = Position>) -> Draft {
    let stops = positions
        .into_iter()
        .zip(1..)
        .map(|(at, id)| Stop::new(format!("{id}"), at, 1.0));
    Draft::new(stops.collect(), vec![Vehicle::new("v", start, budget)])
}

fn flat(budget: f64, points: &[(f64, f64)]) -> Draft {
    let mut positions = points.iter().map(|&(x, y)| Position::planar(x, y));
    draft(positions.next().unwrap(), budget, positions)
}

fn compile(draft: &Draft) -> Compiled {
    Compiled::new(&Mission::new(draft.clone()).unwrap()).unwrap()
}

fn fits_in_ticks(draft: &Draft, route: &[u16]) -> bool {
    let stops = route.iter().copied().map(StopId);
    timetable(&compile(draft).problem(), VehicleId(0), stops, |_| ()).is_ok()
}

/// The real and the compiled length between each pair of stops, and the length of a tick.
fn legs(draft: &Draft) -> (Vec<(f64, f64)>, f64) {
    let (mission, compiled) = (Mission::new(draft.clone()).unwrap(), compile(draft));
    let tick = mission.speed() / compiled.ticks_per_unit();
    let stops: Vec<_> = mission
        .stops()
        .iter()
        .zip(compiled.problem().stops())
        .collect();
    let mut legs = Vec::new();
    for (index, (a, from)) in stops.iter().enumerate() {
        for (b, to) in &stops[..index] {
            let ticks = compiled.problem().leg(from.place(), to.place()).unwrap();
            legs.push((
                mission.distance(&a.position, &b.position).unwrap(),
                f64::from(ticks.0) * tick,
            ));
        }
    }
    (legs, tick)
}

/// Evenly scattered numbers between -1 and 1.
fn scatter(count: u32) -> impl Iterator<Item = [f64; 3]> {
    (1..=count).map(|n| [2f64, 3., 5.].map(|root| 2.0 * (f64::from(n) * root.sqrt()).fract() - 1.0))
}

#[test]
fn a_route_that_equals_its_budget_fits_at_any_magnitude_and_speed() {
    for (unit, east) in [(0.001, 0.0), (0.1, 0.7), (1.0, 5_000_000.125), (1e12, 0.0)] {
        for speed in [1.0, 3.0, 0.7] {
            let triangle = [(east, 0.0), (east + 3.0 * unit, 0.0), (east, 4.0 * unit)];
            let mut draft = flat(12.0 * unit / speed, &triangle);
            draft.speed = speed;
            assert!(fits_in_ticks(&draft, &[0, 1]), "{unit} at {speed}");
            draft.vehicles[0].budget *= 1.0 - 1e-9;
            assert!(!fits_in_ticks(&draft, &[0, 1]), "{unit} at {speed}");
        }
    }
}

#[test]
fn rounded_coordinates_never_shorten_a_leg() {
    for size in [1e-9, 1.0, 1e30] {
        let points = scatter(30).map(|[x, y, z]| Position::Planar {
            x: x * size,
            y: y * size,
            z: Some(z * size),
        });
        let (legs, tick) = legs(&draft(Position::planar(0.0, 0.0), 7.0 * size, points));
        assert!(
            legs.iter()
                .all(|&(real, ours)| real <= ours && ours <= real + 5.0 * tick)
        );
        assert!(tick < 1e-6 * size);
    }
}

#[test]
fn neither_a_far_stop_nor_an_endless_budget_costs_precision() {
    let far = flat(2.0, &[(0.0, 0.0), (1.0, 0.0), (1e15, 0.123_456_789_123)]);
    assert!(fits_in_ticks(&far, &[0]));
    assert!(!fits_in_ticks(&far, &[1]));
    assert!(compile(&flat(1e30, &[(0.0, 0.0), (1.0, 1.0)])).ticks_per_unit() >= 1e7);
}

#[test]
fn geographic_legs_are_within_a_thousandth_above_the_geodesic() {
    let centres = [
        (0.0, 0.0),
        (47.4, 8.5),
        (-16.8, 179.9),
        (78.2, 15.6),
        (89.9, -40.0),
        (-90.0, 0.0),
    ];
    let globe = geographiclib_rs::Geodesic::wgs84();
    for (lat, lon) in centres {
        for (radius, height) in [
            (300.0, 0.0),
            (300.0, 100.0),
            (1e5, 0.0),
            (1e5, 5e3),
            (29e4, 0.0),
            (3e6, 100.0),
        ] {
            let points = scatter(25).map(|[bearing, range, climb]| {
                use geographiclib_rs::DirectGeodesic;
                let (lat, lon) = globe.direct(lat, lon, 180.0 * bearing, radius * range);
                Position::Geographic {
                    lat,
                    lon,
                    alt: Some(height * climb.abs()),
                }
            });
            let mut draft = draft(Position::geographic(lat, lon), radius, points);
            draft.speed = 8.0;
            for (real, ours) in legs(&draft).0 {
                assert!(
                    real <= ours && ours <= 1.001 * real,
                    "{ours} for {real} near {lat}, {lon}"
                );
            }
            assert!(radius > 1e5 || compile(&draft).problem().metric() != Metric::Matrix);
        }
    }
}

#[test]
fn a_large_mission_across_continents_is_refused() {
    let points = scatter(2_500).map(|[lat, lon, _]| Position::geographic(40.0 * lat, 40.0 * lon));
    let mission = Mission::new(draft(Position::geographic(0.0, 0.0), 1e8, points)).unwrap();
    let error = Compiled::new(&mission).err().unwrap();
    assert!(error.cause().contains("km across"), "{error}");
}

#[test]
fn rounding_rules_give_the_same_legs_in_ticks() {
    use DistanceRule::*;
    for rule in [
        Nearest,
        Ceiling,
        RoundDown(1),
        RoundDown(2),
        TsplibAtt,
        TsplibGeo,
    ] {
        for steps in [1.0, 1000.0, 7e11] {
            let on_grid = |value: f64| (40.0 * value * steps).round() / steps;
            let points = scatter(30).map(|[x, y, _]| Position::planar(on_grid(x), on_grid(y)));
            let mut draft = draft(Position::planar(0.0, 0.0), 3e4, points);
            draft.distance_rule = rule;
            assert!(
                legs(&draft)
                    .0
                    .iter()
                    .all(|(real, ours)| (real - ours).abs() < 1e-9),
                "{rule:?}"
            );
            let native = matches!(
                (rule, steps),
                (Nearest | RoundDown(_), ..=1000.0) | (Ceiling, 1.0)
            );
            assert_eq!(
                compile(&draft).problem().metric() != Metric::Matrix,
                native,
                "{rule:?} {steps}"
            );
        }
    }
}

#[test]
fn a_half_that_doubles_round_down_is_rounded_down_in_ticks() {
    let mut draft = flat(2.0, &[(0.8, 0.0), (2.3, 0.0)]);
    draft.distance_rule = DistanceRule::Nearest;
    assert!(fits_in_ticks(&draft, &[0]));

    // Too large for a matrix, it still compiles, with that leg on the safe side.
    let far =
        (0..5_000).map(|n| Stop::new(format!("far {n}"), Position::planar(n.into(), 9.0), 1.0));
    draft.stops.extend(far);
    assert!(!fits_in_ticks(&draft, &[0]));
}

#[test]
fn an_appointment_between_two_ticks_can_be_kept() {
    let mut draft = flat(10.0, &[(0.0, 0.0), (1.0, 0.0)]);
    draft.stops[0].window = Some(Window::new(10.0 / 3.0, 10.0 / 3.0));
    assert!(fits_in_ticks(&draft, &[0]));
}

#[test]
fn rounding_alone_does_not_strand_a_vehicle() {
    let mut draft = flat(2f64.sqrt(), &[(0.0, 0.0)]);
    draft.vehicles[0].end = End::At(Position::planar(1.0, 1.0));
    assert!(fits_in_ticks(&draft, &[]));
    draft.vehicles[0].budget -= 1e-9;
    assert!(!fits_in_ticks(&draft, &[]));
}

#[test]
fn scores_keep_their_ratio_or_are_refused_by_name() {
    let mut draft = flat(9.0, &[(0.0, 0.0), (1.0, 0.0), (2.0, 0.0)]);
    (draft.stops[0].score, draft.stops[1].score) = (0.001, 1e6);
    let scores: Vec<Score> = compile(&draft)
        .problem()
        .stops()
        .iter()
        .map(|stop| stop.score())
        .collect();
    assert_eq!(scores, [Score(1), Score(1_000_000_000)]);

    draft.stops[0].score = 1e-9;
    let error = Compiled::new(&Mission::new(draft).unwrap()).err().unwrap();
    assert!(error.cause().starts_with("stop \"1\""), "{error}");
}

#[test]
fn no_leg_in_wind_is_planned_quicker_than_it_is_nor_much_slower() {
    for (lat, from) in [(0.0, 10.0), (47.0, 250.0), (-70.0, 135.0)] {
        let around = (0..12).map(|n| {
            let (sin, cos) = (f64::from(n) * 0.9).sin_cos();
            Position::Geographic {
                lat: lat + 0.05 * sin,
                lon: 179.9 + 0.1 * cos,
                alt: Some(f64::from(n * 20)),
            }
        });
        let mut draft = draft(Position::geographic(lat, 179.9), 1e4, around);
        draft.vehicles.push(Vehicle {
            id: "slow".into(),
            speed: Some(9.0),
            ..draft.vehicles[0].clone()
        });
        (draft.speed, draft.wind) = (14.0, Some(Wind::new(6.0, from)));
        let mission = Mission::new(draft).unwrap();
        let compiled = Compiled::new(&mission).unwrap();
        let problem = compiled.problem();
        let stops = || mission.stops().iter().zip(problem.stops());
        for (vehicle, id) in mission.vehicles().iter().zip(0..) {
            for ((a, from), (b, to)) in stops().flat_map(|a| stops().map(move |b| (a, b))) {
                let real = mission
                    .travel_time(vehicle, &a.position, &b.position)
                    .unwrap();
                let ticks = problem
                    .travel_time(VehicleId(id), from.place(), to.place())
                    .unwrap();
                let planned = f64::from(ticks.0) / compiled.ticks_per_unit();
                assert!(
                    (real..=1.02 * real).contains(&planned),
                    "{planned} for {real}"
                );
            }
        }
    }
}

#[test]
fn no_way_between_spots_is_planned_shorter_than_it_is() {
    let planar = |[x, y, z]: [f64; 3]| Position::Planar { x, y, z: Some(z) };
    let on_globe = |[x, y, z]: [f64; 3]| Position::Geographic {
        lat: 70.0 + y * 9e-6,
        lon: x * 26e-6,
        alt: Some(z),
    };
    let mut scattered = scatter(100_000);
    for place in [&planar as &dyn Fn([f64; 3]) -> Position, &on_globe] {
        for size in [3.0, 100.0, 2e3, 5e4] {
            let centres = scatter(6).map(|[x, y, z]| place([x * size, y * size, 90.0 * z.abs()]));
            let mut draft = draft(place([0.0; 3]), 9.0 * size + 200.0, centres);
            draft.stops.iter_mut().for_each(|stop| stop.radius = size);
            let (mission, compiled) = (Mission::new(draft.clone()).unwrap(), compile(&draft));
            for ([east, north, _], stop) in scattered.by_ref().take(120).zip((0..6).cycle()) {
                let mut by_stop = [Spot::CENTRE; 6];
                let share = |part: f64| (part / east.hypot(north) * f64::from(Spot::EDGE)) as i16;
                by_stop[stop] = Spot {
                    east: share(east),
                    north: share(north),
                };
                let routes = [vec![StopId(stop as u16)]];
                let plan = compiled.plan(&mission, &routes, &Spots::new(&routes, &by_stop));
                let real = crate::check(&mission, &plan).unwrap().routes()[0].visits[0].arrive;
                let (problem, mut ours) = (compiled.problem().with_spots(&by_stop), 0.0);
                let note = |visit: solver_core::Visit| {
                    ours = f64::from(visit.arrive.0) / compiled.ticks_per_unit()
                };
                timetable(&problem, VehicleId(0), routes[0].iter().copied(), note).unwrap();
                assert!(
                    real <= ours && ours <= real + 0.02 * size,
                    "{ours} for {real} at {size}"
                );
            }
        }
    }
}
