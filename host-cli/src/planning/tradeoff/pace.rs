//! Scouts side by side, under the run's limits.
//!
//! All take the same number of steps before the clock is read. So wherever a run ends, its steps
//! replay it.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use std::{panic, thread};

use super::archive::{Archive, Entry, Find};
use super::staircase::Staircase;
use crate::{Error, Progress};

/// About how long scouts work between two looks at the clock.
const SLICE: Duration = Duration::from_millis(4);
const FIRST_SLICE_STEPS: u64 = 16;
const WATCH_INTERVAL: Duration = Duration::from_millis(50);
/// Time kept back for each visit: to check a new plan until that is measured, and to write a point.
const CHECKING: Duration = Duration::from_micros(3);
const WRITING: Duration = Duration::from_micros(2);
/// Up to this size the first steps take a few milliseconds, and are taken whatever the clock says.
const QUICK_SETUP_STOPS: usize = 1_000;

/// A search for plans that are not on the front.
pub(super) trait Scout: Send {
    /// Does a slice of its set-up, and says whether that is done.
    fn prepare(&mut self) -> bool {
        true
    }
    fn run_to(&mut self, steps: u64);
    /// Whether further steps would find nothing.
    fn is_over(&self) -> bool;
    /// What it counts for once it is over: by default all the steps that it was given.
    fn steps_in_all(&self) -> u64 {
        u64::MAX
    }
    /// Follows its last step.
    fn conclude(&mut self) {}
    fn finds(&self) -> &Staircase<Find>;
}

pub(super) struct Pace<'a> {
    /// Of each thread.
    pub(super) steps: u64,
    step_limit: u64,
    began: Instant,
    deadline: Option<Instant>,
    is_quick: bool,
    is_stopped: bool,
    checking: Duration,
    last_watched: Instant,
    watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
}

impl<'a> Pace<'a> {
    pub(super) fn new(
        stops: usize,
        step_limit: u64,
        deadline: Option<Instant>,
        watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
    ) -> Self {
        Self {
            steps: 0,
            step_limit,
            began: Instant::now(),
            deadline,
            is_quick: stops <= QUICK_SETUP_STOPS,
            is_stopped: false,
            checking: CHECKING,
            last_watched: Instant::now(),
            watch,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.is_stopped || self.steps >= self.step_limit
    }

    /// Gives each scout up to `steps`, and returns the checked plans that they found.
    pub(super) fn round(
        &mut self,
        scouts: &mut [impl Scout],
        steps: u64,
        archive: &Archive<'_>,
    ) -> Result<Vec<Entry>, Error> {
        let prepare = |scout: &mut _| {
            let began = Instant::now();
            while !Scout::prepare(scout) {
                if began.elapsed() > SLICE {
                    return false;
                }
            }
            true
        };
        while side_by_side(scouts, prepare)?.contains(&false) {
            if !(self.is_quick && self.steps == 0) && self.must_stop(archive, 0) {
                return Ok(Vec::new());
            }
        }

        let (before, mut steps) = (self.steps, steps.min(self.step_limit - self.steps));
        let (mut taken, mut slice) = (0, FIRST_SLICE_STEPS);
        let heaviest = |scouts: &[_]| scouts.iter().map(|it| Scout::finds(it).weight()).max();
        while taken < steps && !self.is_stopped {
            let began = Instant::now();
            taken = steps.min(taken + slice);
            side_by_side(scouts, |scout| scout.run_to(taken))?;
            let speed_up = SLICE.div_duration_f64(began.elapsed()).min(8.0);
            slice = ((slice as f64 * speed_up) as u64).max(1);
            if scouts.iter().all(Scout::is_over) {
                steps = steps.min(scouts.iter().map(Scout::steps_in_all).max().unwrap_or(0));
                taken = steps;
            }
            self.steps = before + taken;
            self.must_stop(archive, heaviest(scouts).unwrap_or(0));
        }

        let (began, weight) = (Instant::now(), heaviest(scouts).unwrap_or(0));
        let checked = side_by_side(scouts, |scout| {
            scout.conclude();
            let new = scout.finds().stairs().iter().filter(|it| it.plan.is_new);
            Vec::from_iter(
                new.filter_map(|it| archive.check(it.plan.sketch.clone(), Some(it.mark))),
            )
        })?;
        if began.elapsed() > SLICE && weight > 0 {
            self.checking = began.elapsed() / weight as u32;
        }
        Ok(checked.into_iter().flatten().collect())
    }

    /// Reads the clock, and tells the watcher when that is due.
    fn must_stop(&mut self, archive: &Archive<'_>, unchecked: usize) -> bool {
        let now = Instant::now();
        let finishing = self.checking * unchecked as u32
            + WRITING * (archive.front.weight() + unchecked) as u32;
        self.is_stopped = self.deadline.is_some_and(|it| now + finishing >= it);
        if !self.is_stopped && now - self.last_watched >= WATCH_INTERVAL {
            self.last_watched = now;
            let by_clock = self.deadline.map_or(0.0, |deadline| {
                (now + finishing - self.began).div_duration_f64(deadline - self.began)
            });
            let progress = Progress {
                share_done: by_clock.max(self.steps as f64 / self.step_limit as f64),
                steps: self.steps,
                best_score: archive.front.stairs().last().map(|top| top.mark.score),
            };
            self.is_stopped = (self.watch)(progress).is_break();
        }
        self.is_stopped
    }
}

/// The first scout works on this thread, and each other on one of its own.
fn side_by_side<S: Send, T: Send>(
    scouts: &mut [S],
    work: impl Fn(&mut S) -> T + Sync,
) -> Result<Vec<T>, Error> {
    let threads = scouts.len();
    let Some((first, others)) = scouts.split_first_mut() else {
        return Ok(Vec::new());
    };
    thread::scope(|scope| {
        let spawn = |scout| thread::Builder::new().spawn_scoped(scope, || work(scout));
        let handles: Result<Vec<_>, _> = others.iter_mut().map(spawn).collect();
        let handles = handles
            .map_err(|error| Error::input(format!("cannot start {threads} threads: {error}")))?;
        let mut results = vec![work(first)];
        for handle in handles {
            results.push(handle.join().unwrap_or_else(|it| panic::resume_unwind(it)));
        }
        Ok(results)
    })
}
