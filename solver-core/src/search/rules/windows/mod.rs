//! The clock of the routes: time windows, and the shifts that say when a route may begin.
//!
//! Each node keeps its earliest departure and latest arrival, which makes the test of an insertion
//! constant work (Savelsbergh 1985).

mod hours;
mod shifts;

use core::mem::replace;
use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::{Breach, Rule};
use crate::memory::{Arena, words_for};
use crate::search::{FAR, Insertion, Legs, Node, Routes};
use crate::{Feature, Shape};
use hours::{Hours, Opening};

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
struct Times {
    /// The earliest time to leave.
    leave: i32,
    /// The latest arrival that keeps the rest of the route on time.
    latest: i32,
}

pub(in crate::search) struct Windows<'a> {
    times: &'a mut [Times],
    hours: Hours<'a>,
    has_windows: bool,
}

/// One stop's chances, were it open from its first window to its last.
pub(in crate::search) struct Timing<'a> {
    times: &'a [Times],
    opening: Opening<'a>,
}

impl Timing<'_> {
    #[inline(always)]
    pub(in crate::search) fn allows(&self, insertion: &Insertion) -> bool {
        lateness(self.times, &self.opening.without_gaps(), insertion) == 0
    }
}

const fn is_needed(shape: &Shape) -> bool {
    shape.runs(Feature::Windows)
        || shape.runs(Feature::Shifts)
        || shape.runs(Feature::ScoreOverTime)
}

impl<'a> Windows<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        if is_needed(shape) {
            words_for::<Times>(shape.nodes())
        } else {
            0
        }
    }

    pub(super) fn new(legs: &Legs<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Option<Self> {
        is_needed(shape).then(|| Self {
            times: arena.take(shape.nodes()),
            hours: Hours::new(legs.problem()),
            has_windows: shape.has_windows(),
        })
    }

    #[cfg_attr(target_has_atomic = "32", inline(always))]
    fn arrival(&self, routes: &Routes<'_>, node: Node) -> i32 {
        let earlier = routes.prev(node);
        self.times[earlier.index()].leave + routes.leg(earlier)
    }

    /// Whether any stop has a window, as opposed to there being shifts alone.
    pub(in crate::search) fn bind_order(&self) -> bool {
        self.has_windows
    }

    /// When a route is over at the earliest.
    #[inline]
    pub(in crate::search) fn finish(&self, routes: &Routes<'_>, route: usize) -> i32 {
        self.arrival(routes, routes.end(route))
    }

    /// From the earliest time to leave a node to the latest arrival at the next.
    pub(in crate::search) fn time_behind(&self, routes: &Routes<'_>, node: Node) -> Range<i32> {
        self.times[node.index()].leave..self.times[routes.next(node).index()].latest
    }

    /// The first launch of a refreshed route that fits its budget.
    #[inline]
    pub(in crate::search) fn earliest_launch(&self, routes: &Routes<'_>, route: usize) -> i32 {
        self.times[routes.start(route).index()].leave
    }

    /// When it does launch: as late as it may without finishing later.
    pub(in crate::search) fn launch(&self, routes: &Routes<'_>, route: usize) -> i32 {
        let earliest = self.earliest_launch(routes, route);
        if !(self.has_windows && routes.fleet().may_wait(route)) {
            return earliest;
        }
        let (mut node, mut latest) = (routes.end(route), self.finish(routes, route));
        loop {
            node = routes.prev(node);
            latest -= routes.leg(node);
            match self.hours.of(node) {
                Some(opening) => latest = opening.latest_arrival(latest),
                None => return latest.max(earliest),
            }
        }
    }

    /// When service starts for a vehicle that comes at `arrive`; for a late one, at closing time.
    #[inline(always)]
    pub(in crate::search) fn begin(&self, stop: Node, arrive: i32) -> i32 {
        let opening = self.hours.of(stop);
        opening.map_or(arrive, |opening| opening.begin(arrive).min(opening.close()))
    }

    /// The vehicle's stop before `stop`, unless a wait would swallow what dropping that gains.
    #[inline]
    pub(in crate::search) fn delayed_by(&self, routes: &Routes<'_>, stop: Node) -> Option<Node> {
        if !self
            .hours
            .of(stop)?
            .gains_by_haste(self.arrival(routes, stop))
        {
            return None;
        }
        Some(routes.prev(stop))
            .filter(|&earlier| routes.is_stop(earlier))
            .or_else(|| shifts::last_stop_before(routes, routes.route_of(stop)))
    }

    /// When a vehicle that comes at `arrive` can leave, if it makes a window.
    pub(in crate::search) fn serve(&self, stop: Node, arrive: i32) -> Option<i32> {
        self.hours.of(stop)?.serve(arrive)
    }

    #[inline(always)]
    pub(in crate::search) fn timing(&self, stop: Node) -> Option<Timing<'_>> {
        Some(Timing {
            times: self.times,
            opening: self.hours.of(stop)?,
        })
    }

    /// A quick test of whether `later` could be served just ahead of `stop`.
    pub(in crate::search) fn may_serve_before(
        &self,
        routes: &Routes<'_>,
        later: Node,
        stop: Node,
    ) -> bool {
        let after = routes.prev(stop);
        let leg = routes.legs().between(routes.route_of(stop), after, later);
        let both = self.hours.of(later).zip(self.hours.of(stop));
        both.is_some_and(|(later, stop)| {
            later.begin(self.times[after.index()].leave + leg) <= later.close().min(stop.close())
        })
    }

    /// The leg, plus half of the wait that cannot be avoided; far more if the order is impossible.
    pub(in crate::search) fn remoteness(&self, first: Node, leg: i32, second: Node) -> i32 {
        let both = self.hours.of(first).zip(self.hours.of(second));
        let wait = both.and_then(|(first, second)| first.least_wait(leg, &second));
        leg + wait.map_or(FAR, |wait| wait / 2)
    }

    /// Sets the earliest times. Returns the finish, and the first node that is reached too late.
    #[inline]
    fn sweep_forward(
        &mut self,
        routes: &Routes<'_>,
        route: usize,
        launch: i32,
    ) -> (i32, Option<Node>) {
        let (links, hours) = (routes.links(), self.hours);
        let times = &mut self.times[..links.len()];
        let (mut node, mut now, mut late) = (routes.start(route), launch, None);
        loop {
            times[node.index()].leave = now;
            now += links[node.index()].leg;
            node = links[node.index()].next;
            let Some(opening) = hours.of(node) else {
                let is_over = now > routes.fleet().latest_finish(route);
                return (now, late.or(is_over.then_some(node)));
            };
            if now > opening.close() {
                late.get_or_insert(node);
            }
            now = opening.leave(now);
        }
    }

    /// Sets the latest times, and returns the latest launch.
    #[inline]
    fn sweep_backward(&mut self, routes: &Routes<'_>, route: usize, finish: i32) -> i32 {
        let (links, hours) = (routes.links(), self.hours);
        let times = &mut self.times[..links.len()];
        let (mut node, mut latest) = (routes.end(route), finish);
        loop {
            times[node.index()].latest = latest;
            node = links[node.index()].prev;
            latest -= links[node.index()].leg;
            let Some(opening) = hours.of(node) else {
                return latest;
            };
            latest = opening.latest_arrival(latest);
        }
    }
}

impl Rule for Windows<'_> {
    fn refresh(&mut self, routes: &Routes<'_>, route: usize) -> Option<Breach> {
        if let Some(shift) = routes.fleet().shift(route) {
            return shifts::refresh(self, routes, route, &shift);
        }
        let departure = routes.vehicle(route).departure().signed();
        self.sweep_forward(routes, route, departure)
            .1
            .map(Breach::Late)
    }

    fn prepare(&mut self, routes: &Routes<'_>, route: usize) {
        if let Some(shift) = routes.fleet().shift(route) {
            return shifts::prepare(self, routes, route, &shift);
        }
        self.sweep_backward(routes, route, routes.vehicle(route).deadline().signed());
    }

    #[inline(always)]
    fn admits(&self, routes: &Routes<'_>, insertion: &Insertion) -> bool {
        self.excess(routes, insertion) == 0
            && (!routes.fleet().may_wait(insertion.route.into())
                || shifts::fits_battery(self, routes, insertion))
    }

    /// Goes only as far each way as the times change.
    #[inline]
    fn note_insertion(&mut self, routes: &Routes<'_>, stop: Node) -> bool {
        if routes.fleet().shift(routes.route_of(stop)).is_some() {
            return false;
        }
        let (mut node, mut now) = (stop, self.arrival(routes, stop));
        let (links, hours) = (routes.links(), self.hours);
        let times = &mut self.times[..links.len()];
        while let Some(opening) = hours.of(node) {
            now = opening.leave(now);
            if replace(&mut times[node.index()].leave, now) == now && node != stop {
                break;
            }
            (node, now) = (links[node.index()].next, now + links[node.index()].leg);
        }
        let (mut node, mut latest) = (stop, times[links[stop.index()].next.index()].latest);
        while let Some(opening) = hours.of(node) {
            latest = opening.latest_arrival(latest - links[node.index()].leg);
            if replace(&mut times[node.index()].latest, latest) == latest && node != stop {
                break;
            }
            node = links[node.index()].prev;
        }
        true
    }

    #[inline(always)]
    fn excess(&self, _: &Routes<'_>, insertion: &Insertion) -> i32 {
        let opening = self.hours.of(insertion.stop);
        opening.map_or(0, |opening| lateness(self.times, &opening, insertion))
    }
}

#[cfg_attr(target_has_atomic = "32", inline(always))]
fn lateness(times: &[Times], opening: &Opening<'_>, insertion: &Insertion) -> i32 {
    let arrive = times[insertion.after.index()].leave + insertion.inward;
    let latest_leave = times[insertion.before.index()].latest - insertion.outward;
    opening.lateness(arrive, latest_leave)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ticks;
    use crate::search::Search;
    use crate::search::fixture::{problem_with, search, suspects};

    /// Stops at 10, 20 and 30 on a line, each served for 5.
    fn timed(windows: [(u32, u32); 3], route: &[u16]) -> Search<'static> {
        let stops = [10, 20, 30].map(|x| (x, 0, 1));
        let buffer = problem_with(
            |shape| shape,
            &[100],
            &stops,
            |index, stop| {
                let (open, close) = windows[index];
                stop.with_service(Ticks(5))
                    .with_window(Ticks(open), Ticks(close))
            },
        );
        search(buffer, &[route])
    }

    #[test]
    fn an_insertion_may_use_up_the_wait_and_the_window_and_no_more() {
        // Left at 15, the first stop leads to the third at 35, or at 40 by way of the second.
        for (close, excess) in [(40, 0), (37, 3)] {
            let plan = timed([(0, 99), (0, 99), (36, close)], &[0, 2]).plan;
            let insertion = plan.insertion(Node(1), Node(0));
            assert_eq!((insertion.cost, plan.harm(&insertion)), (5, 5 + excess));
            assert_eq!(plan.admits(&insertion), excess == 0);
        }
    }

    #[cfg(feature = "several-windows")]
    #[test]
    fn a_vehicle_that_misses_one_window_waits_for_the_next() {
        let room = |shape: Shape| shape.with_windows_per_stop(3);
        let mut buffer = problem_with(room, &[100], &[(-5, 0, 1), (10, 0, 1)], |_, stop| {
            stop.with_window(Ticks(0), Ticks(12))
        });
        for (open, close) in [(50, 60), (95, 99)] {
            buffer
                .add_window(crate::StopId(1), Ticks(open), Ticks(close))
                .unwrap();
        }
        let mut plan = search(buffer, &[&[1]]).plan;
        assert_eq!(plan.finish(0), 10 + 10);
        assert!(plan.admits(&plan.insertion(Node(0), plan.start(0))));
        plan.insert_admitted(Node(0), plan.start(0));
        assert_eq!(plan.finish(0), 50 + 10);
        assert_eq!(
            (plan.serve(Node(1), 61), plan.serve(Node(1), 100)),
            (Some(95), None)
        );
    }

    #[test]
    fn waiting_counts_against_the_budget() {
        let plan = timed([(60, 99), (0, 99), (0, 99)], &[0, 2]).plan;
        assert_eq!(plan.slack(0), 100 - 70);
        assert_eq!(plan.breach(0), Some(Breach::Late(plan.end(0))));
    }

    #[test]
    fn stops_before_a_wait_are_not_to_blame() {
        let plan = timed([(0, 99), (40, 99), (0, 50)], &[0, 1, 2]).plan;
        assert_eq!(plan.breach(0), Some(Breach::Late(Node(2))));
        assert_eq!(suspects(&plan, 0, Node(2)), [2, 1]);
    }
}
