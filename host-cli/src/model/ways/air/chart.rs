//! Positions as points of a plane, on which legs and the edges of zones are straight.

use geo::Coord;

use crate::mission::Position;
use crate::model::compile::{LEAST_RADIUS, wind_turn};
use crate::model::ways::plane::length;

/// WGS84's equatorial radius in metres, and the square of its eccentricity.
const EQUATOR: f64 = 6_378_137.0;
const FLATNESS: f64 = 0.006_694_379_990_141_317;

/// The widest angle from its origin, at the Earth's centre, that a chart shows.
const WIDEST: f64 = 1.4;

type Vector = [f64; 3];

pub(super) enum Chart {
    Planar,
    /// No distance on it is less than on the ground.
    Gnomonic(Globe),
}

/// The Earth, seen from where the plumb line at the origin meets its axis.
pub(super) struct Globe {
    lat: f64,
    /// From the eye to the origin, and from the Earth's centre north to the eye.
    radius: f64,
    eye: f64,
    /// East, north and up at the origin.
    axes: [Vector; 3],
}

impl Chart {
    pub(super) fn around(origin: &Position) -> Self {
        let &Position::Geographic { lat, lon, .. } = origin else {
            return Self::Planar;
        };
        let [(sin_lat, cos_lat), (sin_lon, cos_lon)] =
            [lat, lon].map(|it| libm::sincos(it.to_radians()));
        let radius = plumb_line(sin_lat);
        Self::Gnomonic(Globe {
            lat,
            radius,
            eye: -FLATNESS * radius * sin_lat,
            axes: [
                [-sin_lon, cos_lon, 0.0],
                [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
                [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
            ],
        })
    }

    /// `None` for another kind of position, or one on the far side of the Earth.
    pub(super) fn point(&self, position: &Position) -> Option<Coord> {
        match (self, position) {
            (Self::Planar, &Position::Planar { x, y, .. }) => Some(Coord { x, y }),
            (Self::Gnomonic(globe), &Position::Geographic { lat, lon, .. }) => {
                let [(sin_lat, cos_lat), (sin_lon, cos_lon)] =
                    [lat, lon].map(|it| libm::sincos(it.to_radians()));
                let plumb = plumb_line(sin_lat);
                let height = plumb * (1.0 - FLATNESS) * sin_lat - globe.eye;
                let ray = [plumb * cos_lat * cos_lon, plumb * cos_lat * sin_lon, height];
                let [x, y, up] = globe.axes.map(|axis| dot(axis, ray));
                (up > libm::cos(WIDEST) * globe.radius)
                    .then(|| Coord { x, y } * (globe.radius / up))
            }
            _ => None,
        }
    }

    /// With no height.
    pub(super) fn position(&self, point: Coord) -> Position {
        let Self::Gnomonic(Globe {
            radius,
            eye,
            axes: [east, north, up],
            ..
        }) = self
        else {
            return Position::planar(point.x, point.y);
        };
        let [x, y, z] =
            [0, 1, 2].map(|axis| point.x * east[axis] + point.y * north[axis] + radius * up[axis]);
        // Where the ray from the eye meets the ellipsoid.
        let (level, oblate) = (x * x + y * y, 1.0 - FLATNESS);
        let (a, b, c) = (
            level + z * z / oblate,
            eye * z / oblate,
            eye * eye / oblate - EQUATOR * EQUATOR,
        );
        let share = ((b * b - a * c).sqrt() - b) / a;
        let lat = libm::atan2(eye + share * z, oblate * share * level.sqrt());
        Position::geographic(lat.to_degrees(), libm::atan2(y, x).to_degrees())
    }

    /// The distance on the ground from the origin, or 0 on a plane.
    pub(super) fn remoteness(&self, point: Coord) -> f64 {
        match self {
            Self::Planar => 0.0,
            Self::Gnomonic(globe) => globe.radius * libm::atan(length(point) / globe.radius),
        }
    }

    /// The centre and radius of a circle on the chart that is true where it is nearest the origin,
    /// and forbids no more than the real one.
    pub(super) fn circle(&self, centre: Coord, radius: f64, is_fence: bool) -> (Coord, f64) {
        let Self::Gnomonic(globe) = self else {
            return (centre, radius);
        };
        let charted =
            |ground: f64| globe.radius * libm::tan((ground / globe.radius).clamp(-WIDEST, WIDEST));
        let away = self.remoteness(centre);
        let (near, far) = (charted(away - radius), charted(away + radius));
        let radius = if is_fence {
            (far - near) / 2.0
        } else {
            radius.min(WIDEST * globe.radius)
        };
        let outward = if away > 0.0 {
            centre / length(centre)
        } else {
            centre
        };
        (outward * (near + radius), radius)
    }

    /// The greatest share by which it lengthens a line within `reach` of its origin.
    pub(super) fn stretch(&self, reach: f64) -> f64 {
        match self {
            Self::Planar => 0.0,
            Self::Gnomonic(_) => 1.02 * (reach / LEAST_RADIUS) * (reach / LEAST_RADIUS),
        }
    }

    /// The greatest share of its speed by which a wind of one bearing differs within `reach`.
    pub(super) fn wind_turn(&self, reach: f64) -> f64 {
        match self {
            Self::Planar => 0.0,
            Self::Gnomonic(globe) => wind_turn(globe.lat, reach, 0.0),
        }
    }
}

/// The length of the plumb line from the ground to the Earth's axis.
fn plumb_line(sin_lat: f64) -> f64 {
    EQUATOR / (1.0 - FLATNESS * sin_lat * sin_lat).sqrt()
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_lengthened_by_no_more_than_the_stretch() {
        for (lat, lon) in [(47.4, 8.5), (-16.8, 179.99), (0.0, 0.0), (89.9, 30.0)] {
            let origin = Position::geographic(lat, lon);
            let chart = Chart::around(&origin);
            for far in [900.0, 140_000.0] {
                let ends = [[far, far], [far, 0.9 * far], [0.0, -far], [far, 0.0]]
                    .map(|it| origin.moved(it));
                for pair in ends.windows(2) {
                    let [a, b] = [0, 1].map(|end| chart.point(&pair[end]).unwrap());
                    let [east, north, _] = pair[0].offset_to(&pair[1]);
                    let excess = length(b - a) / east.hypot(north) - 1.0;
                    assert!((0.0..chart.stretch(length(a).max(length(b)))).contains(&excess));
                    assert!(length(chart.point(&chart.position(a)).unwrap() - a) < 1e-7);
                }
            }
        }
    }
}
