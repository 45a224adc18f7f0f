//! From what a search found to a checked and explained solution.

use std::time::Duration;

use solver_core::Status;

use super::explain::Omissions;
use super::race::Outcome;
use super::worker::QUICK_SETUP_STOPS;
use super::{ClassicRun, Run, Sample, Solution, exact_fit, no_plan};
use crate::model::check::{Course, named_plan};
use crate::model::claims::{MAX_EFFORT, Timing};
use crate::model::compile::Compiled;
use crate::{CheckedPlan, Error, Mission, Plan, check};

/// The time limit that pays for one unit of effort in explaining, which takes a twentieth of it.
const LIMIT_PER_EFFORT: Duration = Duration::from_nanos(200);

impl Run<'_> {
    pub(super) fn conclude(
        &self,
        usable: &Mission,
        compiled: &Compiled,
        outcome: &Outcome,
    ) -> Result<Solution, Error> {
        no_plan::ensure_ways_out(usable, self.options)?;
        let winner = &outcome.winner;
        let found = winner
            .records
            .last()
            .map(|record| self.checked(compiled.plan(usable, &record.routes, &record.spots)))
            .transpose()?;
        let found_score = found.as_ref().map(CheckedPlan::score);
        let found = found.map(|plan| self.refined(usable, plan));
        // The old plan is judged here too, as it may fit in reality and miss by rounding in ticks.
        let standing = self
            .old_courses(usable)
            .and_then(|old| self.if_feasible(usable, &old));
        let (plan, mut kept_old_plan) = match (found, standing) {
            (Some(new), Some(old)) if new.score() > old.score() => (Some(new), false),
            (_, Some(old)) => (Some(old), true),
            (new, None) => (new.or_else(|| self.if_feasible(usable, &[])), false),
        };

        let timing = Timing::new(usable);
        let exact_fit = |known| self.exact_fit(usable, compiled, known);
        let mut plan = match plan {
            Some(plan) => plan,
            None => {
                if let Some(proof) = no_plan::proved(&timing, winner, self.options) {
                    return Err(proof);
                }
                exact_fit(None).ok_or_else(|| no_plan::not_found(usable, winner, self.options))?
            }
        };
        let timing = timing.with_effort(self.effort_to_explain());
        let mut omissions = Omissions::new(&timing, &plan, winner);
        if exact_fit::may_help(usable, compiled, winner, &plan, &omissions)
            && let Some(better) = exact_fit(Some(&plan))
        {
            omissions = Omissions::new(&timing, &better, winner);
            (plan, kept_old_plan) = (better, false);
        }

        let classic_runs = winner.classic_runs.iter().map(|run| ClassicRun {
            // By way of text, so that 7.1 does not widen to 7.099999904.
            temperature: run.temperature.to_string().parse().unwrap_or_default(),
            score: self.user_score(compiled, run.score),
            evaluations: run.evaluations.into(),
        });
        Ok(Solution {
            optimal: omissions.cost_no_score(),
            skipped: omissions.explain(winner),
            history: self.history(compiled, outcome, found_score, &plan),
            plan,
            kept_old_plan,
            options: self.options.clone(),
            steps: winner.steps,
            total_steps: outcome.total_steps,
            stopped_in_setup: winner.status == Status::Preparing,
            classic_runs: classic_runs.collect(),
        })
    }

    /// It follows from the limit and not from the clock, so that equal runs give equal reasons.
    fn effort_to_explain(&self) -> usize {
        let is_large = self.mission.stops().len() > QUICK_SETUP_STOPS;
        let limit = self.options.time_limit.filter(|_| is_large);
        let effort = |limit: Duration| limit.div_duration_f64(LIMIT_PER_EFFORT) as usize;
        limit.map_or(MAX_EFFORT, effort).min(MAX_EFFORT)
    }

    /// `found` is what the check gives the search's best plan.
    fn history(
        &self,
        compiled: &Compiled,
        outcome: &Outcome,
        found: Option<f64>,
        plan: &CheckedPlan,
    ) -> Vec<Sample> {
        let records = outcome.winner.records.iter();
        let mut history: Vec<Sample> = records
            .map(|record| Sample {
                steps: record.steps,
                score: self.user_score(compiled, record.score),
            })
            .collect();
        if let Some(found) = found.filter(|_| self.mission.has_changing_scores()) {
            // The core reads scores at rounded times, so its totals are a little off either way.
            let best = history.last().map_or(found, |last| last.score.min(found));
            for sample in history.iter_mut().filter(|sample| sample.score >= best) {
                sample.score = found;
            }
        }
        // An exact fit, or an old plan that is one, can score more than the search's best.
        if history
            .last()
            .is_none_or(|last| last.score < plan.score() * (1.0 - 1e-9))
        {
            history.push(Sample {
                steps: outcome.winner.steps,
                score: plan.score(),
            });
        }
        history.dedup_by_key(|sample| sample.score);
        history
    }

    fn checked(&self, mut plan: Plan) -> Result<CheckedPlan, Error> {
        plan.reserve_percent = self.options.reserve_percent;
        check(self.mission, &plan)
    }

    /// The courses with their timetables under the full budgets, if they fit the usable ones.
    pub(super) fn if_feasible(&self, usable: &Mission, courses: &[Course]) -> Option<CheckedPlan> {
        let plan = named_plan(usable, courses);
        check(usable, &plan).ok()?;
        self.checked(plan).ok()
    }
}
