//! A mission from a file, in its own times and positions.

use solver_core::wire::{UnitError, Units};
use solver_core::{Change, PlaceId, Score, Ticks, VehicleId};

use crate::abi::{self, Growing};
use crate::planner::{Origin, orienteer_planner};
use crate::problem::orienteer_position;
use crate::status::{ORIENTEER_NO_UNITS, Refusal, orienteer_status, status_of};

/// `begins_at_time_of_day` is known.
pub const ORIENTEER_UNITS_TIME_OF_DAY: u32 = 1;
/// `begins_at_unix_time` is known.
pub const ORIENTEER_UNITS_UNIX_TIME: u32 = 2;

/// What the integers of a mission from a file stand for.
#[repr(C)]
pub struct orienteer_units {
    /// sizeof(orienteer_units); set it before the call.
    pub size: u32,
    /// ORIENTEER_UNITS flags.
    pub flags: u32,
    /// The mission's time at tick 0, which is its first departure.
    pub epoch: f64,
    /// The ticks in one of its units of time: a second, if it has latitudes or says when it begins.
    pub ticks_per_unit: f64,
    /// What an integer score of 1 is worth.
    pub score: f64,
    /// The seconds since midnight, where the mission is, at its time 0.
    pub begins_at_time_of_day: f64,
    /// The seconds since 1970 at its time 0, if it gives a date and an offset from UTC.
    pub begins_at_unix_time: f64,
}

// SAFETY: only numbers, and each `f64` is at a multiple of 8.
unsafe impl Growing for orienteer_units {}

/// Gives the planner the clock and the frame of the file that it was made from, for the calls
/// below and for orienteer_get_position. With latitudes it also sets the origin, so that
/// orienteer_locate takes positions within the mission. The file is not needed afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_load_units(
    planner: *mut orienteer_planner,
    file: *const u8,
    file_bytes: usize,
) -> orienteer_status {
    status_of(|| {
        let (planner, file) = unsafe { (abi::required(planner)?, abi::bytes(file, file_bytes)?) };
        let units = Units::of_file(file)?.ok_or(Refusal(ORIENTEER_NO_UNITS))?;
        planner.origin = Origin::OfFile(units);
        Ok(())
    })
}

/// Gives the units, with which to read the plan's ticks and scores, and your own clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_get_units(
    planner: *mut orienteer_planner,
    units: *mut orienteer_units,
) -> orienteer_status {
    status_of(|| {
        let known = unsafe { abi::required(planner)? }.units()?;
        let (time_of_day, unix_time) = (known.begins_at_time_of_day(), known.begins_at_unix_time());
        let found = orienteer_units {
            size: 0,
            flags: time_of_day.map_or(0, |_| ORIENTEER_UNITS_TIME_OF_DAY)
                | unix_time.map_or(0, |_| ORIENTEER_UNITS_UNIX_TIME),
            epoch: known.time(Ticks(0)),
            ticks_per_unit: known.ticks_per_unit(),
            score: known.score(Score(1)),
            begins_at_time_of_day: time_of_day.unwrap_or_default(),
            begins_at_unix_time: unix_time.unwrap_or_default(),
        };
        unsafe { abi::write(units, &found) }
    })
}

unsafe fn moved(
    planner: *mut orienteer_planner,
    vehicle: u32,
    change: impl FnOnce(&Units, VehicleId) -> Result<Change, UnitError>,
) -> Result<(), Refusal> {
    let planner = unsafe { abi::required(planner)? };
    let change = change(planner.units()?, VehicleId(abi::id(vehicle)?))?;
    Ok(planner.change(|problem| problem.apply(change))?)
}

/// As orienteer_move_to_point, in the mission's own numbers, and rounded on the safe side. On a
/// plane the position is x, y and z. The altitude is counted as the mission's are: 0 if it has none.
/// A mission with a matrix, roads or zones has no frame, and gives ORIENTEER_WRONG_METRIC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_report_fix(
    planner: *mut orienteer_planner,
    vehicle: u32,
    position: orienteer_position,
    time: f64,
    time_left: f64,
) -> orienteer_status {
    let position = [position.latitude, position.longitude, position.altitude];
    status_of(|| unsafe {
        moved(planner, vehicle, |units, vehicle| {
            units.move_to_fix(vehicle, position, time, time_left)
        })
    })
}

/// As orienteer_move_to_place, in the mission's own times. orienteer_get_visit gives a stop's place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_report_place(
    planner: *mut orienteer_planner,
    vehicle: u32,
    place: u32,
    time: f64,
    time_left: f64,
) -> orienteer_status {
    status_of(|| unsafe {
        let place = PlaceId(abi::id(place)?);
        moved(planner, vehicle, |units, vehicle| {
            units.move_to_place(vehicle, place, time, time_left)
        })
    })
}
