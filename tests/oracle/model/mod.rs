//! A mission as its JSON text states it, read and measured without any of the product's code.

mod flight;
mod plan;
mod stop;
mod travel;
mod vehicle;

use serde_json::Value;

pub(crate) use flight::Progress;
pub(crate) use plan::{Merit, Route, Routes};
pub(crate) use stop::Stop;
pub(crate) use vehicle::Vehicle;

/// Forgives the last bits of a sum of floats, so that a route of exactly the budget fits.
pub(crate) const FLOAT_NOISE: f64 = 1e-12;

#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) stops: Vec<Stop>,
    /// Those that are not lost.
    pub(crate) vehicles: Vec<Vehicle>,
    pub(crate) has_matrix: bool,
    pub(crate) prefers_soonest: bool,
    /// The share by which the product may overestimate a leg.
    pub(crate) allowance: f64,
}

impl Model {
    /// What is left of `mission` in `state`; all of it if `state` is null.
    pub(crate) fn new(mission: &Value, state: &Value) -> Self {
        let listed = |key: &str, item: &Value| list(&state[key]).contains(&item["id"]);
        let mut map = travel::Map::new(mission, state.get("wind").unwrap_or(&mission["wind"]));
        let stops = (list(&mission["stops"]).iter().chain(list(&state["added"])))
            .filter(|stop| !listed("visited", stop) && !listed("cancelled", stop))
            .map(|stop| Stop::new(stop, map.add(stop)))
            .collect();
        let team = list(&mission["vehicles"]).iter();
        let team = Vec::from_iter(team.filter(|vehicle| !listed("lost", vehicle)));
        let vehicles = (team.iter())
            .map(|vehicle| Vehicle::new(vehicle, state, &mut map))
            .collect();
        Self {
            stops,
            vehicles,
            has_matrix: mission.get("travel").is_some(),
            prefers_soonest: mission["prefer"] == "soonest",
            allowance: (team.iter().map(|vehicle| map.allowance(vehicle))).fold(0.0, f64::max),
        }
    }

    /// The same mission with every leg as long as the product may take it to be.
    pub(crate) fn slowed(mut self) -> Self {
        for vehicle in &mut self.vehicles {
            let times = vehicle.times.iter_mut().flatten();
            times.for_each(|time| *time *= 1.0 + self.allowance);
        }
        self
    }

    /// The same mission with every budget and closing time at `share` of what it was.
    pub(crate) fn with_limits(mut self, share: f64) -> Self {
        for [_, close] in self.stops.iter_mut().flat_map(|stop| &mut stop.windows) {
            *close *= share;
        }
        for vehicle in &mut self.vehicles {
            vehicle.first.budget += (share - 1.0) * (vehicle.ready + vehicle.first.budget);
            vehicle.later.budget *= share;
            vehicle.close *= share;
        }
        self
    }

    pub(crate) fn without_windows(mut self, stop: usize) -> Self {
        self.stops[stop].windows = vec![stop::ALWAYS];
        self
    }

    /// No vehicle has a reason to be out later than this.
    pub(crate) fn horizon(&self) -> f64 {
        let windows = self.stops.iter().flat_map(|stop| &stop.windows);
        let last_opening = windows.map(|[open, _]| *open).fold(0.0, f64::max);
        let day = |vehicle: &Vehicle| {
            let sortie = vehicle.first.budget.max(vehicle.later.budget) + vehicle.turnaround;
            vehicle.ready.max(last_opening) + vehicle.flights as f64 * sortie
        };
        self.vehicles.iter().map(day).fold(0.0, f64::max)
    }

    pub(crate) fn stop_index(&self, id: &str) -> Option<usize> {
        self.stops.iter().position(|stop| stop.id == id)
    }

    pub(crate) fn stop(&self, id: &str) -> Option<&Stop> {
        self.stop_index(id).map(|index| &self.stops[index])
    }

    pub(crate) fn vehicle(&self, id: &str) -> Option<&Vehicle> {
        self.vehicles.iter().find(|vehicle| vehicle.id == id)
    }
}

/// Whether `amount` keeps to `limit`, but for the noise of floats.
pub(crate) fn within(amount: f64, limit: f64) -> bool {
    amount.is_finite() && amount <= limit * (1.0 + FLOAT_NOISE)
}

pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub(crate) fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

pub(crate) fn words(value: &Value) -> Vec<String> {
    list(value).iter().map(text).collect()
}

/// `[open, close]`, of which either or all may be absent.
fn span(value: &Value) -> [f64; 2] {
    let [open, close] = [0, 1].map(|end| value[end].as_f64());
    [open.unwrap_or(0.0), close.unwrap_or(f64::INFINITY)]
}
