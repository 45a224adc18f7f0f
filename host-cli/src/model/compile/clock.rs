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
    /// A clock with 10^`exponent` ticks for each unit of distance that the fastest vehicle covers.
    pub(super) fn new(mission: &Mission, exponent: i32) -> Self {
        let ticks_per_distance = power_of_ten(exponent);
        Self {
            epoch: epoch(mission),
            ticks_per_time: ticks_per_distance * mission.speed_range().1,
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

    /// The same clock for a vehicle of another speed.
    pub(super) fn at_speed(self, speed: f64) -> Self {
        Self {
            ticks_per_time: self.ticks_per_distance * speed,
            ..self
        }
    }

    /// Whether a distance needs no rounding.
    pub(super) fn holds_leg(&self, distance: f64) -> bool {
        is_whole(distance * self.ticks_per_distance)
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
        // Rounding is a call on plain x86-64, and a matrix has millions of legs that need none.
        let leg = match ticks as u32 {
            whole if f64::from(whole) == ticks => Ticks(whole),
            _ => clamped(snapped(ticks, ticks).ceil()),
        };
        Some(leg).filter(|&leg| leg <= MAX_BUDGET)
    }

    /// A duration, rounded up.
    pub(super) fn duration(&self, time: f64) -> Ticks {
        let ticks = time * self.ticks_per_time;
        clamped(snapped(ticks, ticks).ceil())
    }

    /// A limit on a duration, rounded down.
    pub(super) fn allowance(&self, time: f64) -> Ticks {
        let ticks = time * self.ticks_per_time;
        clamped(snapped(ticks, ticks).floor())
    }

    /// The first tick at or after a moment.
    pub(super) fn not_before(&self, moment: f64) -> Ticks {
        clamped(self.ticks_at(moment).ceil())
    }

    /// The last tick at or before a moment; `None` if that is before the first departure.
    pub(super) fn not_after(&self, moment: f64) -> Option<Ticks> {
        (moment >= self.epoch).then(|| clamped(self.ticks_at(moment).floor()))
    }

    /// The user's time at a tick.
    pub(super) fn moment(&self, tick: Ticks) -> f64 {
        self.epoch + f64::from(tick.0) / self.ticks_per_time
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
    let ((slowest, fastest), wind) = (mission.speed_range(), mission.wind_speed());
    let top_speed = fastest + wind;
    let slowest_leg = longest_leg * (top_speed / (slowest - wind));
    let greatest =
        |of: &dyn Fn(&Vehicle) -> f64| mission.active_vehicles().map(of).fold(0.0, f64::max);

    let deadline = greatest(&Vehicle::deadline);
    let mut last_wait = greatest(&Vehicle::ready);
    let mut busy = slowest_leg
        + greatest(&|vehicle| {
            (vehicle.most_sorties() - 1) as f64 * (slowest_leg + vehicle.turnaround * top_speed)
        });
    for stop in stops.filter(|stop| stop.service <= deadline) {
        if let Some(window) = stop.hours().iter().rfind(|window| window.open <= deadline) {
            last_wait = last_wait.max(window.open);
            busy += slowest_leg + stop.service * top_speed;
        }
    }
    let deadline = greatest(&|vehicle| vehicle.last_landing(last_wait));
    let distance_until = |moment: f64| (moment - epoch(mission)) * top_speed;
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

/// The times other than legs that a timetable adds up. Limits are only compared with the sums,
/// unless a launch is worked out from them.
pub(super) fn addends(mission: &Mission) -> impl Iterator<Item = f64> {
    let may_wait = mission.active_vehicles().any(Vehicle::has_shift);
    let of_stops = mission.stops().iter().flat_map(move |stop| {
        let closings = stop.hours().iter().map(|window| window.close);
        (stop.hours().iter().map(|window| window.open))
            .chain(closings.filter(move |close| may_wait && close.is_finite()))
            .chain([stop.service])
    });
    let with_shifts = mission
        .active_vehicles()
        .filter(|vehicle| vehicle.has_shift());
    of_stops
        .chain(mission.active_vehicles().map(Vehicle::ready))
        .chain(with_shifts.flat_map(|vehicle| [vehicle.budget, vehicle.turnaround]))
}

pub(super) fn epoch(mission: &Mission) -> f64 {
    let departures = mission.active_vehicles().map(Vehicle::ready);
    departures.reduce(f64::min).unwrap_or(0.0)
}

fn clamped(ticks: f64) -> Ticks {
    Ticks(ticks as u32).min(Ticks::MAX)
}
