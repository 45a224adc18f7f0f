//! Planning again in flight.

use std::ops::ControlFlow;

use crate::planning::solve::Run;
use crate::{Error, Mission, Plan, Solution, SolveOptions, State};

/// Repairs `old_plan` for what is left of the mission in `state`, and improves it.
///
/// A stale or infeasible plan is repaired, not refused. If what is left of the old plan is
/// feasible, the result is never worse, and is that very plan unless another scores more.
/// The solution lists and scores only what is still to do, and belongs to
/// [`mission.after(state)`](Mission::after).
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
    let run = Run::new(mission, options);
    let remaining = mission.after(state)?;
    Run {
        mission: &remaining,
        old_plan: Some(old_plan),
        ..run
    }
    .solve(|_| ControlFlow::Continue(()))
}
