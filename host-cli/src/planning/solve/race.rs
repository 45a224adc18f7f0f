//! Searches side by side that [pass their plans on](super::ring), and the choice of their winner.
//!
//! The clock stops threads at different step counts. They are compared at a count that all of them
//! passed, so that the run can be replayed from that one number.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use solver_core::{Score, Status};

use super::ring;
use super::worker::{Job, Report, Shared, checkpoints};
use crate::Error;

const WATCH_INTERVAL: Duration = Duration::from_millis(50);

pub(crate) struct Outcome {
    /// The best thread, as it stood at the step count that replays the run.
    pub(crate) winner: Report,
    pub(crate) total_steps: u64,
}

/// Runs the job on `threads` threads, while this one tells `watch` the steps and the best score.
pub(crate) fn run(
    job: &Job<'_>,
    threads: usize,
    mut watch: impl FnMut(u64, Option<Score>) -> ControlFlow<()>,
) -> Result<Outcome, Error> {
    let shared = &Shared {
        interrupted: false.into(),
        step_limit: job.step_limit.into(),
        steps: 0.into(),
        best: 0.into(),
    };
    let reports = thread::scope(|scope| {
        // Nothing is sent: the channel closes when the last thread ends.
        let (running, ended) = mpsc::channel::<()>();
        let spawn = |(index, link)| {
            let running = running.clone();
            thread::Builder::new().spawn_scoped(scope, move || {
                let _running = running;
                job.search(thread_seed(job.settings.seed(), index), shared, link)
            })
        };
        let handles = (0..)
            .zip(ring::links(threads))
            .map(spawn)
            .collect::<Result<Vec<_>, _>>()
            .map_err(|error| {
                shared.interrupted.store(true, Relaxed);
                Error::input(format!("cannot start {threads} threads: {error}"))
            })?;
        drop(running);
        let interrupt = InterruptOnDrop(shared);
        while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            let best = shared.best.load(Relaxed).checked_sub(1).map(Score);
            if watch(shared.steps.load(Relaxed), best).is_break() {
                break;
            }
        }
        drop(interrupt);
        let joined = handles.into_iter().map(|handle| {
            handle
                .join()
                .unwrap_or_else(|cause| panic::resume_unwind(cause))
        });
        joined.collect::<Result<Vec<_>, _>>().map_err(Error::input)
    })?;
    Ok(judge(reports))
}

/// Ends the threads also when `watch` panics, which would else wait for their limits.
struct InterruptOnDrop<'a>(&'a Shared);

impl Drop for InterruptOnDrop<'_> {
    fn drop(&mut self) {
        self.0.interrupted.store(true, Relaxed);
    }
}

/// Thread 0 has the user's seed. The others are far from it, and so from the next seed's threads.
fn thread_seed(seed: u64, index: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    seed.wrapping_add(index.wrapping_mul(GOLDEN_RATIO))
}

fn judge(mut reports: Vec<Report>) -> Outcome {
    let common = common_steps(&reports);
    let any_optimal = reports
        .iter()
        .any(|report| report.status == Status::Optimal);
    // How far the others ran past an optimal thread is chance, and would not repeat.
    let counted = |report: &Report| {
        if any_optimal {
            report.steps.min(common)
        } else {
            report.steps
        }
    };
    let total_steps = reports.iter().map(counted).sum();

    for report in &mut reports {
        report.records.retain(|record| record.steps <= common);
        if report.steps > common {
            report.status = Status::Searching;
        }
        report.steps = common;
    }
    let rank = |index: &usize| {
        Reverse(
            reports[*index]
                .records
                .last()
                .map(|record| (record.score, record.merit)),
        )
    };
    let first_best = (0..reports.len()).min_by_key(rank).unwrap_or(0);
    Outcome {
        winner: reports.swap_remove(first_best),
        total_steps,
    }
}

/// The largest step count at which the outcome of every thread is known.
fn common_steps(reports: &[Report]) -> u64 {
    let unfinished = || {
        reports
            .iter()
            .filter(|report| report.status != Status::Finished)
    };
    let most = reports.iter().map(|report| report.steps).max().unwrap_or(0);
    let least = unfinished()
        .map(|report| report.steps)
        .min()
        .unwrap_or(most);
    let decided =
        unfinished().any(|report| report.status == Status::Optimal && report.steps == least);
    if decided || least == most {
        least
    } else {
        checkpoints()
            .take_while(|&steps| steps <= least)
            .last()
            .unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::super::worker::Record;
    use super::*;

    /// A thread that ended after `steps`, and had these scores from these step counts on.
    fn thread(status: Status, steps: u64, scores: &[(u64, u64)]) -> Report {
        let record = |&(steps, score): &(u64, u64)| Record {
            steps,
            score: Score(score),
            merit: None,
            routes: Vec::new(),
            spots: Default::default(),
        };
        Report {
            status,
            steps,
            records: scores.iter().map(record).collect(),
            reasons: Vec::new(),
            obstacle: None,
            unplaced: Vec::new(),
            classic_runs: Vec::new(),
        }
    }

    /// The steps to replay, the total steps, and when the winner found which score.
    fn verdict(reports: Vec<Report>) -> (u64, u64, (u64, u64)) {
        let Outcome {
            winner,
            total_steps,
        } = judge(reports);
        let best = winner.records.last().unwrap();
        (winner.steps, total_steps, (best.steps, best.score.0))
    }

    #[test]
    fn what_a_thread_found_beyond_the_slowest_does_not_count() {
        let fast = thread(Status::Searching, 160, &[(16, 5), (144, 9)]);
        let slow = thread(Status::Searching, 100, &[(32, 7), (100, 8)]);
        assert_eq!(verdict(vec![fast, slow]), (96, 260, (32, 7)));
    }

    #[test]
    fn a_tie_goes_to_the_first_thread() {
        let threads = [48, 16].map(|found| thread(Status::Searching, 50, &[(found, 5)]));
        assert_eq!(verdict(threads.into()), (50, 100, (48, 5)));
    }

    #[test]
    fn the_fewest_steps_to_the_optimum_win_whoever_was_first_by_the_clock() {
        let threads = [90, 37].map(|steps| thread(Status::Optimal, steps, &[(0, 0), (steps, 9)]));
        assert_eq!(verdict(threads.into()), (37, 74, (37, 9)));
    }
}
