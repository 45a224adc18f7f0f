//! A mission's `travel`: a matrix of times, or a road network.

use super::position::Places;
use super::{Node, Object, locate};
use crate::Error;
use crate::formats::limits;
use crate::formats::parsed::located;
use crate::mission::{Draft, Link, TravelMatrix};

const TRAVEL_KEYS: [&str; 5] = ["ids", "times", "through", "links", "places"];

/// Fills in the draft's matrix or links.
pub(super) fn read(
    node: Node<'_>,
    root: Node<'_>,
    places: &mut Places,
    draft: &mut Draft,
) -> Result<(), Error> {
    let object = node.object()?.only(&TRAVEL_KEYS)?;
    object.list("places", super::POSITIONS, |place| {
        place.object()?.require("id")?;
        places.position(place)
    })?;
    let through = object.optional("through", Node::boolean)?;
    let Some(links) = object.get("links")? else {
        draft.travel = Some(matrix(&object, root)?);
        draft.through = through.unwrap_or(false);
        return Ok(());
    };
    if object.has("ids") || object.has("times") {
        return Err(links.fault("stand in place of \"ids\" and \"times\"; give only one of them"));
    }
    if through == Some(false) {
        return Err(links.fault("are always passed through; leave \"through\" out"));
    }
    draft.links = links.list(super::POSITIONS, link)?;
    if draft.links.is_empty() {
        return Err(links.fault("must list one link or more"));
    }
    Ok(())
}

fn link(node: Node<'_>) -> Result<Link, Error> {
    let object = node.object()?.only(&["from", "to", "time", "one_way"])?;
    Ok(Link {
        from: object.require("from")?.id()?,
        to: object.require("to")?.id()?,
        time: object.require("time")?.time()?,
        one_way: object.optional("one_way", Node::boolean)?.unwrap_or(false),
    })
}

fn matrix(object: &Object<'_>, root: Node<'_>) -> Result<TravelMatrix, Error> {
    let ids = object
        .require("ids")?
        .list(limits::MATRIX_PLACES, Node::id)?;
    let one_for_each_id = |list: Node<'_>, found: usize, noun| match ids.len() {
        size if size == found => Ok(()),
        size => Err(list.fault(format!(
            "needs {size} {noun}, one for each id, but has {found}"
        ))),
    };
    let list = object.require("times")?;
    let rows = list.list(limits::MATRIX_PLACES, Ok)?;
    one_for_each_id(list, rows.len(), "rows")?;
    let mut times = Vec::new();
    for row in rows {
        let time = |cell: Node<'_>| {
            if cell.is_null() {
                Ok(f64::INFINITY)
            } else {
                cell.number()
            }
        };
        let cells = row.list(limits::MATRIX_PLACES, time)?;
        one_for_each_id(row, cells.len(), "times")?;
        times.extend(cells);
    }
    TravelMatrix::new(ids, times)
        .map_err(|invalid| located(locate::line(root, "stops", &invalid), invalid))
}
