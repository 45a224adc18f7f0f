//! The ways that a route's legs take: the shortest, or those of the path that its plan gives.

use crate::mission::{Flight, Mission, Position, Vehicle};
use crate::model::ways::{Way, spread_heights};

use super::Course;

/// The share by which a coordinate may move when another program reads it and writes it again.
const REWRITING: f64 = 8.0 * f64::EPSILON;

/// What a course says about the ways between its stops.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Path {
    /// They are the shortest, and only their times are asked for.
    #[default]
    Untraced,
    Shortest,
    /// Every position from start to end.
    Given(Vec<Position>),
}

/// Follows one route, flight by flight.
pub(super) struct Tracer<'a> {
    mission: &'a Mission,
    vehicle: &'a Vehicle,
    course: &'a Course,
    /// What is left of a given path, after the position that the route has come to.
    ahead: Option<&'a [Position]>,
    /// Each reads on from "has a path that".
    pub(super) faults: Vec<String>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(mission: &'a Mission, vehicle: &'a Vehicle, course: &'a Course) -> Self {
        let mut tracer = Self {
            mission,
            vehicle,
            course,
            ahead: None,
            faults: Vec::new(),
        };
        let Path::Given(path) = &course.path else {
            return tracer;
        };
        let flaw = |(index, position): (usize, &Position)| {
            let flaw = position.flaw_beside(&vehicle.start)?;
            Some(format!("is wrong at position {}: {flaw}", index + 1))
        };
        match (path.iter().enumerate().find_map(flaw), path.split_first()) {
            (Some(flaw), _) => tracer.faults.push(flaw),
            (None, Some((first, ahead))) if stands_for(first, &vehicle.start) => {
                tracer.ahead = Some(ahead)
            }
            _ => tracer.faults.push("does not begin at its start".to_owned()),
        }
        tracer
    }

    /// The way to each of a flight's `stops` and then to its end, where there is one.
    pub(super) fn flight(
        &mut self,
        flight: Flight<'a>,
        stops: &[usize],
        is_last: bool,
    ) -> Vec<Option<Way>> {
        let (mut ways, mut at) = (Vec::with_capacity(stops.len() + 1), flight.from);
        for &stop in stops {
            let spot = self.course.spot(self.mission, stop);
            let name = || format!("stop \"{}\" in its turn", self.mission.stops()[stop].id);
            ways.push(self.next_leg(at, spot, name));
            at = spot;
        }
        ways.push(match flight.to {
            Some(home) if !is_last => {
                self.next_leg(at, home, || "its home between two sorties".to_owned())
            }
            end => self.last_leg(at, end),
        });
        ways
    }

    fn next_leg(
        &mut self,
        from: &Position,
        to: &Position,
        name: impl Fn() -> String,
    ) -> Option<Way> {
        if let Some(ahead) = self.ahead.take() {
            // A path need not list a position twice to serve two stops there.
            let stays = from.coordinates() == to.coordinates();
            let most = if stays { 1 } else { ahead.len() };
            match ahead.iter().take(most).position(|it| stands_for(it, to)) {
                Some(index) => {
                    self.ahead = Some(&ahead[index + 1..]);
                    return self.along(from, &ahead[..index], to);
                }
                None if stays => self.ahead = Some(ahead),
                None => self.faults.push(format!("does not pass {}", name())),
            }
        }
        self.shortest(from, to)
    }

    fn last_leg(&mut self, from: &Position, end: Option<&Position>) -> Option<Way> {
        let given = self.ahead.take().and_then(<[Position]>::split_last);
        if let Some(end) = end {
            match given {
                Some((last, via)) if stands_for(last, end) => return self.along(from, via, end),
                None if !self.is_unfinished(from, end) => {}
                _ => self.faults.push("does not finish at its end".to_owned()),
            }
            return self.shortest(from, end);
        }
        // One that may end anywhere still has to get out of a zone.
        let exit = self.mission.airspace().and_then(|air| air.exit(from));
        let Some((last, via)) = given.or(exit.map(|exit| (exit, &[][..]))) else {
            return Some(Way::default());
        };
        let last = last.at_height(last.height().or(from.height()));
        let mut way = self.along(from, via, &last)?;
        way.via.push(last);
        Some(way)
    }

    /// Whether a path that is right so far has run out before `end`.
    fn is_unfinished(&self, at: &Position, end: &Position) -> bool {
        matches!(self.course.path, Path::Given(_))
            && self.faults.is_empty()
            && at.coordinates() != end.coordinates()
    }

    fn shortest(&self, from: &Position, to: &Position) -> Option<Way> {
        let (mission, speed) = (self.mission, self.mission.speed_of(self.vehicle));
        if self.course.path != Path::Untraced
            && (mission.airspace().is_some() || mission.goes_through())
        {
            return mission.way(speed, from, to);
        }
        let (length, time) = mission.leg(speed, from, to)?;
        Some(Way {
            length,
            time,
            via: Vec::new(),
        })
    }

    fn along(&mut self, from: &Position, via: &[Position], to: &Position) -> Option<Way> {
        let points = Vec::from_iter([from].into_iter().chain(via).chain([to]));
        self.faults.extend(self.mission.airspace().and_then(|air| {
            points.windows(2).find_map(|line| {
                let objection = air.objection(line[0], line[1])?;
                Some(format!(
                    "{objection}, between {} and {}",
                    line[0].in_words(),
                    line[1].in_words()
                ))
            })
        }));
        let mut via = via.to_vec();
        spread_heights(from, &mut via, to, |a, b| {
            let level = self
                .mission
                .straight_distance(&a.at_height(None), &b.at_height(None));
            level.unwrap_or_default()
        });
        self.mission
            .way_by(self.mission.speed_of(self.vehicle), from, via, to)
    }
}

/// Whether a position of a path is `place`. It may leave the height out.
fn stands_for(position: &Position, place: &Position) -> bool {
    let position = position.at_height(position.height().or(place.height()));
    let [given, own] = [&position, place].map(|it| it.coordinates().unwrap_or_default());
    (0..3).all(|axis| (given[axis] - own[axis]).abs() <= REWRITING * own[axis].abs())
}
