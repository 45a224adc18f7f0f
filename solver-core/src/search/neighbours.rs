//! Each stop's nearest stops.

use super::Node;
use crate::memory::{Arena, words_for};

pub(crate) struct Neighbours<'a> {
    lists: &'a mut [Node],
    stops: usize,
    width: usize,
}

impl<'a> Neighbours<'a> {
    /// The most that any profile keeps.
    pub(crate) const MAX_WIDTH: usize = 32;

    pub(crate) const fn words(stops: usize, width: usize) -> usize {
        words_for::<Node>(stops * width)
    }

    pub(crate) fn new(stops: usize, width: usize, arena: &mut Arena<'a>) -> Self {
        // Every list is written before it is read.
        let words = arena.take_words(Self::words(stops, width));
        Self {
            lists: bytemuck::cast_slice_mut(words),
            stops,
            width,
        }
    }

    /// Shortens the lists where there are too few stops to fill them.
    pub(crate) fn limit_width(&mut self, others: usize) {
        self.width = self.width.min(others);
    }

    /// Nearest first.
    #[inline]
    pub(crate) fn of(&self, stop: Node) -> &[Node] {
        &self.lists[stop.index() * self.width..][..self.width]
    }

    /// As [`of`](Self::of), but a start or an end has none.
    #[inline]
    pub(crate) fn get(&self, node: Node) -> &[Node] {
        if node.index() < self.stops {
            self.of(node)
        } else {
            &[]
        }
    }

    pub(crate) fn of_mut(&mut self, stop: Node) -> &mut [Node] {
        &mut self.lists[stop.index() * self.width..][..self.width]
    }
}
