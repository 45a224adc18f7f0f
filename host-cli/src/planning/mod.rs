//! From a mission to a solution, before the flight and during it, or to a front of them.

pub(crate) mod replan;
pub(crate) mod solve;
pub(crate) mod tradeoff;
