//! Cartesian coordinates as the core's points.

use solver_core::{Disc, Metric, PlaceId, Point};

use super::clock::{self, Clock};
use super::decimal::{is_whole, largest_exponent, power_of_ten};
use super::discs::{self, Radii};
use super::places::Places;
use super::reach::{Bounds, Reach};
use super::units::Chart;
use super::wind::Breeze;
use super::{Compiled, FAR_AWAY, Geometry, MAX_NEAR_COORDINATE, curves, matrix};
use crate::base::text::number;
use crate::mission::DistanceRule;
use crate::{Error, Mission};

/// Beyond this, floating point no longer tells a coordinate's last decimal from noise.
const MAX_EXACT: f64 = 2e10;

/// Up to this, doubles round the distance between whole coordinates as exact numbers do.
const MAX_EXACT_SQUARES: f64 = 4e6;

/// Far more than a length in doubles is off, as a share of the largest coordinate.
const NOISE: f64 = 1e-12;

/// With fewer ticks than this in the longest budget, rounding would decide the plan.
const FEWEST_TICKS: f64 = 1e4;

/// Points for exact Euclidean distances.
pub(super) fn unrounded(mission: &Mission, places: &Places) -> Result<Geometry, Error> {
    let coordinates = places.coordinates();
    let reach = Reach::new(mission, places, &coordinates);
    let near: Vec<[f64; 3]> = reach.select(&coordinates).collect();
    let centres = Bounds::of(near.iter().copied());
    let radii = Radii::new(mission, places, &reach, centres.diagonal());
    let bounds = centres.widened(radii.widest());
    let horizon = reach.horizon(mission, places, bounds.diagonal());

    let for_width = finest_for_width(&bounds);
    if horizon > 0.0 && horizon * power_of_ten(for_width) < FEWEST_TICKS {
        return matrix::instead_of_points(
            mission,
            places,
            &format!(
                "the vehicles are spread over {}, but none can travel more than {}",
                number(bounds.diagonal()),
                number(horizon)
            ),
        );
    }
    let exponent = clock::finest_exponent(horizon).min(for_width);
    let exact = Grid::exact(&near, exponent, &bounds);
    let padding = match exact {
        _ if !radii.is_empty() => discs::PADDING,
        Some(_) => 0,
        None => 2,
    };
    let grid = exact.unwrap_or_else(|| Grid::rounding(exponent, &bounds));

    // A place beyond reach keeps its point only if rounding cannot bring it within.
    let point = |(place, &coordinates): (usize, &[f64; 3])| {
        let faithful = reach.includes(place) || padding > 0 || grid.holds(coordinates);
        grid.point(coordinates)
            .filter(|_| faithful)
            .unwrap_or(FAR_AWAY)
    };
    let clock = Clock::new(mission, exponent);
    let disc = |radius: f64| Disc::level((radius * clock.ticks_per_distance()).round() as u32);
    Ok(Geometry {
        clock,
        metric: Metric::RoundUp { padding },
        points: coordinates.iter().enumerate().map(point).collect(),
        breeze: Breeze::on_plane(mission),
        discs: radii.iter().map(disc).collect(),
        radii,
        chart: Some(Chart::Plane {
            origin: grid.origin,
        }),
    })
}

/// Points under the core's version of the mission's rounding rule where that gives the very same
/// distances, and a matrix where it does not.
pub(super) fn rounded(mission: &Mission, places: &Places) -> Result<Geometry, Error> {
    match native_rule(mission, places) {
        Some(geometry) => Ok(geometry),
        None => matrix::instead_of_points(
            mission,
            places,
            "the rounding rule cannot be applied to these coordinates and times in integers",
        ),
    }
}

fn native_rule(mission: &Mission, places: &Places) -> Option<Geometry> {
    let rule = mission.distance_rule();
    let exponent = if let DistanceRule::RoundDown(decimals) = rule {
        decimals.into()
    } else {
        0
    };
    let clock = Clock::new(mission, exponent);
    let coordinates = places.coordinates();
    let bounds = Bounds::of(coordinates.iter().copied());
    let horizon = clock::horizon(mission, mission.stops().iter(), bounds.diagonal() + 1.0);
    let (slowest, fastest) = mission.speed_range();
    if exponent > clock::finest_exponent(horizon)
        || slowest < fastest
        || !clock::addends(mission).all(|time| clock.holds(time))
        || !curves::are_on_ticks(mission, &clock)
    {
        return None;
    }
    let (grid, decimals) = (exponent..=finest_for_width(&bounds).min(exponent + 9))
        .find_map(|decimals| Some((Grid::exact(&coordinates, decimals, &bounds)?, decimals)))?;
    let unit = 10u32.pow(decimals.abs_diff(exponent));
    let metric = match rule {
        DistanceRule::Nearest => Metric::RoundNearest { unit },
        DistanceRule::RoundDown(_) => Metric::RoundDown { unit },
        DistanceRule::Ceiling if unit == 1 => Metric::RoundUp { padding: 0 },
        _ => return None,
    };
    let points = coordinates
        .iter()
        .map(|&point| grid.point(point))
        .collect::<Option<_>>()?;
    Some(Geometry {
        clock,
        metric,
        points,
        breeze: None,
        radii: Radii::default(),
        discs: Vec::new(),
        chart: None,
    })
}

/// Whether the core's points give some leg another length than the mission's rule does. The core
/// rounds exact numbers, and TSPLIB rounds doubles, in which 2.3 - 0.8 is short of 1.5.
///
/// A mission too large for a matrix is not examined: the core then rounds such a leg up.
pub(super) fn departs_from_rule(mission: &Mission, places: &Places, compiled: &Compiled) -> bool {
    let (problem, positions) = (compiled.problem(), &places.positions);
    let is_tsplib = matches!(
        mission.distance_rule(),
        DistanceRule::Nearest | DistanceRule::Ceiling
    );
    if !is_tsplib
        || problem.metric() == Metric::Matrix
        || positions.len() > matrix::MAX_PLANAR_PLACES
    {
        return false;
    }
    let is_exact = |value: &f64| value.fract() == 0.0 && value.abs() <= MAX_EXACT_SQUARES;
    let departs = |from: usize, to: usize| {
        let ticks = problem.leg(PlaceId(from as u16), PlaceId(to as u16));
        let distance = mission.distance(positions[from], positions[to]);
        ticks
            .zip(distance)
            .is_some_and(|(ticks, distance)| f64::from(ticks.0) != distance)
    };
    let coordinates = places.coordinates();
    let largest = coordinates
        .iter()
        .flatten()
        .fold(1.0, |most, it| it.abs().max(most));
    let shift = if mission.distance_rule() == DistanceRule::Nearest {
        0.5
    } else {
        0.0
    };
    // Only a length that is next to a step of the rule can fall on the other side of it.
    let is_borderline = |from: usize, to: usize| {
        let square = |axis: usize| (coordinates[from][axis] - coordinates[to][axis]).powi(2);
        let shifted = (square(0) + square(1) + square(2)).sqrt() + shift;
        (shifted - (shifted + 0.5) as i64 as f64).abs() <= NOISE * largest
    };
    let mut pairs = (0..positions.len()).flat_map(|from| (0..from).map(move |to| (from, to)));
    !coordinates.iter().flatten().all(is_exact)
        && pairs.any(|(from, to)| is_borderline(from, to) && departs(from, to))
}

/// The finest scale at which the box, centred, stays within the core's coordinates.
fn finest_for_width(bounds: &Bounds) -> i32 {
    largest_exponent(bounds.diagonal() / 2.0, MAX_NEAR_COORDINATE)
}

/// Maps a coordinate to `round((coordinate - origin) × fine) × coarse`.
struct Grid {
    origin: [f64; 3],
    fine: f64,
    coarse: f64,
}

impl Grid {
    /// The grid of 10^`exponent` steps a unit, if all `points` lie on it.
    fn exact(points: &[[f64; 3]], exponent: i32, bounds: &Bounds) -> Option<Self> {
        let largest = points
            .iter()
            .flatten()
            .fold(0.0, |largest, value| value.abs().max(largest));
        let decimals = exponent.min(largest_exponent(largest, MAX_EXACT));
        let fine = power_of_ten(decimals);
        let grid = Self {
            origin: bounds.centre().map(|value| (value * fine).round() / fine),
            fine,
            coarse: power_of_ten(exponent - decimals),
        };
        points
            .iter()
            .all(|&point| grid.holds(point))
            .then_some(grid)
    }

    /// The grid of 10^`exponent` steps a unit, which moves each coordinate by at most half a step.
    fn rounding(exponent: i32, bounds: &Bounds) -> Self {
        Self {
            origin: bounds.centre(),
            fine: power_of_ten(exponent),
            coarse: 1.0,
        }
    }

    fn holds(&self, point: [f64; 3]) -> bool {
        point.iter().all(|value| is_whole(value * self.fine))
    }

    fn point(&self, coordinates: [f64; 3]) -> Option<Point> {
        let axis = |axis: usize| {
            let steps = ((coordinates[axis] - self.origin[axis]) * self.fine).round() * self.coarse;
            (steps.abs() <= Point::MAX_COORDINATE.into()).then_some(steps as i32)
        };
        Some(Point::new(axis(0)?, axis(1)?, axis(2)?))
    }
}
