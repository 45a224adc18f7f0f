//! What a file's integers stand for, so that a device can replan from a fix and a clock.

use core::fmt;

use serde::{Deserialize, Serialize};

use super::{Fault, FileError, NoteBytes, Record, read_file};
use crate::{Change, GeoFrame, Location, PlaceId, Point, Score, Ticks, VehicleId};

/// A host puts places that are beyond all reach at the largest coordinate. No budget must get from
/// a fix to there.
const MAX_COORDINATE: u32 = Point::MAX_COORDINATE as u32 - Ticks::MAX.0;

/// The content of a [`Record::Unit`]. A variant never changes, and new ones come last.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Unit {
    /// How times and scores became integers. It is the first unit of a file.
    Scale {
        /// The mission's time at tick 0.
        epoch: f64,
        /// The ticks in one of its units of time.
        ticks_per_unit: f64,
        /// The latest deadline. The problem's later times may have been cut off.
        last_tick: u32,
        /// The integer score of one of its units of score.
        score_per_unit: f64,
    },
    /// What the clock shows at the mission's time 0.
    Begins {
        /// In seconds since midnight, where the mission is.
        time_of_day: f64,
        /// In seconds since 1970, if the mission gives a date and an offset from UTC.
        unix_time: Option<f64>,
    },
    /// The points are positions on a plane, moved and scaled.
    Plane {
        /// The position of the point (0, 0, 0).
        origin: [f64; 3],
        /// A point's steps in one unit of length.
        steps_per_unit: f64,
        /// The ticks by which rounding can shorten the leg from a fix.
        margin: u32,
    },
    /// The points are those of the [`GeoFrame::new`] of these numbers.
    Globe {
        /// The origin's latitude, longitude and altitude.
        origin: [f64; 3],
        /// In metres.
        radius: f64,
        /// The scale.
        ticks_per_metre: f64,
    },
    /// How far outside of that frame a fix may be, in metres, and what that costs.
    Leeway {
        /// The most beyond the radius.
        beyond: f64,
        /// The most below the origin.
        below: f64,
        /// The height above the origin up to which it is inside.
        ceiling: f64,
        /// The ticks by which each metre outside, in any of the three ways, can shorten its leg.
        ticks_per_metre: f64,
    },
}

impl From<Unit> for Record {
    fn from(unit: Unit) -> Self {
        let mut room = [0; 48];
        // The largest has 41 bytes.
        let bytes = postcard::to_slice(&unit, &mut room).unwrap_or_default();
        Self::Unit(NoteBytes::from_slice(bytes).unwrap_or_default())
    }
}

/// Why a time or a position has no integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnitError {
    /// The mission travels by a matrix, or by a benchmark's rounding rule, so it has only places.
    NoFrame,
    /// The position is not a valid one, or too far from the mission.
    Position,
    /// The time is not a number, or is past the last tick; or the time left is negative.
    Time,
}

impl fmt::Display for UnitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoFrame => "the mission has places, but no frame for other positions",
            Self::Position => "the position is invalid, or too far from the mission",
            Self::Time => "the time is invalid, or too long after the mission's end",
        })
    }
}

impl core::error::Error for UnitError {}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Chart {
    Plane {
        origin: [f64; 3],
        steps_per_unit: f64,
        margin: u32,
    },
    Globe(GeoFrame, Leeway),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Leeway {
    beyond: f64,
    below: f64,
    ceiling: f64,
    ticks_per_metre: f64,
}

impl Chart {
    /// The point for a fix, and the ticks by which a leg from there may be short.
    fn locate(&self, position: [f64; 3]) -> Option<(Point, u32)> {
        match *self {
            Self::Plane {
                origin,
                steps_per_unit,
                margin,
            } => {
                let steps = [0, 1, 2].map(|axis| (position[axis] - origin[axis]) * steps_per_unit);
                let [x, y, z] = steps.map(|steps| libm::round(steps) as i32);
                steps
                    .iter()
                    .all(|steps| steps.is_finite())
                    .then_some((Point::new(x, y, z), margin))
            }
            Self::Globe(frame, leeway) => {
                let (point, beyond, height) = frame.survey(position).ok()?;
                let outside = beyond + (-height).max(height - leeway.ceiling).max(0.0);
                let margin = libm::ceil(outside * leeway.ticks_per_metre) as u32;
                (beyond <= leeway.beyond && -height <= leeway.below).then_some((point, margin))
            }
        }
    }
}

/// The clock and the frame of a file's mission. Times and positions are as the mission has them: a
/// position is `[x, y, z]`, or `[latitude, longitude, altitude]`, and then a time is in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Units {
    epoch: f64,
    ticks_per_unit: f64,
    score_per_unit: f64,
    last_tick: u32,
    time_of_day: Option<f64>,
    unix_time: Option<f64>,
    chart: Option<Chart>,
}

impl Units {
    /// Those of a file; `None` if it has none, as it is from an earlier release.
    ///
    /// # Errors
    /// If the file is damaged.
    pub fn of_file(file: &[u8]) -> Result<Option<Self>, FileError> {
        let mut units = None;
        read_file(file, |record| {
            let Record::Unit(bytes) = record else {
                return Ok(());
            };
            // A later release's unit adds to what this one knows, and can be done without.
            if let Ok(unit) = postcard::from_bytes(bytes) {
                units = Some(Self::with(units, unit).ok_or(Fault::OutOfRange)?);
            }
            Ok(())
        })?;
        Ok(units)
    }

    /// `None` if the unit makes no sense, or comes ahead of the one that it adds to.
    fn with(known: Option<Self>, unit: Unit) -> Option<Self> {
        let is_scale = |scale: f64| scale > 0.0 && scale.is_finite();
        let charted = |chart| {
            Some(Self {
                chart: Some(chart),
                ..known?
            })
        };
        Some(match unit {
            Unit::Scale {
                epoch,
                ticks_per_unit,
                last_tick,
                score_per_unit,
            } if epoch.is_finite() && is_scale(ticks_per_unit) && is_scale(score_per_unit) => {
                Self {
                    epoch,
                    ticks_per_unit,
                    score_per_unit,
                    last_tick: last_tick.min(Ticks::MAX.0),
                    time_of_day: None,
                    unix_time: None,
                    chart: None,
                }
            }
            Unit::Begins {
                time_of_day,
                unix_time,
            } => Self {
                time_of_day: Some(time_of_day),
                unix_time,
                ..known?
            },
            Unit::Plane {
                origin,
                steps_per_unit,
                margin,
            } if is_scale(steps_per_unit) => charted(Chart::Plane {
                origin,
                steps_per_unit,
                margin,
            })?,
            Unit::Globe {
                origin: [latitude, longitude, floor],
                radius,
                ticks_per_metre,
            } => {
                let frame = GeoFrame::new(latitude, longitude, floor, radius, ticks_per_metre);
                charted(Chart::Globe(frame.ok()?, Leeway::default()))?
            }
            Unit::Leeway {
                beyond,
                below,
                ceiling,
                ticks_per_metre,
            } => {
                let leeway = Leeway {
                    beyond,
                    below,
                    ceiling,
                    ticks_per_metre,
                };
                charted(Chart::Globe(known?.frame()?, leeway))?
            }
            Unit::Scale { .. } | Unit::Plane { .. } => return None,
        })
    }

    /// The change for a vehicle that is at `position` at `time`, and may go on for `time_left`.
    /// It may set out a little later, so that a plan that fits also fits in reality.
    ///
    /// # Errors
    /// If there is no frame, or the position or a time is out of range.
    pub fn move_to_fix(
        &self,
        vehicle: VehicleId,
        position: [f64; 3],
        time: f64,
        time_left: f64,
    ) -> Result<Change, UnitError> {
        let is_near = |point: &Point| {
            point
                .coordinates()
                .iter()
                .all(|steps| steps.unsigned_abs() <= MAX_COORDINATE)
        };
        let located = self.chart.ok_or(UnitError::NoFrame)?.locate(position);
        let (point, margin) = located
            .filter(|(point, _)| is_near(point))
            .ok_or(UnitError::Position)?;
        self.moved(vehicle, Location::Point(point), time, time_left, margin)
    }

    /// As [`move_to_fix`](Self::move_to_fix), for a vehicle that is at one of the problem's places.
    ///
    /// # Errors
    /// If a time is out of range.
    pub fn move_to_place(
        &self,
        vehicle: VehicleId,
        place: PlaceId,
        time: f64,
        time_left: f64,
    ) -> Result<Change, UnitError> {
        self.moved(vehicle, Location::Place(place), time, time_left, 0)
    }

    fn moved(
        &self,
        vehicle: VehicleId,
        at: Location,
        time: f64,
        time_left: f64,
        margin: u32,
    ) -> Result<Change, UnitError> {
        if time_left.is_nan() || time_left < 0.0 {
            return Err(UnitError::Time);
        }
        let elapsed = self.ticks(time)?.0.saturating_add(margin);
        let deadline = (self.exact_ticks(time + time_left) as u32).min(self.last_tick);
        Ok(Change::Move {
            vehicle,
            at,
            elapsed: Ticks(elapsed),
            budget_left: Ticks(deadline.saturating_sub(elapsed)),
        })
    }

    /// The first tick at or after a time.
    ///
    /// # Errors
    /// If it is past the last tick, which is no earlier than any plan of the mission can end.
    pub fn ticks(&self, time: f64) -> Result<Ticks, UnitError> {
        let ticks = libm::ceil(self.exact_ticks(time));
        (ticks <= self.last_tick.into())
            .then_some(Ticks(ticks as u32))
            .ok_or(UnitError::Time)
    }

    fn exact_ticks(&self, time: f64) -> f64 {
        (time - self.epoch) * self.ticks_per_unit
    }

    /// The time at a tick.
    pub fn time(&self, tick: Ticks) -> f64 {
        self.epoch + f64::from(tick.0) / self.ticks_per_unit
    }

    /// The ticks in one unit of time.
    pub fn ticks_per_unit(&self) -> f64 {
        self.ticks_per_unit
    }

    /// What an integer score is worth.
    pub fn score(&self, score: Score) -> f64 {
        score.0 as f64 / self.score_per_unit
    }

    /// The position of a point, if there is a frame.
    pub fn position(&self, point: Point) -> Option<[f64; 3]> {
        Some(match self.chart? {
            Chart::Plane {
                origin,
                steps_per_unit,
                ..
            } => {
                let steps = point.coordinates();
                [0, 1, 2].map(|axis| origin[axis] + f64::from(steps[axis]) / steps_per_unit)
            }
            Chart::Globe(frame, _) => frame.position(point),
        })
    }

    /// The frame of a mission in latitude and longitude, for new stops. It is only as wide as the
    /// mission, and no lower.
    pub fn frame(&self) -> Option<GeoFrame> {
        match self.chart? {
            Chart::Globe(frame, _) => Some(frame),
            Chart::Plane { .. } => None,
        }
    }

    /// The seconds since midnight at time 0, if the mission says when it begins.
    pub fn begins_at_time_of_day(&self) -> Option<f64> {
        self.time_of_day
    }

    /// The seconds since 1970 at time 0, if it also gives a date and an offset from UTC.
    pub fn begins_at_unix_time(&self) -> Option<f64> {
        self.unix_time
    }
}
