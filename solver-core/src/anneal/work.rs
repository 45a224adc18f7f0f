//! What the parts of one step leave for each other.

use super::polish::Aim;
use super::tour::Notes;
use super::tuning::{MAX_FORCED, MAX_NEW_LEGS, MAX_WAITING};
use crate::memory::{Arena, List, words_for};
use crate::search::{Evaluator, Node};

pub(super) struct Work<'a> {
    /// Stops for refill to consider, each in the low half of an entry that it will sort.
    pub(super) waiting: List<'a, u32>,
    is_waiting: &'a mut [u8],
    /// Nodes with a new leg behind them. They may have left their route since.
    pub(super) new_legs: List<'a, Node>,
    /// Stops that trim spares while it can.
    pub(super) forced: List<'a, Node>,
    /// While polishing for the soonest finish.
    pub(super) aim: Option<Aim>,
    /// Whether refill passes over the scores, because every stop is to go back in.
    pub(super) shuffles: bool,
    /// Whether the repair passes over what is shortest, as the best plan may be made of dear parts.
    pub(super) strays: bool,
    pub(super) draft: Notes,
}

/// No stop waits twice.
const fn waiting_room(stops: usize) -> usize {
    if stops < MAX_WAITING {
        stops
    } else {
        MAX_WAITING
    }
}

impl<'a> Work<'a> {
    pub(super) const fn words(stops: usize) -> usize {
        waiting_room(stops)
            + words_for::<u8>(stops)
            + words_for::<Node>(MAX_NEW_LEGS)
            + words_for::<Node>(MAX_FORCED)
    }

    pub(super) fn new(stops: usize, arena: &mut Arena<'a>) -> Self {
        Self {
            waiting: arena.list(waiting_room(stops)),
            is_waiting: arena.take(stops),
            new_legs: arena.list(MAX_NEW_LEGS),
            forced: arena.list(MAX_FORCED),
            aim: None,
            shuffles: false,
            strays: false,
            draft: Notes::default(),
        }
    }

    /// Readies it for a step.
    #[inline]
    pub(super) fn begin(&mut self, aim: Option<Aim>, shuffles: bool, strays: bool) {
        self.clear();
        (self.aim, self.shuffles, self.strays) = (aim, shuffles, strays);
    }

    pub(super) fn clear(&mut self) {
        while self.next_waiting().is_some() {}
        self.new_legs.clear();
        self.forced.clear();
    }

    /// For a draft, while no stop waits: a byte for each, which is 0 and must be left so.
    pub(super) fn lend_flags(&mut self) -> (&mut [u8], &mut Notes) {
        debug_assert!(self.waiting.is_empty());
        (self.is_waiting, &mut self.draft)
    }

    /// Lets a stop wait, unless it does already or is visited.
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn offer(&mut self, plan: &Evaluator<'_>, stop: Node) {
        let is_waiting = &mut self.is_waiting[stop.index()];
        let is_new = !plan.is_visited(stop) & (*is_waiting == 0);
        *is_waiting |= u8::from(self.waiting.push_if(is_new, u32::from(stop.0)));
    }

    #[inline]
    pub(super) fn next_waiting(&mut self) -> Option<Node> {
        let stop = Node(self.waiting.pop()? as u16);
        self.is_waiting[stop.index()] = 0;
        Some(stop)
    }

    /// Takes a stop out of its route, and lets it wait for a new place.
    pub(super) fn release(&mut self, plan: &mut Evaluator<'_>, stop: Node) {
        self.remove(plan, stop);
        self.offer(plan, stop);
    }

    /// Takes a stop out of its route. A string of them leaves one new leg.
    pub(super) fn remove(&mut self, plan: &mut Evaluator<'_>, stop: Node) {
        let earlier = plan.prev(stop);
        plan.remove(stop);
        if self.new_legs.last() == Some(&stop) {
            self.new_legs.pop();
        }
        if self.new_legs.last() != Some(&earlier) {
            self.new_legs.push(earlier);
        }
    }
}

#[cfg(test)]
impl Work<'static> {
    pub(super) fn for_tests() -> Self {
        Self::new(64, &mut crate::search::fixture::arena(Self::words(64)))
    }
}
