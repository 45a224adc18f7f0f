//! The generator, through its library and through its program.

mod fleets;
mod library;
mod program;
mod scoring;
mod ways;
