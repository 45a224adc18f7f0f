//! Where each feature's table lies, and reading and writing its rows. A row of zeros is the default.

use core::ops::Range;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::{Feature, Features};
use crate::{Problem, ProblemBuffer, ProblemError, Shape, StopId, VehicleId};

/// Whether this build has any feature with a table. If not, none of this file is in it.
const ANY_TABLE: bool = cfg!(feature = "tables");

/// The words of a table, in this order.
pub(super) struct TableSize {
    pub(super) per_stop: usize,
    pub(super) per_vehicle: usize,
    pub(super) once: usize,
}

impl TableSize {
    pub(super) const NONE: Self = Self {
        per_stop: 0,
        per_vehicle: 0,
        once: 0,
    };
}

/// The parts of a table.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Stops,
    Vehicles,
    Once,
}

/// What of a buffer's capacity decides where its tables lie.
#[derive(Clone, Copy, Debug)]
pub(in crate::problem) struct Layout {
    stops: u16,
    vehicles: u16,
    features: Features,
    pub(in crate::problem) windows_per_stop: u8,
    pub(in crate::problem) score_points: u8,
}

impl Layout {
    /// Meaningless, but harmless, for a shape beyond the limits.
    pub(in crate::problem) const fn of(shape: &Shape) -> Self {
        Self {
            stops: shape.stops() as u16,
            vehicles: shape.vehicles() as u16,
            features: shape.features(),
            windows_per_stop: shape.windows_per_stop() as u8,
            score_points: shape.score_points() as u8,
        }
    }

    /// The words of all tables.
    pub(in crate::problem) const fn words(&self) -> usize {
        self.words_of_first(Feature::ALL.len())
    }

    const fn words_of_first(&self, mut count: usize) -> usize {
        let mut words = 0;
        while ANY_TABLE && count > 0 {
            count -= 1;
            if self.features.contains(Feature::ALL[count]) {
                words += self.bounds(Feature::ALL[count])[3];
            }
        }
        words
    }

    /// Where the parts of a table begin in it, and where it ends.
    const fn bounds(&self, feature: Feature) -> [usize; 4] {
        let size = feature.table(self);
        let stops = size.per_stop * self.stops as usize;
        let both = stops + size.per_vehicle * self.vehicles as usize;
        [0, stops, both, both + size.once]
    }

    fn span(&self, feature: Feature, part: Part) -> Range<usize> {
        let (start, bounds) = (self.words_of_first(feature as usize), self.bounds(feature));
        start + bounds[part as usize]..start + bounds[part as usize + 1]
    }
}

impl<'a> Problem<'a> {
    /// Whether the problem has had a value set for a feature that has a table.
    #[inline(always)]
    pub(crate) fn uses(&self, feature: Feature) -> bool {
        feature.is_built() && self.used.contains(feature)
    }

    /// Empty if the problem does not use the feature.
    #[inline]
    pub(super) fn rows<T: Pod>(&self, feature: Feature, part: Part) -> &'a [T] {
        if self.uses(feature) {
            cast_slice(&self.tables[self.layout.span(feature, part)])
        } else {
            &[]
        }
    }

    #[inline]
    pub(super) fn row<T: Pod>(&self, feature: Feature, part: Part, index: usize) -> T {
        let row = self.rows(feature, part).get(index);
        row.copied().unwrap_or_else(T::zeroed)
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// It comes first in a change, so that a refusal names the feature, and so that a build without
    /// the feature has none of the code that follows.
    #[inline(always)]
    pub(in crate::problem) fn ensure_room(&self, feature: Feature) -> Result<(), ProblemError> {
        if !feature.is_built() {
            Err(ProblemError::NotBuilt(feature))
        } else if !self.capacity().has(feature) {
            Err(ProblemError::NoRoomFor(feature))
        } else {
            Ok(())
        }
    }

    /// From this call on the problem uses the feature, so nothing may fail after it.
    #[inline]
    pub(super) fn rows_mut<T: Pod>(
        &mut self,
        feature: Feature,
        part: Part,
    ) -> Result<&mut [T], ProblemError> {
        self.ensure_room(feature)?;
        let layout = Layout::of(&self.capacity());
        let is_new = self.start_using(feature);
        let tables = self.tables_mut();
        if is_new {
            tables[layout.span(feature, Part::Stops).start..layout.span(feature, Part::Once).end]
                .fill(0);
        }
        Ok(cast_slice_mut(&mut tables[layout.span(feature, part)]))
    }

    #[inline]
    pub(super) fn stop_row<T: Pod>(
        &mut self,
        feature: Feature,
        stop: StopId,
    ) -> Result<&mut T, ProblemError> {
        self.stop(stop)?;
        Ok(&mut self.rows_mut(feature, Part::Stops)?[stop.index()])
    }

    #[inline]
    pub(super) fn vehicle_row<T: Pod>(
        &mut self,
        feature: Feature,
        vehicle: VehicleId,
    ) -> Result<&mut T, ProblemError> {
        self.vehicle(vehicle)?;
        Ok(&mut self.rows_mut(feature, Part::Vehicles)?[vehicle.index()])
    }
}
