//! A stretch of route as a ring in an array, where a reversal is quick and order is a comparison.

use crate::search::{Node, Routes};

/// The stretch's two ends are neighbours in the ring, by an edge that must stay.
pub(super) struct Tour<'a> {
    order: &'a mut [Node],
    /// By node, where it is in `order`. Only the stretch's own entries mean anything.
    places: &'a mut [u16],
    ends: [Node; 2],
}

impl<'a> Tour<'a> {
    /// Copies the route from `first` on, as far as `order` has room. `places` has room for all nodes.
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(super) fn new(
        routes: &Routes<'_>,
        first: Node,
        order: &'a mut [Node],
        places: &'a mut [u16],
    ) -> Self {
        let (end, links) = (routes.end(routes.route_of(first)), routes.links());
        let (mut node, mut len) = (first, 0);
        for slot in order.iter_mut() {
            (*slot, places[node.index()]) = (node, len as u16);
            len += 1;
            if node == end {
                break;
            }
            node = links[node.index()].next;
        }
        Self {
            ends: [first, order[len - 1]],
            order: &mut order[..len],
            places,
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn place(&self, node: Node) -> Option<usize> {
        let place = usize::from(self.places[node.index()]);
        (self.order.get(place) == Some(&node)).then_some(place)
    }

    /// `place` may be up to once round the ring too far.
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn at(&self, place: usize) -> Node {
        self.order[self.wrap(place)]
    }

    #[inline(always)]
    pub(super) fn wrap(&self, place: usize) -> usize {
        place.min(place.wrapping_sub(self.len()))
    }

    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn is_fixed(&self, a: Node, b: Node) -> bool {
        [a, b] == self.ends || [b, a] == self.ends
    }

    /// Reverses `count` nodes from `first` on, round the ring if need be.
    #[inline(never)]
    pub(super) fn reverse(&mut self, first: usize, count: usize) {
        for step in 0..count / 2 {
            let (a, b) = (self.wrap(first + step), self.wrap(first + count - 1 - step));
            self.order.swap(a, b);
            self.places[self.order[a].index()] = a as u16;
            self.places[self.order[b].index()] = b as u16;
        }
    }

    /// 2-opt: reverses the nodes from `from` to `to`, where `anchor` is next to `from` and outside
    /// them. Reversing all the others gives the same ring, so it does whichever is less work.
    pub(super) fn flip(&mut self, anchor: Node, from: Node, to: Node) {
        let [from, to] = [from, to].map(|node| usize::from(self.places[node.index()]));
        let (first, last) = if self.at(from + 1) == anchor {
            (to, from)
        } else {
            (from, to)
        };
        let count = self.wrap(last + self.len() - first) + 1;
        if 2 * count <= self.len() {
            self.reverse(first, count);
        } else {
            self.reverse(self.wrap(last + 1), self.len() - count);
        }
    }

    /// Leaves the array in the order of the route, from its first node, and gives its length.
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(super) fn straighten(&mut self) -> usize {
        let first = usize::from(self.places[self.ends[0].index()]);
        // Reversing both sides of the fixed edge gives the stretch, or the stretch backwards.
        let is_backwards = self.at(first + 1) == self.ends[1];
        let cut = first + usize::from(is_backwards);
        self.reverse(0, cut);
        self.reverse(cut, self.len() - cut);
        if !is_backwards {
            self.order.reverse();
        }
        self.len()
    }
}
