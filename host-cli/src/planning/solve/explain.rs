//! Why a plan skips each stop that it does, and whether another plan could score more.

use solver_core::Status;

use super::worker::Report;
use super::{SkipReason, Skipped};
use crate::CheckedPlan;
use crate::mission::Stop;
use crate::model::claims::{Fit, Gain, Reach, Timing, gains, reaches};

/// What is certain about the stops that a plan skips.
pub(super) struct Omissions<'a> {
    stops: &'a [Stop],
    reaches: Vec<(usize, Reach)>,
    /// Of those that have a score and are not ruled out, in the same order.
    gains: Vec<(usize, Gain)>,
}

impl<'a> Omissions<'a> {
    pub(super) fn new(timing: &Timing<'a>, plan: &CheckedPlan, report: &Report) -> Self {
        let (stops, skipped) = (timing.mission().stops(), plan.skipped());
        // A run that had no time for its set-up has none for this.
        let has_time = report.status != Status::Preparing;
        let reaches = if has_time {
            reaches(timing, skipped)
        } else {
            vec![Reach::Unknown; skipped.len()]
        };
        let reaches = Vec::from_iter(skipped.iter().copied().zip(reaches));
        let missed: Vec<usize> = reaches
            .iter()
            .filter(|&&(stop, reach)| stops[stop].score > 0.0 && impossibility(reach).is_none())
            .map(|&(stop, _)| stop)
            .collect();
        let gains = if has_time {
            gains(timing, plan, &missed)
        } else {
            vec![Gain::Unknown; missed.len()]
        };
        Self {
            stops,
            reaches,
            gains: missed.into_iter().zip(gains).collect(),
        }
    }

    /// The stops with a score that some plan might have.
    pub(super) fn missed(&self) -> impl Iterator<Item = (usize, &Gain)> {
        self.gains.iter().map(|(stop, gain)| (*stop, gain))
    }

    /// Whether it is proved that no plan scores more.
    pub(super) fn cost_no_score(&self) -> bool {
        self.gains.is_empty()
    }

    pub(super) fn explain(&self, report: &Report) -> Vec<Skipped> {
        let mut missed = self.missed().peekable();
        let explain = |&(stop, reach): &(usize, Reach)| Skipped {
            id: self.stops[stop].id.clone(),
            reason: match missed.next_if(|&(next, _)| next == stop) {
                Some((_, gain)) => why_missed(report, stop, reach, gain),
                None => impossibility(reach).unwrap_or(SkipReason::NoScore),
            },
        };
        self.reaches.iter().map(explain).collect()
    }
}

/// The reason for a stop that no plan can have.
pub(super) fn impossibility(reach: Reach) -> Option<SkipReason> {
    match reach {
        Reach::Beyond => Some(SkipReason::OutOfReach),
        Reach::Unskilled => Some(SkipReason::NoSkill),
        Reach::TooHeavy => Some(SkipReason::TooHeavy),
        Reach::BeyondInWind => Some(SkipReason::OutOfReachInWind),
        Reach::Untimely => Some(SkipReason::WindowImpossible),
        Reach::Unknown | Reach::ByDetour | Reach::Close | Reach::Alone => None,
    }
}

fn why_missed(report: &Report, stop: usize, reach: Reach, gain: &Gain) -> SkipReason {
    match (gain, reach) {
        (Gain::By(_, Fit::Yes), _) if !report.rules_out(stop) => SkipReason::Overlooked,
        (Gain::By(..), _) | (_, Reach::Close) => SkipReason::TooTight,
        (_, Reach::ByDetour) => SkipReason::NeedsOtherStops,
        (Gain::Unknown, _) => SkipReason::NotExamined,
        (Gain::None, _) => SkipReason::LostToBetterStops,
    }
}

impl Report {
    /// Whether the core, with its rounded times, found that no vehicle can serve the stop.
    pub(super) fn rules_out(&self, stop: usize) -> bool {
        self.reasons[stop].is_some_and(|reason| reason != solver_core::SkipReason::LostToBetter)
    }
}
