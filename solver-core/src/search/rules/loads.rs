//! The loads of a route's stops add up to no more than its capacity.

use bytemuck::{Pod, Zeroable};

use super::{Breach, Rule};
use crate::memory::{Arena, words_for};
use crate::search::{Legs, Node, Routes};
use crate::{Feature, Load, Shape, SkipReason};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed(4))]
struct Hold {
    capacity: i64,
    /// What the route's stops leave of it.
    spare: i64,
}

pub(super) struct Loads<'a> {
    loads: &'a [Load],
    /// By route.
    holds: &'a mut [Hold],
}

impl<'a> Loads<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        if shape.has(Feature::Loads) {
            words_for::<Hold>(shape.routes())
        } else {
            0
        }
    }

    pub(super) fn new(legs: &Legs<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Option<Self> {
        if !shape.has(Feature::Loads) {
            return None;
        }
        let (problem, fleet) = (legs.problem(), legs.fleet());
        let holds: &mut [Hold] = arena.take(shape.routes());
        for (route, hold) in holds.iter_mut().enumerate() {
            let capacity = if route == fleet.siblings(route).start {
                problem.capacity_left(fleet.owner(route))
            } else {
                problem.capacity(fleet.owner(route))
            };
            hold.capacity = match capacity {
                Load::UNLIMITED => i64::MAX,
                Load(capacity) => capacity.into(),
            };
        }
        let loads = problem.loads();
        Some(Self { loads, holds })
    }

    #[inline(always)]
    fn of(&self, stop: Node) -> i64 {
        self.loads[stop.index()].0.into()
    }
}

impl Rule for Loads<'_> {
    const LIMITS_ROOM: bool = true;

    fn refresh(&mut self, routes: &Routes<'_>, route: usize) -> Option<Breach> {
        let load: i64 = routes.visits(route).map(|stop| self.of(stop)).sum();
        let hold = &mut self.holds[route];
        hold.spare = hold.capacity - load;
        (hold.spare < 0).then_some(Breach::Anywhere)
    }

    #[inline(always)]
    fn has_room(&self, route: usize, stop: Node) -> bool {
        self.of(stop) <= self.holds[route].spare
    }

    #[inline]
    fn share_of_room(&self, route: usize, stop: Node) -> Option<f32> {
        let load = self.of(stop);
        Some(load as f32 / self.holds[route].spare.max(load).max(1) as f32)
    }

    #[inline]
    fn note_insertion(&mut self, routes: &Routes<'_>, stop: Node) -> bool {
        self.holds[routes.route_of(stop)].spare -= self.of(stop);
        true
    }

    #[inline]
    fn bar(&self, route: usize, stop: Node) -> Option<SkipReason> {
        (self.of(stop) > self.holds[route].capacity).then_some(SkipReason::TooHeavy)
    }

    fn percent_used(&self) -> u32 {
        let used = self.holds.iter().filter(|hold| hold.spare < hold.capacity);
        let (count, percent) = used.fold((0, 0), |(count, percent), hold| {
            (
                count + 1,
                percent + 100 * (hold.capacity - hold.spare) / hold.capacity.max(1),
            )
        });
        (percent / count.max(1)) as u32
    }

    fn treats_alike(&self, a: usize, b: usize) -> bool {
        ({ self.holds[a].capacity }) == { self.holds[b].capacity }
    }

    #[inline]
    fn relief(&self, routes: &Routes<'_>, stop: Node) -> Option<u32> {
        (self.holds[routes.route_of(stop)].spare < 0).then(|| self.loads[stop.index()].0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::anneal::least_valuable;
    use crate::search::Search;
    use crate::search::fixture::{problem_with, search};
    use crate::{StopId, VehicleId};

    /// A capacity of 10, and stops of score 1 that are quick to reach.
    fn loaded(loads: [u32; 4], route: &[u16]) -> Search<'static> {
        let room = |shape: Shape| shape.with(Feature::Loads);
        let stops = [1, 2, 30, 4].map(|x| (x, 0, 1));
        let mut buffer = problem_with(room, &[99], &stops, |_, stop| stop);
        buffer.set_capacity(VehicleId(0), Load(10)).unwrap();
        for (load, stop) in loads.into_iter().zip(0..) {
            buffer.set_load(StopId(stop), Load(load)).unwrap();
        }
        search(buffer, &[route])
    }

    #[test]
    fn a_route_may_be_filled_exactly() {
        let mut search = loaded([6, 4, 5, 11], &[0]);
        assert_eq!(search.scope.reason(Node(3)), Some(SkipReason::TooHeavy));
        let plan = &mut search.plan;
        let admits = |stop| plan.admits(&plan.insertion(Node(stop), Node(0)));
        assert_eq!([1, 2].map(admits), [true, false]);
        plan.insert_admitted(Node(1), Node(0));
        assert!(plan.is_feasible(0));
        assert_eq!(plan.percent_used(), 100);
    }

    #[test]
    fn an_overloaded_route_drops_the_heavy_stop_and_not_the_far_one() {
        let mut search = loaded([2, 9, 0, 1], &[0, 1, 2]);
        assert_eq!(search.plan.breach(0), Some(Breach::Anywhere));
        assert_eq!(least_valuable(&mut search, 0, None, &[])[0], Some(Node(1)));
    }
}
