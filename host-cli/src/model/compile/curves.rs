//! Scores that change with time, in ticks and whole scores.

use solver_core::{ProblemError, StopId, Ticks};

use super::Buffer;
use super::clock::{Clock, MAX_BUDGET};
use super::scores::ScoreScale;
use crate::Mission;
use crate::mission::Stop;

/// The most points that a stop has for the core; 0 if no score changes.
pub(super) fn most_points(mission: &Mission, clock: &Clock) -> usize {
    let stops = mission.stops().iter();
    stops
        .map(|stop| points(stop, clock).len())
        .max()
        .unwrap_or(0)
}

/// Whether no point lies between two ticks.
pub(super) fn are_on_ticks(mission: &Mission, clock: &Clock) -> bool {
    let changing = mission.stops().iter().filter(|it| it.has_changing_score());
    changing
        .flat_map(|stop| &stop.score_over_time)
        .all(|&(time, _)| clock.holds(time))
}

pub(super) fn fill(
    buffer: &mut Buffer,
    mission: &Mission,
    clock: &Clock,
    scores: ScoreScale,
) -> Result<(), ProblemError> {
    for (stop, id) in mission.stops().iter().zip(0..) {
        for (time, score) in points(stop, clock) {
            buffer.add_score_point(StopId(id), time, scores.apply(score))?;
        }
    }
    Ok(())
}

/// The part of the curve that the clock spans. Points that share a tick get one each, so that a
/// cliff stays a cliff.
fn points(stop: &Stop, clock: &Clock) -> Vec<(Ticks, f64)> {
    if !stop.has_changing_score() {
        return Vec::new();
    }
    let (first, last) = (clock.moment(Ticks(0)), clock.moment(MAX_BUDGET));
    let times = stop.score_over_time.iter();
    let mut times = Vec::from_iter(times.map(|&(time, _)| time.clamp(first, last)));
    times.dedup();
    let mut free = Ticks(0);
    let point = |time: f64| {
        let tick = clock.not_after(time).unwrap_or_default().max(free);
        free = Ticks(tick.0 + 1);
        (tick, stop.score_at(time))
    };
    times.into_iter().map(point).collect()
}
