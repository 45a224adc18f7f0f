//! What a pilot must know or do before flying the files.

use super::heights::CEILING;
use super::profile::Profile;
use super::track::Track;
use super::{Datum, Format};
use crate::base::text::{brief, counted};

/// The metres that older PX4 allows by default, for a leg and from home to the first waypoint.
const PX4_LONGEST_LEG: f64 = 900.0;
/// Seconds of lateness that are only rounding.
const NEGLIGIBLE: f64 = 1e-3;

pub(super) fn all(profiles: &[Profile<'_>], format: Format) -> Vec<String> {
    let mut cautions = Vec::new();
    let has_default_speed =
        |track: &Track<'_>| track.vehicle.speed.is_none() && track.speed() == 1.0;
    if (profiles.iter()).any(|profile| has_default_speed(profile.track)) {
        cautions.push("the files command 1 m/s, the speed of a mission that states none".into());
    }
    for profile in profiles {
        let track = profile.track;
        let mut subject = track.title(&format!("vehicle \"{}\"", track.vehicle.id));
        subject.extend(track.number.map(|_| ','));
        let own = [
            of_heights(profile),
            of_handling(profile),
            of_delays(profile),
        ];
        cautions.extend(own.concat().iter().map(|what| format!("{subject} {what}")));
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

fn of_heights(profile: &Profile<'_>) -> Vec<String> {
    let track = profile.track;
    let stops = profile.points.iter().filter(|point| point.stop.is_some());
    let low = stops.clone().filter(|stop| stop.height <= 0.0).count();
    let highest = stops.map(|stop| stop.height).fold(0.0, f64::max);
    let end_has_no_alt = track.end().is_some_and(|end| end.alt.is_none());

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
            profile.track.end().is_none() && !profile.ends_at_home(),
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
    let (track, sortie) = (profile.track, &profile.track.sortie);
    let (mut here, mut height, mut clock) = (track.start(), profile.first_height, sortie.depart);
    let mut cautions = Vec::new();
    for point in &profile.points {
        let climb = height.map_or(0.0, |height| point.height - height);
        clock += track.time(here, point.fix, climb);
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
    clock += track.time(here, profile.pad, 0.0);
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
    let mut fixes = vec![profile.track.home];
    fixes.extend(profile.points.iter().map(|point| point.fix));
    // A return to launch has no position, so its leg is not measured.
    fixes.extend((!profile.ends_at_home()).then_some(profile.pad));
    (fixes.windows(2)).any(|leg| profile.track.distance(leg[0], leg[1]) > PX4_LONGEST_LEG)
}
