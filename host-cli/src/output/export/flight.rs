//! One flight's profile as the list of items that its autopilot runs.

use std::{iter, mem};

use super::fix::Fix;
use super::geofence::Geofence;
use super::mavlink::{Command, Item};
use super::profile::{Point, Profile};
use crate::Error;
use crate::mission::Stop;

/// ArduPilot stores a hold time's seconds in 16 bits.
const LONGEST_HOLD: f64 = u16::MAX as f64;
/// MAVLink counts a mission's items in 16 bits, and ArduPilot's first is home.
const MOST_ITEMS: usize = u16::MAX as usize - 1;

pub(super) struct Flight<'a> {
    /// Latitude, longitude, and altitude above the sea where that is known, else 0.
    pub(super) home: [f64; 3],
    pub(super) speed: f64,
    pub(super) launch: Option<f64>,
    pub(super) items: Vec<Item>,
    /// Each stop, with the number of its item, counted from 1.
    pub(super) stops: Vec<(usize, &'a Stop)>,
    pub(super) geofence: Geofence,
}

impl<'a> Flight<'a> {
    pub(super) fn new(profile: &Profile<'a>) -> Result<Self, Error> {
        let (track, course) = (profile.track, profile.course);
        let mut items = Vec::new();
        if let Some(height) = profile.first_height.filter(|_| !track.is_under_way()) {
            items.push(Item::at(Command::Takeoff, course.home, height, 0.0));
        }
        let (mut here, mut speed) = (course.start, None);
        // A speed holds from when the item before it is done, until the next speed.
        let mut set_off = |to: Fix, own_speed| {
            let needed = course.ground_speed(own_speed, mem::replace(&mut here, to), to)?;
            (speed.replace(needed) != Some(needed)).then(|| Item::speed(needed))
        };
        let mut stops = Vec::new();
        for point in &profile.points {
            items.extend(set_off(point.fix, point.speed));
            stops.extend(point.stop.map(|(stop, _)| (items.len() + 1, stop)));
            items.extend(waypoints(point).take(MOST_ITEMS.saturating_sub(items.len())));
        }
        if !profile.stays_on_the_ground() {
            items.extend(set_off(profile.pad, course.last_speed()));
        }
        items.push(if profile.returns_to_launch() {
            Item::RETURN
        } else {
            Item::at(Command::Land, profile.pad, profile.pad_height, 0.0)
        });
        if items.len() > MOST_ITEMS {
            return Err(Error::input(format!(
                "vehicle \"{}\" needs more than the {MOST_ITEMS} items that a flight file can \
                 hold: it has too many stops and corners, or stays too long at them",
                track.vehicle.id
            )));
        }
        Ok(Self {
            home: [course.home.lat, course.home.lon, profile.ground],
            speed: course.speed(),
            launch: track.launch(),
            items,
            stops,
            geofence: Geofence::new(course)?,
        })
    }
}

/// One waypoint, repeated as often as its hold needs.
fn waypoints(point: &Point<'_>) -> impl Iterator<Item = Item> {
    let rest = |&hold: &f64| (hold > LONGEST_HOLD).then_some(hold - LONGEST_HOLD);
    iter::successors(Some(point.hold), rest).map(|hold| {
        Item::at(
            Command::Waypoint,
            point.fix,
            point.height,
            hold.min(LONGEST_HOLD),
        )
    })
}
