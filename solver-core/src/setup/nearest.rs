//! The neighbour lists, from a k-d tree (Bentley 1975).
//!
//! The tree is the roster itself. The middle stop of a part divides the rest of it along the part's
//! widest axis, and the two halves are parts again.

use crate::search::{Evaluator, Neighbours, Node, Random, Search};

/// A part of no more stops than this is not divided.
const LEAF: usize = 8;

/// The first position of a part, and the one past its last.
type Part = [usize; 2];

/// The part at a depth that holds a position, or that the position divides.
#[inline]
fn part_at(position: usize, depth: u32, stops: usize) -> Part {
    (0..depth).fold([0, stops], |part @ [first, end], _| {
        let middle = (first + end) / 2;
        match position {
            _ if position == middle => part,
            _ if position < middle => [first, middle],
            _ => [middle + 1, end],
        }
    })
}

/// The stop's coordinate; 0 where travel comes from a matrix.
#[inline]
fn along(plan: &Evaluator<'_>, stop: Node, axis: u16) -> i32 {
    let points = plan.legs().problem().points();
    let point = points.get(plan.stop(stop).place().index());
    point.map_or(0, |point| point.coordinates()[usize::from(axis)])
}

/// Divides the parts at one depth. Returns whether any was large enough for that.
#[inline(never)]
pub(super) fn split(search: &mut Search<'_>, depth: u32) -> bool {
    let (plan, (tree, axes)) = (&search.plan, search.roster.lend());
    let mut position = 0;
    while position < tree.len() {
        let [first, end] = part_at(position, depth, tree.len());
        if first != position {
            position += 1;
            continue;
        }
        if end - first > LEAF {
            let axis = widest_axis(plan, &tree[first..end]);
            let key = |stop: Node| along(plan, stop, axis);
            select_middle(&mut tree[first..end], key, &mut search.random);
            axes[(first + end) / 2] = axis;
        }
        position = end;
    }
    tree.len() >> depth > LEAF
}

fn widest_axis(plan: &Evaluator<'_>, stops: &[Node]) -> u16 {
    let mut widest = (0, 0);
    for axis in 0..3 {
        let (mut low, mut high) = (i32::MAX, i32::MIN);
        for &stop in stops {
            let at = along(plan, stop, axis);
            (low, high) = (low.min(at), high.max(at));
        }
        widest = widest.max((high.abs_diff(low), axis));
    }
    widest.1
}

/// Hoare's selection. The standard library's orders the rest differently from target to target.
fn select_middle(stops: &mut [Node], key: impl Fn(Node) -> i32, random: &mut Random) {
    let (middle, mut first, mut end) = (stops.len() / 2, 0, stops.len());
    loop {
        let pivot = key(stops[first + random.below(end - first)]);
        let (mut below, mut at, mut above) = (first, first, end);
        while at < above {
            let value = key(stops[at]);
            if value > pivot {
                above -= 1;
                stops.swap(at, above);
            } else {
                stops.swap(at, if value < pivot { below } else { at });
                (below, at) = (below + usize::from(value < pivot), at + 1);
            }
        }
        if middle < below {
            end = below;
        } else if middle >= above {
            first = above;
        } else {
            return;
        }
    }
}

/// One stop's look for its neighbours.
struct Look<'s, 'a> {
    plan: &'s Evaluator<'a>,
    tree: &'s [Node],
    axes: &'s [u16],
    stop: Node,
    list: &'s mut [Node],
    gaps: [i32; Neighbours::MAX_WIDTH],
}

/// Lists the neighbours of the stop at a position in the tree.
#[inline(never)]
pub(super) fn list_neighbours(search: &mut Search<'_>, position: usize) {
    let (tree, axes) = search.roster.lend();
    let stop = tree[position];
    let mut look = Look {
        plan: &search.plan,
        tree,
        axes,
        stop,
        list: search.neighbours.of_mut(stop),
        gaps: [i32::MAX; Neighbours::MAX_WIDTH],
    };
    if !look.list.is_empty() {
        look.search();
    }
}

impl Look<'_, '_> {
    /// Depth first, the nearer half before the further.
    fn search(&mut self) {
        // The further halves that are left, with the least leg to each.
        let mut later = heapless::Vec::<([u16; 2], u32), { u16::BITS as usize }>::new();
        let (mut part, mut least) = ([0, self.tree.len() as u16], 0);
        loop {
            let [first, end] = part.map(usize::from);
            let is_near = least < self.gaps[self.list.len() - 1] as u32;
            let middle = (first + end) / 2;
            if is_near && end - first > LEAF {
                let [here, there] = [self.stop, self.tree[middle]]
                    .map(|it| along(self.plan, it, self.axes[middle]));
                // The middle stop is offered here, as it belongs to neither half.
                self.offer(self.tree[middle]);
                let halves = [[part[0], middle as u16], [middle as u16 + 1, part[1]]];
                let beyond = self.plan.legs().least_over(here.abs_diff(there));
                let further = (
                    halves[usize::from(here < there)],
                    beyond.unwrap_or(0).max(least),
                );
                later.push(further).ok();
                part = halves[usize::from(here >= there)];
                continue;
            }
            if is_near {
                (first..end).for_each(|position| self.offer(self.tree[position]));
            }
            let Some(next) = later.pop() else { return };
            (part, least) = next;
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    fn offer(&mut self, other: Node) {
        let (gap, mut rank) = (gap(self.plan, self.stop, other), self.list.len() - 1);
        if other == self.stop || gap >= self.gaps[rank] {
            return;
        }
        while rank > 0 && self.gaps[rank - 1] > gap {
            (self.gaps[rank], self.list[rank]) = (self.gaps[rank - 1], self.list[rank - 1]);
            rank -= 1;
        }
        (self.gaps[rank], self.list[rank]) = (gap, other);
    }
}

/// How badly two stops suit following one another, in the better order. At least their leg.
fn gap(plan: &Evaluator<'_>, a: Node, b: Node) -> i32 {
    let legs = plan.legs();
    let forth = legs.nominal(a, b);
    let back = if legs.is_symmetric() {
        forth
    } else {
        legs.nominal(b, a)
    };
    plan.remoteness(a, forth, b)
        .min(plan.remoteness(b, back, a))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{Vec, problem, search};

    #[test]
    fn the_lists_are_those_that_comparing_all_stops_gives() {
        let mut random = Random::new(1);
        // Spread out, on a line, and heaped on a few points.
        for (count, width, height) in [
            (9, 99, 99),
            (17, 99, 99),
            (300, 999, 99),
            (150, 1, 999),
            (99, 3, 2),
        ] {
            let draw = |_| (random.below(width) as i32, random.below(height) as i32, 1);
            let stops: Vec<_> = (0..count).map(draw).collect();
            let search = search(problem(&[9_999], &stops), &[]);
            for stop in (0..count).map(Node) {
                let gap = |other: Node| gap(&search.plan, stop, other);
                let others = (0..count).map(Node).filter(|&other| other != stop);
                let mut all: Vec<_> = others.map(gap).collect();
                all.sort_unstable();
                all.truncate(15);
                let listed = search.neighbours.of(stop).iter().copied().map(gap);
                assert_eq!(listed.collect::<Vec<_>>(), all);
            }
        }
    }
}
