//! GeoJSON (RFC 7946).

use super::exported::Marks;
use super::properties::shortened;
use super::{Fix, Map, Origin, Point, Properties, Shape};
use crate::Error;
use crate::formats::json::{Node, Object};
use crate::formats::limits;
use crate::mission::{Area, Position};

const SHAPES: [&str; 3] = ["Polygon", "MultiPolygon", "GeometryCollection"];
const LINES: [&str; 2] = ["LineString", "MultiLineString"];

pub(crate) fn recognises(root: &Object<'_>) -> bool {
    root.has("type") && !root.has("stops")
}

pub(crate) fn read<'a>(root: &Object<'a>) -> Result<Map<'a>, Error> {
    check_crs(root)?;
    let (mut map, mut marks) = (Map::default(), Marks::default());
    map.heights_are_unstated = true;
    let features = match root.require("type")? {
        kind if kind.is_word("FeatureCollection") => {
            root.require("features")?.list(limits::STOPS, Ok)?
        }
        kind if kind.is_word("Feature") => vec![root.node()],
        kind if is_among(kind, &SHAPES) => {
            shapes(root, None, &mut map)?;
            Vec::new()
        }
        kind => return Err(kind.expected("\"FeatureCollection\" or \"Feature\"")),
    };
    for feature in features {
        add(&feature.object()?, &mut map, &mut marks)?;
    }
    marks.apply(map)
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

fn is_among(kind: Node<'_>, kinds: &[&str]) -> bool {
    kinds.iter().any(|name| kind.is_word(name))
}

fn add<'a>(feature: &Object<'a>, map: &mut Map<'a>, marks: &mut Marks) -> Result<(), Error> {
    let geometry = feature.require("geometry")?.object()?;
    let position = match geometry.require("type")? {
        kind if kind.is_word("Point") => geometry.require("coordinates")?,
        kind if kind.is_word("MultiPoint") => {
            match geometry.require("coordinates")?.list(1, Ok).as_deref() {
                Ok(&[only]) => only,
                _ => {
                    let cause = "is a MultiPoint; give each of its points a feature of its own";
                    return Err(feature.node().fault(cause));
                }
            }
        }
        kind if is_among(kind, &LINES) => {
            map.others += 1;
            return Ok(());
        }
        kind if is_among(kind, &SHAPES) => {
            if map.takes_shapes()
                && let Err(error) = add_shapes(feature, &geometry, map, marks)
            {
                map.add_shape(Err(error));
            }
            return Ok(());
        }
        kind => return Err(kind.expected("a GeoJSON geometry such as \"Point\"")),
    };
    let point = Point {
        origin: Origin::Json(feature.node()),
        fix: fix(position)?,
        id: feature.get("id")?,
        properties: Properties::of_json(feature.get("properties")?),
    };
    // An export's start has no name, unlike a row that `--start` names.
    if point.id.is_none() && point.properties.open()?.name()?.is_none() {
        marks.note_point(&point)?;
    }
    map.add_point(point)
}

fn add_shapes<'a>(
    feature: &Object<'a>,
    geometry: &Object<'a>,
    map: &mut Map<'a>,
    marks: &mut Marks,
) -> Result<(), Error> {
    let properties = Properties::of_json(feature.get("properties")?);
    let (properties, first) = (properties.open()?, map.shapes.len());
    let id = feature.optional("id", Node::as_written)?;
    let name = properties.name()?.or(id.as_deref().map(shortened));
    shapes(geometry, name.as_deref(), map)?;
    marks.note_shapes(first..map.shapes.len(), &properties)
}

fn shapes<'a>(geometry: &Object<'a>, name: Option<&str>, map: &mut Map<'a>) -> Result<(), Error> {
    let polygons = match geometry.require("type")? {
        kind if kind.is_word("Polygon") => vec![geometry.require("coordinates")?],
        kind if kind.is_word("MultiPolygon") => {
            geometry.require("coordinates")?.list(limits::AREAS, Ok)?
        }
        kind if kind.is_word("GeometryCollection") => {
            let part = |part: Node<'a>| shapes(&part.object()?, name, map);
            return geometry.list("geometries", limits::AREAS, part).map(drop);
        }
        _ => {
            map.others += 1;
            return Ok(());
        }
    };
    for rings in polygons {
        if map.takes_shapes() {
            map.add_shape(polygon(rings).map(|area| Shape {
                origin: Origin::Json(rings),
                name: name.map(String::from),
                area,
                role: None,
            }));
        }
    }
    Ok(())
}

fn polygon(node: Node<'_>) -> Result<Area, Error> {
    let mut allowance = limits::CORNERS;
    let ring = |ring: Node<'_>| {
        let corners = ring.list(limits::CORNERS, corner)?;
        allowance = allowance.checked_sub(corners.len()).ok_or_else(|| {
            ring.fault(format!(
                "has more corners than the limit of {}",
                limits::CORNERS
            ))
        })?;
        Origin::Json(ring).ring(corners)
    };
    let mut rings = node.list(limits::CORNERS, ring)?.into_iter();
    Ok(Area::Polygon {
        outline: rings.next().ok_or_else(|| node.fault("is empty"))?,
        holes: rings.collect(),
    })
}

fn corner(position: Node<'_>) -> Result<Position, Error> {
    let Fix { lat, lon, .. } = fix(position)?;
    Origin::Json(position).on_the_ground(lat, lon)
}

fn fix(position: Node<'_>) -> Result<Fix, Error> {
    match position.list(4, Node::number)?[..] {
        [lon, lat, ref rest @ ..] => Ok(Fix {
            lat,
            lon,
            alt: rest.first().copied(),
        }),
        _ => Err(position.fault("must be [longitude, latitude]")),
    }
}
