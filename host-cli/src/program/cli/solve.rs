//! `orienteer solve`.

use std::path::PathBuf;

use super::planning::PlanningArgs;
use crate::Error;

/// Plan a mission
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer solve examples/survey.json
  orienteer solve examples/inspection.json --reserve 10 --output plan.json --plot plan.svg
  orienteer solve p4.2.k.txt --time-limit 10s --threads 4 --json
  orienteer solve stops.csv --start 47.397,8.545 --vehicles 3 --budget 15min --speed 8

Ctrl-C ends the search and gives the best plan so far.")]
pub(super) struct Args {
    /// The mission, in any format that Orienteer reads; - is standard input
    file: PathBuf,
    #[command(flatten)]
    planning: PlanningArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        self.planning
            .run(&self.file, &[], |mission| Ok((mission, None)))
    }
}
