//! What can be said for certain about a mission, in the user's own numbers.
//!
//! The core sees times rounded up, so it proves nothing about the mission. Here a thing is
//! impossible only if a lower bound misses by more than the check could ever forgive. A bound may
//! leave a rule out and stay true, but what is said to fit has to heed every rule.

mod detours;
mod legs;
mod limit;
mod openings;
mod reach;
#[cfg(test)]
mod tests;

pub(crate) use limit::Fit;
pub(crate) use openings::{Gain, gains};
pub(crate) use reach::{Reach, is_stranded, reaches};

use crate::Mission;
use crate::mission::Window;
use legs::{Legs, Site};
use limit::{Limit, Tolerance};

/// A mission made ready for many questions. Stops and vehicles are positions in its lists.
pub(crate) struct Timing<'a> {
    mission: &'a Mission,
    legs: Legs<'a>,
    tolerance: Tolerance,
}

/// A part of a route, from leaving one site to reaching another, in which a stop could be served.
#[derive(Clone, Copy)]
struct Gap {
    from: Site,
    leave: f64,
    /// `None` for a route that may end anywhere.
    to: Option<Site>,
    latest: Limit,
}

/// The times around one visit.
#[derive(Clone, Copy)]
struct Passage {
    arrive: f64,
    /// The travel that follows it, which has to end by `latest`.
    onward: f64,
    latest: Limit,
}

impl<'a> Timing<'a> {
    pub(crate) fn new(mission: &'a Mission) -> Self {
        let legs = Legs::new(mission);
        Self {
            mission,
            tolerance: Tolerance::new(mission, legs.positions()),
            legs,
        }
    }

    pub(crate) fn mission(&self) -> &'a Mission {
        self.mission
    }

    /// All the time that a vehicle has.
    fn whole_route(&self, index: usize) -> Gap {
        let vehicle = &self.mission.vehicles()[index];
        let (from, to) = self.legs.ends(index);
        Gap {
            from,
            leave: vehicle.departure,
            to,
            latest: self.tolerance.limit(vehicle.budget),
        }
    }

    /// The passage through `stop` within `gap`, with legs as `time` has them.
    fn passage(&self, gap: &Gap, stop: usize, time: fn(&Legs<'a>, Site, Site) -> f64) -> Passage {
        let site = Site::of_stop(stop);
        Passage {
            arrive: gap.leave + time(&self.legs, gap.from, site),
            onward: gap.to.map_or(0.0, |to| time(&self.legs, site, to)),
            latest: gap.latest,
        }
    }

    fn fit(&self, stop: usize, passage: Passage) -> Fit {
        let done = self.leave(stop, passage.arrive) + passage.onward;
        let in_window = self.closing(stop).fit(passage.arrive);
        in_window.min(passage.latest.fit(done))
    }

    /// When a vehicle that comes at `arrive` can go on.
    fn leave(&self, stop: usize, arrive: f64) -> f64 {
        arrive.max(self.window(stop).open) + self.service(stop)
    }

    fn closing(&self, stop: usize) -> Limit {
        self.tolerance.limit(self.window(stop).close)
    }

    fn window(&self, stop: usize) -> Window {
        self.mission.stops()[stop].window.unwrap_or(Window::ALWAYS)
    }

    fn service(&self, stop: usize) -> f64 {
        self.mission.stops()[stop].service
    }
}
