//! What the altitudes of a mission mean.

use crate::Error;
use crate::base::text::number;
use crate::mission::Vehicle;

/// The level from which a mission's `alt` values count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Datum {
    /// The ground where each vehicle takes off
    Home,
    /// Sea level, or any other fixed level; each start needs an alt too
    Sea,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Heights {
    /// Metres above home, for the stops that have no `alt`.
    pub(crate) fallback: Option<f64>,
    pub(crate) datum: Option<Datum>,
}

impl Heights {
    /// The `alt` of the ground on which `vehicle` starts, whose own `alt` is `start`.
    ///
    /// A start at 400 could be a field 400 m above the sea or a drone 400 m up. Either wrong
    /// guess can crash it, so the user must say.
    pub(super) fn ground(self, vehicle: &Vehicle, start: Option<f64>) -> Result<f64, Error> {
        let id = &vehicle.id;
        match (self.datum, start) {
            (Some(Datum::Sea), Some(alt)) => Ok(alt),
            (Some(Datum::Sea), None) => Err(Error::input(format!(
                "--datum sea needs the alt of each start, and vehicle \"{id}\" has none"
            ))),
            (None, Some(alt)) if alt != 0.0 => Err(Error::input(format!(
                "vehicle \"{id}\" starts at alt {}: pass --datum sea if the mission's altitudes \
                 count from sea level, or --datum home if they are heights above the take-off point",
                number(alt)
            ))),
            (Some(Datum::Home) | None, _) => Ok(0.0),
        }
    }
}
