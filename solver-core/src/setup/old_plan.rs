//! Taking over an earlier plan, and making it feasible again.

use crate::StopId;
use crate::anneal::least_valuable;
use crate::search::{Node, Search, Stored, make_empty};

/// Notes an earlier plan where the best one will go. Stops and routes that the problem does not
/// have, and repeats, are passed over.
pub(super) fn note(
    search: &mut Search<'_>,
    routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
) {
    let (stops, successors) = (search.plan.stops().len(), search.best.vacancy());
    make_empty(stops, successors);
    for (route, old) in (0..search.plan.count()).zip(routes) {
        let mut tail = Node::start(stops, route);
        for node in old.into_iter().map(|stop| Node(stop.0)) {
            if node.index() < stops && successors[node.index()] == node {
                successors[node.index()] = Node::end(stops, route);
                successors[tail.index()] = node;
                tail = node;
            }
        }
    }
}

/// Loads the noted plan. Returns whether all that is left of it is feasible as it stands.
pub(super) fn adopt(search: &mut Search<'_>) -> bool {
    let mut nodes = (0..search.plan.stops().len() as u16).map(Node);
    let loses_a_stop = nodes.any(|node| {
        search.best.successors()[node.index()] != node
            && !search.plan.stop(node).is_retired()
            && !search.scope.is_reachable(node)
    });
    search.load(Stored::Best);
    search.is_complete() && !loses_a_stop
}

/// Drops one stop from an infeasible route. Returns whether there was one to drop.
pub(super) fn shorten(search: &mut Search<'_>, route: usize) -> bool {
    if search.plan.is_feasible(route) {
        return false;
    }
    let Some(stop) = least_valuable(search, route, None, &[]) else {
        return false;
    };
    search.plan.remove(stop);
    search.commit();
    true
}
