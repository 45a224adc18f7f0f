//! What holds for every problem.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use solver_core::wire::{Record, Store};
use solver_core::{Change, Plan, Solver, Status, StopId, Table, check};

use crate::cases::cases;
use crate::{memory, routes, solve};

const STEPS: u64 = 1_500;

/// Each vehicle's sorties, less any whose stops are all gone.
fn sorties(routes: &[Vec<StopId>]) -> Vec<Vec<&[StopId]>> {
    let flown = |sortie: &&[StopId]| !sortie.is_empty();
    (routes.iter())
        .map(|route| {
            route
                .split(|&stop| stop == StopId::TURNAROUND)
                .filter(flown)
                .collect()
        })
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_plan_is_feasible_and_none_is_worse_than_the_last(case in cases()) {
        let buffer = case.build(0);
        let problem = buffer.problem();
        let mut memory = memory(&problem, case.settings, Table::Square);
        let mut solver = Solver::new(problem, case.settings, &mut memory).unwrap();
        let mut last = None;
        for steps in (0..3 * STEPS).step_by(25) {
            solver.run_to(steps);
            let score = solver.plan().map(|plan| plan.score());
            if let Some(plan) = solver.plan() {
                prop_assert_eq!(check(&problem.with_spots(plan.spots()), plan.routes(), &mut [0; 99]), Ok(plan.score()));
            }
            prop_assert_eq!(score.is_none(), solver.obstacle().is_some());
            prop_assert!(score >= last);
            last = score;
        }
    }

    #[test]
    fn slicing_storage_and_capacity_change_nothing(case in cases(), slice in 1..400_usize) {
        let outcome = |solver: &Solver<'_>| (solver.steps(), solver.fingerprint(), solver.plan().map(routes));
        let expected = solve(case.build(0).problem(), case.settings, STEPS, outcome);
        let roomy = case.build(7);
        for table in [Table::None, Table::Triangle] {
            let mut memory = memory(&roomy.problem(), case.settings, table);
            memory.fill(0);
            let mut solver = Solver::new(roomy.problem(), case.settings, &mut memory).unwrap();
            solver.step();
            for steps in (0..STEPS).step_by(slice).chain([STEPS]) {
                solver.run_to(steps);
            }
            prop_assert_eq!(&outcome(&solver), &expected);
        }
    }

    #[test]
    fn a_problem_is_the_same_after_a_load_and_an_amendment(case in cases()) {
        let buffer = case.build(2);
        let mut words = vec![0xdead_beef; 100_000];
        let mut store = Store::new(&mut words);
        let amend = Record::Amend { stops: 1, places: 0 };
        let loads = Record::committed(Record::problem(buffer.problem())).chain(Record::committed([amend]));
        for record in loads {
            prop_assert_eq!(store.accept(&record), Ok(()));
        }
        let [sent, received] = [buffer.problem(), store.contents().unwrap().problem]
            .map(|problem| solve(problem, case.settings, 300, |solver| solver.fingerprint()));
        prop_assert_eq!(sent, received);
    }

    #[test]
    fn solving_allocates_nothing(case in cases()) {
        let buffer = case.build(0);
        let mut memory = memory(&buffer.problem(), case.settings, Table::Square);
        let mut status = Status::Preparing;
        let allocations = allocation_counter::measure(|| {
            let mut solver = Solver::new(buffer.problem(), case.settings, &mut memory).unwrap();
            solver.start_from([[StopId(0), StopId(1)]]);
            status = solver.run_to(STEPS);
        });
        prop_assert_ne!(status, Status::Preparing);
        prop_assert_eq!(allocations.count_total, 0);
    }

    #[test]
    fn any_old_plan_is_repaired(
        case in cases(),
        old in prop::collection::vec(prop::collection::vec((0..150_u16).prop_map(|id| if id < 140 { StopId(id) } else { StopId::TURNAROUND }), 0..60), 0..7),
    ) {
        let buffer = case.build(0);
        let problem = buffer.problem();
        let needs_no_search = solve(problem, case.settings, 0, |solver| solver.plan().is_some());
        let mut memory = memory(&problem, case.settings, Table::Square);
        let mut solver = Solver::new(problem, case.settings, &mut memory).unwrap();
        prop_assert!(solver.start_from(old));
        for steps in [0, STEPS] {
            solver.run_to(steps);
            prop_assert!(solver.plan().is_some() || !needs_no_search);
            if let Some(plan) = solver.plan() {
                prop_assert_eq!(check(&problem.with_spots(plan.spots()), plan.routes(), &mut [0; 99]), Ok(plan.score()));
            }
        }
    }

    #[test]
    fn a_feasible_old_plan_stands_until_it_is_beaten(case in cases(), done in 0..40_u16) {
        let mut buffer = case.build(0);
        let copy = |plan: Plan<'_>| (routes(plan), plan.spots().to_vec());
        let (mut old, spots) = solve(buffer.problem(), case.settings, STEPS, |solver| solver.plan().map(copy)).unwrap_or_default();
        let stale = old.clone();
        if buffer.apply(Change::Retire(StopId(done))).is_ok() {
            old.iter_mut().for_each(|route| route.retain(|stop| stop.0 != done));
        }
        let problem = buffer.problem().with_spots(&spots);
        if let Ok(old_score) = check(&problem, old.clone(), &mut [0; 99]) {
            let settings = case.settings.with_seed(2);
            let mut memory = memory(&problem, settings, Table::None);
            let mut solver = Solver::new(problem, settings, &mut memory).unwrap();
            solver.start_from(stale);
            solver.run_to(STEPS);
            let plan = solver.plan().unwrap();
            prop_assert!(plan.score() > old_score || sorties(&routes(plan)) == sorties(&old));
        }
    }
}
