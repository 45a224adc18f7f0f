//! Stops that take up some of what a vehicle can carry.

use bytemuck::{Pod, Zeroable};

use super::tables::{Part, TableSize};
use crate::{Feature, Problem, ProblemBuffer, ProblemError, StopId, VehicleId};

pub(super) const TABLE: TableSize = TableSize {
    per_stop: 1,
    per_vehicle: 2,
    once: 0,
};

/// A weight or a volume, in a unit that the caller chooses. Round loads up and capacities down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub struct Load(pub u32);

impl Load {
    /// As a capacity: no limit, however much the loads add up to.
    pub const UNLIMITED: Self = Self(u32::MAX);
}

/// Both have their bits inverted, so that a row of zeros is no limit.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Hold {
    capacity: u32,
    left: u32,
}

impl<'a> Problem<'a> {
    /// What the stop takes of a capacity; by default nothing.
    pub fn load(&self, stop: StopId) -> Load {
        self.row(Feature::Loads, Part::Stops, stop.index())
    }

    /// The most load of one sortie; by default [`Load::UNLIMITED`].
    pub fn capacity(&self, vehicle: VehicleId) -> Load {
        Load(!self.hold(vehicle).capacity)
    }

    /// The most load of the first sortie, which is less once that is under way. A vehicle that
    /// waits on the ground in its [`Shift`](crate::Shift) has all of its capacity.
    pub fn capacity_left(&self, vehicle: VehicleId) -> Load {
        match self.shift(vehicle) {
            Some(shift) if !shift.is_airborne() => self.capacity(vehicle),
            _ => Load(!self.hold(vehicle).left),
        }
    }

    fn hold(&self, vehicle: VehicleId) -> Hold {
        self.row(Feature::Loads, Part::Vehicles, vehicle.index())
    }

    #[cfg(feature = "loads")]
    pub(crate) fn loads(&self) -> &'a [Load] {
        self.rows(Feature::Loads, Part::Stops)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Sets what the stop takes of a capacity. Needs room for [`Feature::Loads`].
    pub fn set_load(&mut self, stop: StopId, load: Load) -> Result<(), ProblemError> {
        *self.stop_row(Feature::Loads, stop)? = load;
        Ok(())
    }

    /// Sets the most load of each of a vehicle's sorties. Needs room for [`Feature::Loads`].
    pub fn set_capacity(&mut self, vehicle: VehicleId, capacity: Load) -> Result<(), ProblemError> {
        *self.vehicle_row(Feature::Loads, vehicle)? = Hold {
            capacity: !capacity.0,
            left: !capacity.0,
        };
        Ok(())
    }

    pub(in crate::problem) fn set_capacity_left(
        &mut self,
        vehicle: VehicleId,
        left: Load,
    ) -> Result<(), ProblemError> {
        self.vehicle_row::<Hold>(Feature::Loads, vehicle)?.left = !left.0;
        Ok(())
    }
}
