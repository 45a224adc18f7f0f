//! The stops worth considering, split into visited and unvisited for drawing at random.

use super::Node;
use crate::memory::{Arena, List, words_for};

pub(crate) struct Roster<'a> {
    /// The visited stops come first.
    order: List<'a, Node>,
    /// Where each stop is in `order`.
    slots: &'a mut [u16],
    visited: usize,
}

impl<'a> Roster<'a> {
    pub(super) const fn words(stops: usize) -> usize {
        words_for::<Node>(stops) + words_for::<u16>(stops)
    }

    pub(super) fn new(stops: usize, arena: &mut Arena<'a>) -> Self {
        Self {
            order: arena.list(stops),
            slots: arena.take(stops),
            visited: 0,
        }
    }

    /// Adds a stop. A plan must be loaded after the last one.
    pub(crate) fn enrol(&mut self, stop: Node) {
        self.order.push(stop);
    }

    /// The stops, to be put in any order, and a number for each that is free until a plan is loaded.
    pub(crate) fn lend(&mut self) -> (&mut [Node], &mut [u16]) {
        (&mut self.order, self.slots)
    }

    /// Marks every stop as unvisited.
    pub(super) fn clear(&mut self) {
        self.visited = 0;
        for (slot, stop) in self.order.iter().enumerate() {
            self.slots[stop.index()] = slot as u16;
        }
    }

    /// Moves a stop to the other side.
    #[inline]
    pub(super) fn flip(&mut self, stop: Node) {
        let slot = usize::from(self.slots[stop.index()]);
        let border = if slot < self.visited {
            self.visited - 1
        } else {
            self.visited
        };
        self.visited = if slot < self.visited {
            border
        } else {
            border + 1
        };
        self.order.swap(slot, border);
        self.slots[self.order[slot].index()] = slot as u16;
        self.slots[stop.index()] = border as u16;
    }

    #[inline]
    pub(crate) fn all(&self) -> &[Node] {
        &self.order
    }

    #[inline]
    pub(crate) fn visited(&self) -> &[Node] {
        &self.order[..self.visited]
    }

    #[inline]
    pub(crate) fn unvisited(&self) -> &[Node] {
        &self.order[self.visited..]
    }
}
