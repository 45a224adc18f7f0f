//! The point of a disc from which its stop fits best.
//!
//! The times there and on are convex in that point, also in wind, and so is the most by which any
//! limit is missed. Its minimum is a spot that fits, or the proof that none does.

use super::ellipsoid::minimum;
use super::{Fit, Gap, Legs, Passage, Site, Timing};
use crate::mission::{Mission, Position, Stop, Vehicle, Window};
use crate::model::check::{Course, TURNAROUND};
use crate::model::ways::Way;

/// As a share of the latest time. It is below what the check forgives.
const PRECISION: f64 = 1e-13;

/// Each stop moves with its neighbours held, so a run of discs takes some passes to settle.
const PASSES: usize = 8;

/// Among zones each move costs a search, so it has to save this share of its two legs.
const LEAST_SAVING: f64 = 1e-5;

/// A time, and how it grows as the spot moves east and north.
type Sloped = (f64, [f64; 2]);

impl Timing<'_> {
    /// The best fit of a stop in `gap`, and where it is then served if it has a disc.
    pub(super) fn best_fit(&self, gap: &Gap, stop: usize) -> (Fit, Option<Position>) {
        if !self.has_disc(stop) {
            let by = |time| self.fit(stop, self.passage(gap, stop, time));
            // Among zones a path with finer corners may still fit.
            let finer = self
                .legs
                .air()
                .map_or(Fit::No, |_| by(Legs::least).min(Fit::Close));
            return (by(Legs::time).max(finer), None);
        }
        let fits =
            (self.hours(stop).iter().rev()).map(|&window| self.fit_of_disc(gap, stop, window));
        fits.max_by_key(|&(fit, _)| fit).unwrap_or((Fit::No, None))
    }

    /// The fit of a stop with a disc if it had only this window, and its best spot.
    pub(super) fn fit_of_disc(
        &self,
        gap: &Gap,
        index: usize,
        window: Window,
    ) -> (Fit, Option<Position>) {
        let stop = &self.mission.stops()[index];
        let ends = (
            self.legs.position(gap.from),
            gap.to.map(|to| self.legs.position(to)),
        );
        let plane = Plane::new(self.mission, gap.speed, stop, ends);
        let trust = self.legs.trust_in_plane(index);
        let (close, latest) = (self.tolerance.limit(window.close), gap.latest.possible);
        let excess = |spot: [f64; 2]| {
            let trusted = |(time, slope): Sloped| (trust * time, slope.map(|axis| trust * axis));
            let [there, on] = plane.legs(spot).map(trusted);
            let (travel, both) = sum([there, on]);
            let busy = travel + stop.service;
            let others = [
                (busy - gap.span.possible, both),
                (gap.leave + there.0 - close.possible, there.1),
                (window.open + stop.service + on.0 - latest, on.1),
            ];
            let worse = |worst: Sloped, next: Sloped| if next.0 > worst.0 { next } else { worst };
            others
                .into_iter()
                .fold((gap.leave + busy - latest, both), worse)
        };
        let best = minimum(excess, PRECISION * latest);
        if best.bound > 0.0 {
            return (Fit::No, None);
        }
        let fits = |spot: &Position| {
            self.fit_within(index, self.passage_by(gap, spot), window) == Fit::Yes
        };
        let spot = stop.spot(best.at);
        let others = match self.mission.airspace() {
            None => &[],
            Some(_)
                if self.fit_within(index, self.passage(gap, index, Legs::least), window)
                    == Fit::No =>
            {
                return (Fit::No, None);
            }
            Some(airspace) => airspace.spots(index),
        };
        let fitting = [&spot]
            .into_iter()
            .chain(others)
            .find(|spot| fits(spot))
            .cloned();
        let fit = fitting.as_ref().map_or(Fit::Close, |_| Fit::Yes);
        (fit, fitting.or(Some(spot)))
    }

    fn passage_by(&self, gap: &Gap, spot: &Position) -> Passage {
        let time = |from, to| {
            let leg = self.mission.leg(gap.speed, from, to);
            leg.map_or(f64::INFINITY, |(_, time)| time)
        };
        let onward = |to: Site| time(spot, self.legs.position(to));
        let way = time(self.legs.position(gap.from), spot);
        Passage::new(gap, way, gap.to.map_or(0.0, onward))
    }
}

/// Moves each stop of `course` to where its legs are quickest, more finely than the core can.
pub(crate) fn tighten(mission: &Mission, vehicle: &Vehicle, course: &mut Course) {
    let order = course.order.clone();
    let flights = Vec::from_iter(order.split(|&stop| stop == TURNAROUND));
    for (number, stops) in (0..PASSES).flat_map(|_| flights.iter().enumerate()) {
        let flight = vehicle.flight(number, number + 1 == flights.len());
        for (at, &index) in stops.iter().enumerate() {
            let stop = &mission.stops()[index];
            if !stop.has_disc() {
                continue;
            }
            let spot = |&stop: &usize| course.spot(mission, stop);
            let from = stops[..at].last().map_or(flight.from, spot);
            let to = stops.get(at + 1).map(spot).or(flight.to);
            let speed = mission.speed_of(vehicle);
            let better = match mission.airspace() {
                Some(_) => quicker_spot(mission, speed, stop, spot(&index), (from, to)),
                None => {
                    Some(stop.spot(Plane::new(mission, speed, stop, (from, to)).quickest_spot()))
                }
            };
            course.spots.extend(better.map(|spot| (index, spot)));
        }
    }
}

/// Among zones: a spot on the way from `spot` to the best one between the corners next to it.
fn quicker_spot(
    mission: &Mission,
    speed: f64,
    stop: &Stop,
    spot: &Position,
    (from, to): (&Position, Option<&Position>),
) -> Option<Position> {
    let ways = |spot: &Position| {
        let onward = to.map_or(Some(Way::default()), |to| mission.way(speed, spot, to));
        mission.way(speed, from, spot).zip(onward)
    };
    let (there, on) = ways(spot)?;
    let corners = (there.via.last().unwrap_or(from), on.via.first().or(to));
    let best = Plane::new(mission, speed, stop, corners).quickest_spot();
    let now = stop.position.offset_to(spot).map(|axis| axis / stop.radius);
    let towards =
        |share: f64| stop.spot([0, 1].map(|axis| now[axis] + share * (best[axis] - now[axis])));
    let to_beat = (there.time + on.time) * (1.0 - LEAST_SAVING);
    let is_quicker =
        |spot: &Position| ways(spot).is_some_and(|(there, on)| there.time + on.time < to_beat);
    [1.0, 0.5, 0.2].into_iter().map(towards).find(is_quicker)
}

/// The two legs of a visit, seen from the centre of its disc. Spots are in shares of the radius.
struct Plane {
    from: [f64; 3],
    to: Option<[f64; 3]>,
    radius: f64,
    speed: f64,
    wind: [f64; 2],
}

impl Plane {
    fn new(
        mission: &Mission,
        speed: f64,
        stop: &Stop,
        (from, to): (&Position, Option<&Position>),
    ) -> Self {
        Self {
            from: stop.position.offset_to(from),
            to: to.map(|to| stop.position.offset_to(to)),
            radius: stop.widest_radius(),
            speed,
            wind: mission.wind().map_or([0.0; 2], |wind| wind.velocity()),
        }
    }

    /// The leg to `spot`, and the one from there on.
    fn legs(&self, spot: [f64; 2]) -> [Sloped; 2] {
        let [east, north] = spot.map(|share| share * self.radius);
        let leg = |end: [f64; 3], towards: f64| {
            let way = [east - end[0], north - end[1], end[2]].map(|axis| towards * axis);
            let (time, slope) = flight(way, self.speed, self.wind);
            (time, slope.map(|axis| towards * self.radius * axis))
        };
        [
            leg(self.from, 1.0),
            self.to.map_or((0.0, [0.0; 2]), |to| leg(to, -1.0)),
        ]
    }

    fn quickest_spot(&self) -> [f64; 2] {
        let travel = |spot| sum(self.legs(spot));
        let by_centre = travel([0.0; 2]).0;
        let excess = |spot| {
            let (time, slope) = travel(spot);
            (time - by_centre, slope)
        };
        minimum(excess, f64::EPSILON * by_centre).at
    }
}

fn sum([a, b]: [Sloped; 2]) -> Sloped {
    (a.0 + b.0, [a.1[0] + b.1[0], a.1[1] + b.1[1]])
}

/// The time `t` in which the air carries a vehicle by `wind × t`, and it flies the rest of `way`.
fn flight(way: [f64; 3], speed: f64, wind: [f64; 2]) -> Sloped {
    let tailwind = wind[0] * way[0] + wind[1] * way[1];
    let excess = speed * speed - wind[0] * wind[0] - wind[1] * wind[1];
    let squared: f64 = way.iter().map(|axis| axis * axis).sum();
    let root = (tailwind * tailwind + excess * squared).sqrt();
    if root == 0.0 {
        return (0.0, [0.0; 2]);
    }
    // Two forms of one time, so that nothing cancels.
    let time = if tailwind < 0.0 {
        (root - tailwind) / excess
    } else {
        squared / (root + tailwind)
    };
    (
        time,
        [0, 1].map(|axis| (way[axis] - wind[axis] * time) / root),
    )
}
