//! Plans for people to read, and for programs.

pub(crate) mod human;
mod idle;
pub(crate) mod json;
mod json_routes;
mod layout;
mod routes;
mod visits;
