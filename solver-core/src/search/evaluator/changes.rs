//! Changes to the working plan. They may leave a route infeasible, and can be rolled back until
//! the next commit.

use super::Evaluator;
use crate::Feature;
use crate::search::routes::Freshness;
use crate::search::{Breach, Node};

impl Evaluator<'_> {
    /// Puts an [available](Self::is_available) stop behind `after`, whether or not it fits.
    pub(crate) fn insert(&mut self, stop: Node, after: Node) {
        let insertion = self.insertion(stop, after);
        debug_assert!(self.is_available(stop));
        self.routes.insert(&insertion);
        self.groups.note_visit(stop);
        self.loosen(stop);
    }

    /// Makes an insertion that is [admitted](Self::admits), and leaves its route prepared.
    #[inline]
    pub(crate) fn insert_admitted(&mut self, stop: Node, after: Node) {
        if self.is_plain() {
            return self.insert(stop, after);
        }
        let route = self.route_of(after);
        let was_feasible = self.was_feasible(route);
        self.insert(stop, after);
        if was_feasible && !self.is_timed() && self.note_insertion(stop) {
            self.routes.mark(route, Freshness::Prepared);
        } else {
            self.prepare(route);
        }
    }

    #[cfg_attr(not(all(target_os = "none", feature = "tables")), inline(always))]
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    fn note_insertion(&mut self, stop: Node) -> bool {
        self.rules.note_insertion(&self.routes, stop)
    }

    pub(crate) fn remove(&mut self, stop: Node) {
        self.loosen(self.prev(stop));
        self.routes.remove(stop);
    }

    /// Puts a stretch of one route in a new order, between the same two ends.
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(crate) fn reorder(&mut self, order: &[Node]) {
        if self.has_discs() {
            for pair in order.windows(2) {
                if ![self.next(pair[0]), self.prev(pair[0])].contains(&pair[1]) {
                    self.loosen(pair[0]);
                }
            }
        }
        self.routes.reorder(order);
    }

    /// Turns round the stops from `first` to `last`, which are in that order on one route.
    #[inline]
    fn reverse(&mut self, first: Node, last: Node) {
        self.routes.reverse(first, last);
        self.loosen(first);
        self.loosen(last);
    }

    /// Does so if that shortens their route, and makes it neither later nor poorer.
    /// With rules or one-way times only trying tells.
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(crate) fn try_reversal(&mut self, first: Node, last: Node) -> bool {
        let route = self.route_of(first);
        self.refresh(route);
        let windows = self.rules.windows();
        if windows.is_some_and(|windows| !windows.may_serve_before(&self.routes, last, first)) {
            return false;
        }
        let (slack, breach) = (self.slack(route), self.breach(route));
        let (was_feasible, shortfall) = (self.was_feasible(route), self.shortfall());
        self.reverse(first, last);
        self.refresh(route);
        let harms = match self.breach(route) {
            // A route that was over its budget anyway may still be late at its end.
            Some(Breach::Late(node)) => self.is_stop(node) || slack >= 0,
            now => now.is_some() && breach.is_none(),
        };
        let gains =
            self.slack(route) > slack && !harms && !(was_feasible && self.shortfall() > shortfall);
        if !gains {
            self.routes.reverse(last, first);
        }
        gains
    }

    #[inline(always)]
    fn shortfall(&self) -> u64 {
        self.takings().map_or(0, |it| it.shortfall)
    }

    /// Goes back to the last commit. The next change mostly hits the same routes, so they are not
    /// refreshed until that is asked for.
    pub(crate) fn roll_back(&mut self) {
        self.settle_changes(false);
        self.routes.undo();
        self.routes.commit(|_| ());
    }

    /// Keeps the changes, and reports each stop that joined or left the plan.
    #[inline]
    pub(in crate::search) fn commit(&mut self, on_flip: impl FnMut(Node)) {
        self.refresh_all();
        self.infeasible = self.count_infeasible();
        if let Some(takings) = self
            .takings
            .as_mut()
            .filter(|_| Feature::ScoreOverTime.is_built())
        {
            takings.committed_shortfall = takings.shortfall;
        }
        self.settle_changes(true);
        self.routes.commit(on_flip);
    }

    /// Keeps or undoes what the routes' log does not hold: each group's visit, and the spots.
    #[inline(always)]
    fn settle_changes(&mut self, keeps: bool) {
        if self.groups.is_empty() && !self.has_discs() {
            return;
        }
        let mut index = 0;
        while let Some((node, was_visited)) = self.changed_node(index) {
            index += 1;
            if was_visited && !keeps {
                self.groups.note_visit(node);
            }
            if let (Some(taut), Some(discs)) = (&mut self.taut, self.routes.legs_mut().discs_mut())
            {
                taut.set_loose(node, false);
                if keeps {
                    discs.commit(node);
                } else {
                    discs.roll_back(node);
                }
            }
        }
    }

    /// Sends every vehicle straight to its end, beyond undoing. A commit must follow.
    pub(in crate::search) fn clear(&mut self) {
        self.routes.clear();
        self.infeasible = 0;
    }
}
