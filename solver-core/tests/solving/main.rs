//! The solver through its public interface. With debug assertions on, every accepted step also
//! compares its running totals with recomputed ones.

mod building;
mod cases;
mod checking;
mod examples;
#[cfg(all(
    feature = "loads",
    feature = "shifts",
    feature = "speeds",
    feature = "wind"
))]
mod fleets;
mod long_routes;
mod preferring;
mod properties;
#[cfg(all(
    feature = "discs",
    feature = "groups",
    feature = "score-over-time",
    feature = "shifts",
    feature = "wind"
))]
mod relatives;

use solver_core::{Plan, Problem, Settings, Solver, StopId, Table};

/// Memory that holds rubbish, on which nothing may depend.
fn memory(problem: &Problem<'_>, settings: Settings, table: Table) -> Vec<u32> {
    vec![0xdead_beef; problem.shape().solver_words(settings.profile(), table)]
}

fn routes(plan: Plan<'_>) -> Vec<Vec<StopId>> {
    plan.routes().map(Iterator::collect).collect()
}

/// Runs a fresh solver and looks at the result.
fn solve<T>(
    problem: Problem<'_>,
    settings: Settings,
    steps: u64,
    look: impl FnOnce(&Solver<'_>) -> T,
) -> T {
    let mut memory = memory(&problem, settings, Table::Square);
    let mut solver = Solver::new(problem, settings, &mut memory).unwrap();
    solver.run_to(steps);
    look(&solver)
}
