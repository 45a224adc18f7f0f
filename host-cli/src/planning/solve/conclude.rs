//! From what a search found to a checked and explained solution.

use solver_core::{Status, StopId};

use super::race::Outcome;
use super::{ClassicRun, Routes, Run, Sample, SkipReason, Solution, explain};
use crate::model::compile::{Compiled, named_plan};
use crate::{CheckedPlan, Error, Mission, check};

impl Run<'_> {
    pub(super) fn conclude(
        &self,
        usable: &Mission,
        compiled: &Compiled,
        outcome: &Outcome,
        old_routes: Option<Routes>,
    ) -> Result<Solution, Error> {
        let winner = &outcome.winner;
        let found = winner
            .records
            .last()
            .map(|record| self.checked(&record.routes))
            .transpose()?;
        // The old plan is judged here too, as it may fit in reality and miss by rounding in ticks.
        let standing = old_routes.and_then(|routes| self.if_feasible(usable, &routes));
        let (plan, kept_old_plan) = match (found, standing) {
            (Some(new), Some(old)) if new.score() > old.score() => (new, false),
            (_, Some(old)) => (old, true),
            (Some(new), None) => (new, false),
            (None, None) => match self.if_feasible(usable, &[]) {
                Some(idle) => (idle, false),
                None => return Err(explain::no_plan(usable, compiled, winner, self.options)),
            },
        };
        let skipped = explain::skipped(usable, compiled, winner, &plan);
        let history = winner.records.iter().map(|record| Sample {
            steps: record.steps,
            score: self.user_score(compiled, record.score),
        });
        let mut history: Vec<Sample> = history.collect();
        history.dedup_by_key(|sample| sample.score);
        let classic_runs = winner.classic_runs.iter().map(|run| ClassicRun {
            // By way of text, so that 7.1 does not widen to 7.099999904.
            temperature: run.temperature.to_string().parse().unwrap_or_default(),
            score: self.user_score(compiled, run.score),
            evaluations: run.evaluations.into(),
        });
        Ok(Solution {
            optimal: winner.status == Status::Optimal
                && skipped
                    .iter()
                    .all(|stop| stop.reason != SkipReason::TooTight),
            plan,
            skipped,
            kept_old_plan,
            options: self.options.clone(),
            steps: winner.steps,
            total_steps: outcome.total_steps,
            stopped_in_setup: winner.status == Status::Preparing,
            history,
            classic_runs: classic_runs.collect(),
        })
    }

    fn checked(&self, routes: &[Vec<StopId>]) -> Result<CheckedPlan, Error> {
        check(self.mission, &named_plan(self.mission, routes))
    }

    /// The routes with their timetables under the full budgets, if they fit the usable ones.
    fn if_feasible(&self, usable: &Mission, routes: &[Vec<StopId>]) -> Option<CheckedPlan> {
        check(usable, &named_plan(usable, routes)).ok()?;
        self.checked(routes).ok()
    }
}
