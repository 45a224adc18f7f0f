//! Building the problem.

use solver_core::{GeoFrame, PlaceId, Point, Prefer, Score, Stop, Ticks, Vehicle};

use crate::abi::{self, Growing};
use crate::planner::{Origin, changing, orienteer_planner};
use crate::status::{
    ORIENTEER_BAD_ARGUMENT, ORIENTEER_WRONG_METRIC, Refusal, orienteer_status, status_of,
};
use crate::stops::allows_for_spots;

/// The time for orienteer_set_leg of a link that does not exist.
pub const ORIENTEER_NO_WAY: u32 = 0xFFFF_FFFF;

/// Every plan must visit the stop.
pub const ORIENTEER_STOP_REQUIRED: u32 = 1;
/// `open` and `close` bound the start of service.
pub const ORIENTEER_STOP_WINDOW: u32 = 2;

/// The route ends at `end`, and not back at the start.
pub const ORIENTEER_VEHICLE_HAS_END: u32 = 1;
/// The route ends at its last stop.
pub const ORIENTEER_VEHICLE_ENDS_ANYWHERE: u32 = 2;

/// Among plans of equal score, the least travel time, summed over the vehicles.
pub const ORIENTEER_PREFER_SHORTEST: u32 = 0;
/// Among plans of equal score, the earliest finish of the last vehicle; then the shortest.
pub const ORIENTEER_PREFER_SOONEST: u32 = 1;

/// A position; each coordinate is at most 1,000,000,000 in size.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct orienteer_point {
    /// The first coordinate.
    pub x: i32,
    /// The second coordinate.
    pub y: i32,
    /// The third coordinate; 0 on a plane.
    pub z: i32,
}

impl From<orienteer_point> for Point {
    fn from(point: orienteer_point) -> Self {
        Self::new(point.x, point.y, point.z)
    }
}

impl From<Point> for orienteer_point {
    fn from(point: Point) -> Self {
        let [x, y, z] = point.coordinates();
        Self { x, y, z }
    }
}

/// A WGS84 position; or x, y and z, for a mission on a plane that comes from a file.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct orienteer_position {
    /// In degrees.
    pub latitude: f64,
    /// In degrees, from -180 to 180.
    pub longitude: f64,
    /// In metres.
    pub altitude: f64,
}

/// Somewhere worth visiting.
#[repr(C)]
pub struct orienteer_stop {
    /// sizeof(orienteer_stop).
    pub size: u32,
    /// Where it is.
    pub place: u32,
    /// What it pays; at most 2,000,000,000.
    pub score: u32,
    /// The time spent there.
    pub service: u32,
    /// With ORIENTEER_STOP_WINDOW, the earliest start of service. An early vehicle waits.
    pub open: u32,
    /// With ORIENTEER_STOP_WINDOW, the latest start of service.
    pub close: u32,
    /// ORIENTEER_STOP flags.
    pub flags: u32,
}

/// A member of the team.
#[repr(C)]
pub struct orienteer_vehicle {
    /// sizeof(orienteer_vehicle).
    pub size: u32,
    /// The place where it starts.
    pub start: u32,
    /// With ORIENTEER_VEHICLE_HAS_END, the place where it ends.
    pub end: u32,
    /// When it leaves, on the clock of the windows.
    pub departure: u32,
    /// How long it may take from then, for travel, waiting and service.
    pub budget: u32,
    /// ORIENTEER_VEHICLE flags.
    pub flags: u32,
}

// SAFETY: only `u32`s.
unsafe impl Growing for orienteer_stop {}
// SAFETY: only `u32`s.
unsafe impl Growing for orienteer_vehicle {}

/// Sets the frame for orienteer_locate: a centre in degrees, the lowest altitude of the mission and
/// a radius in metres (at most 300 km), and the ticks that a metre takes. Needs
/// ORIENTEER_METRIC_GEO. Set it once, before the first point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_origin(
    planner: *mut orienteer_planner,
    latitude: f64,
    longitude: f64,
    altitude: f64,
    radius: f64,
    ticks_per_metre: f64,
) -> orienteer_status {
    status_of(|| {
        let planner = unsafe { abi::required(planner)? };
        if planner.problem().metric() != GeoFrame::METRIC && !allows_for_spots(planner) {
            return Err(Refusal(ORIENTEER_WRONG_METRIC));
        }
        if planner.units().is_ok() {
            return Err(Refusal(ORIENTEER_WRONG_METRIC));
        }
        planner.origin = Origin::Set(GeoFrame::new(
            latitude,
            longitude,
            altitude,
            radius,
            ticks_per_metre,
        )?);
        Ok(())
    })
}

/// Gives the point of a WGS84 position, in degrees and metres.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_locate(
    planner: *mut orienteer_planner,
    latitude: f64,
    longitude: f64,
    altitude: f64,
    point: *mut orienteer_point,
) -> orienteer_status {
    status_of(|| {
        let (planner, point) = unsafe { (abi::required(planner)?, abi::required(point)?) };
        *point = planner
            .frame()?
            .point(latitude, longitude, altitude)?
            .into();
        Ok(())
    })
}

/// Gives the position of a point: the reverse of orienteer_locate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_get_position(
    planner: *mut orienteer_planner,
    point: orienteer_point,
    position: *mut orienteer_position,
) -> orienteer_status {
    status_of(|| {
        let (planner, position) = unsafe { (abi::required(planner)?, abi::required(position)?) };
        let of_file = planner
            .units()
            .ok()
            .and_then(|units| units.position(point.into()));
        let [latitude, longitude, altitude] = match of_file {
            Some(position) => position,
            None => planner.frame()?.position(point.into()),
        };
        *position = orienteer_position {
            latitude,
            longitude,
            altitude,
        };
        Ok(())
    })
}

/// Adds a place at a point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_add_point(
    planner: *mut orienteer_planner,
    point: orienteer_point,
    place: *mut u32,
) -> orienteer_status {
    status_of(|| unsafe {
        let added = abi::required(planner)?.change(|problem| problem.add_point(point.into()))?;
        abi::give_id(place, added.0);
        Ok(())
    })
}

/// Adds a place to the matrix, with no way to or from it until orienteer_set_leg.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_add_matrix_place(
    planner: *mut orienteer_planner,
    place: *mut u32,
) -> orienteer_status {
    status_of(|| unsafe {
        let added = abi::required(planner)?.change(|problem| problem.add_matrix_place())?;
        abi::give_id(place, added.0);
        Ok(())
    })
}

/// Sets the matrix's travel time from one place to another, or ORIENTEER_NO_WAY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_leg(
    planner: *mut orienteer_planner,
    from: u32,
    to: u32,
    time: u32,
) -> orienteer_status {
    status_of(|| {
        let (from, to) = (PlaceId(abi::id(from)?), PlaceId(abi::id(to)?));
        let time = (time != ORIENTEER_NO_WAY).then_some(Ticks(time));
        Ok(unsafe { abi::required(planner)? }.change(|problem| problem.set_leg(from, to, time))?)
    })
}

/// Adds a stop, before the flight or during it. Without ORIENTEER_CONFIG_WINDOWS, a problem with
/// windows may grow only while its search fits the memory; then comes ORIENTEER_LACKS_WINDOWS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_add_stop(
    planner: *mut orienteer_planner,
    stop: *const orienteer_stop,
    id: *mut u32,
) -> orienteer_status {
    status_of(|| unsafe {
        let given = abi::read(stop)?;
        let [required, window] = abi::flags(
            given.flags,
            [ORIENTEER_STOP_REQUIRED, ORIENTEER_STOP_WINDOW],
        )?;
        let stop = Stop::new(PlaceId(abi::id(given.place)?), Score(given.score.into()))
            .with_service(Ticks(given.service))
            .with_required(required);
        let stop = match (window, given.open, given.close) {
            (true, open, close) => stop.with_window(Ticks(open), Ticks(close)),
            (false, 0, 0) => stop,
            // A forgotten flag must not drop a window in silence.
            (false, ..) => return Err(Refusal(ORIENTEER_BAD_ARGUMENT)),
        };
        abi::give_id(id, abi::required(planner)?.add_stop(stop)?.0);
        Ok(())
    })
}

/// Adds a vehicle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_add_vehicle(
    planner: *mut orienteer_planner,
    vehicle: *const orienteer_vehicle,
    id: *mut u32,
) -> orienteer_status {
    status_of(|| unsafe {
        let given = abi::read(vehicle)?;
        let ends = abi::flags(
            given.flags,
            [ORIENTEER_VEHICLE_HAS_END, ORIENTEER_VEHICLE_ENDS_ANYWHERE],
        )?;
        let vehicle = Vehicle::new(PlaceId(abi::id(given.start)?), Ticks(given.budget))
            .with_departure(Ticks(given.departure));
        let vehicle = match (ends, given.end) {
            ([true, false], end) => vehicle.with_end(Some(PlaceId(abi::id(end)?))),
            ([false, true], 0) => vehicle.with_end(None),
            ([false, false], 0) => vehicle,
            _ => return Err(Refusal(ORIENTEER_BAD_ARGUMENT)),
        };
        abi::give_id(id, abi::required(planner)?.add_vehicle(vehicle)?.0);
        Ok(())
    })
}

/// Sets what decides between plans of equal score: an ORIENTEER_PREFER constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_set_prefer(
    planner: *mut orienteer_planner,
    prefer: u32,
) -> orienteer_status {
    unsafe {
        changing(planner, |problem| {
            problem.set_prefer(abi::choice(prefer, [Prefer::Shortest, Prefer::Soonest])?);
            Ok(())
        })
    }
}
