//! Take out the stops that pay nothing and are no shortcut.

use crate::anneal::tuning;
use crate::search::Evaluator;

/// What is left is reached no later, so a route stays as feasible as it was.
#[inline(never)]
pub(in crate::anneal) fn prune(plan: &mut Evaluator<'_>) {
    let mut index = 0;
    while let Some(route) = plan.changed_route(index) {
        index += 1;
        let mut node = plan.next(plan.start(route));
        while plan.is_stop(node) {
            let (stop, earlier, later) = (plan.stop(node), plan.prev(node), plan.next(node));
            let is_spare = stop.is_idle() && plan.saving(node) >= stop.service().signed();
            if is_spare {
                plan.remove(node);
            }
            // The stop before may have been a shortcut only to this one.
            node = if is_spare && plan.is_stop(earlier) {
                earlier
            } else {
                later
            };
        }
    }
}

/// The same where scores change with time. A stop that pays nothing may then be worth its delay, so
/// only trying tells.
#[inline(never)]
pub(super) fn prune_timed(plan: &mut Evaluator<'_>) {
    let (mut index, mut tries) = (0, 0..tuning::PRUNE_TRIES);
    while let Some(route) = plan.changed_route(index) {
        index += 1;
        let mut node = plan.next(plan.start(route));
        while plan.is_stop(node) {
            let (stop, earlier, later) = (plan.stop(node), plan.prev(node), plan.next(node));
            let is_spare = plan.paid(node) == 0
                && !stop.is_required()
                && plan.saving(node) >= stop.service().signed();
            if is_spare && tries.next().is_some() {
                let score = plan.totals().score;
                plan.remove(node);
                plan.refresh(route);
                if plan.totals().score < score {
                    plan.insert(node, earlier);
                    plan.refresh(route);
                }
            }
            node = later;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Node;
    use crate::search::fixture::{problem, routes, search, worth};

    #[test]
    fn a_stop_of_no_score_goes_even_if_it_is_on_the_way() {
        let stops = [(10, 0, 0), (20, 0, 5), (0, 400, 0)];
        let mut search = search(problem(&[999], &stops), &[&[0, 1]]);
        search.plan.insert(Node(2), Node(1));
        assert_eq!(worth(&search), (5, 10 + 10 + 401 + 400));
        prune(&mut search.plan);
        assert_eq!(routes(&search), [[1]]);
        assert_eq!(worth(&search), (5, 20 + 20));
    }
}
