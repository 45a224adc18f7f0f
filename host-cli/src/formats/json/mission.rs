//! Reading a mission file.

use super::stop::{position, stop, wind, window};
use super::{DISTANCE_RULES, Node, Object, locate};
use crate::Error;
use crate::formats::parsed::located;
use crate::formats::{Parsed, limits};
use crate::mission::{DistanceRule, Draft, End, Prefer, TravelMatrix, Vehicle};

const MISSION_KEYS: [&str; 10] = [
    "version",
    "stops",
    "vehicles",
    "speed",
    "travel",
    "distance",
    "depot_score",
    "prefer",
    "wind",
    "$schema",
];
const VEHICLE_KEYS: [&str; 10] = [
    "id",
    "start",
    "end",
    "budget",
    "speed",
    "shift",
    "sorties",
    "turnaround",
    "capacity",
    "skills",
];

pub(crate) fn read(object: Object<'_>) -> Result<Parsed<'_>, Error> {
    let root = object.node();
    if object.has("routes") && !object.has("stops") {
        return Err(root.fault("is a plan, but a mission is needed here"));
    }
    let object = object.of_known_version()?.only(&MISSION_KEYS)?;
    let travel = object.optional("travel", |node| travel(node, root))?;
    let stops = object
        .require("stops")?
        .list(limits::STOPS, |node| stop(node, travel.is_some()))?;
    let vehicles = object.list("vehicles", limits::VEHICLES, Ok)?;
    let vehicles = vehicles
        .into_iter()
        .zip(1..)
        .map(vehicle)
        .collect::<Result<_, _>>()?;
    let draft = Draft {
        stops,
        vehicles,
        travel,
        speed: object.optional("speed", Node::number)?.unwrap_or(1.0),
        distance_rule: object
            .optional("distance", distance_rule)?
            .unwrap_or_default(),
        depot_score: object.optional("depot_score", Node::number)?.unwrap_or(0.0),
        prefer: object.optional("prefer", prefer)?.unwrap_or_default(),
        wind: object.optional("wind", wind)?,
        ..Draft::new(Vec::new(), Vec::new())
    };
    Ok(Parsed::new(
        draft,
        Box::new(move |invalid| locate::line(root, "stops", invalid)),
    ))
}

fn vehicle((node, number): (Node<'_>, usize)) -> Result<Vehicle, Error> {
    let object = node.object()?.only(&VEHICLE_KEYS)?;
    let id = object
        .optional("id", Node::id)?
        .unwrap_or_else(|| number.to_string());
    let mut vehicle = Vehicle::new(
        id,
        position(object.require("start")?)?,
        object.require("budget")?.time()?,
    );
    vehicle.end = object.optional("end", end)?.unwrap_or(End::Start);
    vehicle.speed = object.optional("speed", Node::number)?;
    vehicle.shift = object.optional("shift", window)?;
    vehicle.sorties = object.optional("sorties", Node::count)?;
    vehicle.turnaround = object.optional("turnaround", Node::time)?.unwrap_or(0.0);
    vehicle.capacity = object.optional("capacity", Node::number)?;
    vehicle.skills = object.list("skills", limits::WORDS, Node::id)?;
    Ok(vehicle)
}

fn prefer(node: Node<'_>) -> Result<Prefer, Error> {
    let mut values = [Prefer::Shortest, Prefer::Soonest].into_iter();
    let named = values.find(|prefer| node.is_word(&prefer.to_string()));
    named.ok_or_else(|| node.expected("\"shortest\" or \"soonest\""))
}

fn end(node: Node<'_>) -> Result<End, Error> {
    if node.is_object() {
        position(node).map(End::At)
    } else if node.is_word("anywhere") {
        Ok(End::Anywhere)
    } else {
        Err(node.expected("a position or \"anywhere\" (leave it out to return to the start)"))
    }
}

fn distance_rule(node: Node<'_>) -> Result<DistanceRule, Error> {
    if node.is_object() {
        let decimals = node
            .object()?
            .only(&["round_down"])?
            .require("round_down")?
            .whole_number()?;
        return Ok(DistanceRule::RoundDown(
            decimals.try_into().unwrap_or(u8::MAX),
        ));
    }
    let rule = DISTANCE_RULES
        .into_iter()
        .find(|(name, _)| node.is_word(name));
    rule.map(|(_, rule)| rule).ok_or_else(|| {
        let names = DISTANCE_RULES.map(|(name, _)| name).join(", ");
        node.expected(&format!("one of {names}, or {{\"round_down\": DECIMALS}}"))
    })
}

fn travel(node: Node<'_>, root: Node<'_>) -> Result<TravelMatrix, Error> {
    let object = node.object()?.only(&["ids", "times"])?;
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
