//! From a mission in the user's units to the core's problem in integers.
//!
//! Rounding is on the safe side, so a plan that fits in ticks fits in reality. A tick is the time
//! in which a vehicle covers a power of ten of the unit of distance: lengths that are exact in
//! decimal stay exact at any speed, and a route that equals its budget still fits. A matrix of
//! thirds or the like gets a tick that is divided to suit.
//!
//! Stops and vehicles keep their order, so the core's ids are positions in the mission's lists.

mod clock;
mod decimal;
mod geographic;
mod lenient;
mod matrix;
mod places;
mod planar;
mod reach;
mod scores;
#[cfg(test)]
mod tests;

use solver_core::{
    Metric, PlaceId, Point, Problem, ProblemBuffer, ProblemError, Shape, StopId, Ticks,
};

use crate::mission::{DistanceRule, Mission, Stop, Vehicle};
use crate::model::check::faults;
use crate::{Error, Plan, Route};
use clock::Clock;
pub(crate) use geographic::on_small_globe;
use places::Places;
pub(crate) use reach::Bounds;
use scores::ScoreScale;

/// Where places go that no vehicle can reach and no coordinate can hold.
const FAR_AWAY: Point = Point::new(Point::MAX_COORDINATE, 0, 0);

/// The largest coordinate of a place within reach: more than any budget from [`FAR_AWAY`].
const MAX_NEAR_COORDINATE: f64 = 7e8;

/// A mission as the core sees it.
pub(crate) struct Compiled {
    buffer: ProblemBuffer<Vec<u32>>,
    clock: Clock,
    scores: ScoreScale,
}

/// How travel is put to the core.
struct Geometry {
    clock: Clock,
    metric: Metric,
    /// One for each place, unless the metric is a matrix.
    points: Vec<Point>,
}

impl Compiled {
    pub(crate) fn new(mission: &Mission) -> Result<Self, Error> {
        let places = Places::of(mission);
        let geometry = match mission.distance_rule() {
            _ if mission.travel().is_some() => matrix::geometry(mission, &places),
            _ if mission.is_geographic() => geographic::geometry(mission, &places)?,
            DistanceRule::Exact => planar::unrounded(mission, &places)?,
            _ => planar::rounded(mission, &places)?,
        };
        let compiled = Self::with_geometry(mission, &places, &geometry)?;
        if planar::departs_from_rule(mission, &places, &compiled) {
            return Self::with_geometry(mission, &places, &matrix::geometry(mission, &places));
        }
        Ok(compiled)
    }

    fn with_geometry(
        mission: &Mission,
        places: &Places,
        geometry: &Geometry,
    ) -> Result<Self, Error> {
        let scores = ScoreScale::of(mission)?;
        let buffer = fill(mission, places, geometry, scores)
            .map_err(|error| Error::input(format!("the mission cannot be represented: {error}")))?;
        Ok(Self {
            buffer,
            clock: geometry.clock,
            scores,
        })
    }

    pub(crate) fn problem(&self) -> Problem<'_> {
        self.buffer.problem()
    }

    /// The ticks in one of the user's units of time.
    pub(crate) fn ticks_per_unit(&self) -> f64 {
        self.clock.ticks_per_time()
    }

    /// The integer score of one of the user's units of score.
    pub(crate) fn score_per_unit(&self) -> f64 {
        self.scores.factor()
    }
}

/// Names the stops of the core's routes, of which there is one for each vehicle.
pub(crate) fn named_plan(mission: &Mission, routes: &[Vec<StopId>]) -> Plan {
    let id = |stop: &StopId| mission.stops()[stop.index()].id.as_str();
    Plan::new(
        routes
            .iter()
            .map(|route| Route::new(route.iter().map(id)))
            .collect(),
    )
}

fn fill(
    mission: &Mission,
    places: &Places,
    geometry: &Geometry,
    scores: ScoreScale,
) -> Result<ProblemBuffer<Vec<u32>>, ProblemError> {
    let Geometry {
        clock,
        metric,
        points,
    } = geometry;
    let shape = Shape::new(mission.stops().len(), mission.vehicles().len())
        .with_places(places.positions.len())
        .with_matrix(*metric == Metric::Matrix);
    let mut buffer = ProblemBuffer::new(vec![0; shape.problem_words()], shape, *metric)?;
    if shape.has_matrix() {
        matrix::fill(&mut buffer, mission, places, clock)?;
    }
    for &point in points {
        buffer.add_point(point)?;
    }
    for (stop, &place) in mission.stops().iter().zip(&places.stops) {
        buffer.add_stop(compile_stop(stop, place, clock, scores))?;
    }
    for (vehicle, &(start, end)) in mission.vehicles().iter().zip(&places.vehicles) {
        let compiled = compile_vehicle(vehicle, start, clock).with_end(end);
        let direct = buffer.problem().leg(start, end.unwrap_or(start));
        // One that only rounding keeps from its end goes straight there, without the solver.
        let no_slack = direct.is_none_or(|leg| leg > compiled.budget())
            && faults(mission, vehicle, &[]).is_empty();
        buffer.add_vehicle(compiled.with_lost(vehicle.lost || no_slack))?;
    }
    Ok(buffer)
}

fn compile_stop(
    stop: &Stop,
    place: PlaceId,
    clock: &Clock,
    scores: ScoreScale,
) -> solver_core::Stop {
    let service = clock.duration(stop.service);
    let compiled = solver_core::Stop::new(place, scores.apply(stop.score))
        .with_service(service)
        .with_required(stop.required);
    let Some(window) = stop.window else {
        return compiled;
    };
    let open = clock.not_before(window.open);
    match clock.not_after(window.close) {
        None => compiled.with_window(Ticks(1), Ticks(0)),
        // The window lies between two ticks: start at the first, and stay one longer.
        Some(close) if close < open => compiled
            .with_window(close, close)
            .with_service(Ticks(service.0 + 1).min(Ticks::MAX)),
        Some(close) => compiled.with_window(open, close),
    }
}

fn compile_vehicle(vehicle: &Vehicle, start: PlaceId, clock: &Clock) -> solver_core::Vehicle {
    let departure = clock.not_before(vehicle.departure);
    let deadline = clock
        .not_after(vehicle.budget)
        .unwrap_or_default()
        .min(clock::MAX_BUDGET);
    solver_core::Vehicle::new(start, Ticks(deadline.0.saturating_sub(departure.0)))
        .with_departure(departure)
}
