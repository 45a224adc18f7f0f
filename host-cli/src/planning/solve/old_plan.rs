//! The plan that a run starts from, for what is left of the mission.

use std::collections::BTreeMap;

use crate::mission::Vehicle;
use crate::model::check::{Course, TURNAROUND, follow, routes_by_vehicle};
use crate::{Mission, Plan, Route};

/// The old routes without stops that are gone or repeat a group, and without those of lost vehicles.
/// A stop whose spot is no longer on its disc is served at its centre.
pub(super) fn what_is_left(remaining: &Mission, old_plan: &Plan) -> Vec<Course> {
    let mut taken = vec![false; remaining.stops().len()];
    let routes = routes_by_vehicle(remaining, old_plan, &mut Vec::new());
    let prune = |(route, vehicle): (Option<&Route>, &Vehicle)| {
        let Some(route) = route.filter(|_| vehicle.is_active()) else {
            return Course::default();
        };
        let flights = route.flights().iter().map(|ids| {
            let known = ids.iter().filter_map(|id| remaining.stop_index(id));
            OldFlight {
                stops: known
                    .filter(|&stop| !std::mem::replace(&mut taken[remaining.group_of(stop)], true))
                    .collect(),
                planned: ids.len(),
            }
        });
        let flights = Vec::from_iter(flights);
        let mut spots = Course::of(remaining, route, &mut Vec::new()).spots;
        let kept = flights.iter().flat_map(|flight| &flight.stops);
        let spots = BTreeMap::from_iter(kept.filter_map(|stop| spots.remove_entry(stop)));
        let course = |order: &[usize]| Course {
            order: order.to_vec(),
            spots: spots.clone(),
            ..Course::default()
        };
        let fits = |order: &[usize]| follow(remaining, vehicle, &course(order)).is_ok();
        course(&resume(vehicle, &flights, fits))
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

/// The order that goes on with `flights`: of its readings, the likeliest that `fits`.
fn resume(vehicle: &Vehicle, flights: &[OldFlight], fits: impl Fn(&[usize]) -> bool) -> Vec<usize> {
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
    let feasible = readings.iter().find(|order| fits(order));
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
