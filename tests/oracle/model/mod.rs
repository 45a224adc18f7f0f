//! A mission as its JSON text states it, read and measured without any of the product's code.

mod airspace;
mod flight;
mod plan;
mod roads;
mod sortie;
mod stop;
mod travel;
mod vehicle;

use serde_json::Value;

pub(crate) use airspace::{Airspace, point};
pub(crate) use flight::Progress;
pub(crate) use plan::{Merit, Route, Routes};
pub(crate) use roads::Roads;
pub(crate) use sortie::Sortie;
pub(crate) use stop::Stop;
pub(crate) use travel::{EARTH, airspeed};
pub(crate) use vehicle::Vehicle;

/// Forgives the last bits of a sum of floats, so that a route of exactly the budget fits.
pub(crate) const FLOAT_NOISE: f64 = 1e-12;

#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) stops: Vec<Stop>,
    /// Those that are not lost.
    pub(crate) vehicles: Vec<Vehicle>,
    /// Whether a leg may be quicker by way of a stop.
    pub(crate) has_shortcuts: bool,
    pub(crate) airspace: Option<Airspace>,
    pub(crate) prefers_soonest: bool,
    /// The share by which the product may overestimate a leg.
    pub(crate) allowance: f64,
}

impl Model {
    /// What is left of `mission` in `state`; all of it if `state` is null.
    pub(crate) fn new(mission: &Value, state: &Value) -> Self {
        let listed = |key: &str, item: &Value| list(&state[key]).contains(&item["id"]);
        let mut map = travel::Map::new(mission, state.get("wind").unwrap_or(&mission["wind"]));
        let all = || list(&mission["stops"]).iter().chain(list(&state["added"]));
        let is_done = |stop: &Value| {
            let is_mate =
                |other: &Value| stop["group"].is_string() && stop["group"] == other["group"];
            all().any(|other| {
                (other["id"] == stop["id"] || is_mate(other)) && listed("visited", other)
            })
        };
        let left = all().filter(|stop| !is_done(stop) && !listed("cancelled", stop));
        let mut stops = Vec::from_iter(left.map(|stop| Stop::new(stop, map.add(stop))));
        for required in stops.clone().iter().filter(|stop| stop.required) {
            (stops.iter_mut()).for_each(|stop| stop.required |= required.stands_for(stop));
        }
        let team = list(&mission["vehicles"]).iter();
        let team = Vec::from_iter(team.filter(|vehicle| !listed("lost", vehicle)));
        let vehicles = (team.iter())
            .map(|vehicle| Vehicle::new(vehicle, state, &mut map))
            .collect();
        Self {
            stops,
            vehicles,
            has_shortcuts: mission.get("travel").is_some() && !travel::goes_through(mission),
            airspace: map.airspace.clone(),
            prefers_soonest: mission["prefer"] == "soonest",
            allowance: (team.iter().map(|vehicle| map.allowance(vehicle))).fold(0.0, f64::max),
        }
    }

    /// The same mission with every leg as long as the product may take it to be.
    pub(crate) fn slowed(self) -> Self {
        let share = 1.0 + self.allowance;
        self.with_legs(|time| time * share)
    }

    /// The same mission with another time for every leg.
    pub(crate) fn with_legs(mut self, change: impl Fn(f64) -> f64) -> Self {
        let rows = (self.vehicles.iter_mut()).flat_map(|it| it.times.iter_mut().enumerate());
        for (from, row) in rows {
            let legs = row.iter_mut().enumerate().filter(|&(to, _)| to != from);
            legs.for_each(|(_, time)| *time = change(*time));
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

    pub(crate) fn paying_only(mut self, stop: usize) -> Self {
        for (_, other) in (self.stops.iter_mut().enumerate()).filter(|&(index, _)| index != stop) {
            (other.score, other.curve) = (0.0, Vec::new());
        }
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

    pub(crate) fn has_changing_scores(&self) -> bool {
        self.stops.iter().any(Stop::changes)
    }

    /// The product's ticks on all legs of a small plan.
    pub(crate) fn time_rounding(&self) -> f64 {
        2e-6 * self.horizon()
    }

    /// What those ticks can do to the scores that change.
    pub(crate) fn score_rounding(&self) -> f64 {
        self.time_rounding() * self.stops.iter().map(Stop::steepness).sum::<f64>()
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

/// 0 if it is absent.
pub(crate) fn number(item: &Value, key: &str) -> f64 {
    item[key].as_f64().unwrap_or(0.0)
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
