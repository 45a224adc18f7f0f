//! Reading a mission file.

use super::position::Places;
use super::stop::{stop, wind, window};
use super::{DISTANCE_RULES, Node, Object, area, locate, travel};
use crate::Error;
use crate::formats::number::Notation;
use crate::formats::{Parsed, ReadOptions, budget, limits};
use crate::mission::{Begins, DistanceRule, Draft, End, Prefer, Vehicle};

const MISSION_KEYS: [&str; 14] = [
    "version",
    "stops",
    "vehicles",
    "speed",
    "travel",
    "distance",
    "depot_score",
    "prefer",
    "wind",
    "zones",
    "fence",
    "clearance",
    "begins",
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

pub(crate) fn read<'a>(object: Object<'a>, options: &ReadOptions) -> Result<Parsed<'a>, Error> {
    let root = object.node();
    let object = object.of_known_version()?.only(&MISSION_KEYS)?;
    let begins = options.begins.or(object.optional("begins", begins)?);
    let mut places = Places {
        are_named: object.get("travel")?.is_some() || options.matrix.is_some(),
        sites: Default::default(),
    };
    let mut roads = Draft::new(Vec::new(), Vec::new());
    object.optional("travel", |node| {
        travel::read(node, root, &mut places, &mut roads)
    })?;
    let stops = object
        .require("stops")?
        .list(limits::STOPS, |node| stop(node, &mut places, begins))?;
    let vehicles = object.list("vehicles", limits::VEHICLES, Ok)?;
    let (vehicles, ranges) = vehicles
        .into_iter()
        .zip(1..)
        .map(|(node, number)| vehicle(node, number, &mut places, begins))
        .collect::<Result<_, _>>()?;
    let draft = Draft {
        stops,
        vehicles,
        begins,
        sites: places.sites,
        speed: object.optional("speed", Node::speed)?.unwrap_or(1.0),
        distance_rule: object
            .optional("distance", distance_rule)?
            .unwrap_or_default(),
        depot_score: object.optional("depot_score", Node::number)?.unwrap_or(0.0),
        prefer: object.optional("prefer", prefer)?.unwrap_or_default(),
        wind: object.optional("wind", wind)?,
        zones: object
            .optional("zones", |list| area::zones(list, 0))?
            .unwrap_or_default(),
        fence: object.optional("fence", area::fence)?.unwrap_or_default(),
        clearance: object.optional("clearance", Node::distance)?.unwrap_or(0.0),
        ..roads
    };
    let locate = Box::new(move |invalid: &_| locate::line(root, "stops", invalid));
    Ok(Parsed {
        ranges,
        ..Parsed::new(draft, locate)
    })
}

fn begins(node: Node<'_>) -> Result<Begins, Error> {
    let begins = node.string()?.parse();
    begins.map_err(|error: Error| node.fault(error.cause()))
}

/// The vehicle, and its range if its budget is a distance.
fn vehicle(
    node: Node<'_>,
    number: usize,
    places: &mut Places,
    begins: Option<Begins>,
) -> Result<(Vehicle, Option<f64>), Error> {
    let object = node.object()?.only(&VEHICLE_KEYS)?;
    let id = object
        .optional("id", Node::id)?
        .unwrap_or_else(|| number.to_string());
    let start = places.position(object.require("start")?)?;
    let budget = object.require("budget")?;
    let range = budget::range(&budget.as_written()?, Notation::PLAIN)
        .map_err(|cause| budget.fault(cause))?;
    let mut vehicle = Vehicle::new(id, start, range.map_or_else(|| budget.time(), Ok)?);
    vehicle.end = object
        .optional("end", |node| end(node, places))?
        .unwrap_or(End::Start);
    vehicle.speed = object.optional("speed", Node::speed)?;
    vehicle.shift = object.optional("shift", |node| window(node, begins))?;
    vehicle.sorties = object.optional("sorties", Node::count)?;
    vehicle.turnaround = object.optional("turnaround", Node::time)?.unwrap_or(0.0);
    vehicle.capacity = object.optional("capacity", Node::number)?;
    vehicle.skills = object.list("skills", limits::WORDS, Node::id)?;
    Ok((vehicle, range))
}

fn prefer(node: Node<'_>) -> Result<Prefer, Error> {
    let mut values = [Prefer::Shortest, Prefer::Soonest].into_iter();
    let named = values.find(|prefer| node.is_word(&prefer.to_string()));
    named.ok_or_else(|| node.expected("\"shortest\" or \"soonest\""))
}

fn end(node: Node<'_>, places: &mut Places) -> Result<End, Error> {
    if node.is_object() {
        places.position(node).map(End::At)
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
