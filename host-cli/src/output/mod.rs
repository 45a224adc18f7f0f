//! What is made of a mission and its plan: reports, pictures, flight files, the integer program.

pub mod export;
mod flown;
mod lp;
mod plot;
pub(crate) mod present;
pub(crate) mod report;
mod tradeoff;
mod wording;
mod xml;
