//! How far a mission has come, and the mission that is left.

use std::collections::HashSet;

use super::validate::{self, Subject};
use super::{End, Invalid, Item, Mission, Position, Stop, Vehicle};

/// Everything that has happened since the mission began.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// Ids of the stops that are done.
    pub visited: Vec<String>,
    /// Ids of the stops that are no longer wanted.
    pub cancelled: Vec<String>,
    /// New stops.
    pub added: Vec<Stop>,
    /// Ids of the vehicles that are out of the mission.
    pub lost: Vec<String>,
    /// The vehicles under way. One that is not listed has not left yet.
    pub vehicles: Vec<VehicleState>,
}

/// A vehicle under way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VehicleState {
    /// The vehicle's id in the mission.
    pub id: String,
    /// Where it is now.
    pub at: Position,
    /// The time on the mission's clock, against which windows are measured.
    pub elapsed: f64,
    /// How much longer it can go on. If absent, its budget less `elapsed`.
    pub budget_left: Option<f64>,
}

impl VehicleState {
    /// A vehicle that is at `at` at time `elapsed`, with its budget unchanged.
    pub fn new(id: impl Into<String>, at: Position, elapsed: f64) -> Self {
        Self {
            id: id.into(),
            at,
            elapsed,
            budget_left: None,
        }
    }

    fn move_vehicle(&self, vehicle: &mut Vehicle) {
        let home = std::mem::replace(&mut vehicle.start, self.at.clone());
        if vehicle.end == End::Start {
            vehicle.end = End::At(home);
        }
        vehicle.departure = self.elapsed;
        vehicle.budget = match self.budget_left {
            Some(left) => self.elapsed + left,
            None => vehicle.budget.max(self.elapsed),
        };
    }
}

impl Mission {
    /// The mission that is left in `state`: the stops still to do, and the vehicles from where
    /// they are now. A lost vehicle keeps its place in the list, and must have an empty route.
    pub fn after(&self, state: &State) -> Result<Self, Invalid> {
        let ids = self.stops().iter().map(|stop| stop.id.as_str());
        validate::stops(&state.added, ids.collect(), &self.parts)?;

        let mut parts = self.parts.clone();
        parts.depot_score = 0.0;
        parts.stops.extend(state.added.iter().cloned());
        remove_finished(&mut parts.stops, state)?;

        let mut listed = HashSet::new();
        for (index, report) in state.vehicles.iter().enumerate() {
            let subject = Subject::new(Item::Vehicle(index), &report.id);
            let vehicle = self.vehicle_index(&report.id);
            let vehicle =
                vehicle.ok_or_else(|| subject.fault("id", "the mission has no such vehicle"))?;
            subject.unique_id(&mut listed)?;
            subject.position("at", &report.at, &self.parts)?;
            subject.amount("elapsed", report.elapsed)?;
            subject.amount("budget_left", report.budget_left.unwrap_or(0.0))?;
            report.move_vehicle(&mut parts.vehicles[vehicle]);
        }
        for id in &state.lost {
            let vehicle = self
                .vehicle_index(id)
                .ok_or_else(|| unknown("lost", "vehicle", id))?;
            parts.vehicles[vehicle].lost = true;
        }
        Ok(Self::indexed(parts))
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
    stops.retain(|stop| !finished.contains(&stop.id));
    Ok(())
}

fn unknown(field: &'static str, noun: &str, id: &str) -> Invalid {
    let cause = format!("{field} lists \"{id}\", but the mission has no such {noun}");
    Invalid::new(Item::Mission, field, cause)
}
