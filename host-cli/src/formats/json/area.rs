//! Zones and the fence.

use super::position::position;
use super::{Node, Object};
use crate::Error;
use crate::formats::limits;
use crate::mission::{Area, Position, Zone};

const AREA_KEYS: [&str; 5] = ["id", "polygon", "holes", "centre", "radius"];

/// A zone with no id is numbered, after the `earlier` ones of its mission.
pub(in crate::formats) fn zones(list: Node<'_>, earlier: usize) -> Result<Vec<Zone>, Error> {
    let mut number = earlier;
    list.list(limits::AREAS, |node| {
        number += 1;
        let object = node.object()?.only(&AREA_KEYS)?;
        let id = object.optional("id", Node::id)?;
        let id = id.unwrap_or_else(|| number.to_string());
        Ok(Zone::new(id, area(&object)?))
    })
}

/// The corners of one polygon, or a list of areas.
pub(in crate::formats) fn fence(node: Node<'_>) -> Result<Vec<Area>, Error> {
    let items = node.list(limits::CORNERS, Ok)?;
    let first = items.first().filter(|first| first.is_object());
    let first = first.map(|first| first.object()).transpose()?;
    let is_area = |object: Object<'_>| AREA_KEYS[1..].iter().any(|key| object.has(key));
    if items.is_empty() || first.is_some_and(is_area) {
        let read = |item: Node<'_>| area(&item.object()?.only(&AREA_KEYS)?);
        items.into_iter().map(read).collect()
    } else {
        Ok(vec![Area::polygon(corners(node)?)])
    }
}

fn area(object: &Object<'_>) -> Result<Area, Error> {
    let holes = object.list("holes", limits::AREAS, corners)?;
    match (
        object.optional("polygon", corners)?,
        object.optional("centre", position)?,
        object.optional("radius", Node::distance)?,
    ) {
        (Some(outline), None, None) => Ok(Area::Polygon { outline, holes }),
        (None, Some(centre), Some(radius)) if holes.is_empty() => {
            Ok(Area::Circle { centre, radius })
        }
        _ => Err(object.node().fault(
            "must have either \"polygon\" (and perhaps \"holes\"), or \"centre\" and \"radius\"",
        )),
    }
}

fn corners(node: Node<'_>) -> Result<Vec<Position>, Error> {
    node.list(limits::CORNERS, position)
}
