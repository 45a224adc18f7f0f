//! What a device answers.

use heapless::String;
use serde::{Deserialize, Serialize};

use super::{Fault, Spots, Stops};
use crate::{Solver, Status, Table};

/// A message from the device. A variant never changes, and new ones come last.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Reply {
    /// A `Load`, `Solve` or `Clear` was carried out.
    Done,
    /// A frame or a request was refused.
    Fault(Fault),
    /// Answers `Hello`.
    Hello(Device),
    /// Answers `Progress` and `Stop`.
    Progress(Progress),
    /// Answers `Route`.
    Route {
        /// The number of stops in the whole route.
        length: u16,
        /// As many as fit, after those skipped.
        stops: Stops,
    },
    /// Answers `Timing`.
    Timing(Timing),
    /// Answers `Memory`.
    Memory(Memory),
    /// Answers `Spots` with as many as fit; with none beyond the last stop, or without room for discs.
    #[cfg_attr(not(feature = "discs"), serde(skip_serializing))]
    Spots(Spots),
    /// Answers `LastCrash`; with none after power-on or a reset from outside.
    LastCrash(Option<Crash>),
}

/// Why a device restarted by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Crash {
    /// The firmware found a fault in itself.
    Panic,
    /// The processor met a bad instruction or address.
    Fault,
    /// The stack was full.
    StackOverflow,
    /// The planner stopped coming back to its link.
    Hang,
}

impl core::fmt::Display for Crash {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::Panic => "a panic",
            Self::Fault => "a processor fault",
            Self::StackOverflow => "a stack overflow",
            Self::Hang => "a hang",
        })
    }
}

/// What a device is, and what it can hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Device {
    /// The board's name.
    pub name: String<24>,
    /// The version of its `solver-core`. Only equal releases are sure to give equal plans.
    pub release: String<16>,
    /// The memory that problem, plan and search share.
    pub arena_bytes: u32,
}

impl Device {
    /// The version of this crate.
    pub const RELEASE: &str = env!("CARGO_PKG_VERSION");

    /// A device of this release. A name that is too long is cut.
    pub fn new(name: &str, arena_bytes: u32) -> Self {
        Self {
            name: cut(name),
            release: cut(Self::RELEASE),
            arena_bytes,
        }
    }
}

fn cut<const N: usize>(text: &str) -> String<N> {
    let start = (0..=N).rev().find_map(|end| text.get(..end));
    start
        .and_then(|start| start.try_into().ok())
        .unwrap_or_default()
}

/// How far the last search has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// Where it stands, or stood when it ended.
    pub phase: Phase,
    /// Whether the device is still at it.
    pub running: bool,
    /// Its steps so far.
    pub steps: u64,
    /// The score of the kept plan, if that is known to be feasible.
    pub score: Option<u64>,
    /// Its [`Solver::fingerprint`].
    pub fingerprint: u64,
}

impl From<&Solver<'_>> for Progress {
    /// The progress of a solver that is not running.
    fn from(solver: &Solver<'_>) -> Self {
        Self {
            phase: match solver.status() {
                Status::Preparing => Phase::Preparing,
                Status::Searching => Phase::Searching,
                Status::Optimal => Phase::Optimal,
                Status::Finished => Phase::Finished,
                Status::Infeasible => Phase::Infeasible,
            },
            running: false,
            steps: solver.steps(),
            score: solver.plan().map(|plan| plan.score().0),
            fingerprint: solver.fingerprint(),
        }
    }
}

/// A [`Status`] on the wire, and the two states before any search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Phase {
    /// No problem is loaded.
    #[default]
    Empty,
    /// The kept problem has not been searched.
    Loaded,
    /// Setting up.
    Preparing,
    /// More steps may find a better plan.
    Searching,
    /// No plan scores more, and the search for better routes has ended.
    Optimal,
    /// `greedy` or `classic` has run its course.
    Finished,
    /// No plan can exist.
    Infeasible,
}

/// What the last search's calls took, in ticks of the device's timer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Timing {
    /// The ticks of a loop of a million instructions; 0 if the device has no timer.
    pub per_million_instructions: u32,
    /// Making the solver and every slice of its set-up, together.
    pub setup: u64,
    /// The longest of those calls.
    pub worst_setup_call: u32,
    /// All steps together.
    pub steps: u64,
    /// The longest step.
    pub worst_step: u32,
}

/// What the last search took, in bytes. The stack's figures are 0 if the device has no gauge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Memory {
    /// The problem and its kept plan.
    pub problem: u32,
    /// The search, with its table.
    pub search: u32,
    /// How the search stored its distances.
    pub table: TableKind,
    /// The deepest stack of a step or a slice of set-up, with any interrupt that fell in it.
    pub step_stack: u32,
    /// The deepest stack of the whole firmware since reset.
    pub peak_stack: u32,
}

/// A [`Table`] on the wire.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TableKind {
    /// Legs were computed, or read from the problem's matrix.
    #[default]
    None,
    /// Each pair once.
    Triangle,
    /// Each pair in both directions.
    Square,
}

impl From<Table> for TableKind {
    fn from(table: Table) -> Self {
        match table {
            Table::None => Self::None,
            Table::Triangle => Self::Triangle,
            Table::Square => Self::Square,
        }
    }
}
