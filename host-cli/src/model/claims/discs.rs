//! The point of a disc from which its stop fits best.
//!
//! The times there and on are convex in that point, also in wind, and so is the most by which any
//! limit is missed. Its minimum is a spot that fits, or the proof that none does.

use super::ellipsoid::minimum;
use super::{Fit, Gap, Passage, Site, Timing};
use crate::mission::{Position, Window};

/// As a share of the latest time. It is below what the check forgives.
const PRECISION: f64 = 1e-13;

/// A time, and how it grows as the spot moves east and north.
type Sloped = (f64, [f64; 2]);

impl Timing<'_> {
    /// The best fit of a stop in `gap`, and where it is then served if it has a disc.
    pub(super) fn best_fit(&self, gap: &Gap, stop: usize) -> (Fit, Option<Position>) {
        if !self.has_disc(stop) {
            let passage = self.passage(gap, stop, super::Legs::time);
            return (self.fit(stop, passage), None);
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
        let (radius, trust) = (stop.widest_radius(), self.legs.trust_in_plane(index));
        let offset = |site| stop.position.offset_to(self.legs.position(site));
        let (from, to) = (offset(gap.from), gap.to.map(offset));
        let wind = self.mission.wind().map_or([0.0; 2], |wind| wind.velocity());
        // `sign` is 1 for the leg from `end` to the spot, and -1 for that from the spot to `end`.
        let leg = |end: [f64; 3], spot: [f64; 2], sign: f64| {
            let way = [radius * spot[0] - end[0], radius * spot[1] - end[1], end[2]];
            let (time, slope) = flight(way.map(|axis| sign * axis), gap.speed, wind);
            (trust * time, slope.map(|axis| trust * sign * radius * axis))
        };
        let (close, latest) = (self.tolerance.limit(window.close), gap.latest.possible);
        let excess = |spot: [f64; 2]| {
            let there = leg(from, spot, 1.0);
            let on = to.map_or((0.0, [0.0; 2]), |to| leg(to, spot, -1.0));
            let both = [0, 1].map(|axis| there.1[axis] + on.1[axis]);
            let busy = there.0 + stop.service + on.0;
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
        let spot = stop.spot(best.at);
        let fit = self.fit_within(index, self.passage_by(gap, &spot), window);
        (fit.max(Fit::Close), Some(spot))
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
