//! Stops and wind, which missions and states write alike.

use super::position::Places;
use super::{Node, Object};
use crate::Error;
use crate::formats::limits;
use crate::formats::moment::{self, Period};
use crate::mission::{Begins, MAX_SCORE_POINTS, Stop, Wind, Window};

const STOP_KEYS: [&str; 19] = [
    "id",
    "x",
    "y",
    "z",
    "lat",
    "lon",
    "alt",
    "place",
    "score",
    "service",
    "window",
    "windows",
    "required",
    "load",
    "needs",
    "score_over_time",
    "decay",
    "group",
    "radius",
];

pub(super) fn stop(
    node: Node<'_>,
    places: &mut Places,
    begins: Option<Begins>,
) -> Result<Stop, Error> {
    let object = node.object()?.only(&STOP_KEYS)?;
    let id = object.require("id")?.id()?;
    let position = places.of_stop(&id, &object)?;
    let mut stop = Stop::new(id, position, 0.0);
    (stop.score, stop.score_over_time) = score(&object, begins)?;
    stop.group = object.optional("group", Node::id)?;
    stop.radius = object.optional("radius", Node::distance)?.unwrap_or(0.0);
    stop.service = object.optional("service", Node::time)?.unwrap_or(0.0);
    stop.window = object.optional("window", |node| window(node, begins))?;
    stop.windows = object
        .optional("windows", |node| windows(node, begins))?
        .unwrap_or_default();
    stop.load = object.optional("load", Node::number)?.unwrap_or(0.0);
    stop.needs = object.list("needs", limits::WORDS, Node::id)?;
    stop.required = object.optional("required", Node::boolean)?.unwrap_or(false);
    Ok(stop)
}

/// The score, and how it changes with time.
fn score(stop: &Object<'_>, begins: Option<Begins>) -> Result<(f64, Vec<(f64, f64)>), Error> {
    let Some(list) = stop.get("score_over_time")? else {
        let score = stop.require("score")?.number()?;
        let decay = |node: Node<'_>| {
            moment::decaying(score, node.number()?).map_err(|cause| node.fault(cause))
        };
        return Ok((score, stop.optional("decay", decay)?.unwrap_or_default()));
    };
    for key in ["score", "decay"] {
        if stop.get(key)?.is_some() {
            return Err(list.fault(format!(
                "stands in place of \"{key}\"; give only one of them"
            )));
        }
    }
    let malformed = || list.fault("must list one point or more: [[time, score], ...]");
    let points = list.list(MAX_SCORE_POINTS, |point| {
        let [time, score] = point.list(2, Ok).unwrap_or_default()[..] else {
            return Err(malformed());
        };
        Ok((time.moment()?, score.number()?))
    })?;
    let points = moment::curve(&points, begins).map_err(|cause| list.fault(cause))?;
    let highest = points.iter().map(|&(_, score)| score).reduce(f64::max);
    Ok((highest.ok_or_else(malformed)?.max(0.0), points))
}

pub(super) fn wind(node: Node<'_>) -> Result<Wind, Error> {
    let object = node.object()?.only(&["speed", "from"])?;
    Ok(Wind::new(
        object.require("speed")?.speed()?,
        object.require("from")?.number()?,
    ))
}

fn windows(node: Node<'_>, begins: Option<Begins>) -> Result<Vec<Window>, Error> {
    let items = node.list(limits::WINDOWS, Ok)?;
    if items.is_empty() || !items.iter().all(|item| item.is_list()) {
        return Err(node.fault("must list one window or more: [[open, close], ...]"));
    }
    items.into_iter().map(|item| window(item, begins)).collect()
}

pub(super) fn window(node: Node<'_>, begins: Option<Begins>) -> Result<Window, Error> {
    let [open, close] = node.list(2, Ok).unwrap_or_default()[..] else {
        return Err(node.fault("must be a list of two times: [open, close]"));
    };
    let side = |node: Node<'_>| (!node.is_null()).then(|| node.moment()).transpose();
    let period = Period {
        open: side(open)?,
        close: side(close)?,
    };
    period.window(begins).map_err(|cause| node.fault(cause))
}
