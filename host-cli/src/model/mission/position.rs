//! Where something is.

use crate::base::text::tidy;

/// A place. All positions of one mission are of the same kind.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Position {
    /// Cartesian coordinates, in any one unit.
    Planar {
        /// To the right, or east.
        x: f64,
        /// Up the page, or north.
        y: f64,
        /// Height, if given.
        z: Option<f64>,
    },
    /// WGS84 coordinates.
    Geographic {
        /// Degrees north, from -90 to 90.
        lat: f64,
        /// Degrees east, from -180 to 180.
        lon: f64,
        /// Height in metres, if given.
        alt: Option<f64>,
    },
    /// One of the ids of the mission's [`TravelMatrix`](super::TravelMatrix).
    Id(String),
}

impl Position {
    /// A point in the plane.
    pub fn planar(x: f64, y: f64) -> Self {
        Self::Planar { x, y, z: None }
    }

    /// A point on the Earth, with no altitude.
    pub fn geographic(lat: f64, lon: f64) -> Self {
        Self::Geographic {
            lat,
            lon,
            alt: None,
        }
    }

    /// `[x, y, z]` or `[lat, lon, alt]`, with 0 for a missing height.
    pub(crate) fn coordinates(&self) -> Option<[f64; 3]> {
        match *self {
            Self::Planar { x, y, z } => Some([x, y, z.unwrap_or(0.0)]),
            Self::Geographic { lat, lon, alt } => Some([lat, lon, alt.unwrap_or(0.0)]),
            Self::Id(_) => None,
        }
    }

    /// Its `z` or `alt`, if that is given.
    pub(crate) fn height(&self) -> Option<f64> {
        match *self {
            Self::Planar { z: height, .. } | Self::Geographic { alt: height, .. } => height,
            Self::Id(_) => None,
        }
    }

    pub(crate) fn at_height(&self, height: Option<f64>) -> Self {
        let mut position = self.clone();
        if let Self::Planar { z: own, .. } | Self::Geographic { alt: own, .. } = &mut position {
            *own = height;
        }
        position
    }

    /// For a message, without its height.
    pub(crate) fn in_words(&self) -> String {
        match *self {
            Self::Planar { x: a, y: b, .. } | Self::Geographic { lat: a, lon: b, .. } => {
                format!("({}, {})", tidy(a), tidy(b))
            }
            Self::Id(ref id) => format!("\"{id}\""),
        }
    }

    /// How far floating point may have moved a planar position from the decimals in its file.
    pub(crate) fn float_noise(&self) -> f64 {
        match *self {
            Self::Planar { x, y, z } => {
                4.0 * f64::EPSILON * x.abs().max(y.abs()).max(z.unwrap_or(0.0).abs())
            }
            _ => 0.0,
        }
    }

    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Planar { .. } => "x/y",
            Self::Geographic { .. } => "lat/lon",
            Self::Id(_) => "an id of a travel matrix",
        }
    }
}
