//! Missions and plans, the check of one against the other, and a mission in the core's integers.

pub(crate) mod check;
pub(crate) mod compile;
pub mod mission;
pub(crate) mod plan;
