//! The user's times as ticks.

use solver_core::Ticks;

use super::decimal::{is_whole, largest_exponent, power_of_ten, snapped};
use crate::mission::{Mission, Stop, Vehicle};

/// The latest deadline. It is below [`Ticks::MAX`], so a time that is cut off there never fits.
pub(super) const MAX_BUDGET: Ticks = Ticks(200_000_000);

#[derive(Clone, Copy)]
pub(super) struct Clock {
    /// The user's time at tick 0: the first departure.
    epoch: f64,
    ticks_per_time: f64,
    ticks_per_distance: f64,
}

impl Clock {
    /// A clock with 10^`exponent` ticks for each unit of distance.
    pub(super) fn new(mission: &Mission, exponent: i32) -> Self {
        let ticks_per_distance = power_of_ten(exponent);
        Self {
            epoch: epoch(mission),
            ticks_per_time: ticks_per_distance * mission.speed(),
            ticks_per_distance,
        }
    }

    /// The same clock with each tick split into `parts`.
    pub(super) fn divided(self, parts: f64) -> Self {
        Self {
            ticks_per_time: self.ticks_per_time * parts,
            ticks_per_distance: self.ticks_per_distance * parts,
            ..self
        }
    }

    /// Whether a time needs no rounding.
    pub(super) fn holds(&self, time: f64) -> bool {
        is_whole(time * self.ticks_per_time)
    }

    pub(super) fn ticks_per_time(&self) -> f64 {
        self.ticks_per_time
    }

    pub(super) fn ticks_per_distance(&self) -> f64 {
        self.ticks_per_distance
    }

    /// The time for a distance, rounded up; `None` if no budget covers it.
    pub(super) fn leg(&self, distance: f64) -> Option<Ticks> {
        let ticks = distance * self.ticks_per_distance;
        Some(clamped(snapped(ticks, ticks).ceil())).filter(|&leg| leg <= MAX_BUDGET)
    }

    /// A duration, rounded up.
    pub(super) fn duration(&self, time: f64) -> Ticks {
        let ticks = time * self.ticks_per_time;
        clamped(snapped(ticks, ticks).ceil())
    }

    /// The first tick at or after a moment.
    pub(super) fn not_before(&self, moment: f64) -> Ticks {
        clamped(self.ticks_at(moment).ceil())
    }

    /// The last tick at or before a moment; `None` if that is before the first departure.
    pub(super) fn not_after(&self, moment: f64) -> Option<Ticks> {
        (moment >= self.epoch).then(|| clamped(self.ticks_at(moment).floor()))
    }

    fn ticks_at(&self, moment: f64) -> f64 {
        snapped(
            (moment - self.epoch) * self.ticks_per_time,
            moment * self.ticks_per_time,
        )
    }
}

/// How far a vehicle could travel in the time that matters, given the stops within reach and the
/// longest leg between them. A budget that stands for "unlimited" must not cost precision.
pub(super) fn horizon<'a>(
    mission: &Mission,
    stops: impl Iterator<Item = &'a Stop>,
    longest_leg: f64,
) -> f64 {
    let deadline = active(mission)
        .map(|vehicle| vehicle.budget)
        .fold(0.0, f64::max);
    let mut last_wait = active(mission)
        .map(|vehicle| vehicle.departure)
        .fold(0.0, f64::max);
    let mut busy = longest_leg;
    for stop in stops {
        let open = stop.window.map_or(0.0, |window| window.open);
        if open.max(stop.service) <= deadline {
            last_wait = last_wait.max(open);
            busy += longest_leg + stop.service * mission.speed();
        }
    }
    let distance_until = |moment: f64| (moment - epoch(mission)) * mission.speed();
    // Twice what any route can take leaves room for all rounding.
    let ample = 2.0 * (distance_until(last_wait) + busy);
    let allowed = distance_until(deadline);
    if ample > 0.0 {
        allowed.min(ample)
    } else {
        allowed
    }
}

/// The finest scale at which `horizon` fits a budget.
pub(super) fn finest_exponent(horizon: f64) -> i32 {
    if horizon > 0.0 {
        largest_exponent(horizon, MAX_BUDGET.0.into())
    } else {
        0
    }
}

/// The times other than legs that a timetable adds up. Limits are only compared with the sums.
pub(super) fn addends(mission: &Mission) -> impl Iterator<Item = f64> {
    let stops = mission.stops().iter();
    stops
        .flat_map(|stop| [stop.service, stop.window.map_or(0.0, |window| window.open)])
        .chain(active(mission).map(|vehicle| vehicle.departure))
}

pub(super) fn active(mission: &Mission) -> impl Iterator<Item = &Vehicle> {
    mission.vehicles().iter().filter(|vehicle| !vehicle.lost)
}

pub(super) fn epoch(mission: &Mission) -> f64 {
    active(mission)
        .map(|vehicle| vehicle.departure)
        .reduce(f64::min)
        .unwrap_or(0.0)
}

fn clamped(ticks: f64) -> Ticks {
    Ticks(ticks as u32).min(Ticks::MAX)
}
