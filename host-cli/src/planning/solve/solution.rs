//! What a run gives back.

use std::fmt;

use super::SolveOptions;
use crate::{CheckedPlan, Timetable};

/// A checked plan, with the reasons for what it leaves out and the figures of its run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The routes and their timetables.
    pub plan: CheckedPlan,
    /// The stops that no route visits, in the mission's order.
    pub skipped: Vec<Skipped>,
    /// Whether it is proved that no plan scores more. Another may have shorter routes.
    pub optimal: bool,
    /// Whether replanning gained nothing, so that the old plan stands.
    pub kept_old_plan: bool,
    /// The options of the run.
    pub options: SolveOptions,
    /// The steps that replay the run, with the other options unchanged and no time limit.
    pub steps: u64,
    /// The steps that all threads took together.
    pub total_steps: u64,
    /// Whether the run was stopped before set-up ended. It can then not be replayed.
    pub stopped_in_setup: bool,
    /// The score of the winning thread as it rose, sampled at every 1% more steps.
    pub history: Vec<Sample>,
    /// The three runs of [`Algorithm::Classic`](super::Algorithm::Classic); else empty.
    pub classic_runs: Vec<ClassicRun>,
}

impl Solution {
    /// The plan's total score.
    pub fn score(&self) -> f64 {
        self.plan.score()
    }

    /// One route per vehicle, in the vehicles' order.
    pub fn routes(&self) -> &[Timetable] {
        self.plan.routes()
    }
}

/// The best score at some point of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The steps taken.
    pub steps: u64,
    /// The best score so far.
    pub score: f64,
}

/// One of the classic method's annealing runs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassicRun {
    /// The starting temperature, in the user's units.
    pub temperature: f64,
    /// The best score of the run.
    pub score: f64,
    /// How many plans it evaluated.
    pub evaluations: u64,
}

/// A stop that the plan leaves out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// The stop's id.
    pub id: String,
    /// Why no route visits it.
    pub reason: SkipReason,
}

/// Why a stop is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum SkipReason {
    /// Proved: no route serves it and gets to its end, with or without its window.
    OutOfReach,
    /// Proved: no route meets its window and gets to its end.
    WindowImpossible,
    /// Rounding decides whether it fits.
    TooTight,
    /// It fits alone, but no route gains by adding it, or by taking it in place of one stop or all.
    LostToBetterStops,
    /// It has no score at any time at which it can be served.
    NoScore,
    /// The run was stopped during set-up, or had no time to try every stop in so large a plan.
    NotExamined,
    /// A route would gain by it, and the search did not find that.
    Overlooked,
    /// It does not fit alone, and a way through other stops was neither found nor ruled out.
    NeedsOtherStops,
    /// Proved: no vehicle has all the skills that it needs.
    NoSkill,
    /// Proved: no vehicle that has the skills can take its load.
    TooHeavy,
    /// Proved: it is out of reach, though it would not be in still air.
    OutOfReachInWind,
    /// Another stop of its group is visited.
    GroupServed,
    /// Proved: it is inside a zone, or within the clearance of one.
    InZone,
    /// Proved: it is outside the fence, or within the clearance of it.
    OutsideFence,
    /// Proved: no way, however long, leads a vehicle there and on to its end.
    CutOff,
    /// None of the points that were tried on its disc fits, among zones or in a fence.
    NoSpotFound,
    /// It fits alone, but its score has yet to rise by then, and the plan has no stop to put first.
    PaysOnlyLater,
}

impl fmt::Display for SkipReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::OutOfReach => "out of reach even alone",
            Self::WindowImpossible => "window impossible",
            Self::NoSkill => "no vehicle has the skill",
            Self::TooHeavy => "too heavy for any vehicle",
            Self::OutOfReachInWind => "out of reach in this wind",
            Self::GroupServed => "another stop of its group is visited",
            Self::InZone => "inside a no-fly zone",
            Self::OutsideFence => "outside the fence",
            Self::CutOff => "cut off: no way leads there and on",
            Self::NoSpotFound => "no point tried on its disc fits",
            Self::TooTight => "at its limit, to within rounding",
            Self::LostToBetterStops => "lost to better stops",
            Self::PaysOnlyLater => "pays only later, and nobody waits for that",
            Self::NoScore => "no score to gain",
            Self::NotExamined => "not examined in time",
            Self::Overlooked => "would raise the score, but the search missed it",
            Self::NeedsOtherStops => "fits only by way of other stops, if at all",
        })
    }
}
