//! Solving and replanning a mission that the fuzzer made.

use orienteer::{Algorithm, Error, ErrorKind, Memory, Mission, Solution, SolveOptions, State};

/// Past this, a run says little more and takes much longer.
const MOST_VEHICLES: usize = 20;

/// Panics if a plan fails the check. `variant` picks the algorithm and the memory profile.
pub fn solve_and_replan(mission: &Mission, variant: usize, steps: u64) {
    if mission.vehicles().len() > MOST_VEHICLES {
        return;
    }
    let mut options = SolveOptions::default();
    options.steps = Some(steps);
    options.algorithm = [
        Algorithm::Anneal,
        Algorithm::Classic,
        Algorithm::Anneal,
        Algorithm::Greedy,
    ][variant % 4];
    options.memory = [Memory::Standard, Memory::Compact, Memory::Standard][variant % 3];
    let Some(solution) = checked(orienteer::solve(mission, &options)) else {
        return;
    };

    let plan = orienteer::formats::parse_plan(solution.to_json().as_bytes()).unwrap();
    orienteer::check(mission, &plan).unwrap();
    let mut state = State::default();
    state
        .cancelled
        .extend(plan.routes[0].stops.first().cloned());
    state
        .lost
        .extend(mission.vehicles().get(1).map(|vehicle| vehicle.id.clone()));
    checked(orienteer::replan(mission, &plan, &state, &options));
}

fn checked(outcome: Result<Solution, Error>) -> Option<Solution> {
    outcome
        .inspect_err(|error| assert_ne!(error.kind(), ErrorKind::CheckFailed, "{error}"))
        .ok()
}
