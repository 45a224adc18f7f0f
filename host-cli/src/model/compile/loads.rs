//! Loads and capacities as integers: loads rounded up, and capacities down.

use solver_core::{Change, Load, ProblemError, StopId, VehicleId};

use super::Buffer;
use super::decimal::{largest_exponent, power_of_ten, snapped};
use crate::Mission;

const LARGEST_CAPACITY: f64 = 1e9;

/// The largest capacity that the loads could exceed, if there is one. Any above it stands for
/// "unlimited", and must not cost precision.
pub(super) fn largest_limit(mission: &Mission) -> Option<f64> {
    let total: f64 = mission.stops().iter().map(|stop| stop.load).sum();
    let capacities = mission
        .active_vehicles()
        .flat_map(|vehicle| [vehicle.capacity, vehicle.capacity_left]);
    capacities
        .flatten()
        .filter(|&capacity| capacity < total)
        .reduce(f64::max)
}

pub(super) fn fill(
    buffer: &mut Buffer,
    mission: &Mission,
    largest: f64,
) -> Result<(), ProblemError> {
    let scale = power_of_ten(largest_exponent(largest, LARGEST_CAPACITY));
    let scaled = |amount: f64| snapped(amount * scale, amount * scale);
    for (stop, id) in mission.stops().iter().zip(0..) {
        let load = scaled(stop.load).ceil().min(LARGEST_CAPACITY + 1.0);
        buffer.set_load(StopId(id), Load(load as u32))?;
    }
    let limit = |capacity: f64| {
        if capacity > largest {
            Load::UNLIMITED
        } else {
            Load(scaled(capacity).floor() as u32)
        }
    };
    for (vehicle, id) in mission.vehicles().iter().zip((0..).map(VehicleId)) {
        buffer.set_capacity(id, vehicle.capacity.map_or(Load::UNLIMITED, limit))?;
        if let Some(load) = vehicle.capacity_left.map(limit) {
            buffer.apply(Change::CapacityLeft { vehicle: id, load })?;
        }
    }
    Ok(())
}
