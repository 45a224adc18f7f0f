//! Zones, fences and discs as polygons in longitude and latitude.

use geo::orient::Direction;
use geo::{Coord, Intersects, LineString, Orient, Polygon};

use super::fix::Fix;

/// An edge is then within a thousandth of the radius of its circle.
const CIRCLE_CORNERS: u32 = 72;

/// The outline runs anticlockwise and holes the other way. Over the antimeridian, longitudes go
/// on past 180.
pub(super) fn polygon(outline: &[Fix], holes: &[Vec<Fix>]) -> Polygon {
    let ring = |fixes: &[Fix]| LineString::from_iter(fixes.iter().map(|&at| near(outline[0], at)));
    let holes = holes.iter().map(|hole| ring(hole)).collect();
    Polygon::new(ring(outline), holes).orient(Direction::Default)
}

/// Its corners are on the circle.
pub(super) fn circle(centre: Fix, radius: f64) -> Polygon {
    let corner = |step| centre.moved(f64::from(step * 360 / CIRCLE_CORNERS), radius);
    polygon(&Vec::from_iter((0..CIRCLE_CORNERS).map(corner)), &[])
}

/// Whether any of `fixes` is within `outline`, or on it.
pub(super) fn surrounds_any(outline: &[Fix], fixes: &[Fix]) -> bool {
    let area = polygon(outline, &[]);
    (fixes.iter()).any(|&fix| area.intersects(&near(outline[0], fix)))
}

/// A longitude, by whole turns, within half a turn of `middle`.
pub(super) fn turned(lon: f64, middle: f64) -> f64 {
    match lon - middle {
        ..-180.0 => lon + 360.0,
        -180.0..=180.0 => lon,
        _ => lon - 360.0,
    }
}

fn near(reference: Fix, fix: Fix) -> Coord {
    Coord::from((turned(fix.lon, reference.lon), fix.lat))
}
