//! What may go where, what it costs and pays, and what taking it out frees.

use core::ops::Range;

use super::Evaluator;
use crate::search::{Breach, FAR, Insertion, Node, Sieve};
use crate::{Merit, Prefer, SkipReason, Ticks};

impl Evaluator<'_> {
    /// Whether the budgets are all that a route must keep to.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.rules.is_empty()
    }

    /// Whether the order of a route's stops matters only by the time that it takes.
    pub(crate) fn is_order_free(&self) -> bool {
        self.rules
            .windows()
            .is_none_or(|windows| !windows.bind_order() && !self.is_timed())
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

    /// What `stop` would cost behind `after`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn insertion(&self, stop: Node, after: Node) -> Insertion {
        let (route, before) = (self.route_of(after), self.next(after));
        let inward = self.legs().between(route, after, stop);
        let outward = self.legs().between(route, stop, before);
        self.insertion_with(stop, after, [inward, outward])
    }

    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn insertion_with(
        &self,
        stop: Node,
        after: Node,
        [inward, outward]: [i32; 2],
    ) -> Insertion {
        Insertion {
            stop,
            after,
            before: self.next(after),
            route: self.route_of(after) as u16,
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
    #[cfg_attr(not(all(target_os = "none", feature = "tables")), inline(always))]
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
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
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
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
    #[cfg_attr(target_has_atomic = "32", inline(always))]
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
    /// can help. It tells `weigh` what each pays, and how much it would free of what the route is
    /// short of: time, unless a rule says otherwise; or `None` if it is no help.
    #[inline(always)]
    pub(crate) fn weigh_drops(
        &self,
        route: usize,
        last: Node,
        span: usize,
        mut weigh: impl FnMut(Node, u32, Option<u32>),
    ) {
        let ring_back = |stop: Node| match self.prev(stop) {
            earlier if self.is_stop(earlier) => earlier,
            _ => self.tail(route),
        };
        let time = |stop: Node| Some(self.saving(stop).max(0) as u32);
        let mut stop = last;
        // This is a quarter of a plain step, so it gets a loop of its own where flash is no concern.
        if cfg!(not(target_os = "none")) && self.is_plain() {
            for _ in 0..span {
                weigh(stop, self.pay(stop).0 as u32, time(stop));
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
                self.paid(stop),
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

    /// Whether a prepared route has room for a stop, time apart.
    #[inline]
    pub(crate) fn has_room(&self, route: usize, stop: Node) -> bool {
        self.rules.has_room(route, stop)
    }

    /// The share of a prepared route's spare time that matches the stop's share of its other room.
    #[inline]
    pub(crate) fn toll(&self, route: usize, stop: Node) -> f32 {
        let share = self.rules.share_of_room(route, stop);
        share.map_or(0.0, |share| share * self.slack(route) as i32 as f32)
    }

    /// From when a prepared route can leave its [tail](super::Routes::tail) to when it must be at its end.
    pub(crate) fn time_at_tail(&self, route: usize) -> Range<i32> {
        let tail = self.tail(route);
        let spare = self.slack(route) as i32 + self.leg(tail);
        let deadline = self.vehicle(route).deadline().signed();
        let time = match self.rules.windows() {
            Some(windows) => windows.time_behind(&self.routes, tail),
            None => deadline - spare..deadline,
        };
        time.start..time.end.min(time.start + spare)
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
        if self.groups.share(first, second) {
            return leg + FAR;
        }
        self.rules
            .windows()
            .map_or(leg, |windows| windows.remoteness(first, leg, second))
    }
}
