//! Reading a state file.

use super::position::{Places, position};
use super::stop::{stop, wind};
use super::{Node, area, locate};
use crate::formats::duration::stopwatch;
use crate::formats::fault::quote;
use crate::formats::limits;
use crate::formats::moment::Moment;
use crate::formats::parsed::located;
use crate::mission::{Begins, Stop, Vehicle, VehicleState};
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
        let stop = stop(node, &mut places, mission.begins())?;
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
            vehicle(node, needs_clock, mission.begins())
        })?,
        wind: object.optional("wind", wind)?,
    };
    match mission.after(&state) {
        Ok(_) => Ok(state),
        Err(invalid) => Err(located(locate::line(root, "added", &invalid), invalid)),
    }
}

fn vehicle(
    node: Node<'_>,
    needs_clock: bool,
    begins: Option<Begins>,
) -> Result<VehicleState, Error> {
    let object = node.object()?.only(&VEHICLE_KEYS)?;
    let budget_left = object.optional("budget_left", Node::time)?;
    // Only windows, changing scores, shifts and a budget that is not given, depend on the clock.
    let elapsed = match object.get("elapsed")? {
        None if budget_left.is_some() && !needs_clock => 0.0,
        _ => elapsed(object.require("elapsed")?, begins)?,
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
        ready: object.optional("ready", |node| time(node, elapsed, begins))?,
    })
}

/// The word suggests a duration, so `0:05:00` is one, unless the mission has a clock.
fn elapsed(node: Node<'_>, begins: Option<Begins>) -> Result<f64, Error> {
    let text = node.as_written()?;
    let as_duration = (text.find(':') == Some(1))
        .then(|| stopwatch(&text, 1.0).ok())
        .flatten();
    match (as_duration, begins) {
        (Some(duration), None) => Ok(duration),
        (Some(duration), Some(begins)) if duration < begins.since_midnight() => {
            Err(node.fault(format!(
                "{} may be a duration or the next day's clock time; write {duration}s or 0{text}",
                quote(&text)
            )))
        }
        _ => time(node, 0.0, begins),
    }
}

fn time(node: Node<'_>, previous: f64, begins: Option<Begins>) -> Result<f64, Error> {
    let moment = node.moment()?;
    match moment.following(previous, begins) {
        Ok(..0.0) if matches!(moment, Moment::Clock(_)) => Err(node.fault(format!(
            "{} is before the mission begins; the next day is written as in 08:00+1d",
            quote(&node.as_written()?)
        ))),
        time => time.map_err(|cause| node.fault(cause)),
    }
}
