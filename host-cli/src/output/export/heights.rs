//! What the altitudes of a mission mean.

use crate::Error;
use crate::base::text::{number, tidy};
use crate::mission::Vehicle;

/// The level from which a mission's `alt` values count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Datum {
    /// The ground where each vehicle takes off.
    Home,
    /// Sea level, or any other fixed level. Each start needs an `alt` too.
    Sea,
}

/// 400 feet, the usual legal ceiling for drones. An `alt` beyond it is more likely an elevation.
pub(super) const CEILING: f64 = 122.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Heights {
    /// Metres above home, for the stops that have no `alt`.
    pub(super) fallback: Option<f64>,
    pub(super) datum: Option<Datum>,
}

/// Refuses a fallback height that nothing could fly at.
pub(crate) fn flyable(metres: f64) -> Result<f64, &'static str> {
    let in_range = metres > 0.0 && metres <= 1e5;
    (in_range.then_some(metres)).ok_or("expected metres above home, above 0 and at most 100000")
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

    /// The height above home of `place`, to the millimetre. Naming a datum vouches for any `alt`.
    pub(super) fn above_home(self, place: &str, alt: f64, ground: f64) -> Result<f64, Error> {
        if self.datum.is_none() && alt.abs() > CEILING {
            return Err(Error::input(format!(
                "{place} has alt {}, which looks more like an elevation than a height above home: \
                 give each start its alt and pass --datum sea, or pass --datum home to insist",
                number(alt)
            )));
        }
        Ok(tidy(((alt - ground) * 1e3).round() / 1e3))
    }
}
