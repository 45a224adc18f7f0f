//! 2-opt*: two routes exchange their tails, mostly where they come close. Unlike vehicles may
//! exchange their whole routes.

use super::Applied;
use crate::anneal::{Work, tuning};
use crate::search::{Evaluator, Node, Search};

pub(super) fn exchange_tails(search: &mut Search<'_>, work: &mut Work<'_>) -> Option<Applied> {
    let Search {
        plan,
        roster,
        neighbours,
        random,
        ..
    } = search;
    if plan.count() < 2 {
        return None;
    }
    let cut = random
        .pick(roster.visited())
        .filter(|&stop| plan.is_visited(stop))?;
    let route = plan.route_of(cut);
    let is_elsewhere = |&node: &Node| plan.is_visited(node) && plan.route_of(node) != route;
    let near = neighbours.of(cut);
    let close = near[random.below(near.len()) / 2..]
        .iter()
        .copied()
        .find(is_elsewhere);
    let other_cut = match close.or_else(|| random.pick(roster.visited()).filter(is_elsewhere)) {
        Some(node) => plan.prev(node),
        None => plan.start((route + 1 + random.below(plan.count() - 1)) % plan.count()),
    };
    let other = plan.route_of(other_cut);
    let whole = !plan.are_alike(route, other) && random.percent(tuning::WHOLE_ROUTES_PERCENT);
    let (cut, other_cut) = if whole {
        (plan.start(route), plan.start(other))
    } else {
        (cut, other_cut)
    };
    let own_tail = plan.next(cut);
    move_tail(plan, plan.next(other_cut), cut);
    move_tail(plan, own_tail, other_cut);
    work.new_legs.push(cut);
    work.new_legs.push(other_cut);
    Some(Applied)
}

/// Moves `stop` and all stops behind it to behind `after`, on another route.
fn move_tail(plan: &mut Evaluator<'_>, mut stop: Node, mut after: Node) {
    while plan.is_stop(stop) {
        let next = plan.next(stop);
        plan.remove(stop);
        plan.insert(stop, after);
        (after, stop) = (stop, next);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn crossed_routes_trade_tails() {
        let stops = [(30, 0, 1), (-60, 0, 1), (-30, 0, 1), (60, 0, 1)];
        let mut search = search(problem(&[300, 300], &stops), &[&[0, 1], &[2, 3]]);
        assert_eq!(worth(&search), (4, 2 * (30 + 90 + 60)));
        let uncrossed = (0..50).any(|_| {
            search.plan.roll_back();
            exchange_tails(&mut search, &mut Work::for_tests()).unwrap();
            routes(&search) == [[0, 3], [2, 1]]
        });
        assert!(uncrossed);
        assert_eq!(worth(&search), (4, 2 * (30 + 30 + 60)));
    }
}
