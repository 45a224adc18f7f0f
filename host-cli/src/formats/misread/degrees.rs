//! Longitude and latitude under x and y, as GIS programs export them.

use super::{Span, greatest};
use crate::Mission;
use crate::formats::Column;
use crate::formats::table::{Headings, shell_word};
use crate::mission::{DistanceRule, Invalid, Item, Position};

/// The most that the stops of one town spread, in degrees.
const TOWN: f64 = 0.5;
/// A town is at least this many of its widths away from where both coordinates are 0.
const TOWN_WIDTHS_FROM_ORIGIN: f64 = 20.0;
/// The same for a wider region, which is also at least so many degrees away.
const REGION_WIDTHS_FROM_ORIGIN: f64 = 3.0;
const REGION_FROM_ORIGIN: f64 = 10.0;
/// A budget that crosses the map this often is in another unit than the map.
const CROSSINGS: f64 = 1_000.0;

pub(super) fn doubt(mission: &Mission, headings: Option<&Headings>) -> Option<Invalid> {
    let says_plane = mission.distance_rule() != DistanceRule::Exact
        || headings.is_some_and(|headings| headings.unit_of_length(Column::X).is_some());
    if says_plane {
        return None;
    }
    let (lon, lat) = columns_in_degrees(mission)?;
    let cure = match headings {
        // Well-known text is on a plane only if the user has said so.
        Some(headings) if headings.written(Column::Xy).is_some() => return None,
        Some(headings) => flags(headings, lon, lat),
        None => {
            format!("write \"lon\" for \"{lon}\", \"lat\" for \"{lat}\" and \"alt\" for any \"z\"")
        }
    };
    let cause = format!(
        "x and y look like degrees, but are read as distances on a plane; if they are degrees, {cure}"
    );
    Some(Invalid::new(Item::Mission, "stops", cause))
}

/// Which of x and y is the longitude and which the latitude, if they look like degrees.
fn columns_in_degrees(mission: &Mission) -> Option<(Column, Column)> {
    let points = Vec::from_iter(mission.stops().iter().filter_map(|stop| xy(&stop.position)));
    let [x, y] = [0, 1].map(|axis| Span::of(points.iter().map(|point| point[axis])));
    let (x, y) = (x?, y?);
    let gap_to = |at_x, at_y| x.gap_to(at_x).max(y.gap_to(at_y));
    // Someone who thinks in degrees may give the start as LAT,LON, whatever the columns' order.
    let [first, second] = xy(&mission.vehicles()[0].start)?;
    let to_start = gap_to(first, second).min(gap_to(second, first));
    let from_origin = gap_to(0.0, 0.0);
    let width = x.width().max(y.width()).max(to_start);

    let is_town =
        points.len() > 1 && width <= TOWN && from_origin >= TOWN_WIDTHS_FROM_ORIGIN * width;
    let is_region = from_origin >= REGION_FROM_ORIGIN.max(REGION_WIDTHS_FROM_ORIGIN * width);
    let is_dwarfed = greatest(mission, |vehicle| {
        vehicle.budget * mission.speed_of(vehicle)
    }) >= CROSSINGS * width;
    // A plane is often drawn in the unit square, or in whole numbers, halves and quarters.
    let is_drawn = from_origin <= 1.0
        || points
            .iter()
            .flatten()
            .all(|value| (4.0 * value).fract() == 0.0);
    if width == 0.0 || is_drawn || !(is_town || is_region && is_dwarfed) {
        return None;
    }
    let fits = |lon: Span, lat: Span| lon.is_within(-180.0, 180.0) && lat.is_within(-90.0, 90.0);
    if fits(x, y) {
        Some((Column::X, Column::Y))
    } else {
        fits(y, x).then_some((Column::Y, Column::X))
    }
}

fn xy(position: &Position) -> Option<[f64; 2]> {
    match *position {
        Position::Planar { x, y, .. } => Some([x, y]),
        _ => None,
    }
}

/// The flags that read a table's planar columns as geographic ones.
fn flags(headings: &Headings, lon: Column, lat: Column) -> String {
    let roles = [
        (Column::Lon, lon),
        (Column::Lat, lat),
        (Column::Alt, Column::Z),
    ];
    let flags = roles.into_iter().filter_map(|(role, column)| {
        let heading = shell_word(headings.written(column)?);
        Some(format!("--column {role}={heading}"))
    });
    format!(
        "give {}, with no --column for x or y, and any coordinates in flags as LAT,LON",
        Vec::from_iter(flags).join(" ")
    )
}
