//! Between the working plan and a draft.

use core::ops::Range;

use super::draft::Tally;
use super::queue::BARRED;
use crate::anneal::repair::prune;
use crate::search::{Evaluator, Node, Search, Totals};

/// What a draft stands for.
#[derive(Clone, Copy, Default)]
pub(super) enum Routing {
    /// One tour with all the budgets, from the first route's start, to be cut into the routes. They
    /// must be empty at first.
    #[default]
    All,
    One(u16),
}

impl Routing {
    fn routes(self, plan: &Evaluator<'_>) -> Range<usize> {
        match self {
            Self::All => 0..plan.count(),
            Self::One(route) => usize::from(route)..usize::from(route) + 1,
        }
    }

    pub(super) fn budget(self, plan: &Evaluator<'_>) -> i64 {
        let budget = |route| i64::from(plan.vehicle(route).budget().0);
        self.routes(plan).map(budget).sum()
    }
}

/// Writes down a route's nodes in `order`, and bars the stops that it may not take.
#[inline(never)]
pub(super) fn check_out(
    search: &Search<'_>,
    routing: Routing,
    order: &mut [Node],
    flags: &mut [u8],
) -> Tally {
    let plan = &search.plan;
    let route = routing.routes(plan).start;
    let mut score = 0;
    for (flags, stop) in flags.iter_mut().zip(0..plan.stops().len() as u16) {
        let (details, owner) = (plan.stop(Node(stop)), plan.route_of(Node(stop)));
        let is_free = owner == plan.count() && search.scope.is_reachable(Node(stop));
        if owner != route && (!is_free || details.is_idle()) {
            *flags = BARRED;
        }
        if owner == route {
            score += details.score().0 as i64;
        }
    }
    let (mut node, nodes) = (plan.start(route), plan.size(route) + 2);
    for slot in &mut order[..nodes] {
        (*slot, node) = (node, plan.next(node));
    }
    Tally {
        score,
        length: i64::from(plan.vehicle(route).budget().0) - plan.slack(route),
        nodes: nodes as u16,
        route: route as u16,
        ends: [plan.start(route), plan.end(route)],
    }
}

/// Fills the routes with as many of the stops as fit, in this order, and keeps that if it is better.
#[inline(never)]
pub(super) fn check_in(search: &mut Search<'_>, routing: Routing, stops: &[Node]) {
    let plan = &mut search.plan;
    let mut routes = routing.routes(plan);
    for route in routes.clone() {
        while plan.size(route) > 0 {
            plan.remove(plan.next(plan.start(route)));
        }
    }
    for &stop in stops {
        loop {
            let after = plan.tail(routes.start);
            if plan.admits(&plan.insertion(stop, after)) {
                plan.insert(stop, after);
            } else if routes.len() > 1 {
                routes.start += 1;
                continue;
            }
            break;
        }
    }
    prune(plan);
    let rank = |totals: Totals| (totals.required, totals.score, -totals.length);
    if plan.count_infeasible() == 0 && rank(plan.totals()) >= rank(plan.committed()) {
        search.commit();
    } else {
        search.plan.roll_back();
    }
}

/// Compares a draft's running totals with those of its nodes.
#[cfg(debug_assertions)]
pub(super) fn assert_adds_up(plan: &Evaluator<'_>, nodes: &[Node], tally: &Tally) {
    let stops = nodes[1..nodes.len() - 1]
        .iter()
        .map(|&stop| plan.stop(stop));
    let score: u64 = stops.clone().map(|stop| stop.score().0).sum();
    assert_eq!(
        (score as i64, nodes.len()),
        (tally.score, tally.nodes.into())
    );
    let leg = |pair: &[Node]| i64::from(plan.legs().between(tally.route.into(), pair[0], pair[1]));
    let service = stops.map(|stop| i64::from(stop.service().0));
    let length: i64 = nodes.windows(2).map(leg).chain(service).sum();
    // In wind the draft has the mean of both ways, which rounds.
    assert!(length == tally.length || !plan.legs().is_symmetric());
}
