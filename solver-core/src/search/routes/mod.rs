//! Routes as linked lists, with running totals and a log to undo changes. They know no rule.

mod edit;

use bytemuck::{Pod, Zeroable};

use super::rules::PackedBreach;
use super::{Fleet, Legs, Node};
use crate::memory::List;
use crate::{Spot, Stop, Vehicle};

/// A node's place in its route. An unvisited stop links to itself, on the route past the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Link {
    pub(crate) next: Node,
    pub(crate) prev: Node,
    pub(crate) route: u16,
    /// In the log, whose link this was. Elsewhere, `UNSAVED` unless the log has it.
    saved_as: Node,
    /// The travel time to `next`.
    pub(crate) leg: i32,
}

const UNSAVED: Node = Node(u16::MAX);

/// One route's figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C, packed(4))]
struct Tally {
    /// The budget, less travel and service.
    slack: i64,
    stops: u16,
    saved_as: u16,
    /// What the rules last found, and a `Freshness`.
    breach: PackedBreach,
    freshness: u8,
}

/// How far the rules' data for a route is up to date.
#[derive(Clone, Copy)]
pub(super) enum Freshness {
    Stale,
    /// Enough to judge the route.
    Refreshed,
    /// Enough to judge insertions too.
    Prepared,
}

impl Tally {
    #[inline]
    fn is_feasible(&self) -> bool {
        self.slack >= 0 && self.breach.is_none()
    }
}

/// What is left of each route's budget.
#[derive(Clone, Copy)]
pub(crate) struct Budgets<'a>(&'a [Tally]);

impl Budgets<'_> {
    /// Whether a route has time for so much more travel and service.
    #[inline(always)]
    pub(crate) fn cover(self, route: u16, cost: i32) -> bool {
        i64::from(cost) <= self.0[usize::from(route)].slack
    }
}

/// What the whole plan earns and costs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Totals {
    pub(crate) score: u64,
    /// Travel and service.
    pub(crate) length: i64,
    /// The service alone.
    pub(crate) service: i64,
    /// Required stops visited.
    pub(crate) required: u16,
    /// [Idle](Stop::is_idle) stops visited.
    pub(crate) idle: u16,
}

impl Totals {
    #[inline]
    pub(crate) fn travel(&self) -> i64 {
        self.length - self.service
    }
}

/// A stop between two neighbouring nodes of a route, and what it would cost there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Insertion {
    pub(crate) stop: Node,
    pub(crate) after: Node,
    pub(crate) before: Node,
    pub(crate) route: u16,
    /// The legs to the stop and from it.
    pub(crate) inward: i32,
    pub(crate) outward: i32,
    /// The travel and service that it adds.
    pub(crate) cost: i32,
}

pub(crate) struct Routes<'a> {
    legs: Legs<'a>,
    stops: &'a [Stop],
    links: &'a mut [Link],
    /// One more than there are routes: the last, with no room in it, is the unvisited stops'.
    tallies: &'a mut [Tally],
    totals: Totals,
    saved_links: List<'a, Link>,
    saved_tallies: List<'a, Tally>,
    saved_totals: Totals,
}

impl<'a> Routes<'a> {
    #[inline]
    pub(crate) fn legs(&self) -> &Legs<'a> {
        &self.legs
    }

    #[inline]
    pub(crate) fn stops(&self) -> &'a [Stop] {
        self.stops
    }

    #[inline]
    pub(crate) fn stop(&self, stop: Node) -> &'a Stop {
        &self.stops[stop.index()]
    }

    #[inline]
    pub(crate) fn links(&self) -> &[Link] {
        self.links
    }

    #[inline]
    pub(super) fn totals(&self) -> Totals {
        self.totals
    }

    /// The totals at the last commit.
    #[inline]
    pub(super) fn committed(&self) -> &Totals {
        &self.saved_totals
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.tallies.len() - 1
    }

    /// The route's start, end, departure and budget.
    #[inline]
    pub(crate) fn vehicle(&self, route: usize) -> &Vehicle {
        self.fleet().vehicle(route)
    }

    #[inline]
    pub(crate) fn fleet(&self) -> &Fleet<'a> {
        self.legs.fleet()
    }

    /// Whether the route's vehicle goes anywhere or does anything on it.
    #[inline]
    pub(crate) fn is_flown(&self, route: usize) -> bool {
        self.size(route) > 0 || self.leg(self.start(route)) > 0
    }

    #[inline]
    pub(crate) fn start(&self, route: usize) -> Node {
        Node::start(self.stops.len(), route)
    }

    #[inline]
    pub(crate) fn end(&self, route: usize) -> Node {
        Node::end(self.stops.len(), route)
    }

    /// The last stop of a route, or its start.
    #[inline]
    pub(crate) fn tail(&self, route: usize) -> Node {
        self.prev(self.end(route))
    }

    #[inline]
    pub(crate) fn is_stop(&self, node: Node) -> bool {
        node.index() < self.stops.len()
    }

    #[inline]
    pub(crate) fn next(&self, node: Node) -> Node {
        self.links[node.index()].next
    }

    #[inline]
    pub(crate) fn prev(&self, node: Node) -> Node {
        self.links[node.index()].prev
    }

    /// The travel time from `node` to the next.
    #[inline]
    pub(crate) fn leg(&self, node: Node) -> i32 {
        self.links[node.index()].leg
    }

    /// The same as [`Legs::undirected`] has it.
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(crate) fn undirected_leg(&self, node: Node) -> i32 {
        let link = &self.links[node.index()];
        self.legs
            .with_way_back(link.leg, link.route.into(), node, link.next)
    }

    #[inline]
    pub(crate) fn route_of(&self, node: Node) -> usize {
        usize::from(self.links[node.index()].route)
    }

    #[inline]
    pub(crate) fn is_visited(&self, node: Node) -> bool {
        self.route_of(node) != self.count()
    }

    /// The number of stops on a route.
    #[inline]
    pub(crate) fn size(&self, route: usize) -> usize {
        usize::from(self.tallies[route].stops)
    }

    /// The route's budget, less travel and service.
    #[inline]
    pub(crate) fn slack(&self, route: usize) -> i64 {
        self.tallies[route].slack
    }

    #[inline(always)]
    pub(crate) fn budgets(&self) -> Budgets<'_> {
        Budgets(self.tallies)
    }

    #[inline]
    pub(crate) fn largest_slack(&self) -> i32 {
        let slacks = self.tallies.iter().map(|tally| tally.slack);
        slacks.fold(0, i64::max) as i32
    }

    /// The stops of a route, in order.
    #[inline]
    #[cfg(any(test, debug_assertions, feature = "loads", feature = "skills"))]
    pub(crate) fn visits(&self, route: usize) -> impl Iterator<Item = Node> + Clone {
        let mut node = self.start(route);
        core::iter::from_fn(move || {
            node = self.next(node);
            self.is_stop(node).then_some(node)
        })
    }

    /// Whether `a` comes before `b`, another node of its route.
    pub(crate) fn precedes(&self, a: Node, b: Node) -> bool {
        let (mut past_a, mut past_b) = (a, b);
        loop {
            (past_a, past_b) = (self.next(past_a), self.next(past_b));
            if past_a == b || past_b == a {
                return past_a == b;
            }
            if !self.is_stop(past_a) || !self.is_stop(past_b) {
                return self.is_stop(past_a);
            }
        }
    }

    /// The routes changed since the last commit: the `index`th, if there are that many.
    #[inline]
    pub(crate) fn changed_route(&self, index: usize) -> Option<usize> {
        self.saved_tallies
            .get(index)
            .map(|tally| usize::from(tally.saved_as))
    }

    /// The same for nodes, each with whether it was on a route then.
    #[inline]
    pub(super) fn changed_node(&self, index: usize) -> Option<(Node, bool)> {
        let saved = self.saved_links.get(index)?;
        Some((saved.saved_as, usize::from(saved.route) != self.count()))
    }

    /// The stops that were visited at the last commit, and are not now.
    pub(crate) fn lost_stops(&self) -> impl Iterator<Item = Node> {
        let was_visited = self
            .saved_links
            .iter()
            .filter(|saved| usize::from(saved.route) != self.count());
        was_visited
            .map(|saved| saved.saved_as)
            .filter(|&stop| !self.is_visited(stop))
    }

    /// Where on its disc a stop is served.
    pub(crate) fn spot(&self, stop: Node) -> Spot {
        self.legs
            .discs()
            .map_or(Spot::CENTRE, |discs| discs.spot(stop))
    }

    /// Writes down the node after each node, and then any spots. An unvisited stop is its own
    /// successor.
    pub(crate) fn store(&self, stored: &mut [Node]) {
        for (successor, link) in stored.iter_mut().zip(self.links.iter()) {
            *successor = link.next;
        }
        if self.legs.discs().is_some() {
            let spots = bytemuck::cast_slice_mut(&mut stored[self.links.len()..]);
            for (spot, stop) in spots.iter_mut().zip(0..) {
                *spot = self.spot(Node(stop));
            }
        }
    }
}
