//! `orienteer cross-check`.

use std::path::PathBuf;

use super::console;
use super::input::InputArgs;
use super::port::{self, PortArgs};
use super::search::SearchArgs;
use crate::formats::{self, source};
use crate::program::cross_check::{Comparison, Variation};
use crate::program::device::{Board, Device};
use crate::{Algorithm, Error, ErrorKind, Run};

/// Enough to exercise every move, and seconds on the slowest chip.
const DEFAULT_STEPS: u64 = 2_000;

/// Run the same search here and on a device, and compare the two
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer cross-check examples/survey.json --port /dev/ttyACM0
  orienteer cross-check examples/survey.json --firmware microbit.elf --board microbit --steps 500
  orienteer cross-check mission.json --plan plan.json --state now.json --port /dev/ttyUSB0

It compares every route, the score, the step count and a hash of the search's state. If any
differs, it shows the difference and exits with status 1.")]
#[command(group = clap::ArgGroup::new("device").required(true).args(["port", "firmware"]))]
#[command(mut_arg("threads", |arg| arg.hide(true)))]
#[command(mut_arg("steps", |arg| arg.help(format!(
    "Stop after this many steps [default for anneal: {DEFAULT_STEPS}, unless there is another limit]"
))))]
pub(super) struct Args {
    /// The mission, in any format that Orienteer reads; - is standard input
    file: PathBuf,
    /// Check a replan that starts from this plan
    #[arg(long, value_name = "PLAN.json")]
    plan: Option<PathBuf>,
    /// How far the mission of the replan has come
    #[arg(long, value_name = "STATE.json", requires = "plan")]
    state: Option<PathBuf>,
    /// Print the comparison as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    port: PortArgs,
    /// Run this firmware in an emulator: an ELF file, or for the Pico a UF2 file
    #[arg(
        long,
        value_name = "IMAGE",
        requires = "board",
        help_heading = "Device"
    )]
    firmware: Option<PathBuf>,
    /// The board to emulate
    #[arg(
        long,
        value_name = "NAME",
        conflicts_with = "port",
        help_heading = "Device"
    )]
    board: Option<Board>,
    /// Stop once the emulated board has run this many instructions, set-up included
    #[arg(
        long,
        value_name = "N",
        conflicts_with = "port",
        help_heading = "Device"
    )]
    instructions: Option<u64>,
    /// Give the device another seed than the host, to see the check fail
    #[arg(long, value_name = "N", help_heading = "Device")]
    device_seed: Option<u64>,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        let mut options = self.search.options()?;
        if self.instructions.is_some() {
            options.steps.get_or_insert(u64::MAX);
        } else if options.time_limit.is_none() && options.algorithm == Algorithm::Anneal {
            options.steps.get_or_insert(DEFAULT_STEPS);
        }
        let mut mission = self.input.read(&self.file)?;
        let old_plan = self.plan.as_ref().map(formats::read_plan).transpose()?;
        if let Some(state) = &self.state {
            mission = mission.after(&formats::read_state(state, &mission)?)?;
        }

        let mut device = match self.firmware.zip(self.board) {
            Some((firmware, board)) => {
                port::connect(&options, || Device::emulated(&firmware, board))?
            }
            None => self
                .port
                .connect(&options)?
                .ok_or_else(|| Error::input("give --port, or --firmware and --board"))?,
        };
        let run = Run::new(&mission, &options);
        let run = old_plan
            .as_ref()
            .map_or(run, |plan| run.with_old_plan(plan));
        let variation = Variation {
            seed: self.device_seed,
            instructions: self.instructions,
        };
        let comparison = Comparison::make(&run, &mut device, &variation)
            .map_err(|error| error.in_file(source::name(&self.file)))?;

        if self.json {
            console::print(comparison.to_json())?;
        } else if comparison.agrees() {
            console::print(comparison.to_string())?;
        }
        if comparison.agrees() {
            return Ok(());
        }
        Err(
            Error::new(ErrorKind::CheckFailed, "host and device disagree")
                .with_details(comparison.differences()),
        )
    }
}
