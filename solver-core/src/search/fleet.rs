//! The vehicles as routes. One with several sorties has a route for each, side by side; those that
//! stay empty are not flown.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::memory::{Arena, words_for};
use crate::problem::Duty;
use crate::{Feature, Problem, Shape, Shift, Ticks, Vehicle, VehicleId};

/// Whose sortie a route is, and the routes of all that vehicle's sorties.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
struct Owner {
    vehicle: VehicleId,
    first: u16,
    past_last: u16,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fleet<'a> {
    /// Each route's start, end, earliest departure and budget.
    vehicles: &'a [Vehicle],
    /// By route, and by vehicle. Both are empty unless some vehicle has a shift.
    owners: &'a [Owner],
    duties: &'a [Duty],
}

impl<'a> Fleet<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        if shape.runs(Feature::Shifts) {
            words_for::<Vehicle>(shape.routes()) + words_for::<Owner>(shape.routes())
        } else {
            0
        }
    }

    pub(super) fn new(problem: &Problem<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Self {
        let mut fleet = Self {
            vehicles: problem.vehicles(),
            owners: &[],
            duties: problem.duties(),
        };
        if !shape.runs(Feature::Shifts) {
            return fleet;
        }
        let (vehicles, owners) = (arena.take(shape.routes()), arena.take(shape.routes()));
        let mut past_last = 0;
        for (vehicle, id) in problem.vehicles().iter().zip((0..).map(VehicleId)) {
            let (shift, first) = (problem.shift(id), past_last);
            past_last += shift.map_or(1, |shift| shift.sorties());
            for route in first..past_last {
                vehicles[usize::from(route)] =
                    shift.map_or(*vehicle, |shift| sortie(vehicle, &shift, route - first));
                owners[usize::from(route)] = Owner {
                    vehicle: id,
                    first,
                    past_last,
                };
            }
        }
        (fleet.vehicles, fleet.owners) = (vehicles, owners);
        fleet
    }

    #[inline(always)]
    fn owners(&self) -> &'a [Owner] {
        if Feature::Shifts.is_built() {
            self.owners
        } else {
            &[]
        }
    }

    #[inline]
    pub(crate) fn route_count(&self) -> usize {
        self.vehicles.len()
    }

    pub(crate) fn vehicle_count(&self) -> usize {
        let last = self.owners().last();
        last.map_or(self.vehicles.len(), |last| last.vehicle.index() + 1)
    }

    #[inline]
    pub(crate) fn vehicle(&self, route: usize) -> &'a Vehicle {
        &self.vehicles[route]
    }

    #[inline]
    pub(crate) fn owner(&self, route: usize) -> VehicleId {
        let owner = self.owners().get(route);
        owner.map_or(VehicleId(route as u16), |owner| owner.vehicle)
    }

    /// The routes of the same vehicle, this one included, in the order of flying.
    #[inline]
    pub(crate) fn siblings(&self, route: usize) -> Range<usize> {
        let owner = self.owners().get(route);
        owner.map_or(route..route + 1, |it| it.first.into()..it.past_last.into())
    }

    /// Empty for an unknown vehicle.
    pub(crate) fn routes_of(&self, vehicle: VehicleId) -> Range<usize> {
        match self.owners() {
            _ if vehicle.index() >= self.vehicle_count() => 0..0,
            [] => self.siblings(vehicle.index()),
            owners => self.siblings(owners.partition_point(|it| it.vehicle < vehicle)),
        }
    }

    #[inline]
    pub(crate) fn shift(&self, route: usize) -> Option<Shift> {
        self.duties[self.owners().get(route)?.vehicle.index()].shift()
    }

    /// Whether the route may be launched later than its departure.
    #[inline]
    pub(crate) fn may_wait(&self, route: usize) -> bool {
        self.shift(route)
            .is_some_and(|shift| !shift.is_airborne() || route > self.siblings(route).start)
    }

    #[inline]
    pub(crate) fn latest_finish(&self, route: usize) -> i32 {
        match self.shift(route) {
            Some(shift) if self.may_wait(route) => shift.close().signed(),
            _ => self.vehicles[route].deadline().signed(),
        }
    }

    /// Whether a plan lists the route among its vehicle's sorties even if it has no stops.
    pub(crate) fn is_always_listed(&self, route: usize) -> bool {
        let vehicle = &self.vehicles[route];
        !vehicle.is_lost() && (!self.may_wait(route) || vehicle.end() != Some(vehicle.start()))
    }

    pub(crate) fn treats_alike(&self, a: usize, b: usize) -> bool {
        self.vehicles[a].is_like(&self.vehicles[b])
            && self.shift(a) == self.shift(b)
            && self.may_wait(a) == self.may_wait(b)
    }

    /// How long the team can be under way in all.
    pub(crate) fn total_budget(&self) -> u64 {
        let active = self.vehicles.iter().filter(|vehicle| !vehicle.is_lost());
        active.map(|vehicle| u64::from(vehicle.budget().0)).sum()
    }
}

/// One sortie as a vehicle of its own, which leaves as early as any of them could.
fn sortie(vehicle: &Vehicle, shift: &Shift, index: u16) -> Vehicle {
    let (start, budget) = match index {
        0 => (vehicle.start(), vehicle.budget()),
        _ => (shift.home(), shift.battery()),
    };
    let until_close = Ticks(shift.close().0.saturating_sub(vehicle.departure().0));
    let sortie = vehicle.resumed(start, vehicle.departure(), budget.min(until_close));
    if index + 1 < shift.sorties() {
        sortie.with_end(Some(shift.home()))
    } else {
        sortie
    }
}
