//! The working plan, and the one place that says what a change to it is worth and whether the
//! rules allow it. Moves ask here, and know no rule.

use core::ops::Deref;

use super::routes::Freshness;
use super::rules::{Breach, Rules};
use super::{Insertion, Legs, Node, Routes, Sieve};
use crate::memory::Arena;
use crate::{Merit, Prefer, Score, Shape, SkipReason, Ticks};

/// It reads as its [`Routes`]. Questions about a route need it [refreshed](Self::refresh) since its
/// last change, and those about an insertion need it [prepared](Self::prepare).
pub(crate) struct Evaluator<'a> {
    routes: Routes<'a>,
    rules: Rules<'a>,
    /// How many routes were infeasible at the last commit.
    infeasible: usize,
}

impl<'a> Deref for Evaluator<'a> {
    type Target = Routes<'a>;

    #[inline(always)]
    fn deref(&self) -> &Routes<'a> {
        &self.routes
    }
}

/// What may go where, and at what price.
impl<'a> Evaluator<'a> {
    /// Whether the budgets are all that a route must keep to.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.rules.is_empty()
    }

    /// Whether the order of a route's stops matters only by the time that it takes.
    pub(crate) fn is_order_free(&self) -> bool {
        self.rules
            .windows()
            .is_none_or(|windows| !windows.bind_order())
    }

    /// Why a route can never have a stop, however much time there is.
    #[inline]
    pub(crate) fn bar(&self, route: usize, stop: Node) -> Option<SkipReason> {
        self.rules.bar(route, stop)
    }

    /// Whether each of two routes can have just what the other can.
    pub(crate) fn are_alike(&self, a: usize, b: usize) -> bool {
        self.legs().treats_alike(a, b) && self.rules.treats_alike(a, b)
    }

    /// What a stop adds to the score.
    #[inline(always)]
    pub(crate) fn pay(&self, stop: Node) -> Score {
        self.stop(stop).score()
    }

    /// What `stop` would cost behind `after`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn insertion(&self, stop: Node, after: Node) -> Insertion {
        let (route, before) = (self.route_of(after), self.next(after));
        let inward = self.legs().between(route, after, stop);
        let outward = self.legs().between(route, stop, before);
        Insertion {
            stop,
            after,
            before,
            route: route as u16,
            inward,
            outward,
            cost: inward + outward + self.stop(stop).service().signed() - self.leg(after),
        }
    }

    /// Whether going by way of `stop` is less travel than going straight on from `after`.
    pub(crate) fn is_shortcut(&self, stop: Node, after: Node) -> bool {
        self.insertion(stop, after).cost < self.stop(stop).service().signed()
    }

    /// `None` if no route has room for the stop.
    #[inline(always)]
    pub(crate) fn sieve(&self, stop: Node) -> Option<Sieve<'_>> {
        let mut closed = 0_u32;
        let routes = if self.rules.limit_room() {
            self.count()
        } else {
            0
        };
        for route in 0..routes.min(Sieve::ROUTES) {
            closed |= u32::from(!self.rules.has_room(route, stop)) << route;
        }
        let timing = self
            .rules
            .windows()
            .and_then(|windows| windows.timing(stop));
        Sieve::new(self.budgets(), self.count(), closed, timing)
    }

    /// Whether the budget and every rule allow an insertion.
    #[inline(always)]
    pub(crate) fn admits(&self, insertion: &Insertion) -> bool {
        self.budgets().cover(insertion.route, insertion.cost)
            && (self.is_plain() || self.rules.admits(&self.routes, insertion))
    }

    /// An insertion's cost, plus the time by which it would break the rules.
    #[inline(always)]
    pub(crate) fn harm(&self, insertion: &Insertion) -> i32 {
        let excess = self.rules.excess(&self.routes, insertion);
        insertion.cost.saturating_add(excess)
    }

    /// The time that taking `stop` out of its route would free.
    #[inline(always)]
    pub(crate) fn saving(&self, stop: Node) -> i32 {
        let link = self.links()[stop.index()];
        self.leg(link.prev) + link.leg + self.stop(stop).service().signed()
            - self.legs().between(link.route.into(), link.prev, link.next)
    }

    /// The first rule that a route breaks, apart from its budget.
    #[inline]
    pub(crate) fn breach(&self, route: usize) -> Option<Breach> {
        self.routes.breach(route)
    }

    /// Goes back from `last` over up to `span` stops of an infeasible route, as far as dropping one
    /// can help. It tells `weigh` how much each would free of what the route is short of: time,
    /// unless a rule says otherwise; or `None` if it is no help.
    #[inline(always)]
    pub(crate) fn weigh_drops(
        &self,
        route: usize,
        last: Node,
        span: usize,
        mut weigh: impl FnMut(Node, Option<u32>),
    ) {
        let ring_back = |stop: Node| match self.prev(stop) {
            earlier if self.is_stop(earlier) => earlier,
            _ => self.prev(self.end(route)),
        };
        let time = |stop: Node| Some(self.saving(stop).max(0) as u32);
        let mut stop = last;
        // This is a quarter of a plain step, so it gets a loop of its own where flash is no concern.
        if cfg!(not(target_os = "none")) && self.is_plain() {
            for _ in 0..span {
                weigh(stop, time(stop));
                stop = ring_back(stop);
            }
            return;
        }
        let is_anywhere = self.breach(route) == Some(Breach::Anywhere);
        let windows = self.rules.windows().filter(|_| !is_anywhere);
        for _ in 0..span {
            let other = is_anywhere
                .then(|| self.rules.relief(&self.routes, stop))
                .flatten();
            weigh(
                stop,
                other.map_or_else(|| time(stop), |it| (it > 0).then_some(it)),
            );
            match windows.map(|windows| windows.delayed_by(&self.routes, stop)) {
                Some(None) => break,
                Some(Some(earlier)) => stop = earlier,
                None => stop = ring_back(stop),
            }
        }
    }

    /// When a vehicle that comes to a stop at `arrive` can leave, if it may serve it at all then.
    pub(crate) fn serve(&self, stop: Node, arrive: i32) -> Option<i32> {
        let service = self.stop(stop).service().signed();
        match self.rules.windows() {
            Some(windows) => windows.serve(stop, arrive),
            None => (arrive <= Ticks::MAX.signed()).then(|| arrive + service),
        }
    }

    /// When a route is over at the earliest; 0 if it is not flown.
    #[inline]
    pub(crate) fn finish(&self, route: usize) -> i64 {
        match self.rules.windows() {
            _ if !self.is_flown(route) => 0,
            Some(windows) => windows.finish(&self.routes, route).into(),
            None => i64::from(self.vehicle(route).deadline().0) - self.slack(route),
        }
    }

    /// How much the routes that are flown have used of the scarcest thing other than time.
    pub(crate) fn percent_used(&self) -> u32 {
        self.rules.percent_used()
    }

    /// How good the plan is, if it is feasible.
    pub(crate) fn merit(&self) -> Merit {
        let finish = match self.legs().problem().prefer() {
            Prefer::Shortest => None,
            Prefer::Soonest => (0..self.count()).map(|route| self.finish(route)).max(),
        };
        Merit::new(&self.totals(), finish.unwrap_or(0) as u32)
    }

    /// When the vehicle of a route would be done with all its sorties, if it flew this one.
    #[inline]
    pub(crate) fn busy_until(&self, route: usize) -> i64 {
        match self.rules.windows() {
            Some(windows) => windows
                .finish(&self.routes, self.fleet().siblings(route).end - 1)
                .into(),
            None => i64::from(self.vehicle(route).deadline().0) - self.slack(route),
        }
    }

    /// How badly `second` suits following `first`, given the leg between them. At least that leg.
    pub(crate) fn remoteness(&self, first: Node, leg: i32, second: Node) -> i32 {
        self.rules
            .windows()
            .map_or(leg, |windows| windows.remoteness(first, leg, second))
    }
}

/// Changes. They hold until [`roll_back`](Self::roll_back), and may leave a route infeasible.
impl<'a> Evaluator<'a> {
    /// Puts an unvisited stop behind `after`, whether or not it fits.
    pub(crate) fn insert(&mut self, stop: Node, after: Node) {
        let insertion = self.insertion(stop, after);
        self.routes.insert(&insertion);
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
        self.routes.remove(stop);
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

    /// Brings the rules up to date with a route.
    #[inline(always)]
    pub(crate) fn refresh(&mut self, route: usize) {
        if !self.is_plain()
            && self
                .fleet()
                .siblings(route)
                .any(|it| !self.is(it, Freshness::Refreshed))
        {
            self.apply_rules(route);
        }
    }

    /// One sortie's change can make the next late, so they are looked at together and in order.
    #[inline(never)]
    fn apply_rules(&mut self, route: usize) {
        for route in self.fleet().siblings(route) {
            let breach = self.rules.refresh(&self.routes, route);
            self.routes.set_breach(route, breach);
        }
    }

    #[inline]
    pub(crate) fn refresh_all(&mut self) {
        for route in 0..self.ruled_routes() {
            if !self.is(route, Freshness::Refreshed) {
                self.apply_rules(route);
            }
        }
    }

    /// Readies the rules for questions about insertions in a route.
    #[inline(never)]
    pub(crate) fn prepare(&mut self, route: usize) {
        self.refresh(route);
        if !self.is_plain() && !self.is(route, Freshness::Prepared) {
            for route in self.fleet().siblings(route).rev() {
                self.rules.prepare(&self.routes, route);
                self.routes.mark(route, Freshness::Prepared);
            }
        }
    }

    #[inline]
    pub(crate) fn prepare_all(&mut self) {
        for route in 0..self.ruled_routes() {
            if !self.is(route, Freshness::Prepared) {
                self.prepare(route);
            }
        }
    }

    /// All, or none.
    #[inline]
    fn ruled_routes(&self) -> usize {
        if self.is_plain() { 0 } else { self.count() }
    }

    #[inline]
    fn refresh_changed(&mut self) {
        let mut index = 0;
        while let Some(route) = self.changed_route(index).filter(|_| !self.is_plain()) {
            self.refresh(route);
            index += 1;
        }
    }

    #[inline]
    pub(crate) fn is_feasible(&mut self, route: usize) -> bool {
        self.refresh(route);
        self.was_feasible(route)
    }

    /// How many routes are infeasible.
    #[inline]
    pub(crate) fn count_infeasible(&mut self) -> usize {
        self.refresh_changed();
        self.infeasible.wrapping_add_signed(self.newly_infeasible())
    }

    /// How many routes were infeasible at the last commit.
    #[inline]
    pub(crate) fn committed_infeasible(&self) -> usize {
        self.infeasible
    }

    /// Goes back to the last commit. The next change mostly hits the same routes, so they are not
    /// refreshed until that is asked for.
    pub(crate) fn roll_back(&mut self) {
        self.routes.undo();
        self.routes.commit(|_| ());
    }

    /// Keeps the changes, and reports each stop that joined or left the plan.
    #[inline]
    pub(super) fn commit(&mut self, on_flip: impl FnMut(Node)) {
        self.infeasible = self.count_infeasible();
        self.refresh_all();
        self.routes.commit(on_flip);
    }

    /// Sends every vehicle straight to its end, beyond undoing. A commit must follow.
    pub(super) fn clear(&mut self) {
        self.routes.clear();
        self.infeasible = 0;
    }
}

/// Making one, and setting it up.
impl<'a> Evaluator<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        Routes::words(shape) + Rules::words(shape)
    }

    pub(super) fn new(legs: Legs<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Self {
        Self {
            rules: Rules::new(&legs, shape, arena),
            routes: Routes::new(legs, shape, arena),
            infeasible: 0,
        }
    }

    /// See [`Legs::fill_row`].
    pub(crate) fn fill_row(&mut self, row: usize) -> bool {
        self.routes.legs_mut().fill_row(row)
    }

    /// Lends `work` the evaluator, and three words a node to work in. They keep what is written to
    /// them until the next change, and there may be none since the last commit.
    pub(crate) fn with_scratch<T>(&mut self, work: impl FnOnce(&Self, &mut [u32]) -> T) -> T {
        let mut log = self.routes.lend_log();
        let result = work(self, bytemuck::cast_slice_mut(log.spare()));
        self.routes.return_log(log);
        result
    }
}
