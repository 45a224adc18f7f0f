//! The plan that a run starts from, as the core's routes.

use solver_core::StopId;

use super::Routes;
use crate::mission::Vehicle;
use crate::model::check::resolve;
use crate::{Mission, Plan};

/// The old routes without stops that are gone or repeated, and without those of lost vehicles.
pub(super) fn what_is_left(remaining: &Mission, old_plan: &Plan) -> Routes {
    let mut taken = vec![false; remaining.stops().len()];
    let orders = resolve(remaining, old_plan, &mut Vec::new());
    let prune = |(order, vehicle): (Vec<usize>, &Vehicle)| {
        let kept = order
            .into_iter()
            .filter(|&stop| !vehicle.lost && !std::mem::replace(&mut taken[stop], true));
        kept.map(|stop| StopId(stop as u16)).collect()
    };
    orders
        .into_iter()
        .zip(remaining.vehicles())
        .map(prune)
        .collect()
}
