//! What can be wrong with a plan.

use core::fmt;

use crate::{CapacityError, StopId, VehicleId};

/// The first thing found wrong with a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// The plan does not have one route for each vehicle.
    RouteCount,
    /// The problem has no such stop, or it is retired.
    UnavailableStop(StopId),
    /// The stop is visited twice.
    RepeatedStop(StopId),
    /// The stop is required and not visited.
    MissingStop(StopId),
    /// Service would start after the stop's window has closed.
    Late(StopId),
    /// The vehicle's route uses a link that does not exist.
    NoWay(VehicleId),
    /// The vehicle's route takes longer than its budget.
    OverBudget(VehicleId),
    /// The vehicle is lost and has stops.
    LostVehicle(VehicleId),
    /// The check could not run: its scratch memory is too small.
    Scratch(CapacityError),
    /// The stop needs a skill that its vehicle lacks.
    Unskilled(StopId),
    /// The vehicle has more sorties than it may.
    TooManySorties(VehicleId),
    /// The vehicle finishes after its shift has closed.
    PastShift(VehicleId),
    /// [`timetable`](crate::timetable) cannot follow a vehicle with a shift;
    /// [`schedule`](crate::schedule) can.
    NeedsSchedule(VehicleId),
    /// A sortie of the vehicle has more load than its capacity.
    Overloaded(VehicleId),
    /// The stop is visited, and so is another of its group.
    RepeatedGroup(StopId),
    /// The stop's spot is not on its disc.
    OffDisc(StopId),
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RouteCount => f.write_str("the plan does not have one route for each vehicle"),
            Self::UnavailableStop(stop) => write!(f, "stop {} is unknown or retired", stop.0),
            Self::RepeatedStop(stop) => write!(f, "stop {} is visited twice", stop.0),
            Self::MissingStop(stop) => write!(f, "required stop {} is not visited", stop.0),
            Self::Late(stop) => write!(f, "stop {} is reached after its window", stop.0),
            Self::NoWay(vehicle) => {
                write!(f, "vehicle {} takes a link that does not exist", vehicle.0)
            }
            Self::OverBudget(vehicle) => write!(f, "vehicle {} is over its budget", vehicle.0),
            Self::LostVehicle(vehicle) => write!(f, "vehicle {} is lost and has stops", vehicle.0),
            Self::Scratch(error) => write!(f, "scratch memory: {error}"),
            Self::Unskilled(stop) => {
                write!(f, "stop {} needs a skill that its vehicle lacks", stop.0)
            }
            Self::TooManySorties(vehicle) => {
                write!(f, "vehicle {} has too many sorties", vehicle.0)
            }
            Self::Overloaded(vehicle) => write!(f, "vehicle {} is overloaded", vehicle.0),
            Self::RepeatedGroup(stop) => write!(f, "stop {} is the second of its group", stop.0),
            Self::OffDisc(stop) => write!(f, "stop {} is served off its disc", stop.0),
            Self::PastShift(vehicle) => write!(f, "vehicle {} finishes after its shift", vehicle.0),
            Self::NeedsSchedule(vehicle) => write!(
                f,
                "vehicle {} has a shift, so it needs `schedule`",
                vehicle.0
            ),
        }
    }
}

impl core::error::Error for Violation {}
