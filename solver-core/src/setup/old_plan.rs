//! Taking over an earlier plan, and making it feasible again.

use core::mem::replace;
use core::ops::Range;

use crate::anneal::least_valuable;
use crate::search::{Node, Routes, Search, Stored, make_empty};
use crate::{Feature, StopId, VehicleId};

/// Writes down a plan as the node after each node. Stops and routes that the problem does not have,
/// and repeats, are passed over.
pub(crate) fn note(
    plan: &Routes<'_>,
    successors: &mut [Node],
    routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
) {
    let successors = &mut successors[..plan.links().len()];
    make_empty(plan.stops().len(), successors);
    let vehicles = 0..plan.legs().problem().vehicles().len() as u16;
    for (id, old) in vehicles.map(VehicleId).zip(routes) {
        let routes = plan.fleet().routes_of(id);
        let mut notes = Notes {
            plan,
            successors,
            route: routes.start,
            tail: plan.start(routes.start),
            routes,
            has_live_stop: false,
        };
        old.into_iter().for_each(|stop| notes.add(stop));
        notes.finish();
    }
}

/// One vehicle's old route, as it is shared out over the routes of its sorties.
struct Notes<'n, 'a> {
    plan: &'n Routes<'a>,
    successors: &'n mut [Node],
    routes: Range<usize>,
    /// The route being filled, and its last node.
    route: usize,
    tail: Node,
    has_live_stop: bool,
}

impl Notes<'_, '_> {
    fn add(&mut self, stop: StopId) {
        let node = Node(stop.0);
        if Feature::Shifts.is_built() && stop == StopId::TURNAROUND {
            return self.turn_round();
        }
        let Some(details) = self.plan.stops().get(node.index()) else {
            return;
        };
        if details.is_retired() {
            // A sortie that has begun is the one under way, whatever came before it.
            if !self.has_live_stop {
                self.go_to(self.routes.start);
            }
        } else if self.successors[node.index()] == node {
            self.successors[node.index()] = self.plan.end(self.route);
            self.successors[self.tail.index()] = node;
            (self.tail, self.has_live_stop) = (node, true);
        }
    }

    fn turn_round(&mut self) {
        let first = self.routes.start;
        let is_homebound = self.route == first && !self.plan.fleet().may_wait(first);
        if !self.plan.is_stop(self.tail) && !is_homebound {
            return;
        }
        if self.route + 1 < self.routes.end {
            self.go_to(self.route + 1);
        } else if !self
            .plan
            .is_stop(self.successors[self.plan.start(first).index()])
        {
            // There is one sortie too many, so the vehicle was not homebound but newly launched.
            (first..self.route).for_each(|route| self.transfer(route + 1, route));
            self.go_to(self.route);
        }
    }

    /// The last sortie belongs on the last route, as that one leads to the vehicle's end.
    fn finish(&mut self) {
        if self.plan.fleet().may_wait(self.route) && self.route + 1 < self.routes.end {
            self.transfer(self.route, self.routes.end - 1);
        }
    }

    fn go_to(&mut self, route: usize) {
        (self.route, self.tail) = (route, self.plan.start(route));
    }

    /// Moves a route's stops to an empty one.
    fn transfer(&mut self, from: usize, to: usize) {
        let start = self.plan.start(from).index();
        let mut node = replace(&mut self.successors[start], self.plan.end(from));
        let mut tail = self.plan.start(to);
        while self.plan.is_stop(node) {
            self.successors[tail.index()] = node;
            (tail, node) = (node, self.successors[node.index()]);
        }
        self.successors[tail.index()] = self.plan.end(to);
    }
}

/// Loads the noted plan. Returns whether all that is left of it is feasible as it stands.
pub(super) fn adopt(search: &mut Search<'_>) -> bool {
    let mut nodes = (0..search.plan.stops().len() as u16).map(Node);
    let loses_a_stop = nodes
        .any(|node| search.best.stored()[node.index()] != node && !search.scope.is_reachable(node));
    search.load(Stored::Best);
    if search.is_complete() && !loses_a_stop {
        return true;
    }
    if search.plan.has_discs() {
        search.plan.tighten_all();
        search.commit();
    }
    false
}

/// Drops one stop from an infeasible route. Returns whether there was one to drop.
pub(super) fn shorten(search: &mut Search<'_>, route: usize) -> bool {
    if search.plan.is_feasible(route) {
        return false;
    }
    let [Some(stop), _] = least_valuable(search, route, None, &[]) else {
        return false;
    };
    search.plan.remove(stop);
    search.plan.tighten();
    search.commit();
    true
}
