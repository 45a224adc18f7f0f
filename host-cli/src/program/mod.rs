//! The `orienteer` program: all that needs a terminal, a signal or a device.

mod bench;
pub mod cli;
mod cross_check;
mod device;
#[cfg(fuzzing)]
pub mod fuzzing;
