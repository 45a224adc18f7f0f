//! A quick estimate of a plan's cost and score, in the core's rounding. It says which plans are
//! worth the check.

use solver_core::{PlaceId, Point, Problem, Spot, StopId, VehicleId, schedule};

use super::Against;
use super::ground::Ground;
use super::staircase::Mark;
use crate::Mission;
use crate::mission::Prefer;
use crate::model::compile::Compiled;

/// A plan by the core's ids.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Sketch {
    pub(super) routes: Vec<Vec<StopId>>,
    /// By stop; empty if all are served at their centres.
    pub(super) spots: Vec<Spot>,
}

impl Sketch {
    /// What it takes to check and to keep, counted in visits.
    pub(super) fn weight(routes: &[Vec<StopId>], stops: usize) -> usize {
        routes.iter().map(|route| route.len() + 3).sum::<usize>() + stops / 16
    }
}

/// One route's figures. Times and lengths are in ticks.
#[derive(Clone, Copy, Default)]
pub(super) struct Reading {
    pub(super) score: u64,
    pub(super) cost: f64,
    pub(super) finish: u32,
    pub(super) last_flight: u32,
    travel: u64,
    visits: usize,
    pub(super) required: usize,
}

/// A place, and with discs the point at which the vehicle is there.
#[derive(Clone, Copy)]
pub(super) struct Site(PlaceId, Option<Point>);

#[derive(Clone, Copy)]
pub(super) struct Gauge<'a> {
    pub(super) against: Against,
    pub(super) mission: &'a Mission,
    pub(super) compiled: &'a Compiled,
    pub(super) problem: Problem<'a>,
    ground: &'a Ground,
    has_spots: bool,
}

impl<'a> Gauge<'a> {
    pub(super) fn new(
        against: Against,
        mission: &'a Mission,
        compiled: &'a Compiled,
        ground: &'a Ground,
    ) -> Self {
        Self {
            against,
            mission,
            compiled,
            problem: compiled.problem(),
            ground,
            has_spots: false,
        }
    }

    pub(super) fn on(self, problem: Problem<'a>) -> Self {
        Self { problem, ..self }
    }

    pub(super) fn with_spots(self, spots: &'a [Spot]) -> Self {
        Self {
            problem: self.problem.with_spots(spots),
            has_spots: spots.iter().any(|&spot| spot != Spot::CENTRE),
            ..self
        }
    }

    /// `None` if a route does not fit.
    pub(super) fn mark_of(&self, sketch: &Sketch) -> Option<Mark> {
        let readings = self.with_spots(&sketch.spots).read_all(&sketch.routes)?;
        Some(self.mark(&readings))
    }

    pub(super) fn read_all(&self, routes: &[Vec<StopId>]) -> Option<Vec<Reading>> {
        let routes = routes.iter().enumerate();
        routes.map(|(id, route)| self.read(id, route)).collect()
    }

    /// `None` if the route does not fit.
    pub(super) fn read(&self, vehicle: usize, route: &[StopId]) -> Option<Reading> {
        let (mut longest, mut finish, mut standing) = (0, 0, 0);
        let (mut last_flight, mut visits, mut required) = (0, 0, 0);
        let summary = schedule(
            &self.problem,
            VehicleId(vehicle as u16),
            route.iter().copied(),
            |sortie| {
                (finish, last_flight) = (sortie.finish.0, sortie.finish.0 - sortie.launch.0);
                longest = longest.max(last_flight);
            },
            |visit| {
                standing += u64::from(visit.leave.0 - visit.arrive.0);
                visits += 1;
                required += usize::from(self.problem.stops()[visit.stop.index()].is_required());
            },
        );
        let summary = summary.ok()?;
        Some(Reading {
            score: summary.score.0,
            cost: match self.against {
                Against::Budget => f64::from(longest) + self.spent(vehicle),
                Against::Length => self.length(vehicle, route),
                Against::Vehicles => f64::from(visits > 0),
            },
            finish,
            last_flight,
            travel: u64::from(summary.duration.0) - standing,
            visits,
            required,
        })
    }

    pub(super) fn has_sorties(&self, vehicle: usize) -> bool {
        let shift = self.problem.shift(VehicleId(vehicle as u16));
        shift.is_some_and(|shift| shift.sorties() > 1)
    }

    /// The ticks of its budget that a vehicle has used before it leaves.
    pub(super) fn spent(&self, vehicle: usize) -> f64 {
        let vehicle = &self.mission.vehicles()[vehicle];
        if vehicle.has_shift() || !vehicle.is_active() {
            return 0.0;
        }
        vehicle.ready() * self.compiled.ticks_per_unit()
    }

    /// A length is given as the time that the fastest vehicle takes for it.
    pub(super) fn mark(&self, readings: &[Reading]) -> Mark {
        let time = |ticks: f64| ticks / self.compiled.ticks_per_unit();
        let sum = |of: fn(&Reading) -> f64| readings.iter().map(of).sum::<f64>();
        let most = |of: fn(&Reading) -> f64| readings.iter().map(of).fold(0.0, f64::max);
        let finish = match self.mission.prefer() {
            Prefer::Soonest => most(|it| it.finish.into()),
            Prefer::Shortest => 0.0,
        };
        Mark {
            cost: match self.against {
                Against::Budget => time(most(|it| it.cost)),
                Against::Length => time(sum(|it| it.cost)),
                Against::Vehicles => sum(|it| it.cost),
            },
            score: sum(|it| it.score as f64) / self.compiled.score_per_unit(),
            effort: [
                time(finish),
                time(sum(|it| it.travel as f64)),
                sum(|it| it.visits as f64),
            ],
        }
    }

    fn length(&self, vehicle: usize, route: &[StopId]) -> f64 {
        let (start, end) = self.ends(vehicle);
        let (mut at, mut length) = (start, 0.0);
        for next in route.iter().map(|&it| self.site(vehicle, it)).chain(end) {
            length += self.distance(std::mem::replace(&mut at, next), next);
        }
        length
    }

    /// Where a vehicle starts, and where it ends unless that is anywhere.
    pub(super) fn ends(&self, vehicle: usize) -> (Site, Option<Site>) {
        let vehicle = &self.problem.vehicles()[vehicle];
        let end = vehicle.end().filter(|_| !vehicle.is_lost());
        (self.at(vehicle.start()), end.map(|end| self.at(end)))
    }

    /// Where a stop is served, or where the vehicle turns round.
    pub(super) fn site(&self, vehicle: usize, stop: StopId) -> Site {
        let problem = &self.problem;
        let Some(details) = problem.stops().get(stop.index()) else {
            let shift = problem.shift(VehicleId(vehicle as u16));
            return shift.map_or(self.ends(vehicle).0, |shift| self.at(shift.home()));
        };
        let Site(place, centre) = self.at(details.place());
        let on_disc = |centre| problem.disc(stop).point(centre, problem.spot(stop));
        Site(place, centre.map(on_disc))
    }

    fn at(&self, place: PlaceId) -> Site {
        let point = self.problem.points().get(place.index());
        Site(place, point.copied().filter(|_| self.has_spots))
    }

    /// In ticks; very large if there is no way.
    pub(super) fn distance(&self, from: Site, to: Site) -> f64 {
        if let (Some(from), Some(to)) = (from.1, to.1) {
            let (from, to) = (from.coordinates(), to.coordinates());
            let square = |axis: usize| (f64::from(from[axis]) - f64::from(to[axis])).powi(2);
            return (square(0) + square(1) + square(2)).sqrt();
        }
        if let Some(length) = self.ground.between(from.0, to.0) {
            return length * self.compiled.ticks_per_unit();
        }
        let leg = self.problem.leg(from.0, to.0);
        leg.map_or(u32::MAX, |leg| leg.0).into()
    }
}
