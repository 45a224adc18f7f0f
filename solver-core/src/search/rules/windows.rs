//! Time windows. Each node keeps its earliest departure and latest arrival, which makes the test
//! of an insertion constant work (Savelsbergh 1985).

use core::mem::replace;

use bytemuck::{Pod, Zeroable};

use super::{Breach, Rule};
use crate::memory::{Arena, words_for};
use crate::search::{FAR, Insertion, Legs, Node, Routes};
use crate::{Shape, Stop};

/// A late vehicle is set back to the closing time, so that times stay bounded.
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
}

impl<'a> Windows<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        if shape.has_windows() {
            words_for::<Times>(shape.nodes())
        } else {
            0
        }
    }

    pub(super) fn new(_: &Legs<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Option<Self> {
        shape.has_windows().then(|| Self {
            times: arena.take(shape.nodes()),
        })
    }

    /// The stop before `stop`, unless a wait at `stop` would swallow what dropping it gains.
    #[inline]
    pub(in crate::search) fn delayed_by(&self, routes: &Routes<'_>, stop: Node) -> Option<Node> {
        let earlier = routes.prev(stop);
        let arrive = self.times[earlier.index()].leave + routes.leg(earlier);
        (routes.is_stop(earlier) && arrive > routes.stop(stop).open().signed()).then_some(earlier)
    }

    /// When a vehicle that comes at `arrive` can leave, if it makes the window.
    pub(in crate::search) fn serve(&self, stop: &Stop, arrive: i32) -> Option<i32> {
        (begin(stop, arrive) <= stop.close().signed()).then(|| leave(stop, arrive))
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
        let begin = begin(routes.stop(later), self.times[after.index()].leave + leg);
        begin
            <= routes
                .stop(later)
                .close()
                .min(routes.stop(stop).close())
                .signed()
    }

    /// The leg, plus half of the wait that cannot be avoided; far more if the order is impossible.
    pub(in crate::search) fn remoteness(&self, first: &Stop, leg: i32, second: &Stop) -> i32 {
        let busy = first.service().signed() + leg;
        if first.open().signed() + busy > second.close().signed() {
            return leg + FAR;
        }
        let least_wait = (second.open().signed() - first.close().signed() - busy).max(0);
        leg + least_wait / 2
    }
}

impl Rule for Windows<'_> {
    fn refresh(&mut self, routes: &Routes<'_>, route: usize) -> Option<Breach> {
        let (vehicle, links, times) = (routes.vehicle(route), routes.links(), &mut *self.times);
        let mut late = None;
        let (mut node, mut now) = (routes.start(route), vehicle.departure().signed());
        loop {
            times[node.index()].leave = now;
            now += links[node.index()].leg;
            node = links[node.index()].next;
            let Some(stop) = routes.stops().get(node.index()) else {
                break;
            };
            if now > stop.close().signed() && late.is_none() {
                late = Some(node);
            }
            now = leave(stop, now);
        }
        let mut latest = vehicle.deadline().signed();
        if now > latest && late.is_none() {
            late = Some(node);
        }
        loop {
            times[node.index()].latest = latest;
            node = links[node.index()].prev;
            let Some(stop) = routes.stops().get(node.index()) else {
                break;
            };
            latest = latest_arrival(stop, latest - links[node.index()].leg);
        }
        late.map(Breach::Late)
    }

    #[inline(always)]
    fn admits(&self, routes: &Routes<'_>, insertion: &Insertion) -> bool {
        self.excess(routes, insertion) == 0
    }

    /// Goes only as far each way as the times change.
    #[inline]
    fn note_insertion(&mut self, routes: &Routes<'_>, stop: Node) -> bool {
        let (links, times) = (routes.links(), &mut *self.times);
        let after = links[stop.index()].prev;
        let (mut node, mut now) = (stop, times[after.index()].leave + links[after.index()].leg);
        while let Some(details) = routes.stops().get(node.index()) {
            now = leave(details, now);
            if replace(&mut times[node.index()].leave, now) == now && node != stop {
                break;
            }
            (node, now) = (links[node.index()].next, now + links[node.index()].leg);
        }
        let (mut node, mut latest) = (stop, times[links[stop.index()].next.index()].latest);
        while let Some(details) = routes.stops().get(node.index()) {
            latest = latest_arrival(details, latest - links[node.index()].leg);
            if replace(&mut times[node.index()].latest, latest) == latest && node != stop {
                break;
            }
            node = links[node.index()].prev;
        }
        true
    }

    #[inline(always)]
    fn excess(&self, routes: &Routes<'_>, insertion: &Insertion) -> i32 {
        let stop = routes.stop(insertion.stop);
        let begin = begin(
            stop,
            self.times[insertion.after.index()].leave + insertion.inward,
        );
        let onward = self.times[insertion.before.index()].latest
            - insertion.outward
            - stop.service().signed();
        (begin - onward.min(stop.close().signed())).max(0)
    }
}

#[inline(always)]
fn begin(stop: &Stop, arrive: i32) -> i32 {
    arrive.max(stop.open().signed())
}

#[inline(always)]
fn leave(stop: &Stop, arrive: i32) -> i32 {
    begin(stop, arrive).min(stop.close().signed()) + stop.service().signed()
}

#[inline(always)]
fn latest_arrival(stop: &Stop, latest_leave: i32) -> i32 {
    (latest_leave - stop.service().signed())
        .min(stop.close().signed())
        .max(stop.open().signed())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ticks;
    use crate::search::Search;
    use crate::search::fixture::{problem_with, search};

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
        assert_eq!(plan.suspect_before(Node(2), 0), Some(Node(1)));
        assert_eq!(plan.suspect_before(Node(1), 0), None);
    }
}
