//! The nodes from which a chain has yet to be tried, and the stops that must stay as they are.

use crate::search::Node;

const AWAKE: u8 = 1;
/// For one kick, and for good.
const HELD: u8 = 2;
pub(super) const BARRED: u8 = 4;

/// Where the queue is in its storage.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    first: u16,
    len: u16,
}

pub(super) struct Queue<'a> {
    pub(super) nodes: &'a mut [Node],
    /// By stop. All are 0 while there is no draft.
    flags: &'a mut [u8],
    cursor: &'a mut Cursor,
}

impl<'a> Queue<'a> {
    #[inline]
    pub(super) fn new(nodes: &'a mut [Node], flags: &'a mut [u8], cursor: &'a mut Cursor) -> Self {
        Self {
            nodes,
            flags,
            cursor,
        }
    }

    /// Lists the stops that are awake again, after the storage has been put to other use.
    pub(super) fn restore(self) {
        *self.cursor = Cursor::default();
        for (flags, stop) in self.flags.iter().zip(0..) {
            self.nodes[usize::from(self.cursor.len)] = Node(stop);
            self.cursor.len += u16::from(flags & AWAKE);
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn wake(&mut self, node: Node) {
        let Cursor { first, len } = *self.cursor;
        if usize::from(len) == self.nodes.len().min(u16::MAX.into()) {
            return;
        }
        if let Some(flags) = self.flags.get_mut(node.index()) {
            if *flags & AWAKE != 0 {
                return;
            }
            *flags |= AWAKE;
        }
        self.nodes[self.wrap(usize::from(first) + usize::from(len))] = node;
        self.cursor.len += 1;
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn next(&mut self) -> Option<Node> {
        self.cursor.len = self.cursor.len.checked_sub(1)?;
        let node = self.nodes[usize::from(self.cursor.first)];
        self.cursor.first = self.wrap(usize::from(self.cursor.first) + 1) as u16;
        if let Some(flags) = self.flags.get_mut(node.index()) {
            *flags &= !AWAKE;
        }
        Some(node)
    }

    #[inline]
    fn wrap(&self, place: usize) -> usize {
        place.min(place.wrapping_sub(self.nodes.len().min(u16::MAX.into())))
    }

    /// Whether a stop may neither join nor leave.
    #[inline(always)]
    pub(super) fn is_pinned(&self, stop: Node) -> bool {
        self.flags[stop.index()] >= HELD
    }

    /// Pins a stop until the [release](Self::release).
    pub(super) fn hold(&mut self, stop: Node) {
        self.flags[stop.index()] |= HELD;
    }

    /// Ends a kick: no stop is awake or held.
    #[inline(never)]
    pub(super) fn release(&mut self) {
        *self.cursor = Cursor::default();
        self.flags.iter_mut().for_each(|flags| *flags &= BARRED);
    }
}
