//! One flight, followed leg by leg, and the time to launch it.

use super::{Course, Visit};
use crate::base::text::{distinct_numbers, tidy};
use crate::mission::{Flight, Mission, Position, Vehicle};
use crate::model::ways::Way;

/// The share of a time by which any route may be late.
pub(crate) const ALWAYS_FORGIVEN: f64 = 1e-12;
/// The share that each leg adds, for the error of its sums.
pub(crate) const NOISE_PER_LEG: f64 = 16.0 * f64::EPSILON;
/// Coordinates so large that their last bit rivals the route excuse no more than this share.
pub(crate) const MOST_FORGIVEN: f64 = 1e-4;

/// The most that a capacity is taken to hold, so that 0.1 and 0.2 fit into 0.3.
pub(crate) fn most_load(capacity: f64) -> f64 {
    capacity * (1.0 + ALWAYS_FORGIVEN)
}

/// A flight as far as it has come.
#[derive(Clone)]
pub(super) struct Trip<'a> {
    mission: &'a Mission,
    vehicle: &'a Vehicle,
    course: &'a Course,
    flight: Flight<'a>,
    /// To each stop and then to its end, where there is one.
    ways: &'a [Option<Way>],
    at: &'a Position,
    pub(super) launch: f64,
    pub(super) clock: f64,
    pub(super) length: f64,
    pub(super) load: f64,
    /// The time of each leg.
    legs: Vec<f64>,
    waiting: f64,
    /// A bound on the floating-point error in `clock`, so that an exact fit is not called late.
    pub(super) noise: f64,
    pub(super) visits: Vec<Visit>,
    /// Each reads on from the vehicle's name.
    pub(super) faults: Vec<String>,
}

impl<'a> Trip<'a> {
    /// A flight that can leave at `ready`, which earlier flights have given an error of `noise`.
    pub(super) fn new(
        mission: &'a Mission,
        vehicle: &'a Vehicle,
        course: &'a Course,
        flight: Flight<'a>,
        ways: &'a [Option<Way>],
        (ready, noise): (f64, f64),
    ) -> Self {
        Self {
            mission,
            vehicle,
            course,
            flight,
            ways,
            at: flight.from,
            launch: ready,
            clock: ready,
            length: 0.0,
            load: 0.0,
            legs: Vec::new(),
            waiting: 0.0,
            noise,
            visits: Vec::new(),
            faults: Vec::new(),
        }
    }

    /// Flies to `stops` and on to its end. It finishes as early as it can, and launches as late as
    /// that allows.
    pub(super) fn fly(&self, stops: &[usize]) -> Self {
        let mut trip = self.fly_from(self.launch, stops);
        if self.flight.may_wait && trip.faults.is_empty() {
            trip = self.shortened(trip, stops);
        }
        trip.check_limits();
        trip
    }

    /// Moves the waiting of the earliest `trip` to the ground.
    fn shortened(&self, mut trip: Self, stops: &[usize]) -> Self {
        let budget = self.flight.budget;
        // Only a later window can help once the launch is as late as its finish allows.
        while trip.waiting > 0.0 {
            let delayed = self.fly_from(trip.latest_launch(stops), stops);
            if delayed.faults.is_empty() && !delayed.is_past(trip.clock) {
                trip = delayed;
            }
            if !trip.is_past(trip.launch + budget)
                || trip.is_past(trip.launch + trip.waiting + budget)
            {
                break;
            }
            // A later launch never finishes sooner, so none before this one is short enough.
            let later = self.fly_from(trip.clock - budget, stops);
            if !later.faults.is_empty() {
                break;
            }
            trip = later;
        }
        trip
    }

    /// The latest launch that gives this trip's finish.
    fn latest_launch(&self, stops: &[usize]) -> f64 {
        let mut latest = self.clock - self.legs[stops.len()];
        for (&stop, leg) in stops.iter().zip(&self.legs).rev() {
            let stop = &self.mission.stops()[stop];
            latest -= stop.service;
            let mut windows = stop.hours().iter().rev();
            let window = windows.find(|window| window.open <= latest + self.tolerance());
            latest = window.map_or(latest, |window| latest.min(window.close)) - leg;
        }
        latest.max(self.launch)
    }

    fn fly_from(&self, launch: f64, stops: &[usize]) -> Self {
        let mut trip = self.clone();
        (trip.launch, trip.clock) = (launch, launch);
        stops.iter().for_each(|&stop| trip.visit(stop));
        // TSPLIB's GEO rule charges 1 between coinciding points, but an idle vehicle never moves.
        let end = self
            .flight
            .to
            .filter(|&end| !stops.is_empty() || end != trip.at);
        let has_corners = self.ways[stops.len()]
            .as_ref()
            .is_some_and(|way| !way.via.is_empty());
        if end.is_none() && !has_corners {
            trip.legs.push(0.0);
        } else if !trip.travel_to(end.unwrap_or(trip.at)) {
            let is_end = self.vehicle.end_position() == end;
            let name = if is_end { "end" } else { "home" };
            trip.faults
                .push(format!("has no way to its {name} from the place before it"));
        }
        trip
    }

    fn visit(&mut self, index: usize) {
        let stop = &self.mission.stops()[index];
        if !self.vehicle.is_skilled_for(stop) {
            let needs = stop.needs.join(", ");
            self.faults.push(format!(
                "lacks a skill for stop \"{}\", which needs {needs}",
                stop.id
            ));
        }
        let spot = self.course.spot(self.mission, index);
        if !self.travel_to(spot) {
            let obstacle = self
                .mission
                .airspace()
                .and_then(|air| air.obstruction(spot));
            self.faults.push(match obstacle {
                Some(obstacle) => format!("serves stop \"{}\" {}", stop.id, obstacle.whereabouts()),
                None => format!(
                    "has no way to stop \"{}\" from the place before it",
                    stop.id
                ),
            });
        }
        let open = stop
            .hours()
            .iter()
            .find(|window| !self.is_past(window.close));
        let window = open.copied().unwrap_or_else(|| stop.last_window());
        if open.is_none() {
            let (arrive, close) = distinct_numbers(self.clock, window.close);
            let which = if stop.hours().len() > 1 { "last " } else { "" };
            self.faults.push(format!(
                "reaches stop \"{}\" at {arrive}, after its {which}window closes at {close}",
                stop.id
            ));
        }
        let (arrive, wait) = (self.clock, self.time_until(window.open));
        self.waiting += wait;
        self.load += stop.load;
        let start = arrive.max(window.open);
        self.clock = start + stop.service;
        self.visits.push(Visit {
            paid: if stop.has_changing_score() {
                tidy(stop.score_at(start))
            } else {
                stop.score
            },
            at: stop.has_disc().then(|| spot.clone()),
            via: Vec::new(),
            id: stop.id.clone(),
            stop: index,
            arrive: tidy(arrive),
            wait: tidy(wait),
            leave: tidy(self.clock),
        });
    }

    fn check_limits(&mut self) {
        if self.load > most_load(self.flight.capacity) {
            let (load, capacity) = distinct_numbers(self.load, self.flight.capacity);
            self.faults.push(format!(
                "has a load of {load}, over its capacity of {capacity}"
            ));
        }
        let counted_from = if self.vehicle.has_shift() {
            self.launch
        } else {
            0.0
        };
        if self.is_past(self.budget_ends()) {
            let budget = if self.vehicle.has_shift() {
                self.flight.budget
            } else {
                self.vehicle.budget
            };
            let (needed, budget) = distinct_numbers(self.clock - counted_from, budget);
            self.faults
                .push(format!("needs {needed}, over its budget of {budget}"));
        }
        if let Some(shift) = self.vehicle.shift.filter(|shift| self.is_past(shift.close)) {
            let (finish, close) = distinct_numbers(self.clock, shift.close);
            self.faults.push(format!(
                "finishes at {finish}, after its shift closes at {close}"
            ));
        }
    }

    fn budget_ends(&self) -> f64 {
        if self.vehicle.has_shift() {
            self.launch + self.flight.budget
        } else {
            self.vehicle.budget
        }
    }

    /// What is left of the budget.
    pub(super) fn margin(&self) -> f64 {
        self.time_until(self.budget_ends())
    }

    /// Whether it has no stops and no way to go.
    pub(super) fn goes_nowhere(&self) -> bool {
        self.visits.is_empty() && self.length == 0.0 && self.ways[0].is_some()
    }

    /// Moves on, and says whether there was a way.
    fn travel_to(&mut self, to: &'a Position) -> bool {
        let speed = self.mission.speed_of(self.vehicle);
        let leg = self.ways[self.legs.len()].as_ref();
        let (length, time) = leg.map_or((0.0, 0.0), |way| (way.length, way.time));
        self.length += length;
        self.clock += time;
        self.legs.push(time);
        if self.at != to {
            let upwind = speed - self.mission.wind_speed();
            self.noise += (self.at.float_noise() + to.float_noise()) / upwind;
        }
        self.noise += NOISE_PER_LEG * self.clock;
        self.at = to;
        leg.is_some()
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
}
