//! Missions and plans, the check of one against the other, what can be proved of them, and a
//! mission in the core's integers.

pub(crate) mod check;
pub(crate) mod claims;
pub(crate) mod compile;
pub mod mission;
pub(crate) mod plan;
pub(crate) mod ways;
