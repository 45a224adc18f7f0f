//! Changing the routes, which is the evaluator's to do, and the log that undoes it.

use bytemuck::Zeroable;

use super::{Freshness, Insertion, Link, Routes, Tally, Totals, UNSAVED};
use crate::Shape;
use crate::memory::{Arena, List, words_for};
use crate::search::rules::{Breach, PackedBreach};
use crate::search::{Legs, Node};

/// What the evaluator keeps here of the rules' findings, so that it is undone with the rest.
impl Routes<'_> {
    #[inline]
    pub(in crate::search) fn is(&self, route: usize, at_least: Freshness) -> bool {
        self.tallies[route].freshness >= at_least as u8
    }

    #[inline]
    pub(in crate::search) fn mark(&mut self, route: usize, freshness: Freshness) {
        self.tallies[route].freshness = freshness as u8;
    }

    #[inline]
    pub(in crate::search) fn breach(&self, route: usize) -> Option<Breach> {
        self.tallies[route].breach.unpack()
    }

    #[inline]
    pub(in crate::search) fn set_breach(&mut self, route: usize, breach: Option<Breach>) {
        let breach = PackedBreach::new(breach);
        if breach != self.tallies[route].breach {
            self.edit_tally(route as u16).breach = breach;
        }
        self.mark(route, Freshness::Refreshed);
    }

    /// As of the rules' last look at it.
    #[inline]
    pub(crate) fn was_feasible(&self, route: usize) -> bool {
        self.tallies[route].is_feasible()
    }

    /// How many more routes are infeasible than at the last commit.
    #[inline]
    pub(in crate::search) fn newly_infeasible(&self) -> isize {
        let change = |saved: &Tally| {
            isize::from(saved.is_feasible())
                - isize::from(self.was_feasible(usize::from(saved.saved_as)))
        };
        self.saved_tallies.iter().map(change).sum()
    }
}

impl<'a> Routes<'a> {
    pub(in crate::search) const fn words(shape: &Shape) -> usize {
        2 * words_for::<Link>(shape.nodes()) + words_for::<Tally>(2 * shape.routes() + 1)
    }

    /// Unusable until the first [`clear`](Self::clear), which needs the legs to be set up.
    pub(in crate::search) fn new(legs: Legs<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Self {
        Self {
            stops: legs.problem().stops(),
            legs,
            links: arena.take(shape.nodes()),
            tallies: arena.take(shape.routes() + 1),
            totals: Totals::default(),
            saved_links: arena.list(shape.nodes()),
            saved_tallies: arena.list(shape.routes()),
            saved_totals: Totals::default(),
        }
    }

    /// Sends every vehicle straight to its end, beyond undoing. Each route counts as changed from
    /// a feasible one.
    pub(in crate::search) fn clear(&mut self) {
        self.saved_links.clear();
        self.saved_tallies.clear();
        for node in (0..self.stops.len() as u16).map(Node) {
            self.links[node.index()] = self.unvisited(node, UNSAVED);
        }
        self.totals = Totals::default();
        self.tallies.fill(Tally {
            slack: i64::MIN,
            saved_as: UNSAVED.0,
            ..Tally::zeroed()
        });
        for route in 0..self.count() {
            let (start, end) = (self.start(route), self.end(route));
            let leg = self.legs.between(route, start, end);
            let link = Link {
                next: end,
                prev: start,
                route: route as u16,
                saved_as: UNSAVED,
                leg,
            };
            self.links[start.index()] = link;
            self.links[end.index()] = Link { leg: 0, ..link };
            self.tallies[route].slack = self.vehicle(route).budget().signed().into();
            self.lengthen(route as u16, leg);
        }
    }

    /// Makes the insertion, whether or not it fits.
    #[inline]
    pub(in crate::search) fn insert(&mut self, insertion: &Insertion) {
        let &Insertion {
            stop,
            after,
            before,
            route,
            ..
        } = insertion;
        let link = self.edit(stop);
        (link.prev, link.next, link.route, link.leg) = (after, before, route, insertion.outward);
        let link = self.edit(after);
        (link.next, link.leg) = (stop, insertion.inward);
        self.edit(before).prev = stop;
        let details = self.stop(stop);
        self.totals.score += details.score().0;
        self.totals.service += i64::from(details.service().0);
        self.totals.required += u16::from(details.is_required());
        self.totals.idle += u16::from(details.is_idle());
        self.lengthen(route, insertion.cost).stops += 1;
    }

    #[inline]
    pub(in crate::search) fn remove(&mut self, stop: Node) {
        let link = *self.edit(stop);
        self.links[stop.index()] = self.unvisited(stop, stop);
        let details = self.stop(stop);
        self.totals.score -= details.score().0;
        self.totals.service -= i64::from(details.service().0);
        self.totals.required -= u16::from(details.is_required());
        self.totals.idle -= u16::from(details.is_idle());
        let growth = self.join(link.prev, link.next) - link.leg - details.service().signed();
        self.lengthen(link.route, growth).stops -= 1;
    }

    /// Turns round the stops from `first` to `last`, which are in that order on one route.
    pub(in crate::search) fn reverse(&mut self, first: Node, last: Node) {
        let Link { prev, route, .. } = self.links[first.index()];
        let (mut tail, mut node, beyond) = (prev, last, self.next(last));
        let mut growth = 0;
        while tail != first {
            let earlier = self.prev(node);
            growth += i64::from(self.join(tail, node));
            (tail, node) = (node, earlier);
        }
        growth += i64::from(self.join(first, beyond));
        self.lengthen(route, growth);
    }

    /// Puts a stretch of one route in a new order, between the same two ends.
    pub(in crate::search) fn reorder(&mut self, order: &[Node]) {
        let mut growth = 0;
        for pair in order.windows(2) {
            if self.next(pair[0]) != pair[1] {
                growth += i64::from(self.join(pair[0], pair[1]));
            }
        }
        self.lengthen(self.links[order[0].index()].route, growth);
    }

    /// Works out so many legs from `node` on again, as their ends have moved.
    pub(in crate::search) fn remeasure(&mut self, mut node: Node, legs: usize) {
        let mut growth = 0;
        for _ in 0..legs {
            growth += i64::from(self.join(node, self.next(node)));
            node = self.next(node);
        }
        self.lengthen(self.links[node.index()].route, growth);
    }

    /// Keeps the changes, and reports each stop that joined or left the plan.
    #[inline]
    pub(in crate::search) fn commit(&mut self, mut on_flip: impl FnMut(Node)) {
        let unvisited = self.count() as u16;
        for saved in self.saved_links.iter() {
            let link = &mut self.links[saved.saved_as.index()];
            link.saved_as = UNSAVED;
            if (saved.route == unvisited) != (link.route == unvisited) {
                on_flip(saved.saved_as);
            }
        }
        self.saved_links.clear();
        while let Some(saved) = self.saved_tallies.pop() {
            self.tallies[usize::from(saved.saved_as)].saved_as = UNSAVED.0;
        }
        self.saved_totals = self.totals;
    }

    /// Goes back to the last commit, but leaves the routes counted as changed, and stale.
    #[inline]
    pub(in crate::search) fn undo(&mut self) {
        for saved in self.saved_links.iter() {
            self.links[saved.saved_as.index()] = Link {
                saved_as: UNSAVED,
                ..*saved
            };
        }
        self.saved_links.clear();
        for saved in self.saved_tallies.iter() {
            self.tallies[usize::from(saved.saved_as)] = Tally {
                freshness: Freshness::Stale as u8,
                ..*saved
            };
        }
        self.totals = self.saved_totals;
    }

    pub(in crate::search) fn legs_mut(&mut self) -> &mut Legs<'a> {
        &mut self.legs
    }

    /// The empty log, as scratch. Nothing may be edited until it is [back](Self::return_log).
    pub(in crate::search) fn lend_log(&mut self) -> List<'a, Link> {
        core::mem::take(&mut self.saved_links)
    }

    pub(in crate::search) fn return_log(&mut self, log: List<'a, Link>) {
        self.saved_links = log;
    }

    fn unvisited(&self, stop: Node, saved_as: Node) -> Link {
        Link {
            next: stop,
            prev: stop,
            route: self.count() as u16,
            saved_as,
            leg: 0,
        }
    }

    /// Returns how much longer the leg behind `from` has become.
    #[inline]
    fn join(&mut self, from: Node, to: Node) -> i32 {
        let link = self.edit(to);
        link.prev = from;
        let route = usize::from(link.route);
        let leg = self.legs.between(route, from, to);
        let link = self.edit(from);
        link.next = to;
        leg - core::mem::replace(&mut link.leg, leg)
    }

    #[inline]
    fn edit(&mut self, node: Node) -> &mut Link {
        let link = &mut self.links[node.index()];
        if link.saved_as == UNSAVED {
            link.saved_as = node;
            self.saved_links.push(*link);
        }
        link
    }

    #[inline]
    fn edit_tally(&mut self, route: u16) -> &mut Tally {
        let tally = &mut self.tallies[usize::from(route)];
        if tally.saved_as == UNSAVED.0 {
            tally.saved_as = route;
            self.saved_tallies.push(*tally);
        }
        tally
    }

    #[inline]
    fn lengthen(&mut self, route: u16, growth: impl Into<i64>) -> &mut Tally {
        let growth = growth.into();
        self.totals.length += growth;
        let tally = self.edit_tally(route);
        tally.slack -= growth;
        tally.freshness = Freshness::Stale as u8;
        tally
    }
}
