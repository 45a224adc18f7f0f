//! Private parsers, opened to the fuzz targets. No other build has this module.

use clap::{Args as _, FromArgMatches as _};

use crate::formats::ReadOptions;
use crate::mission::{Wind, Window};
use crate::program::cli::input::InputArgs;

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
    let hours = flag("shift", text).and_then(|options| options.hours?.window(None).ok());
    (hours, flag("wind", text).and_then(|options| options.wind))
}

/// The options that one flag for reading gives. It must be none that names a file.
pub fn flag(name: &str, value: &str) -> Option<ReadOptions> {
    let command = InputArgs::augment_args(clap::Command::new("orienteer"));
    let matches = command.try_get_matches_from(["orienteer", &format!("--{name}={value}")]);
    InputArgs::from_arg_matches(&matches.ok()?)
        .ok()?
        .options()
        .ok()
}
