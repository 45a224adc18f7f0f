//! Stops, positions and wind, which missions and states write alike.

use super::{Node, Object};
use crate::Error;
use crate::formats::limits;
use crate::mission::{Position, Stop, Wind, Window};

const STOP_KEYS: [&str; 15] = [
    "id", "x", "y", "z", "lat", "lon", "alt", "place", "score", "service", "window", "windows",
    "required", "load", "needs",
];
const POSITION_KEYS: [&str; 7] = ["x", "y", "z", "lat", "lon", "alt", "id"];

/// With a travel matrix, a stop is at the place that has its id, unless it names another.
pub(super) fn stop(node: Node<'_>, has_matrix: bool) -> Result<Stop, Error> {
    let object = node.object()?.only(&STOP_KEYS)?;
    let id = object.require("id")?.id()?;
    let position = match position_in(&object, "place")? {
        Some(position) => position,
        None if has_matrix => Position::Id(id.clone()),
        None => {
            return Err(node.fault("has no position; give \"x\" and \"y\", or \"lat\" and \"lon\""));
        }
    };
    let mut stop = Stop::new(id, position, object.require("score")?.number()?);
    stop.service = object.optional("service", Node::time)?.unwrap_or(0.0);
    stop.window = object.optional("window", window)?;
    stop.windows = object.optional("windows", windows)?.unwrap_or_default();
    stop.load = object.optional("load", Node::number)?.unwrap_or(0.0);
    stop.needs = object.list("needs", limits::WORDS, Node::id)?;
    stop.required = object.optional("required", Node::boolean)?.unwrap_or(false);
    Ok(stop)
}

pub(super) fn position(node: Node<'_>) -> Result<Position, Error> {
    const FORMS: &str = r#"{"x", "y"}, {"lat", "lon"} or, with a travel matrix, {"id"}"#;
    if !node.is_object() {
        return Err(node.expected(&format!("a position: {FORMS}")));
    }
    let position = position_in(&node.object()?.only(&POSITION_KEYS)?, "id")?;
    position.ok_or_else(|| node.fault(format!("is empty; a position is {FORMS}")))
}

fn position_in(object: &Object<'_>, place_key: &'static str) -> Result<Option<Position>, Error> {
    let planar =
        coordinates(object, ["x", "y", "z"])?.map(|(x, y, z)| Position::Planar { x, y, z });
    let geographic = coordinates(object, ["lat", "lon", "alt"])?
        .map(|(lat, lon, alt)| Position::Geographic { lat, lon, alt });
    let place = object.optional(place_key, Node::id)?.map(Position::Id);
    let mut given = [planar, geographic, place].into_iter().flatten();
    match (given.next(), given.next()) {
        (position, None) => Ok(position),
        _ => Err(object
            .node()
            .fault("mixes kinds of position; give x/y, lat/lon or a place of the travel matrix")),
    }
}

fn coordinates(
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

pub(super) fn wind(node: Node<'_>) -> Result<Wind, Error> {
    let object = node.object()?.only(&["speed", "from"])?;
    Ok(Wind::new(
        object.require("speed")?.number()?,
        object.require("from")?.number()?,
    ))
}

fn windows(node: Node<'_>) -> Result<Vec<Window>, Error> {
    let items = node.list(limits::WINDOWS, Ok)?;
    if items.is_empty() || !items.iter().all(|item| item.is_list()) {
        return Err(node.fault("must list one window or more: [[open, close], ...]"));
    }
    items.into_iter().map(window).collect()
}

pub(super) fn window(node: Node<'_>) -> Result<Window, Error> {
    let [open, close] = node.list(2, Ok).unwrap_or_default()[..] else {
        return Err(node.fault("must be a list of two times: [open, close]"));
    };
    let time_or = |node: Node<'_>, unbounded| {
        if node.is_null() {
            Ok(unbounded)
        } else {
            node.time()
        }
    };
    Ok(Window::new(
        time_or(open, Window::ALWAYS.open)?,
        time_or(close, Window::ALWAYS.close)?,
    ))
}
