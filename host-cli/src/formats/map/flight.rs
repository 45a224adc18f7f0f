//! From the MAVLink items of a flight file to stops, an end and a speed.

use super::{ABOVE_GROUND, ELEVATION, Fix, Map, Origin, Point, Properties};
use crate::Error;
use crate::base::text::{counted, number, tidy};

/// MAVLink counts a mission's items in 16 bits.
pub(super) const MOST_ITEMS: usize = 1 << 16;

/// Values of `MAV_CMD`: a waypoint, a loiter for a time, and a spline waypoint.
const HOLDING: [u64; 3] = [16, 19, 82];
/// Loiters without end, for some turns, and to an altitude.
const CIRCLING: [u64; 3] = [17, 18, 31];
const LANDING: [u64; 2] = [21, 85];
/// Take-offs and the return to launch, which every plan has anew.
const IMPLIED: [u64; 3] = [20, 22, 84];
const CHANGE_SPEED: u64 = 178;

#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub(super) origin: Origin<'a>,
    pub(super) number: u64,
    pub(super) command: u64,
    pub(super) frame: u64,
    /// The last three are latitude, longitude and altitude. NaN is "not set".
    pub(super) params: [f64; 7],
}

/// Latitude, longitude and altitude above the sea. Ground stations write 0 for what they lack.
pub(super) type Home = [f64; 3];

struct Waypoint<'a> {
    item: Item<'a>,
    fix: Fix,
    /// A height that cannot be turned into one above home, and the property that holds it.
    other_height: Option<(&'static str, f64)>,
    hold: f64,
}

/// The id and score of the stop that an item is, where the file says.
pub(super) type Labels = std::collections::HashMap<u64, (String, f64)>;

pub(super) fn read<'a>(
    items: &[Item<'a>],
    home: Option<Home>,
    labels: Option<&Labels>,
) -> Result<Map<'a>, Error> {
    let mut map = Map {
        // With no alt, as the heights are then above it.
        start: home.and_then(|[lat, lon, _]| fix(lat, lon)),
        speed: speed(items),
        incidental: &[ELEVATION, ABOVE_GROUND],
        ..Map::default()
    };
    let ground = home.map(|[.., alt]| alt).filter(|&alt| is_set(alt));
    let (mut waypoints, mut ignored) = (Vec::new(), Vec::new());
    for item in items {
        let is_stop = HOLDING.contains(&item.command) || CIRCLING.contains(&item.command);
        if LANDING.contains(&item.command) {
            let pad = Waypoint::new(item, ground)?.map(|pad| pad.fix);
            map.end = pad.filter(|&pad| map.start.is_none_or(|home| !home.is_above_or_below(pad)));
        } else if is_stop && let Some(waypoint) = Waypoint::new(item, ground)? {
            waypoints.push(waypoint);
        } else if !IMPLIED.contains(&item.command) && item.command != CHANGE_SPEED {
            ignored.push(item);
        }
    }
    if let Some(first) = ignored.first() {
        let (items, command) = (counted(ignored.len(), "item"), first.command);
        let cause = format!(
            "ignored {items} with no waypoint, such as this command {command}; no export will have them"
        );
        map.point_warnings.push(first.origin.fault(cause));
    }
    if let (Some(ground), Some(first)) = (ground, waypoints.iter().find(|w| is_above_sea(&w.item)))
    {
        map.point_warnings.push(first.item.origin.fault(format!(
            "heights above the sea are turned into heights above the file's home, which it puts at {} m",
            number(ground)
        )));
    }
    // A hold too long for one item goes on in the next.
    waypoints.dedup_by(|next, first| {
        let is_labelled = labels.is_some_and(|labels| labels.contains_key(&next.item.number));
        let goes_on =
            (next.fix, next.other_height) == (first.fix, first.other_height) && !is_labelled;
        first.hold += if goes_on { next.hold } else { 0.0 };
        goes_on
    });
    let is_stop = |&index: &usize| match labels {
        Some(labels) => labels.contains_key(&waypoints[index].item.number),
        None => !only_changes_height(&waypoints, index, [map.start, map.end]),
    };
    let stops: Vec<usize> = (0..waypoints.len()).filter(is_stop).collect();
    if let (None, passed @ 1..) = (labels, waypoints.len() - stops.len()) {
        map.point_warnings.push(Error::input(format!(
            "ignored {} straight above a stop or a pad, taken as the way up or down",
            counted(passed, "waypoint")
        )));
    }
    for index in stops {
        let waypoint = &waypoints[index];
        let label = labels.and_then(|labels| labels.get(&waypoint.item.number));
        map.add_point(waypoint.point(label)?)?;
    }
    Ok(map)
}

impl<'a> Waypoint<'a> {
    /// `None` for an item that stays where the vehicle is.
    fn new(&item: &Item<'a>, ground: Option<f64>) -> Result<Option<Self>, Error> {
        let [hold, .., lat, lon, alt] = item.params;
        let Some(mut fix) = fix(lat, lon) else {
            return Ok(None);
        };
        let (alt, mut other_height) = (Some(alt).filter(|&alt| is_set(alt)), None);
        // Values of `MAV_FRAME`.
        match (item.frame, ground) {
            (3 | 6, _) => fix.alt = alt,
            (0 | 5, Some(ground)) => fix.alt = alt.map(|alt| tidy(alt - ground)),
            (0 | 5, None) => other_height = Some(ELEVATION).zip(alt),
            (10 | 11, _) => other_height = Some(ABOVE_GROUND).zip(alt),
            (frame, _) => {
                let cause =
                    format!("frame {frame} has no latitude and longitude; use frame 0, 3 or 10");
                return Err(item.origin.fault(cause));
            }
        }
        let holds = HOLDING.contains(&item.command) && hold > 0.0;
        let hold = if holds { hold } else { 0.0 };
        Ok(Some(Self {
            item,
            fix,
            other_height,
            hold,
        }))
    }

    fn point(&self, label: Option<&(String, f64)>) -> Result<Point<'a>, Error> {
        let (origin, mut properties) = (self.item.origin, Properties::default());
        let number = self.item.number.to_string();
        properties.add("id", label.map_or(&number, |(id, _)| id), origin)?;
        let score = label.map(|&(_, score)| ("score", score));
        for (key, value) in [score, Some(("service", self.hold)), self.other_height]
            .into_iter()
            .flatten()
        {
            properties.add_number(key, value);
        }
        Ok(Point {
            origin,
            id: None,
            fix: self.fix,
            properties,
        })
    }
}

fn is_set(value: f64) -> bool {
    value != 0.0 && !value.is_nan()
}

fn is_above_sea(item: &Item<'_>) -> bool {
    matches!(item.frame, 0 | 5)
}

fn fix(lat: f64, lon: f64) -> Option<Fix> {
    let is_given = !lat.is_nan() && !lon.is_nan() && (lat, lon) != (0.0, 0.0);
    is_given.then_some(Fix {
        lat,
        lon,
        alt: None,
    })
}

/// The one speed that the items set, if they agree.
fn speed(items: &[Item<'_>]) -> Option<f64> {
    // Its first parameter is 2 or 3 for the rate of a climb or descent.
    let is_level = |item: &&Item<'_>| item.command == CHANGE_SPEED && item.params[0] < 2.0;
    let speeds = items.iter().filter(is_level).map(|item| item.params[1]);
    let mut speeds = speeds.filter(|&speed| speed > 0.0);
    speeds
        .next()
        .filter(|&first| speeds.all(|speed| speed == first))
}

/// Whether a waypoint with no hold is above a pad, or is where a level leg meets the way straight
/// up from a stop or down to it. Exports fly so.
fn only_changes_height(all: &[Waypoint<'_>], index: usize, pads: [Option<Fix>; 2]) -> bool {
    let here = all[index].fix;

    let before = index.checked_sub(1).map(|index| all[index].fix);
    let after = all.get(index + 1).map(|next| next.fix);
    let joins = |stop: Option<Fix>, far: Option<Fix>| {
        stop.is_some_and(|stop| stop.is_above_or_below(here) && stop.alt < here.alt)
            && far.is_none_or(|far| !far.is_above_or_below(here) && far.alt == here.alt)
    };
    let over_pad = pads.iter().flatten().any(|pad| pad.is_above_or_below(here));
    all[index].hold == 0.0 && (over_pad || joins(before, after) || joins(after, before))
}
