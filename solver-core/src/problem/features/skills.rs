//! Stops that only some vehicles can serve.

use bytemuck::cast;

use super::tables::{Part, TableSize};
use crate::{Feature, Problem, ProblemBuffer, ProblemError, StopId, VehicleId};

pub(super) const TABLE: TableSize = TableSize {
    per_stop: 2,
    per_vehicle: 2,
    once: 0,
};

/// A set of up to 64 skills, one bit each. What they stand for is the caller's to say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skills(pub u64);

impl Skills {
    /// Whether this set has all of `needs`.
    #[inline]
    pub const fn cover(self, needs: Self) -> bool {
        needs.0 & !self.0 == 0
    }
}

/// A `u64` would need more alignment than the caller's words have.
type Row = [u32; 2];

impl<'a> Problem<'a> {
    /// What a vehicle must have to serve the stop; by default nothing.
    pub fn needs(&self, stop: StopId) -> Skills {
        Skills(cast(self.row::<Row>(
            Feature::Skills,
            Part::Stops,
            stop.index(),
        )))
    }

    /// What the vehicle has; by default nothing.
    pub fn skills(&self, vehicle: VehicleId) -> Skills {
        Skills(cast(self.row::<Row>(
            Feature::Skills,
            Part::Vehicles,
            vehicle.index(),
        )))
    }

    /// The stops' needs and the vehicles' skills, as the bytes of their `u64`.
    #[cfg(feature = "skills")]
    pub(crate) fn skill_tables(&self) -> [&'a [Row]; 2] {
        [Part::Stops, Part::Vehicles].map(|part| self.rows(Feature::Skills, part))
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Sets what a vehicle must have to serve the stop. Needs room for [`Feature::Skills`].
    pub fn set_needs(&mut self, stop: StopId, needs: Skills) -> Result<(), ProblemError> {
        *self.stop_row::<Row>(Feature::Skills, stop)? = cast(needs.0);
        Ok(())
    }

    /// Sets what the vehicle has. Needs room for [`Feature::Skills`].
    pub fn set_skills(&mut self, vehicle: VehicleId, skills: Skills) -> Result<(), ProblemError> {
        *self.vehicle_row::<Row>(Feature::Skills, vehicle)? = cast(skills.0);
        Ok(())
    }
}
