//! Reading a plan file. What else it holds, such as times, is worked out again by the check.

use std::collections::BTreeMap;

use super::position::coordinates;
use super::{Node, Object};
use crate::formats::limits;
use crate::mission::Position;
use crate::{Error, Plan, Route};

pub(crate) fn read(text: &str) -> Result<Plan, Error> {
    let root = Node::root(text)?;
    let object = root.object()?.of_known_version()?;
    if object.has("stops") && !object.has("routes") {
        return Err(root.fault("is a mission, but a plan is needed here"));
    }
    let mut visits = 0;
    let routes = object.require("routes")?.list(limits::VEHICLES, |node| {
        let route = route(node)?;
        visits += route
            .stops
            .len()
            .max(route.sorties.iter().map(Vec::len).sum());
        if visits > limits::STOPS {
            return Err(node.fault(format!(
                "takes the plan past the limit of {} stops",
                limits::STOPS
            )));
        }
        Ok(route)
    })?;
    let reserve = object.find("reserve").find(|node| node.is_number());
    let reserve = reserve.and_then(|node| node.number().ok());
    Ok(Plan {
        reserve_percent: reserve
            .filter(|percent| (0.0..100.0).contains(percent))
            .unwrap_or(0.0),
        routes,
        score: object.optional("score", Node::number)?,
    })
}

fn route(node: Node<'_>) -> Result<Route, Error> {
    let object = node.object()?;
    // The first release skipped all but `stops` and `vehicle`, so other keys may hold a file's own notes.
    let listed = object.get("sorties")?.filter(|sorties| sorties.is_list());
    let sorties = listed.map(|list| list.list(limits::SORTIES, |sortie| stops(&sortie.object()?)));
    let mut route = Route::in_sorties(sorties.transpose()?.unwrap_or_default());
    if listed.is_none() || object.has("stops") {
        route.stops = stops(&object)?;
    }
    route.vehicle = object.optional("vehicle", Node::id)?;
    route.path = path(&object)?;
    route.at = spots(&object)?;
    Ok(route)
}

/// Empty unless some item has coordinates.
fn path(route: &Object<'_>) -> Result<Vec<Position>, Error> {
    let items = items(route, "path")?;
    for &item in &items {
        if has_coordinates(item)? {
            return items.into_iter().map(point).collect();
        }
    }
    Ok(Vec::new())
}

/// Where the timetable says that stops are served.
fn spots(route: &Object<'_>) -> Result<BTreeMap<String, Position>, Error> {
    let mut spots = BTreeMap::new();
    let visits = items(route, "timetable")?;
    for visit in visits.into_iter().filter(|visit| visit.is_object()) {
        let visit = visit.object()?;
        if let Some(at) = visit.find("at").next()
            && has_coordinates(at)?
        {
            spots.insert(visit.require("stop")?.id()?, point(at.named("at"))?);
        }
    }
    Ok(spots)
}

fn items<'a>(route: &Object<'a>, key: &'static str) -> Result<Vec<Node<'a>>, Error> {
    let list = route.find(key).find(|node| node.is_list());
    list.map_or(Ok(Vec::new()), |list| {
        list.named(key).list(super::POSITIONS, Ok)
    })
}

fn has_coordinates(node: Node<'_>) -> Result<bool, Error> {
    let has_some = |object: Object<'_>| ["x", "y", "lat", "lon"].iter().any(|key| object.has(key));
    Ok(node.is_object() && has_some(node.object()?))
}

fn point(node: Node<'_>) -> Result<Position, Error> {
    coordinates(&node.object()?)?
        .ok_or_else(|| node.fault("needs \"x\" and \"y\", or \"lat\" and \"lon\""))
}

fn stops(object: &Object<'_>) -> Result<Vec<String>, Error> {
    object.require("stops")?.list(limits::STOPS, Node::id)
}
