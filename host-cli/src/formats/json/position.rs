//! Positions, and the coordinates that stand beside the places of a matrix or a road network.

use std::collections::BTreeMap;

use super::{Node, Object};
use crate::Error;
use crate::formats::fault::quote;
use crate::mission::Position;

const POSITION_KEYS: [&str; 7] = ["x", "y", "z", "lat", "lon", "alt", "id"];
const FORMS: &str = r#"{"x", "y"}, {"lat", "lon"} or, with a travel matrix, {"id"}"#;
const MIXED: &str = "mixes kinds of position; give x/y, lat/lon or a place of the travel matrix";

/// Reads the positions of one file.
pub(super) struct Places {
    /// Whether the mission has `travel`, so that coordinates only say where a place is.
    pub(super) are_named: bool,
    pub(super) sites: BTreeMap<String, Position>,
}

impl Places {
    pub(super) fn position(&mut self, node: Node<'_>) -> Result<Position, Error> {
        let object = position_object(node)?;
        match object.optional("id", Node::id)? {
            Some(place) if self.are_named => self.named(place, &object),
            _ => position(node),
        }
    }

    /// With `travel`, a stop is at the place that has its id, unless it names another.
    pub(super) fn of_stop(&mut self, id: &str, stop: &Object<'_>) -> Result<Position, Error> {
        if self.are_named {
            let place = stop.optional("place", Node::id)?;
            return self.named(place.unwrap_or_else(|| id.to_owned()), stop);
        }
        position_in(stop, "place")?.ok_or_else(|| {
            stop.node()
                .fault("has no position; give \"x\" and \"y\", or \"lat\" and \"lon\"")
        })
    }

    fn named(&mut self, place: String, object: &Object<'_>) -> Result<Position, Error> {
        if let Some(site) = coordinates(object)?
            && *self.sites.entry(place.clone()).or_insert(site.clone()) != site
        {
            return Err(object.node().fault(format!(
                "puts the place {} somewhere else than before; give its coordinates once",
                quote(&place)
            )));
        }
        Ok(Position::Id(place))
    }
}

pub(super) fn position(node: Node<'_>) -> Result<Position, Error> {
    position_in(&position_object(node)?, "id")?
        .ok_or_else(|| node.fault(format!("is empty; a position is {FORMS}")))
}

fn position_object(node: Node<'_>) -> Result<Object<'_>, Error> {
    if !node.is_object() {
        return Err(node.expected(&format!("a position: {FORMS}")));
    }
    node.object()?.only(&POSITION_KEYS)
}

fn position_in(object: &Object<'_>, place_key: &'static str) -> Result<Option<Position>, Error> {
    let place = object.optional(place_key, Node::id)?.map(Position::Id);
    only_one(object, coordinates(object)?, place)
}

pub(super) fn coordinates(object: &Object<'_>) -> Result<Option<Position>, Error> {
    let planar = axes(object, ["x", "y", "z"])?.map(|(x, y, z)| Position::Planar { x, y, z });
    let geographic = axes(object, ["lat", "lon", "alt"])?
        .map(|(lat, lon, alt)| Position::Geographic { lat, lon, alt });
    only_one(object, planar, geographic)
}

fn only_one(
    object: &Object<'_>,
    first: Option<Position>,
    second: Option<Position>,
) -> Result<Option<Position>, Error> {
    match (first, second) {
        (Some(_), Some(_)) => Err(object.node().fault(MIXED)),
        (first, second) => Ok(first.or(second)),
    }
}

fn axes(
    object: &Object<'_>,
    keys: [&'static str; 3],
) -> Result<Option<(f64, f64, Option<f64>)>, Error> {
    let [first, second, height] = keys;
    let number = |key| object.optional(key, Node::number);
    let cause = match (number(first)?, number(second)?, number(height)?) {
        (Some(first), Some(second), height) => return Ok(Some((first, second, height))),
        (None, None, None) => return Ok(None),
        (None, None, Some(_)) => {
            format!("has \"{height}\", which goes only with \"{first}\" and \"{second}\"")
        }
        _ => format!("needs both \"{first}\" and \"{second}\""),
    };
    Err(object.node().fault(cause))
}
