//! What can be said for certain about a mission, in the user's own numbers.
//!
//! The core sees times rounded up, so it proves nothing about the mission. Here a thing is
//! impossible only if a lower bound misses by more than the check could ever forgive. A bound may
//! leave a rule out and stay true, but what is said to fit has to heed every rule.

mod air;
mod detours;
mod discs;
mod ellipsoid;
mod exchange;
#[cfg(test)]
mod fleet_tests;
mod gaps;
mod legs;
mod limit;
mod openings;
mod reach;
#[cfg(test)]
mod tests;
mod tree;
#[cfg(test)]
mod variant_tests;
mod worth;

pub(crate) use discs::tighten;
pub(crate) use exchange::SCORE_NOISE;
pub(crate) use limit::Fit;
pub(crate) use openings::{Gain, each_gain, gains};
pub(crate) use reach::{Reach, is_stranded, reaches};
pub(crate) use worth::worths;

use crate::mission::{Vehicle, Window};
use crate::{Mission, Visit};
use gaps::{Gap, Turnarounds};
use legs::{Legs, Site, Timer};
use limit::{Limit, Tolerance};

/// The most legs or nodes that one question may look at: some tenths of a second.
pub(crate) const MAX_EFFORT: usize = 30_000_000;

/// A mission made ready for many questions. Stops and vehicles are positions in its lists.
pub(crate) struct Timing<'a> {
    mission: &'a Mission,
    legs: Legs<'a>,
    tolerance: Tolerance,
    last_opening: f64,
    has_several_windows: bool,
    /// What one question may take. Beyond it, answers claim less.
    effort: usize,
}

/// The times around one visit.
#[derive(Clone, Copy)]
struct Passage {
    arrive: f64,
    /// The travel that follows it, which has to end by `latest`.
    onward: f64,
    latest: Limit,
    /// The travel before and after it, which with its service has to be within `span`.
    travel: f64,
    span: Limit,
}

impl Passage {
    /// For a visit within `gap` that takes `way` to get to, and `onward` to go on from.
    fn new(gap: &Gap, way: f64, onward: f64) -> Self {
        Self {
            arrive: gap.leave + way,
            onward,
            latest: gap.latest,
            travel: way + onward,
            span: gap.span,
        }
    }
}

impl<'a> Timing<'a> {
    pub(crate) fn new(mission: &'a Mission) -> Self {
        Self::serving(mission, [])
    }

    /// With the stops of `visits` held where those serve them.
    fn serving(mission: &'a Mission, visits: impl IntoIterator<Item = &'a Visit>) -> Self {
        let legs = Legs::new(mission, visits);
        let openings = mission.stops().iter().map(|stop| stop.last_window().open);
        Self {
            mission,
            tolerance: Tolerance::new(mission, legs.positions()),
            last_opening: openings.fold(0.0, f64::max),
            has_several_windows: mission.stops().iter().any(|stop| stop.windows.len() > 1),
            legs,
            effort: MAX_EFFORT,
        }
    }

    pub(crate) fn with_effort(self, effort: usize) -> Self {
        Self { effort, ..self }
    }

    pub(crate) fn mission(&self) -> &'a Mission {
        self.mission
    }

    fn vehicle(&self, index: usize) -> &'a Vehicle {
        &self.mission.vehicles()[index]
    }

    /// What rules `stop` out of `gap` however much time there is.
    fn refusal(&self, gap: &Gap, stop: usize) -> Option<Reach> {
        let (vehicle, stop) = (self.vehicle(gap.vehicle), &self.mission.stops()[stop]);
        if !vehicle.is_skilled_for(stop) {
            return Some(Reach::Unskilled);
        }
        (stop.load > gap.room).then_some(Reach::TooHeavy)
    }

    /// The passage through `stop` within `gap`, with legs as `time` has them.
    fn passage(&self, gap: &Gap, stop: usize, time: Timer<'a>) -> Passage {
        let site = Site::of_stop(stop);
        let way = time(&self.legs, gap.speed, gap.from, site);
        let onward = gap
            .to
            .map_or(0.0, |to| time(&self.legs, gap.speed, site, to));
        Passage::new(gap, way, onward)
    }

    fn fit(&self, stop: usize, passage: Passage) -> Fit {
        let within = |&window: &Window| self.fit_within(stop, passage, window);
        self.hours(stop).iter().map(within).max().unwrap_or(Fit::No)
    }

    /// The fit if the stop had only this window.
    fn fit_within(&self, stop: usize, passage: Passage, window: Window) -> Fit {
        let service = self.service(stop);
        let done = passage.arrive.max(window.open) + service + passage.onward;
        passage
            .latest
            .fit(done)
            .min(passage.span.fit(passage.travel + service))
            .min(self.tolerance.limit(window.close).fit(passage.arrive))
    }

    /// The earliest that a vehicle that comes at `arrive` can go on.
    fn leave(&self, stop: usize, arrive: f64) -> f64 {
        let is_open = |window: &&Window| self.tolerance.limit(window.close).fit(arrive) != Fit::No;
        let window = self.hours(stop).iter().find(is_open);
        arrive.max(window.map_or(0.0, |window| window.open)) + self.service(stop)
    }

    /// Of its last window.
    fn closing(&self, stop: usize) -> Limit {
        self.tolerance
            .limit(self.mission.stops()[stop].last_window().close)
    }

    fn hours(&self, stop: usize) -> &'a [Window] {
        self.mission.stops()[stop].hours()
    }

    fn has_disc(&self, stop: usize) -> bool {
        self.mission.stops()[stop].has_disc()
    }

    fn service(&self, stop: usize) -> f64 {
        self.mission.stops()[stop].service
    }
}
