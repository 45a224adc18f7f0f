//! Where a stop would go: the scans for its best position.

use core::hint::select_unpredictable;

use super::polish::Aim;
use super::tuning;
use crate::problem::IS_NARROW;
use crate::search::{Evaluator, Insertion, Link, Node, Random, Search, Sieve};

/// On these processors a wrongly guessed branch costs more than the work that it would skip.
pub(super) const DEEP_PIPELINE: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));
/// The smallest builds seldom have RAM for a square table, and save 1 KB of flash without its scan.
const SCANS_ROWS: bool = !IS_NARROW || cfg!(feature = "tables");

/// A cost and the node behind which it arises, packed so that one comparison orders by the cost and
/// breaks ties by the node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer(i64);

impl Offer {
    const NONE: Self = Self(i64::MAX);

    #[inline(always)]
    fn new(cost: i32, after: Node) -> Self {
        Self(i64::from(cost) << 32 | i64::from(after.0))
    }

    #[inline(always)]
    fn cost(self) -> i32 {
        (self.0 >> 32) as i32
    }

    fn after(self) -> Node {
        Node(self.0 as u16)
    }
}

/// The positions that one stop tries: on either side of its visited neighbours, and on some legs.
struct Candidates<'a, 'b> {
    plan: &'a Evaluator<'b>,
    stop: Node,
    service: i32,
    neighbours: &'a [Node],
    /// The nodes that those legs begin at.
    legs: &'a [Node],
    aim: Option<&'a Aim>,
}

/// The node behind which `stop` is admitted at the least cost. No route has more slack than `room`.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn cheapest(
    search: &Search<'_>,
    stop: Node,
    legs: &[Node],
    room: i32,
    aim: Option<&Aim>,
) -> Option<Node> {
    let plan = &search.plan;
    let mut neighbours = search.neighbours.of(stop);
    if plan.is_plain() && plan.groups().is_empty() && aim.is_none() {
        neighbours = &neighbours[..neighbours.len().min(tuning::CLOSE_NEIGHBOURS)];
    }
    let candidates = Candidates {
        plan,
        stop,
        service: plan.stop(stop).service().signed(),
        neighbours,
        legs,
        aim,
    };
    let too_much = Offer::new(if aim.is_some() { i32::MAX } else { room + 1 }, Node(0));
    // The ways differ in speed alone.
    let best = match plan.legs().row(stop).filter(|_| SCANS_ROWS) {
        Some(row) if DEEP_PIPELINE && plan.is_plain() && aim.is_none() => {
            let budgets = plan.budgets();
            candidates.scan_by_route(row, too_much, |route, cost| budgets.cover(route, cost))
        }
        row => match (row, plan.sieve(stop).as_ref()?) {
            (Some(row), sieve) => candidates.scan_row(row, too_much, sieve),
            (None, sieve) => candidates.scan_without_row(too_much, sieve),
        },
    };
    let after = (best < too_much).then(|| best.after())?;
    debug_assert!(plan.admits(&plan.insertion(stop, after)));
    debug_assert!(aim.is_some() || plan.insertion(stop, after).cost == best.cost());
    Some(after)
}

impl Candidates<'_, '_> {
    #[inline(always)]
    fn scan_row(&self, row: &[i32], too_much: Offer, sieve: &Sieve<'_>) -> Offer {
        // Mostly the best that passes the sieve is also admitted.
        if DEEP_PIPELINE && self.aim.is_none() && !sieve.minds_position() {
            let best = self.scan_by_route(row, too_much, |route, cost| sieve.has_room(route, cost));
            if best == too_much
                || self
                    .plan
                    .admits(&self.plan.insertion(self.stop, best.after()))
            {
                return best;
            }
        }
        self.scan_with_row(row, too_much, sieve)
    }

    #[inline(never)]
    fn scan_with_row(&self, row: &[i32], too_much: Offer, sieve: &Sieve<'_>) -> Offer {
        let leg = |_, node: Node| row[node.index()];
        self.scan(too_much, sieve, row.len(), None, leg, leg)
    }

    #[inline(never)]
    fn scan_without_row(&self, too_much: Offer, sieve: &Sieve<'_>) -> Offer {
        let legs = self.plan.legs();
        self.scan(
            too_much,
            sieve,
            self.plan.links().len(),
            legs.greatest_shortcut().filter(|_| legs.is_symmetric()),
            |route, node| self.plan.legs().between(route.into(), node, self.stop),
            |route, node| self.plan.legs().between(route.into(), self.stop, node),
        )
    }

    /// Without branches. It prices unvisited neighbours too: their route has no slack, so their
    /// offers lose.
    #[inline(never)]
    fn scan_by_route(
        &self,
        row: &[i32],
        mut best: Offer,
        has_room: impl Fn(u16, i32) -> bool,
    ) -> Offer {
        let links = &self.plan.links()[..row.len()];
        let behind = |after: Node, before: Node| {
            Offer::new(
                row[after.index()] + row[before.index()] + self.service - links[after.index()].leg,
                after,
            )
        };
        let mut keep = |offer: Offer, route: u16| {
            let fits = has_room(route, offer.cost());
            best = best.min(select_unpredictable(fits, offer, Offer::NONE));
        };
        for &near in self.neighbours {
            let link = &links[near.index()];
            keep(
                behind(near, link.next).min(behind(link.prev, near)),
                link.route,
            );
        }
        for &after in self.legs {
            let link = &links[after.index()];
            keep(behind(after, link.next), link.route);
        }
        best
    }

    /// Given the metric's greatest `shortcut`, it skips legs that are too far away to compete.
    #[inline(always)]
    fn scan(
        &self,
        mut best: Offer,
        sieve: &Sieve<'_>,
        nodes: usize,
        shortcut: Option<i32>,
        inward: impl Fn(u16, Node) -> i32,
        outward: impl Fn(u16, Node) -> i32,
    ) -> Offer {
        let (links, unvisited) = (&self.plan.links()[..nodes], self.plan.count() as u16);
        let symmetric = self.plan.legs().is_symmetric();
        // By the triangle inequality a detour is at least twice what `gap` exceeds the leg by.
        let may_compete = |gap: i32, link: &Link, best: Offer| {
            shortcut.is_none_or(|shortcut| {
                2 * (gap - link.leg) - shortcut + self.service <= best.cost()
                    || !self.plan.is_stop(link.next)
            })
        };
        for &near in self.neighbours {
            let link = &links[near.index()];
            let route = link.route;
            if route == unvisited {
                continue;
            }
            let (gap, earlier) = (inward(route, near), &links[link.prev.index()]);
            if may_compete(gap, link, best) {
                best = self.consider(sieve, best, near, link, gap, outward(route, link.next));
            }
            if may_compete(gap, earlier, best) {
                let gap = if symmetric { gap } else { outward(route, near) };
                best = self.consider(
                    sieve,
                    best,
                    link.prev,
                    earlier,
                    inward(route, link.prev),
                    gap,
                );
            }
        }
        for &after in self.legs {
            let link = &links[after.index()];
            let gap = inward(link.route, after);
            if may_compete(gap, link, best) {
                best = self.consider(
                    sieve,
                    best,
                    after,
                    link,
                    gap,
                    outward(link.route, link.next),
                );
            }
        }
        best
    }

    #[inline(always)]
    fn consider(
        &self,
        sieve: &Sieve<'_>,
        best: Offer,
        after: Node,
        link: &Link,
        inward: i32,
        outward: i32,
    ) -> Offer {
        let insertion = Insertion {
            stop: self.stop,
            after,
            before: link.next,
            route: link.route,
            inward,
            outward,
            cost: inward + outward + self.service - link.leg,
        };
        if Offer::new(insertion.cost, after) < best && sieve.passes(&insertion) {
            best.min(self.confirm(insertion))
        } else {
            best
        }
    }

    /// The offer of an insertion that has passed the sieve.
    #[inline(never)]
    fn confirm(&self, insertion: Insertion) -> Offer {
        match self.aim {
            _ if !self.plan.admits(&insertion) => Offer::NONE,
            Some(aim) => Offer::new(aim.cost_of(self.plan, &insertion), insertion.after),
            None => Offer::new(insertion.cost, insertion.after),
        }
    }
}

/// A random node behind which `stop` is admitted, if a few draws find one.
#[inline(never)]
pub(super) fn any(search: &mut Search<'_>, stop: Node) -> Option<Node> {
    let Search {
        plan,
        neighbours,
        random,
        ..
    } = search;
    let near = neighbours.of(stop);
    (0..random.below(tuning::STRAY_DRAWS + 1)).find_map(|_| {
        let draw = random.below(near.len() + plan.count());
        let after = near
            .get(draw)
            .copied()
            .unwrap_or_else(|| plan.start(draw - near.len()));
        (plan.is_visited(after) && plan.admits(&plan.aimed_insertion(stop, after))).then_some(after)
    })
}

/// A node of a prepared route behind which `stop` does little [harm](Evaluator::harm).
pub(super) fn least_harmful(search: &mut Search<'_>, stop: Node, route: usize) -> Node {
    let Search {
        plan,
        neighbours,
        random,
        ..
    } = search;
    let near = neighbours.of(stop);
    // The two ways differ in speed alone.
    match plan.legs().row(stop) {
        Some(row) if DEEP_PIPELINE && plan.is_plain() => {
            best_on_route(plan, route, near, random, |after| {
                row[after.index()] + row[plan.next(after).index()] - plan.leg(after)
            })
        }
        _ => best_on_route(plan, route, near, random, |after| {
            plan.harm(&plan.aimed_insertion(stop, after))
        }),
    }
}

/// On a long route it tries only the legs at the `near` stops, or a sample if none is on it.
#[inline]
fn best_on_route(
    plan: &Evaluator<'_>,
    route: usize,
    near: &[Node],
    random: &mut Random,
    harm: impl Fn(Node) -> i32,
) -> Node {
    let mut best = Offer::NONE;
    let stride = 1 + plan.size(route) / tuning::FORCE_LEGS;
    if stride > 1 {
        for &near in near.iter().filter(|&&near| plan.route_of(near) == route) {
            for after in [near, plan.prev(near)] {
                best = best.min(Offer::new(harm(after), after));
            }
        }
    }
    if best == Offer::NONE {
        let (mut node, end, mut skip) = (plan.start(route), plan.end(route), random.below(stride));
        while node != end {
            if skip == 0 {
                (best, skip) = (best.min(Offer::new(harm(node), node)), stride);
            }
            (node, skip) = (plan.next(node), skip - 1);
        }
    }
    best.after()
}
