//! Speeds, wind and sorties, on problems whose answers can be worked out by hand.

use solver_core::{
    Change, Feature, Load, Location, Metric, PlaceId, Point, ProblemError, Score, Settings, Shape,
    Shift, Solver, Speed, Stop, StopId, Table, Ticks, Vehicle, VehicleId, Violation, Wind, check,
    schedule, timetable,
};

use crate::cases::{Buffer, empty};
use crate::{memory, routes, solve};

const DRONE: VehicleId = VehicleId(0);
const LAND: u16 = StopId::TURNAROUND.0;

/// A drone at the origin with three sorties of 100 and 10 between them, and stops of score 1 at 50
/// to the east, north and west, so that each takes a sortie.
fn three_sorties(adjust: impl Fn(usize, Stop) -> Stop) -> Buffer {
    let shape = Shape::new(3, 1).with_extra_sorties(2);
    let shape = shape
        .with(Feature::Loads)
        .with(Feature::Speeds)
        .with(Feature::Wind);
    let mut buffer = empty(shape, Metric::RoundUp { padding: 0 });
    let drone = Vehicle::new(buffer.add_point(Point::default()).unwrap(), Ticks(100));
    buffer.add_vehicle(drone).unwrap();
    let shift = Shift::new(&drone)
        .with_sorties(3)
        .with_turnaround(Ticks(10));
    buffer.set_shift(DRONE, shift).unwrap();
    for (index, (x, y)) in [(50, 0), (0, 50), (-50, 0)].into_iter().enumerate() {
        let place = buffer.add_point(Point::new(x, y, 0)).unwrap();
        buffer
            .add_stop(adjust(index, Stop::new(place, Score(1))))
            .unwrap();
    }
    buffer
}

fn ids(route: &[u16]) -> impl Iterator<Item = StopId> + Clone {
    route.iter().copied().map(StopId)
}

/// Each sortie's launch and finish.
fn flights(buffer: &Buffer, route: &[u16]) -> Result<Vec<(u32, u32)>, Violation> {
    let mut flights = Vec::new();
    let note = |sortie: solver_core::Sortie| flights.push((sortie.launch.0, sortie.finish.0));
    schedule(&buffer.problem(), DRONE, ids(route), note, drop)?;
    Ok(flights)
}

/// The route that a replan has before its first step.
fn adopted(buffer: &Buffer, old: &[u16]) -> Vec<u16> {
    let mut memory = memory(&buffer.problem(), Settings::new(), Table::None);
    let mut solver = Solver::new(buffer.problem(), Settings::new(), &mut memory).unwrap();
    solver.start_from([ids(old)]);
    solver.run_to(0);
    routes(solver.plan().unwrap())[0]
        .iter()
        .map(|stop| stop.0)
        .collect()
}

fn fly_to(buffer: &mut Buffer, (x, y): (i32, i32), elapsed: u32, budget_left: u32) {
    let moved = Change::Move {
        vehicle: DRONE,
        at: Location::Point(Point::new(x, y, 0)),
        elapsed: Ticks(elapsed),
        budget_left: Ticks(budget_left),
    };
    buffer.apply(moved).unwrap();
}

#[test]
fn wind_slows_a_round_trip_whichever_way_it_goes() {
    let mut buffer = three_sorties(|_, stop| stop);
    buffer.set_speed(DRONE, Speed::new(1, 2)).unwrap();
    let leg = |buffer: &Buffer, from, to| {
        buffer
            .problem()
            .travel_time(DRONE, PlaceId(from), PlaceId(to))
    };
    assert_eq!(leg(&buffer, 0, 1), Some(Ticks(100)));
    // At 0.5 in a wind of 0.3 the ground speed is 0.8 with it, 0.2 against it and 0.4 across.
    buffer.set_wind(Wind::new(Point::new(3, 0, 0), 10)).unwrap();
    for (from, to, time) in [(0, 1, 62.5), (1, 0, 250.0), (0, 2, 125.0), (2, 0, 125.0)] {
        let excess = f64::from(leg(&buffer, from, to).unwrap().0) - time;
        assert!((0.0..=1.5).contains(&excess), "{from} to {to}: {excess}");
    }
    let gale = Wind::new(Point::new(3, 4, 0), 10);
    assert_eq!(
        buffer.set_wind(gale),
        Err(ProblemError::WindTooStrong(DRONE))
    );
    assert_eq!(
        buffer.set_speed(DRONE, Speed::new(1, 4)),
        Err(ProblemError::WindTooStrong(DRONE))
    );
}

#[test]
fn a_sortie_launches_as_late_as_costs_nothing() {
    let buffer = three_sorties(|index, stop| match index {
        1 => stop.with_window(Ticks(500), Ticks(600)),
        _ => stop,
    });
    let route = [0, LAND, 1, LAND, 2];
    assert_eq!(
        flights(&buffer, &route),
        Ok(vec![(0, 100), (450, 550), (560, 660)])
    );
    assert_eq!(
        check(&buffer.problem(), [ids(&route)], &mut [0; 4]),
        Ok(Score(3))
    );
    let best = solve(buffer.problem(), Settings::new(), 500, |it| {
        it.plan().unwrap().score()
    });
    assert_eq!(best, Score(3));
}

#[test]
fn each_fault_of_a_shift_is_named() {
    let mut buffer = three_sorties(|_, stop| stop);
    let too_many = [0, LAND, 1, LAND, 2, LAND];
    assert_eq!(
        flights(&buffer, &too_many),
        Err(Violation::TooManySorties(DRONE))
    );
    assert_eq!(flights(&buffer, &[0, 1]), Err(Violation::OverBudget(DRONE)));
    let by_timetable = timetable(&buffer.problem(), DRONE, ids(&[0]), drop);
    assert_eq!(by_timetable, Err(Violation::NeedsSchedule(DRONE)));

    let shift = buffer.problem().shift(DRONE).unwrap();
    buffer
        .set_shift(DRONE, shift.with_close(Ticks(209)))
        .unwrap();
    assert_eq!(
        flights(&buffer, &[0, LAND, 1]),
        Err(Violation::PastShift(DRONE))
    );
    buffer.set_capacity(DRONE, Load(1)).unwrap();
    buffer.set_load(StopId(0), Load(2)).unwrap();
    assert_eq!(flights(&buffer, &[0]), Err(Violation::Overloaded(DRONE)));
}

#[test]
fn a_replan_keeps_the_old_sorties_wherever_the_drone_is() {
    let old = [0, LAND, 1, LAND, 2];
    let mut buffer = three_sorties(|_, stop| stop);
    fly_to(&mut buffer, (20, 0), 20, 80);
    assert_eq!(adopted(&buffer, &old), old);

    buffer.apply(Change::Retire(StopId(0))).unwrap();
    fly_to(&mut buffer, (20, 0), 80, 20);
    assert_eq!(adopted(&buffer, &old), [LAND, 1, LAND, 2]);
    assert_eq!(
        flights(&buffer, &[LAND, 1]),
        Ok(vec![(80, 100), (110, 210)])
    );

    let landed = Change::Land {
        vehicle: DRONE,
        ready: Ticks(110),
    };
    buffer.apply(landed).unwrap();
    assert_eq!(adopted(&buffer, &old), [1, LAND, 2]);

    fly_to(&mut buffer, (0, 20), 130, 80);
    assert_eq!(adopted(&buffer, &old), [1, LAND, 2]);
    assert_eq!(buffer.problem().shape().places(), 5);

    let last = Change::SortiesLeft {
        vehicle: DRONE,
        sorties: 0,
    };
    buffer.apply(last).unwrap();
    assert_eq!(adopted(&buffer, &old), [1]);
    buffer.apply(landed).unwrap();
    assert!(buffer.problem().vehicles()[0].is_lost());
}

#[test]
fn a_feature_needs_room() {
    let mut buffer = empty(Shape::new(0, 1), Metric::RoundUp { padding: 0 });
    let drone = Vehicle::new(buffer.add_point(Point::default()).unwrap(), Ticks(1));
    buffer.add_vehicle(drone).unwrap();
    let refusal = buffer.set_capacity(DRONE, Load(1)).unwrap_err();
    assert_eq!(refusal, ProblemError::NoRoomFor(Feature::Loads));
    assert!(refusal.to_string().contains("\"loads\""));
    assert!(!buffer.problem().shape().has(Feature::Loads));
}
