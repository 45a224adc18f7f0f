//! A checked plan with its positions looked up, which is what all four formats are made from.

use super::heights::Heights;
use crate::base::text::tidy;
use crate::mission::{Mission, Position, Stop, Vehicle};
use crate::output::flown::flights;
use crate::{CheckedPlan, Error, Sortie, Timetable, Visit};

/// A geographic position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Fix {
    pub(super) lat: f64,
    pub(super) lon: f64,
    pub(super) alt: Option<f64>,
}

impl Fix {
    pub(super) fn of(position: &Position) -> Self {
        match *position {
            Position::Geographic { lat, lon, alt } => Self { lat, lon, alt },
            _ => unreachable!("a geographic mission has geographic positions only"),
        }
    }

    pub(super) fn is_above_or_below(self, other: Self) -> bool {
        (self.lat, self.lon) == (other.lat, other.lon)
    }
}

pub(super) struct Team<'a> {
    /// For each vehicle its tracks, in the order flown. Only a lost one has none.
    pub(super) tracks: Vec<Vec<Track<'a>>>,
    pub(super) skipped: Vec<&'a Stop>,
}

impl<'a> Team<'a> {
    /// `plan` belongs to `left`, which is what remains of `mission`.
    pub(super) fn new(
        mission: &'a Mission,
        left: &'a Mission,
        plan: &'a CheckedPlan,
        heights: Heights,
    ) -> Self {
        let tracks = |(index, route): (usize, &'a Timetable)| {
            let vehicle = &left.vehicles()[index];
            let track = |sortie: Sortie| Track {
                vehicle,
                home: Fix::of(&mission.vehicles()[index].start),
                visits: &route.visits[sortie.visits.clone()],
                sortie,
                number: None,
                is_airborne: vehicle.airborne.is_some(),
                mission: left,
                heights,
            };
            if route.sorties.is_empty() && !route.lost {
                return vec![track(staying(vehicle, route))];
            }
            Vec::from_iter(flights(vehicle, route).map(|flight| Track {
                number: flight.number,
                is_airborne: flight.is_under_way,
                ..track(flight.sortie.clone())
            }))
        };
        Self {
            tracks: plan.routes().iter().enumerate().map(tracks).collect(),
            skipped: plan
                .skipped()
                .iter()
                .map(|&stop| &left.stops()[stop])
                .collect(),
        }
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
    /// With the fallback height where the stop has none.
    pub(super) fix: Fix,
}

impl<'a> Track<'a> {
    pub(super) fn start(&self) -> Fix {
        Fix::of(&self.sortie.from)
    }

    pub(super) fn end(&self) -> Option<Fix> {
        self.sortie.to.as_ref().map(Fix::of)
    }

    pub(super) fn is_under_way(&self) -> bool {
        self.start() != self.home || self.is_airborne
    }

    /// When to take off, where that is not simply at once.
    pub(super) fn launch(&self) -> Option<f64> {
        let flies = !self.visits.is_empty() || self.sortie.length > 0.0;
        (self.vehicle.has_shift() && flies && !self.is_under_way()).then_some(self.sortie.depart)
    }

    /// `vehicle`, and which of its sorties this is.
    pub(super) fn title(&self, vehicle: &str) -> String {
        match self.number {
            Some(number) => format!("{vehicle}, sortie {number}"),
            None => vehicle.to_owned(),
        }
    }

    pub(super) fn score(&self) -> f64 {
        let stops = self.mission.stops();
        tidy(
            self.visits
                .iter()
                .map(|visit| stops[visit.stop].score)
                .sum(),
        )
    }

    /// Through the air, if there is wind.
    pub(super) fn speed(&self) -> f64 {
        self.mission.speed_of(self.vehicle)
    }

    /// Seconds for a straight leg that rises by `climb` metres.
    pub(super) fn time(&self, from: Fix, to: Fix, climb: f64) -> f64 {
        let [from, to] = [(from, 0.0), (to, climb)].map(|(Fix { lat, lon, .. }, alt)| {
            let alt = Some(alt);
            Position::Geographic { lat, lon, alt }
        });
        let seconds = self.mission.travel_time(self.vehicle, &from, &to);
        seconds.expect("geographic positions have a way between them")
    }

    /// What the vehicle makes good on a level leg, or `None` if there is no ground to cover.
    pub(super) fn ground_speed(&self, from: Fix, to: Fix) -> Option<f64> {
        if self.mission.wind().is_none() {
            return Some(self.speed());
        }
        let speed = self.distance(from, to) / self.time(from, to, 0.0);
        // Up to whole centimetres a second, so that rounding makes nothing late.
        speed
            .is_normal()
            .then(|| tidy(speed * 100.0).ceil() / 100.0)
    }

    /// Metres over the ground.
    pub(super) fn distance(&self, from: Fix, to: Fix) -> f64 {
        let [from, to] = [from, to].map(|fix| Position::geographic(fix.lat, fix.lon));
        let metres = self.mission.distance(&from, &to);
        metres.expect("geographic positions have a distance")
    }

    /// The `alt` of the ground at home.
    pub(super) fn ground(&self) -> Result<f64, Error> {
        self.heights.ground(self.vehicle, self.home.alt)
    }

    pub(super) fn waypoints(&self) -> Result<Vec<Waypoint<'a>>, Error> {
        let waypoint = |visit: &'a Visit| {
            let stop = &self.mission.stops()[visit.stop];
            let mut fix = Fix::of(&stop.position);
            if let (None, Some(height)) = (fix.alt, self.heights.fallback) {
                fix.alt = Some(self.ground()? + height);
            }
            Ok(Waypoint { stop, visit, fix })
        };
        self.visits.iter().map(waypoint).collect()
    }
}
