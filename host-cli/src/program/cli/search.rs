//! The flags that say how to search, shared by every subcommand that does.

use std::time::Duration;

use super::console;
use crate::formats::duration::parse_seconds;
use crate::{Algorithm, Error, Memory, SolveOptions};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Searching")]
pub(super) struct SearchArgs {
    /// The search method
    #[arg(long, default_value = "anneal", ignore_case = true)]
    algorithm: AlgorithmName,
    /// Stop after this time, set-up included: seconds, or a time such as 200ms or 15min
    #[arg(long, value_name = "SECONDS", value_parser = time_limit, allow_hyphen_values = true)]
    time_limit: Option<Duration>,
    /// Stop after this many steps on each thread [default: suits the size, unless there is a time limit]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    steps: Option<u64>,
    /// The seed of the random stream
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    seed: u64,
    /// Run this many searches side by side, which pass their best plans on
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    threads: usize,
    /// How much memory the search may use; it changes the plan
    #[arg(
        long,
        value_name = "PROFILE",
        default_value = "standard",
        ignore_case = true
    )]
    memory: MemoryName,
    /// Leave this share of each vehicle's remaining budget unused
    #[arg(long, value_name = "PERCENT", default_value = "0", value_parser = percent, allow_hyphen_values = true)]
    reserve: f64,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum AlgorithmName {
    /// Ruin and recreate under simulated annealing
    Anneal,
    /// The published baseline: three short annealing runs from the greedy plan
    Classic,
    /// Append the highest score that fits, until nothing does
    Greedy,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MemoryName {
    /// The best search
    Standard,
    /// The search that fits the smallest chips
    Compact,
}

impl SearchArgs {
    pub(super) fn options(&self) -> Result<SolveOptions, Error> {
        let options = SolveOptions {
            algorithm: match self.algorithm {
                AlgorithmName::Anneal => Algorithm::Anneal,
                AlgorithmName::Classic => Algorithm::Classic,
                AlgorithmName::Greedy => Algorithm::Greedy,
            },
            seed: self.seed,
            steps: self.steps,
            time_limit: self.time_limit,
            threads: self.threads,
            memory: match self.memory {
                MemoryName::Standard => Memory::Standard,
                MemoryName::Compact => Memory::Compact,
            },
            reserve_percent: self.reserve,
        };
        options.validate()?;
        Ok(options)
    }
}

pub(super) fn warn_of_crowding(options: &SolveOptions, runs_at_once: usize) {
    crowding(options, runs_at_once)
        .into_iter()
        .for_each(console::warn);
}

/// A warning, if threads will take turns while the clock runs.
pub fn crowding(options: &SolveOptions, runs_at_once: usize) -> Option<String> {
    let threads = options.threads.saturating_mul(runs_at_once);
    if options.time_limit.is_none() || threads == 1 {
        return None;
    }
    let cores = std::thread::available_parallelism().map_or(usize::MAX, usize::from);
    (threads > cores).then(|| {
        format!(
            "{threads} threads share {}, so each gets fewer steps in the time",
            crate::base::text::counted(cores, "core")
        )
    })
}

fn time_limit(text: &str) -> Result<Duration, String> {
    Duration::try_from_secs_f64(parse_seconds(text)?).map_err(|_| "it is too long".to_owned())
}

fn percent(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().trim_end_matches('%').trim_end();
    number
        .parse()
        .map_err(|_| "expected a number such as 10 or 12.5%")
}
