//! Plans for people to read, and for programs.

pub(crate) mod human;
mod idle;
pub(crate) mod json;
mod layout;
mod routes;
