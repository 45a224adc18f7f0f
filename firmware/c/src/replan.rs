//! News from the mission. Ids stay as they were; orienteer_replan follows.

use solver_core::{Change, Load, Location, PlaceId, StopId, Ticks, VehicleId};

use crate::abi;
use crate::fleet::sortie_count;
use crate::planner::orienteer_planner;
use crate::problem::orienteer_point;
use crate::status::{Refusal, orienteer_status, status_of};

unsafe fn apply(planner: *mut orienteer_planner, change: Change) -> Result<(), Refusal> {
    Ok(unsafe { abi::required(planner)? }.change(|problem| problem.apply(change))?)
}

fn moved(vehicle: u32, at: Location, elapsed: u32, budget_left: u32) -> Result<Change, Refusal> {
    let vehicle = VehicleId(abi::id(vehicle)?);
    Ok(Change::Move {
        vehicle,
        at,
        elapsed: Ticks(elapsed),
        budget_left: Ticks(budget_left),
    })
}

/// Marks a stop as visited or cancelled. The rest of its group stays; see orienteer_visit_stop.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_retire_stop(
    planner: *mut orienteer_planner,
    stop: u32,
) -> orienteer_status {
    status_of(|| unsafe { apply(planner, Change::Retire(StopId(abi::id(stop)?))) })
}

/// Marks a stop as visited, and retires the rest of its group with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_visit_stop(
    planner: *mut orienteer_planner,
    stop: u32,
) -> orienteer_status {
    status_of(|| unsafe { apply(planner, Change::Visit(StopId(abi::id(stop)?))) })
}

/// Takes a vehicle out of the mission. It gets an empty route.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_lose_vehicle(
    planner: *mut orienteer_planner,
    vehicle: u32,
) -> orienteer_status {
    status_of(|| unsafe { apply(planner, Change::Lose(VehicleId(abi::id(vehicle)?))) })
}

/// Says that a vehicle is at a point at time `elapsed`, and may go on for `budget_left`. Its end
/// stays, and so does the home of its shift, in which it is now under way. However often it moves,
/// it takes at most one more place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_move_to_point(
    planner: *mut orienteer_planner,
    vehicle: u32,
    point: orienteer_point,
    elapsed: u32,
    budget_left: u32,
) -> orienteer_status {
    status_of(|| unsafe {
        apply(
            planner,
            moved(vehicle, Location::Point(point.into()), elapsed, budget_left)?,
        )
    })
}

/// As orienteer_move_to_point, for a vehicle that is at a place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_move_to_place(
    planner: *mut orienteer_planner,
    vehicle: u32,
    place: u32,
    elapsed: u32,
    budget_left: u32,
) -> orienteer_status {
    status_of(|| {
        let at = Location::Place(PlaceId(abi::id(place)?));
        unsafe { apply(planner, moved(vehicle, at, elapsed, budget_left)?) }
    })
}

/// Says that a vehicle with a shift is on the ground at its home, with a full battery and capacity,
/// and can launch from `ready`, its turnaround included. If it has moved, that sortie is spent. With
/// no sortie or no time left it counts as lost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_land(
    planner: *mut orienteer_planner,
    vehicle: u32,
    ready: u32,
) -> orienteer_status {
    status_of(|| {
        let vehicle = VehicleId(abi::id(vehicle)?);
        let ready = Ticks(ready);
        unsafe { apply(planner, Change::Land { vehicle, ready }) }
    })
}

/// Says how many more times a vehicle with a shift may launch. On the ground with none, it counts
/// as lost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_sorties_left(
    planner: *mut orienteer_planner,
    vehicle: u32,
    sorties: u32,
) -> orienteer_status {
    status_of(|| {
        let vehicle = VehicleId(abi::id(vehicle)?);
        let sorties = sortie_count(sorties)?;
        unsafe { apply(planner, Change::SortiesLeft { vehicle, sorties }) }
    })
}

/// Says how much more load the sortie that is under way can take. Retiring a stop does not change it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_capacity_left(
    planner: *mut orienteer_planner,
    vehicle: u32,
    load: u32,
) -> orienteer_status {
    status_of(|| {
        let vehicle = VehicleId(abi::id(vehicle)?);
        let load = Load(load);
        unsafe { apply(planner, Change::CapacityLeft { vehicle, load }) }
    })
}
