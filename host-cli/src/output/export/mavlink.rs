//! MAVLink mission items, which both ground-station formats list.

use super::fix::Fix;

/// Values of `MAV_CMD`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Waypoint = 16,
    ReturnToLaunch = 20,
    Land = 21,
    Takeoff = 22,
    ChangeSpeed = 178,
    InclusionCorner = 5001,
    ExclusionCorner = 5002,
    InclusionCircle = 5003,
    ExclusionCircle = 5004,
}

/// Values of `MAV_FRAME`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Frame {
    AboveSea = 0,
    NoPosition = 2,
    AboveHome = 3,
}

pub(super) struct Item {
    pub(super) command: Command,
    pub(super) frame: Frame,
    /// The last three are latitude, longitude and altitude.
    pub(super) params: [f64; 7],
}

impl Item {
    pub(super) fn at(command: Command, fix: Fix, height: f64, hold: f64) -> Self {
        // A yaw of 0 would face north; NaN leaves it to the autopilot.
        let params = [hold, 0.0, 0.0, f64::NAN, fix.lat, fix.lon, height];
        Self {
            command,
            frame: Frame::AboveHome,
            params,
        }
    }

    /// A part of a geofence. `size` is a circle's radius, or the number of a polygon's corners.
    pub(super) fn border(command: Command, fix: Fix, size: f64) -> Self {
        Self {
            command,
            frame: Frame::AboveSea,
            params: [size, 0.0, 0.0, 0.0, fix.lat, fix.lon, 0.0],
        }
    }

    pub(super) fn speed(metres_per_second: f64) -> Self {
        const GROUND_SPEED: f64 = 1.0;
        const SAME_THROTTLE: f64 = -1.0;
        let params = [
            GROUND_SPEED,
            metres_per_second,
            SAME_THROTTLE,
            0.0,
            0.0,
            0.0,
            0.0,
        ];
        Self {
            command: Command::ChangeSpeed,
            frame: Frame::NoPosition,
            params,
        }
    }

    pub(super) const RETURN: Self = Self {
        command: Command::ReturnToLaunch,
        frame: Frame::NoPosition,
        params: [0.0; 7],
    };
}
