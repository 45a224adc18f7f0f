//! Messages between a host and a device, and the file that holds the same.
//!
//! - **Frames.** A [`Frame`] is a message with a version, a sequence number and a CRC, in at most
//!   [`MAX_FRAME`] bytes. A [`Decoder`] finds them in a stream.
//! - **Messages.** The host sends a [`Request`], and the device answers with a [`Reply`].
//! - **Loads.** A problem travels as [`Record`]s, which a [`Store`] puts together.
//! - **Files.** [`write_file`] and [`Store::load_file`] keep a load for later. Its [`Units`] turn a fix
//!   and a clock into news for a replan.
//!
//! # Example
//!
//! ```
//! use solver_core::wire::{Record, Store, write_file};
//! use solver_core::{Metric, Point, ProblemBuffer, Score, Settings, Shape, Solver, Stop, Ticks, Vehicle};
//!
//! // On the host.
//! let mut buffer = ProblemBuffer::new([0; 32], Shape::new(1, 1), Metric::RoundUp { padding: 0 })?;
//! let base = buffer.add_point(Point::new(0, 0, 0))?;
//! let mast = buffer.add_point(Point::new(30, 40, 0))?;
//! buffer.add_stop(Stop::new(mast, Score(7)))?;
//! buffer.add_vehicle(Vehicle::new(base, Ticks(100)))?;
//! let mut file = Vec::new();
//! write_file(Record::problem(buffer.problem()), |bytes| file.extend(bytes));
//!
//! // On the device.
//! let mut arena = [0; 2048];
//! let mut store = Store::new(&mut arena);
//! store.load_file(&file)?;
//! let loaded = store.contents().ok_or("nothing is loaded")?;
//! let mut solver = Solver::new(loaded.problem, Settings::new(), loaded.free)?;
//! solver.run_to(100);
//! assert_eq!(solver.plan().map(|plan| plan.score()), Some(Score(7)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod encode;
mod fault;
mod file;
mod frame;
mod kept_plan;
mod record;
mod reply;
mod request;
mod store;
mod term;
mod units;

pub use fault::Fault;
pub use file::{FILE_SIGNATURE, FileError, read_file, write_file};
pub use frame::{Decoder, Frame, FrameError, MAX_FRAME, Packet, VERSION};
pub use kept_plan::KeptPlan;
pub use record::{
    NO_WAY, NoteBytes, Points, Preference, Record, Spots, Stops, Times, Travel, Whereabouts,
};
pub use reply::{Crash, Device, Memory, Phase, Progress, Reply, TableKind, Timing};
pub use request::{Method, Request};
pub use store::{Contents, Store};
pub use term::Term;
pub use units::{Unit, UnitError, Units};
