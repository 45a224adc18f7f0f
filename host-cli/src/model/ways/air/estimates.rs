//! Bounds on the legs between all places, which are far quicker to get than the legs themselves.

use std::sync::OnceLock;

use geo::Coord;

use super::Airspace;
use super::spots::Places;
use crate::mission::{Position, Stop};
use crate::model::ways::plane::{DRAWING_SHARE, Gauge, length};

/// The share by which floating point may move a sum of lines, in still air and in wind.
const NOISE: f64 = 1e-9;
/// The share by which the length of an arc in wind may be off.
const ARC_NOISE: f64 = 1e-4;

/// The lengths of the shortest ways with true arcs, by one gauge.
pub(super) struct Table {
    gauge: Gauge,
    /// By place: to each place before it.
    rows: Vec<OnceLock<Vec<f64>>>,
}

/// Where a leg begins or ends.
#[derive(Clone, Default)]
pub(crate) struct Berth {
    /// A way to it comes within `slack` of one of these places, or begins on its disc.
    places: Vec<usize>,
    slack: f64,
    centre: Coord,
    radius: f64,
    height: f64,
    /// Whether it is forbidden, and left by a way out that ends at its place.
    is_inside: bool,
}

/// For one airspeed. Legs are distances through the air: their times, multiplied by that speed.
pub(crate) struct Estimates<'a> {
    airspace: &'a Airspace,
    places: &'a Places,
    table: &'a Table,
    /// The wind's speed over the airspeed.
    drift: f64,
}

impl Airspace {
    /// For a base, a stop that has no disc, or a [spot](Self::spots) of one that has.
    pub(crate) fn berth(&self, position: &Position) -> Berth {
        let exit = self.exit(position);
        let place = self
            .chart
            .point(exit.unwrap_or(position))
            .and_then(|it| self.places().index(it));
        Berth {
            places: Vec::from_iter(place),
            centre: self.chart.point(position).unwrap_or_default(),
            height: position.height().unwrap_or(0.0),
            is_inside: exit.is_some(),
            ..Berth::default()
        }
    }

    /// For a stop, wherever on its disc it is served.
    pub(crate) fn berth_of_stop(&self, stop: usize) -> Berth {
        let Stop {
            position, radius, ..
        } = &self.stops[stop];
        let berth = self.berth(position);
        let stretch = self.chart.stretch(length(berth.centre) + radius) + NOISE;
        Berth {
            places: self
                .spots(stop)
                .iter()
                .flat_map(|spot| self.berth(spot).places)
                .collect(),
            slack: radius * (self.places().step / 2.0 + 2.0 * stretch),
            radius: radius * (1.0 + stretch),
            is_inside: false,
            ..berth
        }
    }

    /// About the greatest share by which [`Estimates::most`] exceeds a leg, from this airspeed up.
    pub(crate) fn overestimate(&self, airspeed: f64) -> f64 {
        let places = self.places().terminals.iter().map(|it| length(it.point));
        let reach = (2.0 * places.fold(0.0, f64::max)).min(self.range);
        let wind = self.wind.map_or(0.0, |wind| wind.speed);
        let drawing = if self.graph.space.has_arcs() {
            DRAWING_SHARE
        } else {
            0.0
        };
        let doubt = self.chart.wind_turn(reach) * wind / (airspeed - wind);
        drawing + self.chart.stretch(reach) + 2.0 * (doubt + NOISE)
    }

    /// `airspeed` is that of an active vehicle, or `None` in still air.
    pub(crate) fn estimates(&self, airspeed: Option<f64>) -> Option<Estimates<'_>> {
        let places = self.places();
        let table = self
            .tables
            .get(&airspeed.map(f64::to_bits))?
            .get_or_init(|| Table {
                gauge: self.gauge(airspeed),
                rows: vec![OnceLock::new(); places.terminals.len()],
            });
        let drift = self
            .wind
            .zip(airspeed)
            .map_or(0.0, |(wind, speed)| wind.speed / speed);
        Some(Estimates {
            airspace: self,
            places,
            table,
            drift,
        })
    }
}

impl Estimates<'_> {
    /// At least the leg that the check finds; `None` if no flight can have it. Neither end has a disc.
    pub(crate) fn most(&self, from: &Berth, to: &Berth) -> Option<f64> {
        let (&a, &b) = from
            .places
            .first()
            .zip(to.places.first())
            .filter(|_| !to.is_inside)?;
        let (gauge, space) = (&self.table.gauge, &self.airspace.graph.space);
        let between = Some(self.between(a, b)).filter(|length| length.is_finite())?;
        let length = between + gauge.length(self.point(a) - from.centre);
        let mut distance =
            gauge.air_distance(length, to.centre - from.centre, to.height - from.height);
        if space.has_arcs() && between != gauge.length(self.point(b) - self.point(a)) {
            distance *= 1.0 + DRAWING_SHARE;
        }
        let (stretch, doubt) = self.errors(from, to, length);
        if length > 0.0 && (self.drift > 0.0 || stretch > 0.0) {
            distance = (distance * (1.0 + NOISE) + space.touch()) / (1.0 - doubt);
        }
        (doubt < 1.0).then_some(distance)
    }

    /// At most any way that the check accepts; infinite only if an end is forbidden.
    pub(crate) fn least(&self, from: &Berth, to: &Berth) -> f64 {
        let (gauge, space) = (&self.table.gauge, &self.airspace.graph.space);
        let radii = from.radius + to.radius;
        let by = |a: usize, b: usize| {
            let (start, end) = (self.point(a), self.point(b));
            let start = if from.is_inside { from.centre } else { start };
            let between = self.between(a, b);
            if between.is_infinite() {
                return self.airspace.range / (1.0 + self.drift);
            }
            // A way may do its climbing on a disc.
            let climb = if radii > 0.0 {
                0.0
            } else {
                to.height - from.height
            };
            let length = between + gauge.length(self.point(a) - start);
            let (stretch, doubt) = self.errors(from, to, length + 2.0 * radii);
            let noise = if self.drift > 0.0 && space.has_arcs() {
                ARC_NOISE
            } else {
                NOISE
            };
            gauge.air_distance(length, end - start, climb)
                / ((1.0 + stretch + noise) * (1.0 + doubt))
        };
        if from.places.is_empty() || to.places.is_empty() {
            return f64::INFINITY;
        }
        let nearest = if from.is_inside {
            self.point(from.places[0])
        } else {
            from.centre
        };
        if to.is_inside || length(to.centre - nearest) <= radii {
            return 0.0;
        }
        let pairs = from
            .places
            .iter()
            .flat_map(|&a| to.places.iter().map(move |&b| by(a, b)));
        let slack = from.slack + to.slack + 16.0 * space.touch();
        (pairs.fold(f64::INFINITY, f64::min) - slack / (1.0 - self.drift)).max(0.0)
    }

    /// Whether no way at all leads from one to the other.
    pub(crate) fn are_apart(&self, from: &Berth, to: &Berth) -> bool {
        let (graph, terminals) = (&self.airspace.graph, &self.places.terminals);
        let are_joined = |a: usize, b: usize| {
            self.between(a, b).is_finite()
                || graph.are_joined(&self.table.gauge, &terminals[b], &terminals[a])
        };
        from.places.iter().all(|&a| {
            length(to.centre - self.point(a)) > to.radius
                && !to.places.iter().any(|&b| are_joined(a, b))
        })
    }

    /// For a way of some length: by what share the chart may stretch it, and by what share of the
    /// least ground speed the wind may be off.
    fn errors(&self, from: &Berth, to: &Berth, way: f64) -> (f64, f64) {
        let over_ground = way / (1.0 - self.drift * self.drift).sqrt();
        let reach = (length(from.centre) + length(to.centre) + 1.01 * over_ground) / 2.0;
        let chart = &self.airspace.chart;
        let turn = if self.drift > 0.0 {
            chart.wind_turn(reach)
        } else {
            0.0
        };
        (chart.stretch(reach), turn * self.drift / (1.0 - self.drift))
    }

    fn point(&self, place: usize) -> Coord {
        self.places.terminals[place].point
    }

    fn between(&self, a: usize, b: usize) -> f64 {
        let (row, terminals) = (a.max(b), &self.places.terminals);
        let lengths = self.table.rows[row].get_or_init(|| {
            let Airspace { graph, range, .. } = self.airspace;
            graph.lengths(
                &self.table.gauge,
                &terminals[row],
                &terminals[..row],
                *range,
            )
        });
        lengths.get(a.min(b)).copied().unwrap_or(0.0)
    }
}
