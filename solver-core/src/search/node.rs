//! One numbering for everything that a route passes through.

use bytemuck::{Pod, Zeroable};

/// A stop under its own number, or past the stops, each vehicle's start and end in turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Node(pub(crate) u16);

impl Node {
    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(crate) const fn start(stops: usize, route: usize) -> Self {
        Self((stops + 2 * route) as u16)
    }

    #[inline]
    pub(crate) const fn end(stops: usize, route: usize) -> Self {
        Self((stops + 2 * route + 1) as u16)
    }
}

/// Makes `successors`, the node after each node, the plan with no stops.
pub(crate) fn make_empty(stops: usize, successors: &mut [Node]) {
    for (index, successor) in successors.iter_mut().enumerate() {
        let is_start = index >= stops && (index - stops).is_multiple_of(2);
        *successor = Node(index as u16 + u16::from(is_start));
    }
}
