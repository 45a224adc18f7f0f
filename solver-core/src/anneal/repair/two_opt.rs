//! 2-opt at the new legs: reverse part of a route where that shortens it.

use crate::anneal::{Work, tuning};
use crate::search::{Node, Search};

#[inline(never)]
pub(super) fn two_opt(search: &mut Search<'_>, work: &mut Work<'_>) {
    let (mut index, mut reversals) = (0, 0);
    while index < work.new_legs.len() && reversals < tuning::MAX_REVERSALS {
        let from = work.new_legs[index];
        index += 1;
        let Some(other) = crossing(search, from) else {
            continue;
        };
        reversals += 1;
        let plan = &mut search.plan;
        let (early, last) = if plan.precedes(from, other) {
            (from, other)
        } else {
            (other, from)
        };
        let first = plan.next(early);
        if plan.try_reversal(first, last) {
            work.new_legs.push(early);
            work.new_legs.push(first);
        }
    }
}

/// A node of `from`'s route such that their two legs onward are better exchanged.
#[inline]
fn crossing(search: &Search<'_>, from: Node) -> Option<Node> {
    let (plan, legs) = (&search.plan, search.plan.legs());
    if !plan.is_visited(from) {
        return None;
    }
    let (to, route) = (plan.next(from), plan.route_of(from));
    let leg = plan.undirected_leg(from);
    for end in [from, to] {
        if !plan.is_stop(end) {
            continue;
        }
        for &near in search.neighbours.of(end) {
            if plan.route_of(near) != route {
                continue;
            }
            if legs.undirected(route, end, near) >= leg {
                break;
            }
            let other = if end == from { near } else { plan.prev(near) };
            let exchanged =
                legs.undirected(route, from, other) + legs.undirected(route, to, plan.next(other));
            if other != from && exchanged < leg + plan.undirected_leg(other) {
                return Some(other);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn two_diagonals_become_two_sides() {
        let stops = [(30, 0, 1), (0, 40, 1), (30, 40, 1)];
        let mut search = search(problem(&[200], &stops), &[&[0, 1, 2]]);
        assert_eq!(worth(&search), (3, 30 + 50 + 30 + 50));
        let mut work = Work::for_tests();
        work.new_legs.push(Node(0));
        two_opt(&mut search, &mut work);
        assert_eq!(routes(&search), [[0, 2, 1]]);
        assert_eq!(worth(&search), (3, 30 + 40 + 30 + 40));
    }
}
