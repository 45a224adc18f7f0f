//! Deadlines, with the doubt that the check's tolerance leaves around them.

use crate::Mission;
use crate::mission::{Position, Vehicle};
use crate::model::check::{ALWAYS_FORGIVEN, MOST_FORGIVEN, NOISE_PER_LEG};

/// How far a geodesic may be off, in metres, and so break the triangle inequality.
const GEODESIC_ERROR: f64 = 3e-8;

/// What the check would say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    No,
    /// Floating point decides.
    Close,
    Yes,
}

/// The latest moment for something.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    /// The check accepts this time on any route.
    sure: f64,
    /// It accepts no later time on any route.
    pub(super) possible: f64,
}

impl Limit {
    pub(super) const ZERO: Self = Self {
        sure: 0.0,
        possible: 0.0,
    };

    pub(super) const NONE: Self = Self {
        sure: f64::INFINITY,
        possible: f64::INFINITY,
    };

    pub(super) fn fit(self, time: f64) -> Fit {
        if time <= self.sure {
            Fit::Yes
        } else if time <= self.possible {
            Fit::Close
        } else {
            Fit::No
        }
    }

    pub(super) fn earlier_by(self, time: f64) -> Self {
        Self {
            sure: self.sure - time,
            possible: self.possible - time,
        }
    }

    pub(super) fn min(self, other: Self) -> Self {
        Self {
            sure: self.sure.min(other.sure),
            possible: self.possible.min(other.possible),
        }
    }
}

/// Twice what the check forgives on the longest route. The second half is for our own sums.
pub(super) struct Tolerance {
    share: f64,
    coordinate_noise: f64,
    geodesic_error: f64,
}

impl Tolerance {
    pub(super) fn new(mission: &Mission, positions: &[&Position]) -> Self {
        let sorties = mission.vehicles().iter().map(Vehicle::most_sorties).max();
        let legs = 2.0 * (mission.stops().len() + sorties.unwrap_or(1)) as f64;
        let noise = positions.iter().map(|position| position.float_noise());
        let error = if mission.is_geographic() {
            GEODESIC_ERROR
        } else {
            0.0
        };
        let upwind = mission.speed_range().0 - mission.wind_speed();
        Self {
            share: 2.0 * ALWAYS_FORGIVEN + legs * NOISE_PER_LEG,
            coordinate_noise: legs * 2.0 * noise.fold(0.0, f64::max) / upwind,
            geodesic_error: legs * error / upwind,
        }
    }

    /// A limit on the duration of a flight that ends by `landing`.
    pub(super) fn span(&self, duration: f64, landing: f64) -> Limit {
        let own = self.limit(duration);
        Limit {
            possible: own.possible + (self.limit(landing).possible - landing),
            ..own
        }
    }

    pub(super) fn limit(&self, moment: f64) -> Limit {
        let noise = self.coordinate_noise.min(2.0 * MOST_FORGIVEN * moment);
        Limit {
            sure: moment * (1.0 + ALWAYS_FORGIVEN / 2.0),
            possible: moment * (1.0 + self.share) + noise + self.geodesic_error,
        }
    }
}
