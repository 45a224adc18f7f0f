//! Where a route breaks a rule, which tells a repair where to look.

use bytemuck::{Pod, Zeroable};

use crate::search::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Breach {
    /// This node is reached too late: it or a stop before it must go.
    Late(Node),
    /// This very stop must go.
    At(Node),
    /// Dropping any stop of the route may help.
    Anywhere,
}

/// An `Option<Breach>` that can lie in the caller's words. All zeros is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(in crate::search) struct PackedBreach {
    node: [u8; 2],
    kind: u8,
}

impl PackedBreach {
    #[inline]
    pub(in crate::search) fn new(breach: Option<Breach>) -> Self {
        let (kind, Node(node)) = match breach {
            None => (0, Node(0)),
            Some(Breach::Late(node)) => (1, node),
            Some(Breach::At(node)) => (2, node),
            Some(Breach::Anywhere) => (3, Node(0)),
        };
        Self {
            node: node.to_le_bytes(),
            kind,
        }
    }

    #[inline]
    pub(in crate::search) fn is_none(self) -> bool {
        self.kind == 0
    }

    #[inline]
    pub(in crate::search) fn unpack(self) -> Option<Breach> {
        let node = Node(u16::from_le_bytes(self.node));
        match self.kind {
            0 => None,
            1 => Some(Breach::Late(node)),
            2 => Some(Breach::At(node)),
            _ => Some(Breach::Anywhere),
        }
    }
}
