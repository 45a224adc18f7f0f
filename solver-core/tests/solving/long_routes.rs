//! Problems large enough for the search for long routes. With debug assertions on, each draft's
//! running totals are compared with recomputed ones.

use proptest::prelude::*;
use solver_core::{
    Change, Metric, Point, Problem, Score, Settings, Shape, Solver, Stop, StopId, Table, Ticks,
    Vehicle, check,
};

use crate::cases::{Buffer, empty};
use crate::{memory, routes, solve};

const ROUND_UP: Metric = Metric::RoundUp { padding: 0 };

/// A square of stops 10 apart that pay 1 each, less the corner, which is the base.
fn lattice(side: i32, budgets: &[u32]) -> Buffer {
    let mut buffer = empty(Shape::new((side * side) as usize, budgets.len()), ROUND_UP);
    let base = buffer.add_point(Point::default()).unwrap();
    for &budget in budgets {
        buffer
            .add_vehicle(Vehicle::new(base, Ticks(budget)))
            .unwrap();
    }
    for index in 1..side * side {
        let point = Point::new(10 * (index % side), 10 * (index / side), 0);
        let place = buffer.add_point(point).unwrap();
        buffer.add_stop(Stop::new(place, Score(1))).unwrap();
    }
    buffer
}

fn checked_score(solver: &Solver<'_>) -> u64 {
    let (problem, plan) = (solver.problem(), solver.plan().unwrap());
    let scratch = &mut vec![0; problem.shape().check_words()];
    assert_eq!(check(&problem, plan.routes(), scratch), Ok(plan.score()));
    plan.score().0
}

#[test]
fn a_long_route_on_a_lattice_has_no_leg_but_the_shortest() {
    let buffer = lattice(24, &[3_000]);
    assert_eq!(
        solve(buffer.problem(), Settings::new(), 30_000, checked_score),
        299
    );
}

#[test]
fn a_few_hundred_steps_fill_the_budgets_of_thousands_of_stops() {
    for budgets in [&[30_000][..], &[10_000; 3]] {
        let buffer = lattice(72, budgets);
        let mut memory = memory(&buffer.problem(), Settings::new(), Table::None);
        let mut solver = Solver::new(buffer.problem(), Settings::new(), &mut memory).unwrap();
        solver.run_to(300);
        assert!(checked_score(&solver) > 2_400, "{budgets:?}");
    }
}

#[test]
fn a_sketch_serves_thousands_of_stops_that_have_windows() {
    let mut buffer = empty(Shape::new(2_500, 2).with_windows(true), ROUND_UP);
    let base = buffer.add_point(Point::default()).unwrap();
    for _ in 0..2 {
        buffer
            .add_vehicle(Vehicle::new(base, Ticks(6_000)))
            .unwrap();
    }
    for index in 0..2_500 {
        let place = buffer.add_point(Point::new(10 * (index % 50), 10 * (index / 50), 0));
        let open = 1_000 * (index as u32 % 3);
        let stop =
            Stop::new(place.unwrap(), Score(1)).with_window(Ticks(open), Ticks(open + 4_000));
        buffer.add_stop(stop).unwrap();
    }
    // No plan has more than 1,200.
    assert!(solve(buffer.problem(), Settings::new(), 40, checked_score) > 900);
}

#[test]
fn a_slack_budget_gets_every_stop() {
    let buffer = lattice(20, &[90_000]);
    assert_eq!(
        solve(buffer.problem(), Settings::new(), 200, checked_score),
        399
    );
}

#[test]
fn a_search_builds_on_a_plan_that_it_is_told_of() {
    let buffer = lattice(16, &[600; 4]);
    let problem = buffer.problem();
    let (good, score) = solve(problem, Settings::new(), 10_000, |solver| {
        (routes(solver.plan().unwrap()), checked_score(solver))
    });
    let run = |told: Option<&[Vec<StopId>]>| {
        let settings = Settings::new().with_seed(2);
        let mut memory = memory(&problem, settings, Table::Square);
        let mut solver = Solver::new(problem, settings, &mut memory).unwrap();
        solver.run_to(10);
        let before = solver.fingerprint();
        if let Some(told) = told {
            solver.learn_from(told.iter().map(|route| route.iter().copied()));
        }
        assert_eq!(solver.fingerprint(), before);
        solver.run_to(1_000);
        checked_score(&solver)
    };
    assert!(run(None) < score);
    assert!(run(Some(&good)) >= score);
    // Far over its budget, with a repeat and a stop that is not there.
    let rubbish = [(0..300).chain([3]).map(StopId).collect()];
    assert!(run(Some(&rubbish)) > 0);
}

/// Where a stop is, its score, its service, and a number that makes a few of them required.
type Drawn = ((i32, i32), u64, u32, u8);

fn scattered(stops: &[Drawn], budgets: &[u32], metric: Metric, end: u8, required: u8) -> Buffer {
    let shape = Shape::new(stops.len(), budgets.len());
    #[cfg(feature = "wind")]
    let shape = shape.with(solver_core::Feature::Wind);
    let mut buffer = empty(shape, metric);
    let places = [(0, 0), (300, 100)].map(|(x, y)| buffer.add_point(Point::new(x, y, 0)).unwrap());
    for &budget in budgets {
        let end = places.get(usize::from(end)).copied();
        buffer
            .add_vehicle(Vehicle::new(places[0], Ticks(budget)).with_end(end))
            .unwrap();
    }
    for &((x, y), score, service, lot) in stops {
        // Two towns, so that no list of neighbours leads from one to the other.
        let place = buffer
            .add_point(Point::new(x + x.signum() * 150, y, 0))
            .unwrap();
        let stop = Stop::new(place, Score(score)).with_service(Ticks(service));
        buffer.add_stop(stop.with_required(lot < required)).unwrap();
    }
    buffer
}

fn run(problem: Problem<'_>, table: Table, old: Option<&[Vec<StopId>]>) -> (u64, Vec<Vec<StopId>>) {
    let mut memory = memory(&problem, Settings::new(), table);
    let mut solver = Solver::new(problem, Settings::new(), &mut memory).unwrap();
    if let Some(old) = old {
        solver.start_from(old.iter().map(|route| route.iter().copied()));
    }
    solver.run_to(9_000);
    (checked_score(&solver), routes(solver.plan().unwrap()))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(16))]

    #[test]
    fn plans_pass_the_check_whatever_the_table_and_after_a_change(
        stops in prop::collection::vec(
            ((-300..300, -300..300), prop_oneof![0..3_u64, 1..1_000_000_u64], 0..6_u32, 0..200_u8),
            270..450,
        ),
        budgets in prop::collection::vec(4_000..9_000_u32, 1..3),
        metric in prop_oneof![Just(ROUND_UP), Just(Metric::RoundNearest { unit: 1 })],
        (end, required, is_windy) in (0..3_u8, 0..3_u8, any::<bool>()),
    ) {
        let mut buffer = scattered(&stops, &budgets, metric, end, required);
        #[cfg(feature = "wind")]
        if is_windy && metric == ROUND_UP {
            buffer.set_wind(solver_core::Wind::new(Point::new(2, 1, 0), 10)).unwrap();
        }
        #[cfg(not(feature = "wind"))]
        let _ = is_windy;
        let (score, plan) = run(buffer.problem(), Table::Square, None);
        prop_assert_eq!(&run(buffer.problem(), Table::None, None).1, &plan);
        let gone = plan.iter().flatten().next().copied().unwrap();
        let lost = stops[gone.index()].1;
        buffer.apply(Change::Retire(gone)).unwrap();
        let (replanned, _) = run(buffer.problem(), Table::Square, Some(&plan));
        prop_assert!(replanned + lost >= score || metric != ROUND_UP);
    }
}
