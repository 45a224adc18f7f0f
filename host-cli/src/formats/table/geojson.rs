//! Stops from GeoJSON points (RFC 7946). Their properties are read as a table's columns.

use std::collections::HashSet;

use super::Column;
use super::heading::Heading;
use super::layout::{self, Layout};
use super::stops::{self, Cells};
use crate::Error;
use crate::base::text::counted;
use crate::formats::json::{Node, Object};
use crate::formats::{Parsed, ReadOptions, limits};
use crate::mission::{Invalid, Item};

const OTHER_GEOMETRIES: [&str; 5] = [
    "LineString",
    "MultiLineString",
    "Polygon",
    "MultiPolygon",
    "GeometryCollection",
];

/// A feature whose geometry is a point.
struct Point<'a> {
    feature: Node<'a>,
    id: Option<Node<'a>>,
    properties: Option<Node<'a>>,
    /// Longitude, latitude and perhaps altitude.
    coordinates: Vec<f64>,
}

pub(crate) fn read<'a>(root: &Object<'a>, options: &ReadOptions) -> Result<Parsed<'a>, Error> {
    let features = features(root)?;
    let points = features
        .iter()
        .filter_map(|&feature| point(feature).transpose());
    let points = points.collect::<Result<Vec<_>, _>>()?;
    if points.is_empty() && !features.is_empty() {
        return Err(root.node().fault("has no Point among its features"));
    }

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
    let mut warnings = Vec::from_iter(layout.ignored(&headings));
    let line = |index: usize| points[index].feature.line();
    let draft = stops::draft(&rows, &layout, notation, options, line, &mut warnings)?;

    if let others @ 1.. = features.len() - points.len() {
        warnings.push(Error::input(format!(
            "ignored {} whose geometry is not a Point",
            counted(others, "feature")
        )));
    }
    if heights && points.iter().any(|point| point.coordinates.len() > 2) {
        warnings.push(Error::input(
            "the third coordinate is taken as the altitude to fly at; if it is the ground's elevation, drop it with --column alt=",
        ));
    }
    let locate = move |invalid: &Invalid| match invalid.item() {
        Item::Stop(index) => Some(points.get(index)?.feature.line()),
        _ => None,
    };
    Ok(Parsed {
        geographic: true,
        warnings,
        ..Parsed::new(draft, Box::new(locate))
    })
}

fn features<'a>(root: &Object<'a>) -> Result<Vec<Node<'a>>, Error> {
    check_crs(root)?;
    match root.require("type")? {
        kind if kind.is_word("FeatureCollection") => {
            root.require("features")?.list(limits::STOPS, Ok)
        }
        kind if kind.is_word("Feature") => Ok(vec![root.node()]),
        kind => Err(kind.expected("\"FeatureCollection\" or \"Feature\"")),
    }
}

/// Before RFC 7946 a file could name another reference system, and GIS programs still do.
fn check_crs(root: &Object<'_>) -> Result<(), Error> {
    let Some(crs) = root.get("crs")? else {
        return Ok(());
    };
    let name = crs
        .object()?
        .require("properties")?
        .object()?
        .require("name")?
        .named("crs");
    let text = name.string()?.to_uppercase();
    if ["CRS84", "CRS84H", ":4326", ":4979"]
        .iter()
        .any(|code| text.ends_with(code))
    {
        return Ok(());
    }
    Err(name.expected("WGS84 longitude and latitude (export the file as EPSG:4326)"))
}

fn point(feature: Node<'_>) -> Result<Option<Point<'_>>, Error> {
    let object = feature.object()?;
    let geometry = object.require("geometry")?.object()?;
    let position = match geometry.require("type")? {
        kind if kind.is_word("Point") => geometry.require("coordinates")?,
        kind if kind.is_word("MultiPoint") => {
            match geometry.require("coordinates")?.list(1, Ok).as_deref() {
                Ok(&[only]) => only,
                _ => {
                    return Err(feature
                        .fault("is a MultiPoint; give each of its points a feature of its own"));
                }
            }
        }
        kind if OTHER_GEOMETRIES.iter().any(|name| kind.is_word(name)) => return Ok(None),
        kind => return Err(kind.expected("a GeoJSON geometry such as \"Point\"")),
    };
    let coordinates = position.list(4, Node::number)?;
    if coordinates.len() < 2 {
        return Err(position.fault("must be [longitude, latitude]"));
    }
    Ok(Some(Point {
        feature,
        id: object.get("id")?,
        properties: object.get("properties")?,
        coordinates,
    }))
}

/// Every property that some point has, in the order of first appearance.
fn property_keys(points: &[Point<'_>]) -> Result<Vec<String>, Error> {
    let (mut keys, mut seen) = (Vec::new(), HashSet::new());
    for properties in points.iter().filter_map(|point| point.properties) {
        for (key, _) in properties.object()?.members() {
            if seen.insert(key.trim().to_ascii_lowercase()) {
                keys.push(key.trim().to_owned());
            }
        }
        if keys.len() > limits::COLUMNS {
            return Err(properties.fault(format!(
                "takes the file past the limit of {} properties",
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
    let properties = point.properties.map(Node::object).transpose()?;
    let mut cells = Cells(Default::default());
    for column in Column::ALL {
        let Some(source) = layout.source(column) else {
            continue;
        };
        let value = properties
            .as_ref()
            .map(|properties| properties.get_as(&keys[source.index], column.headings()[0]))
            .transpose()?
            .flatten();
        cells.0[column as usize] = Some(match value {
            None => String::new(),
            Some(value) if column == Column::Id => value.id()?,
            Some(value) if value.is_number() && column.is_number() => unmistakable(value.number()?),
            Some(value) => value.as_written()?.trim().to_owned(),
        });
    }
    if let Some(id) = point.id.filter(|_| own_ids) {
        cells.0[Column::Id as usize] = Some(id.named("id").id()?);
    }
    let from_geometry = &[Column::Lon, Column::Lat, Column::Alt][..2 + usize::from(heights)];
    for (&column, &coordinate) in from_geometry.iter().zip(&point.coordinates) {
        cells.0[column as usize] = Some(unmistakable(coordinate));
    }
    Ok(cells)
}
