//! Vehicles that wait on the ground, and fly more than once.

use bytemuck::{Pod, Zeroable};

use super::tables::{Part, TableSize};
use crate::memory::words_for;
use crate::{
    CapacityError, Feature, PlaceId, Problem, ProblemBuffer, ProblemError, Resource, Ticks,
    VehicleId,
};

pub(super) const TABLE: TableSize = TableSize {
    per_stop: 0,
    per_vehicle: words_for::<Duty>(1),
    once: 0,
};

/// Lets a vehicle launch at any time from its [departure](crate::Vehicle::departure) on, and more
/// than once. Its budget then counts from each launch.
///
/// Every sortie but the last ends at the vehicle's home. A route lists
/// [`StopId::TURNAROUND`](crate::StopId::TURNAROUND) between two of them.
///
/// ```
/// use solver_core::{PlaceId, Shift, Ticks, Vehicle};
///
/// let drone = Vehicle::new(PlaceId(0), Ticks(1_200));
/// let three_batteries = Shift::new(&drone)
///     .with_sorties(3)
///     .with_turnaround(Ticks(120))
///     .with_close(Ticks(7_200));
/// assert_eq!(three_batteries.battery(), Ticks(1_200));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift(Duty);

/// A shift as a table's row: with no sorties, it stands for none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Duty {
    close: Ticks,
    turnaround: Ticks,
    battery: Ticks,
    home: PlaceId,
    sorties: u16,
    airborne: u32,
}

impl Shift {
    /// One sortie and no closing time. The vehicle's start is its home, and its budget that of a
    /// full battery.
    pub const fn new(vehicle: &crate::Vehicle) -> Self {
        Self(Duty {
            close: Ticks::MAX,
            turnaround: Ticks(0),
            battery: vehicle.budget(),
            home: vehicle.start(),
            sorties: 1,
            airborne: 0,
        })
    }

    /// Sets when the vehicle must be at its end.
    #[must_use]
    pub const fn with_close(mut self, close: Ticks) -> Self {
        self.0.close = close;
        self
    }

    /// Sets the most sorties, one that is under way included. At least 1.
    #[must_use]
    pub const fn with_sorties(mut self, sorties: u16) -> Self {
        self.0.sorties = sorties;
        self
    }

    /// Sets the least time on the ground between two sorties.
    #[must_use]
    pub const fn with_turnaround(mut self, turnaround: Ticks) -> Self {
        self.0.turnaround = turnaround;
        self
    }

    /// Says that the first sortie is under way: it goes on at the vehicle's departure, from its
    /// start and on its budget. It ends at `home` if others may follow, and those have `battery`.
    /// [`Change::Move`](crate::Change::Move) does this for you.
    #[must_use]
    pub const fn airborne_from(mut self, home: PlaceId, battery: Ticks) -> Self {
        (self.0.home, self.0.battery, self.0.airborne) = (home, battery, 1);
        self
    }

    pub(in crate::problem) const fn landed(mut self) -> Self {
        self.0.airborne = 0;
        self
    }

    /// When the vehicle must be at its end; [`Ticks::MAX`] if there is no such time.
    pub const fn close(&self) -> Ticks {
        self.0.close
    }

    /// The most sorties, one that is under way included.
    pub const fn sorties(&self) -> u16 {
        self.0.sorties
    }

    /// The least time on the ground between two sorties.
    pub const fn turnaround(&self) -> Ticks {
        self.0.turnaround
    }

    /// Where sorties are launched.
    pub const fn home(&self) -> PlaceId {
        self.0.home
    }

    /// The budget of a sortie that has yet to be launched.
    pub const fn battery(&self) -> Ticks {
        self.0.battery
    }

    /// Whether the first sortie is under way.
    pub const fn is_airborne(&self) -> bool {
        self.0.airborne != 0
    }
}

impl Duty {
    #[inline]
    pub(crate) fn shift(&self) -> Option<Shift> {
        (self.sorties > 0).then_some(Shift(*self))
    }
}

impl<'a> Problem<'a> {
    /// A vehicle's shift. Without one it flies once, and leaves at its departure.
    #[inline]
    pub fn shift(&self, vehicle: VehicleId) -> Option<Shift> {
        self.duties().get(vehicle.index())?.shift()
    }

    /// By vehicle; empty if none has a shift.
    #[inline]
    pub(crate) fn duties(&self) -> &'a [Duty] {
        self.rows(Feature::Shifts, Part::Vehicles)
    }

    /// The sorties of the whole team beyond each vehicle's first.
    pub(in crate::problem) fn extra_sorties(&self) -> usize {
        let sorties = self.duties().iter().map(|duty| usize::from(duty.sorties));
        sorties.map(|sorties| sorties.saturating_sub(1)).sum()
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Gives a vehicle a shift. Needs room for [`Feature::Shifts`] and, for more than one sortie,
    /// by [`Shape::with_extra_sorties`](crate::Shape::with_extra_sorties).
    pub fn set_shift(&mut self, id: VehicleId, mut shift: Shift) -> Result<(), ProblemError> {
        self.ensure_room(Feature::Shifts)?;
        let (vehicle, problem) = (self.vehicle(id)?, self.problem());
        if !shift.is_airborne() {
            (shift.0.home, shift.0.battery) = (vehicle.start(), vehicle.budget());
        }
        self.ensure_place(shift.home())?;
        if shift.close().max(shift.turnaround()).max(shift.battery()) > Ticks::MAX {
            return Err(ProblemError::TimeTooLarge);
        }
        if shift.sorties() == 0 {
            return Err(ProblemError::NoSorties(id));
        }
        if shift.close() < vehicle.departure() && !shift.is_airborne() {
            return Err(ProblemError::TimesOutOfOrder);
        }
        let before = problem
            .shift(id)
            .map_or(1, |old| usize::from(old.sorties()));
        let extra = problem.extra_sorties() + usize::from(shift.sorties()) - before;
        CapacityError::ensure(Resource::Sorties, extra, self.capacity().extra_sorties())?;
        *self.vehicle_row(Feature::Shifts, id)? = shift.0;
        Ok(())
    }
}
