//! A vehicle and its shift in ticks.

use solver_core::{ProblemError, Shift, Ticks, VehicleId, schedule};

use super::Buffer;
use super::clock::{Clock, MAX_BUDGET};
use super::places::Bases;
use crate::Mission;
use crate::mission::Vehicle;
use crate::model::check::faults;

pub(super) fn add(
    buffer: &mut Buffer,
    vehicle: &Vehicle,
    bases: Bases,
    clock: &Clock,
) -> Result<VehicleId, ProblemError> {
    let departure = clock.not_before(vehicle.ready());
    let deadline = clock
        .not_after(vehicle.deadline())
        .unwrap_or_default()
        .min(MAX_BUDGET);
    let day = Ticks(deadline.0.saturating_sub(departure.0));
    let budget = |flight| {
        if vehicle.has_shift() {
            clock
                .allowance(vehicle.flight(flight, true).budget)
                .min(day)
        } else {
            day
        }
    };
    let compiled = solver_core::Vehicle::new(bases.start, budget(0))
        .with_departure(departure)
        .with_end(bases.end)
        .with_lost(!vehicle.is_active());
    let id = buffer.add_vehicle(compiled)?;
    if vehicle.has_shift() && vehicle.is_active() {
        let mut shift = Shift::new(&compiled)
            .with_close(deadline.max(departure))
            .with_sorties(vehicle.most_sorties() as u16)
            .with_turnaround(clock.duration(vehicle.turnaround));
        if vehicle.airborne.is_some() {
            shift = shift.airborne_from(bases.home, budget(1));
        }
        buffer.set_shift(id, shift)?;
    }
    Ok(id)
}

/// Whether only rounding keeps the vehicle from its end, so that it has to go straight there,
/// without the solver. So it is, too, with a shift that lies between two ticks.
pub(super) fn has_no_slack(
    buffer: &Buffer,
    mission: &Mission,
    id: VehicleId,
    clock: &Clock,
) -> bool {
    let vehicle = &mission.vehicles()[id.index()];
    let is_between_ticks = vehicle.has_shift()
        && clock.not_after(vehicle.deadline()) < Some(clock.not_before(vehicle.ready()));
    (is_between_ticks || schedule(&buffer.problem(), id, std::iter::empty(), drop, drop).is_err())
        && faults(mission, vehicle, &[]).is_empty()
}
