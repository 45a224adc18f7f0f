//! A checked plan with its positions looked up, which is what all formats are made from.

use std::fmt::Display;

use super::fix::Fix;
use super::heights::Heights;
use super::leg::{Leg, whole_centimetres};
use crate::base::text::tidy;
use crate::mission::{Mission, Position, Stop, Vehicle};
use crate::output::flown::{Flown, flights};
use crate::{CheckedPlan, Error, Sortie, Timetable, Visit};

pub(super) struct Team<'a> {
    pub(super) mission: &'a Mission,
    /// For each vehicle its tracks, in the order flown. Only a lost one has none.
    pub(super) tracks: Vec<Vec<Track<'a>>>,
    /// Those whose place is known.
    pub(super) skipped: Vec<(&'a Stop, Fix)>,
}

impl<'a> Team<'a> {
    /// `plan` belongs to `left`, which is what remains of `mission`.
    pub(super) fn new(
        mission: &'a Mission,
        left: &'a Mission,
        plan: &'a CheckedPlan,
        heights: Heights,
    ) -> Result<Self, Error> {
        let tracks = |(index, route): (usize, &'a Timetable)| {
            let vehicle = &left.vehicles()[index];
            let track = |sortie: Sortie, number, is_airborne| {
                let visits = &route.visits[sortie.visits.clone()];
                Ok(Track {
                    vehicle,
                    home: Fix::of(mission, &mission.vehicles()[index].start)?,
                    start: Fix::of(left, &sortie.from)?,
                    legs: legs(left, vehicle, &sortie, visits)?,
                    visits,
                    sortie,
                    number,
                    is_airborne,
                    mission: left,
                    heights,
                })
            };
            if route.sorties.is_empty() && !route.lost {
                let is_airborne = vehicle.airborne.is_some();
                return Ok(vec![track(staying(vehicle, route), None, is_airborne)?]);
            }
            let flown = |it: Flown<'_>| track(it.sortie.clone(), it.number, it.is_under_way);
            flights(vehicle, route).map(flown).collect()
        };
        let located = |&stop: &usize| {
            let stop = &left.stops()[stop];
            Some((stop, Fix::of(left, &stop.position).ok()?))
        };
        let tracks = plan.routes().iter().enumerate().map(tracks);
        Ok(Self {
            mission: left,
            tracks: tracks.collect::<Result<_, Error>>()?,
            skipped: plan.skipped().iter().filter_map(located).collect(),
        })
    }
}

/// A leg to each of `visits`, and one to the flight's end if it has one.
fn legs(
    mission: &Mission,
    vehicle: &Vehicle,
    sortie: &Sortie,
    visits: &[Visit],
) -> Result<Vec<Leg>, Error> {
    let (mut here, mut left_at) = (&sortie.from, sortie.depart);
    let mut legs = Vec::new();
    for visit in visits {
        let way = (here, &visit.via[..], visit.position(mission));
        legs.push(Leg::new(mission, vehicle, way, visit.arrive - left_at)?);
        (here, left_at) = (way.2, visit.leave);
    }
    if let Some(end) = &sortie.to {
        let way = (here, &sortie.via[..], end);
        legs.push(Leg::new(mission, vehicle, way, sortie.finish - left_at)?);
    } else if let Some((exit, via)) = sortie.via.split_last() {
        // It may end anywhere, but must first leave a zone. The height of the ground is unknown.
        let mut leg = Leg::new(mission, vehicle, (here, via, exit), sortie.finish - left_at)?;
        leg.to.alt = None;
        legs.push(leg);
    }
    // A leg of a matrix that has no length or takes no time gives no speed.
    let top = legs.iter().map(|leg| leg.speed).fold(0.0, f64::max);
    for leg in legs.iter_mut().filter(|leg| leg.speed == 0.0) {
        leg.speed = top.max(1.0);
    }
    Ok(legs)
}

/// `vehicle`, and which of its sorties this is.
pub(super) fn title(vehicle: &str, sortie: Option<impl Display>) -> String {
    match sortie {
        Some(number) => format!("{vehicle}, sortie {number}"),
        None => vehicle.to_owned(),
    }
}

/// Stands for the flight of a vehicle that has none: maps still show it, and it may have to land.
fn staying(vehicle: &Vehicle, route: &Timetable) -> Sortie {
    Sortie {
        via: Vec::new(),
        visits: 0..0,
        from: vehicle.start.clone(),
        to: vehicle.end_position().cloned(),
        depart: route.depart,
        finish: route.finish,
        length: route.length,
        load: 0.0,
        margin: route.margin,
    }
}

/// One flight of one vehicle.
pub(super) struct Track<'a> {
    pub(super) vehicle: &'a Vehicle,
    /// Where the vehicle first took off, even if it is now under way.
    pub(super) home: Fix,
    pub(super) start: Fix,
    /// One to each visit, and one to the end unless that is the last stop.
    pub(super) legs: Vec<Leg>,
    pub(super) sortie: Sortie,
    /// Counted from 1, if the vehicle has `sorties` and flies any.
    pub(super) number: Option<usize>,
    /// Whether a state has it in the air, which may be right above its home.
    is_airborne: bool,
    pub(super) visits: &'a [Visit],
    pub(super) heights: Heights,
    pub(super) mission: &'a Mission,
}

/// A stop on a track.
pub(super) struct Waypoint<'a> {
    pub(super) stop: &'a Stop,
    pub(super) visit: &'a Visit,
    /// Where it is served, with the fallback height where the stop has none.
    pub(super) fix: Fix,
    /// Where the stop itself is, at that height.
    pub(super) centre: Fix,
    /// What is passed on the way there.
    pub(super) corners: Vec<Fix>,
}

impl<'a> Track<'a> {
    pub(super) fn last_leg(&self) -> Option<&Leg> {
        self.legs.get(self.visits.len())
    }

    pub(super) fn end(&self) -> Option<Fix> {
        self.last_leg().map(|leg| leg.to)
    }

    pub(super) fn is_under_way(&self) -> bool {
        self.start != self.home || self.is_airborne
    }

    /// When to take off, where that is not simply at once.
    pub(super) fn launch(&self) -> Option<f64> {
        let flies = !self.visits.is_empty() || self.sortie.length > 0.0;
        (self.vehicle.has_shift() && flies && !self.is_under_way()).then_some(self.sortie.depart)
    }

    pub(super) fn score(&self) -> f64 {
        tidy(self.visits.iter().map(|visit| visit.paid).sum())
    }

    /// That of its fastest leg; through the air, if there is wind.
    pub(super) fn speed(&self) -> f64 {
        let speeds = self.legs.iter().map(|leg| leg.speed);
        (speeds.reduce(f64::max)).unwrap_or(self.mission.speed_of(self.vehicle))
    }

    /// Seconds for a straight line that rises by `climb` metres.
    pub(super) fn straight(&self, speed: f64, from: Fix, to: Fix, climb: f64) -> f64 {
        let [from, to] = [(from, 0.0), (to, climb)].map(|(Fix { lat, lon, .. }, alt)| {
            let alt = Some(alt);
            Position::Geographic { lat, lon, alt }
        });
        let leg = self.mission.straight_leg(speed, &from, &to);
        leg.expect("geographic positions have a line between them")
            .1
    }

    /// What `speed` makes good on a level line, or `None` if there is no ground to cover.
    pub(super) fn ground_speed(&self, speed: f64, from: Fix, to: Fix) -> Option<f64> {
        if self.mission.wind().is_none() {
            return Some(speed);
        }
        whole_centimetres(from.distance(to) / self.straight(speed, from, to, 0.0))
    }

    /// The `alt` of the ground at home.
    pub(super) fn ground(&self) -> Result<f64, Error> {
        self.heights.ground(self.vehicle, self.home.alt)
    }

    pub(super) fn waypoints(&self) -> Result<Vec<Waypoint<'a>>, Error> {
        let mut alt = self.start.alt;
        let waypoint = |(visit, leg): (&'a Visit, &Leg)| {
            let stop = &self.mission.stops()[visit.stop];
            let mut centre = Fix::of(self.mission, &stop.position)?;
            if let (None, Some(height)) = (centre.alt, self.heights.fallback) {
                centre.alt = Some(self.ground()? + height);
            }
            let corners = leg.corners(alt, centre.alt);
            alt = centre.alt;
            let fix = Fix { alt, ..leg.to };
            Ok(Waypoint {
                stop,
                visit,
                fix,
                centre,
                corners,
            })
        };
        self.visits.iter().zip(&self.legs).map(waypoint).collect()
    }

    /// What is passed between the last of its `waypoints` and its end.
    pub(super) fn last_corners(&self, waypoints: &[Waypoint<'_>]) -> Vec<Fix> {
        let from = waypoints.last().map_or(self.start, |last| last.fix);
        (self.last_leg()).map_or(Vec::new(), |leg| leg.corners(from.alt, leg.to.alt))
    }
}
