//! How far a mission has come, and the mission that is left.

use std::collections::HashSet;

use super::subject::Subject;
use super::vehicle_state::{Served, wait_until};
use super::{Invalid, Item, Mission, Position, Stop, VehicleState, Wind, Zone};
use super::{validate, zone};
use crate::model::ways::Ways;

/// Everything that has happened since the mission began.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// Ids of the stops that are done, each with the rest of its group.
    pub visited: Vec<String>,
    /// Ids of the stops that are no longer wanted.
    pub cancelled: Vec<String>,
    /// New stops.
    pub added: Vec<Stop>,
    /// Ids of the vehicles that are out of the mission.
    pub lost: Vec<String>,
    /// The vehicles under way. One that is not listed has not left yet.
    pub vehicles: Vec<VehicleState>,
    /// The wind now, in place of the mission's.
    pub wind: Option<Wind>,
    /// New zones, beside the mission's.
    pub zones: Vec<Zone>,
}

impl Mission {
    /// The mission that is left in `state`: the stops still to do, and the vehicles from where
    /// they are now. A lost vehicle keeps its place in the list, and must have an empty route.
    pub fn after(&self, state: &State) -> Result<Self, Invalid> {
        let ids = self.stops().iter().map(|stop| stop.id.as_str());
        validate::stops(&state.added, ids.collect(), &self.parts)?;
        for (index, stop) in state.added.iter().enumerate() {
            self.ensure_on_roads(
                &Subject::new(Item::Stop(index), &stop.id),
                "id",
                &stop.position,
            )?;
        }

        let mut parts = self.parts.clone();
        parts.depot_score = 0.0;
        parts.stops.extend(state.added.iter().cloned());
        let visited: HashSet<&String> = state.visited.iter().collect();
        let done = parts.stops.iter().filter(|stop| visited.contains(&stop.id));
        let load: f64 = done.map(|stop| stop.load).sum();
        remove_finished(&mut parts.stops, state)?;
        let served = match self.vehicles() {
            _ if load == 0.0 || parts.stops.iter().all(|stop| stop.load == 0.0) => Served::Nothing,
            [only] if only.most_sorties() == 1 && only.capacity_left.is_none() => {
                Served::ByThisFlight(load)
            }
            _ => Served::Unknown,
        };

        let mut listed = HashSet::new();
        for (index, report) in state.vehicles.iter().enumerate() {
            let subject = Subject::new(Item::Vehicle(index), &report.id);
            let vehicle = self.vehicle_index(&report.id);
            let vehicle =
                vehicle.ok_or_else(|| subject.fault("id", "the mission has no such vehicle"))?;
            subject.unique_id(&mut listed)?;
            subject.position("at", &report.at, &self.parts)?;
            self.ensure_on_roads(&subject, "at", &report.at)?;
            report.apply(&mut parts.vehicles[vehicle], &subject)?;
            report.apply_load(&mut parts.vehicles[vehicle], served, &subject)?;
        }
        let now = state
            .vehicles
            .iter()
            .map(|report| report.elapsed)
            .fold(0.0, f64::max);
        for vehicle in &mut parts.vehicles {
            let is_waiting = vehicle.has_shift() && vehicle.airborne.is_none();
            if is_waiting && !listed.contains(vehicle.id.as_str()) {
                wait_until(vehicle, now);
            }
        }
        for id in &state.lost {
            let vehicle = self
                .vehicle_index(id)
                .ok_or_else(|| unknown("lost", "vehicle", id))?;
            parts.vehicles[vehicle].lost = true;
        }
        parts.wind = state.wind.or(parts.wind);
        validate::wind(&parts)?;
        parts.zones.extend(state.zones.iter().cloned());
        let ways = zone::validate(&parts).and_then(|()| Ways::new(&parts));
        Ok(Self::indexed(
            parts,
            ways.map_err(|invalid| self.in_state(invalid))?,
        ))
    }

    fn ensure_on_roads(
        &self,
        subject: &Subject<'_>,
        field: &'static str,
        position: &Position,
    ) -> Result<(), Invalid> {
        let cause = self.network().and_then(|it| it.junction(position).err());
        cause.map_or(Ok(()), |cause| Err(subject.fault(field, &cause)))
    }

    /// A fault of the mission that is left, by its place in the state.
    fn in_state(&self, invalid: Invalid) -> Invalid {
        match invalid.item() {
            Item::Zone(index) if index >= self.zones().len() => {
                invalid.moved_to(Item::Zone(index - self.zones().len()))
            }
            _ => Invalid::new(Item::Mission, "zones", invalid.to_string()),
        }
    }
}

fn remove_finished(stops: &mut Vec<Stop>, state: &State) -> Result<(), Invalid> {
    let known: HashSet<&String> = stops.iter().map(|stop| &stop.id).collect();
    for (field, ids) in [("visited", &state.visited), ("cancelled", &state.cancelled)] {
        if let Some(id) = ids.iter().find(|id| !known.contains(id)) {
            return Err(unknown(field, "stop", id));
        }
    }
    let finished: HashSet<&String> = state.visited.iter().chain(&state.cancelled).collect();
    let visited: HashSet<&String> = state.visited.iter().collect();
    let done = stops.iter().filter(|stop| visited.contains(&stop.id));
    let served: HashSet<String> = done.filter_map(|stop| stop.group.clone()).collect();
    let is_served = |stop: &Stop| stop.group.as_ref().is_some_and(|it| served.contains(it));
    stops.retain(|stop| !finished.contains(&stop.id) && !is_served(stop));
    Ok(())
}

fn unknown(field: &'static str, noun: &str, id: &str) -> Invalid {
    let cause = format!("{field} lists \"{id}\", but the mission has no such {noun}");
    Invalid::new(Item::Mission, field, cause)
}
