//! A copy of one route that is free to overrun its budget, with its running totals.

use super::chains::Reach;
use super::queue::{Cursor, Queue};
use super::rate::Rate;
use super::ring::Ring;
use super::tuning;
use crate::anneal::{Work, large};
use crate::search::{Evaluator, FAR, Neighbours, Node};

/// What a draft is of, and what it adds up to.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) score: i64,
    /// Travel and service.
    pub(super) length: i64,
    /// With the two ends.
    pub(super) nodes: u16,
    pub(super) route: u16,
    pub(super) ends: [Node; 2],
}

/// What a draft keeps from step to step, besides its arrays.
#[derive(Default)]
pub(in crate::anneal) struct Notes {
    pub(super) tally: Tally,
    pub(super) cursor: Cursor,
}

/// Every change wakes the nodes that it touches.
pub(super) struct Draft<'s, 'a> {
    pub(super) ring: Ring<'s>,
    pub(super) tally: &'s mut Tally,
    pub(super) queue: Queue<'s>,
    pub(super) plan: &'s Evaluator<'a>,
    pub(super) neighbours: &'s Neighbours<'a>,
    /// Without one, only the order changes.
    pub(super) rate: Option<Rate>,
    pub(super) reach: Reach,
}

impl<'s, 'a> Draft<'s, 'a> {
    /// The draft whose ring is at the front of `scratch`, and whose queue is in `order`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn new(
        (plan, neighbours): (&'s Evaluator<'a>, &'s Neighbours<'a>),
        scratch: &'s mut [u32],
        order: &'s mut [Node],
        work: &'s mut Work<'_>,
    ) -> Self {
        let (flags, Notes { tally, cursor }) = work.lend_flags();
        Self {
            ring: Ring::within(scratch, plan.links().len()),
            tally,
            queue: Queue::new(order, flags, cursor),
            plan,
            neighbours,
            rate: None,
            reach: tuning::POLISH_REACH,
        }
    }

    #[cfg_attr(not(all(target_os = "none", target_has_atomic = "32")), inline(always))]
    #[cfg_attr(all(target_os = "none", target_has_atomic = "32"), inline(never))]
    pub(super) fn leg(&self, a: Node, b: Node) -> i32 {
        self.plan.legs().undirected(self.tally.route.into(), a, b)
    }

    #[inline(always)]
    pub(super) fn size(&self) -> usize {
        self.tally.nodes.into()
    }

    #[inline(always)]
    pub(super) fn rate(&self) -> Option<&Rate> {
        self.rate.as_ref().filter(|_| large::IS_BUILT)
    }

    /// Whether this is the edge that closes the ring.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn is_fixed(&self, a: Node, b: Node) -> bool {
        [a, b] == self.tally.ends || [b, a] == self.tally.ends
    }

    /// The travel that a stop is worth, if it may join or leave.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn worth(&self, node: Node) -> Option<i32> {
        let (rate, stop) = (self.rate()?, self.plan.stops().get(node.index())?);
        let ticks = rate.ticks(stop.score().0 as i64).min(FAR.into()) as i32;
        (!self.queue.is_pinned(node) && !stop.is_required())
            .then(|| ticks - stop.service().signed())
    }

    /// See [`Ring::flip`].
    #[inline(never)]
    pub(super) fn flip(&mut self, nodes @ [a, b, c, d]: [Node; 4]) {
        self.tally.length +=
            i64::from(self.leg(a, c) + self.leg(b, d) - self.leg(a, b) - self.leg(c, d));
        self.ring.flip(nodes, self.size());
        nodes.into_iter().for_each(|node| self.queue.wake(node));
    }

    #[inline(never)]
    pub(super) fn insert(&mut self, stop: Node, between: [Node; 2]) {
        self.ring.insert(stop, between, self.size());
        self.count(stop, between, 1);
        self.queue.wake(stop);
    }

    #[inline(never)]
    pub(super) fn remove(&mut self, stop: Node) {
        self.count(stop, self.ring.sides(stop), -1);
        self.ring.remove(stop);
    }

    fn count(&mut self, stop: Node, [a, b]: [Node; 2], sign: i16) {
        let details = self.plan.stop(stop);
        let detour = self.leg(a, stop) + self.leg(stop, b) - self.leg(a, b);
        self.tally.length += i64::from(i32::from(sign) * (detour + details.service().signed()));
        self.tally.score += i64::from(sign) * details.score().0 as i64;
        self.tally.nodes = self.tally.nodes.wrapping_add_signed(sign);
        self.queue.wake(a);
        self.queue.wake(b);
    }
}
