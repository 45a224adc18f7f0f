//! A search that a device does in the place of this machine's threads.

use std::ops::ControlFlow;

use solver_core::wire::Phase;
use solver_core::{Score, Status};

use super::Device;
use crate::Error;
use crate::planning::solve::race::{self, Outcome};
use crate::planning::solve::worker::{Job, Record};

/// The plan is the device's. The reasons and the history, which a device does not send, come from
/// replaying its steps here, in a small part of the time that it took.
pub(crate) fn search_and_replay(
    job: &Job<'_>,
    device: &mut Device,
    mut watch: impl FnMut(u64, Option<Score>) -> ControlFlow<()>,
) -> Result<Outcome, Error> {
    let found = device.search(job, None, &mut watch)?;
    let steps = found.progress.steps;
    let replay = Job {
        step_limit: steps.min(job.step_limit),
        deadline: None,
        ..*job
    };
    let mut outcome = race::run(&replay, 1, |_, _| ControlFlow::Continue(()))?;

    let report = &mut outcome.winner;
    let replayed = report
        .records
        .last()
        .map(|record| (&record.routes, &record.spots));
    if replayed != found.routes.as_ref().map(|routes| (routes, &found.spots)) {
        // Another release searches differently, so the replay says nothing about this plan.
        let plan = found.routes.zip(found.progress.score);
        report.records = Vec::from_iter(plan.map(|(routes, score)| Record {
            steps,
            score: Score(score),
            merit: None,
            routes,
            spots: found.spots,
        }));
        report.classic_runs.clear();
        report.steps = steps;
        report.status = match found.progress.phase {
            Phase::Preparing => Status::Preparing,
            _ => Status::Searching,
        };
    }
    Ok(outcome)
}
