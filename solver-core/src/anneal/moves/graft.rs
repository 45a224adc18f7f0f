//! Take over a stretch of route from a plan in the pool: a crossover with one cut on each side.

use super::Applied;
use crate::anneal::{Work, tuning};
use crate::search::{Evaluator, Node, Search};

/// A donor's stops from `next` up to, and without, `until` or the end of their route.
#[derive(Clone, Copy)]
struct Path<'a> {
    successors: &'a [Node],
    next: Node,
    until: Option<Node>,
}

impl Iterator for Path<'_> {
    type Item = Node;

    fn next(&mut self) -> Option<Node> {
        let stop = Some(self.next).filter(|&stop| Some(stop) != self.until)?;
        self.next = *self.successors.get(stop.index())?;
        Some(stop)
    }
}

#[inline(never)]
pub(super) fn graft(
    search: &mut Search<'_>,
    work: &mut Work<'_>,
    donor: &[Node],
) -> Option<Applied> {
    let (from, to, path) = stretch(search, donor)?;
    replace(&mut search.plan, work, [from, to], path, donor);
    Some(Applied)
}

/// A stop where the donor parts from a route, a node where it is back on it, and its way between.
fn stretch<'a>(search: &mut Search<'_>, donor: &'a [Node]) -> Option<(Node, Node, Path<'a>)> {
    let Search {
        plan,
        random,
        roster,
        ..
    } = search;
    let parts =
        |&stop: &Node| ![stop, plan.next(stop), plan.prev(stop)].contains(&donor[stop.index()]);
    let from = (0..tuning::GRAFT_DRAWS)
        .filter_map(|_| random.pick(roster.visited()))
        .find(parts)?;
    let route = plan.route_of(from);
    let least =
        random.below(plan.size(route) * tuning::GRAFT_SHARE_PERCENT / 100) >> random.below(2);
    let path = Path {
        successors: &donor[..plan.stops().len()],
        next: donor[from.index()],
        until: None,
    };
    let until = path.skip(least).find(|&stop| plan.route_of(stop) == route);
    Some((
        from,
        until.unwrap_or(plan.end(route)),
        Path { until, ..path },
    ))
}

/// Makes `path` the way from one node of a route to another, in whichever order the route has them.
fn replace(
    plan: &mut Evaluator<'_>,
    work: &mut Work<'_>,
    [from, to]: [Node; 2],
    path: Path<'_>,
    donor: &[Node],
) {
    let forwards = plan.precedes(from, to);
    let (first, last) = if forwards { (from, to) } else { (to, from) };
    for stop in path {
        let occupant = plan.groups().delegate(stop);
        if plan.is_visited(occupant) && (occupant == stop || ![from, to].contains(&occupant)) {
            work.remove(plan, occupant);
        }
    }
    while plan.next(first) != last {
        work.release(plan, plan.next(first));
    }
    for stop in path {
        if plan.rival(stop).is_none() {
            plan.aim_as_in(stop, donor);
            plan.insert(stop, if forwards { plan.prev(last) } else { first });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn the_donors_way_replaces_the_stretch_between_two_shared_stops() {
        let stops = [(30, 0, 1), (15, 20, 1), (0, 40, 1), (30, 40, 5)];
        let mut donor = [Node(0); 6];
        search(problem(&[200], &stops), &[&[0, 3, 2]])
            .plan
            .store(&mut donor);
        let mut search = search(problem(&[200], &stops), &[&[0, 1, 2]]);
        assert_eq!(worth(&search), (3, 30 + 25 + 25 + 40));
        let mut work = Work::for_tests();
        let path = Path {
            successors: &donor[..4],
            next: donor[0],
            until: Some(Node(2)),
        };
        replace(
            &mut search.plan,
            &mut work,
            [Node(0), Node(2)],
            path,
            &donor,
        );
        assert_eq!(routes(&search), [[0, 3, 2]]);
        assert_eq!(worth(&search), (7, 30 + 40 + 30 + 40));
        assert_eq!(work.next_waiting(), Some(Node(1)));
        // The plans are now the same, so there is nothing left to take over.
        search.commit();
        assert!(graft(&mut search, &mut work, &donor).is_none());
    }
}
