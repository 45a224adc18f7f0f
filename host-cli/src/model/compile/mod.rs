//! From a mission in the user's units to the core's problem in integers.
//!
//! Rounding is on the safe side, so a plan that fits in ticks fits in reality. A tick is the time
//! in which the fastest vehicle covers a power of ten of the unit of distance: lengths that are exact in
//! decimal stay exact at any speed, and a route that equals its budget still fits. A matrix of
//! thirds or the like gets a tick that is divided to suit.
//!
//! Stops and vehicles keep their order. The core's ids are positions in the mission's lists, unless
//! a stop has several stand-ins.

mod airways;
mod clock;
mod curves;
mod decimal;
mod discs;
mod geographic;
mod lenient;
mod loads;
mod matrix;
mod places;
mod planar;
mod reach;
mod routes;
mod scores;
mod skills;
mod speeds;
mod stand_ins;
mod stop;
#[cfg(test)]
mod tests;
mod units;
mod vehicle;
mod wind;

use solver_core::{
    Change, Disc, Feature, GroupId, Metric, Point, Problem, ProblemBuffer, ProblemError, Shape,
    StopId, Ticks, VehicleId,
};

use crate::Error;
use crate::base::text::number;
use crate::mission::{DistanceRule, Mission, Prefer, Vehicle};
use clock::Clock;
use discs::Radii;
pub(crate) use geographic::{LEAST_RADIUS, on_small_globe, wind_turn};
use places::Places;
pub(crate) use reach::{Bounds, straight_line};
pub(crate) use routes::{Routes, Spots};
use scores::ScoreScale;
use speeds::Speeds;
use stand_ins::StandIns;
use units::Chart;
use wind::Breeze;

type Buffer = ProblemBuffer<Vec<u32>>;

/// Where places go that no vehicle can reach and no coordinate can hold.
const FAR_AWAY: Point = Point::new(Point::MAX_COORDINATE, 0, 0);

/// The largest coordinate of a place within reach: more than any budget from [`FAR_AWAY`].
const MAX_NEAR_COORDINATE: f64 = 7e8;

/// A mission as the core sees it.
pub(crate) struct Compiled {
    buffer: Buffer,
    clock: Clock,
    scores: ScoreScale,
    speeds: Speeds,
    radii: Radii,
    stand_ins: StandIns,
    chart: Option<Chart>,
}

/// How travel is put to the core.
struct Geometry {
    clock: Clock,
    metric: Metric,
    /// One for each place, unless the metric is a matrix.
    points: Vec<Point>,
    breeze: Option<Breeze>,
    radii: Radii,
    /// One for each of the radii.
    discs: Vec<Disc>,
    /// If any position can be made a point like these.
    chart: Option<Chart>,
}

impl Compiled {
    pub(crate) fn new(mission: &Mission) -> Result<Self, Error> {
        let Some(airspace) = mission.airspace() else {
            return Self::of_own_stops(mission, &Places::of(mission, &StandIns::default()));
        };
        let stand_ins = StandIns::new(mission, airspace)?;
        let expanded = stand_ins.mission(mission);
        let compiled = Self::of_own_stops(&expanded, &Places::of(&expanded, &stand_ins))?;
        Ok(Self {
            stand_ins,
            ..compiled
        })
    }

    fn of_own_stops(mission: &Mission, places: &Places) -> Result<Self, Error> {
        let geometry = match mission.distance_rule() {
            _ if mission.leg_times().is_some() || mission.airspace().is_some() => {
                matrix::geometry(mission, places)
            }
            _ if mission.is_geographic() => geographic::geometry(mission, places)?,
            DistanceRule::Exact => planar::unrounded(mission, places)?,
            _ => planar::rounded(mission, places)?,
        };
        let compiled = Self::with_geometry(mission, places, geometry)?;
        if planar::departs_from_rule(mission, places, &compiled) {
            return Self::with_geometry(mission, places, matrix::geometry(mission, places));
        }
        Ok(compiled)
    }

    fn with_geometry(
        mission: &Mission,
        places: &Places,
        mut geometry: Geometry,
    ) -> Result<Self, Error> {
        let scores = ScoreScale::of(mission)?;
        let speeds = Speeds::of(mission, geometry.breeze)?;
        geometry.clock = geometry.clock.at_speed(speeds.nominal);
        ensure_fine_enough(mission, &geometry)?;
        let buffer = fill(mission, places, &geometry, scores, speeds)
            .map_err(|error| Error::input(format!("the mission cannot be represented: {error}")))?;
        Ok(Self {
            buffer,
            clock: geometry.clock,
            scores,
            speeds,
            radii: geometry.radii,
            chart: geometry.chart,
            stand_ins: StandIns::default(),
        })
    }

    pub(crate) fn problem(&self) -> Problem<'_> {
        self.buffer.problem()
    }

    /// A copy of the problem, to change.
    pub(crate) fn to_buffer(&self) -> Buffer {
        self.buffer.clone()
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

/// Refuses a day so long that its ticks are too coarse for a flight.
fn ensure_fine_enough(mission: &Mission, geometry: &Geometry) -> Result<(), Error> {
    const FEWEST_TICKS: Ticks = Ticks(1_000);
    // The ticks of a benchmark's rule are few, and exact.
    let is_rounded =
        mission.distance_rule() == DistanceRule::Exact || geometry.metric == Metric::Matrix;
    let longest = mission
        .active_vehicles()
        .max_by(|a, b| a.budget.total_cmp(&b.budget));
    // Where no vehicle has any time left, the ticks are coarse and decide nothing.
    let may_wait = (mission.active_vehicles())
        .any(|vehicle| vehicle.has_shift() && vehicle.longest_flight() > 0.0);
    match longest.filter(|vehicle| is_rounded && may_wait && vehicle.budget > 0.0) {
        Some(vehicle) if geometry.clock.duration(vehicle.budget) < FEWEST_TICKS => {
            Err(Error::input(format!(
                "vehicle \"{}\": its budget of {} is too short beside the time that the shifts, windows and \
             turnarounds span; let the shifts open later or close sooner",
                vehicle.id,
                number(vehicle.budget)
            )))
        }
        _ => Ok(()),
    }
}

/// Room for what the mission uses, and for nothing else.
fn shape(mission: &Mission, places: &Places, geometry: &Geometry, speeds: Speeds) -> Shape {
    let windows = mission.stops().iter().map(|stop| stop.windows.len());
    let extra_sorties = mission
        .active_vehicles()
        .map(|vehicle| vehicle.most_sorties() - 1);
    let shape = Shape::new(mission.stops().len(), mission.vehicles().len())
        .with_places(places.positions.len())
        .with_matrix(geometry.metric == Metric::Matrix)
        .with_windows_per_stop(windows.max().unwrap_or(1))
        .with_score_points(curves::most_points(mission, &geometry.clock))
        .with_extra_sorties(extra_sorties.sum());
    let features = [
        (Feature::Speeds, !speeds.are_alike),
        (Feature::Wind, geometry.breeze.is_some()),
        (
            Feature::Shifts,
            mission.active_vehicles().any(Vehicle::has_shift),
        ),
        (Feature::Loads, loads::largest_limit(mission).is_some()),
        (Feature::Skills, skills::are_needed(mission)),
        (Feature::Groups, mission.has_alternatives()),
        (Feature::Discs, !geometry.radii.is_empty()),
    ];
    let used = features.into_iter().filter(|&(_, is_used)| is_used);
    used.fold(shape, |shape, (feature, _)| shape.with(feature))
}

fn fill(
    mission: &Mission,
    places: &Places,
    geometry: &Geometry,
    scores: ScoreScale,
    speeds: Speeds,
) -> Result<Buffer, ProblemError> {
    let (clock, shape) = (&geometry.clock, shape(mission, places, geometry, speeds));
    let mut buffer = ProblemBuffer::new(vec![0; shape.problem_words()], shape, geometry.metric)?;
    buffer.set_prefer(match mission.prefer() {
        Prefer::Shortest => solver_core::Prefer::Shortest,
        Prefer::Soonest => solver_core::Prefer::Soonest,
    });
    if shape.has_matrix() {
        matrix::fill(&mut buffer, mission, places, clock)?;
    }
    for &point in &geometry.points {
        buffer.add_point(point)?;
    }
    for (index, (stop, &place)) in mission.stops().iter().zip(&places.stops).enumerate() {
        let bare = solver_core::Stop::new(place, scores.apply(stop.score));
        stop::add(
            &mut buffer,
            stop,
            bare.with_required(mission.is_required(index)),
            clock,
        )?;
        if shape.has(Feature::Groups) && stop.group.is_some() {
            let group = GroupId(mission.group_of(index) as u16);
            buffer.set_group(StopId(index as u16), group)?;
        }
    }
    curves::fill(&mut buffer, mission, clock, scores)?;
    discs::fill(&mut buffer, &geometry.discs)?;
    for (vehicle, &bases) in mission.vehicles().iter().zip(&places.vehicles) {
        let id = vehicle::add(&mut buffer, vehicle, bases, clock)?;
        if shape.has(Feature::Speeds) && vehicle.is_active() {
            buffer.set_speed(id, speeds.compile(mission, vehicle))?;
        }
    }
    if shape.has(Feature::Skills) {
        skills::fill(&mut buffer, mission)?;
    }
    if let Some(largest) = loads::largest_limit(mission) {
        loads::fill(&mut buffer, mission, largest)?;
    }
    if let Some(breeze) = geometry.breeze {
        buffer.set_wind(breeze.compile(speeds.nominal))?;
    }
    for id in (0..mission.vehicles().len() as u16).map(VehicleId) {
        if vehicle::has_no_slack(&buffer, mission, id, clock) {
            buffer.apply(Change::Lose(id))?;
        }
    }
    Ok(buffer)
}
