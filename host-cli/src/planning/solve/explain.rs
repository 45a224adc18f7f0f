//! Why a plan skips each stop that it does, and whether another plan could score more.

use solver_core::{Obstacle, Status, StopId};

use super::worker::Report;
use super::{SkipReason, Skipped};
use crate::model::claims::{Fit, Gain, Reach, SCORE_NOISE, Timing, gains, reaches, worths};
use crate::model::compile::Compiled;
use crate::{CheckedPlan, Mission};

/// What is certain about the score that a plan leaves.
pub(super) struct Omissions<'a> {
    mission: &'a Mission,
    reaches: Vec<(usize, Reach)>,
    /// Of those that could pay more than their group does and are not ruled out, in the same order.
    gains: Vec<(usize, Gain)>,
    /// By group: what it pays, if it is served.
    paid: Vec<Option<f64>>,
    /// Whether no stop of the plan could pay more at another time.
    is_well_timed: bool,
}

impl<'a> Omissions<'a> {
    pub(super) fn new(timing: &Timing<'a>, plan: &CheckedPlan, report: &Report) -> Self {
        let (mission, skipped) = (timing.mission(), plan.skipped());
        let stops = mission.stops();
        // A run that had no time for its set-up has none for this.
        let has_time = report.status != Status::Preparing;
        let (reaches, worths) = if has_time {
            (reaches(timing, skipped), worths(timing))
        } else {
            let highest = stops.iter().map(|stop| stop.score);
            (vec![Reach::Unknown; skipped.len()], highest.collect())
        };
        let served = plan.visits_by_group(mission).into_iter();
        let paid = Vec::from_iter(served.map(|visit| visit.map(|visit| visit.paid)));
        let could_pay_more = |stop: usize| {
            let paid = paid[mission.group_of(stop)].unwrap_or(0.0);
            worths[stop] > paid * (1.0 + SCORE_NOISE)
        };
        let reaches = Vec::from_iter(skipped.iter().copied().zip(reaches));
        let missed: Vec<usize> = reaches
            .iter()
            .filter(|&&(stop, reach)| could_pay_more(stop) && impossibility(reach).is_none())
            .map(|&(stop, _)| stop)
            .collect();
        let gains = if has_time {
            gains(timing, plan, &missed)
        } else {
            vec![Gain::Unknown; missed.len()]
        };
        Self {
            mission,
            reaches,
            gains: missed.into_iter().zip(gains).collect(),
            is_well_timed: !plan.visits().any(|visit| could_pay_more(visit.stop)),
            paid,
        }
    }

    /// The skipped stops by which some plan might gain.
    pub(super) fn missed(&self) -> impl Iterator<Item = (usize, &Gain)> {
        self.gains.iter().map(|(stop, gain)| (*stop, gain))
    }

    /// Whether it is proved that no plan scores more.
    pub(super) fn cost_no_score(&self) -> bool {
        self.gains.is_empty() && self.is_well_timed
    }

    pub(super) fn explain(&self, report: &Report) -> Vec<Skipped> {
        let mut missed = self.missed().peekable();
        let is_idle = self.paid.iter().all(Option::is_none);
        let rises = |stop: usize| self.mission.stops()[stop].has_rising_score();
        let explain = |&(stop, reach): &(usize, Reach)| {
            let gain = missed.next_if(|&(next, _)| next == stop);
            let is_served = self.paid[self.mission.group_of(stop)].is_some();
            let reason = match gain.map(|(_, gain)| gain) {
                None | Some(Gain::None | Gain::Unknown) if is_served => SkipReason::GroupServed,
                Some(Gain::None) if is_idle && reach == Reach::Alone && rises(stop) => {
                    SkipReason::PaysOnlyLater
                }
                Some(gain) => why_missed(report, stop, reach, gain),
                None => impossibility(reach).unwrap_or(SkipReason::NoScore),
            };
            let is_sampled =
                self.mission.airspace().is_some() && self.mission.stops()[stop].has_disc();
            let reason = match reason {
                SkipReason::TooTight if is_sampled => SkipReason::NoSpotFound,
                other => other,
            };
            let id = self.mission.stops()[stop].id.clone();
            Skipped { id, reason }
        };
        self.reaches.iter().map(explain).collect()
    }
}

/// The reason for a stop that no plan can have.
pub(super) fn impossibility(reach: Reach) -> Option<SkipReason> {
    match reach {
        Reach::InZone => Some(SkipReason::InZone),
        Reach::OutsideFence => Some(SkipReason::OutsideFence),
        Reach::CutOff => Some(SkipReason::CutOff),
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
    /// Puts what it says about the core's stops in terms of the mission's. Its plans stay the core's.
    pub(super) fn name_originals(&mut self, compiled: &Compiled) {
        let original = |id: StopId| StopId(compiled.stop(id) as u16);
        let mut reasons = Vec::new();
        for (id, &reason) in (0..).map(StopId).zip(&self.reasons) {
            // A stop is ruled out only if all its stand-ins are, and those follow each other.
            match reasons.get_mut(compiled.stop(id)) {
                Some(known) if is_ruled_out(*known) => *known = reason,
                Some(_) => {}
                None => reasons.push(reason),
            }
        }
        self.reasons = reasons;
        self.unplaced.iter_mut().for_each(|id| *id = original(*id));
        if let Some(Obstacle::RequiredUnreachable(id)) = &mut self.obstacle {
            *id = original(*id);
        }
    }

    /// Whether the core, with its rounded times, found that no vehicle can serve the stop.
    pub(super) fn rules_out(&self, stop: usize) -> bool {
        is_ruled_out(self.reasons[stop])
    }
}

fn is_ruled_out(reason: Option<solver_core::SkipReason>) -> bool {
    use solver_core::SkipReason::{GroupServed, LostToBetter};
    reason.is_some_and(|reason| !matches!(reason, LostToBetter | GroupServed))
}
