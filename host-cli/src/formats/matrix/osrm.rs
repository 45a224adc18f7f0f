//! The answer of OSRM's table service, which openrouteservice and Mapbox share.

use super::Matrix;
use crate::Error;
use crate::base::text::counted;
use crate::formats::fault::quote;
use crate::formats::json::{Node, Object};
use crate::formats::limits;
use crate::formats::map::Origin;

const ASK_ANEW: &str = "ask for the table without sources= and destinations=";

pub(super) fn read(text: &str, matrix: &mut Matrix) -> Result<(), Error> {
    let root = Node::root(text)?.object()?;
    let table = durations(&root)?;
    let rows = table.list(limits::MATRIX_PLACES, Ok)?;
    if rows.is_empty() {
        return Err(table.fault("is empty"));
    }
    for row in &rows {
        let times = row.list(limits::MATRIX_PLACES, time)?;
        if times.len() != rows.len() {
            let (times, rows) = (counted(times.len(), "time"), counted(rows.len(), "row"));
            return Err(row.fault(format!(
                "has {times} in a table of {rows}, which must be square; {ASK_ANEW}"
            )));
        }
        matrix.times.extend(times);
    }
    let [sources, destinations] =
        ["sources", "destinations"].map(|key| locations(&root, key, rows.len()));
    let (sources, destinations) = (sources?, destinations?);
    if let Some(row) = sources
        .iter()
        .zip(&destinations)
        .position(|(from, to)| from != to)
    {
        let cause = format!("differ from the sources at number {}; {ASK_ANEW}", row + 1);
        return Err(root.require("destinations")?.fault(cause));
    }
    matrix.locations = if sources.is_empty() {
        destinations
    } else {
        sources
    };
    let guessed = root.list("fallback_speed_cells", limits::MATRIX_PLACES.pow(2), |_| {
        Ok(())
    })?;
    matrix.warnings.extend((!guessed.is_empty()).then(|| {
        let legs = counted(guessed.len(), "leg");
        Error::input(format!(
            "the router found no road for {legs}, and timed a straight line"
        ))
    }));
    Ok(())
}

fn durations<'a>(root: &Object<'a>) -> Result<Node<'a>, Error> {
    if let Some(code) = root.get("code")?.filter(|code| !code.is_word("Ok")) {
        let message = root
            .optional("message", Node::as_written)?
            .unwrap_or_default();
        let message: String = message.chars().take(200).collect();
        let cause = format!(
            "is {}, so the router made no table. {message}",
            quote(&code.as_written()?)
        );
        return Err(code.fault(cause.trim_end()));
    }
    root.get("durations")?.ok_or_else(|| {
        root.node().fault(if root.has("distances") {
            "has distances but no durations; ask for the table with annotations=duration"
        } else {
            "has no \"durations\", so it is no answer of OSRM's table service; a matrix can also be CSV"
        })
    })
}

fn time(cell: Node<'_>) -> Result<f64, Error> {
    if cell.is_null() {
        return Ok(f64::INFINITY);
    }
    match cell.number()? {
        ..0.0 => Err(cell.expected("0 or more, or null for no way")),
        seconds => Ok(seconds),
    }
}

/// None if one is missing, as it is for a point that is far from any road.
fn locations(root: &Object<'_>, key: &'static str, rows: usize) -> Result<Vec<[f64; 2]>, Error> {
    let location = |waypoint: Node<'_>| {
        if waypoint.is_null() {
            return Ok(None);
        }
        let node = waypoint.object()?.require("location")?;
        let [lon, lat] = node.list(2, Node::number)?[..] else {
            return Err(node.fault("must be [longitude, latitude]"));
        };
        Origin::Json(node).on_the_ground(lat, lon)?;
        Ok(Some([lat, lon]))
    };
    let found = root.list(key, limits::MATRIX_PLACES, location)?;
    if !found.is_empty() && found.len() != rows {
        let cause = format!(
            "must list a place for each of the {rows} rows, but lists {}",
            found.len()
        );
        return Err(root.require(key)?.fault(cause));
    }
    Ok(found.into_iter().collect::<Option<_>>().unwrap_or_default())
}
