//! Reading a state file.

use super::position::{Places, position};
use super::stop::{stop, wind};
use super::{Node, area, locate};
use crate::formats::limits;
use crate::formats::parsed::located;
use crate::mission::{Stop, Vehicle, VehicleState};
use crate::{Error, Mission, State};

const STATE_KEYS: [&str; 9] = [
    "version",
    "visited",
    "cancelled",
    "added",
    "lost",
    "vehicles",
    "wind",
    "zones",
    "$schema",
];
const VEHICLE_KEYS: [&str; 8] = [
    "id",
    "at",
    "elapsed",
    "budget_left",
    "sorties_left",
    "capacity_left",
    "landed",
    "ready",
];

pub(crate) fn read(text: &str, mission: &Mission) -> Result<State, Error> {
    let root = Node::root(text)?;
    let object = root.object()?.of_known_version()?.only(&STATE_KEYS)?;
    let mut places = Places {
        are_named: mission.travel().is_some() || !mission.links().is_empty(),
        sites: mission.sites().clone(),
    };
    let added = object.list("added", limits::STOPS, |node| {
        let stop = stop(node, &mut places)?;
        if places.sites.len() > mission.sites().len() {
            return Err(node.fault(
                "has coordinates for a place of the mission; give them there, under \"places\" in \"travel\"",
            ));
        }
        Ok(stop)
    })?;
    let is_timed = |stop: &Stop| stop.has_window() || !stop.score_over_time.is_empty();
    let needs_clock = mission.stops().iter().chain(&added).any(is_timed)
        || mission.vehicles().iter().any(Vehicle::has_shift);
    let state = State {
        zones: object
            .optional("zones", |list| area::zones(list, mission.zones().len()))?
            .unwrap_or_default(),
        visited: object.list("visited", limits::STOPS, Node::id)?,
        cancelled: object.list("cancelled", limits::STOPS, Node::id)?,
        added,
        lost: object.list("lost", limits::VEHICLES, Node::id)?,
        vehicles: object.list("vehicles", limits::VEHICLES, |node| {
            vehicle(node, needs_clock)
        })?,
        wind: object.optional("wind", wind)?,
    };
    match mission.after(&state) {
        Ok(_) => Ok(state),
        Err(invalid) => Err(located(locate::line(root, "added", &invalid), invalid)),
    }
}

fn vehicle(node: Node<'_>, needs_clock: bool) -> Result<VehicleState, Error> {
    let object = node.object()?.only(&VEHICLE_KEYS)?;
    let budget_left = object.optional("budget_left", Node::time)?;
    // Only windows, changing scores, shifts and a budget that is not given, depend on the clock.
    let elapsed = match object.get("elapsed")? {
        None if budget_left.is_some() && !needs_clock => 0.0,
        _ => object.require("elapsed")?.time()?,
    };
    let (id, at) = (
        object.require("id")?.id()?,
        position(object.require("at")?)?,
    );
    Ok(VehicleState {
        id,
        at,
        elapsed,
        budget_left,
        sorties_left: object.optional("sorties_left", Node::count)?,
        capacity_left: object.optional("capacity_left", Node::number)?,
        landed: object.optional("landed", Node::boolean)?.unwrap_or(false),
        ready: object.optional("ready", Node::time)?,
    })
}
