//! A map read as a mission: its points are the stops, and it may bring a home and a geofence.

use std::borrow::Cow;
use std::collections::HashSet;

use super::{Fix, Map, Role};
use crate::Error;
use crate::base::text::counted;
use crate::formats::areas::{self, Unused};
use crate::formats::table::points;
use crate::formats::{Column, Format, Loaded, Place, ReadOptions};
use crate::mission::{Area, Position};

pub(crate) fn read(
    mut map: Map<'_>,
    format: Format,
    options: &ReadOptions,
) -> Result<Loaded, Error> {
    drop_circles(&mut map, options)?;
    let has_shapes = !map.shapes.is_empty() || map.broken_shape.is_some();
    if map.points.is_empty() && (format != Format::GeoJson || has_shapes || map.others > 0) {
        return Err(without_points(&map, has_shapes));
    }
    let options = &*completed(&map, options)?;
    let mut parsed = points::read(&mut map, options)?;
    parsed.draft.speed = map.speed.unwrap_or(parsed.draft.speed);

    let of_role = |role| map.shapes.iter().filter(move |shape| shape.role == role);
    // Where a flag names this same file, its areas come from there.
    let own = |role| {
        let is_new = !Unused::among(of_role(Some(role))).is_among(areas::given(options));
        of_role(Some(role)).filter(move |_| is_new)
    };
    parsed.draft.zones = areas::named(own(Role::Zone));
    parsed.draft.fence = own(Role::Fence).map(|shape| shape.area.clone()).collect();

    let warnings = &mut parsed.warnings;
    warnings.append(&mut map.point_warnings);
    warnings.append(&mut map.warnings);
    warnings.extend((map.others > 0).then(|| {
        let others = counted(map.others, "feature");
        Error::input(format!("ignored {others} whose geometry is not a Point"))
    }));
    warnings.extend(areas::several_fences(&parsed.draft.fence));
    warnings.extend(Unused::among(of_role(None)).warning(areas::given(options)));
    warnings.extend(map.broken_shape.take().map(|fault| {
        let cause = format!(
            "ignored the polygons, which --zones would refuse: {}",
            fault.cause()
        );
        Error::input(cause).at_line(fault.line().unwrap_or(1))
    }));
    parsed.finish(format, options)
}

fn without_points(map: &Map<'_>, has_shapes: bool) -> Error {
    let advice = match map.point_warnings.first() {
        _ if has_shapes => "; give its areas to --zones or --fence, beside a file of stops".into(),
        Some(warning) => format!(" ({warning})"),
        None => String::new(),
    };
    Error::input(format!(
        "the file has no Point or waypoint to take as a stop{advice}"
    ))
}

/// A point that the options hold as a circular zone or fence is no stop.
fn drop_circles(map: &mut Map<'_>, options: &ReadOptions) -> Result<(), Error> {
    let centre = |area: &Area| match *area {
        Area::Circle {
            centre: Position::Geographic { lat, lon, .. },
            ..
        } => Some([lat, lon].map(f64::to_bits)),
        _ => None,
    };
    let centres: HashSet<_> = areas::given(options).filter_map(centre).collect();
    for point in std::mem::take(&mut map.points) {
        let is_circle = centres.contains(&[point.fix.lat, point.fix.lon].map(f64::to_bits))
            && !points::is_scored(&point, options)?
            && point.circle()?.is_some();
        map.points.extend((!is_circle).then_some(point));
    }
    Ok(())
}

/// The file's start and end stand in for those that the options lack, and an export's columns
/// are beyond doubt.
fn completed<'o>(map: &Map<'_>, options: &'o ReadOptions) -> Result<Cow<'o, ReadOptions>, Error> {
    let place = |fix: Fix| Place::Coordinates(fix.lat, fix.lon, fix.alt);
    let mut options = Cow::Borrowed(options);
    if let Some(start) = map.start {
        options.to_mut().start.get_or_insert(place(start));
    }
    if let Some(end) = map.end {
        options.to_mut().end.get_or_insert(place(end));
    }
    for point in map.points.iter().filter(|_| map.is_export) {
        for column in [Column::Radius, Column::Group] {
            let is_named = options.columns.iter().any(|(named, _)| *named == column);
            if !is_named
                && point
                    .properties
                    .open()?
                    .text(&column.to_string())?
                    .is_some()
            {
                options.to_mut().columns.push((column, column.to_string()));
            }
        }
    }
    Ok(options)
}
