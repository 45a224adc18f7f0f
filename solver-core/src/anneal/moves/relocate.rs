//! Or-opt to a random position: move a short string of stops. Refill only ever takes the cheapest, and with windows
//! the soonest plan may need another.

use super::Applied;
use crate::anneal::{Work, tuning};
use crate::search::{Node, Search};

pub(super) fn relocate(search: &mut Search<'_>, work: &mut Work<'_>) -> Option<Applied> {
    let Search {
        plan,
        roster,
        neighbours,
        random,
        ..
    } = search;
    let stop = random
        .pick(roster.visited())
        .filter(|&stop| plan.is_visited(stop))?;
    let mut string = heapless::Vec::<Node, { tuning::RELOCATE_STOPS }>::new();
    let (mut node, length) = (stop, 1 + random.below(tuning::RELOCATE_STOPS));
    while string.len() < length && plan.is_stop(node) && string.push(node).is_ok() {
        let next = plan.next(node);
        work.remove(plan, node);
        node = next;
    }
    let near = random
        .pick(neighbours.of(stop))
        .filter(|&near| plan.is_visited(near) && random.percent(tuning::BESIDE_NEIGHBOUR_PERCENT));
    let after = match near {
        Some(near) if random.percent(50) => plan.prev(near),
        Some(near) => near,
        None => plan.start(random.below(plan.count())),
    };
    let mut last = after;
    for &stop in &string {
        plan.insert(stop, last);
        work.forced.push(stop);
        last = stop;
    }
    if plan.legs().has_gaps() {
        work.new_legs.push(after);
        work.new_legs.push(last);
    }
    Some(Applied)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn a_stop_may_go_to_an_empty_route_however_much_that_costs() {
        let mut search = search(problem(&[99, 99], &[(10, 0, 1), (20, 0, 1)]), &[&[0, 1]]);
        assert_eq!(worth(&search), (2, 40));
        let is_split = (0..50).any(|_| {
            search.plan.roll_back();
            relocate(&mut search, &mut Work::for_tests()).unwrap();
            routes(&search)[1].len() == 1
        });
        assert!(is_split);
        assert_eq!(worth(&search), (2, 40 + 20));
    }
}
