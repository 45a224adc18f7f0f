//! Groups, changing scores and discs, on problems whose answers can be worked out by hand.

use solver_core::{
    Change, Disc, Feature, GroupId, Metric, Obstacle, PlaceId, Point, ProblemError, Score,
    Settings, Shape, Shift, SkipReason, Solver, Spot, Status, Stop, StopId, Table, Ticks, Vehicle,
    VehicleId, Violation, Wind, check,
};

use crate::cases::{Buffer, empty};
use crate::{memory, routes, solve};

const STEPS: u64 = 20_000;

/// A round trip from the origin, and stops of `(x, y, score)`.
fn field(budget: u32, stops: &[(i32, i32, u64)], adjust: impl Fn(usize, Stop) -> Stop) -> Buffer {
    let features = [
        Feature::Groups,
        Feature::Discs,
        Feature::Shifts,
        Feature::Wind,
    ];
    let shape = Shape::new(stops.len(), 1).with_score_points(2);
    let shape = features.into_iter().fold(shape, Shape::with);
    let mut buffer = empty(shape, Metric::RoundUp { padding: 0 });
    let base = buffer.add_point(Point::default()).unwrap();
    buffer
        .add_vehicle(Vehicle::new(base, Ticks(budget)))
        .unwrap();
    for (index, &(x, y, score)) in stops.iter().enumerate() {
        let place = buffer.add_point(Point::new(x, y, 0)).unwrap();
        buffer
            .add_stop(adjust(index, Stop::new(place, Score(score))))
            .unwrap();
    }
    buffer
}

/// The best route, its score and its travel.
fn best(buffer: &Buffer) -> (Vec<u16>, u64, u64) {
    solve(buffer.problem(), Settings::new(), STEPS, |solver| {
        let plan = solver.plan().unwrap();
        let problem = buffer.problem().with_spots(plan.spots());
        assert_eq!(
            check(&problem, plan.routes(), &mut [0; 9]),
            Ok(plan.score())
        );
        let route = routes(plan)[0].iter().map(|stop| stop.0).collect();
        (route, plan.score().0, plan.merit().travel())
    })
}

fn viewpoints(required: &[usize]) -> Buffer {
    let stops = [(10, 0, 3), (-40, 0, 5), (900, 0, 9), (-20, 0, 5)];
    let mut buffer = field(200, &stops, |index, stop| {
        stop.with_required(required.contains(&index))
    });
    for stop in 0..4 {
        buffer.set_group(StopId(stop), GroupId(1)).unwrap();
    }
    buffer
}

#[test]
fn a_group_pays_once_at_its_best_and_nearest_stop() {
    let mut buffer = viewpoints(&[]);
    assert_eq!(best(&buffer), (vec![3], 5, 40));
    let ending = |solver: &Solver<'_>| (solver.status(), solver.skip_reason(StopId(1)));
    assert_eq!(
        solve(buffer.problem(), Settings::new(), STEPS, ending),
        (Status::Optimal, Some(SkipReason::GroupServed))
    );
    let both = check(&buffer.problem(), [[StopId(0), StopId(3)]], &mut [0; 9]);
    assert_eq!(both, Err(Violation::RepeatedGroup(StopId(3))));

    buffer.apply(Change::Retire(StopId(3))).unwrap();
    assert_eq!(best(&buffer), (vec![1], 5, 80));
    buffer.apply(Change::Visit(StopId(1))).unwrap();
    assert_eq!(best(&buffer), (vec![], 0, 0));
}

#[test]
fn one_required_stop_stands_for_the_others_of_its_group() {
    let buffer = viewpoints(&[0, 2]);
    assert_eq!(best(&buffer), (vec![0], 3, 20));
    let other = check(&buffer.problem(), [[StopId(3)]], &mut [0; 9]);
    assert_eq!(other, Err(Violation::MissingStop(StopId(0))));
    let obstacle = solve(viewpoints(&[2]).problem(), Settings::new(), 0, |it| {
        it.obstacle()
    });
    assert_eq!(obstacle, Some(Obstacle::RequiredUnreachable(StopId(2))));
}

fn draw(buffer: &mut Buffer, stop: u16, points: [(u32, u64); 2]) {
    for (time, score) in points {
        buffer
            .add_score_point(StopId(stop), Ticks(time), Score(score))
            .unwrap();
    }
}

#[test]
fn the_score_that_falls_faster_comes_first_and_a_spent_one_is_left() {
    let mut buffer = field(999, &[(10, 0, 0), (50, 0, 0), (0, 90, 0)], |_, stop| {
        stop.with_service(Ticks(100))
    });
    draw(&mut buffer, 0, [(0, 1000), (1000, 0)]);
    draw(&mut buffer, 1, [(0, 2000), (400, 0)]);
    draw(&mut buffer, 2, [(0, 50), (80, 0)]);
    assert_eq!(
        best(&buffer),
        (vec![1, 0], (2000 - 5 * 50) + (1000 - 190), 100)
    );
}

#[test]
fn a_stop_of_no_score_may_be_worth_its_delay() {
    let mut buffer = field(120, &[(30, 0, 0), (0, 40, 0)], |_, stop| stop);
    draw(&mut buffer, 0, [(0, 0), (100, 100)]);
    assert_eq!(best(&buffer), (vec![1, 0], 40 + 50, 120));
}

#[test]
fn a_late_launch_is_paid_as_it_is_flown() {
    let late =
        |index, stop: Stop| stop.with_window(Ticks(if index == 1 { 500 } else { 0 }), Ticks(900));
    let mut buffer = field(100, &[(10, 0, 0), (20, 0, 1000)], late);
    let shift = Shift::new(&buffer.problem().vehicles()[0]);
    buffer.set_shift(VehicleId(0), shift).unwrap();
    draw(&mut buffer, 0, [(0, 600), (600, 0)]);
    assert_eq!(best(&buffer), (vec![0, 1], (600 - 490) + 1000, 40));
}

#[test]
fn bad_points_and_discs_are_refused() {
    let mut buffer = field(9, &[(1, 0, 0)], |_, stop| stop);
    let mut add = |time| buffer.add_score_point(StopId(0), Ticks(time), Score(1));
    assert_eq!(
        [add(5), add(5), add(6)],
        [Ok(()), Err(ProblemError::TimesOutOfOrder), Ok(())]
    );
    assert!(matches!(add(7), Err(ProblemError::Capacity(_))));
    let huge = buffer.set_disc(StopId(0), Disc::level(u32::MAX));
    assert_eq!(huge, Err(ProblemError::CoordinateTooLarge));
    let mut network = empty(Shape::new(1, 0).with(Feature::Discs), Metric::Matrix);
    network.add_matrix_place().unwrap();
    network.add_stop(Stop::new(PlaceId(0), Score(1))).unwrap();
    assert_eq!(
        network.set_disc(StopId(0), Disc::level(1)),
        Err(ProblemError::DiscWithoutPoints)
    );
}

fn discs(budget: u32, radius: u32, centres: &[(i32, i32)]) -> Buffer {
    let stops = Vec::from_iter(centres.iter().map(|&(x, y)| (x, y, 1)));
    let mut buffer = field(budget, &stops, |_, stop| stop);
    for stop in 0..stops.len() as u16 {
        buffer.set_disc(StopId(stop), Disc::level(radius)).unwrap();
    }
    buffer
}

#[test]
fn one_leg_crosses_many_discs() {
    let row = Vec::from_iter((1..=30).map(|n| {
        (
            n * 300_000,
            if n >= 29 {
                0
            } else {
                n % 3 * 800_000 - 800_000
            },
        )
    }));
    let (route, _, travel) = best(&discs(16_010_000, 1_000_000, &row));
    assert_eq!(route.len(), 30);
    assert!((16_000_000..16_001_000).contains(&travel), "{travel}");
}

#[test]
fn two_discs_are_served_where_their_edges_meet() {
    let buffer = discs(
        9_999_999,
        500_000,
        &[(1_000_000, 300_000), (1_000_000, -300_000)],
    );
    let (_, score, travel) = best(&buffer);
    assert_eq!(score, 2);
    assert!((1_200_000..1_200_200).contains(&travel), "{travel}");
    let off = [Spot {
        east: Spot::EDGE,
        north: 1,
    }];
    let checked = check(
        &buffer.problem().with_spots(&off),
        [[StopId(0)]],
        &mut [0; 9],
    );
    assert_eq!(checked, Err(Violation::OffDisc(StopId(0))));
}

#[test]
fn in_wind_the_best_spot_is_not_the_nearest() {
    let mut buffer = discs(99_000_000, 1_000_000, &[(1_000_000, 1_000_000)]);
    buffer.set_wind(Wind::new(Point::new(4, 0, 0), 5)).unwrap();
    // There and back takes 2 / 0.36 of the length in a plane where y counts 0.6.
    let time = |degree: u32| {
        let (sin, cos) = (f64::from(degree) / 10.0).to_radians().sin_cos();
        2e6 / 0.36 * (1.0 - cos).hypot(0.6 * (1.0 - sin))
    };
    let least = (0..900).map(time).fold(f64::MAX, f64::min);
    assert!(time(450) > 1.02 * least);
    assert!((best(&buffer).2 as f64 / least - 1.0).abs() < 3e-4);
}

#[test]
fn a_route_that_ends_anywhere_ends_downwind() {
    let mut buffer = empty(
        Shape::new(1, 1).with(Feature::Discs).with(Feature::Wind),
        Metric::RoundUp { padding: 0 },
    );
    let [base, mast] = [0, 2_000_000].map(|y| buffer.add_point(Point::new(0, y, 0)).unwrap());
    buffer
        .add_vehicle(Vehicle::new(base, Ticks(9_000_000)).with_end(None))
        .unwrap();
    let stop = buffer.add_stop(Stop::new(mast, Score(1))).unwrap();
    buffer.set_disc(stop, Disc::level(1_000_000)).unwrap();
    buffer.set_wind(Wind::new(Point::new(3, 0, 0), 5)).unwrap();
    // After t it can be anywhere within t of (0.6 t, 0), and that meets the disc at 0.64 t² + 2 t = 3.
    let least = 1e6 * (11.68_f64.sqrt() - 2.0) / 1.28;
    assert!((best(&buffer).2 as f64 / least - 1.0).abs() < 3e-4);
}

#[test]
fn an_old_plan_keeps_its_spots_or_gets_new_ones() {
    let buffer = discs(1_020_000, 500_000, &[(1_000_000, 0)]);
    let near = [Spot {
        east: -Spot::EDGE + 9,
        north: 99,
    }];
    for given in [&near[..], &[]] {
        let problem = buffer.problem().with_spots(given);
        let mut memory = memory(&problem, Settings::new(), Table::None);
        let mut solver = Solver::new(problem, Settings::new(), &mut memory).unwrap();
        solver.start_from([[StopId(0)]]);
        solver.run_to(0);
        let plan = solver.plan().unwrap();
        assert_eq!(
            (plan.score(), plan.spots() == near),
            (Score(1), given == near)
        );
    }
}
