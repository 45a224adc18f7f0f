//! Planning again in flight.

use std::ops::ControlFlow;
use std::time::Instant;

use crate::{Error, Mission, Plan, Run, Solution, SolveOptions, State};

/// Repairs `old_plan` for what is left of the mission in `state`, and improves it.
///
/// A stale or infeasible plan is repaired, not refused. If what is left of the old plan is
/// feasible, the result is never worse, and is that very plan unless another scores more.
/// The solution lists and scores only what is still to do, and belongs to
/// [`mission.after(state)`](Mission::after). To watch or stop a replan, use a [`Run`].
///
/// ```
/// use orienteer::mission::{Draft, Mission, Position, Stop, Vehicle};
/// use orienteer::{Plan, Route, SolveOptions, State, replan};
///
/// let base = Position::planar(0.0, 0.0);
/// let mast = Stop::new("mast", Position::planar(3.0, 4.0), 10.0);
/// let team = vec![Vehicle::new("alpha", base.clone(), 12.0), Vehicle::new("bravo", base, 12.0)];
/// let mission = Mission::new(Draft::new(vec![mast], team))?;
/// let old_plan = Plan::new(vec![Route::new(["mast"])]);
///
/// let mut state = State::default();
/// state.lost.push("alpha".into());
/// let solution = replan(&mission, &old_plan, &state, &SolveOptions::default())?;
/// assert!(solution.routes()[1].stops().eq(["mast"]));
/// # Ok::<(), orienteer::Error>(())
/// ```
pub fn replan(
    mission: &Mission,
    old_plan: &Plan,
    state: &State,
    options: &SolveOptions,
) -> Result<Solution, Error> {
    let started = Instant::now();
    Run::new(&mission.after(state)?, options)
        .with_old_plan(old_plan)
        .with_start_time(started)
        .solve(|_| ControlFlow::Continue(()))
}
