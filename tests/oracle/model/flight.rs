//! The rules of flight, one leg at a time.
//!
//! With one window chosen at each stop, a flight that launches at `t` is free to go on at the later
//! of `t + busy` and a fixed time. So the launch can stay open until the flight has landed.

use super::{Stop, Vehicle, within};

/// Where a vehicle is, and what it has used to get there.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// The earliest time at which it can go on.
    pub(crate) time: f64,
    /// Of all its flights so far.
    pub(crate) travel: f64,
    /// When it last landed; 0 if it has not flown.
    pub(crate) finish: f64,
    /// The score of the flights that have landed as a [`Sortie`](super::Sortie).
    pub(crate) paid: f64,
    pub(super) place: usize,
    flight: usize,
    has_served: bool,
    /// The travel and service of this flight.
    busy: f64,
    /// Any later launch misses a window.
    last_launch: f64,
    load: f64,
}

impl Progress {
    /// The latest launch that delays nothing.
    pub(crate) fn launch(&self) -> f64 {
        self.last_launch.min(self.time - self.busy)
    }

    /// Whether this can do all that `other` can, as soon and with as little travel.
    pub(crate) fn dominates(&self, other: &Self) -> bool {
        self.place == other.place
            && self.time <= other.time
            && self.travel <= other.travel
            && self.busy <= other.busy
            && self.load <= other.load
            && self.last_launch >= other.last_launch
            && self.has_served == other.has_served
            && (self.flight == other.flight || (1..other.flight).contains(&self.flight))
    }

    /// Whether the flight has served a stop or gone anywhere.
    pub(super) fn is_flown(&self) -> bool {
        self.has_served || self.busy > 0.0
    }

    fn moved(self, place: usize, leg: f64) -> Self {
        Self {
            place,
            time: self.time + leg,
            travel: self.travel + leg,
            busy: self.busy + leg,
            ..self
        }
    }
}

impl Vehicle {
    pub(crate) fn depart(&self) -> Progress {
        Progress {
            time: self.ready,
            travel: 0.0,
            finish: 0.0,
            paid: 0.0,
            place: self.start,
            flight: 0,
            has_served: false,
            busy: 0.0,
            last_launch: if self.is_under_way {
                self.ready
            } else {
                f64::INFINITY
            },
            load: 0.0,
        }
    }

    pub(crate) fn arrive(&self, from: Progress, stop: &Stop) -> Progress {
        from.moved(stop.place, self.times[from.place][stop.place])
    }

    /// Goes on to `stop` and serves it, once for each of its windows that allows this.
    pub(crate) fn serve(&self, from: Progress, stop: &Stop) -> impl Iterator<Item = Progress> {
        let arrival = self.arrive(from, stop);
        stop.windows.iter().filter_map(move |&[open, close]| {
            let served = Progress {
                time: arrival.time.max(open) + stop.service,
                has_served: true,
                busy: arrival.busy + stop.service,
                last_launch: arrival.last_launch.min(close - arrival.busy),
                load: arrival.load + stop.load,
                ..arrival
            };
            (within(arrival.time, close) && self.allows(&served) && self.has_skills_for(stop))
                .then_some(served)
        })
    }

    /// Ends a flight at the vehicle's end if it `is_last`, and else at its home.
    pub(crate) fn land(&self, from: Progress, is_last: bool) -> Option<Progress> {
        if is_last && from.flight == 0 && self.must_go_home_first() {
            return None;
        }
        let pad = if is_last { self.end } else { Some(self.home) };
        let pad = pad.unwrap_or(from.place);
        let mut landed = from.moved(pad, self.times[from.place][pad]);
        if !landed.is_flown() {
            return Some(landed);
        }
        landed.finish = landed.time;
        self.allows(&landed).then_some(landed)
    }

    /// Makes ready for the next flight, if there may be one.
    pub(crate) fn turn_around(&self, landed: Progress) -> Option<Progress> {
        let was_aloft = landed.is_flown() || (landed.flight == 0 && self.is_under_way);
        let next = Progress {
            time: landed.time + if was_aloft { self.turnaround } else { 0.0 },
            flight: landed.flight + 1,
            has_served: false,
            busy: 0.0,
            last_launch: f64::INFINITY,
            load: 0.0,
            ..landed
        };
        (next.flight < self.flights).then_some(next)
    }

    /// A vehicle in the air that may launch again ends that flight at its home.
    pub(crate) fn must_go_home_first(&self) -> bool {
        self.is_under_way && self.flights > 1
    }

    fn allows(&self, progress: &Progress) -> bool {
        let supplies = self.supplies(progress.flight);
        progress.flight < self.flights
            && within(progress.time, progress.launch() + supplies.budget)
            && within(progress.time, self.close)
            && within(progress.load, supplies.capacity)
    }
}
