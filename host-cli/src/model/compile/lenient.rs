//! A mission with as much more time as rounding can take from a route.

use solver_core::{Metric, Spot};

use super::Compiled;
use super::clock::epoch;
use super::geographic::MAX_STRETCH;
use super::speeds::Speeds;
use crate::Mission;

/// The grid and rounding up add less than this to a leg and its service, beside the padding.
const TICKS_PER_LEG: f64 = 4.0;

/// More than lies between the edge of a disc and the outermost spots.
const RADIUS_SHARE: f64 = 2.0 / Spot::EDGE as f64;

/// Ticks so coarse as to come to more than this share are a benchmark's, and exact.
const MAX_SHARE: f64 = 1e-4;

/// More than a thousand loads lose by being rounded up.
const CAPACITY_SHARE: f64 = 1e-5;

impl Compiled {
    /// `mission`, which this was compiled from, with later deadlines and closing times and wider
    /// discs. Plans that fit in reality then fit in ticks, and so do some others.
    pub(crate) fn lenient(&self, mission: &Mission) -> Option<Self> {
        let Speeds {
            nominal,
            upwind,
            doubt,
            ..
        } = self.speeds;
        let extra_sorties = self.problem().shape().extra_sorties();
        let legs = (mission.stops().len() + 1 + extra_sorties) as f64;
        let padding = match self.problem().metric() {
            Metric::RoundUp { padding } => padding.max(2),
            _ => 2,
        };
        let per_leg = TICKS_PER_LEG + f64::from(padding);
        let rounding = per_leg * legs * (nominal / upwind) / self.ticks_per_unit();
        let frame = if mission.is_geographic() {
            MAX_STRETCH
        } else {
            0.0
        };
        let stretch = match mission.airspace() {
            Some(airspace) => airspace.overestimate(mission.speed_range().0),
            None => frame + 2.0 * doubt / upwind,
        };
        let extend = |limit: &mut f64, since: f64| {
            let span = (*limit - since).max(0.0);
            if span.is_finite() {
                *limit += rounding.min(MAX_SHARE * span) + stretch * span;
            }
        };
        let epoch = epoch(mission);
        let lenient = mission.adjusted(|draft| {
            for vehicle in &mut draft.vehicles {
                let since = if vehicle.has_shift() { 0.0 } else { epoch };
                extend(&mut vehicle.budget, since);
                if let Some(flight) = &mut vehicle.airborne {
                    extend(&mut flight.budget_left, 0.0);
                }
                for capacity in vehicle
                    .capacity
                    .iter_mut()
                    .chain(&mut vehicle.capacity_left)
                {
                    *capacity *= 1.0 + CAPACITY_SHARE;
                }
                if let Some(shift) = &mut vehicle.shift {
                    extend(&mut shift.close, epoch);
                }
            }
            for stop in &mut draft.stops {
                stop.radius *= 1.0 + RADIUS_SHARE;
                for window in stop.window.iter_mut().chain(&mut stop.windows) {
                    extend(&mut window.close, epoch);
                }
            }
        });
        Self::new(&lenient).ok()
    }
}
