//! QGroundControl's `.plan`: a flight's items, its home and its geofence.

use super::flight::{self, Home, Item, Labels, MOST_ITEMS};
use super::{Map, Origin, Role, Shape};
use crate::Error;
use crate::base::text::counted;
use crate::formats::json::{Node, Object};
use crate::formats::limits;
use crate::mission::{Area, Position};

pub(crate) fn recognises(root: &Object<'_>) -> bool {
    root.has("fileType") && !root.has("stops")
}

pub(crate) fn read<'a>(root: &Object<'a>) -> Result<Map<'a>, Error> {
    let kind = root.require("fileType")?;
    if !kind.is_word("Plan") {
        return Err(kind.expected("\"Plan\" (open the file in QGroundControl and save it anew)"));
    }
    let mut map = match root.optional("mission", Node::object)? {
        Some(mission) => flight(&mission, labels(root)?.as_ref())?,
        None => Map::default(),
    };
    if let Some(fence) = root.optional("geoFence", Node::object)? {
        // Unlike a map's polygons, these always count, so a fault in one is the file's.
        let mut shapes = fence.list("polygons", limits::AREAS, Ok)?;
        let polygons = shapes.len();
        shapes.extend(fence.list("circles", limits::AREAS, Ok)?);
        for (index, node) in shapes.into_iter().enumerate() {
            map.add_shape(shape(node, if index < polygons { polygon } else { circle }));
            map.broken_shape.take().map_or(Ok(()), Err)?;
        }
        // The first version had one polygon, to stay inside.
        if let Some(node) = fence.get("polygon")?
            && !node.list(limits::CORNERS, Ok)?.is_empty()
        {
            let (origin, area) = (Origin::Json(node), polygon(&fence)?);
            map.add_shape(Ok(Shape {
                origin,
                name: None,
                area,
                role: Some(Role::Fence),
            }));
        }
    }
    Ok(map)
}

fn flight<'a>(mission: &Object<'a>, labels: Option<&Labels>) -> Result<Map<'a>, Error> {
    /// `MAV_TYPE_FIXED_WING`, and the kinds of VTOL.
    const WINGED: [u64; 8] = [1, 19, 20, 21, 22, 23, 24, 25];
    let (mut items, mut patterns) = (Vec::new(), Vec::new());
    for (node, place) in mission.list("items", MOST_ITEMS, Ok)?.into_iter().zip(1..) {
        let object = node.object()?;
        match object.get("type")? {
            Some(kind) if kind.is_word("ComplexItem") => patterns.push(node),
            _ => items.push(item(&object, place)?),
        }
    }
    let home: Option<Home> = mission.optional("plannedHomePosition", numbers)?;
    let mut map = flight::read(&items, home, labels)?;
    let kind = mission.optional("vehicleType", Node::whole_number)?;
    let is_winged = kind.is_some_and(|kind| WINGED.contains(&kind));
    let usual = mission.optional(
        if is_winged {
            "cruiseSpeed"
        } else {
            "hoverSpeed"
        },
        Node::number,
    )?;
    map.speed = map.speed.or(usual.filter(|&speed| speed > 0.0));
    if let Some(&first) = patterns.first() {
        let patterns = counted(patterns.len(), "pattern");
        let cause = format!(
            "ignored {patterns} (a survey, scan or landing); only plain waypoints are stops"
        );
        map.point_warnings
            .insert(0, Origin::Json(first).fault(cause));
    }
    Ok(map)
}

fn item<'a>(object: &Object<'a>, place: u64) -> Result<Item<'a>, Error> {
    let params = object.require("params")?;
    // Older files keep the position apart.
    let params = match object.optional("coordinate", numbers::<3>)? {
        Some([lat, lon, alt]) if params.list(7, Ok)?.len() == 4 => {
            let [a, b, c, d] = numbers(params)?;
            [a, b, c, d, lat, lon, alt]
        }
        _ => numbers(params)?,
    };
    Ok(Item {
        origin: Origin::Json(object.node()),
        number: object
            .optional("doJumpId", Node::whole_number)?
            .unwrap_or(place),
        command: object.require("command")?.whole_number()?,
        frame: object.require("frame")?.whole_number()?,
        params,
    })
}

/// `null` is NaN.
fn numbers<const N: usize>(list: Node<'_>) -> Result<[f64; N], Error> {
    let number = |node: Node<'_>| {
        if node.is_null() {
            Ok(f64::NAN)
        } else {
            node.number()
        }
    };
    let numbers = list.list(N, number)?.try_into();
    numbers.map_err(|_| list.fault(format!("must have {N} numbers")))
}

/// An export of ours says which of its waypoints are stops.
fn labels(root: &Object<'_>) -> Result<Option<Labels>, Error> {
    let Some(ours) = root.optional("orienteer", Node::object)? else {
        return Ok(None);
    };
    let label = |node: Node<'_>| {
        let stop = node.object()?;
        let label = (stop.require("id")?.id()?, stop.require("score")?.number()?);
        Ok((stop.require("item")?.whole_number()?, label))
    };
    ours.optional("stops", |list| {
        Ok(list.list(MOST_ITEMS, label)?.into_iter().collect())
    })
}

fn shape<'a>(
    node: Node<'a>,
    area: fn(&Object<'_>) -> Result<Area, Error>,
) -> Result<Shape<'a>, Error> {
    let object = node.object()?;
    let is_fence = object.require("inclusion")?.boolean()?;
    Ok(Shape {
        origin: Origin::Json(node),
        name: None,
        area: area(&object)?,
        role: Some(if is_fence { Role::Fence } else { Role::Zone }),
    })
}

fn polygon(object: &Object<'_>) -> Result<Area, Error> {
    let corners = object.require("polygon")?;
    let outline = Origin::Json(corners).ring(corners.list(limits::CORNERS, position)?)?;
    Ok(Area::polygon(outline))
}

fn circle(object: &Object<'_>) -> Result<Area, Error> {
    let circle = object.require("circle")?.object()?;
    let (centre, radius) = (
        position(circle.require("center")?)?,
        circle.require("radius")?,
    );
    match radius.number()? {
        ..=0.0 => Err(radius.expected("above 0")),
        radius => Ok(Area::Circle { centre, radius }),
    }
}

fn position(node: Node<'_>) -> Result<Position, Error> {
    match node.list(3, Node::number)?[..] {
        [lat, lon, ..] => Origin::Json(node).on_the_ground(lat, lon),
        _ => Err(node.fault("must be [latitude, longitude]")),
    }
}
