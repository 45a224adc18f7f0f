//! The debug build's proof that incremental costs equal recomputed ones.

use super::{Evaluator, Node, Search, Totals};
use crate::{Problem, Sortie, Spot, StopId, VehicleId, Visit, schedule};

const MAX_STOPS: usize = 200;

/// Compares the running totals with recomputed ones, and the rules' verdicts with the independent
/// check's, where that is cheap.
pub(super) fn assert_consistent(search: &Search<'_>) {
    let plan = &search.plan;
    if plan.stops().len() > MAX_STOPS {
        return;
    }
    let (mut totals, mut visited) = (Totals::default(), 0);
    for route in 0..plan.count() {
        let (mut at, mut length) = (plan.start(route), 0);
        for node in plan.visits(route).chain([plan.end(route)]) {
            assert_eq!((plan.prev(node), plan.route_of(node)), (at, route));
            length += i64::from(plan.legs().between(route, at, node));
            if let Some(stop) = plan.stops().get(node.index()) {
                length += i64::from(stop.service().0);
                totals.score += u64::from(plan.paid(node));
                totals.service += i64::from(stop.service().0);
                totals.idle += u16::from(stop.is_idle());
                totals.required += u16::from(stop.is_required());
                assert_eq!(plan.groups().delegate(node), node);
                visited += 1;
            }
            at = node;
        }
        totals.length += length;
        let budget = i64::from(plan.vehicle(route).budget().0);
        assert_eq!(plan.slack(route), budget - length);
    }
    assert_eq!(totals, plan.totals());
    assert_eq!(visited, search.roster.visited().len());
    let infeasible = (0..plan.count()).filter(|&route| !plan.was_feasible(route));
    assert_eq!(infeasible.count(), plan.committed_infeasible());
    let mut spots = [Spot::CENTRE; MAX_STOPS];
    for &stop in search.roster.visited().iter().filter(|_| plan.has_discs()) {
        spots[stop.index()] = plan.spot(stop);
    }
    let problem = plan.legs().problem().with_spots(&spots);
    for id in 0..problem.vehicles().len() {
        assert_same_verdict(plan, &problem, VehicleId(id as u16));
    }
}

fn assert_same_verdict(plan: &Evaluator<'_>, problem: &Problem<'_>, id: VehicleId) {
    let routes = plan.fleet().routes_of(id);
    let ids = routes.clone().flat_map(|route| {
        let between = (route > routes.start).then_some(StopId::TURNAROUND);
        between
            .into_iter()
            .chain(plan.visits(route).map(|node| StopId(node.0)))
    });
    let mut finish = 0;
    let mut is_paid_alike = true;
    let compare =
        |visit: Visit| is_paid_alike &= visit.paid.0 == plan.paid(Node(visit.stop.0)).into();
    let note = |sortie: Sortie| finish = i64::from(sortie.finish.0);
    let checked = schedule(problem, id, ids, note, compare);
    assert_eq!(
        checked.is_ok(),
        routes.clone().all(|route| plan.was_feasible(route))
    );
    if checked.is_ok() {
        assert!(is_paid_alike);
        assert_eq!(Some(finish), routes.map(|route| plan.finish(route)).max());
    }
}
