//! The plan that a search is passing through, read between two steps.

use crate::search::{Evaluator, Node};
use crate::{Score, Solver, Spot, Status, StopId, Ticks, VehicleId};

/// A feasible plan that the search holds for now. It may score less than the
/// [best](Solver::plan), and still be of use for being shorter.
#[derive(Clone, Copy)]
pub struct Glimpse<'s, 'a>(&'s Evaluator<'a>);

impl<'a> Solver<'a> {
    /// The working plan, if it is feasible and has every required stop. Looking at it takes no
    /// copy, and does not change the search.
    pub fn glimpse(&mut self) -> Option<Glimpse<'_, 'a>> {
        if self.status() == Status::Preparing || !self.search.is_complete() {
            return None;
        }
        self.search.plan.refresh_all();
        Some(Glimpse(&self.search.plan))
    }
}

impl Glimpse<'_, '_> {
    /// The total score.
    pub fn score(&self) -> Score {
        Score(self.0.committed().score)
    }

    /// The ticks of travel, summed over the vehicles.
    pub fn travel(&self) -> u64 {
        self.0.committed().travel() as u64
    }

    /// How long the longest flight takes, but for any waiting of a vehicle with a shift.
    pub fn longest_flight(&self) -> Ticks {
        let plan = self.0;
        let flight = |route: usize| {
            let vehicle = plan.vehicle(route);
            match plan.fleet().shift(route) {
                Some(_) => i64::from(vehicle.budget().0) - plan.slack(route),
                None => plan.finish(route) - i64::from(vehicle.departure().0),
            }
        };
        let flown = (0..plan.count()).filter(|&route| plan.is_flown(route));
        Ticks(flown.map(flight).fold(0, i64::max) as u32)
    }

    /// A vehicle's stops, as [`Plan::route`](crate::Plan::route) lists them.
    pub fn route(&self, vehicle: VehicleId) -> impl Iterator<Item = StopId> {
        let plan = self.0;
        let is_listed =
            move |&route: &usize| plan.size(route) > 0 || plan.fleet().is_always_listed(route);
        let sortie = move |route| {
            let after = move |node: Node| Some(plan.next(node)).filter(|&it| plan.is_stop(it));
            let stops = core::iter::successors(after(plan.start(route)), move |&it| after(it));
            core::iter::once(StopId::TURNAROUND).chain(stops.map(|node| StopId(node.0)))
        };
        let sorties = plan.fleet().routes_of(vehicle).filter(is_listed);
        sorties.flat_map(sortie).skip(1)
    }

    /// Where each stop is served, as [`Plan::spots`](crate::Plan::spots) has it.
    pub fn spots(&self) -> impl Iterator<Item = Spot> {
        let plan = self.0;
        let stops = if plan.has_discs() { plan.stops() } else { &[] };
        (0..stops.len() as u16).map(|stop| plan.spot(Node(stop)))
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec;

    use crate::search::fixture::problem;
    use crate::{Profile, Settings, Solver, Table, VehicleId, check, timetable};

    #[test]
    fn every_glimpse_passes_the_check_and_looking_changes_nothing() {
        let stops = [
            (30, 0, 8),
            (0, 40, 2),
            (30, 40, 4),
            (-20, 10, 5),
            (-9, -30, 3),
        ];
        let buffer = problem(&[120, 70], &stops);
        let problem = buffer.problem();
        let words = problem.shape().solver_words(Profile::Standard, Table::None);
        let mut memories = [vec![0; words], vec![0; words]];
        let [mut watched, mut alone] = memories
            .each_mut()
            .map(|memory| Solver::new(problem, Settings::new(), memory).unwrap());
        assert!(watched.glimpse().is_none());

        let mut lesser = 0;
        for steps in 0..300 {
            watched.run_to(steps);
            let best = watched.plan().unwrap().score();
            let plan = watched.glimpse().unwrap();
            let team = [VehicleId(0), VehicleId(1)];
            let routes = team.map(|id| plan.route(id));
            assert_eq!(check(&problem, routes, &mut [0]), Ok(plan.score()));
            let took = team.map(|id| timetable(&problem, id, plan.route(id), drop).unwrap());
            assert_eq!(
                plan.longest_flight(),
                took[0].duration.max(took[1].duration)
            );
            lesser += usize::from(plan.score() < best);
        }
        alone.run_to(299);
        assert!(lesser > 0);
        assert_eq!(watched.fingerprint(), alone.fingerprint());
    }
}
