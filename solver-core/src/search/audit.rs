//! The debug build's proof that incremental costs equal recomputed ones.

use super::{Search, Totals};
use crate::{StopId, VehicleId, timetable};

/// Compares the running totals with recomputed ones, and the rules' verdicts with the independent
/// check's, where that is cheap.
pub(super) fn assert_consistent(search: &Search<'_>) {
    let plan = &search.plan;
    if plan.stops().len() > 200 {
        return;
    }
    let (mut totals, mut visited, mut infeasible) = (Totals::default(), 0, 0);
    for route in 0..plan.count() {
        let (mut at, mut length) = (plan.start(route), 0);
        for node in plan.visits(route).chain([plan.end(route)]) {
            assert_eq!((plan.prev(node), plan.route_of(node)), (at, route));
            length += i64::from(plan.legs().between(route, at, node));
            if let Some(stop) = plan.stops().get(node.index()) {
                length += i64::from(stop.service().0);
                totals.score += stop.score().0;
                totals.required += u16::from(stop.is_required());
                visited += 1;
            }
            at = node;
        }
        totals.length += length;
        let budget = i64::from(plan.vehicle(route).budget().0);
        assert_eq!(plan.slack(route), budget - length);
        let ids = plan.visits(route).map(|node| StopId(node.0));
        let checked = timetable(plan.legs().problem(), VehicleId(route as u16), ids, |_| ());
        infeasible += usize::from(checked.is_err());
    }
    assert_eq!(totals, plan.totals());
    assert_eq!(visited, search.roster.visited().len());
    assert_eq!(infeasible, plan.committed_infeasible());
}
