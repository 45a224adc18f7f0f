//! A solver for the Team Orienteering Problem that needs no `std`, no allocator and no `unsafe`.
//!
//! Stops have scores, each vehicle goes from its start to its end within a budget, a stop pays
//! once, and the team's total is to be as high as possible. The crate has four layers:
//!
//! - **Problem.** A [`ProblemBuffer`] collects places, [`Stop`]s and [`Vehicle`]s, in integers, and
//!   takes [`Change`]s in flight. [`GeoFrame`] turns latitude and longitude into [`Point`]s.
//!   Each further [`Feature`], such as wind or sorties, costs memory and flash only where it is used.
//! - **Search.** A [`Solver`] advances by short steps and keeps its best [`Plan`]. The same problem,
//!   [`Settings`] and number of steps give the same plan on every target.
//! - **Check.** [`check`], [`timetable`] and [`schedule`] verify a plan and share nothing with the
//!   search.
//! - **Wire.** [`wire`] has the messages between a host and a device.
//!
//! Memory is the caller's, as slices of 32-bit words. A [`Shape`] says how many at compile time.
//!
//! # Example
//!
//! ```
//! use solver_core::{
//!     Metric, Point, ProblemBuffer, Profile, Score, Settings, Shape, Solver, Stop, StopId, Table,
//!     Ticks, Vehicle, VehicleId, Workspace,
//! };
//!
//! const SHAPE: Shape = Shape::new(3, 1);
//! let mut storage = Workspace::<{ SHAPE.problem_words() }>::new();
//! let mut memory = Workspace::<{ SHAPE.solver_words(Profile::Standard, Table::Square) }>::new();
//!
//! let mut buffer = ProblemBuffer::new(storage.words(), SHAPE, Metric::RoundUp { padding: 0 })?;
//! let base = buffer.add_point(Point::new(0, 0, 0))?;
//! buffer.add_vehicle(Vehicle::new(base, Ticks(1_200)))?;
//! for (x, y, score) in [(300, 0, 10), (300, 400, 20), (-500, 0, 25)] {
//!     let place = buffer.add_point(Point::new(x, y, 0))?;
//!     buffer.add_stop(Stop::new(place, Score(score)))?;
//! }
//!
//! let mut solver = Solver::new(buffer.problem(), Settings::new(), memory.words())?;
//! solver.run_to(1_000);
//! let plan = solver.plan().ok_or("no feasible plan")?;
//! assert_eq!(plan.score(), Score(30));
//! assert!(plan.route(VehicleId(0)).all(|stop| stop != StopId(2)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]

// Hints to inline depend on the target, as a board's step must fit 1 KB of stack and its image 64 or
// 128 KB. The targets that lack atomics, Cortex-M0 and RV32IMC, have the largest frames and code.

mod anneal;
mod baseline;
mod check;
mod explain;
mod glimpse;
mod memory;
mod plan;
mod problem;
mod search;
mod settings;
mod setup;
mod solver;
pub mod wire;

pub use baseline::ClassicRun;
pub use check::{RouteSummary, Sortie, Violation, Visit, check, schedule, timetable};
pub use explain::{Obstacle, SkipReason};
pub use glimpse::Glimpse;
pub use memory::{CapacityError, Resource, Workspace};
pub use plan::{Merit, Plan, Route};
pub use problem::{
    Change, Disc, Feature, GeoError, GeoFrame, GroupId, Load, Location, Metric, PlaceId, Point,
    Prefer, Problem, ProblemBuffer, ProblemError, Score, Shape, Shift, Skills, Speed, Spot, Stop,
    StopId, Ticks, Vehicle, VehicleId, Wind,
};
pub use search::Table;
pub use settings::{Algorithm, Profile, Settings};
pub use solver::{Solver, Status};
