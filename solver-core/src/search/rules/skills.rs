//! A stop may only be on the route of a vehicle that has all the skills it needs.

use super::{Breach, Rule};
use crate::memory::Arena;
use crate::search::{Fleet, Legs, Node, Routes};
use crate::{Feature, Shape, SkipReason};

pub(super) struct Skills<'a> {
    needs: &'a [[u32; 2]],
    skills: &'a [[u32; 2]],
    fleet: Fleet<'a>,
}

impl<'a> Skills<'a> {
    pub(super) const fn words(_: &Shape) -> usize {
        0
    }

    pub(super) fn new(legs: &Legs<'a>, shape: &Shape, _: &mut Arena<'a>) -> Option<Self> {
        let [needs, skills] = legs.problem().skill_tables();
        shape.has(Feature::Skills).then_some(Self {
            needs,
            skills,
            fleet: *legs.fleet(),
        })
    }

    #[inline]
    fn of(&self, route: usize) -> [u32; 2] {
        self.skills[self.fleet.owner(route).index()]
    }

    #[inline]
    fn suffice(&self, route: usize, stop: Node) -> bool {
        let (needs, skills) = (self.needs[stop.index()], self.of(route));
        needs[0] & !skills[0] | needs[1] & !skills[1] == 0
    }
}

impl Rule for Skills<'_> {
    const LIMITS_ROOM: bool = true;

    fn refresh(&mut self, routes: &Routes<'_>, route: usize) -> Option<Breach> {
        let misfit = routes
            .visits(route)
            .find(|&stop| !self.suffice(route, stop));
        misfit.map(Breach::At)
    }

    #[inline]
    fn has_room(&self, route: usize, stop: Node) -> bool {
        self.suffice(route, stop)
    }

    fn note_insertion(&mut self, _: &Routes<'_>, _: Node) -> bool {
        true
    }

    #[inline]
    fn bar(&self, route: usize, stop: Node) -> Option<SkipReason> {
        (!self.suffice(route, stop)).then_some(SkipReason::Unskilled)
    }

    fn treats_alike(&self, a: usize, b: usize) -> bool {
        self.of(a) == self.of(b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem_with, search};
    use crate::{Skills, StopId, VehicleId};

    #[test]
    fn a_stop_needs_every_skill_on_one_vehicle() {
        let (camera, winch) = (1, 1 << 63);
        let room = |shape: Shape| shape.with(Feature::Skills);
        let mut buffer = problem_with(room, &[99, 99], &[(1, 0, 1); 3], |_, stop| stop);
        buffer.set_skills(VehicleId(0), Skills(camera)).unwrap();
        buffer.set_skills(VehicleId(1), Skills(winch)).unwrap();
        buffer.set_needs(StopId(1), Skills(winch)).unwrap();
        buffer.set_needs(StopId(2), Skills(camera | winch)).unwrap();
        let mut search = search(buffer, &[&[0]]);
        assert_eq!(search.scope.reason(Node(2)), Some(SkipReason::Unskilled));

        let plan = &mut search.plan;
        let admits = |route| plan.admits(&plan.insertion(Node(1), plan.start(route)));
        assert_eq!([0, 1].map(admits), [false, true]);
        assert!(!plan.are_alike(0, 1));
        plan.insert(Node(1), Node(0));
        assert!(!plan.is_feasible(0));
        assert_eq!(plan.breach(0), Some(Breach::At(Node(1))));
    }
}
