//! The plan that a run starts from, as the core's routes.

use super::Routes;
use crate::mission::Vehicle;
use crate::model::check::{TURNAROUND, faults, routes_by_vehicle};
use crate::model::compile::core_route;
use crate::{Mission, Plan, Route};

/// The old routes without stops that are gone or repeated, and without those of lost vehicles.
pub(super) fn what_is_left(remaining: &Mission, old_plan: &Plan) -> Routes {
    let mut taken = vec![false; remaining.stops().len()];
    let routes = routes_by_vehicle(remaining, old_plan, &mut Vec::new());
    let prune = |(route, vehicle): (Option<&Route>, &Vehicle)| {
        let Some(route) = route.filter(|_| vehicle.is_active()) else {
            return Vec::new();
        };
        let flights = route.flights().iter().map(|ids| {
            let known = ids.iter().filter_map(|id| remaining.stop_index(id));
            OldFlight {
                stops: known
                    .filter(|&stop| !std::mem::replace(&mut taken[stop], true))
                    .collect(),
                planned: ids.len(),
            }
        });
        core_route(&resume(remaining, vehicle, &Vec::from_iter(flights)))
    };
    routes
        .into_iter()
        .zip(remaining.vehicles())
        .map(prune)
        .collect()
}

struct OldFlight {
    /// Those that are still to do.
    stops: Vec<usize>,
    /// How many it had.
    planned: usize,
}

/// The order that goes on with `flights`: of its readings, the likeliest that is feasible.
fn resume(mission: &Mission, vehicle: &Vehicle, flights: &[OldFlight]) -> Vec<usize> {
    let to_fly = flights.iter().map(|flight| flight.stops.as_slice());
    let to_fly = Vec::from_iter(to_fly.filter(|stops| !stops.is_empty()));
    if vehicle.most_sorties() == 1 || to_fly.is_empty() {
        return to_fly.concat();
    }
    let homebound: &[bool] = match is_homebound(vehicle, flights) {
        None => &[false],
        Some(true) => &[true, false],
        Some(false) => &[false, true],
    };
    let had_ferry = flights.last().is_some_and(|flight| flight.stops.is_empty())
        && vehicle
            .end_position()
            .is_some_and(|end| end != vehicle.home());
    let ferry: &[bool] = if had_ferry { &[true, false] } else { &[false] };

    let mut readings = Vec::new();
    for &is_homebound in homebound {
        for &has_ferry in ferry {
            let mut flights = to_fly.clone();
            flights.splice(..0, is_homebound.then_some(&[][..]));
            flights.extend(has_ferry.then_some(&[][..]));
            if flights.len() <= vehicle.most_sorties() {
                readings.push(flights.join(&TURNAROUND));
            }
        }
    }
    let feasible = readings
        .iter()
        .find(|order| faults(mission, vehicle, order).is_empty());
    feasible.or(readings.first()).cloned().unwrap_or_else(|| {
        // The last sortie gets the stops of those that can no longer be flown.
        let (own, merged) = to_fly.split_at(vehicle.most_sorties() - 1);
        [own.join(&TURNAROUND), merged.concat()].join(&TURNAROUND)
    })
}

/// For a vehicle in the air: whether it seems to be on its way home from a sortie that is done,
/// and not on the first that still has stops.
fn is_homebound(vehicle: &Vehicle, flights: &[OldFlight]) -> Option<bool> {
    let under_way = vehicle.airborne.as_ref()?.earlier_sorties;
    let next = flights.iter().position(|flight| !flight.stops.is_empty())?;
    // A plan that was made in flight lacks the earlier sorties, so `next` may count too few.
    let has_begun = flights[next].stops.len() < flights[next].planned;
    let is_launched = next == 0
        || next <= under_way && has_begun
        || next == under_way && flights[next - 1].planned > 0;
    Some(!is_launched)
}
