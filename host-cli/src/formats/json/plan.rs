//! Reading a plan file. What else it holds, such as timetables, is worked out again by the check.

use super::{Node, Object};
use crate::formats::limits;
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
    // The first release skipped this key, so a file may have a note of its own under it.
    let listed = object.get("sorties")?.filter(|sorties| sorties.is_list());
    let sorties = listed.map(|list| list.list(limits::SORTIES, |sortie| stops(&sortie.object()?)));
    let mut route = Route::in_sorties(sorties.transpose()?.unwrap_or_default());
    if listed.is_none() || object.has("stops") {
        route.stops = stops(&object)?;
    }
    route.vehicle = object.optional("vehicle", Node::id)?;
    Ok(route)
}

fn stops(object: &Object<'_>) -> Result<Vec<String>, Error> {
    object.require("stops")?.list(limits::STOPS, Node::id)
}
