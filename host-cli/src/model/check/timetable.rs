//! One route, followed leg by leg.

use crate::base::text::{distinct_numbers, tidy};
use crate::mission::{Mission, Position, Vehicle, Window};

/// The share of a time by which any route may be late.
pub(crate) const ALWAYS_FORGIVEN: f64 = 1e-12;
/// The share that each leg adds, for the error of its sums.
pub(crate) const NOISE_PER_LEG: f64 = 16.0 * f64::EPSILON;
/// Coordinates so large that their last bit rivals the route excuse no more than this share.
pub(crate) const MOST_FORGIVEN: f64 = 1e-4;

/// A vehicle's route with its times, which count from the start of the mission.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timetable {
    /// The vehicle's id.
    pub vehicle: String,
    /// The stops in order, without start and end.
    pub visits: Vec<Visit>,
    /// The sum of the stops' scores.
    pub score: f64,
    /// The distance travelled; with a travel matrix, the time spent travelling.
    pub length: f64,
    /// When the vehicle leaves its start.
    pub depart: f64,
    /// When it reaches its end.
    pub finish: f64,
    /// Its budget less `finish`.
    pub margin: f64,
    /// Whether the vehicle is lost, and so goes nowhere.
    pub lost: bool,
}

/// One line of a [`Timetable`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The stop's id.
    pub id: String,
    /// Where the stop stands in [`Mission::stops`].
    pub stop: usize,
    /// When the vehicle gets there.
    pub arrive: f64,
    /// How long it waits for the window to open.
    pub wait: f64,
    /// When service ends.
    pub leave: f64,
}

impl Timetable {
    /// The ids of the stops, in order.
    pub fn stops(&self) -> impl Iterator<Item = &str> {
        self.visits.iter().map(|visit| visit.id.as_str())
    }

    /// Follows `order`, and adds each rule that it breaks to `faults`.
    pub(crate) fn new(
        mission: &Mission,
        vehicle: &Vehicle,
        order: &[usize],
        faults: &mut Vec<String>,
    ) -> Self {
        let mut trip = Trip {
            mission,
            vehicle,
            faults,
            at: &vehicle.start,
            clock: vehicle.departure,
            length: 0.0,
            noise: 0.0,
        };
        let visits = order.iter().map(|&stop| trip.visit(stop)).collect();
        if !vehicle.lost {
            trip.finish(order.is_empty());
        } else if !order.is_empty() {
            trip.fault("is lost, but has stops to visit");
        }
        Self {
            vehicle: vehicle.id.clone(),
            visits,
            score: tidy(order.iter().map(|&stop| mission.stops()[stop].score).sum()),
            length: tidy(trip.length),
            depart: vehicle.departure,
            finish: tidy(trip.clock),
            margin: tidy(trip.time_until(vehicle.budget)),
            lost: vehicle.lost,
        }
    }
}

struct Trip<'a> {
    mission: &'a Mission,
    vehicle: &'a Vehicle,
    faults: &'a mut Vec<String>,
    at: &'a Position,
    clock: f64,
    length: f64,
    /// A bound on the floating-point error in `clock`, so that an exact fit is not called late.
    noise: f64,
}

impl<'a> Trip<'a> {
    fn visit(&mut self, index: usize) -> Visit {
        let stop = &self.mission.stops()[index];
        let window = stop.window.unwrap_or(Window::ALWAYS);
        if !self.travel_to(&stop.position) {
            self.fault(&format!(
                "has no way to stop \"{}\" from the place before it",
                stop.id
            ));
        }
        if self.is_past(window.close) {
            let (arrive, close) = distinct_numbers(self.clock, window.close);
            self.fault(&format!(
                "reaches stop \"{}\" at {arrive}, after its window closes at {close}",
                stop.id
            ));
        }
        let (arrive, wait) = (self.clock, self.time_until(window.open));
        self.clock = arrive.max(window.open) + stop.service;
        Visit {
            id: stop.id.clone(),
            stop: index,
            arrive: tidy(arrive),
            wait: tidy(wait),
            leave: tidy(self.clock),
        }
    }

    fn finish(&mut self, is_empty: bool) {
        // TSPLIB's GEO rule charges 1 between coinciding points, but an idle vehicle never moves.
        let end = self
            .vehicle
            .end_position()
            .filter(|&end| !is_empty || end != self.at);
        if end.is_some_and(|end| !self.travel_to(end)) {
            self.fault("has no way to its end from the place before it");
        }
        if self.is_past(self.vehicle.budget) {
            let (finish, budget) = distinct_numbers(self.clock, self.vehicle.budget);
            self.fault(&format!("needs {finish}, over its budget of {budget}"));
        }
    }

    /// Moves on, and says whether there was a way.
    fn travel_to(&mut self, to: &'a Position) -> bool {
        let distance = self.mission.distance(self.at, to);
        self.length += distance.unwrap_or(0.0);
        self.clock += distance.unwrap_or(0.0) / self.mission.speed();
        if self.at != to {
            self.noise += (self.at.float_noise() + to.float_noise()) / self.mission.speed();
        }
        self.noise += NOISE_PER_LEG * self.clock;
        self.at = to;
        distance.is_some()
    }

    fn tolerance(&self) -> f64 {
        self.noise.min(MOST_FORGIVEN * self.clock) + ALWAYS_FORGIVEN * self.clock
    }

    fn is_past(&self, limit: f64) -> bool {
        !self.clock.is_finite() || self.clock - limit > self.tolerance()
    }

    fn time_until(&self, moment: f64) -> f64 {
        let time = moment - self.clock;
        if time > self.tolerance() { time } else { 0.0 }
    }

    fn fault(&mut self, what: &str) {
        self.faults
            .push(format!("vehicle \"{}\" {what}", self.vehicle.id));
    }
}
