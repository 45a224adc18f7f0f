//! From a mission to a checked plan: compile, search, check, explain.

mod conclude;
mod exact_fit;
mod explain;
mod no_plan;
mod old_plan;
mod options;
pub(crate) mod race;
mod refine;
mod ring;
mod solution;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod thread_tests;
pub(crate) mod worker;

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use solver_core::Score;

pub use options::{Algorithm, Memory, SolveOptions};
pub use solution::{ClassicRun, Sample, SkipReason, Skipped, Solution};
pub(crate) use worker::Job;

#[cfg(feature = "cli")]
pub(crate) use crate::model::compile::Routes;

use crate::base::text::tidy;
use crate::model::check::Course;
use crate::model::compile::Compiled;
use crate::{Error, Mission, Plan};
use race::Outcome;

/// Time kept back from a time limit, for checking and reporting the plan.
const FINISHING_PER_STOP: Duration = Duration::from_micros(2);
/// Geodesics are slow.
const FINISHING_PER_GEOGRAPHIC_STOP: Duration = Duration::from_micros(5);

/// Takes a search's steps and best score so far, and says whether it is to go on.
pub(crate) type Tell<'a> = &'a mut dyn FnMut(u64, Option<Score>) -> ControlFlow<()>;

/// Plans a mission. The plan is [checked](crate::check) in the mission's own units.
///
/// The error is of kind [`NoPlan`](crate::ErrorKind::NoPlan) if a vehicle cannot get to its end
/// or the required stops do not fit. The [crate's example](crate#example) shows it in use.
pub fn solve(mission: &Mission, options: &SolveOptions) -> Result<Solution, Error> {
    Run::new(mission, options).solve(|_| ControlFlow::Continue(()))
}

/// How far a [`Run`] has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// How near the run is to its first limit, from 0 to 1.
    pub share_done: f64,
    /// The steps of the thread that has taken the most.
    pub steps: u64,
    /// The best score of any thread, once there is a plan.
    pub best_score: Option<f64>,
}

/// A [`solve`] or a [`replan`](crate::replan()) that can be watched and stopped.
///
/// ```
/// use std::ops::ControlFlow;
/// use orienteer::{Run, SolveOptions};
///
/// # let file = b"n 4\nm 1\ntmax 12\n0 0 0\n3 4 10\n3 -4 7\n6 0 0\n";
/// # let mission = orienteer::formats::parse(file, &Default::default())?.mission;
/// let mut options = SolveOptions::default();
/// options.time_limit = Some(std::time::Duration::from_secs(3600));
///
/// let solution = Run::new(&mission, &options).solve(|progress| match progress.best_score {
///     Some(score) if score >= 10.0 => ControlFlow::Break(()),
///     _ => ControlFlow::Continue(()),
/// })?;
/// assert_eq!(solution.score(), 10.0);
/// # Ok::<(), orienteer::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is planned until `solve` is called"]
pub struct Run<'a> {
    pub(crate) mission: &'a Mission,
    pub(crate) options: &'a SolveOptions,
    old_plan: Option<&'a Plan>,
    started: Instant,
}

impl<'a> Run<'a> {
    /// A run from scratch, whose time limit counts from now.
    pub fn new(mission: &'a Mission, options: &'a SolveOptions) -> Self {
        Self {
            mission,
            options,
            old_plan: None,
            started: Instant::now(),
        }
    }

    /// Repairs and improves `old_plan`, as [`replan`](crate::replan()) does. The run's mission is
    /// then the one that is [left in the state](Mission::after).
    pub fn with_old_plan(self, old_plan: &'a Plan) -> Self {
        Self {
            old_plan: Some(old_plan),
            ..self
        }
    }

    /// Counts the time limit from `started`, so that it covers earlier work such as reading files.
    pub fn with_start_time(self, started: Instant) -> Self {
        Self { started, ..self }
    }

    /// Searches, and calls `watch` on this thread about every 50 ms; a shorter run never calls it.
    ///
    /// Once `watch` breaks it is called no more, and the run ends with the best plan so far, which
    /// [`Solution::steps`] replays. Watching does not change the plan.
    ///
    /// # Errors
    /// As for [`solve`], also if the run is stopped before any plan holds the required stops.
    pub fn solve(&self, watch: impl FnMut(Progress) -> ControlFlow<()>) -> Result<Solution, Error> {
        let threads = self.options.threads;
        self.solve_by(|job, tell| race::run(job, threads, tell), watch)
    }

    /// As [`solve`](Self::solve), but `search` stands in for this machine's threads.
    pub(crate) fn solve_by(
        &self,
        search: impl FnOnce(&Job<'_>, Tell<'_>) -> Result<Outcome, Error>,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Solution, Error> {
        self.with_job(|job, usable, compiled| {
            let mut tell = |steps, best: Option<Score>| {
                let by_clock = self
                    .options
                    .time_limit
                    .map_or(0.0, |limit| self.started.elapsed().div_duration_f64(limit));
                watch(Progress {
                    share_done: by_clock.max(steps as f64 / job.step_limit as f64).min(1.0),
                    steps,
                    best_score: best.map(|score| self.user_score(compiled, score)),
                })
            };
            let mut outcome = search(job, &mut tell)?;
            outcome.winner.name_originals(compiled);
            self.conclude(usable, compiled, &outcome)
        })
    }

    /// Lends `work` the job, the mission less its reserve, and that mission compiled.
    pub(crate) fn with_job<T>(
        &self,
        work: impl FnOnce(&Job<'_>, &Mission, &Compiled) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.options.validate()?;
        let usable = self.mission.with_reserve(self.options.reserve_percent);
        let compiled = Compiled::new(&usable)?;
        let old = self.old_courses(&usable);
        let (old_routes, old_spots) = old.map(|old| compiled.core_plan(&usable, &old)).unzip();
        let old_spots = old_spots.unwrap_or_default().by_stop();
        let job = Job {
            problem: compiled.problem().with_spots(&old_spots),
            settings: self.options.settings(&compiled),
            old_routes: old_routes.as_ref(),
            step_limit: self.options.step_limit(self.mission),
            deadline: self.deadline(),
        };
        work(&job, &usable, &compiled)
    }

    fn old_courses(&self, usable: &Mission) -> Option<Vec<Course>> {
        Some(old_plan::what_is_left(usable, self.old_plan?))
    }

    fn deadline(&self) -> Option<Instant> {
        let limit = self.options.time_limit?;
        let per_stop = if self.mission.is_geographic() {
            FINISHING_PER_GEOGRAPHIC_STOP
        } else {
            FINISHING_PER_STOP
        };
        let finishing = per_stop * self.mission.stops().len() as u32;
        self.started.checked_add(limit - finishing.min(limit / 2))
    }

    pub(crate) fn user_score(&self, compiled: &Compiled, score: Score) -> f64 {
        tidy(self.mission.depot_score() + score.0 as f64 / compiled.score_per_unit())
    }
}
