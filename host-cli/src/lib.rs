//! Plan routes for a team of vehicles: a Team Orienteering solver.
//!
//! Stops have scores, each vehicle goes from its start to its end within a budget, a stop pays
//! once, and the team's total is to be as high as possible. Data goes one way:
//!
//! - [`formats`] reads a file of any supported format, or you fill in a [`mission::Draft`].
//! - A [`Mission`] is the validated result, in your own units and names.
//! - [`solve`] and [`replan`] scale it to integers, search, and give a [`Solution`]. A [`Run`]
//!   does the same while you watch its progress, and can be stopped.
//! - [`tradeoff`] gives a [`Front`]: the best plan for every budget, length or number of vehicles.
//! - [`check`] tests any [`Plan`] in your units and works out its timetables. Every solution has
//!   been through it.
//! - A solution becomes a [report](Solution::to_report), a [picture](Solution::to_svg) or a
//!   [plan file](Solution::to_json), and a mission an [integer program](Mission::to_lp).
//! - [`export`] makes files for ground stations and maps of any plan.
//!
//! The feature `cli`, on by default, adds the `orienteer` program and the crates that it needs.
//! The search itself is the `solver-core` crate, which also runs on microcontrollers.
//!
//! # Example
//!
//! ```
//! use orienteer::formats::{self, ReadOptions};
//! use orienteer::{SolveOptions, solve};
//!
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! std::fs::write("mission.json", r#"{
//!     "version": 1,
//!     "stops": [{"id": "mast", "x": 3, "y": 4, "score": 10},
//!               {"id": "weir", "x": -4, "y": 0, "score": 6}],
//!     "vehicles": [{"id": "rover", "start": {"x": 0, "y": 0}, "budget": 12}]
//! }"#)?;
//!
//! let mission = formats::read("mission.json", &ReadOptions::default())?.mission;
//! let solution = solve(&mission, &SolveOptions::default())?;
//!
//! assert_eq!(solution.score(), 10.0);
//! let route = &solution.routes()[0];
//! assert_eq!(route.vehicle, "rover");
//! assert!(route.stops().eq(["mast"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod base;
pub mod formats;
mod model;
mod output;
mod planning;
#[cfg(feature = "cli")]
mod program;

pub use base::error::{Error, ErrorKind};
pub use model::check::{CheckedPlan, Sortie, Timetable, Visit, check};
pub use model::mission::{self, Mission, State};
pub use model::plan::{Plan, Route};
pub use output::export;
pub use output::present::verdict_json;
pub use planning::replan::replan;
pub use planning::solve::{
    Algorithm, ClassicRun, Memory, Progress, Run, Sample, SkipReason, Skipped, Solution,
    SolveOptions, solve,
};
pub use planning::tradeoff::{Against, Front, FrontPoint, tradeoff};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use program::cli;
#[cfg(all(fuzzing, feature = "cli"))]
pub use program::fuzzing;

/// The manual's page on the library, so that its examples are tested.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
