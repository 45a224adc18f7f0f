//! Distances between coordinates, in floating point. Plans are checked against these.

use std::sync::LazyLock;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::Position;

static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// How the distance between two planar positions is measured. Benchmarks prescribe their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DistanceRule {
    /// Euclidean, unrounded.
    #[default]
    Exact,
    /// Euclidean, rounded to the nearest whole number: TSPLIB's `EUC_2D`.
    Nearest,
    /// Euclidean, rounded up to a whole number: TSPLIB's `CEIL_2D`.
    Ceiling,
    /// Euclidean, rounded down to this many decimals (at most 9), as the TOPTW literature does.
    RoundDown(u8),
    /// TSPLIB's pseudo-Euclidean `ATT`.
    TsplibAtt,
    /// TSPLIB's `GEO`: `x` is the latitude and `y` the longitude, as degrees.minutes.
    TsplibGeo,
}

pub(super) fn between(from: &Position, to: &Position, rule: DistanceRule) -> Option<f64> {
    let (a, b) = (from.coordinates()?, to.coordinates()?);
    match (from, to) {
        (Position::Planar { .. }, Position::Planar { .. }) => {
            Some(planar(a, b, rule, || from.float_noise() + to.float_noise()))
        }
        (Position::Geographic { .. }, Position::Geographic { .. }) => Some(geodesic(a, b)),
        _ => None,
    }
}

/// How far a leg goes to the east and to the north. A geodesic counts by its bearing halfway.
pub(super) fn course(from: &Position, to: &Position) -> Option<[f64; 2]> {
    let (a, b) = (from.coordinates()?, to.coordinates()?);
    if matches!(from, Position::Planar { .. }) {
        return Some([b[0] - a[0], b[1] - a[1]]);
    }
    let (length, outset, _, _): (f64, f64, f64, f64) = WGS84.inverse(a[0], a[1], b[0], b[1]);
    let (_, _, bearing): (f64, f64, f64) = WGS84.direct(a[0], a[1], outset, length / 2.0);
    let (sin, cos) = libm::sincos(bearing.to_radians());
    Some([length * sin, length * cos])
}

impl Position {
    /// The position so far to the east and to the north, at the same height. On the globe, the
    /// offset gives the bearing and the length of a geodesic.
    pub(crate) fn moved(&self, [east, north]: [f64; 2]) -> Self {
        match *self {
            Self::Planar { x, y, z } => Self::Planar {
                x: x + east,
                y: y + north,
                z,
            },
            Self::Geographic { lat, lon, alt } if east != 0.0 || north != 0.0 => {
                let bearing = libm::atan2(east, north).to_degrees();
                let (lat, lon) = WGS84.direct(lat, lon, bearing, libm::hypot(east, north));
                Self::Geographic { lat, lon, alt }
            }
            _ => self.clone(),
        }
    }

    /// How far `other` is to the east, to the north and up: the inverse of [`moved`](Self::moved).
    pub(crate) fn offset_to(&self, other: &Self) -> [f64; 3] {
        let [a, b] = [self, other].map(|position| position.coordinates().unwrap_or_default());
        if !matches!(self, Self::Geographic { .. }) {
            return [0, 1, 2].map(|axis| b[axis] - a[axis]);
        }
        let (length, bearing, _, _): (f64, f64, f64, f64) = WGS84.inverse(a[0], a[1], b[0], b[1]);
        let (sin, cos) = libm::sincos(bearing.to_radians());
        [length * sin, length * cos, b[2] - a[2]]
    }
}

/// TSPLIB defines its rules by a program in doubles, and published tours rely on its last bits.
/// Rounding down is defined on the decimals, so `noise` keeps a distance on its boundary.
fn planar(a: [f64; 3], b: [f64; 3], rule: DistanceRule, noise: impl Fn() -> f64) -> f64 {
    let [x, y, z] = [0, 1, 2].map(|axis| a[axis] - b[axis]);
    let exact = || x.hypot(y).hypot(z);
    let squared = x * x + y * y + z * z;
    match rule {
        DistanceRule::Exact => exact(),
        DistanceRule::Nearest => whole_part(squared.sqrt() + 0.5),
        DistanceRule::Ceiling => squared.sqrt().ceil(),
        DistanceRule::RoundDown(decimals) => {
            let (exact, scale) = (exact(), 10f64.powi(decimals.into()));
            ((exact + noise().min(1e-4 * exact)) * scale).floor() / scale
        }
        DistanceRule::TsplibAtt => (squared / 10.0).sqrt().ceil(),
        DistanceRule::TsplibGeo => tsplib_geo(a, b),
    }
}

/// The floor of a length, without the call that it is on plain x86-64.
fn whole_part(length: f64) -> f64 {
    if length < 1e15 {
        length as i64 as f64
    } else {
        length.floor()
    }
}

fn geodesic(a: [f64; 3], b: [f64; 3]) -> f64 {
    let over_ground: f64 = WGS84.inverse(a[0], a[1], b[0], b[1]);
    over_ground.hypot(a[2] - b[2])
}

fn tsplib_geo(a: [f64; 3], b: [f64; 3]) -> f64 {
    const EARTH_RADIUS_KM: f64 = 6378.388;
    #[expect(
        clippy::approx_constant,
        reason = "TSPLIB defines distances with this value"
    )]
    const PI: f64 = 3.141592;
    let radians = |angle: f64| PI * (angle.trunc() + 5.0 * angle.fract() / 3.0) / 180.0;

    let (lat_a, lat_b) = (radians(a[0]), radians(b[0]));
    let across = (radians(a[1]) - radians(b[1])).cos();
    let cosine =
        0.5 * ((1.0 + across) * (lat_a - lat_b).cos() - (1.0 - across) * (lat_a + lat_b).cos());
    (EARTH_RADIUS_KM * cosine.clamp(-1.0, 1.0).acos() + 1.0).floor()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn from_origin(x: f64, y: f64, rule: DistanceRule) -> f64 {
        between(&Position::planar(0.0, 0.0), &Position::planar(x, y), rule).unwrap()
    }

    #[test]
    fn each_rule_rounds_its_own_way() {
        // The exact distance is 12.806.
        assert_eq!(from_origin(10.0, 8.0, DistanceRule::Nearest), 13.0);
        assert_eq!(from_origin(10.0, 8.0, DistanceRule::RoundDown(1)), 12.8);
        assert_eq!(from_origin(10.0, 1.0, DistanceRule::Ceiling), 11.0);
        assert_eq!(from_origin(10.0, 8.0, DistanceRule::TsplibAtt), 5.0);
        // Half a degree of a great circle is 55.66 km.
        assert_eq!(from_origin(0.30, 0.0, DistanceRule::TsplibGeo), 56.0);
    }

    #[test]
    fn tsplib_rules_round_the_doubles_and_not_the_decimals() {
        let along_x =
            |a, b, rule| between(&Position::planar(a, 0.0), &Position::planar(b, 0.0), rule);
        // In doubles these are 1.4999999999999998 and 1.0000000000000002 apart.
        assert_eq!(along_x(0.8, 2.3, DistanceRule::Nearest), Some(1.0));
        assert_eq!(along_x(1.2, 2.2, DistanceRule::Ceiling), Some(2.0));
    }

    #[test]
    fn a_distance_on_a_boundary_stays_there() {
        let (a, b) = (Position::planar(0.1, 0.0), Position::planar(0.3, 0.0));
        assert_eq!(between(&a, &b, DistanceRule::RoundDown(1)), Some(0.2));
        assert_eq!(from_origin(30.0, 10.0, DistanceRule::TsplibAtt), 10.0);
    }
}
