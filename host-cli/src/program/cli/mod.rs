//! The command line, one subcommand a file. It serves `main.rs` and the Python package, and is not
//! part of the library's API.

mod bench;
pub mod binding;
mod check;
mod completions;
mod console;
mod convert;
mod cross_check;
mod export;
pub(super) mod input;
mod planning;
mod port;
mod replan;
mod results;
mod search;
mod solve;
mod tradeoff;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::Error;

/// Plan routes for a team of vehicles: collect the most score within each one's budget.
#[derive(Parser)]
#[command(
    name = "orienteer",
    bin_name = "orienteer",
    version,
    max_term_width = 100
)]
#[command(after_help = "\
Examples:
  orienteer solve examples/survey.json
  orienteer solve examples/inspection.json --output plan.json
  orienteer check examples/inspection.json plan.json

Exit status: 0 done, 1 a check failed, 2 bad usage or input, 3 no feasible plan.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Args),
    Check(check::Args),
    Replan(replan::Args),
    Tradeoff(tradeoff::Args),
    Bench(bench::Args),
    Convert(convert::Args),
    Export(export::Args),
    CrossCheck(cross_check::Args),
    Completions(completions::Args),
}

impl Command {
    fn run(self) -> Result<(), Error> {
        match self {
            Self::Solve(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Replan(args) => args.run(),
            Self::Tradeoff(args) => args.run(),
            Self::Bench(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::CrossCheck(args) => args.run(),
            Self::Completions(args) => args.run(),
        }
    }
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os()))
}

/// Runs the program on these arguments, of which the first is its name. Returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    match Cli::try_parse_from(arguments).map(|cli| cli.command.run()) {
        Ok(Ok(())) => 0,
        Ok(Err(error)) => {
            console::say(format_args!("error: {error}"));
            error.kind().exit_status()
        }
        Err(usage) => {
            // Help and version come this way too, and their reader may have left.
            let _ = usage.print();
            usage.exit_code() as u8
        }
    }
}
