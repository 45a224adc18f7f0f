//! The plan file. It holds nothing that depends on the clock, so equal runs give equal bytes.

use serde::{Serialize, Serializer};

pub(crate) use super::json_routes::{Route, routes};
use crate::formats::VERSION;
use crate::{CheckedPlan, Error, Memory, SkipReason, Solution};

impl Solution {
    /// The plan file, as `orienteer solve --json` prints it.
    pub fn to_json(&self) -> String {
        let options = &self.options;
        let skipped = self.skipped.iter().map(|stop| Skipped {
            stop: &stop.id,
            reason: reason_key(stop.reason),
        });
        let runs = self.classic_runs.iter().map(|run| ClassicRun {
            temperature: Number(run.temperature),
            score: Number(run.score),
            evaluations: run.evaluations,
        });
        pretty(&PlanFile {
            version: VERSION,
            score: Number(self.score()),
            seed: options.seed,
            steps: self.steps,
            algorithm: options.algorithm.to_string(),
            threads: options.threads,
            total_steps: (options.threads > 1).then_some(self.total_steps),
            memory: (options.memory != Memory::Standard).then(|| options.memory.to_string()),
            reserve: (options.reserve_percent > 0.0).then_some(Number(options.reserve_percent)),
            optimal: self.optimal,
            kept_old_plan: self.kept_old_plan.then_some(true),
            runs: runs.collect(),
            routes: routes(&self.plan),
            skipped: skipped.collect(),
        })
    }
}

/// The outcome of `orienteer check`.
pub(crate) fn verdict(outcome: &Result<CheckedPlan, Error>) -> String {
    let plan = outcome.as_ref().ok();
    pretty(&Verdict {
        version: VERSION,
        feasible: plan.is_some(),
        score: plan.map(|plan| Number(plan.score())),
        routes: plan.map(routes),
        violations: outcome.as_ref().err().map_or(&[], Error::details),
    })
}

#[derive(Serialize)]
struct PlanFile<'a> {
    version: u64,
    score: Number,
    seed: u64,
    steps: u64,
    algorithm: String,
    threads: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_steps: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    memory: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reserve: Option<Number>,
    optimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    kept_old_plan: Option<bool>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    runs: Vec<ClassicRun>,
    routes: Vec<Route<'a>>,
    skipped: Vec<Skipped<'a>>,
}

#[derive(Serialize)]
struct Verdict<'a> {
    version: u64,
    feasible: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    routes: Option<Vec<Route<'a>>>,
    violations: &'a [String],
}

#[derive(Serialize)]
struct ClassicRun {
    temperature: Number,
    score: Number,
    evaluations: u64,
}

#[derive(Serialize)]
struct Skipped<'a> {
    stop: &'a str,
    reason: &'static str,
}

/// Written without a fraction when it is whole.
pub(crate) struct Number(pub(crate) f64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 && self.0.abs() < 1e15 {
            serializer.serialize_i64(self.0 as i64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

fn reason_key(reason: SkipReason) -> &'static str {
    match reason {
        SkipReason::OutOfReach => "out_of_reach",
        SkipReason::WindowImpossible => "window_impossible",
        SkipReason::NoSkill => "no_skill",
        SkipReason::TooHeavy => "too_heavy",
        SkipReason::PaysOnlyLater => "pays_only_later",
        SkipReason::GroupServed => "group_served",
        SkipReason::InZone => "in_zone",
        SkipReason::OutsideFence => "outside_fence",
        SkipReason::CutOff => "cut_off",
        SkipReason::NoSpotFound => "no_spot_found",
        SkipReason::OutOfReachInWind => "out_of_reach_in_wind",
        SkipReason::TooTight => "too_tight",
        SkipReason::LostToBetterStops => "lost_to_better_stops",
        SkipReason::NoScore => "no_score",
        SkipReason::NotExamined => "not_examined",
        SkipReason::Overlooked => "overlooked",
        SkipReason::NeedsOtherStops => "needs_other_stops",
    }
}

pub(crate) fn pretty(value: &impl Serialize) -> String {
    let json = serde_json::to_string_pretty(value).expect("strings and numbers always serialise");
    crate::base::text::printable_json(json) + "\n"
}
