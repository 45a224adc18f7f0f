//! Positions on a flat sheet, east to the right and north up, with one scale in both directions.

use std::collections::HashMap;

use geographiclib_rs::{Geodesic, InverseGeodesic};

use super::geometry::Point;
use super::network;
use crate::Mission;
use crate::mission::{DistanceRule, Position};
use crate::output::flown::id_of;

/// What lengths on the sheet mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scale {
    MissionUnits,
    Metres,
    /// There are no positions, and the sheet only resembles the travel times.
    Estimated,
    /// The same, for the places of a matrix or a network that have no site.
    PartlyEstimated,
}

pub(super) struct Sheet<'a> {
    pub(super) scale: Scale,
    projection: Projection,
    /// The places of a matrix or a road network.
    named: HashMap<&'a str, Point>,
}

impl<'a> Sheet<'a> {
    /// It has a place for each of `needed`.
    pub(super) fn new(mission: &'a Mission, needed: &[&'a Position]) -> Self {
        let located = Vec::from_iter(needed.iter().filter_map(|at| mission.locate(at)));
        let located = if located.is_empty() {
            mission.sites().values().collect()
        } else {
            located
        };
        let projection = Projection::around(&located, mission.distance_rule());
        let mut scale = match projection {
            Projection::Plane => Scale::MissionUnits,
            Projection::Globe { .. } => Scale::Metres,
        };
        let sites = mission.sites().iter();
        let mut named = HashMap::from_iter(
            sites.filter_map(|(id, site)| Some((id.as_str(), projection.of(site)?))),
        );
        let ids = Vec::from_iter(needed.iter().copied().filter_map(id_of));
        if !ids.is_empty() {
            scale = network::arrange(mission, &ids, &mut named, scale);
        }
        Self {
            scale,
            projection,
            named,
        }
    }

    pub(super) fn place(&self, position: &Position) -> Option<Point> {
        id_of(position).map_or_else(|| self.projection.of(position), |id| self.named(id))
    }

    pub(super) fn named(&self, id: &str) -> Option<Point> {
        self.named.get(id).copied()
    }
}

enum Projection {
    Plane,
    /// Keeps the distance and bearing from the middle of the mission, so it has no seam at the
    /// antimeridian and does not stretch near a pole.
    Globe {
        middle: [f64; 2],
        earth: Box<Geodesic>,
    },
}

impl Projection {
    fn around(positions: &[&Position], rule: DistanceRule) -> Self {
        let is_geographic = matches!(positions.first(), Some(Position::Geographic { .. }));
        if !is_geographic && rule != DistanceRule::TsplibGeo {
            return Self::Plane;
        }
        let (mut x, mut y, mut z) = (0.0, 0.0, 0.0);
        for place in positions.iter().filter_map(|position| degrees(position)) {
            let [lat, lon] = place.map(f64::to_radians);
            x += lat.cos() * lon.cos();
            y += lat.cos() * lon.sin();
            z += lat.sin();
        }
        Self::Globe {
            middle: [z.atan2(x.hypot(y)), y.atan2(x)].map(f64::to_degrees),
            earth: Box::new(Geodesic::wgs84()),
        }
    }

    fn of(&self, position: &Position) -> Option<Point> {
        let Self::Globe { middle, earth } = self else {
            return position.coordinates().map(|[x, y, _]| Point::new(x, y));
        };
        let [lat, lon] = degrees(position)?;
        let (metres, bearing, _, _): (f64, f64, f64, f64) =
            earth.inverse(middle[0], middle[1], lat, lon);
        let (east, north) = bearing.to_radians().sin_cos();
        Some(Point::new(metres * east, metres * north))
    }
}

/// Latitude and longitude. TSPLIB gives them as x and y, with minutes after the point.
fn degrees(position: &Position) -> Option<[f64; 2]> {
    let [lat, lon, _] = position.coordinates()?;
    let decimal = |angle: f64| angle.trunc() + angle.fract() * 100.0 / 60.0;
    Some(match position {
        Position::Planar { .. } => [decimal(lat).clamp(-90.0, 90.0), decimal(lon)],
        _ => [lat, lon],
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_antimeridian_is_no_seam_and_a_degree_of_longitude_shrinks_northwards() {
        let places = [(60.0, 179.99), (60.0, -179.99), (60.01, 179.99)];
        let places = places.map(|(lat, lon)| Position::geographic(lat, lon));
        let projection = Projection::around(&places.each_ref(), DistanceRule::Exact);
        let sheet = places.map(|place| projection.of(&place).unwrap());
        // At 60 degrees, 0.02 of longitude are 1,116 m and 0.01 of latitude are 1,114 m.
        assert!((sheet[1].x - sheet[0].x - 1116.0).abs() < 1.0);
        assert!((sheet[2].y - sheet[0].y - 1114.0).abs() < 1.0);
    }
}
