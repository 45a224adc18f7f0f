//! What the set-up finds out about the problem: which stops are in play, and what they are worth.

use super::{Node, make_empty};
use crate::memory::{Arena, words_for};
use crate::{Score, Shape, SkipReason};

pub(crate) struct Scope<'a> {
    /// For each stop, the [rank](SkipReason::rank) of the nearest that any vehicle gets to it.
    reach: &'a mut [u8],
    bare: &'a mut [Node],
    attainable: u64,
    required: u16,
}

impl<'a> Scope<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        words_for::<u8>(shape.stops()) + words_for::<Node>(shape.nodes())
    }

    pub(super) fn new(shape: &Shape, arena: &mut Arena<'a>) -> Self {
        let bare = arena.take(shape.nodes());
        make_empty(shape.stops(), bare);
        Self {
            reach: arena.take(shape.stops()),
            bare,
            attainable: 0,
            required: 0,
        }
    }

    /// Why a stop would be skipped. `None` if there is no such stop.
    pub(crate) fn reason(&self, stop: Node) -> Option<SkipReason> {
        self.reach
            .get(stop.index())
            .copied()
            .map(SkipReason::from_rank)
    }

    /// Whether some vehicle might serve the stop.
    pub(crate) fn is_reachable(&self, stop: Node) -> bool {
        self.reach[stop.index()] == SkipReason::LostToBetter.rank()
    }

    /// Notes how near one vehicle gets to serving a stop. Returns whether no other can do better.
    pub(crate) fn note_reach(&mut self, stop: Node, reason: SkipReason) -> bool {
        let reach = &mut self.reach[stop.index()];
        *reach = reason.rank().max(*reach);
        *reach >= SkipReason::LostToBetter.rank()
    }

    /// Adds to the totals a stop or a group, which pays at most `score`.
    pub(crate) fn count(&mut self, score: Score, is_required: bool) {
        self.required += u16::from(is_required);
        self.attainable += score.0;
    }

    /// The most that the reachable stops can pay.
    #[inline]
    pub(crate) fn attainable(&self) -> u64 {
        self.attainable
    }

    /// How many stops and groups are required.
    #[inline]
    pub(crate) fn required(&self) -> u16 {
        self.required
    }

    /// The successors in the plan that searches start from: empty routes, but for the stops that
    /// a vehicle with no direct way home must pass.
    pub(crate) fn bare(&self) -> &[Node] {
        self.bare
    }

    pub(crate) fn link_bare(&mut self, node: Node, next: Node) {
        self.bare[node.index()] = next;
    }
}
