//! A kick to the order of one route, for polishing. It suits any rule that does not mind the order.

use core::iter::successors;

use super::draft::{Draft, Tally};
use super::ring::Ring;
use super::tuning;
use crate::anneal::Work;
use crate::search::{Evaluator, Node, Search};

/// Reorders the route around a random stop, unless that would lengthen it by more than `tolerance`.
/// `order` has room for all nodes.
#[inline(never)]
pub(in crate::anneal) fn kick(
    search: &mut Search<'_>,
    work: &mut Work<'_>,
    order: &mut [Node],
    tolerance: i64,
) {
    let Some(centre) = search.random.pick(search.roster.visited()) else {
        return;
    };
    work.clear();
    wind(&mut search.plan, centre, &mut work.draft.tally);
    let count = search.plan.with_scratch(|plan, scratch| {
        let mut draft = Draft::new((plan, &search.neighbours), scratch, order, work);
        draft.double_bridge(centre, search.roster.visited(), &mut search.random);
        for _ in 0..tuning::MAX_CHAINS {
            if draft.improve_next().is_none() || draft.tally.length == 0 {
                break;
            }
        }
        draft.queue.release();
        let loss = draft.tally.length;
        (loss != 0 && loss <= tolerance)
            .then(|| draft.ring.unroll(draft.tally.ends, draft.queue.nodes))
    });
    if let Some(count) = count {
        search.plan.reorder(&order[..count]);
    }
}

/// Makes the ring of a [`stretch`] in the scratch.
#[inline(never)]
fn wind(plan: &mut Evaluator<'_>, centre: Node, tally: &mut Tally) {
    *tally = stretch(plan, centre);
    plan.with_scratch(|plan, scratch| {
        let nodes = successors(Some(tally.ends[0]), |&node| Some(plan.next(node)));
        Ring::within(scratch, plan.links().len()).fill(nodes, tally.nodes.into());
    });
}

/// The route of `centre` or, if that is long, the part around it. Its length counts from 0.
fn stretch(plan: &Evaluator<'_>, centre: Node) -> Tally {
    let route = plan.route_of(centre);
    let (mut ends, mut nodes) = ([plan.start(route), plan.end(route)], plan.size(route) + 2);
    if nodes > tuning::STRETCH_NODES {
        (ends, nodes) = ([centre; 2], 1);
        for _ in 0..tuning::STRETCH_NODES / 2 {
            let [first, last] = ends;
            if plan.is_stop(first) {
                (ends[0], nodes) = (plan.prev(first), nodes + 1);
            }
            if plan.is_stop(last) {
                (ends[1], nodes) = (plan.next(last), nodes + 1);
            }
        }
    }
    Tally {
        nodes: nodes as u16,
        route: route as u16,
        ends,
        ..Tally::default()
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
        let (mut order, mut work) = ([Node(0); 11], Work::for_tests());
        for _ in 0..5 {
            let (_, before) = worth(&search);
            kick(&mut search, &mut work, &mut order, 0);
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
