//! Stops from the points of a map. Their properties are read as a table's columns.

use std::collections::HashSet;

use super::Column;
use super::heading::Heading;
use super::layout::{self, Layout};
use super::stops::{self, Cells};
use crate::Error;
use crate::formats::map::{ABOVE_GROUND, ELEVATION, Map, Point, Value};
use crate::formats::{Parsed, Place, ReadOptions, limits};
use crate::mission::{Invalid, Item};

/// Takes the points out of `map`.
pub(crate) fn read<'a>(map: &mut Map<'a>, options: &ReadOptions) -> Result<Parsed<'a>, Error> {
    let points = std::mem::take(&mut map.points);
    let keys = property_keys(&points)?;
    let headings: Vec<Heading> = keys.iter().map(|key| Heading::new(key)).collect();
    // A feature's own id gives way only to a property that is called id, or that the user names.
    let own_ids = points.iter().all(|point| point.id.is_some())
        && layout::chosen(Column::Id, options).is_none()
        && !headings.iter().any(|heading| heading.is("id"));
    let elsewhere = &[Column::Lat, Column::Lon, Column::Id][..2 + usize::from(own_ids)];
    let layout = Layout::new(&headings, options, true, elsewhere)?;
    if !points.is_empty() {
        layout.require_scores(&headings, options)?;
    }

    let heights =
        layout.source(Column::Alt).is_none() && layout::chosen(Column::Alt, options).is_none();
    let rows = points
        .iter()
        .map(|point| cells(point, &layout, &keys, own_ids, heights));
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let notation = stops::notation(&rows, options, false);
    let noteworthy = |key: &String| {
        Heading::new(if map.incidental.contains(&&**key) {
            ""
        } else {
            key
        })
    };
    let mut warnings = Vec::from_iter(layout.ignored(&Vec::from_iter(keys.iter().map(noteworthy))));
    let line = |index: usize| points[index].origin.line();
    let draft = stops::draft(&rows, &layout, notation, options, line, &mut warnings)?;

    if heights && map.heights_are_unstated && points.iter().any(|point| point.fix.alt.is_some()) {
        warnings.push(Error::input(
            "the third coordinate is taken as the altitude to fly at; if it is the ground's elevation, drop it with --column alt=",
        ));
    }
    let own_keys = keys
        .iter()
        .map(String::as_str)
        .filter(|key| map.incidental.contains(key));
    let taken = layout
        .source(Column::Alt)
        .map(|alt| keys[alt.index].as_str());
    warnings.extend(
        own_keys.filter_map(|key| height_warning(key, heights, taken == Some(key), options)),
    );

    let locate = move |invalid: &Invalid| match invalid.item() {
        Item::Stop(index) => Some(points.get(index)?.origin.line()),
        _ => None,
    };
    Ok(Parsed {
        geographic: true,
        warnings,
        ..Parsed::new(draft, Box::new(locate))
    })
}

/// About a property that holds heights which do not count from the start.
fn height_warning(
    key: &str,
    is_undecided: bool,
    is_taken: bool,
    options: &ReadOptions,
) -> Option<Error> {
    let starts_high = matches!(
        options.start,
        Some(Place::Id(_) | Place::Coordinates(_, _, Some(_)))
    );
    Some(Error::input(match key {
        ELEVATION if is_undecided => {
            "heights above the sea are not taken as altitudes to fly at; if they are that, give --column alt=elevation and --start LAT,LON,ALT"
        }
        ELEVATION if is_taken && !starts_high => {
            "the altitudes count from sea level, but the start has none; give --start LAT,LON,ALT, and export with --datum sea"
        }
        ABOVE_GROUND if is_undecided => {
            "heights above the ground are not taken as altitudes to fly at, which count from the start; if the ground is level, give --column alt=above_ground"
        }
        _ => return None,
    }))
}

/// Whether a point has a score, which makes it a stop even if it has a radius.
pub(crate) fn is_scored(point: &Point<'_>, options: &ReadOptions) -> Result<bool, Error> {
    let named = layout::chosen(Column::Score, options).map(Heading::new);
    let is_score = |key: &str| {
        let heading = Heading::new(key);
        let mut usual = [Column::Score, Column::ScoreOverTime]
            .into_iter()
            .flat_map(Column::headings);
        usual.any(|name| heading.is(name))
            || named.as_ref().is_some_and(|name| heading.answers_to(name))
    };
    Ok(point.properties.open()?.find(is_score)?.is_some())
}

pub(crate) fn need_no_scores(options: &ReadOptions) -> bool {
    layout::chosen(Column::Score, options) == Some("")
}

/// Every property that some point has, in the order of first appearance.
fn property_keys(points: &[Point<'_>]) -> Result<Vec<String>, Error> {
    let (mut keys, mut seen) = (Vec::new(), HashSet::new());
    for point in points {
        for key in point.properties.open()?.keys() {
            if seen.insert(key.to_ascii_lowercase()) {
                keys.push(key.to_owned());
            }
        }
        if keys.len() > limits::COLUMNS {
            return Err(point.origin.fault(format!(
                "this point takes the file past the limit of {} properties",
                limits::COLUMNS
            )));
        }
    }
    Ok(keys)
}

fn cells(
    point: &Point<'_>,
    layout: &Layout,
    keys: &[String],
    own_ids: bool,
    heights: bool,
) -> Result<Cells, Error> {
    // With an exponent, no number can be taken for one with grouped thousands.
    let unmistakable = |number: f64| format!("{number:e}");
    let properties = point.properties.open()?;
    let mut cells = Cells(Default::default());
    for column in Column::ALL {
        let Some(source) = layout.source(column) else {
            continue;
        };
        let value = properties.get(&keys[source.index], column.headings()[0])?;
        cells.0[column as usize] = Some(match value {
            None => String::new(),
            Some(Value::Text(text)) => text,
            Some(Value::Json(value)) if column == Column::Id => value.id()?,
            Some(Value::Json(value)) if value.is_number() && column.is_number() => {
                unmistakable(value.number()?)
            }
            Some(Value::Json(value)) => value.as_written()?.trim().to_owned(),
        });
    }
    if let Some(id) = point.id.filter(|_| own_ids) {
        cells.0[Column::Id as usize] = Some(id.named("id").id()?);
    }
    cells.0[Column::Lat as usize] = Some(unmistakable(point.fix.lat));
    cells.0[Column::Lon as usize] = Some(unmistakable(point.fix.lon));
    if let Some(alt) = point.fix.alt.filter(|_| heights) {
        cells.0[Column::Alt as usize] = Some(unmistakable(alt));
    }
    Ok(cells)
}
