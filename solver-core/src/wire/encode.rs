//! From the model to records.

use core::iter::{self, once};

use heapless::Vec;

use super::{NO_WAY, Preference, Record, Term, Travel, Whereabouts};
use crate::{
    Change, Feature, Location, Metric, PlaceId, Point, Prefer, Problem, Shape, Spot, Stop, StopId,
    Vehicle,
};

impl Record {
    /// The records of a whole problem, from `Begin` on. [`Record::committed`] ends them.
    pub fn problem<'a>(problem: Problem<'a>) -> impl Iterator<Item = Self> + 'a {
        let shape = problem.shape();
        let places = shape.places() as u16;
        let begin = Self::Begin {
            stops: shape.stops() as u16,
            vehicles: shape.vehicles() as u16,
            places,
            travel: problem.metric().into(),
        };
        let points = batches(problem.points().iter().map(Point::coordinates)).map(Self::Points);
        let rows = if shape.has_matrix() { places } else { 0 };
        let legs = (0..rows).flat_map(move |from| {
            let leg = move |to| {
                problem
                    .leg(PlaceId(from), PlaceId(to))
                    .map_or(NO_WAY, |time| time.0)
            };
            batches((0..places).map(leg)).scan(0, move |next, times| {
                let to = *next;
                *next += times.len() as u16;
                Some(Self::Legs { from, to, times })
            })
        });
        let stops = problem.stops().iter().zip(0..).flat_map(move |(stop, id)| {
            once((&first_window_only(&problem, StopId(id))).into())
                .chain(stop.is_retired().then_some(Self::Retire(id)))
        });
        let vehicles = problem
            .vehicles()
            .iter()
            .zip(0..)
            .flat_map(|(vehicle, id)| {
                once(vehicle.into()).chain(vehicle.is_lost().then_some(Self::Lose(id)))
            });
        let soonest = problem.prefer() == Prefer::Soonest;
        once(begin)
            .chain(Self::rooms(&shape))
            .chain(soonest.then_some(Self::Prefer(Preference::Soonest)))
            .chain(points)
            .chain(legs)
            .chain(stops)
            .chain(vehicles)
            .chain(Term::all(problem).map(Self::Term))
    }

    /// The records that make room for a shape's features; none if none of them needs room.
    pub fn rooms(shape: &Shape) -> impl Iterator<Item = Self> + use<> {
        let points = shape.score_points() as u8;
        let for_points = (points > 0).then_some(Self::ScoreRoom(points));
        Self::room(shape).into_iter().chain(for_points)
    }

    /// The first of the [`rooms`](Self::rooms), and the only one unless scores change with time.
    pub fn room(shape: &Shape) -> Option<Self> {
        let needs_room = |feature: &&Feature| shape.has(**feature) && **feature != Feature::Windows;
        let features = Feature::ALL.iter().filter(needs_room);
        let features = features.fold(0, |bits, &feature| bits | 1 << feature as u16);
        (features != 0).then_some(Self::Room {
            features,
            windows_per_stop: shape.windows_per_stop() as u8,
            extra_sorties: shape.extra_sorties() as u16,
        })
    }

    /// The records of a plan to start from, given one route for each vehicle.
    pub fn plan(
        routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
    ) -> impl Iterator<Item = Self> {
        routes
            .into_iter()
            .zip(0..=u16::MAX)
            .flat_map(|(route, vehicle)| {
                let stops = batches(route.into_iter().map(|stop| stop.0));
                stops.map(move |stops| Self::Visits { vehicle, stops })
            })
    }

    /// The records of where a plan to start from serves its stops, given its
    /// [`spots`](crate::Plan::spots).
    pub fn spots(spots: &[Spot]) -> impl Iterator<Item = Self> {
        batches(spots.iter().map(|spot| [spot.east, spot.north])).scan(0, |next, spots| {
            let first = *next as u16;
            *next += spots.len();
            Some(Self::Spots { first, spots })
        })
    }

    /// The records that carry `bytes` past a device.
    pub fn notes(bytes: &[u8]) -> impl Iterator<Item = Self> {
        batches(bytes.iter().copied()).map(Self::Note)
    }

    /// `records`, and then the `Commit` that counts them.
    pub fn committed(records: impl IntoIterator<Item = Self>) -> impl Iterator<Item = Self> {
        let ended = records.into_iter().map(Some).chain(once(None));
        ended
            .zip(0..)
            .map(|(record, records)| record.unwrap_or(Self::Commit { records }))
    }
}

/// The stop as it was before it got further windows.
pub(super) fn first_window_only(problem: &Problem<'_>, id: StopId) -> Stop {
    let stop = problem.stops()[id.index()];
    let first = problem.windows(id).next();
    first.map_or(stop, |(open, close)| stop.with_window(open, close))
}

fn batches<T, const N: usize>(
    mut items: impl Iterator<Item = T>,
) -> impl Iterator<Item = Vec<T, N>> {
    iter::from_fn(move || {
        Some(items.by_ref().take(N).collect::<Vec<T, N>>()).filter(|batch| !batch.is_empty())
    })
}

/// Adds the stop, as one that is still to do.
impl From<&Stop> for Record {
    fn from(stop: &Stop) -> Self {
        Self::Stop {
            place: stop.place().0,
            score: stop.score().0 as u32,
            service: stop.service().0,
            window: stop.has_window().then_some((stop.open().0, stop.close().0)),
            required: stop.is_required(),
        }
    }
}

/// Adds the vehicle, as one that is not lost.
impl From<&Vehicle> for Record {
    fn from(vehicle: &Vehicle) -> Self {
        Self::Vehicle {
            start: vehicle.start().0,
            end: vehicle.end().map(|place| place.0),
            departure: vehicle.departure().0,
            budget: vehicle.budget().0,
        }
    }
}

impl From<Change> for Record {
    fn from(change: Change) -> Self {
        match change {
            Change::Retire(stop) => Self::Retire(stop.0),
            Change::Lose(vehicle) => Self::Lose(vehicle.0),
            Change::Move {
                vehicle,
                at,
                elapsed,
                budget_left,
            } => Self::Move {
                vehicle: vehicle.0,
                at: match at {
                    Location::Place(place) => Whereabouts::Place(place.0),
                    Location::Point(point) => Whereabouts::Point(point.coordinates()),
                },
                elapsed: elapsed.0,
                budget_left: budget_left.0,
            },
            Change::Land { vehicle, ready } => Self::Term(Term::Land {
                vehicle: vehicle.0,
                ready: ready.0,
            }),
            Change::SortiesLeft { vehicle, sorties } => Self::Term(Term::SortiesLeft {
                vehicle: vehicle.0,
                sorties,
            }),
            Change::CapacityLeft { vehicle, load } => Self::Term(Term::CapacityLeft {
                vehicle: vehicle.0,
                load: load.0,
            }),
            Change::Visit(stop) => Self::Term(Term::Visit { stop: stop.0 }),
            Change::Wind(wind) => Self::Term(wind.into()),
        }
    }
}

impl From<Metric> for Travel {
    fn from(metric: Metric) -> Self {
        match metric {
            Metric::Matrix => Self::Matrix,
            Metric::RoundUp { padding } => Self::RoundUp(padding),
            Metric::RoundNearest { unit } => Self::RoundNearest(unit),
            Metric::RoundDown { unit } => Self::RoundDown(unit),
        }
    }
}
