//! Moving stops about on their discs.

use super::Evaluator;
use crate::search::discs::Taut;
use crate::search::{Insertion, Node};
use crate::{Feature, Spot};

/// How many times a stretch is pulled after a change. Later steps go on from there.
const PULLS: usize = 12;

impl<'a> Evaluator<'a> {
    #[inline(always)]
    pub(crate) fn has_discs(&self) -> bool {
        self.legs().discs().is_some()
    }

    #[inline(always)]
    pub(super) fn taut(&mut self) -> Option<&mut Taut<'a>> {
        self.taut.as_mut().filter(|_| Feature::Discs.is_built())
    }

    /// The spot of a stop's disc that suits the leg behind `after`.
    #[inline]
    fn spot_behind(&self, stop: Node, after: Node) -> Option<Spot> {
        let (legs, discs) = (self.legs(), self.legs().discs()?);
        discs.point(stop)?;
        let from = legs.point(after)?;
        let to = legs.point(self.next(after)).unwrap_or(from);
        Some(discs.spot_towards(stop, &from, &to))
    }

    /// As [`insertion`](Self::insertion), but at the spot that [`aim`](Self::aim) would choose.
    #[inline(always)]
    pub(crate) fn aimed_insertion(&self, stop: Node, after: Node) -> Insertion {
        if self.has_discs()
            && let Some(legs) = self.legs_by_disc(stop, after)
        {
            return self.insertion_with(stop, after, legs);
        }
        self.insertion(stop, after)
    }

    #[inline(never)]
    fn legs_by_disc(&self, stop: Node, after: Node) -> Option<[i32; 2]> {
        let (discs, spot) = (self.legs().discs()?, self.spot_behind(stop, after)?);
        let (route, point) = (self.route_of(after), discs.point_of(stop, spot));
        Some(
            self.legs()
                .by_way_of(route, after, &point, self.next(after)),
        )
    }

    /// Moves an unvisited stop to the spot that suits the leg behind `after`. It must then be inserted.
    #[inline(always)]
    pub(crate) fn aim(&mut self, stop: Node, after: Node) {
        if self.has_discs() {
            self.place(stop, self.spot_behind(stop, after));
        }
    }

    /// Moves an unvisited stop to where a stored plan has it. It must then be inserted.
    #[inline(always)]
    pub(crate) fn aim_as_in(&mut self, stop: Node, stored: &[Node]) {
        if self.has_discs() {
            let spots: &[Spot] = bytemuck::cast_slice(&stored[self.links().len()..]);
            self.place(stop, spots.get(stop.index()).copied());
        }
    }

    #[inline(never)]
    fn place(&mut self, stop: Node, spot: Option<Spot>) {
        if let Some((discs, spot)) = self.routes.legs_mut().discs_mut().zip(spot) {
            discs.set(stop, spot);
        }
    }

    /// Has [`tighten`](Self::tighten) look at a node whose link has changed.
    #[inline(always)]
    pub(super) fn loosen(&mut self, node: Node) {
        if let Some(taut) = self.taut() {
            taut.set_loose(node, true);
        }
    }

    /// Pulls the routes taut wherever they have changed. Returns whether that saved any time.
    #[inline(always)]
    pub(crate) fn tighten(&mut self) -> bool {
        self.has_discs() && self.tighten_changes()
    }

    #[inline(never)]
    fn tighten_changes(&mut self) -> bool {
        let (length, mut index) = (self.routes.totals().length, 0);
        while let Some((node, _)) = self.changed_node(index) {
            index += 1;
            if self.taut().is_some_and(|taut| taut.is_loose(node)) && self.is_visited(node) {
                self.tighten_around(node, PULLS);
            }
        }
        self.routes.totals().length < length
    }

    /// Pulls all routes taut. It is for a plan that comes without its spots.
    pub(crate) fn tighten_all(&mut self) {
        for stop in (0..self.stops().len() as u16).map(Node) {
            if self.is_visited(stop) {
                self.tighten_around(stop, PULLS);
            }
        }
    }

    /// Keeps the new spots if they save time, and break no rule that was kept.
    pub(crate) fn tighten_around(&mut self, node: Node, pulls: usize) {
        let route = self.route_of(node);
        self.refresh(route);
        let (routes, kept_rules) = (&self.routes, self.breach(route).is_none());
        let (Some(taut), Some(discs)) = (&mut self.taut, routes.legs().discs()) else {
            return;
        };
        let first = taut.thread(routes, discs, node);
        taut.pull(pulls);
        let slack = self.slack(route);
        self.exchange_spots(first);
        self.refresh(route);
        if self.slack(route) <= slack || (kept_rules && self.breach(route).is_some()) {
            self.exchange_spots(first);
        }
    }

    fn exchange_spots(&mut self, first: Node) {
        if let (Some(taut), Some(discs)) = (&mut self.taut, self.routes.legs_mut().discs_mut()) {
            taut.exchange(discs);
            self.routes.remeasure(first, taut.legs());
        }
    }
}
