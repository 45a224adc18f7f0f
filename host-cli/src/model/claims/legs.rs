//! Travel times as the check has them, and lower bounds that are quicker to work out.

use crate::Mission;
use crate::mission::{DistanceRule, Position};
use crate::model::compile::on_small_globe;

/// Keeps a bound below the leg whatever the last bits of either are.
const SAFETY: f64 = 1.0 - 1e-9;

/// A stop, or a vehicle's start or end.
#[derive(Clone, Copy)]
pub(super) struct Site(usize);

impl Site {
    pub(super) fn of_stop(stop: usize) -> Self {
        Self(stop)
    }
}

pub(super) struct Legs<'a> {
    mission: &'a Mission,
    /// By site: the stops, then each vehicle's start and end.
    positions: Vec<&'a Position>,
    /// By site, if the mission has a matrix.
    rows: Vec<usize>,
    /// By site. Where straight lines say nothing about legs, all are the origin.
    points: Vec<[f64; 3]>,
    /// A leg takes at least `pace` for each unit of its straight line, less `saving`.
    pace: f64,
    saving: f64,
}

impl<'a> Legs<'a> {
    pub(super) fn new(mission: &'a Mission) -> Self {
        let stops = mission.stops().iter().map(|stop| &stop.position);
        let ends = mission.vehicles().iter().flat_map(|vehicle| {
            let start = &vehicle.start;
            [start, vehicle.end_position().unwrap_or(start)]
        });
        let positions: Vec<&Position> = stops.chain(ends).collect();
        let row = |position: &&Position| match position {
            Position::Id(id) => mission.travel()?.index(id),
            _ => None,
        };
        let point = |position: &&Position| match **position {
            Position::Geographic { lat, lon, .. } => on_small_globe(lat, lon),
            _ => position.coordinates().unwrap_or_default(),
        };
        let (scale, saving) = match mission.distance_rule() {
            _ if mission.is_geographic() => (1.0, 1e-6),
            DistanceRule::Exact | DistanceRule::Ceiling => (1.0, 0.0),
            DistanceRule::Nearest => (1.0, 0.5),
            DistanceRule::RoundDown(decimals) => (1.0, 1.0 / 10f64.powi(decimals.into())),
            DistanceRule::TsplibAtt => (1.0 / 10f64.sqrt(), 0.0),
            DistanceRule::TsplibGeo => (0.0, 0.0),
        };
        Self {
            mission,
            rows: positions.iter().filter_map(row).collect(),
            points: positions.iter().map(point).collect(),
            positions,
            pace: SAFETY * scale / mission.speed(),
            saving: saving / mission.speed(),
        }
    }

    pub(super) fn positions(&self) -> &[&'a Position] {
        &self.positions
    }

    /// A vehicle's start, and its end unless that is anywhere.
    pub(super) fn ends(&self, vehicle: usize) -> (Site, Option<Site>) {
        let start = self.mission.stops().len() + 2 * vehicle;
        let end = self.mission.vehicles()[vehicle].end_position();
        (Site(start), end.map(|_| Site(start + 1)))
    }

    /// Whether a detour can be quicker than the direct leg.
    pub(super) fn has_shortcuts(&self) -> bool {
        self.mission.travel().is_some() || self.mission.distance_rule() != DistanceRule::Exact
    }

    /// Infinite if there is no way.
    pub(super) fn time(&self, from: Site, to: Site) -> f64 {
        let mission = self.mission;
        let distance = match mission.travel() {
            Some(travel) => travel.time(self.rows[from.0], self.rows[to.0]),
            None => mission.distance(self.positions[from.0], self.positions[to.0]),
        };
        distance.map_or(f64::INFINITY, |distance| distance / mission.speed())
    }

    /// At most [`time`](Self::time).
    pub(super) fn least(&self, from: Site, to: Site) -> f64 {
        self.least_between(self.point(from), self.point(to))
    }

    /// At most the time of any way, through any number of stops.
    pub(super) fn least_by_any_way(&self, from: Site, to: Site) -> f64 {
        (self.least(from, to) - self.saving * self.mission.stops().len() as f64).max(0.0)
    }

    pub(super) fn point(&self, site: Site) -> [f64; 3] {
        self.points[site.0]
    }

    /// At most the time between sites that are as far apart as these points.
    pub(super) fn least_between(&self, a: [f64; 3], b: [f64; 3]) -> f64 {
        let square = |axis: usize| (a[axis] - b[axis]).powi(2);
        ((square(0) + square(1) + square(2)).sqrt() * self.pace - self.saving).max(0.0)
    }
}
