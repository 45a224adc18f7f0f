//! A checked plan with its positions looked up, which is what all four formats are made from.

use super::heights::Heights;
use crate::mission::{Mission, Position, Stop, Vehicle};
use crate::{CheckedPlan, Error, Timetable, Visit};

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
    pub(super) speed: f64,
    /// One per vehicle, lost ones included.
    pub(super) tracks: Vec<Track<'a>>,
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
        let track = |(index, timetable): (usize, &'a Timetable)| Track {
            vehicle: &left.vehicles()[index],
            home: Fix::of(&mission.vehicles()[index].start),
            timetable,
            mission: left,
            heights,
        };
        Self {
            speed: left.speed(),
            tracks: plan.routes().iter().enumerate().map(track).collect(),
            skipped: plan
                .skipped()
                .iter()
                .map(|&stop| &left.stops()[stop])
                .collect(),
        }
    }

    /// The tracks of the vehicles that are not lost.
    pub(super) fn active(&self) -> impl Iterator<Item = &Track<'a>> {
        self.tracks.iter().filter(|track| !track.timetable.lost)
    }
}

pub(super) struct Track<'a> {
    pub(super) vehicle: &'a Vehicle,
    /// Where the vehicle first took off, even if it is now under way.
    pub(super) home: Fix,
    pub(super) timetable: &'a Timetable,
    pub(super) heights: Heights,
    mission: &'a Mission,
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
        Fix::of(&self.vehicle.start)
    }

    pub(super) fn end(&self) -> Option<Fix> {
        self.vehicle.end_position().map(Fix::of)
    }

    pub(super) fn is_under_way(&self) -> bool {
        self.start() != self.home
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
        self.timetable.visits.iter().map(waypoint).collect()
    }
}
