//! What a caller can choose about a run.

use std::fmt;
use std::time::Duration;

use crate::{Error, Mission};

/// The most threads that a run may use.
const MAX_THREADS: usize = 256;

/// The search method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Ruin and recreate under simulated annealing. It improves for as long as it runs.
    #[default]
    Anneal,
    /// The published baseline: three short annealing runs from the greedy plan.
    Classic,
    /// Appends the highest score that fits, until nothing does.
    Greedy,
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Anneal => "anneal",
            Self::Classic => "classic",
            Self::Greedy => "greedy",
        })
    }
}

/// How much memory the search may use. It changes the plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Memory {
    /// The best search.
    #[default]
    Standard,
    /// The search that fits the smallest chips.
    Compact,
}

impl fmt::Display for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Standard => "standard",
            Self::Compact => "compact",
        })
    }
}

/// How to search, and for how long. The default is reproducible.
///
/// ```
/// let mut options = orienteer::SolveOptions::default();
/// options.time_limit = Some(std::time::Duration::from_secs(2));
/// options.threads = 4;
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SolveOptions {
    /// The search method.
    pub algorithm: Algorithm,
    /// The seed of the random stream; 1 by default.
    pub seed: u64,
    /// The steps of each thread. With neither this nor a time limit, a number that suits the size.
    pub steps: Option<u64>,
    /// The time for the whole call, set-up included. With `steps`, the first limit ends the run.
    pub time_limit: Option<Duration>,
    /// How many searches run side by side, and pass their best plans on; 1 by default.
    pub threads: usize,
    /// The memory profile.
    pub memory: Memory,
    /// The share of each vehicle's remaining budget to leave unused, from 0 to below 100.
    pub reserve_percent: f64,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            seed: 1,
            steps: None,
            time_limit: None,
            threads: 1,
            memory: Memory::default(),
            reserve_percent: 0.0,
        }
    }
}

impl SolveOptions {
    pub(crate) fn validate(&self) -> Result<(), Error> {
        if !(1..=MAX_THREADS).contains(&self.threads) {
            return Err(Error::input(format!(
                "threads must be from 1 to {MAX_THREADS}, not {}",
                self.threads
            )));
        }
        if !(0.0..100.0).contains(&self.reserve_percent) {
            return Err(Error::input(format!(
                "the reserve must be from 0 to below 100 percent, not {}",
                self.reserve_percent
            )));
        }
        Ok(())
    }

    /// The steps after which each thread stops.
    pub(crate) fn step_limit(&self, mission: &Mission) -> u64 {
        match (self.steps, self.time_limit, self.algorithm) {
            (Some(steps), ..) => steps,
            (None, None, Algorithm::Anneal) => default_steps(mission.stops().len()),
            _ => u64::MAX,
        }
    }

    /// The core's settings for a compiled mission.
    pub(crate) fn settings(
        &self,
        compiled: &crate::model::compile::Compiled,
    ) -> solver_core::Settings {
        let algorithm = match self.algorithm {
            Algorithm::Anneal => solver_core::Algorithm::Anneal,
            Algorithm::Classic => solver_core::Algorithm::Classic,
            Algorithm::Greedy => solver_core::Algorithm::Greedy,
        };
        let profile = match self.memory {
            Memory::Standard => solver_core::Profile::Standard,
            Memory::Compact => solver_core::Profile::Compact,
        };
        let narrow = |factor: f64| (factor as f32).clamp(f32::MIN_POSITIVE, f32::MAX);
        solver_core::Settings::new()
            .with_algorithm(algorithm)
            .with_profile(profile)
            .with_seed(self.seed)
            .with_user_units(
                narrow(compiled.ticks_per_unit()),
                narrow(compiled.score_per_unit()),
            )
    }
}

/// Enough to settle a small mission, and seconds for a large one.
fn default_steps(stops: usize) -> u64 {
    (1_000 * stops as u64).clamp(20_000, 300_000)
}
