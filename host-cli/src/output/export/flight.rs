//! One vehicle's track as MAVLink mission items, which both ground-station formats list.

use super::Datum;
use super::track::{Fix, Track, Waypoint};
use crate::Error;
use crate::base::text::{counted, tidy};

/// Values of `MAV_CMD`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Waypoint = 16,
    ReturnToLaunch = 20,
    Land = 21,
    Takeoff = 22,
    ChangeSpeed = 178,
}

/// Values of `MAV_FRAME`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Frame {
    AboveSea = 0,
    NoPosition = 2,
    AboveHome = 3,
}

pub(super) struct Item {
    pub(super) command: Command,
    pub(super) frame: Frame,
    /// The last three are latitude, longitude and altitude.
    pub(super) params: [f64; 7],
}

impl Item {
    fn at(command: Command, fix: Fix, height: f64, hold: f64) -> Self {
        // A yaw of 0 would face north; NaN leaves it to the autopilot.
        let params = [hold, 0.0, 0.0, f64::NAN, fix.lat, fix.lon, height];
        Self {
            command,
            frame: Frame::AboveHome,
            params,
        }
    }

    fn speed(metres_per_second: f64) -> Self {
        const GROUND_SPEED: f64 = 1.0;
        const SAME_THROTTLE: f64 = -1.0;
        let params = [
            GROUND_SPEED,
            metres_per_second,
            SAME_THROTTLE,
            0.0,
            0.0,
            0.0,
            0.0,
        ];
        Self {
            command: Command::ChangeSpeed,
            frame: Frame::NoPosition,
            params,
        }
    }

    const RETURN: Self = Self {
        command: Command::ReturnToLaunch,
        frame: Frame::NoPosition,
        params: [0.0; 7],
    };
}

pub(super) struct Flight {
    /// Latitude, longitude, and altitude above the sea where that is known, else 0.
    pub(super) home: [f64; 3],
    pub(super) speed: f64,
    pub(super) items: Vec<Item>,
}

impl Flight {
    pub(super) fn new(
        track: &Track<'_>,
        speed: f64,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let mut warn =
            |what: &str| warnings.push(format!("vehicle \"{}\" {what}", track.vehicle.id));
        let ground = track.ground()?;
        let waypoints = track.waypoints()?;
        let visits = waypoints
            .iter()
            .map(|w| visit(w, ground))
            .collect::<Result<Vec<_>, _>>()?;
        let under_way = track.start() != track.home;
        let last = waypoints
            .last()
            .map_or(track.start(), |waypoint| waypoint.fix);
        let end = track.end().unwrap_or(last);
        let ends_at_home = end.is_above_or_below(track.home);

        let low = visits.iter().filter(|item| item.params[6] <= 0.0).count();
        if low > 0 {
            warn(&format!(
                "has {} at or below the height of its home",
                counted(low, "stop")
            ));
        }
        if track.end().is_none() && !ends_at_home {
            warn("may end anywhere, so it lands where its route ends: make sure that it can");
        }

        let mut items = Vec::new();
        if visits.is_empty() && !under_way && ends_at_home {
            warn("has no stops, so its file does not take off");
        } else {
            if !under_way {
                items.push(takeoff(track, visits.first())?);
            }
            items.push(Item::speed(speed));
            items.extend(visits);
        }
        items.push(if ends_at_home {
            Item::RETURN
        } else {
            landing(track, end, ground)
        });
        Ok(Self {
            home: [track.home.lat, track.home.lon, ground],
            speed,
            items,
        })
    }
}

fn visit(waypoint: &Waypoint<'_>, ground: f64) -> Result<Item, Error> {
    let Waypoint { stop, visit, fix } = *waypoint;
    let alt = fix.alt.ok_or_else(|| {
        Error::input(format!(
            "stop \"{}\" has no alt: pass --altitude METRES, the height above home for such stops",
            stop.id
        ))
    })?;
    let millimetres = |metres: f64| (metres * 1e3).round() / 1e3;
    // Rounded up, so that the vehicle never leaves before its service is over.
    let hold = tidy((visit.wait + stop.service) * 1e3).ceil() / 1e3;
    Ok(Item::at(
        Command::Waypoint,
        fix,
        millimetres(alt - ground),
        hold,
    ))
}

fn takeoff(track: &Track<'_>, first: Option<&Item>) -> Result<Item, Error> {
    let first_height = first
        .map(|item| item.params[6])
        .filter(|&height| height > 0.0);
    let height = track.heights.fallback.or(first_height).ok_or_else(|| {
        Error::input(format!(
            "vehicle \"{}\" has no first stop above its home to take a take-off height from: \
             pass --altitude METRES",
            track.vehicle.id
        ))
    })?;
    Ok(Item::at(Command::Takeoff, track.home, height, 0.0))
}

fn landing(track: &Track<'_>, at: Fix, ground: f64) -> Item {
    // Only an end that is measured from the sea says where the ground is; a stop's alt is in the air.
    let end_alt = track.end().and_then(|end| end.alt);
    let level = end_alt
        .filter(|_| track.heights.datum == Some(Datum::Sea))
        .unwrap_or(ground);
    Item::at(Command::Land, at, tidy(level - ground), 0.0)
}
