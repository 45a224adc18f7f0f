//! What is made of a mission and its plan: reports, pictures, flight files, the integer program.

pub(crate) mod export;
pub(crate) mod lp;
pub(crate) mod plot;
pub(crate) mod report;
mod xml;
