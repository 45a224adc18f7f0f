//! A track as an autopilot must know it: every position, and the speed of each leg.

use super::fix::Fix;
use super::track::Track;
use crate::Error;
use crate::base::text::tidy;
use crate::mission::Position;

pub(super) struct Course<'a> {
    pub(super) track: &'a Track<'a>,
    pub(super) home: Fix,
    pub(super) start: Fix,
    /// One to each visit, and one to the end unless that is the last stop.
    pub(super) legs: Vec<Leg>,
}

pub(super) struct Leg {
    /// What it passes. Only a place of a network has a height of its own.
    pub(super) via: Vec<Fix>,
    pub(super) to: Fix,
    /// Metres a second; through the air, if there is wind.
    pub(super) speed: f64,
}

impl<'a> Course<'a> {
    pub(super) fn new(track: &'a Track<'a>) -> Result<Self, Error> {
        let (mission, sortie) = (track.mission, &track.sortie);
        let mut course = Self {
            track,
            home: Fix::of(mission, track.home)?,
            start: Fix::of(mission, &sortie.from)?,
            legs: Vec::new(),
        };
        let mut left_at = sortie.depart;
        for visit in track.visits {
            let to = Fix::of(mission, visit.position(mission))?;
            course.add_leg(&visit.via, to, visit.arrive - left_at)?;
            left_at = visit.leave;
        }
        let seconds = sortie.finish - left_at;
        if let Some(end) = &sortie.to {
            course.add_leg(&sortie.via, Fix::of(mission, end)?, seconds)?;
        } else if let Some((exit, via)) = sortie.via.split_last() {
            // It may end anywhere, but must first leave a zone.
            course.add_leg(via, Fix::passed(mission, exit)?, seconds)?;
        }
        // A leg of a matrix that has no length or takes no time gives no speed.
        let top = course.speed().max(1.0);
        for leg in course.legs.iter_mut().filter(|leg| leg.speed == 0.0) {
            leg.speed = top;
        }
        Ok(course)
    }

    /// The plan gives it `seconds`.
    fn add_leg(&mut self, via: &[Position], to: Fix, seconds: f64) -> Result<(), Error> {
        let mission = self.track.mission;
        let via = via.iter().map(|place| Fix::passed(mission, place));
        let via = via.collect::<Result<Vec<_>, _>>()?;
        let speed = if mission.is_geographic() {
            mission.speed_of(self.track.vehicle)
        } else {
            // Beside a matrix, a vehicle's speed is only a factor.
            let line = [&[self.last_fix()], &via[..], &[to]].concat();
            let length: f64 = line.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
            whole_centimetres(length / seconds).unwrap_or(0.0)
        };
        self.legs.push(Leg { via, to, speed });
        Ok(())
    }

    pub(super) fn last_fix(&self) -> Fix {
        self.legs.last().map_or(self.start, |leg| leg.to)
    }

    pub(super) fn leg_to_end(&self) -> Option<&Leg> {
        self.legs.get(self.track.visits.len())
    }

    pub(super) fn end(&self) -> Option<Fix> {
        self.leg_to_end().map(|leg| leg.to)
    }

    /// That of its fastest leg.
    pub(super) fn speed(&self) -> f64 {
        let fastest = self.legs.iter().map(|leg| leg.speed).reduce(f64::max);
        fastest.unwrap_or(self.track.mission.speed_of(self.track.vehicle))
    }

    pub(super) fn last_speed(&self) -> f64 {
        self.legs.last().map_or(self.speed(), |leg| leg.speed)
    }

    /// Seconds for a straight line that rises by `climb` metres.
    pub(super) fn time(&self, speed: f64, from: Fix, to: Fix, climb: f64) -> f64 {
        let [from, to] = [(from, 0.0), (to, climb)].map(|(Fix { lat, lon, .. }, alt)| {
            let alt = Some(alt);
            Position::Geographic { lat, lon, alt }
        });
        let line = self.track.mission.straight_leg(speed, &from, &to);
        let (_, seconds) = line.expect("geographic positions have a line between them");
        seconds
    }

    /// What `speed` makes good on a level line, or `None` if there is no ground to cover.
    pub(super) fn ground_speed(&self, speed: f64, from: Fix, to: Fix) -> Option<f64> {
        if self.track.mission.wind().is_none() {
            return Some(speed);
        }
        whole_centimetres(from.distance(to) / self.time(speed, from, to, 0.0))
    }
}

/// A speed rounded up, so that rounding makes nothing late. `None` if it is no speed.
fn whole_centimetres(speed: f64) -> Option<f64> {
    (speed > 0.0 && speed.is_normal()).then(|| tidy(speed * 100.0).ceil() / 100.0)
}
