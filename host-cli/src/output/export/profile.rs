//! The heights at which a track is flown.
//!
//! Nothing is known of the ground between two points, so each leg is flown level at its higher
//! end: a vehicle climbs before it sets off, keeps its height round every corner, and descends
//! only once it is there.

use super::course::{Course, Leg};
use super::fix::Fix;
use super::track::Track;
use crate::base::text::tidy;
use crate::mission::Stop;
use crate::{Error, Visit};

/// Ends that differ by no more metres than this are joined straight.
const LEVEL: f64 = 1.0;
/// Metres above a pad for the way to it, if the user names no height.
const PAD_CLEARANCE: f64 = 15.0;

/// All heights are metres above home.
pub(super) struct Profile<'a> {
    pub(super) track: &'a Track<'a>,
    pub(super) course: &'a Course<'a>,
    /// The `alt` of home.
    pub(super) ground: f64,
    /// After the take-off, or now if under way. Unknown if neither state nor user gives it.
    pub(super) first_height: Option<f64>,
    pub(super) points: Vec<Point<'a>>,
    pub(super) pad: Fix,
    pub(super) pad_height: f64,
}

/// A stop, or a corner of the way: on the map, or between a level and a vertical part.
#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub(super) fix: Fix,
    pub(super) height: f64,
    /// Of the way there; through the air, if there is wind.
    pub(super) speed: f64,
    /// Whole seconds.
    pub(super) hold: f64,
    pub(super) stop: Option<(&'a Stop, &'a Visit)>,
}

impl<'a> Profile<'a> {
    pub(super) fn new(course: &'a Course<'a>) -> Result<Self, Error> {
        let track = course.track;
        let (ground, id) = (track.ground()?, &track.vehicle.id);
        let height_of = |place: String, fix: Option<Fix>| {
            let alt = fix.and_then(|fix| fix.alt);
            alt.map(|alt| track.heights.above_home(&place, alt, ground))
                .transpose()
        };
        let visits = (track.visits.iter().zip(&course.legs))
            .map(|(visit, leg)| Point::visit(visit, leg, track, ground))
            .collect::<Result<Vec<_>, _>>()?;
        let mut profile = Self {
            track,
            course,
            ground,
            first_height: None,
            points: Vec::new(),
            pad: course.last_fix(),
            pad_height: 0.0,
        };
        if !profile.ends_at_home() {
            let end = height_of(format!("the end of vehicle \"{id}\""), course.end())?;
            profile.pad_height = end.unwrap_or(0.0);
        }
        if track.is_under_way() {
            let now = height_of(format!("vehicle \"{id}\""), Some(course.start))?;
            profile.first_height = now.or(track.heights.fallback);
        } else if !profile.stays_on_the_ground() {
            profile.first_height = Some(takeoff_height(track, visits.first())?);
        }
        for (visit, leg) in visits.into_iter().zip(&course.legs) {
            profile.fly_to(visit, leg)?;
        }
        match course.leg_to_end() {
            Some(leg) if profile.steers_to_pad() => profile.follow_last_leg(leg)?,
            Some(leg) => {
                profile.approach_pad(leg);
                profile.return_through_wind(leg);
            }
            None => {}
        }
        Ok(profile)
    }

    pub(super) fn ends_at_home(&self) -> bool {
        self.pad.is_above_or_below(self.course.home)
    }

    /// A return to launch flies straight at the autopilot's own speed: through zones, off the
    /// roads, and not in a matrix's time.
    fn steers_to_pad(&self) -> bool {
        let mission = self.track.mission;
        mission.airspace().is_some() || !mission.is_geographic()
    }

    pub(super) fn returns_to_launch(&self) -> bool {
        self.stays_on_the_ground() || self.ends_at_home() && !self.steers_to_pad()
    }

    pub(super) fn stays_on_the_ground(&self) -> bool {
        self.track.visits.is_empty() && !self.track.is_under_way() && self.ends_at_home()
    }

    /// Where the vehicle is after the points so far, and how high.
    fn reached(&self) -> (Fix, Option<f64>) {
        let start = (self.course.start, self.first_height);
        (self.points.last()).map_or(start, |point| (point.fix, Some(point.height)))
    }

    fn fly_to(&mut self, next: Point<'a>, leg: &Leg) -> Result<(), Error> {
        let (here, height) = self.reached();
        if !(leg.via.is_empty() && here.is_above_or_below(next.fix)) {
            let level = self.cruise(leg, height.unwrap_or(next.height).max(next.height))?;
            if level > next.height + LEVEL {
                self.points.push(Point::corner(leg, next.fix, level));
            }
        }
        self.points.push(next);
        Ok(())
    }

    fn follow_last_leg(&mut self, leg: &Leg) -> Result<(), Error> {
        let (here, height) = self.reached();
        if leg.via.is_empty() && here.is_above_or_below(self.pad) {
            return Ok(());
        }
        let height = height.ok_or_else(|| {
            Error::input(format!(
                "vehicle \"{}\" has no alt in the state, and its way back needs a height: give it \
                 one, or pass --altitude METRES",
                self.track.vehicle.id
            ))
        })?;
        let level = self.cruise(leg, height.max(self.approach()))?;
        self.points.push(Point::corner(leg, self.pad, level));
        Ok(())
    }

    /// Climbs to `level`, or to the highest place that `leg` passes, and passes them all. Returns
    /// that height.
    fn cruise(&mut self, leg: &Leg, mut level: f64) -> Result<f64, Error> {
        for alt in leg.via.iter().filter_map(|place| place.alt) {
            let place = format!("a place that vehicle \"{}\" passes", self.track.vehicle.id);
            level = level.max(self.track.heights.above_home(&place, alt, self.ground)?);
        }
        if let (here, Some(height)) = self.reached()
            && level > height + LEVEL
        {
            self.points.push(Point::corner(leg, here, level));
        }
        let corners = leg.via.iter().map(|&fix| Point::corner(leg, fix, level));
        self.points.extend(corners);
        Ok(level)
    }

    /// The least height of the way to the pad.
    fn approach(&self) -> f64 {
        tidy(self.pad_height + self.track.heights.fallback.unwrap_or(PAD_CLEARANCE))
    }

    /// Autopilots ignore a land item's altitude and fly to it level, so the climb must come first.
    fn approach_pad(&mut self, leg: &Leg) {
        let (here, height) = self.reached();
        let approach = self.approach();
        // At an unknown height, a climb to a pad that is no higher than home could be a descent.
        let too_low = height.map_or(self.pad_height > 0.0, |height| height < approach);
        if too_low && !here.is_above_or_below(self.pad) {
            if height.is_some() {
                self.points.push(Point::corner(leg, here, approach));
            }
            if !self.ends_at_home() {
                self.points.push(Point::corner(leg, self.pad, approach));
            }
        }
    }

    /// A return to launch has the autopilot's own speed, so in wind the way home is a waypoint.
    fn return_through_wind(&mut self, leg: &Leg) {
        if let (here, Some(height)) = self.reached()
            && self.track.mission.wind().is_some()
            && self.ends_at_home()
            && !here.is_above_or_below(self.pad)
        {
            self.points.push(Point::corner(leg, self.pad, height));
        }
    }
}

impl<'a> Point<'a> {
    fn corner(leg: &Leg, fix: Fix, height: f64) -> Self {
        Self {
            fix,
            height,
            speed: leg.speed,
            hold: 0.0,
            stop: None,
        }
    }

    fn visit(visit: &'a Visit, leg: &Leg, track: &Track<'a>, ground: f64) -> Result<Self, Error> {
        let stop = &track.mission.stops()[visit.stop];
        let place = format!("stop \"{}\"", stop.id);
        let height = match Fix::of(track.mission, &stop.position)?.alt {
            Some(alt) => track.heights.above_home(&place, alt, ground)?,
            None => track.heights.fallback.ok_or_else(|| {
                Error::input(format!(
                    "{place} has no alt: pass --altitude METRES, the height above home for such stops"
                ))
            })?,
        };
        Ok(Self {
            fix: leg.to,
            height,
            speed: leg.speed,
            // ArduPilot cuts off a fraction, and would leave before the service is over.
            hold: tidy(visit.wait + stop.service).ceil(),
            stop: Some((stop, visit)),
        })
    }
}

fn takeoff_height(track: &Track<'_>, first: Option<&Point<'_>>) -> Result<f64, Error> {
    let first_height = first.map(|stop| stop.height).filter(|&height| height > 0.0);
    track.heights.fallback.or(first_height).ok_or_else(|| {
        Error::input(format!(
            "vehicle \"{}\" has no first stop above its home to take a take-off height from: \
             pass --altitude METRES",
            track.vehicle.id
        ))
    })
}
