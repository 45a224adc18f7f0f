//! Private parsers, opened to the fuzz targets. No other build has this module.

use crate::mission::{Wind, Window};
use crate::program::cli::input::{shift, wind};

/// Parses a table of best-known scores.
pub fn best_known_table(bytes: &[u8]) {
    _ = crate::program::bench::table::parse(bytes);
}

/// Parses a time such as `1h30min`.
pub fn seconds(text: &str) -> Option<f64> {
    crate::formats::duration::parse_seconds(text).ok()
}

/// Parses the values of `--shift` and `--wind`.
pub fn shift_and_wind(text: &str) -> (Option<Window>, Option<Wind>) {
    (shift(text).ok(), wind(text).ok())
}
