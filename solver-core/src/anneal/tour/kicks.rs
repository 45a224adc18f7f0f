//! Changes for the worse that no one chain undoes, as in Martin, Otto and Felten's (1991) chained
//! method.

use super::draft::Draft;
use super::tuning;
use crate::anneal::fixed::{exp2, log2};
use crate::search::{Node, Random};

impl Draft<'_, '_> {
    /// A random kick. The further the draft is from its budget, the likelier one that leads back.
    #[inline(always)]
    pub(super) fn upset(&mut self, pull: i32, stops: &[Node], random: &mut Random) {
        let leans = random.below(tuning::FULL_LEAN) < pull.unsigned_abs() as usize;
        if !leans && random.percent(tuning::BRIDGE_PERCENT) {
            if let Some(centre) = self.draw(stops, random) {
                self.double_bridge(centre, stops, random);
            }
        } else if (leans && pull > 0) || (!leans && random.percent(tuning::REACH_OUT_PERCENT)) {
            self.reach_out(stops, random);
        } else {
            self.drop_string(stops, random);
        }
    }

    /// One of `stops` that is on the ring, if some draws find one.
    #[cfg_attr(target_os = "none", inline(never))]
    fn draw(&self, stops: &[Node], random: &mut Random) -> Option<Node> {
        (0..4 * stops.len() / self.size())
            .filter_map(|_| random.pick(stops))
            .find(|&stop| self.ring.has(stop))
    }

    /// Of several such stops, the one with the longest edge above it.
    #[inline(never)]
    fn draw_long(&self, stops: &[Node], draws: usize, random: &mut Random) -> Option<Node> {
        let mut longest = (-1, None);
        for _ in 0..draws {
            if let Some(stop) = self.draw(stops, random) {
                let leg = self.leg(stop, self.ring.beside(stop, true));
                if leg > longest.0 {
                    longest = (leg, Some(stop));
                }
            }
        }
        longest.1
    }

    /// Cuts four edges, and puts the three parts between them in the opposite order. The edges are
    /// met on a walk over the neighbour lists or, as such a walk never leaves its cluster, are now
    /// and then long ones anywhere.
    #[inline(never)]
    pub(super) fn double_bridge(&mut self, centre: Node, stops: &[Node], random: &mut Random) {
        let is_wide = random.percent(tuning::WIDE_KICK_PERCENT);
        let (mut cuts, mut count, mut node) = ([centre; 4], 0, centre);
        for _ in 0..tuning::KICK_DRAWS {
            if is_wide {
                node = self
                    .draw_long(stops, tuning::WIDE_KICK_DRAWS, random)
                    .unwrap_or(node);
            } else {
                for _ in 0..tuning::KICK_WALK {
                    node = self.draw_near(node, random);
                }
            }
            if !self.ring.has(node)
                || cuts[..count].contains(&node)
                || self.is_fixed(node, self.ring.beside(node, true))
            {
                continue;
            }
            let mut at = count;
            while at > 1 && self.ring.rise(cuts[0], cuts[at - 1]) > self.ring.rise(cuts[0], node) {
                cuts[at] = cuts[at - 1];
                at -= 1;
            }
            (cuts[at], count) = (node, count + 1);
            if count == cuts.len() {
                return self.bridge(cuts);
            }
        }
    }

    fn bridge(&mut self, cuts: [Node; 4]) {
        let above = |index: usize| self.ring.beside(cuts[index], true);
        let ([a, b, c, d], [e, f, g, h]) = (cuts, [above(0), above(1), above(2), above(3)]);
        self.flip([a, e, d, h]);
        self.flip([a, d, g, c]);
        self.flip([d, c, f, b]);
        self.flip([c, b, e, h]);
    }

    fn draw_near(&self, node: Node, random: &mut Random) -> Node {
        random.pick(self.neighbours.get(node)).unwrap_or(node)
    }

    /// Takes in a few stops that are close together, and holds them.
    #[inline(never)]
    fn reach_out(&mut self, stops: &[Node], random: &mut Random) {
        let is_far = random.percent(tuning::FAR_PERCENT);
        let mut left = 1 + random.below(tuning::REACH_OUT_STOPS);
        let mut found = None;
        for _ in 0..tuning::KICK_DRAWS {
            let stop = match found {
                Some(last) => Some(self.draw_near(last, random)),
                None if is_far => random.pick(stops),
                None => self
                    .draw(stops, random)
                    .map(|it| self.draw_near(it, random)),
            };
            if let Some(stop) = stop.filter(|&stop| self.may_join(stop)) {
                self.put(stop, stops, random);
                self.queue.hold(stop);
                found = Some(stop);
            }
            left -= usize::from(found.is_some());
            if left == 0 {
                break;
            }
        }
    }

    pub(super) fn may_join(&self, stop: Node) -> bool {
        !self.ring.has(stop) && !self.queue.is_pinned(stop)
    }

    /// Inserts a stop beside its neighbours, or else beside the nearest node that a short look finds.
    #[inline(never)]
    pub(super) fn put(&mut self, stop: Node, stops: &[Node], random: &mut Random) {
        let mut near = self.neighbours.of(stop);
        let mut nearest = [self.tally.ends[0]];
        if !near.iter().any(|&node| self.ring.has(node)) {
            nearest[0] = self.approach(stop, stops, random);
            near = &nearest;
        }
        // A ring of its two ends alone has a second edge between them.
        let mut best = (i32::MAX, self.tally.ends);
        for &node in near.iter().filter(|&&node| self.ring.has(node)) {
            for side in self.ring.sides(node) {
                let cost = self.leg(node, stop) + self.leg(stop, side) - self.leg(node, side);
                if cost < best.0 && !self.is_fixed(node, side) {
                    best = (cost, [node, side]);
                }
            }
        }
        self.insert(stop, best.1);
    }

    /// A node of the ring that is near a stop: the best of some draws, and then of its neighbours.
    #[inline(never)]
    fn approach(&self, stop: Node, stops: &[Node], random: &mut Random) -> Node {
        let mut best = (i32::MAX, stop);
        let consider = |best: &mut (i32, Node), node: Node| {
            if self.ring.has(node) && self.leg(node, stop) < best.0 {
                *best = (self.leg(node, stop), node);
            }
        };
        consider(&mut best, self.tally.ends[0]);
        for _ in 0..tuning::APPROACH_DRAWS {
            consider(&mut best, random.pick(stops).unwrap_or(stop));
        }
        let mut last = stop;
        while best.1 != last {
            last = best.1;
            for &node in self.neighbours.get(last) {
                consider(&mut best, node);
            }
        }
        last
    }

    /// Drops a string of stops, mostly a short one, and holds them out. It ends where that gains most.
    #[inline(never)]
    fn drop_string(&mut self, stops: &[Node], random: &mut Random) {
        let draws = if random.percent(tuning::LONG_DROP_PERCENT) {
            tuning::LONG_DROP_DRAWS
        } else {
            1
        };
        let Some(stop) = self.draw_long(stops, draws, random) else {
            return;
        };
        let above = self.ring.beside(stop, true);
        let [kept, first] = if random.percent(50) {
            [stop, above]
        } else {
            [above, stop]
        };
        let share = random.below(256) as i32;
        let most = exp2((log2(self.size() as u32 / 3) * share * share) >> 16) as usize;
        let mut node = first;
        for _ in 0..self.best_string([kept, first], most) {
            let next = self.ring.beyond(kept, node);
            self.remove(node);
            self.queue.hold(node);
            node = next;
        }
    }

    /// How many stops to drop behind `kept`: at least half of `most`, and at most one more.
    #[inline(never)]
    fn best_string(&self, [kept, first]: [Node; 2], most: usize) -> usize {
        let (mut from, mut node) = (kept, first);
        let (mut gain, mut best) = (i64::from(self.leg(kept, first)), (i64::MIN, 0));
        for count in 1..=most + 1 {
            let Some(worth) = self.worth(node).filter(|_| count + 3 < self.size()) else {
                break;
            };
            (from, node) = (node, self.ring.beyond(from, node));
            gain += i64::from(self.leg(from, node) - worth);
            if 2 * count > most && gain > best.0 {
                let closed = gain - i64::from(self.leg(kept, node));
                if closed > best.0 {
                    best = (closed, count);
                }
            }
        }
        best.1
    }
}
