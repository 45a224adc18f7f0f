//! The air that a mission's zones and fence leave free, in the mission's own positions.

mod bases;
mod chart;
mod estimates;
mod heights;
mod obstacles;
mod spots;

use std::collections::BTreeMap;
use std::sync::OnceLock;

use geo::Coord;

pub(crate) use estimates::{Berth, Estimates};
pub(crate) use heights::spread_heights;
pub(crate) use obstacles::Obstacle;

use super::plane::{Gauge, Tangents, Terminal, length};
use crate::mission::{Draft, Invalid, Position, Stop, Vehicle, Wind};
use chart::Chart;
use estimates::Table;
use obstacles::Obstacles;
use spots::Places;

/// Widens arcs so that a reader who rounds in another way still finds the clearance kept.
const ARC_MARGIN: f64 = 1e-9;

pub(crate) struct Airspace {
    chart: Chart,
    obstacles: Obstacles,
    graph: Tangents,
    wind: Option<Wind>,
    /// No flight is longer, over the ground.
    range: f64,
    /// Where a vehicle under way is not allowed to be, and where its way out of there ends.
    exits: Vec<(Coord, Position)>,
    stops: Vec<Stop>,
    /// The active vehicles' starts, ends and homes.
    bases: Vec<Position>,
    places: OnceLock<Places>,
    /// By the bits of an airspeed; `None` is for still air.
    tables: BTreeMap<Option<u64>, OnceLock<Table>>,
}

impl Airspace {
    pub(super) fn new(draft: &Draft) -> Result<Self, Invalid> {
        let team = || draft.vehicles.iter().filter(|vehicle| vehicle.is_active());
        let speed = |vehicle: &Vehicle| vehicle.speed.unwrap_or(draft.speed);
        let wind = draft.wind.filter(|wind| wind.speed > 0.0);
        let downwind = |vehicle: &Vehicle| speed(vehicle) + wind.map_or(0.0, |wind| wind.speed);
        let ranges = team().map(|vehicle| vehicle.longest_flight() * downwind(vehicle));
        // A little more covers the chart's stretch, and the lenient copy of a mission.
        let range = 1.05 * ranges.fold(0.0, f64::max);
        let chart = Chart::around(team().next().unwrap_or(&draft.vehicles[0]).home());
        let (obstacles, space) = Obstacles::new(draft, &chart, range)?;
        let airspeeds = team().map(|vehicle| wind.map(|_| speed(vehicle).to_bits()));
        let mut airspace = Self {
            chart,
            obstacles,
            graph: Tangents::new(space),
            wind,
            range,
            exits: Vec::new(),
            stops: draft.stops.clone(),
            bases: team()
                .flat_map(|it| it.bases().map(|(_, base)| base.clone()))
                .collect(),
            places: OnceLock::new(),
            tables: airspeeds
                .chain([None])
                .map(|key| (key, OnceLock::new()))
                .collect(),
        };
        airspace.ensure_compact(draft)?;
        airspace.exits = airspace.exits_of(draft)?;
        Ok(airspace)
    }

    /// What forbids a position.
    pub(crate) fn obstruction(&self, position: &Position) -> Option<&Obstacle> {
        match self.chart.point(position) {
            Some(point) => Some(&self.obstacles[self.graph.space.obstruction(point)?]),
            None => self.obstacles.fence(),
        }
    }

    /// Where the way out ends, for a vehicle that is under way at a forbidden position.
    pub(crate) fn exit(&self, position: &Position) -> Option<&Position> {
        let point = self.chart.point(position)?;
        let exit = self.exits.iter().find(|(inside, _)| *inside == point);
        exit.map(|(_, exit)| exit)
    }

    /// What is wrong with a straight line. It reads on from "a path that".
    pub(crate) fn objection(&self, from: &Position, to: &Position) -> Option<String> {
        let (Some(a), Some(b)) = (self.chart.point(from), self.chart.point(to)) else {
            return Some("goes too far away to be tested against the zones".to_owned());
        };
        let space = &self.graph.space;
        let obstacle = match self.exit(from) {
            Some(exit)
                if self
                    .chart
                    .point(exit)
                    .is_some_and(|exit| length(b - exit) <= space.touch()) =>
            {
                return None;
            }
            Some(exit) => {
                return Some(format!(
                    "does not begin with the way out to {}",
                    exit.in_words()
                ));
            }
            None => space.obstruction(a).or_else(|| space.crossing(a, b))?,
        };
        Some(self.obstacles[obstacle].entered())
    }

    /// The corners of the quickest way.
    pub(super) fn via(
        &self,
        airspeed: Option<f64>,
        from: &Position,
        to: &Position,
    ) -> Option<Vec<Position>> {
        let (exit, gauge) = (self.exit(from), self.gauge(airspeed));
        let free = |position| self.free_point(position);
        let ends = [free(exit.unwrap_or(from))?, free(to)?];
        let spare = ends.map(Terminal::new);
        let known = |end: usize| self.places.get()?.terminal(ends[end]);
        let [a, b] = [0, 1].map(|end| known(end).unwrap_or(&spare[end]));
        let margin = |point| ARC_MARGIN + self.chart.stretch(length(point));
        let corners = self
            .graph
            .way(&gauge, a, b, margin)?
            .into_iter()
            .map(|corner| match corner.given {
                Some(given) => self.obstacles.corner(given),
                None => self.chart.position(corner.point),
            });
        let exit = exit.filter(|_| ends[0] != ends[1]).cloned();
        let mut via = Vec::from_iter(exit.into_iter().chain(corners));
        let point = |position: &Position| self.chart.point(position).unwrap_or_default();
        spread_heights(from, &mut via, to, |a, b| gauge.length(point(b) - point(a)));
        Some(via)
    }

    fn free_point(&self, position: &Position) -> Option<Coord> {
        let point = self.chart.point(position)?;
        self.graph.space.is_free(point).then_some(point)
    }

    fn gauge(&self, airspeed: Option<f64>) -> Gauge {
        let drift = self
            .wind
            .zip(airspeed)
            .map(|(wind, speed)| Coord::from(wind.velocity()) / speed);
        Gauge::new(drift.unwrap_or_default())
    }
}
