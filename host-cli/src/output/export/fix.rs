//! Positions on the Earth.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use crate::Error;
use crate::mission::{Mission, Position};

/// A geographic position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Fix {
    pub(super) lat: f64,
    pub(super) lon: f64,
    pub(super) alt: Option<f64>,
}

impl Fix {
    /// Where a position of `mission` is: itself, or the site of its id.
    pub(super) fn of(mission: &Mission, position: &Position) -> Result<Self, Error> {
        match (mission.locate(position), position) {
            (Some(&Position::Geographic { lat, lon, alt }), _) => Ok(Self { lat, lon, alt }),
            (_, Position::Id(id)) => Err(Error::input(format!(
                "place \"{id}\" is on a route, and a flight file needs its latitude and longitude"
            ))),
            _ => unreachable!("a planar mission is refused first"),
        }
    }

    /// Of what a leg passes. A corner's height follows from the leg's ends, so it is given none.
    pub(super) fn passed(mission: &Mission, position: &Position) -> Result<Self, Error> {
        let mut fix = Self::of(mission, position)?;
        fix.alt = fix.alt.filter(|_| !mission.is_geographic());
        Ok(fix)
    }

    pub(super) fn all(mission: &Mission, positions: &[Position]) -> Result<Vec<Self>, Error> {
        positions.iter().map(|at| Self::of(mission, at)).collect()
    }

    pub(super) fn is_above_or_below(self, other: Self) -> bool {
        (self.lat, self.lon) == (other.lat, other.lon)
    }

    /// Metres over the ground.
    pub(super) fn distance(self, to: Self) -> f64 {
        Geodesic::wgs84().inverse(self.lat, self.lon, to.lat, to.lon)
    }

    /// The point so many metres away, on a bearing in degrees.
    pub(super) fn moved(self, bearing: f64, metres: f64) -> Self {
        let (lat, lon) = Geodesic::wgs84().direct(self.lat, self.lon, bearing, metres);
        Self { lat, lon, ..self }
    }
}
