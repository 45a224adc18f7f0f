//! A kick to one route's order, and Lin and Kernighan's (1973) chains of reversals to mend it: the
//! step of Martin, Otto and Felten's (1991) chained method.

use core::hint::select_unpredictable;

use bytemuck::cast_slice_mut;

use super::tour::Tour;
use crate::anneal::tuning;
use crate::search::{Evaluator, Legs, Neighbours, Node, Random, Search};

/// Reorders the route around a random stop, unless that would lengthen it by more than `tolerance`.
/// `order` has room for all nodes.
#[inline(never)]
pub(super) fn kick(search: &mut Search<'_>, order: &mut [Node], tolerance: i64) {
    let Search {
        plan,
        neighbours,
        random,
        roster,
        ..
    } = search;
    let Some(centre) = random.pick(roster.visited()) else {
        return;
    };
    let route = plan.route_of(centre);
    let first = first_of_stretch(plan, route, centre);
    let room = order.len().min(tuning::TOUR_NODES);
    let reordered = plan.with_scratch(|plan, scratch| {
        let (places, pending) = cast_slice_mut(scratch).split_at_mut(order.len());
        let mut chains = Chains {
            tour: Tour::new(plan, first, &mut order[..room], places),
            legs: plan.legs(),
            route,
            neighbours,
            pending: cast_slice_mut(pending),
            pending_count: 0,
        };
        let loss = chains.upset(centre, random)? - chains.descend();
        (loss != 0 && loss <= tolerance).then(|| chains.tour.straighten())
    });
    if let Some(count) = reordered {
        plan.reorder(&order[..count]);
    }
}

#[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
fn first_of_stretch(plan: &Evaluator<'_>, route: usize, centre: Node) -> Node {
    if plan.size(route) + 2 <= tuning::TOUR_NODES {
        return plan.start(route);
    }
    // A start is its own predecessor.
    (0..tuning::TOUR_NODES / 2).fold(centre, |node, _| plan.prev(node))
}

struct Chains<'a, 'b> {
    tour: Tour<'a>,
    legs: &'a Legs<'b>,
    route: usize,
    neighbours: &'a Neighbours<'b>,
    /// The nodes from which a chain has yet to be tried.
    pending: &'a mut [Node],
    pending_count: usize,
}

/// One reversal of a chain: the path's loose end is joined to `target`, whose edge to `freed` goes.
#[derive(Clone, Copy)]
struct Reversal {
    loose: Node,
    target: Node,
    freed: Node,
    /// The nodes from `loose` to `freed`.
    count: u16,
    /// The length of all edges taken out, less those put in.
    gain: i32,
}

/// The ring opened at one edge, and seen from its loose end. The reversals of a chain only ever turn
/// a front part of it round, so they are kept as a list, and the ring changes only if they gain.
struct Path {
    /// Where the loose end was at first, and whether the path runs up the array from there.
    origin: usize,
    upwards: bool,
    chain: heapless::Vec<Reversal, { tuning::CHAIN_DEPTH }>,
}

impl Reversal {
    /// Where this puts the node at an index of the path, and also where it takes it from.
    #[inline(always)]
    fn turn(&self, index: usize) -> usize {
        let count = usize::from(self.count);
        select_unpredictable(index < count, count.wrapping_sub(index + 1), index)
    }
}

impl Path {
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    #[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
    fn index_of(&self, tour: &Tour<'_>, node: Node) -> Option<usize> {
        let place = tour.place(node)?;
        let (high, low) = if self.upwards {
            (place, self.origin)
        } else {
            (self.origin, place)
        };
        let index = tour.wrap(high + tour.len() - low);
        Some(self.chain.iter().fold(index, |index, it| it.turn(index)))
    }

    #[cfg_attr(target_has_atomic = "32", inline(always))]
    #[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
    fn at(&self, tour: &Tour<'_>, index: usize) -> Node {
        let index = self.chain.iter().rfold(index, |index, it| it.turn(index));
        tour.at(self.origin
            + if self.upwards {
                index
            } else {
                tour.len() - index
            })
    }

    #[cfg_attr(target_has_atomic = "32", inline(always))]
    #[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
    fn has_added(&self, a: Node, b: Node) -> bool {
        let is_same =
            |it: &Reversal| [it.loose, it.target] == [a, b] || [it.loose, it.target] == [b, a];
        self.chain.iter().any(is_same)
    }
}

impl Chains<'_, '_> {
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    fn length(&self, a: Node, b: Node) -> i32 {
        self.legs.undirected(self.route, a, b)
    }

    fn wake(&mut self, node: Node) {
        if !self.pending[..self.pending_count].contains(&node) {
            self.pending[self.pending_count] = node;
            self.pending_count += 1;
        }
    }

    #[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
    fn next_pending(&mut self) -> Option<Node> {
        let first = *self.pending[..self.pending_count].first()?;
        self.pending.copy_within(1..self.pending_count, 0);
        self.pending_count -= 1;
        Some(first)
    }

    /// The kick itself. Returns the loss.
    #[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
    fn upset(&mut self, centre: Node, random: &mut Random) -> Option<i64> {
        Some(self.double_bridge(self.draw_cuts(centre, random)?))
    }

    /// Four places in rising order, each with an edge before it: those met on a walk over the
    /// neighbour lists or, as such a walk never leaves its cluster, now and then long edges anywhere.
    #[inline(never)]
    fn draw_cuts(&self, centre: Node, random: &mut Random) -> Option<[usize; 4]> {
        let mut cuts = [0; 4];
        let mut node = centre;
        let is_wide = random.percent(tuning::WIDE_KICK_PERCENT);
        for index in 0..4 {
            let is_free = |place: &usize| *place > 0 && !cuts[..index].contains(place);
            let place = if is_wide {
                let places = (0..tuning::WIDE_KICK_DRAWS)
                    .map(|_| random.below(self.tour.len()))
                    .filter(is_free);
                places.max_by_key(|&place| {
                    self.length(self.tour.at(place - 1), self.tour.at(place))
                })?
            } else {
                let mut places = (0..4 * tuning::KICK_WALK).filter_map(|step| {
                    node = random.pick(self.neighbours.of(node))?;
                    self.tour.place(node).filter(|_| step >= tuning::KICK_WALK)
                });
                places.find(is_free)?
            };
            let rank = cuts[..index].iter().filter(|&&cut| cut < place).count();
            cuts.copy_within(rank..index, rank + 1);
            cuts[rank] = place;
        }
        Some(cuts)
    }

    /// Puts the three parts between the cuts in the opposite order, which no one chain can undo.
    /// Returns the loss.
    #[inline(never)]
    fn double_bridge(&mut self, cuts: [usize; 4]) -> i64 {
        let before = cuts.map(|cut| self.tour.at(cut - 1));
        let behind = cuts.map(|cut| self.tour.at(cut));
        let mut loss = 0;
        for index in 0..4 {
            loss += i64::from(self.length(before[index], behind[(index + 2) % 4]))
                - i64::from(self.length(before[index], behind[index]));
            self.wake(before[index]);
            self.wake(behind[index]);
        }
        for part in cuts.windows(2) {
            self.tour.reverse(part[0], part[1] - part[0]);
        }
        self.tour.reverse(cuts[0], cuts[3] - cuts[0]);
        loss
    }

    /// Tries chains from the pending nodes, and from those that the chains touch. Returns the gain.
    fn descend(&mut self) -> i64 {
        let mut total = 0;
        for _ in 0..tuning::MAX_CHAINS {
            let Some(anchor) = self.next_pending() else {
                break;
            };
            let gain = self
                .improve(anchor, true)
                .or_else(|| self.improve(anchor, false));
            total += i64::from(gain.unwrap_or(0));
        }
        total
    }

    /// Looks for a chain that begins by taking out one of `anchor`'s edges, and makes it if it gains.
    fn improve(&mut self, anchor: Node, upwards: bool) -> Option<i32> {
        let place = self.tour.place(anchor)?;
        let origin = self
            .tour
            .wrap(place + if upwards { 1 } else { self.tour.len() - 1 });
        let second = self.tour.at(origin);
        if self.tour.is_fixed(anchor, second) {
            return None;
        }
        let mut path = Path {
            origin,
            upwards,
            chain: heapless::Vec::new(),
        };
        let opened = self.length(anchor, second);
        let (mut best, mut best_depth) = (0, 0);
        // At each depth: the reversals tried, and the gain of the last.
        let (mut tries, mut ceiling) = ([0_u8; tuning::CHAIN_DEPTH], i32::MAX);
        loop {
            let depth = path.chain.len();
            let (loose, gain) = path
                .chain
                .last()
                .map_or((second, opened), |it| (it.freed, it.gain));
            let breadth = tuning::CHAIN_BREADTH.get(depth).copied().unwrap_or(1);
            let next = (depth < tuning::CHAIN_DEPTH && tries[depth] < breadth)
                .then(|| self.best_reversal(&path, loose, gain, best, ceiling))
                .flatten();
            if let Some(reversal) = next {
                tries[depth] += 1;
                let closed = reversal.gain - self.length(reversal.freed, anchor);
                if closed > best {
                    (best, best_depth) = (closed, depth + 1);
                }
                path.chain.push(reversal).ok()?;
                ceiling = i32::MAX;
            } else if best > 0 {
                break;
            } else {
                ceiling = path.chain.pop()?.gain;
                if let Some(tries) = tries.get_mut(depth) {
                    *tries = 0;
                }
            }
        }
        self.make(anchor, &path.chain[..best_depth]);
        Some(best)
    }

    #[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
    fn make(&mut self, anchor: Node, chain: &[Reversal]) {
        self.wake(anchor);
        for reversal in chain {
            self.tour.flip(anchor, reversal.loose, reversal.freed);
            for node in [reversal.loose, reversal.target, reversal.freed] {
                self.wake(node);
            }
        }
    }

    /// The reversal with the greatest gain below `ceiling`. Its new edge must leave more of `gain`
    /// than the `best` chain so far has made.
    #[inline(always)]
    fn best_reversal(
        &self,
        path: &Path,
        loose: Node,
        gain: i32,
        best: i32,
        ceiling: i32,
    ) -> Option<Reversal> {
        let mut choice: Option<Reversal> = None;
        let near = self.neighbours.get(loose);
        for &target in &near[..near.len().min(tuning::CHAIN_NEIGHBOURS)] {
            let rest = gain - self.length(loose, target);
            if rest <= best {
                break;
            }
            let Some(index @ 2..) = path.index_of(&self.tour, target) else {
                continue;
            };
            let freed = path.at(&self.tour, index - 1);
            let gain = rest.saturating_add(self.length(freed, target));
            if gain < ceiling
                && choice.is_none_or(|it| gain > it.gain)
                && !self.tour.is_fixed(freed, target)
                && !path.has_added(freed, target)
            {
                choice = Some(Reversal {
                    loose,
                    target,
                    freed,
                    count: index as u16,
                    gain,
                });
            }
        }
        choice
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn a_tangled_route_becomes_the_rim_of_its_rectangle() {
        let rim = [
            (10, 0),
            (20, 0),
            (30, 0),
            (30, 10),
            (30, 20),
            (20, 20),
            (10, 20),
            (0, 20),
            (0, 10),
        ];
        let stops = rim.map(|(x, y)| (x, y, 1));
        let mut search = search(problem(&[999], &stops), &[&[0, 5, 2, 7, 4, 1, 6, 3, 8]]);
        let mut order = [Node(0); 11];
        for _ in 0..5 {
            let (_, before) = worth(&search);
            kick(&mut search, &mut order, 0);
            assert!(worth(&search).1 <= before);
            search.commit();
        }
        assert_eq!(worth(&search), (9, 2 * (30 + 20)));
        assert!(
            routes(&search)[0]
                .windows(2)
                .all(|pair| pair[0].abs_diff(pair[1]) == 1)
        );
    }
}
