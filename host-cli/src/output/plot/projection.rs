//! Positions on a flat sheet, east to the right and north up, with one scale in both directions.

use geographiclib_rs::{Geodesic, InverseGeodesic};

use super::embedding;
use super::geometry::Point;
use crate::Mission;
use crate::mission::{DistanceRule, Position};

/// What lengths on the sheet mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scale {
    MissionUnits,
    Metres,
    /// There are no positions, and the sheet only resembles the travel times.
    Estimated,
}

pub(super) fn flatten(mission: &Mission, positions: &[&Position]) -> (Vec<Point>, Scale) {
    if let Some(travel) = mission.travel() {
        let places = embedding::places(travel);
        let place = |position: &&Position| match position {
            Position::Id(id) => travel.index(id).map(|row| places[row]),
            _ => None,
        };
        return (
            positions.iter().filter_map(place).collect(),
            Scale::Estimated,
        );
    }
    let pairs = positions
        .iter()
        .filter_map(|position| position.coordinates())
        .map(|[a, b, _]| [a, b]);
    if mission.is_geographic() {
        (azimuthal(pairs.collect()), Scale::Metres)
    } else if mission.distance_rule() == DistanceRule::TsplibGeo {
        let degrees = |angle: f64| angle.trunc() + angle.fract() * 100.0 / 60.0;
        let on_globe = |[lat, lon]: [f64; 2]| [degrees(lat).clamp(-90.0, 90.0), degrees(lon)];
        (azimuthal(pairs.map(on_globe).collect()), Scale::Metres)
    } else {
        (
            pairs.map(|[x, y]| Point::new(x, y)).collect(),
            Scale::MissionUnits,
        )
    }
}

/// Keeps the distance and bearing from the middle of the mission, so it has no seam at the
/// antimeridian and does not stretch near a pole.
fn azimuthal(places: Vec<[f64; 2]>) -> Vec<Point> {
    let (mut x, mut y, mut z) = (0.0, 0.0, 0.0);
    for [lat, lon] in places.iter().map(|place| place.map(f64::to_radians)) {
        x += lat.cos() * lon.cos();
        y += lat.cos() * lon.sin();
        z += lat.sin();
    }
    let (middle_lat, middle_lon) = (z.atan2(x.hypot(y)).to_degrees(), y.atan2(x).to_degrees());
    let earth = Geodesic::wgs84();
    let project = |[lat, lon]: [f64; 2]| {
        let (metres, bearing, _, _): (f64, f64, f64, f64) =
            earth.inverse(middle_lat, middle_lon, lat, lon);
        let (east, north) = bearing.to_radians().sin_cos();
        Point::new(metres * east, metres * north)
    };
    places.into_iter().map(project).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_antimeridian_is_no_seam_and_a_degree_of_longitude_shrinks_northwards() {
        let sheet = azimuthal(vec![[60.0, 179.99], [60.0, -179.99], [60.01, 179.99]]);
        // At 60 degrees, 0.02 of longitude are 1,116 m and 0.01 of latitude are 1,114 m.
        assert!((sheet[1].x - sheet[0].x - 1116.0).abs() < 1.0);
        assert!((sheet[2].y - sheet[0].y - 1114.0).abs() < 1.0);
    }
}
