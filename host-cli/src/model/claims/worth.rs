//! The most that a stop can pay in any plan.

use super::detours::{self, Detours};
use super::reach::team_flights;
use super::{Fit, Legs, Passage, Timing};
use crate::mission::Window;

/// For each stop, a score that no visit exceeds: the highest between its earliest and latest start.
pub(crate) fn worths(timing: &Timing<'_>) -> Vec<f64> {
    let stops = timing.mission.stops();
    let mut worths = Vec::from_iter(stops.iter().map(|stop| stop.score));
    let changing =
        Vec::from_iter((0..stops.len()).filter(|&stop| stops[stop].has_changing_score()));
    if changing.is_empty() {
        return worths;
    }
    changing.iter().for_each(|&stop| worths[stop] = 0.0);
    let flights = team_flights(timing, Legs::least_by_any_way);
    for group in detours::groups(timing, &flights) {
        let detours = (timing.legs.has_shortcuts()).then(|| Detours::new(timing, group));
        for &stop in &changing {
            let worth = &mut worths[stop];
            for gap in group
                .iter()
                .filter(|gap| timing.refusal(gap, stop).is_none())
            {
                let by = |time| most_paid(timing, stop, timing.passage(gap, stop, time));
                if let Some(detours) = &detours {
                    *worth = worth.max(most_paid(timing, stop, detours.passage(stop)));
                // Geodesics are slow, so they are spared where the bound shows no gain.
                } else if by(Legs::least) > *worth {
                    *worth = worth.max(by(Legs::least_by_any_way));
                }
            }
        }
    }
    worths
}

fn most_paid(timing: &Timing<'_>, index: usize, passage: Passage) -> f64 {
    let stop = &timing.mission.stops()[index];
    let last_start = passage.latest.possible - passage.onward - stop.service;
    let within = |window: &Window| {
        let earliest = passage.arrive.max(window.open);
        stop.best_score(earliest, last_start.min(window.close).max(earliest))
    };
    (stop.hours().iter())
        .filter(|&&window| timing.fit_within(index, passage, window) != Fit::No)
        .map(within)
        .fold(0.0, f64::max)
}
