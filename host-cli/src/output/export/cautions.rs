//! What a pilot must know or do before flying the files.

use std::collections::BTreeSet;

use super::course::Course;
use super::geofence::Geofence;
use super::heights::CEILING;
use super::profile::Profile;
use super::track::title;
use super::{Datum, Format};
use crate::base::text::{brief, counted};
use crate::output::flown::id_of;
use crate::{CheckedPlan, Mission};

/// The metres that older PX4 allows by default, for a leg and from home to the first waypoint.
const PX4_LONGEST_LEG: f64 = 900.0;
const PX4_FENCE_ITEMS: usize = 64;
const ARDUPILOT_FENCE_ITEMS: usize = 84;
/// Metres; less leaves no room for a rounded corner and the error of a position.
const LEAST_CLEARANCE: f64 = 5.0;
/// Seconds of lateness that are only rounding.
const NEGLIGIBLE: f64 = 1e-3;

/// Of one flight.
pub(super) fn own(profile: &Profile<'_>, geofence: &Geofence) -> Vec<String> {
    let track = profile.track;
    let mut subject = title(&format!("vehicle \"{}\"", track.vehicle.id), track.number);
    subject.extend(track.number.map(|_| ','));
    let own = [
        of_heights(profile),
        of_handling(profile),
        of_delays(profile),
        of_geofence(geofence),
    ];
    Vec::from_iter(own.concat().iter().map(|what| format!("{subject} {what}")))
}

/// Of all flights together.
pub(super) fn common(mission: &Mission, profiles: &[Profile<'_>], format: Format) -> Vec<String> {
    let mut cautions = Vec::new();
    let courses = || profiles.iter().map(|profile| profile.course);
    if !mission.is_geographic() {
        let top = brief(courses().map(Course::speed).fold(0.0, f64::max));
        cautions.push(format!(
            "the files go in straight lines between places, and take the mission's times for \
             seconds: to keep them, they command up to {top} m/s"
        ));
    } else if courses().any(|it| it.track.vehicle.speed.is_none() && it.speed() == 1.0) {
        cautions.push("the files command 1 m/s, the speed of a mission that states none".into());
    }
    if mission.airspace().is_some() {
        cautions.extend(of_borders(mission, format));
    }
    if format == Format::Wpl {
        cautions.push("waypoint lists are for ArduPilot; for PX4 use --format qgc".into());
    } else if profiles.iter().any(is_too_wide_for_old_px4) {
        cautions.push(format!(
            "a leg is over {PX4_LONGEST_LEG} m: on PX4 from before 2024, raise MIS_DIST_WPS and \
             MIS_DIST_1WP, or it may reject the mission"
        ));
    }
    cautions
}

/// Of a map.
pub(super) fn of_missing_sites(mission: &Mission, plan: &CheckedPlan) -> Option<String> {
    let paths = Vec::from_iter(plan.routes().iter().flat_map(|route| route.path(mission)));
    let stops = mission.stops().iter().map(|stop| &stop.position);
    let missing = (paths.iter().chain(stops)).filter(|place| mission.locate(place).is_none());
    let missing = BTreeSet::from_iter(missing.filter_map(id_of));
    let (count, first) = (counted(missing.len(), "place"), missing.first()?);
    Some(format!(
        "the map leaves out {count} with no latitude and longitude, such as \"{first}\""
    ))
}

fn of_borders(mission: &Mission, format: Format) -> Vec<String> {
    let mut cautions = vec![
        "a return to launch flies straight, also one that a failsafe or the geofence starts: \
         choose actions that keep clear of the zones and the fence"
            .to_owned(),
    ];
    if mission.clearance() < LEAST_CLEARANCE {
        cautions.push(format!(
            "the clearance is {} m, and autopilots cut corners: plan again with --clearance \
             {LEAST_CLEARANCE} or more, or a vehicle may breach its geofence",
            brief(mission.clearance())
        ));
    }
    if format == Format::Wpl {
        cautions.push(
            "a waypoint list holds no geofence: upload the .fence.txt beside it, with MAVProxy's \
             `fence load`, and set FENCE_ENABLE"
                .into(),
        );
    }
    cautions
}

fn of_geofence(geofence: &Geofence) -> Vec<String> {
    let mut cautions = Vec::from_iter(geofence.left_out.iter().map(|name| {
        format!("is on the wrong side of {name}, so its geofence leaves that out: it would stop the vehicle there")
    }));
    let items = geofence.items().len();
    if items > PX4_FENCE_ITEMS {
        cautions.push(format!(
            "has a geofence of {items} corners and circles, but PX4 holds {PX4_FENCE_ITEMS} and \
             ArduPilot on a Pixhawk {ARDUPILOT_FENCE_ITEMS}: delete far zones before the upload"
        ));
    }
    cautions
}

fn of_heights(profile: &Profile<'_>) -> Vec<String> {
    let track = profile.track;
    let stops = profile.points.iter().filter(|point| point.stop.is_some());
    let low = stops.clone().filter(|stop| stop.height <= 0.0).count();
    let highest = stops.map(|stop| stop.height).fold(0.0, f64::max);
    let end_has_no_alt = profile.course.end().is_some_and(|end| end.alt.is_none());

    let mut cautions = Vec::new();
    if low > 0 {
        let stops = counted(low, "stop");
        cautions.push(format!("has {stops} at or below the height of its home"));
    }
    if highest > CEILING {
        let highest = brief(highest);
        cautions.push(format!(
            "has a stop {highest} m above its home: make sure that it may fly so high"
        ));
    }
    if track.heights.datum == Some(Datum::Sea) && end_has_no_alt && !profile.ends_at_home() {
        cautions.push("has an end with no alt, which is taken to be level with its home".into());
    }
    if track.is_under_way() && profile.first_height.is_none() {
        cautions.push("has no alt in the state, so it sets off without climbing first".into());
    }
    cautions
}

fn of_handling(profile: &Profile<'_>) -> Vec<String> {
    let cautions = [
        (
            profile.track.sortie.to.is_none() && !profile.ends_at_home(),
            "may end anywhere, so it lands where its route ends: make sure that it can",
        ),
        (
            profile.stays_on_the_ground(),
            "has no stops, so its file does not take off",
        ),
        (
            profile.track.is_under_way(),
            "is in the air: pause it, upload its file, and make the first item the current one \
             before you resume, or it may go on from its old item number",
        ),
    ];
    (cautions.into_iter())
        .filter(|&(applies, _)| applies)
        .map(|(_, caution)| caution.to_owned())
        .collect()
}

/// The plan has straight legs and exact holds, so the file can be late where the plan is not.
fn of_delays(profile: &Profile<'_>) -> Vec<String> {
    const CAUSE: &str = "as it climbs and descends between legs and holds for whole seconds";
    let (track, course, sortie) = (profile.track, profile.course, &profile.track.sortie);
    let (mut here, mut height, mut clock) = (course.start, profile.first_height, sortie.depart);
    let mut cautions = Vec::new();
    for point in &profile.points {
        let climb = height.map_or(0.0, |height| point.height - height);
        clock += course.time(point.speed, here, point.fix, climb);
        if let Some((stop, visit)) = point.stop
            && let Some(window) = stop
                .hours()
                .iter()
                .rfind(|window| window.open <= visit.arrive + visit.wait + NEGLIGIBLE)
            && clock > window.close + NEGLIGIBLE
        {
            cautions.push(format!(
                "misses the window of stop \"{}\" by {} s or more, {CAUSE}: close the window \
                 earlier and plan again",
                stop.id,
                brief(clock - window.close)
            ));
        }
        (here, height, clock) = (point.fix, Some(point.height), clock + point.hold);
    }
    clock += course.time(course.last_speed(), here, profile.pad, 0.0);
    let over = clock - sortie.finish - sortie.margin;
    if over > NEGLIGIBLE {
        cautions.push(format!(
            "overruns its budget by {} s or more, {CAUSE}: plan again with a larger --reserve",
            brief(over)
        ));
    }
    let past_close = (track.vehicle.shift).map_or(0.0, |shift| clock - shift.close);
    if past_close > NEGLIGIBLE {
        cautions.push(format!(
            "overruns its shift by {} s or more, {CAUSE}: close the shift earlier and plan again",
            brief(past_close)
        ));
    }
    cautions
}

fn is_too_wide_for_old_px4(profile: &Profile<'_>) -> bool {
    let mut fixes = vec![profile.course.home];
    fixes.extend(profile.points.iter().map(|point| point.fix));
    // A return to launch has no position, so its leg is not measured.
    fixes.extend((!profile.returns_to_launch()).then_some(profile.pad));
    (fixes.windows(2)).any(|leg| leg[0].distance(leg[1]) > PX4_LONGEST_LEG)
}
