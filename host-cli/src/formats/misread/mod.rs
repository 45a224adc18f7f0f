//! Warnings about numbers that are valid, but probably do not mean what they are taken for.
//!
//! Each rule asks for more than one sign, as a warning on ordinary files teaches people to skip
//! them all.

mod degrees;
mod no_way;
mod other_day;
mod shift;
mod windows;

use super::Format;
use super::table::Headings;
use crate::Mission;
use crate::mission::{Invalid, Vehicle};

/// Each doubt with its cure. `headings` are those of a table.
pub(super) fn doubts(
    mission: &Mission,
    format: Format,
    headings: Option<&Headings>,
) -> Vec<Invalid> {
    match format {
        // Benchmarks define what their numbers mean, and a postcard file is not written by hand.
        Format::Chao | Format::Tsiligirides | Format::Oplib | Format::Toptw | Format::Postcard => {
            Vec::new()
        }
        _ => [
            degrees::doubt(mission, headings),
            windows::doubt(mission),
            other_day::doubt(mission),
            shift::doubt(mission),
            no_way::doubt(mission),
        ]
        .into_iter()
        .flatten()
        .collect(),
    }
}

/// The greatest of some measure of the vehicles.
fn greatest(mission: &Mission, of: impl Fn(&Vehicle) -> f64) -> f64 {
    mission.vehicles().iter().map(of).fold(0.0, f64::max)
}

/// The least and the greatest of some numbers.
#[derive(Clone, Copy)]
struct Span {
    least: f64,
    greatest: f64,
}

impl Span {
    fn of(values: impl Iterator<Item = f64>) -> Option<Self> {
        let (least, greatest) = values
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        Some(Self { least, greatest })
    }

    fn width(self) -> f64 {
        self.greatest - self.least
    }

    fn gap_to(self, value: f64) -> f64 {
        (self.least - value).max(value - self.greatest).max(0.0)
    }

    fn is_within(self, least: f64, greatest: f64) -> bool {
        least <= self.least && self.greatest <= greatest
    }
}
