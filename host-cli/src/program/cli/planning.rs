//! What `solve` and `replan` have in common, from the flags to the delivered plan.

use std::path::Path;
use std::time::Instant;

use super::console;
use super::input::InputArgs;
use super::port::PortArgs;
use super::results::ResultArgs;
use super::search::{SearchArgs, warn_of_crowding};
use super::watch::Watch;
use crate::formats::source;
use crate::program::device::search_and_replay;
use crate::{Error, Mission, Plan, Run, Solution};

/// The warning about a run that took no step.
pub const CUT_SHORT: &str = "the run ended during set-up, before any search; give it more time";

#[derive(clap::Args)]
pub(super) struct PlanningArgs {
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    results: ResultArgs,
    #[command(flatten)]
    port: PortArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl PlanningArgs {
    /// `prepare` turns the mission in `file` into the one to plan and the plan to start from. It
    /// may read `other_inputs`.
    pub(super) fn run(
        &self,
        file: &Path,
        other_inputs: &[&Path],
        prepare: impl FnOnce(Mission) -> Result<(Mission, Option<Plan>), Error>,
    ) -> Result<(), Error> {
        let started = Instant::now();
        let options = self.search.options()?;
        let mut inputs = [&[file], other_inputs].concat();
        inputs.extend(self.input.files().map(|file| file.as_path()));
        let results = self.results.reserve(&inputs)?;
        let (mission, old_plan) = prepare(self.input.read(file)?)?;
        let run = Run::new(&mission, &options).with_start_time(started);
        let run = old_plan
            .as_ref()
            .map_or(run, |plan| run.with_old_plan(plan));
        results.deliver(&mission, &self.watched(&run, file)?)
    }

    /// Solves with progress on the terminal, until the run's limits or Ctrl-C.
    fn watched(&self, run: &Run<'_>, file: &Path) -> Result<Solution, Error> {
        warn_of_crowding(run.options, 1);
        let device = self.port.connect(run.options)?;
        let mut watch = Watch::begin();
        let update = |progress| watch.update(&progress);
        let outcome = match device {
            Some(mut device) => run.solve_by(
                |job, tell| search_and_replay(job, &mut device, tell),
                update,
            ),
            None => run.solve(update),
        };
        let interrupted = watch.end();
        let solution = outcome.map_err(|error| error.in_file(source::name(file)))?;
        if solution.stopped_in_setup {
            console::warn(CUT_SHORT);
        } else if interrupted {
            console::warn(format!(
                "interrupted; this is the best plan so far, and --steps {} replays it",
                solution.steps
            ));
        }
        Ok(solution)
    }
}
