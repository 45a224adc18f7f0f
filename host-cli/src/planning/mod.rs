//! From a mission to a solution, before the flight and during it.

pub(crate) mod replan;
pub(crate) mod solve;
