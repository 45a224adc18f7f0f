//! Plans for people to read, and for programs.

pub(crate) mod human;
pub(crate) mod json;
