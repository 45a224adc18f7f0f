//! Why a problem cannot be built or changed.

use core::fmt;

use super::{Feature, PlaceId, Point, Score, StopId, Ticks, VehicleId};
use crate::CapacityError;

/// A refused addition or change. The problem is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProblemError {
    /// There is no room for it.
    Capacity(CapacityError),
    /// No such place has been added.
    UnknownPlace(PlaceId),
    /// No such stop has been added.
    UnknownStop(StopId),
    /// No such vehicle has been added.
    UnknownVehicle(VehicleId),
    /// A coordinate is beyond [`Point::MAX_COORDINATE`].
    CoordinateTooLarge,
    /// A service time, a window, or a departure plus its budget is beyond [`Ticks::MAX`].
    TimeTooLarge,
    /// A score is beyond [`Score::MAX_PER_STOP`].
    ScoreTooLarge,
    /// Points and a matrix were mixed.
    WrongMetric,
    /// A metric's unit is 0, or a part of a speed's or a wind's ratio.
    ZeroUnit,
    /// This build of the crate lacks the feature.
    NotBuilt(Feature),
    /// The buffer's [`Shape`](crate::Shape) has no room for the feature.
    NoRoomFor(Feature),
    /// Windows overlap, windows or score points are out of order, or a shift closes before it opens.
    TimesOutOfOrder,
    /// The vehicle has no shift, or would get one of no sorties.
    NoSorties(VehicleId),
    /// The wind would be as fast as this vehicle.
    WindTooStrong(VehicleId),
    /// Wind was set where travel comes from a matrix or a benchmark's rounding rule.
    WindWithoutBearings,
    /// A disc was set where travel comes from a matrix or a benchmark's rounding rule.
    DiscWithoutPoints,
}

impl From<CapacityError> for ProblemError {
    fn from(error: CapacityError) -> Self {
        Self::Capacity(error)
    }
}

impl fmt::Display for ProblemError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Capacity(error) => error.fmt(f),
            Self::UnknownPlace(place) => write!(f, "there is no place {}", place.0),
            Self::UnknownStop(stop) => write!(f, "there is no stop {}", stop.0),
            Self::UnknownVehicle(vehicle) => write!(f, "there is no vehicle {}", vehicle.0),
            Self::CoordinateTooLarge => {
                write!(f, "a coordinate is beyond {}", Point::MAX_COORDINATE)
            }
            Self::TimeTooLarge => write!(f, "a time is beyond {} ticks", Ticks::MAX.0),
            Self::ScoreTooLarge => write!(f, "a score is beyond {}", Score::MAX_PER_STOP.0),
            Self::WrongMetric => f.write_str("a problem has points or a matrix, not both"),
            Self::ZeroUnit => f.write_str("the unit of a metric, a speed or a wind is 0"),
            Self::NotBuilt(feature) => write!(f, "this build lacks the feature \"{feature}\""),
            Self::NoRoomFor(feature) => write!(f, "the shape has no room for \"{feature}\""),
            Self::TimesOutOfOrder => {
                f.write_str("the times of windows, score points or a shift are out of order")
            }
            Self::NoSorties(vehicle) => write!(f, "vehicle {} has no sorties", vehicle.0),
            Self::WindTooStrong(vehicle) => {
                write!(f, "the wind is as fast as vehicle {}", vehicle.0)
            }
            Self::WindWithoutBearings => f.write_str("wind needs points and unrounded distances"),
            Self::DiscWithoutPoints => f.write_str("discs need points and unrounded distances"),
        }
    }
}

impl core::error::Error for ProblemError {}
