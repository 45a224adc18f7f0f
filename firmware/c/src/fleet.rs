//! What only some problems have. Each call needs its ORIENTEER_CONFIG flag.

use solver_core::{Load, Shift, Skills, Speed, StopId, Ticks, VehicleId, Wind};

use crate::abi::{self, Growing};
use crate::planner::{changing, orienteer_planner};
use crate::problem::orienteer_point;
use crate::status::{
    ORIENTEER_BAD_ARGUMENT, ORIENTEER_TOO_MANY, ORIENTEER_UNKNOWN_ID, Refusal, orienteer_status,
};

/// The capacity of a vehicle that can carry anything, as it can by default.
pub const ORIENTEER_UNLIMITED: u32 = 0xFFFF_FFFF;

/// The vehicle must be at its end by `close`.
pub const ORIENTEER_SHIFT_CLOSES: u32 = 1;

/// Lets a vehicle launch at any time from its `departure` on, and more than once. Its budget and
/// capacity then count from each launch. Every sortie but the last ends at its start, its home.
#[repr(C)]
pub struct orienteer_shift {
    /// sizeof(orienteer_shift).
    pub size: u32,
    /// The most sorties. 0 means 1.
    pub sorties: u32,
    /// The least time on the ground between two sorties.
    pub turnaround: u32,
    /// With ORIENTEER_SHIFT_CLOSES, when the shift is over.
    pub close: u32,
    /// ORIENTEER_SHIFT flags.
    pub flags: u32,
}

// SAFETY: only `u32`s.
unsafe impl Growing for orienteer_shift {}

pub(crate) fn sortie_count(number: u32) -> Result<u16, Refusal> {
    number.try_into().map_err(|_| Refusal(ORIENTEER_TOO_MANY))
}

/// Gives a vehicle a shift. One that is under way keeps its home and battery, and its present
/// sortie is the first of `sorties`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_shift(
    planner: *mut orienteer_planner,
    vehicle: u32,
    shift: *const orienteer_shift,
) -> orienteer_status {
    unsafe {
        changing(planner, |buffer| {
            let (id, given) = (VehicleId(abi::id(vehicle)?), abi::read(shift)?);
            let close = match (
                abi::flags(given.flags, [ORIENTEER_SHIFT_CLOSES])?,
                given.close,
            ) {
                ([true], close) => Ticks(close),
                ([false], 0) => Ticks::MAX,
                ([false], _) => return Err(Refusal(ORIENTEER_BAD_ARGUMENT)),
            };
            let problem = buffer.problem();
            let vehicle = problem.vehicles().get(id.index());
            let fresh = Shift::new(vehicle.ok_or(Refusal(ORIENTEER_UNKNOWN_ID))?);
            let shift = problem
                .shift(id)
                .unwrap_or(fresh)
                .with_sorties(sortie_count(given.sorties)?.max(1))
                .with_turnaround(Ticks(given.turnaround))
                .with_close(close);
            Ok(buffer.set_shift(id, shift)?)
        })
    }
}

/// Gives a stop one more window, which opens after its last has closed. The first is its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_add_window(
    planner: *mut orienteer_planner,
    stop: u32,
    open: u32,
    close: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.add_window(StopId(abi::id(stop)?), Ticks(open), Ticks(close))?)
        })
    }
}

/// Says that a vehicle covers `distance` in `ticks`, in place of 1 in 1; in wind this is its
/// airspeed. With points scaled for 12 m/s, a vehicle that does 8 m/s has 8 and 12.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_speed(
    planner: *mut orienteer_planner,
    vehicle: u32,
    distance: u32,
    ticks: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.set_speed(VehicleId(abi::id(vehicle)?), Speed::new(distance, ticks))?)
        })
    }
}

/// Says that the air moves by `displacement` in `ticks`, before the flight or during it. Set the
/// speeds first, as it must be slower than every vehicle. Needs ORIENTEER_METRIC_ROUND_UP or
/// ORIENTEER_METRIC_GEO. With the latter, take a point downwind of the origin less the origin's. It
/// is one vector for the whole frame, so its error grows by 0.016 % of the wind for each kilometre.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_wind(
    planner: *mut orienteer_planner,
    displacement: orienteer_point,
    ticks: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.set_wind(Wind::new(displacement.into(), ticks))?)
        })
    }
}

/// Sets the skills that a vehicle has, one bit each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_skills(
    planner: *mut orienteer_planner,
    vehicle: u32,
    skills: u64,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.set_skills(VehicleId(abi::id(vehicle)?), Skills(skills))?)
        })
    }
}

/// Sets the skills that a vehicle must all have to serve a stop.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_needs(
    planner: *mut orienteer_planner,
    stop: u32,
    skills: u64,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.set_needs(StopId(abi::id(stop)?), Skills(skills))?)
        })
    }
}

/// Sets the most load of each of a vehicle's sorties, or ORIENTEER_UNLIMITED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_capacity(
    planner: *mut orienteer_planner,
    vehicle: u32,
    capacity: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.set_capacity(VehicleId(abi::id(vehicle)?), Load(capacity))?)
        })
    }
}

/// Sets what a stop takes of a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_load(
    planner: *mut orienteer_planner,
    stop: u32,
    load: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            Ok(problem.set_load(StopId(abi::id(stop)?), Load(load))?)
        })
    }
}
