//! Travel times as the check has them, and lower bounds that are quicker to work out.

use super::air::Air;
use crate::mission::{DistanceRule, Position, Stop};
use crate::model::compile::{LEAST_RADIUS, on_small_globe, straight_line, wind_turn};
use crate::{Mission, Visit};

/// Keeps a bound below the leg whatever the last bits of either are.
const SAFETY: f64 = 1.0 - 1e-9;

/// A stop, or a vehicle's start, end or home.
#[derive(Clone, Copy)]
pub(super) struct Site(usize);

impl Site {
    pub(super) fn of_stop(stop: usize) -> Self {
        Self(stop)
    }

    pub(super) fn index(self) -> usize {
        self.0
    }
}

/// One of the ways to time a leg at a speed.
pub(super) type Timer<'a> = fn(&Legs<'a>, f64, Site, Site) -> f64;

pub(super) struct Legs<'a> {
    mission: &'a Mission,
    /// By site: the stops, then each vehicle's start, end and home.
    positions: Vec<&'a Position>,
    /// By site, if the mission has a matrix.
    rows: Vec<usize>,
    /// By site. Where straight lines say nothing about legs, all are the origin.
    points: Vec<[f64; 3]>,
    /// By site: how far from its position it may be served.
    radii: Vec<f64>,
    /// A leg is at least `scale` times its straight line, less `saving`.
    scale: f64,
    saving: f64,
    /// No way takes less than this share of the direct leg's time, rounding rules aside.
    discount: f64,
    air: Option<Air<'a>>,
}

impl<'a> Legs<'a> {
    /// The stops of `visits` are where those serve them, and have no discs.
    pub(super) fn new(mission: &'a Mission, visits: impl IntoIterator<Item = &'a Visit>) -> Self {
        let stops = mission.stops().iter().map(|stop| &stop.position);
        let ends = mission.vehicles().iter().flat_map(|vehicle| {
            let start = &vehicle.start;
            [
                start,
                vehicle.end_position().unwrap_or(start),
                vehicle.home(),
            ]
        });
        let mut positions: Vec<&Position> = stops.chain(ends).collect();
        let mut radii = Vec::from_iter(mission.stops().iter().map(Stop::widest_radius));
        radii.resize(positions.len(), 0.0);
        for visit in visits {
            (positions[visit.stop], radii[visit.stop]) = (visit.position(mission), 0.0);
        }
        let row = |position: &&Position| match position {
            Position::Id(id) => mission.leg_times()?.index(id),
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
        let points = Vec::from_iter(positions.iter().map(point));
        Self {
            mission,
            discount: discount(mission, &positions, &points),
            air: Air::new(mission, &positions[mission.stops().len()..]),
            rows: positions.iter().filter_map(row).collect(),
            points,
            positions,
            radii,
            scale: SAFETY * scale,
            saving,
        }
    }

    pub(super) fn positions(&self) -> &[&'a Position] {
        &self.positions
    }

    pub(super) fn position(&self, site: Site) -> &'a Position {
        self.positions[site.0]
    }

    /// Where a vehicle's flight begins, and where it ends unless that is anywhere.
    pub(super) fn ends(
        &self,
        vehicle: usize,
        is_first: bool,
        is_last: bool,
    ) -> (Site, Option<Site>) {
        let first = self.mission.stops().len() + 3 * vehicle;
        let [start, end, home] = [0, 1, 2].map(|offset| Site(first + offset));
        let end = self.mission.vehicles()[vehicle].end_position().map(|_| end);
        (
            if is_first { start } else { home },
            if is_last { end } else { Some(home) },
        )
    }

    pub(super) fn coincide(&self, a: Site, b: Site) -> bool {
        self.positions[a.0] == self.positions[b.0]
    }

    /// Whether a detour can be far quicker than the direct leg.
    pub(super) fn has_shortcuts(&self) -> bool {
        self.mission.travel().is_some() && !self.mission.goes_through()
            || self.mission.distance_rule() != DistanceRule::Exact
    }

    /// The bounds among zones, if the mission has any.
    pub(super) fn air(&self) -> Option<&Air<'a>> {
        self.air.as_ref()
    }

    /// Whether the wind, or a path with finer corners, lets a way be a little quicker.
    pub(super) fn is_discounted(&self) -> bool {
        self.discount < 1.0 || self.air.is_some()
    }

    /// No way to or from a stop's disc takes less than this share of its time in the plane that
    /// touches the globe there.
    pub(super) fn trust_in_plane(&self, stop: usize) -> f64 {
        if !self.mission.is_geographic() {
            return 1.0;
        }
        self.discount * (1.0 - (self.radii[stop] / LEAST_RADIUS).powi(2)).max(0.0)
    }

    /// Between the centres. Infinite if there is no way.
    pub(super) fn time(&self, speed: f64, from: Site, to: Site) -> f64 {
        let time = match self.mission.leg_times() {
            Some(travel) => travel
                .time(self.rows[from.0], self.rows[to.0])
                .map(|time| time / speed),
            None => self
                .mission
                .leg(speed, self.positions[from.0], self.positions[to.0])
                .map(|(_, time)| time),
        };
        time.unwrap_or(f64::INFINITY)
    }

    /// The time, less what serving the sites from the edges of their discs could save.
    pub(super) fn least_direct(&self, speed: f64, from: Site, to: Site) -> f64 {
        if self.air.is_some() {
            return self.least(speed, from, to);
        }
        self.short_of_centres(self.time(speed, from, to), speed, from, to)
    }

    fn short_of_centres(&self, time: f64, speed: f64, from: Site, to: Site) -> f64 {
        let radii = self.radii[from.0] + self.radii[to.0];
        (time - radii / (speed - self.mission.wind_speed())).max(0.0)
    }

    /// At most the time of the direct leg, wherever in their discs the sites are served.
    pub(super) fn least(&self, speed: f64, from: Site, to: Site) -> f64 {
        let radii = self.radii[from.0] + self.radii[to.0];
        let straight = self.least_over(speed, self.point(from), self.point(to), radii);
        let round = |air: &Air<'_>| air.least(self.mission, speed, from, to);
        self.air().map_or(straight, |air| straight.max(round(air)))
    }

    /// At most the time of any way, through any number of stops.
    pub(super) fn least_by_any_way(&self, speed: f64, from: Site, to: Site) -> f64 {
        let least = self.least(speed, from, to);
        if self.has_shortcuts() {
            (least - self.saving * self.mission.stops().len() as f64 / speed).max(0.0)
        } else if self.air.is_some() {
            least
        } else {
            let time = self.discount * self.time(speed, from, to);
            least.max(self.short_of_centres(time, speed, from, to))
        }
    }

    pub(super) fn point(&self, site: Site) -> [f64; 3] {
        self.points[site.0]
    }

    /// At most the time between `site` and any that is as far from it as `point`, and has no disc.
    pub(super) fn least_to(&self, speed: f64, site: Site, point: [f64; 3]) -> f64 {
        self.least_over(speed, self.point(site), point, self.radii[site.0])
    }

    fn least_over(&self, speed: f64, a: [f64; 3], b: [f64; 3], radii: f64) -> f64 {
        let square = |axis: usize| (a[axis] - b[axis]).powi(2);
        let length = (square(0) + square(1) + square(2)).sqrt() * self.scale - self.saving;
        (length - radii).max(0.0) / (speed + self.mission.wind_speed())
    }
}

/// On the globe a wind of one bearing is not quite one vector, so a detour may find a better one.
fn discount(mission: &Mission, positions: &[&Position], points: &[[f64; 3]]) -> f64 {
    let (wind, bases) = (mission.wind_speed(), mission.stops().len());
    let (&Position::Geographic { lat, .. }, true) = (positions[bases], wind > 0.0) else {
        return 1.0;
    };
    let farthest = |sites: &[[f64; 3]]| {
        let distances = sites
            .iter()
            .map(|&point| straight_line(points[bases], point));
        distances.fold(0.0, f64::max)
    };
    let (slowest, fastest) = mission.speed_range();
    let longest = mission
        .active_vehicles()
        .map(|vehicle| vehicle.longest_flight());
    let range = longest.fold(0.0, f64::max) * (fastest + wind);
    let widest = mission
        .stops()
        .iter()
        .map(|stop| stop.radius)
        .fold(0.0, f64::max);
    // A tenth more turns the small globe's chord into an arc of the Earth.
    let radius = 1.1 * (widest + farthest(points).min(farthest(&points[bases..]) + range));
    let heights = positions
        .iter()
        .filter_map(|position| Some(position.coordinates()?[2].abs()));
    let doubt = wind * wind_turn(lat, radius, 2.0 * heights.fold(0.0, f64::max));
    ((slowest - wind - doubt) / (slowest - wind + doubt)).max(0.0)
}
