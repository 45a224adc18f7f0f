//! Travel as a matrix: the mission's own, or one worked out where points would not do.

use solver_core::{Metric, PlaceId, ProblemError};

use super::airways::Airways;
use super::clock::{self, Clock};
use super::discs::Radii;
use super::places::Places;
use super::reach::Bounds;
use super::{Buffer, Geometry};
use crate::mission::{DistanceRule, Position, TravelMatrix, Vehicle};
use crate::{Error, Mission};

/// The most places for which all distances are worked out ahead. Geodesics are far slower.
pub(super) const MAX_PLANAR_PLACES: usize = 5_000;
const MAX_GEOGRAPHIC_PLACES: usize = 2_000;

/// The rows that are filled side by side, so that their column is written a cache line at a time.
const ROWS_AT_ONCE: usize = 16;

/// The most parts into which a decimal tick is split. Seconds given as hours need 9.
const MAX_PARTS: u32 = 99;

/// Half of the equator, rounded up, in metres.
const HALF_THE_GLOBE: f64 = 20_100_000.0;

pub(super) fn geometry(mission: &Mission, places: &Places) -> Geometry {
    let horizon = clock::horizon(
        mission,
        mission.stops().iter(),
        longest_leg(mission, places),
    );
    Geometry {
        clock: exact_clock(mission, places, horizon)
            .unwrap_or_else(|| Clock::new(mission, clock::finest_exponent(horizon))),
        metric: Metric::Matrix,
        points: Vec::new(),
        breeze: None,
        radii: Radii::default(),
        discs: Vec::new(),
        chart: None,
    }
}

/// A clock on which no time of the mission's own matrix is rounded, if they are simple fractions.
fn exact_clock(mission: &Mission, places: &Places, horizon: f64) -> Option<Clock> {
    let (travel, rows) = (mission.leg_times()?, rows(mission, places));
    // A time that one clock has failed on spares most of the others a look at the whole matrix.
    let mut awkward = Vec::new();
    (1..=MAX_PARTS)
        .filter(|parts| parts % 2 != 0 && parts % 5 != 0)
        .map(f64::from)
        .map(|parts| Clock::new(mission, clock::finest_exponent(horizon * parts)).divided(parts))
        .find(|clock| {
            if !clock::addends(mission).all(|time| clock.holds(time)) {
                return false;
            }
            let mut legs = awkward.iter().copied().chain(legs(travel, &rows));
            let rounded = legs.find(|&leg| !clock.holds_leg(leg));
            awkward.extend(rounded);
            rounded.is_none()
        })
}

fn legs(travel: &TravelMatrix, rows: &[usize]) -> impl Iterator<Item = f64> {
    rows.iter()
        .flat_map(move |&from| rows.iter().filter_map(move |&to| travel.time(from, to)))
}

/// A matrix for a mission with coordinates, or a refusal that gives `reason` if it is too large.
pub(super) fn instead_of_points(
    mission: &Mission,
    places: &Places,
    reason: &str,
) -> Result<Geometry, Error> {
    if mission.wind_speed() > 0.0 {
        return Err(Error::input(format!(
            "{reason}; such a mission cannot have wind"
        )));
    }
    if let Some(stop) = mission.stops().iter().find(|stop| stop.has_disc()) {
        return Err(Error::input(format!(
            "{reason}; such a mission cannot have a radius, and stop \"{}\" has one",
            stop.id
        )));
    }
    let limit = if mission.is_geographic() {
        MAX_GEOGRAPHIC_PLACES
    } else {
        MAX_PLANAR_PLACES
    };
    let count = places.positions.len();
    if count > limit {
        return Err(Error::input(format!(
            "{reason}; such a mission may have {limit} places, and this one has {count}"
        )));
    }
    Ok(geometry(mission, places))
}

pub(super) fn fill(
    buffer: &mut Buffer,
    mission: &Mission,
    places: &Places,
    clock: &Clock,
) -> Result<(), ProblemError> {
    let (rows, travel) = (rows(mission, places), mission.leg_times());
    let airways = mission.airspace().map(|air| Airways::new(air, places));
    let (positions, count) = (&places.positions, places.positions.len());
    for first in (0..count).step_by(ROWS_AT_ONCE) {
        let end = count.min(first + ROWS_AT_ONCE);
        for _ in first..end {
            buffer.add_matrix_place()?;
        }
        for to in 0..end {
            for from in first.max(to + 1)..end {
                let both = |leg: &dyn Fn(usize, usize) -> Option<f64>| {
                    [leg(from, to), leg(to, from)].map(|distance| clock.leg(distance?))
                };
                let [out, back] = match (travel, &airways) {
                    (_, Some(airways)) => both(&|from, to| airways.leg(from, to)),
                    (Some(travel), _) => both(&|from, to| travel.time(rows[from], rows[to])),
                    _ => {
                        let distance = mission.straight_distance(positions[from], positions[to]);
                        [distance.and_then(|distance| clock.leg(distance)); 2]
                    }
                };
                let (here, there) = (PlaceId(from as u16), PlaceId(to as u16));
                buffer.set_leg(here, there, out)?;
                buffer.set_leg(there, here, back)?;
            }
        }
    }
    Ok(())
}

/// Each place's row in the mission's times.
fn rows(mission: &Mission, places: &Places) -> Vec<usize> {
    let row = |position: &&Position| match position {
        Position::Id(id) => mission.leg_times()?.index(id),
        _ => None,
    };
    places.positions.iter().filter_map(row).collect()
}

/// At least the longest leg that a vehicle could take.
fn longest_leg(mission: &Mission, places: &Places) -> f64 {
    if let Some(airways) = mission.airspace().map(|air| Airways::new(air, places)) {
        // No leg is longer than the way back to a start and on from there, which wind may double.
        let starts = places.vehicles.iter().map(|bases| bases.start.index());
        let pairs = starts.flat_map(|start| (0..places.positions.len()).map(move |to| (start, to)));
        return 4.0
            * pairs
                .filter_map(|(start, to)| airways.leg(start, to))
                .fold(0.0, f64::max);
    }
    if let Some(travel) = mission.leg_times() {
        let range = |vehicle: &Vehicle| {
            vehicle.budget.max(vehicle.longest_flight()) * mission.speed_of(vehicle)
        };
        let longest_range = mission.active_vehicles().map(range).fold(0.0, f64::max);
        let rows = rows(mission, places);
        return legs(travel, &rows)
            .filter(|&leg| leg <= longest_range)
            .fold(0.0, f64::max);
    }
    let diagonal = Bounds::of(places.coordinates().into_iter()).diagonal();
    match mission.distance_rule() {
        DistanceRule::TsplibGeo => HALF_THE_GLOBE / 1000.0,
        _ if mission.is_geographic() => HALF_THE_GLOBE + diagonal,
        _ => diagonal + 1.0,
    }
}
