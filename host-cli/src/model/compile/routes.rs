//! Routes between the core's ids and the mission's.

use solver_core::StopId;

use crate::mission::Vehicle;
use crate::model::check::TURNAROUND;
use crate::{Mission, Plan, Route};

/// Names the stops of the core's routes, of which there is one for each vehicle.
pub(crate) fn named_plan(mission: &Mission, routes: &[Vec<StopId>]) -> Plan {
    let id = |stop: &StopId| mission.stops()[stop.index()].id.clone();
    let named = |(route, vehicle): (&Vec<StopId>, &Vehicle)| {
        let mut route = route.as_slice();
        // One that may end anywhere need not come home for a last sortie with no stops.
        while let ([flown @ .., StopId::TURNAROUND], None) = (route, vehicle.end_position()) {
            route = flown;
        }
        let flights = route.split(|&stop| stop == StopId::TURNAROUND);
        Route::in_sorties(
            flights
                .map(|stops| stops.iter().map(id).collect())
                .collect(),
        )
    };
    Plan::new(routes.iter().zip(mission.vehicles()).map(named).collect())
}

/// The core's route for an order of the check.
pub(crate) fn core_route(order: &[usize]) -> Vec<StopId> {
    let id = |&stop: &usize| match stop {
        TURNAROUND => StopId::TURNAROUND,
        _ => StopId(stop as u16),
    };
    order.iter().map(id).collect()
}
