//! Every way in which a device can say no.

use core::fmt;

use serde::{Deserialize, Serialize};

use super::FrameError;
use crate::{CapacityError, Feature, ProblemError, Resource, VehicleId};

/// Why a frame, a request or a record was refused. The kept problem and plan stay as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fault {
    /// The frame could not be read, so nothing was done.
    Frame(FrameError),
    /// The frame repeats the one before. It is not carried out twice; its first reply follows.
    Repeated,
    /// The frame does not have the next sequence number, so nothing was done.
    OutOfSequence {
        /// The number that is next.
        expected: u8,
    },
    /// The device has had no `Hello` since it started.
    NotGreeted,
    /// The frame is intact and in sequence, but the device does not know this request.
    UnknownRequest,
    /// No problem is loaded.
    NoProblem,
    /// The device holds no plan that is known to be feasible.
    NoPlan,
    /// No load is open, or a record of room is out of its place.
    NotLoading,
    /// The load ended with fewer records, stops, vehicles or places than it announced.
    Incomplete,
    /// The problem does not fit beside the kept one.
    NoRoomForProblem {
        /// The bytes that it needs.
        needed: u64,
        /// The bytes that are free.
        available: u64,
    },
    /// The search does not fit beside the problem.
    NoRoomForSearch {
        /// The bytes that it needs.
        needed: u64,
        /// The bytes that are free.
        available: u64,
    },
    /// There are more stops, vehicles, places, windows, sorties or score points than were
    /// announced, or than any problem may have.
    TooMany {
        /// How many there would be.
        needed: u32,
        /// How many there may be.
        available: u32,
    },
    /// There is no such place.
    UnknownPlace(u16),
    /// There is no such stop.
    UnknownStop(u16),
    /// There is no such vehicle.
    UnknownVehicle(u16),
    /// A coordinate, time, score or unit is outside the model's range, or a spot outside its disc.
    OutOfRange,
    /// Points and a matrix were mixed.
    WrongMetric,
    /// The plan to start from has its routes out of order, or more visits than there are stops.
    BadPlan,
    /// The device was built without this feature.
    NotBuilt(Feature),
    /// The load has made no room for this feature.
    NoRoomFor(Feature),
    /// Windows, score points or a shift are out of order.
    TimesOutOfOrder,
    /// The vehicle has no shift, or would get one of no sorties.
    NoSorties(u16),
    /// The wind would be as fast as this vehicle.
    WindTooStrong(u16),
    /// The problem has wind, and a matrix or rounded distances.
    WindWithoutBearings,
    /// The problem has a disc, and a matrix or rounded distances.
    DiscWithoutPoints,
}

impl From<ProblemError> for Fault {
    fn from(error: ProblemError) -> Self {
        match error {
            ProblemError::Capacity(CapacityError {
                resource: Resource::Words,
                needed,
                available,
            }) => Self::NoRoomForProblem {
                needed: bytes(needed),
                available: bytes(available),
            },
            ProblemError::Capacity(CapacityError {
                needed, available, ..
            }) => Self::TooMany {
                needed: needed as u32,
                available: available as u32,
            },
            ProblemError::UnknownPlace(place) => Self::UnknownPlace(place.0),
            ProblemError::UnknownStop(stop) => Self::UnknownStop(stop.0),
            ProblemError::UnknownVehicle(vehicle) => Self::UnknownVehicle(vehicle.0),
            ProblemError::WrongMetric => Self::WrongMetric,
            ProblemError::DiscWithoutPoints => Self::DiscWithoutPoints,
            ProblemError::NotBuilt(feature) => Self::NotBuilt(feature),
            ProblemError::NoRoomFor(feature) => Self::NoRoomFor(feature),
            ProblemError::TimesOutOfOrder => Self::TimesOutOfOrder,
            ProblemError::NoSorties(vehicle) => Self::NoSorties(vehicle.0),
            ProblemError::WindTooStrong(vehicle) => Self::WindTooStrong(vehicle.0),
            ProblemError::WindWithoutBearings => Self::WindWithoutBearings,
            ProblemError::CoordinateTooLarge
            | ProblemError::TimeTooLarge
            | ProblemError::ScoreTooLarge
            | ProblemError::ZeroUnit => Self::OutOfRange,
        }
    }
}

pub(super) const fn bytes(words: usize) -> u64 {
    (words as u64).saturating_mul(4)
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frame(error) => error.fmt(f),
            Self::Repeated => f.write_str("a frame is repeated"),
            Self::OutOfSequence { expected } => {
                write!(f, "the frame numbered {expected} is missing")
            }
            Self::NotGreeted => f.write_str("the device has restarted, or was never greeted"),
            Self::UnknownRequest => f.write_str("the request is unknown to this release"),
            Self::NoProblem => f.write_str("no problem is loaded"),
            Self::NoPlan => f.write_str("there is no feasible plan yet"),
            Self::NotLoading => f.write_str("a record is outside any load, or out of place"),
            Self::Incomplete => f.write_str("the problem is incomplete"),
            Self::NoRoomForProblem { needed, available } => {
                write!(
                    f,
                    "the problem needs {needed} bytes, and {available} are available"
                )
            }
            Self::NoRoomForSearch { needed, available } => {
                write!(
                    f,
                    "the search needs {needed} bytes, and {available} are available"
                )
            }
            Self::TooMany { needed, available } => {
                write!(
                    f,
                    "there are {needed} stops, vehicles, places, windows, sorties or score points where {available} are allowed"
                )
            }
            Self::UnknownPlace(place) => write!(f, "place {place} does not exist"),
            Self::UnknownStop(stop) => write!(f, "stop {stop} does not exist"),
            Self::UnknownVehicle(vehicle) => write!(f, "vehicle {vehicle} does not exist"),
            Self::OutOfRange => {
                f.write_str("a coordinate, time, score, unit or spot is out of range")
            }
            Self::WrongMetric => ProblemError::WrongMetric.fmt(f),
            Self::NotBuilt(feature) => ProblemError::NotBuilt(*feature).fmt(f),
            Self::NoRoomFor(feature) => ProblemError::NoRoomFor(*feature).fmt(f),
            Self::TimesOutOfOrder => ProblemError::TimesOutOfOrder.fmt(f),
            Self::NoSorties(vehicle) => ProblemError::NoSorties(VehicleId(*vehicle)).fmt(f),
            Self::WindTooStrong(vehicle) => ProblemError::WindTooStrong(VehicleId(*vehicle)).fmt(f),
            Self::WindWithoutBearings => ProblemError::WindWithoutBearings.fmt(f),
            Self::DiscWithoutPoints => ProblemError::DiscWithoutPoints.fmt(f),
            Self::BadPlan => {
                f.write_str("the old plan is out of order, or longer than the problem")
            }
        }
    }
}

impl core::error::Error for Fault {}
