//! A plan that outlives the solver that found it.

use core::ops::Range;

use bytemuck::cast_slice_mut;

use super::Fault;
use crate::{CapacityError, Feature, Plan, Resource, Shape, Spot, StopId, VehicleId};

/// The routes and spots that a [`Store`](super::Store) keeps beside its problem.
///
/// After a change to the problem they may be infeasible, and are only something to start from.
#[derive(Debug)]
pub struct KeptPlan<'a> {
    /// For each vehicle, where its route ends in `stops`.
    ends: &'a mut [u16],
    stops: &'a mut [StopId],
    #[cfg(feature = "discs")]
    spots: &'a mut [Spot],
}

impl<'a> KeptPlan<'a> {
    /// The words that a plan for a problem of this shape takes.
    pub const fn words(shape: Shape) -> usize {
        let routes = shape.stops().saturating_add(shape.routes()).div_ceil(2);
        routes.saturating_add(Self::spot_words(shape))
    }

    /// Those of them that are for spots; none without room for discs.
    pub const fn spot_words(shape: Shape) -> usize {
        if shape.runs(Feature::Discs) {
            shape.stops()
        } else {
            0
        }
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
        plan.reset();
        Ok(plan)
    }

    /// The plan that `words` already hold.
    pub(super) fn view(words: &'a mut [u32], shape: Shape) -> Self {
        #[cfg(feature = "discs")]
        let (spots, words) = words.split_at_mut(Self::spot_words(shape));
        let (ends, stops) = cast_slice_mut(words).split_at_mut(shape.vehicles());
        Self {
            ends,
            stops: cast_slice_mut(&mut stops[..shape.stops() + shape.routes() - shape.vehicles()]),
            #[cfg(feature = "discs")]
            spots: cast_slice_mut(spots),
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

    /// Where on its disc each stop is served, by stop; empty without room for discs.
    pub fn spots(&self) -> &[Spot] {
        #[cfg(feature = "discs")]
        return self.spots;
        #[cfg(not(feature = "discs"))]
        &[]
    }

    fn spots_mut(&mut self) -> &mut [Spot] {
        #[cfg(feature = "discs")]
        return self.spots;
        #[cfg(not(feature = "discs"))]
        &mut []
    }

    /// Copies the spots to the front of a solver's `memory`, and returns the copy and the rest. A
    /// solver whose problem is [`with_spots`](crate::Problem::with_spots) of the copy starts where
    /// this plan is, and leaves this plan free to change.
    ///
    /// # Errors
    /// If `memory` has fewer than [`spot_words`](Self::spot_words).
    #[inline]
    pub fn lend_spots<'m>(
        &self,
        memory: &'m mut [u32],
    ) -> Result<(&'m [Spot], &'m mut [u32]), CapacityError> {
        CapacityError::ensure(Resource::Words, self.spots().len(), memory.len())?;
        let (copy, rest) = memory.split_at_mut(self.spots().len());
        let copy = cast_slice_mut(copy);
        copy.copy_from_slice(self.spots());
        Ok((copy, rest))
    }

    /// Replaces routes and spots by those of a solver's plan for the same problem.
    ///
    /// # Errors
    /// As [`replace`](Self::replace).
    pub fn keep(&mut self, plan: &Plan<'_>) -> Result<(), Fault> {
        self.put_spots(0, plan.spots().iter().copied());
        self.replace(plan.routes())
    }

    /// Replaces the routes by others for the same problem.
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

    /// Leaves out those that there is no room for.
    pub(super) fn put_spots(&mut self, first: usize, spots: impl IntoIterator<Item = Spot>) {
        for (kept, spot) in self.spots_mut().iter_mut().skip(first).zip(spots) {
            *kept = spot;
        }
    }

    pub(super) fn reset(&mut self) {
        self.clear();
        self.spots_mut().fill(Spot::CENTRE);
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
