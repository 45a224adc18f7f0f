//! Lin and Kernighan's (1973) chains of reversals, with two more kinds of link: the path's loose end
//! may take in a stop, or drop out.

use core::hint::select_unpredictable;

use super::draft::Draft;
use super::tuning;
use crate::search::Node;

/// How hard a look for a chain tries.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// The choices tried for its first links.
    breadth: [u8; 2],
    depth: u8,
}

impl Reach {
    pub(super) const fn new(breadth: [u8; 2], depth: u8) -> Self {
        Self { breadth, depth }
    }
}

/// The loose end is joined to `target`, whose edge to `freed` goes, so that this is the next loose
/// end. A stop that joins is both of them; one that drops out is its own target.
#[derive(Clone, Copy)]
struct Link {
    target: Node,
    freed: Node,
    /// The keys before this are turned round.
    turned: u16,
}

/// A link, with the length of all edges taken out up to it, less those put in, plus the worth of the
/// change in stops.
type Gainful = (Link, i32);

/// The ring opened at one edge, which is the first link, and seen from its loose end. A chain only
/// ever turns a front part of it round, so the ring need not change until the chain is seen to gain.
struct Path {
    /// Whether the path runs up the ring from its first loose end.
    upwards: bool,
    chain: heapless::Vec<Link, { tuning::CHAIN_DEPTH as usize + 1 }>,
}

impl Path {
    /// A node's key, counted from the loose end, and whether that end is up the ring from it.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    fn locate(&self, draft: &Draft<'_, '_>, node: Node) -> (u16, bool) {
        let rise = draft.ring.rise(self.chain[0].freed, node);
        let key = select_unpredictable(self.upwards, rise, rise.wrapping_neg());
        let turn = |(key, upwards): (u16, bool), link: &Link| {
            let (is_turned, mirrored) = (key < link.turned, link.turned.wrapping_add(!key));
            (
                select_unpredictable(is_turned, mirrored, key),
                upwards ^ is_turned,
            )
        };
        self.chain[1..].iter().fold((key, !self.upwards), turn)
    }

    /// Whether the chain has already taken out the edge that a link would.
    #[inline]
    fn has_cut(&self, link: &Link) -> bool {
        let [a, b] = [link.target, link.freed];
        let is_same =
            |it: &Link| [it.target, it.freed] == [a, b] || [it.target, it.freed] == [b, a];
        self.chain.iter().any(is_same)
    }
}

impl Draft<'_, '_> {
    /// Tries chains from the next node that is awake. `None` if there is none; else whether one gained.
    #[inline(always)]
    pub(super) fn improve_next(&mut self) -> Option<bool> {
        let anchor = self.queue.next()?;
        Some(self.ring.has(anchor) && (self.improve(anchor, true) || self.improve(anchor, false)))
    }

    /// Looks for a chain that begins by taking out one of `anchor`'s edges, and makes it if it gains.
    #[inline(never)]
    fn improve(&mut self, anchor: Node, upwards: bool) -> bool {
        let second = self.ring.beside(anchor, upwards);
        if self.is_fixed(anchor, second) {
            return false;
        }
        let mut path = Path {
            upwards,
            chain: heapless::Vec::new(),
        };
        let opening = Link {
            target: anchor,
            freed: second,
            turned: 0,
        };
        let mut next = Some((opening, self.leg(anchor, second)));
        let (mut best, mut best_len) = (0, 0);
        // For the first links: how many may yet be tried in each place, and their gains.
        let (mut tries, mut gains) = (self.reach.breadth, [0; 3]);
        loop {
            let (depth, mut ceiling) = (path.chain.len(), i32::MAX);
            let gain;
            if let Some((link, total)) = next.take() {
                gain = total;
                if let Some(tries) = tries.get_mut(depth) {
                    *tries = self.reach.breadth[depth];
                }
                if let Some(kept) = gains.get_mut(depth) {
                    *kept = gain;
                }
                path.chain.push(link).ok();
                if depth > 0 && gain > best {
                    let closed = gain - self.leg(link.freed, anchor);
                    if closed > best {
                        (best, best_len) = (closed, depth + 1);
                    }
                    if self.rate().is_some_and(|rate| closed < -rate.hope) {
                        continue;
                    }
                }
            } else if best > 0 {
                self.make(&path.chain[..best_len]);
                return true;
            } else {
                // Back to the last link that may be tried again, for the next best in its place.
                let Some(depth) = (1..depth.min(gains.len())).rfind(|&it| tries[it - 1] > 1) else {
                    return false;
                };
                tries[depth - 1] -= 1;
                (gain, ceiling) = (gains[depth - 1], gains[depth]);
                path.chain.truncate(depth);
            }
            if path.chain.len() <= self.reach.depth.into() {
                next = self.best_link(&path, gain, best, ceiling);
            }
        }
    }

    /// The link that adds most to `gain`, short of `ceiling`. What it puts in must leave more of the
    /// gain than the `best` chain so far has made.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    fn best_link(&self, path: &Path, gain: i32, best: i32, ceiling: i32) -> Option<Gainful> {
        let loose = path.chain.last()?.freed;
        let near = self.neighbours.get(loose);
        let mut near = near[..near.len().min(tuning::CHAIN_NEIGHBOURS)].iter();
        let least = best - self.rate().map_or(0, |rate| rate.lure);
        let mut choice: Option<Gainful> = None;
        loop {
            let target = near.next().map(|&it| (it, gain - self.leg(loose, it)));
            let target = target.filter(|&(_, rest)| rest > least);
            let offer = match target {
                Some((target, rest)) => self.join(path, [loose, target], rest, best),
                None => self.drop_out(path, loose, gain, best),
            };
            if let Some((link, gain)) = offer
                && gain < ceiling
                && choice.is_none_or(|(_, most)| gain > most)
                && !self.is_fixed(link.target, link.freed)
                && !path.has_cut(&link)
            {
                choice = offer;
            }
            if target.is_none() {
                return choice;
            }
        }
    }

    /// The link that joins the loose end to a node, which leaves `rest` of the gain.
    #[inline(always)]
    fn join(
        &self,
        path: &Path,
        [loose, target]: [Node; 2],
        rest: i32,
        best: i32,
    ) -> Option<Gainful> {
        let (mut freed, mut turned) = (target, 0);
        let gain = if !self.ring.has(target) {
            Some(rest.saturating_add(self.worth(target)?)).filter(|&gain| gain > best)?
        } else if rest > best {
            let (key, upwards) = path.locate(self, target);
            (freed, turned) = (self.ring.beside(target, upwards), key);
            rest.saturating_add(self.leg(target, freed))
        } else {
            return None;
        };
        (freed != loose).then_some((
            Link {
                target,
                freed,
                turned,
            },
            gain,
        ))
    }

    /// The link by which the loose end leaves the route.
    #[inline(always)]
    fn drop_out(&self, path: &Path, loose: Node, gain: i32, best: i32) -> Option<Gainful> {
        let rest = gain.saturating_sub(self.worth(loose)?);
        if rest <= best || !self.ring.has(loose) || self.size() <= path.chain.len() + 3 {
            return None;
        }
        let link = Link {
            target: loose,
            freed: self.ring.beside(loose, !path.locate(self, loose).1),
            turned: 0,
        };
        Some((link, rest.saturating_add(self.leg(loose, link.freed))))
    }

    #[inline(never)]
    fn make(&mut self, chain: &[Link]) {
        let anchor = chain[0].target;
        for pair in chain.windows(2) {
            let (loose, Link { target, freed, .. }) = (pair[0].freed, pair[1]);
            if self.rate().is_some() && target == loose {
                self.remove(loose);
            } else if self.rate().is_some() && target == freed {
                self.insert(target, [anchor, loose]);
            } else {
                self.flip([anchor, loose, freed, target]);
            }
        }
    }
}
