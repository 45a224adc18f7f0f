//! Changes to the working plan. They may leave a route infeasible, and can be rolled back until
//! the next commit.

use super::Evaluator;
use crate::search::routes::Freshness;
use crate::search::{Breach, Node};

impl Evaluator<'_> {
    /// Puts an unvisited stop behind `after`, whether or not it fits.
    pub(crate) fn insert(&mut self, stop: Node, after: Node) {
        let insertion = self.insertion(stop, after);
        self.routes.insert(&insertion, self.pay(stop));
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
        if was_feasible && self.rules.note_insertion(&self.routes, stop) {
            self.routes.mark(route, Freshness::Prepared);
        } else {
            self.prepare(route);
        }
    }

    pub(crate) fn remove(&mut self, stop: Node) {
        self.routes.remove(stop, self.pay(stop));
    }

    /// Puts a stretch of one route in a new order, between the same two ends.
    pub(crate) fn reorder(&mut self, order: &[Node]) {
        self.routes.reorder(order);
    }

    /// Turns round the stops from `first` to `last` if that shortens their route and makes it no
    /// later. With rules or one-way times only trying tells.
    pub(crate) fn try_reversal(&mut self, first: Node, last: Node) -> bool {
        let route = self.route_of(first);
        self.refresh(route);
        let windows = self.rules.windows();
        if windows.is_some_and(|windows| !windows.may_serve_before(&self.routes, last, first)) {
            return false;
        }
        let (slack, breach) = (self.slack(route), self.breach(route));
        self.routes.reverse(first, last);
        self.refresh(route);
        let harms = match self.breach(route) {
            // A route that was over its budget anyway may still be late at its end.
            Some(Breach::Late(node)) => self.is_stop(node) || slack >= 0,
            now => now.is_some() && breach.is_none(),
        };
        let gains = self.slack(route) > slack && !harms;
        if !gains {
            self.routes.reverse(last, first);
        }
        gains
    }

    /// Goes back to the last commit. The next change mostly hits the same routes, so they are not
    /// refreshed until that is asked for.
    pub(crate) fn roll_back(&mut self) {
        self.routes.undo();
        self.routes.commit(|_| ());
    }

    /// Keeps the changes, and reports each stop that joined or left the plan.
    #[inline]
    pub(in crate::search) fn commit(&mut self, on_flip: impl FnMut(Node)) {
        self.infeasible = self.count_infeasible();
        self.refresh_all();
        self.routes.commit(on_flip);
    }

    /// Sends every vehicle straight to its end, beyond undoing. A commit must follow.
    pub(in crate::search) fn clear(&mut self) {
        self.routes.clear();
        self.infeasible = 0;
    }
}
