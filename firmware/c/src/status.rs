//! Status codes. They are plain integers, because the size of a C enum differs between compilers.

use core::ffi::c_char;

use solver_core::wire::{Fault, FileError, FrameError, UnitError};
use solver_core::{CapacityError, Feature, GeoError, ProblemError, Resource};

/// ORIENTEER_OK, or why a call was refused. Later releases may add codes.
pub type orienteer_status = i32;

/// Done.
pub const ORIENTEER_OK: orienteer_status = 0;
/// A pointer is NULL, or a struct lacks its `size` or the flag for a field that is set.
pub const ORIENTEER_BAD_ARGUMENT: orienteer_status = 1;
/// A constant, flag, field or file version is unknown to this release.
pub const ORIENTEER_UNSUPPORTED: orienteer_status = 2;
/// The memory or the array is too small.
pub const ORIENTEER_NO_MEMORY: orienteer_status = 3;
/// There are more stops, vehicles, places, windows, sorties or score points than the configuration
/// or the library allows.
pub const ORIENTEER_TOO_MANY: orienteer_status = 4;
/// There is no such stop, vehicle, place, group, sortie or visit.
pub const ORIENTEER_UNKNOWN_ID: orienteer_status = 5;
/// A coordinate, radius, time, score or unit is out of range.
pub const ORIENTEER_OUT_OF_RANGE: orienteer_status = 6;
/// The call does not suit the configured metric, or no origin is set.
pub const ORIENTEER_WRONG_METRIC: orienteer_status = 7;
/// No search has been started since the problem last changed.
pub const ORIENTEER_NOT_STARTED: orienteer_status = 8;
/// The search has no feasible plan, or none yet.
pub const ORIENTEER_NO_PLAN: orienteer_status = 9;
/// The postcard file is damaged.
pub const ORIENTEER_BAD_FILE: orienteer_status = 10;
/// The memory has no room for windows; see ORIENTEER_CONFIG_WINDOWS.
pub const ORIENTEER_LACKS_WINDOWS: orienteer_status = 11;
/// The configuration lacks ORIENTEER_CONFIG_SEVERAL_WINDOWS or, if it has that flag, the library was
/// built without the feature.
pub const ORIENTEER_LACKS_SEVERAL_WINDOWS: orienteer_status = 12;
/// Likewise for ORIENTEER_CONFIG_SPEEDS.
pub const ORIENTEER_LACKS_SPEEDS: orienteer_status = 13;
/// Likewise for ORIENTEER_CONFIG_WIND.
pub const ORIENTEER_LACKS_WIND: orienteer_status = 14;
/// Likewise for ORIENTEER_CONFIG_SHIFTS.
pub const ORIENTEER_LACKS_SHIFTS: orienteer_status = 15;
/// Likewise for ORIENTEER_CONFIG_SKILLS.
pub const ORIENTEER_LACKS_SKILLS: orienteer_status = 16;
/// Likewise for ORIENTEER_CONFIG_LOADS.
pub const ORIENTEER_LACKS_LOADS: orienteer_status = 17;
/// Windows overlap, windows or score points are out of order, or a shift closes before the vehicle's
/// departure.
pub const ORIENTEER_OUT_OF_ORDER: orienteer_status = 18;
/// The vehicle has no shift.
pub const ORIENTEER_NO_SHIFT: orienteer_status = 19;
/// The wind would be as fast as a vehicle.
pub const ORIENTEER_WIND_TOO_STRONG: orienteer_status = 20;
/// As ORIENTEER_LACKS_SEVERAL_WINDOWS, for ORIENTEER_CONFIG_GROUPS.
pub const ORIENTEER_LACKS_GROUPS: orienteer_status = 21;
/// Likewise for ORIENTEER_CONFIG_SCORE_OVER_TIME.
pub const ORIENTEER_LACKS_SCORE_OVER_TIME: orienteer_status = 22;
/// Likewise for ORIENTEER_CONFIG_DISCS.
pub const ORIENTEER_LACKS_DISCS: orienteer_status = 23;
/// The file is from a release that kept no units, or orienteer_load_units has not been called.
pub const ORIENTEER_NO_UNITS: orienteer_status = 24;

/// A short English text for a status. It is never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn orienteer_status_text(status: orienteer_status) -> *const c_char {
    let text = match status {
        ORIENTEER_OK => c"ok",
        ORIENTEER_BAD_ARGUMENT => c"a pointer is NULL, or a struct lacks its size or a flag",
        ORIENTEER_UNSUPPORTED => c"a constant, flag, field or version is unknown to this release",
        ORIENTEER_NO_MEMORY => c"the memory is too small",
        ORIENTEER_TOO_MANY => c"too many stops, vehicles, places, windows, sorties or score points",
        ORIENTEER_UNKNOWN_ID => c"no such stop, vehicle, place, group, sortie or visit",
        ORIENTEER_OUT_OF_RANGE => c"a coordinate, radius, time, score or unit is out of range",
        ORIENTEER_WRONG_METRIC => c"the call does not suit the metric, or no origin is set",
        ORIENTEER_NOT_STARTED => c"no search has been started since the last change",
        ORIENTEER_NO_PLAN => c"there is no feasible plan",
        ORIENTEER_BAD_FILE => c"the postcard file is damaged",
        ORIENTEER_LACKS_WINDOWS => c"the memory or the library lacks windows",
        ORIENTEER_LACKS_SEVERAL_WINDOWS => {
            c"the configuration or the library lacks several-windows"
        }
        ORIENTEER_LACKS_SPEEDS => c"the configuration or the library lacks speeds",
        ORIENTEER_LACKS_WIND => c"the configuration or the library lacks wind",
        ORIENTEER_LACKS_SHIFTS => c"the configuration or the library lacks shifts",
        ORIENTEER_LACKS_SKILLS => c"the configuration or the library lacks skills",
        ORIENTEER_LACKS_LOADS => c"the configuration or the library lacks loads",
        ORIENTEER_OUT_OF_ORDER => c"the times of windows, score points or a shift are out of order",
        ORIENTEER_NO_SHIFT => c"the vehicle has no shift",
        ORIENTEER_WIND_TOO_STRONG => c"the wind is as fast as a vehicle",
        ORIENTEER_LACKS_GROUPS => c"the configuration or the library lacks groups",
        ORIENTEER_LACKS_SCORE_OVER_TIME => {
            c"the configuration or the library lacks score-over-time"
        }
        ORIENTEER_LACKS_DISCS => c"the configuration or the library lacks discs",
        ORIENTEER_NO_UNITS => c"the file has no units, or they are not loaded",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// A status other than ORIENTEER_OK, for use with `?`.
pub(crate) struct Refusal(pub(crate) orienteer_status);

pub(crate) fn status_of(call: impl FnOnce() -> Result<(), Refusal>) -> orienteer_status {
    call().map_or_else(|refusal| refusal.0, |()| ORIENTEER_OK)
}

fn lacks(feature: Feature) -> orienteer_status {
    match feature {
        Feature::Windows => ORIENTEER_LACKS_WINDOWS,
        Feature::SeveralWindows => ORIENTEER_LACKS_SEVERAL_WINDOWS,
        Feature::Speeds => ORIENTEER_LACKS_SPEEDS,
        Feature::Wind => ORIENTEER_LACKS_WIND,
        Feature::Shifts => ORIENTEER_LACKS_SHIFTS,
        Feature::Skills => ORIENTEER_LACKS_SKILLS,
        Feature::Loads => ORIENTEER_LACKS_LOADS,
        Feature::Groups => ORIENTEER_LACKS_GROUPS,
        Feature::ScoreOverTime => ORIENTEER_LACKS_SCORE_OVER_TIME,
        Feature::Discs => ORIENTEER_LACKS_DISCS,
        _ => ORIENTEER_UNSUPPORTED,
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Self(match fault {
            Fault::NoRoomForProblem { .. } => ORIENTEER_NO_MEMORY,
            Fault::TooMany { .. } => ORIENTEER_TOO_MANY,
            Fault::UnknownPlace(_) | Fault::UnknownStop(_) | Fault::UnknownVehicle(_) => {
                ORIENTEER_UNKNOWN_ID
            }
            Fault::OutOfRange => ORIENTEER_OUT_OF_RANGE,
            Fault::WrongMetric | Fault::WindWithoutBearings | Fault::DiscWithoutPoints => {
                ORIENTEER_WRONG_METRIC
            }
            Fault::NotBuilt(feature) | Fault::NoRoomFor(feature) => lacks(feature),
            Fault::TimesOutOfOrder => ORIENTEER_OUT_OF_ORDER,
            Fault::NoSorties(_) => ORIENTEER_NO_SHIFT,
            Fault::WindTooStrong(_) => ORIENTEER_WIND_TOO_STRONG,
            Fault::Frame(FrameError::Version { .. } | FrameError::UnknownMessage)
            | Fault::UnknownRequest => ORIENTEER_UNSUPPORTED,
            _ => ORIENTEER_BAD_FILE,
        })
    }
}

impl From<ProblemError> for Refusal {
    fn from(error: ProblemError) -> Self {
        Fault::from(error).into()
    }
}

impl From<CapacityError> for Refusal {
    fn from(error: CapacityError) -> Self {
        Self(if error.resource == Resource::Words {
            ORIENTEER_NO_MEMORY
        } else {
            ORIENTEER_TOO_MANY
        })
    }
}

impl From<FileError> for Refusal {
    fn from(error: FileError) -> Self {
        match error {
            FileError::At(_, fault) => fault.into(),
            _ => Self(ORIENTEER_BAD_FILE),
        }
    }
}

impl From<UnitError> for Refusal {
    fn from(error: UnitError) -> Self {
        Self(match error {
            UnitError::NoFrame => ORIENTEER_WRONG_METRIC,
            _ => ORIENTEER_OUT_OF_RANGE,
        })
    }
}

impl From<GeoError> for Refusal {
    fn from(_: GeoError) -> Self {
        Self(ORIENTEER_OUT_OF_RANGE)
    }
}
