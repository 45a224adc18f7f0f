//! The legs that a group of like vehicles could use.

use std::fmt;

use crate::Mission;
use crate::mission::{Position, Stop, Vehicle};

/// Keeps a leg that fits exactly from being dropped for the last bits of a sum.
const FLOAT_NOISE: f64 = 1e-12;

/// Vehicles that are interchangeable.
pub(super) struct Group<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) vehicles: Vec<&'a Vehicle>,
}

pub(super) fn groups(mission: &Mission) -> Vec<Group<'_>> {
    fn task(vehicle: &Vehicle) -> impl PartialEq {
        (
            &vehicle.start,
            vehicle.end_position(),
            vehicle.departure,
            vehicle.budget,
            vehicle.speed,
            capacity(vehicle),
            &vehicle.skills,
        )
    }
    let mut groups: Vec<Group<'_>> = Vec::new();
    for vehicle in mission.vehicles().iter().filter(|vehicle| !vehicle.lost) {
        match groups
            .iter_mut()
            .find(|group| task(group.vehicles[0]) == task(vehicle))
        {
            Some(group) => group.vehicles.push(vehicle),
            None => groups.push(Group {
                number: groups.len() + 1,
                vehicles: vec![vehicle],
            }),
        }
    }
    groups
}

/// What its one flight can carry; infinite if there is no limit.
pub(super) fn capacity(vehicle: &Vehicle) -> f64 {
    vehicle.flight(0, true).capacity
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    Start,
    Stop(usize),
    End,
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Start => f.write_str("start"),
            Self::Stop(index) => write!(f, "s{}", index + 1),
            Self::End => f.write_str("end"),
        }
    }
}

/// Times are in the program's [`time_unit`].
pub(super) struct Leg {
    pub(super) from: Node,
    pub(super) to: Node,
    /// Travel, and service at the far end.
    pub(super) duration: f64,
    /// Bounds on the time at which the leg begins.
    pub(super) earliest: f64,
    pub(super) latest: f64,
}

pub(super) struct Network<'a> {
    pub(super) group: Group<'a>,
    pub(super) legs: Vec<Leg>,
}

impl<'a> Network<'a> {
    pub(super) fn new(mission: &Mission, group: Group<'a>) -> Self {
        let vehicle = group.vehicles[0];
        let travel = Travel { mission, vehicle };
        let stops = mission.stops();
        let nodes = || (0..stops.len()).map(Node::Stop);
        let after_start = travel.least(Node::Start, |from, to| travel.duration(from, to));
        let before_end = travel.least(Node::End, |to, from| travel.duration(from, to));

        // Bounds on the time at which a vehicle is done at a node.
        let done = |node| match node {
            Node::Start => (vehicle.departure, vehicle.departure),
            Node::End => (vehicle.departure, vehicle.budget),
            Node::Stop(index) => {
                let stop = &stops[index];
                let (open, close) = (stop.hours()[0].open, stop.last_window().close);
                let service = stop.service;
                let earliest = (open + service).max(vehicle.departure + after_start[index]);
                (
                    earliest,
                    (close + service).min(vehicle.budget - before_end[index]),
                )
            }
        };
        let fits = |earliest: f64, latest: f64| earliest <= latest + FLOAT_NOISE * vehicle.budget;
        let unit = time_unit(mission);
        let leg = |from, to| {
            let duration = travel.duration(from, to);
            let ((earliest, latest), (opens, closes)) = (done(from), done(to));
            let latest = latest.min(closes - duration);
            (from != to && fits(earliest, latest) && fits(opens, closes)).then(|| Leg {
                from,
                to,
                duration: duration / unit,
                earliest: earliest / unit,
                latest: latest.max(earliest) / unit,
            })
        };
        let legs = [Node::Start]
            .into_iter()
            .chain(nodes())
            .flat_map(|from| {
                nodes()
                    .chain([Node::End])
                    .filter_map(move |to| leg(from, to))
            })
            .collect();
        Self { group, legs }
    }
}

/// A power of ten that brings the longest budget near 100, as solvers' tolerances are absolute.
pub(super) fn time_unit(mission: &Mission) -> f64 {
    let longest = mission
        .vehicles()
        .iter()
        .map(|vehicle| vehicle.budget)
        .fold(0.0, f64::max);
    if !longest.is_normal() || (1.0..1e5).contains(&longest) {
        1.0
    } else {
        10f64.powi(longest.log10().floor() as i32 - 2)
    }
}

struct Travel<'a> {
    mission: &'a Mission,
    vehicle: &'a Vehicle,
}

impl Travel<'_> {
    /// Travel, and service at `to`; infinite if there is no way, or the vehicle cannot serve it.
    fn duration(&self, from: Node, to: Node) -> f64 {
        let (Some(here), Some(there)) = (self.position(from), self.position(to)) else {
            return 0.0;
        };
        let stops = self.mission.stops();
        let service = match to {
            Node::Stop(index) if self.can_serve(&stops[index]) => stops[index].service,
            Node::Stop(_) => return f64::INFINITY,
            _ if from == Node::Start && here == there => return 0.0,
            _ => 0.0,
        };
        let time = self.mission.travel_time(self.vehicle, here, there);
        time.unwrap_or(f64::INFINITY) + service
    }

    fn can_serve(&self, stop: &Stop) -> bool {
        self.vehicle.is_skilled_for(stop) && stop.load <= capacity(self.vehicle)
    }

    fn position(&self, node: Node) -> Option<&Position> {
        match node {
            Node::Start => Some(&self.vehicle.start),
            Node::Stop(index) => Some(&self.mission.stops()[index].position),
            Node::End => self.vehicle.end_position(),
        }
    }

    /// Dijkstra's algorithm, as a way through other stops may beat the direct one.
    fn least(&self, origin: Node, cost: impl Fn(Node, Node) -> f64) -> Vec<f64> {
        let mut open: Vec<usize> = (0..self.mission.stops().len()).collect();
        let mut least: Vec<f64> = open
            .iter()
            .map(|&stop| cost(origin, Node::Stop(stop)))
            .collect();
        while let Some(next) =
            (0..open.len()).min_by(|&a, &b| least[open[a]].total_cmp(&least[open[b]]))
        {
            let via = open.swap_remove(next);
            for &stop in &open {
                least[stop] = least[stop].min(least[via] + cost(Node::Stop(via), Node::Stop(stop)));
            }
        }
        least
    }
}
