//! Whole runs on threads that pass their plans on.

use std::ops::ControlFlow::{Break, Continue};
use std::time::{Duration, Instant};

use super::worker::{Job, Report, exchange};
use super::{Run, SolveOptions, race, ring};
use crate::Mission;
use crate::mission::{Draft, Position, Stop, Vehicle};
use crate::model::compile::Routes;

const THREADS: usize = 3;

/// Lends `test` a job on scattered stops, which is long enough for some exchanges.
fn with_job(stops: u32, budget: f64, test: impl FnOnce(&Job<'_>)) {
    let stop = |n: u32| {
        let [x, y] = [n * n * 37 % 1009, n * n * 91 % 997].map(f64::from);
        Stop::new(n.to_string(), Position::planar(x, y), (1 + n % 17).into())
    };
    let team = ["a", "b", "c"].map(|id| Vehicle::new(id, Position::planar(500.0, 500.0), budget));
    let mission = Mission::new(Draft::new((1..=stops).map(stop).collect(), team.into())).unwrap();
    let options = SolveOptions::default();
    let lent = Run::new(&mission, &options).with_job(|job, _, _| {
        let mut memory = vec![0; job.memory_words()];
        let mut solver = job.solver(1, &mut memory).unwrap();
        solver.run_to(0);
        let step_limit = 3 * solver.learning_period().unwrap_or(0);
        test(&Job { step_limit, ..*job });
        Ok(())
    });
    lent.unwrap();
}

fn run(job: &Job<'_>, threads: usize) -> Report {
    race::run(job, threads, |_, _| Continue(())).unwrap().winner
}

fn plans(report: &Report) -> Vec<&Routes> {
    report.records.iter().map(|record| &record.routes).collect()
}

#[track_caller]
fn assert_replays(job: &Job<'_>, ended: &Report) {
    let step_limit = ended.steps;
    let replayed = run(
        &Job {
            step_limit,
            deadline: None,
            ..*job
        },
        THREADS,
    );
    assert_eq!(
        (plans(&replayed), replayed.steps),
        (plans(ended), ended.steps)
    );
}

#[test]
fn a_plan_that_is_passed_on_changes_the_search_that_gets_it() {
    with_job(300, 1_000.0, |job| {
        let mut memory = [(); 3].map(|()| vec![0; job.memory_words()]);
        let [a, b, c] = memory.each_mut();
        let mut pair = [(1, a), (2, b)].map(|(seed, memory)| job.solver(seed, memory).unwrap());
        let (mut alone, mut links) = (job.solver(1, c).unwrap(), Vec::from_iter(ring::links(2)));
        let mut differs = false;
        while !differs && alone.steps() < 5 * job.step_limit {
            // Taking turns would hang if an exchange waited for a plan of the same step count.
            for (solver, link) in pair.iter_mut().zip(&mut links) {
                solver.run_to(link.as_ref().unwrap().due());
                *link = exchange(solver, link.take().unwrap());
            }
            alone.run_to(pair[0].steps());
            differs = alone.fingerprint() != pair[0].fingerprint();
        }
        assert!(differs);
    });
}

#[test]
fn a_run_that_is_interrupted_or_out_of_time_ends_and_replays() {
    with_job(300, 1_000.0, |job| {
        assert!(job.step_limit > 0, "so few stops exchange no plans");
        let (endless, began) = (
            Job {
                step_limit: u64::MAX,
                ..*job
            },
            Instant::now(),
        );
        let watch = |steps, _| {
            if steps < job.step_limit {
                Continue(())
            } else {
                Break(())
            }
        };
        let interrupted = race::run(&endless, THREADS, watch).unwrap().winner;
        let taken = began.elapsed().min(Duration::from_secs(10));
        assert_replays(job, &interrupted);

        let deadline = Some(Instant::now() + taken);
        assert_replays(
            job,
            &run(
                &Job {
                    deadline,
                    ..endless
                },
                THREADS,
            ),
        );
    });
}

#[test]
fn a_thread_that_has_every_score_ends_the_run_and_it_replays() {
    with_job(30, 100_000.0, |job| {
        let ended = run(
            &Job {
                step_limit: u64::MAX,
                ..*job
            },
            THREADS,
        );
        assert_eq!(ended.records.last().unwrap().routes.concat().len(), 30);
        assert_replays(job, &ended);
    });
}
