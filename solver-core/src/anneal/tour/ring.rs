//! A route as a ring without a direction, where a reversal relinks four nodes and order is a
//! comparison of keys.

use core::hint::select_unpredictable;

use bytemuck::cast_slice_mut;

use crate::search::Node;

/// The keys go once round a circle of this size.
const CIRCLE: usize = 1 << 16;
/// Following one link takes as long as a pass over this many keys, where there are vector registers.
const KEYS_PER_LINK: usize = 40;

/// The route's two ends are neighbours in the ring, by an edge that must stay.
pub(super) struct Ring<'a> {
    /// Each node's two neighbours, in no order. A node that is off the ring has itself.
    sides: &'a mut [[Node; 2]],
    /// They rise round the ring, with gaps for insertions.
    keys: &'a mut [u16],
}

impl<'a> Ring<'a> {
    /// The ring that the first half of the evaluator's scratch holds.
    #[inline]
    pub(super) fn within(scratch: &'a mut [u32], nodes: usize) -> Self {
        let (keys, sides) = cast_slice_mut(scratch)[..3 * nodes].split_at_mut(nodes);
        Self {
            sides: cast_slice_mut(sides),
            keys,
        }
    }

    /// Copies that ring to the second half, or with `restores` back from there.
    #[inline]
    pub(super) fn back_up(scratch: &mut [u32], nodes: usize, restores: bool) {
        let (from, to) = if restores {
            (3 * nodes, 0)
        } else {
            (0, 3 * nodes)
        };
        cast_slice_mut::<_, u16>(scratch).copy_within(from..from + 3 * nodes, to);
    }

    /// Makes it the ring of the first `count` nodes.
    pub(super) fn fill(&mut self, nodes: impl Iterator<Item = Node>, count: usize) {
        for (sides, node) in self.sides.iter_mut().zip(0..=u16::MAX) {
            *sides = [Node(node); 2];
        }
        let (mut ends, mut key) = (None, 0);
        for node in nodes.take(count) {
            let [first, last] = ends.unwrap_or([node; 2]);
            self.sides[node.index()] = [last, first];
            self.sides[last.index()][1] = node;
            self.sides[first.index()][0] = node;
            self.keys[node.index()] = key as u16;
            (ends, key) = (Some([first, node]), key + CIRCLE / count);
        }
    }

    #[inline(always)]
    pub(super) fn has(&self, node: Node) -> bool {
        self.sides[node.index()][0] != node
    }

    #[inline(always)]
    pub(super) fn sides(&self, node: Node) -> [Node; 2] {
        self.sides[node.index()]
    }

    /// How far up the ring `to` is from `from`, in keys.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn rise(&self, from: Node, to: Node) -> u16 {
        self.keys[to.index()].wrapping_sub(self.keys[from.index()])
    }

    /// The next node up the ring, or down.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn beside(&self, node: Node, upwards: bool) -> Node {
        let [a, b] = self.sides(node);
        select_unpredictable((self.rise(node, a) < self.rise(node, b)) == upwards, a, b)
    }

    /// The node after `node` for one who comes from its neighbour `from`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn beyond(&self, from: Node, node: Node) -> Node {
        let [a, b] = self.sides(node);
        Node(a.0 ^ b.0 ^ from.0)
    }

    /// 2-opt: where the ring runs `a`, `b` … `c`, `d`, it joins `a` to `c` and `b` to `d`. The ring
    /// has `size` nodes.
    #[inline(never)]
    pub(super) fn flip(&mut self, [a, b, c, d]: [Node; 4], size: usize) {
        if b == c || a == d {
            return;
        }
        let [a, b, c, d] = if self.beside(a, true) == b {
            [a, b, c, d]
        } else {
            [d, c, b, a]
        };
        // Reversing all the others gives the same ring.
        let [mut from, mut node, last] = if self.rise(b, c) <= u16::MAX / 2 {
            [a, b, c]
        } else {
            [c, d, a]
        };
        let (low, span) = (self.keys[node.index()], self.rise(node, last));
        let mirror = low.wrapping_add(self.keys[last.index()]);
        let is_long = usize::from(span) * size / CIRCLE * KEYS_PER_LINK > self.keys.len();
        // The two ways differ in speed alone.
        if cfg!(not(target_os = "none")) && is_long {
            for key in self.keys.iter_mut() {
                let is_inside = key.wrapping_sub(low) <= span;
                *key = select_unpredictable(is_inside, mirror.wrapping_sub(*key), *key);
            }
        } else {
            while from != last {
                self.keys[node.index()] = mirror.wrapping_sub(self.keys[node.index()]);
                (from, node) = (node, self.beyond(from, node));
            }
        }
        self.relink(a, b, c);
        self.relink(b, a, d);
        self.relink(c, d, a);
        self.relink(d, c, b);
    }

    /// Puts `node` between two neighbours.
    #[inline(never)]
    pub(super) fn insert(&mut self, node: Node, [a, b]: [Node; 2], size: usize) {
        let [a, b] = if self.beside(a, true) == b {
            [a, b]
        } else {
            [b, a]
        };
        self.relink(a, b, node);
        self.relink(b, a, node);
        self.sides[node.index()] = [a, b];
        // The keys from `a` on are spread evenly over the shortest stretch that has room. The longer
        // it is, the more it must have to spare, or the next insertion would go as far (Itai 1981).
        let mean_spare = 16 * (CIRCLE - size - 1) / size;
        let (mut from, mut last, mut legs) = (node, b, 2);
        let mut span = usize::from(self.rise(a, b));
        while span < legs + legs * mean_spare * (legs - 1).ilog2() as usize / 256 {
            (from, last, legs) = (last, self.beyond(from, last), legs + 1);
            span += usize::from(self.rise(from, last));
        }
        let (low, mut from, mut node) = (self.keys[a.index()], a, node);
        for leg in 1..legs {
            self.keys[node.index()] = low.wrapping_add((span * leg / legs) as u16);
            (from, node) = (node, self.beyond(from, node));
        }
    }

    pub(super) fn remove(&mut self, node: Node) {
        let [a, b] = core::mem::replace(&mut self.sides[node.index()], [node; 2]);
        self.relink(a, node, b);
        self.relink(b, node, a);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn relink(&mut self, node: Node, old: Node, new: Node) {
        let sides = &mut self.sides[node.index()];
        sides[usize::from(sides[0] != old)] = new;
    }

    /// Writes down the route from one end to the other, and returns how many nodes it has.
    #[inline(never)]
    pub(super) fn unroll(&self, [first, last]: [Node; 2], order: &mut [Node]) -> usize {
        let (mut from, mut node, mut count) = (last, first, 0);
        loop {
            order[count] = node;
            count += 1;
            if node == last {
                return count;
            }
            (from, node) = (node, self.beyond(from, node));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;
    use crate::search::fixture::Vec;

    #[test]
    fn it_follows_a_list_through_random_changes() {
        const NODES: usize = 300;
        let mut scratch = [0; 3 * NODES];
        let (mut ring, mut random) = (Ring::within(&mut scratch, NODES), Random::new(1));
        let mut list = Vec::from([Node(0), Node(1)]);
        ring.fill(list.iter().copied(), 2);
        for _ in 0..5_000 {
            let (node, size) = (Node(2 + random.below(NODES - 2) as u16), list.len());
            // Mostly at one place, to use up the gap there.
            let at = 1 + random.below(size - 1) * usize::from(random.percent(20));
            match list.iter().position(|&it| it == node) {
                None => {
                    ring.insert(node, [list[at], list[at - 1]], size);
                    list.insert(at, node);
                }
                Some(last) if last >= at && random.percent(50) => {
                    ring.flip([list[at - 1], list[at], node, list[last + 1]], size);
                    list[at..=last].reverse();
                }
                Some(place) => ring.remove(list.remove(place)),
            }
            let mut order = [Node(0); NODES];
            let count = ring.unroll([Node(0), Node(1)], &mut order);
            assert_eq!(order[..count], list);
            let rises = list.iter().map(|&node| ring.rise(Node(0), node)).skip(1);
            assert!(rises.clone().is_sorted_by(|a, b| a < b) || rises.is_sorted_by(|a, b| a > b));
        }
    }
}
