//! Take out two short strings of stops, mostly close to each other and on different routes.

use super::{Applied, take_string};
use crate::anneal::{Work, tuning};
use crate::search::{Node, Search};

pub(super) fn ruin(search: &mut Search<'_>, work: &mut Work<'_>) -> Option<Applied> {
    let mut centre = search.random.pick(search.roster.visited())?;
    let route = search.plan.route_of(centre);
    let share = search.roster.visited().len() * tuning::RUIN_SHARE_PERCENT / 100;
    let total = tuning::RUIN_LEAST + search.random.below(tuning::RUIN_EXTRA_CAP.min(share + 1));
    let first = 1 + search.random.below(total);
    for length in [first, total - first] {
        if !search.plan.is_visited(centre) {
            let Some(partner) = partner(search, centre, route) else {
                break;
            };
            centre = partner;
        }
        take_string(search, centre, length, |plan, stop| {
            work.release(plan, stop)
        });
    }
    Some(Applied)
}

/// Where the second string goes through, given where the first did.
fn partner(search: &mut Search<'_>, centre: Node, route: usize) -> Option<Node> {
    let Search {
        plan,
        roster,
        neighbours,
        random,
        ..
    } = search;
    let mut near = neighbours
        .of(centre)
        .iter()
        .copied()
        .filter(|&node| plan.is_visited(node));
    let close = near
        .clone()
        .find(|&node| plan.route_of(node) != route)
        .or_else(|| near.next_back());
    close.or_else(|| {
        random
            .pick(roster.visited())
            .filter(|&node| plan.is_visited(node))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn it_takes_five_stops_from_two_routes_and_lets_them_wait() {
        // Each route goes 10, 20 and 30 out, so it is twice as long as its furthest stop.
        let stops = [10, 20, 30, -10, -20, -30].map(|x| (x, 0, 1));
        let mut search = search(problem(&[60, 60], &stops), &[&[0, 1, 2], &[3, 4, 5]]);
        let mut both_routes = false;
        for _ in 0..20 {
            let mut work = Work::for_tests();
            ruin(&mut search, &mut work).unwrap();
            let left = routes(&search);
            let furthest = |route: &[u16]| route.last().map_or(0, |stop| 10 * (stop % 3 + 1));
            let length = 2 * i64::from(furthest(&left[0]) + furthest(&left[1]));
            assert!((1..=5).contains(&work.waiting.len()));
            assert_eq!(worth(&search), (6 - work.waiting.len() as u64, length));
            both_routes |= left.iter().all(|route| route.len() < 3);
            search.plan.roll_back();
            assert_eq!(worth(&search), (6, 120));
        }
        assert!(both_routes);
    }
}
