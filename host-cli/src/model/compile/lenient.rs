//! A mission with as much more time as rounding can take from a route.

use super::Compiled;
use super::clock::epoch;
use super::geographic::MAX_STRETCH;
use crate::Mission;

/// Padding, the grid and rounding up add less than this to a leg and its service.
const TICKS_PER_LEG: f64 = 6.0;

/// Ticks so coarse as to come to more than this share are a benchmark's, and exact.
const MAX_SHARE: f64 = 1e-4;

impl Compiled {
    /// `mission`, which this was compiled from, with later deadlines and closing times. Plans that
    /// fit in reality then fit in ticks, and so do some others.
    pub(crate) fn lenient(&self, mission: &Mission) -> Option<Self> {
        let rounding = TICKS_PER_LEG * (mission.stops().len() + 1) as f64 / self.ticks_per_unit();
        let stretch = if mission.is_geographic() {
            MAX_STRETCH
        } else {
            0.0
        };
        let epoch = epoch(mission);
        let extend = |limit: &mut f64| {
            let span = (*limit - epoch).max(0.0);
            if span.is_finite() {
                *limit += rounding.min(MAX_SHARE * span) + stretch * span;
            }
        };
        let mut draft = mission.clone().into_draft();
        for vehicle in &mut draft.vehicles {
            extend(&mut vehicle.budget);
        }
        for window in draft.stops.iter_mut().flat_map(|stop| &mut stop.window) {
            extend(&mut window.close);
        }
        Self::new(&Mission::new(draft).ok()?).ok()
    }
}
