//! One thread's search.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use solver_core::{
    CapacityError, ClassicRun, Merit, Obstacle, Problem, Score, Settings, SkipReason, Solver,
    Status, StopId, Table,
};

use super::ring::Link;
use crate::model::compile::{Routes, Spots};

/// The steps between two looks at the clock, on a small problem.
const SLICE: u64 = 16;

/// The largest distance table: 64 MB.
const MAX_TABLE_WORDS: usize = 16 << 20;

/// A table is worth filling if the run has this long for each of its entries.
const TIME_PER_TABLE_WORD: Duration = Duration::from_nanos(40);

/// Up to this size set-up and the first slice of steps take a few milliseconds, and are done
/// whatever the clock says.
pub(super) const QUICK_SETUP_STOPS: usize = 1_000;

/// What all threads of a run are to do.
pub(crate) struct Job<'a> {
    /// With the old plan's spots, if there is one.
    pub(crate) problem: Problem<'a>,
    pub(crate) settings: Settings,
    pub(crate) old_routes: Option<&'a Routes>,
    pub(crate) step_limit: u64,
    pub(crate) deadline: Option<Instant>,
}

/// What the threads of a run tell each other.
pub(super) struct Shared {
    pub(super) interrupted: AtomicBool,
    /// The job's limit, until a thread has an optimal plan in fewer steps.
    pub(super) step_limit: AtomicU64,
    /// For display only: the leading thread's steps, and the best score plus one, or 0.
    pub(super) steps: AtomicU64,
    pub(super) best: AtomicU64,
}

/// The best plan after some number of steps.
pub(crate) struct Record {
    pub(crate) steps: u64,
    pub(crate) score: Score,
    /// What ranks plans of equal score. A device does not send it.
    pub(crate) merit: Option<Merit>,
    pub(crate) routes: Routes,
    pub(crate) spots: Spots,
}

/// All that outlives a thread's solver.
pub(crate) struct Report {
    pub(crate) status: Status,
    pub(crate) steps: u64,
    /// The best plan at each [checkpoint](checkpoints) where it had changed, and at the end.
    pub(crate) records: Vec<Record>,
    /// For each stop, what the solver has against it.
    pub(super) reasons: Vec<Option<SkipReason>>,
    pub(super) obstacle: Option<Obstacle>,
    pub(super) unplaced: Vec<StopId>,
    pub(crate) classic_runs: Vec<ClassicRun>,
}

/// The step counts, about 1% apart, at which every thread notes its best plan.
pub(super) fn checkpoints() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(0u64), |steps| {
        steps.checked_add((steps / 100).max(SLICE))
    })
}

impl Job<'_> {
    pub(super) fn search(
        &self,
        seed: u64,
        shared: &Shared,
        mut link: Option<Link<Routes>>,
    ) -> Result<Report, CapacityError> {
        let mut memory = vec![0; self.memory_words()];
        let mut solver = self.solver(seed, &mut memory)?;
        while solver.status() == Status::Preparing && !self.is_cut_off(&solver, shared) {
            solver.step();
        }
        // One step on a large problem can take a millisecond.
        let is_large = self.problem.stops().len() > QUICK_SETUP_STOPS;
        let slice = if is_large { 1 } else { SLICE };
        let mut records = Vec::new();
        for checkpoint in checkpoints() {
            while solver.steps() < checkpoint && self.may_go_on(&solver, shared) {
                // Only before a further step, so that a run that ends here is the same.
                link = link.and_then(|link| exchange(&mut solver, link));
                let due = link.as_ref().map_or(u64::MAX, Link::due);
                let pause = checkpoint.min(due).min(self.step_limit);
                solver.run_to(pause.min(solver.steps() + slice));
            }
            note(&solver, &mut records, shared);
            if !self.may_go_on(&solver, shared) {
                break;
            }
        }
        if solver.status() == Status::Optimal {
            shared.step_limit.fetch_min(solver.steps(), Relaxed);
        }
        let stops = (0..).map(StopId).take(self.problem.stops().len());
        Ok(Report {
            status: solver.status(),
            steps: solver.steps(),
            records,
            reasons: stops.map(|stop| solver.skip_reason(stop)).collect(),
            obstacle: solver.obstacle(),
            unplaced: solver.unplaced().collect(),
            classic_runs: solver.classic_runs().to_vec(),
        })
    }

    pub(crate) fn solver<'a>(
        &'a self,
        seed: u64,
        memory: &'a mut [u32],
    ) -> Result<Solver<'a>, CapacityError> {
        let mut solver = Solver::new(self.problem, self.settings.with_seed(seed), memory)?;
        if let Some(routes) = self.old_routes {
            solver.start_from(routes.iter().map(|route| route.iter().copied()));
        }
        Ok(solver)
    }

    fn may_go_on(&self, solver: &Solver<'_>, shared: &Shared) -> bool {
        solver.status() == Status::Searching
            && solver.steps() < shared.step_limit.load(Relaxed)
            && !self.is_cut_off(solver, shared)
    }

    fn is_cut_off(&self, solver: &Solver<'_>, shared: &Shared) -> bool {
        if solver.steps() == 0 && self.problem.stops().len() <= QUICK_SETUP_STOPS {
            return false;
        }
        shared.interrupted.load(Relaxed)
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The table changes the speed and never the plan, so the clock may have a say in it.
    pub(crate) fn memory_words(&self) -> usize {
        let words = |table| {
            self.problem
                .shape()
                .solver_words(self.settings.profile(), table)
        };
        let table_words = words(Table::Square) - words(Table::None);
        let has_time = |deadline: Instant| {
            Instant::now() + TIME_PER_TABLE_WORD * table_words as u32 <= deadline
        };
        let worthwhile = table_words <= MAX_TABLE_WORDS && self.deadline.is_none_or(has_time);
        words(if worthwhile {
            Table::Square
        } else {
            Table::None
        })
    }
}

/// Trades plans if that is due. Gives the link back for as long as the solver has a use for it.
pub(super) fn exchange(solver: &mut Solver<'_>, mut link: Link<Routes>) -> Option<Link<Routes>> {
    if solver.steps() == link.due() {
        let period = solver.learning_period()?;
        let own = solver
            .plan()
            .map(|plan| plan.routes().map(Iterator::collect).collect());
        if let Some(routes) = link.exchange(own, period) {
            solver.learn_from(routes);
        }
    }
    Some(link)
}

fn note(solver: &Solver<'_>, records: &mut Vec<Record>, shared: &Shared) {
    shared.steps.fetch_max(solver.steps(), Relaxed);
    let Some(plan) = solver.plan() else { return };
    let is_same = |last: &Record| {
        plan.routes()
            .zip(&last.routes)
            .all(|(route, noted)| route.eq(noted.iter().copied()))
            && last.spots == Spots::new(&last.routes, plan.spots())
    };
    if !records.last().is_some_and(is_same) {
        shared.best.fetch_max(plan.score().0 + 1, Relaxed);
        let routes: Routes = plan.routes().map(Iterator::collect).collect();
        records.push(Record {
            steps: solver.steps(),
            score: plan.score(),
            merit: Some(plan.merit()),
            spots: Spots::new(&routes, plan.spots()),
            routes,
        });
    }
}
