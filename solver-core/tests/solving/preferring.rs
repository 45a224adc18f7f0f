//! What decides between plans of equal score.

use solver_core::{
    Merit, Metric, Prefer, Score, Settings, Shape, Solver, Status, Stop, StopId, Table, Ticks,
    Vehicle,
};

use crate::cases::{Buffer, empty, on_a_line};
use crate::{memory, routes, solve};

/// Steps until the status is final, as a program of the first release may.
fn settle(buffer: &Buffer) -> (Merit, Vec<Vec<StopId>>) {
    solve(buffer.problem(), Settings::new(), u64::MAX, |solver| {
        assert_eq!(solver.status(), Status::Optimal);
        let plan = solver.plan().unwrap();
        (plan.merit(), routes(plan))
    })
}

fn two_sides() -> Buffer {
    let stops = [10, -20, 30, -40, 50, -10].map(|x| (x, 1));
    on_a_line(&[1_000, 1_000], &stops, |_, stop| {
        stop.with_service(Ticks(5))
    })
}

#[test]
fn the_shortest_plan_goes_to_each_far_end_once() {
    assert_eq!(settle(&two_sides()).0.travel(), 2 * 50 + 2 * 40);
}

#[test]
fn the_soonest_plan_shares_out_the_service_too() {
    let mut buffer = on_a_line(
        &[1_000, 1_000],
        &[(10, 1), (11, 1), (12, 1), (13, 1)],
        |_, stop| stop.with_service(Ticks(50)),
    );
    assert_eq!(settle(&buffer).0.travel(), 2 * 13);
    buffer.set_prefer(Prefer::Soonest);
    let (merit, _) = settle(&buffer);
    // Of the ways to finish by then, the shortest gives the two far stops to one vehicle.
    assert_eq!(
        (merit.finish(), merit.travel()),
        (Ticks(2 * 13 + 100), 2 * 13 + 2 * 11)
    );
}

#[test]
fn a_stop_of_no_score_is_visited_only_if_required() {
    for (required, travel) in [(false, 20), (true, 800)] {
        let buffer = on_a_line(&[1_000], &[(10, 1), (5, 0), (400, 0)], |index, stop| {
            stop.with_required(required && index == 2)
        });
        let (merit, routes) = settle(&buffer);
        assert_eq!(
            (merit.travel(), routes[0].len()),
            (travel, 1 + usize::from(required))
        );
    }
}

#[test]
fn a_stop_of_no_score_is_visited_as_a_shortcut() {
    for (direct, stops) in [(21, 1), (20, 0)] {
        let mut buffer = empty(Shape::new(1, 1), Metric::Matrix);
        let [start, end, junction] = [(); 3].map(|()| buffer.add_matrix_place().unwrap());
        for (from, to, time) in [
            (start, end, direct),
            (start, junction, 10),
            (junction, end, 10),
        ] {
            buffer.set_leg(from, to, Some(Ticks(time))).unwrap();
        }
        buffer.add_stop(Stop::new(junction, Score(0))).unwrap();
        buffer
            .add_vehicle(Vehicle::new(start, Ticks(99)).with_end(Some(end)))
            .unwrap();
        let (merit, routes) = settle(&buffer);
        assert_eq!((merit.travel(), routes[0].len()), (20, stops));
    }
}

#[test]
fn an_old_plan_with_every_score_stands_although_it_is_long() {
    let buffer = two_sides();
    let old = [(0..6).map(StopId).collect(), Vec::new()];
    let mut memory = memory(&buffer.problem(), Settings::new(), Table::None);
    let mut solver = Solver::new(buffer.problem(), Settings::new(), &mut memory).unwrap();
    solver.start_from(old.clone());
    assert_eq!(solver.run_to(u64::MAX), Status::Optimal);
    assert_eq!(
        (solver.steps(), routes(solver.plan().unwrap())),
        (0, old.into())
    );
}
