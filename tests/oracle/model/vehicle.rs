//! What a vehicle can still do.

use serde_json::Value;

use super::travel::Map;
use super::{Stop, list, span, text, within, words};

/// What one flight may use.
#[derive(Clone, Copy)]
pub(super) struct Supplies {
    pub(super) budget: f64,
    pub(super) capacity: f64,
}

#[derive(Clone)]
pub(crate) struct Vehicle {
    pub(crate) id: String,
    /// How many it may make, with the one that is under way.
    pub(crate) flights: usize,
    /// Whether its first flight begins at `ready`, as it has no shift or is in the air.
    pub(crate) is_under_way: bool,
    pub(super) start: usize,
    pub(super) home: usize,
    pub(super) end: Option<usize>,
    pub(super) ready: f64,
    pub(super) close: f64,
    pub(super) turnaround: f64,
    pub(super) first: Supplies,
    pub(super) later: Supplies,
    pub(super) times: Vec<Vec<f64>>,
    skills: Vec<String>,
}

impl Vehicle {
    /// All stops must be on the `map` already.
    pub(super) fn new<'a>(vehicle: &'a Value, state: &'a Value, map: &mut Map<'a>) -> Self {
        let reports = list(&state["vehicles"]);
        let report = reports.iter().find(|report| report["id"] == vehicle["id"]);
        let home = map.add(&vehicle["start"]);
        let start = report.and_then(|report| report.get("at"));
        let start = start.map_or(home, |at| map.add(at));
        let end = match vehicle.get("end") {
            None => Some(home),
            Some(end) => (end != "anywhere").then(|| map.add(end)),
        };
        let has_shift = vehicle.get("shift").or(vehicle.get("sorties")).is_some();
        let [open, close] = span(&vehicle["shift"]);
        let full = Supplies {
            budget: vehicle["budget"].as_f64().unwrap(),
            capacity: vehicle["capacity"].as_f64().unwrap_or(f64::INFINITY),
        };
        let mut vehicle = Self {
            id: text(&vehicle["id"]),
            flights: vehicle["sorties"].as_u64().unwrap_or(1) as usize,
            is_under_way: !has_shift,
            start,
            home,
            end,
            ready: open,
            close,
            turnaround: vehicle["turnaround"].as_f64().unwrap_or(0.0),
            first: full,
            later: full,
            times: map.times(vehicle),
            skills: words(&vehicle["skills"]),
        };
        let elapsed = |report: &Value| report["elapsed"].as_f64().unwrap_or(0.0);
        match report {
            Some(report) if has_shift && vehicle.has_landed(report) => {
                vehicle.stand_by(report, elapsed(report));
            }
            Some(report) => vehicle.fly_on(report, elapsed(report)),
            None if has_shift => vehicle.ready = reports.iter().map(elapsed).fold(open, f64::max),
            None => {}
        }
        if !vehicle.is_under_way && (vehicle.flights == 0 || vehicle.ready > close) {
            // It cannot launch again, so it stays at its home.
            (vehicle.flights, vehicle.end) = (0, Some(home));
        }
        vehicle
    }

    fn has_landed(&self, report: &Value) -> bool {
        let is_home = self.times[self.start][self.home] == 0.0;
        report["landed"] == true || (is_home && report.get("budget_left").is_none())
    }

    fn stand_by(&mut self, report: &Value, elapsed: f64) {
        let left = report["sorties_left"].as_u64().unwrap() as usize;
        let has_flown = left < self.flights;
        let rested = elapsed + if has_flown { self.turnaround } else { 0.0 };
        self.ready = self.ready.max(report["ready"].as_f64().unwrap_or(rested));
        (self.start, self.flights) = (self.home, left);
    }

    fn fly_on(&mut self, report: &Value, elapsed: f64) {
        let unused = (self.first.budget - elapsed).max(0.0);
        self.first = Supplies {
            budget: report["budget_left"].as_f64().unwrap_or(unused),
            capacity: (report["capacity_left"].as_f64()).unwrap_or(self.first.capacity),
        };
        self.flights = 1 + report["sorties_left"].as_u64().unwrap_or(0) as usize;
        (self.ready, self.is_under_way) = (elapsed, true);
        self.close = self.close.max(elapsed);
    }

    pub(super) fn supplies(&self, flight: usize) -> Supplies {
        if flight == 0 { self.first } else { self.later }
    }

    pub(crate) fn has_skills_for(&self, stop: &Stop) -> bool {
        stop.needs.iter().all(|need| self.skills.contains(need))
    }

    pub(crate) fn can_carry(&self, stop: &Stop) -> bool {
        (0..self.flights).any(|flight| within(stop.load, self.supplies(flight).capacity))
    }

    /// Whether it could get to the stop and on to its end, had it all the time in the world.
    pub(crate) fn has_a_way_by(&self, stop: &Stop) -> bool {
        let onward = self.end.map_or(0.0, |end| self.times[stop.place][end]);
        (self.times[self.start][stop.place] + onward).is_finite()
    }

    /// Whether it would have to fly from its home even with nothing to do.
    pub(crate) fn ends_away(&self) -> bool {
        self.end.is_some_and(|end| self.times[self.home][end] > 0.0)
    }
}
