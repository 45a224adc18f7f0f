//! From records to the model, which validates each as it is added.

use super::{Fault, NO_WAY, Preference, Record, Travel, Whereabouts};
use crate::{
    Change, Feature, Location, Metric, PlaceId, Point, Prefer, ProblemBuffer, ProblemError, Score,
    Shape, Stop, StopId, Ticks, Vehicle, VehicleId,
};

impl Record {
    /// Adds to or changes a problem in place, for callers that do without a [`Store`](super::Store).
    /// `Begin`, `Amend`, `Commit`, `Note`, `Unit`, and the records of room and of a plan do nothing here.
    ///
    /// # Errors
    /// If the buffer refuses it. A record with several points or legs may then be half applied.
    pub fn apply_to<S: AsRef<[u32]> + AsMut<[u32]>>(
        &self,
        buffer: &mut ProblemBuffer<S>,
    ) -> Result<(), ProblemError> {
        match *self {
            Self::Points(ref points) => points
                .iter()
                .try_for_each(|&at| buffer.add_point(point(at)).map(drop)),
            Self::Legs {
                from,
                to,
                ref times,
            } => times.iter().zip(0..).try_for_each(|(&time, offset)| {
                let time = (time != NO_WAY).then_some(Ticks(time));
                buffer.set_leg(PlaceId(from), PlaceId(to.saturating_add(offset)), time)
            }),
            Self::Stop {
                place,
                score,
                service,
                window,
                required,
            } => {
                let (open, close) = window.unwrap_or((0, Ticks::MAX.0));
                let stop = Stop::new(PlaceId(place), Score(score.into()))
                    .with_service(Ticks(service))
                    .with_window(Ticks(open), Ticks(close))
                    .with_required(required);
                buffer.add_stop(stop).map(drop)
            }
            Self::Vehicle {
                start,
                end,
                departure,
                budget,
            } => {
                let vehicle = Vehicle::new(PlaceId(start), Ticks(budget))
                    .with_end(end.map(PlaceId))
                    .with_departure(Ticks(departure));
                buffer.add_vehicle(vehicle).map(drop)
            }
            Self::Retire(stop) => buffer.apply(Change::Retire(StopId(stop))),
            Self::Lose(vehicle) => buffer.apply(Change::Lose(VehicleId(vehicle))),
            Self::Move {
                vehicle,
                at,
                elapsed,
                budget_left,
            } => buffer.apply(Change::Move {
                vehicle: VehicleId(vehicle),
                at: match at {
                    Whereabouts::Place(place) => Location::Place(PlaceId(place)),
                    Whereabouts::Point(at) => Location::Point(point(at)),
                },
                elapsed: Ticks(elapsed),
                budget_left: Ticks(budget_left),
            }),
            Self::Prefer(preference) => {
                buffer.set_prefer(match preference {
                    Preference::Shortest => Prefer::Shortest,
                    Preference::Soonest => Prefer::Soonest,
                });
                Ok(())
            }
            Self::Term(term) if cfg!(feature = "tables") => term.apply_to(buffer),
            Self::Term(term) => Err(ProblemError::NotBuilt(term.feature())),
            Self::Begin { .. }
            | Self::Room { .. }
            | Self::ScoreRoom(_)
            | Self::Spots { .. }
            | Self::Amend { .. }
            | Self::Commit { .. }
            | Self::Visits { .. }
            | Self::Unit(_)
            | Self::Note(_) => Ok(()),
        }
    }

    /// `shape`, with the room that this record asks for if it is a `Room` or a `ScoreRoom`.
    ///
    /// # Errors
    /// If it names a feature that this release does not know, or that this build lacks.
    pub fn widen(&self, mut shape: Shape) -> Result<Shape, Fault> {
        if let Self::ScoreRoom(points) = *self {
            if !Feature::ScoreOverTime.is_built() {
                return Err(Fault::NotBuilt(Feature::ScoreOverTime));
            }
            return Ok(shape.with_score_points(shape.score_points().max(points.into())));
        }
        let Self::Room {
            features,
            windows_per_stop,
            extra_sorties,
        } = *self
        else {
            return Ok(shape);
        };
        if features >> Feature::ALL.len() != 0 {
            return Err(Fault::UnknownRequest);
        }
        for &feature in Feature::ALL {
            if features >> feature as u16 & 1 != 0 {
                if !feature.is_built() {
                    return Err(Fault::NotBuilt(feature));
                }
                shape = shape.with(feature);
            }
        }
        Ok(shape
            .with_windows_per_stop(shape.windows_per_stop().max(windows_per_stop.into()))
            .with_extra_sorties(shape.extra_sorties().max(extra_sorties.into())))
    }
}

pub(super) fn point([x, y, z]: [i32; 3]) -> Point {
    Point::new(x, y, z)
}

impl From<Travel> for Metric {
    fn from(travel: Travel) -> Self {
        match travel {
            Travel::Matrix => Self::Matrix,
            Travel::RoundUp(padding) => Self::RoundUp { padding },
            Travel::RoundNearest(unit) => Self::RoundNearest { unit },
            Travel::RoundDown(unit) => Self::RoundDown { unit },
        }
    }
}
