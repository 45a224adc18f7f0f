//! A plan that outlives the solver that found it.

use core::ops::Range;

use bytemuck::cast_slice_mut;

use super::Fault;
use crate::{CapacityError, Resource, Shape, StopId, VehicleId};

/// The routes that a [`Store`](super::Store) keeps beside its problem.
///
/// After a change to the problem they may be infeasible, and are only something to start from.
#[derive(Debug)]
pub struct KeptPlan<'a> {
    /// For each vehicle, where its route ends in `stops`.
    ends: &'a mut [u16],
    stops: &'a mut [StopId],
}

impl<'a> KeptPlan<'a> {
    /// The words that a plan for a problem of this shape takes.
    pub const fn words(shape: Shape) -> usize {
        shape.stops().saturating_add(shape.routes()).div_ceil(2)
    }

    /// A plan of empty routes, for callers that do without a [`Store`](super::Store).
    pub fn new(words: &'a mut [u32], shape: Shape) -> Result<Self, CapacityError> {
        CapacityError::ensure(Resource::Stops, shape.stops(), Shape::MAX_STOPS)?;
        CapacityError::ensure(Resource::Vehicles, shape.vehicles(), Shape::MAX_VEHICLES)?;
        CapacityError::ensure(
            Resource::Sorties,
            shape.extra_sorties(),
            Shape::MAX_EXTRA_SORTIES,
        )?;
        CapacityError::ensure(Resource::Words, Self::words(shape), words.len())?;
        let mut plan = Self::view(words, shape);
        plan.clear();
        Ok(plan)
    }

    /// The plan that `words` already hold.
    pub(super) fn view(words: &'a mut [u32], shape: Shape) -> Self {
        let (ends, stops) = cast_slice_mut(words).split_at_mut(shape.vehicles());
        Self {
            ends,
            stops: cast_slice_mut(&mut stops[..shape.stops() + shape.routes() - shape.vehicles()]),
        }
    }

    /// One vehicle's stops, or `None` if there is no such vehicle.
    pub fn route(&self, vehicle: VehicleId) -> Option<&[StopId]> {
        Some(&self.stops[self.span(vehicle)?])
    }

    pub(super) fn into_route(self, vehicle: VehicleId) -> Option<&'a [StopId]> {
        let span = self.span(vehicle)?;
        Some(&self.stops[span])
    }

    fn span(&self, vehicle: VehicleId) -> Option<Range<usize>> {
        let end = *self.ends.get(vehicle.index())?;
        let start = self.ends[..vehicle.index()].last().map_or(0, |&end| end);
        Some(start.into()..end.into())
    }

    /// The stops of each vehicle in turn.
    pub fn routes(&self) -> impl Iterator<Item = &[StopId]> {
        (0..).map_while(|vehicle| self.route(VehicleId(vehicle)))
    }

    /// Replaces the plan by one for the same problem.
    ///
    /// # Errors
    /// If it has too many routes or visits. What fits is then kept.
    pub fn replace(
        &mut self,
        routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
    ) -> Result<(), Fault> {
        self.clear();
        (0..=u16::MAX)
            .zip(routes)
            .try_for_each(|(vehicle, route)| self.append(vehicle, route))
    }

    pub(super) fn clear(&mut self) {
        self.ends.fill(0);
    }

    pub(super) fn append(
        &mut self,
        vehicle: u16,
        stops: impl IntoIterator<Item = StopId>,
    ) -> Result<(), Fault> {
        let ends = self.ends.get_mut(vehicle.into()..).unwrap_or_default();
        let mut end = *ends.first().ok_or(Fault::UnknownVehicle(vehicle))?;
        if ends.last() != Some(&end) {
            return Err(Fault::BadPlan);
        }
        for stop in stops {
            *self.stops.get_mut(usize::from(end)).ok_or(Fault::BadPlan)? = stop;
            end += 1;
        }
        ends.fill(end);
        Ok(())
    }
}
