//! Vehicles of unlike speeds.

use bytemuck::{Pod, Zeroable};

use super::Drift;
use super::tables::{Part, TableSize};
use crate::problem::quotient;
use crate::{Feature, PlaceId, Point, Problem, ProblemBuffer, ProblemError, Ticks, VehicleId};

pub(super) const TABLE: TableSize = TableSize {
    per_stop: 0,
    per_vehicle: 2,
    once: 0,
};

/// A vehicle's speed as a ratio, so that times which are exact stay exact. Each
/// [leg](Problem::leg) is divided by it, and rounded up. In wind it is the airspeed.
///
/// ```
/// use solver_core::{Speed, Ticks};
///
/// // Points are scaled for 12 m/s, and this vehicle does 8.
/// assert_eq!(Speed::new(8, 12).time_for(Ticks(100)), Some(Ticks(150)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Speed {
    /// Both are kept less one, so that a row of zeros is the nominal speed.
    distance: u32,
    ticks: u32,
}

impl Speed {
    /// A distance of one in a tick, which is what a vehicle has by default.
    pub const NOMINAL: Self = Self::new(1, 1);

    /// The speed that covers `distance` in `ticks`. Neither may be 0.
    pub const fn new(distance: u32, ticks: u32) -> Self {
        Self {
            distance: distance.wrapping_sub(1),
            ticks: ticks.wrapping_sub(1),
        }
    }

    /// The distance, and the ticks that it takes.
    #[inline]
    pub const fn ratio(self) -> (u32, u32) {
        (self.distance.wrapping_add(1), self.ticks.wrapping_add(1))
    }

    /// The time in still air for a leg that takes `nominal`; `None` beyond [`Ticks::MAX`].
    #[inline]
    pub fn time_for(self, nominal: Ticks) -> Option<Ticks> {
        let (distance, ticks) = self.ratio();
        let rounded_up = u64::from(nominal.0) * u64::from(ticks) + u64::from(self.distance);
        let time = Ticks(quotient(rounded_up, distance)?);
        (time <= Ticks::MAX).then_some(time)
    }

    #[inline(always)]
    pub(crate) fn per_tick(self) -> f64 {
        let (distance, ticks) = self.ratio();
        f64::from(distance) / f64::from(ticks)
    }
}

impl<'a> Problem<'a> {
    /// A vehicle's speed.
    pub fn speed(&self, vehicle: VehicleId) -> Speed {
        self.row(Feature::Speeds, Part::Vehicles, vehicle.index())
    }

    /// Empty if all vehicles have the nominal speed.
    pub(crate) fn speeds(&self) -> &'a [Speed] {
        self.rows(Feature::Speeds, Part::Vehicles)
    }

    /// The time that a vehicle takes between two places, at its speed and in the wind. `None` as
    /// for [`leg`](Self::leg).
    pub fn travel_time(&self, vehicle: VehicleId, from: PlaceId, to: PlaceId) -> Option<Ticks> {
        match self.drift() {
            Some(drift) => drift.leg(self, self.speed(vehicle), from, to),
            None if self.uses(Feature::Speeds) => self.speed(vehicle).time_for(self.leg(from, to)?),
            None => self.leg(from, to),
        }
    }

    /// The same between any two points, given the problem's [`drift`](Self::drift).
    #[inline(always)]
    pub(crate) fn time_between(
        &self,
        drift: Option<&Drift>,
        speed: Speed,
        from: &Point,
        to: &Point,
    ) -> Option<Ticks> {
        match drift {
            Some(drift) => drift.time(self.metric(), speed, from, to),
            None => self.time_in_still_air(speed, from, to),
        }
    }

    #[cfg_attr(not(all(target_os = "none", feature = "tables")), inline)]
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    fn time_in_still_air(&self, speed: Speed, from: &Point, to: &Point) -> Option<Ticks> {
        let nominal = Ticks(self.metric().straight_leg(from, to));
        match speed {
            _ if nominal > Ticks::MAX => None,
            Speed::NOMINAL => Some(nominal),
            _ => speed.time_for(nominal),
        }
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Sets a vehicle's speed, which must be above the wind's. Needs room for [`Feature::Speeds`].
    ///
    /// A nominal leg beyond [`Ticks::MAX`] is no way for any vehicle, so scale the points for the
    /// fastest.
    pub fn set_speed(&mut self, vehicle: VehicleId, speed: Speed) -> Result<(), ProblemError> {
        if let (0, _) | (_, 0) = speed.ratio() {
            return Err(ProblemError::ZeroUnit);
        }
        if self
            .problem()
            .drift()
            .is_some_and(|drift| !drift.is_outrun_by(speed))
        {
            return Err(ProblemError::WindTooStrong(vehicle));
        }
        *self.vehicle_row(Feature::Speeds, vehicle)? = speed;
        Ok(())
    }
}
