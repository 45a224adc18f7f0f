//! Put an unvisited stop, now and then with its neighbours, into a route where it may not fit.

use super::Applied;
use crate::anneal::{Work, insertion, tuning};
use crate::search::{Node, Search};

pub(super) fn force(search: &mut Search<'_>, work: &mut Work<'_>) -> Option<Applied> {
    let centre = choose_stop(search)?;
    let route = choose_route(search, centre)?;
    put(search, work, centre, route);
    if search.random.percent(tuning::CLUSTER_PERCENT) {
        let size = 2 + search.random.below(tuning::CLUSTER_STOPS);
        for rank in 0..search.neighbours.of(centre).len() {
            let stop = search.neighbours.of(centre)[rank];
            if work.forced.len() < size
                && search.plan.route_of(stop) != route
                && search.plan.bar(route, stop).is_none()
                && search.random.percent(tuning::CLUSTER_MEMBER_PERCENT)
            {
                if search.plan.is_visited(stop) {
                    work.remove(&mut search.plan, stop);
                }
                put(search, work, stop, route);
            }
        }
    }
    Some(Applied)
}

#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
fn choose_stop(search: &mut Search<'_>) -> Option<Node> {
    if search.plan.totals().required < search.scope.required()
        && search.random.percent(tuning::REQUIRED_PERCENT)
    {
        let unvisited = search.roster.unvisited();
        let (later, sooner) = unvisited.split_at(search.random.below(unvisited.len()));
        let is_required = |stop: &Node| search.plan.lacks_required(*stop);
        return sooner.iter().chain(later).copied().find(is_required);
    }
    let beside_a_route = if search.random.percent(tuning::FRONTIER_PERCENT) {
        search.draw_frontier()
    } else {
        None
    };
    beside_a_route.or_else(|| search.random.pick(search.roster.unvisited()))
}

/// Mostly the nearest route, and never one that may not have the stop.
pub(super) fn choose_route(search: &mut Search<'_>, stop: Node) -> Option<usize> {
    let Search {
        plan,
        neighbours,
        random,
        ..
    } = search;
    let is_open = |&route: &usize| plan.bar(route, stop).is_none();
    let near = neighbours.of(stop).iter().map(|&near| plan.route_of(near));
    match near.filter(|&route| route < plan.count()).find(is_open) {
        Some(route) if random.percent(tuning::NEAREST_ROUTE_PERCENT) => Some(route),
        _ => {
            let first = random.below(plan.count());
            (first..plan.count()).chain(0..first).find(is_open)
        }
    }
}

pub(super) fn put(search: &mut Search<'_>, work: &mut Work<'_>, stop: Node, route: usize) {
    if let Some(rival) = search.plan.rival(stop) {
        work.remove(&mut search.plan, rival);
    }
    search.plan.prepare(route);
    let after = insertion::least_harmful(search, stop, route);
    search.plan.aim(stop, after);
    search.plan.insert(stop, after);
    work.forced.push(stop);
    work.new_legs.push(after);
    work.new_legs.push(stop);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn a_stop_goes_where_its_detour_is_least_although_it_does_not_fit() {
        let stops = [(30, 0, 1), (0, 40, 1), (30, 40, 5)];
        let mut search = search(problem(&[120], &stops), &[&[0, 1]]);
        assert_eq!(worth(&search), (2, 30 + 50 + 40));
        force(&mut search, &mut Work::for_tests()).unwrap();
        assert_eq!(routes(&search), [[0, 2, 1]]);
        assert_eq!(worth(&search), (7, 30 + 40 + 30 + 40));
        assert_eq!(
            (search.plan.slack(0), search.plan.count_infeasible()),
            (-20, 1)
        );
    }
}
