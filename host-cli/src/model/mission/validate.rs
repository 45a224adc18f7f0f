//! The rules that make a draft a mission.

use std::collections::HashSet;

use super::subject::{LARGEST, Subject};
use super::{
    DistanceRule, Draft, End, Invalid, Item, MAX_EXTRA_SORTIES, MAX_SKILLS, MAX_SORTIES, MAX_STOPS,
    MAX_VEHICLES, MAX_WINDOWS, Position, Stop, Vehicle, Wind, curve, disc, link, zone,
};
use crate::base::text::number;

pub(super) fn draft(draft: &Draft) -> Result<(), Invalid> {
    settings(draft)?;
    link::validate(draft)?;
    let (mut ids, mut extra_sorties) = (HashSet::new(), 0);
    for (index, vehicle) in draft.vehicles.iter().enumerate() {
        let subject = Subject::new(Item::Vehicle(index), &vehicle.id);
        subject.unique_id(&mut ids)?;
        subject.position("start", &vehicle.start, draft)?;
        if let End::At(end) = &vehicle.end {
            subject.position("end", end, draft)?;
        }
        subject.amount("budget", vehicle.budget)?;
        duties(vehicle, &subject)?;
        extra_sorties += vehicle.most_sorties() - 1;
        if extra_sorties > MAX_EXTRA_SORTIES {
            let cause = format!(
                "its sorties take the team past the limit of {MAX_EXTRA_SORTIES} beyond each vehicle's first"
            );
            return Err(subject.fault("sorties", &cause));
        }
    }
    wind(draft)?;
    zone::validate(draft)?;
    stops(&draft.stops, HashSet::new(), draft)
}

/// Validates stops that join `draft`, where the ids in `taken` are in use already.
pub(super) fn stops<'a>(
    stops: &'a [Stop],
    mut taken: HashSet<&'a str>,
    draft: &Draft,
) -> Result<(), Invalid> {
    let count = stops.len() + taken.len();
    if count > MAX_STOPS {
        let cause = format!("{count} stops are more than the limit of {MAX_STOPS}");
        return Err(Invalid::new(Item::Mission, "stops", cause));
    }
    let earlier = draft
        .stops
        .iter()
        .filter(|stop| taken.contains(stop.id.as_str()));
    let mut needed: HashSet<&String> = earlier.flat_map(|stop| &stop.needs).collect();
    taken.reserve(stops.len());
    for (index, stop) in stops.iter().enumerate() {
        let subject = Subject::new(Item::Stop(index), &stop.id);
        subject.unique_id(&mut taken)?;
        subject.position("position", &stop.position, draft)?;
        curve::validate(stop, &subject)?;
        disc::validate(stop, &subject, draft)?;
        if stop
            .group
            .as_ref()
            .is_some_and(|name| name.trim().is_empty())
        {
            return Err(subject.fault("group", "the name of its group is empty"));
        }
        subject.amount("service", stop.service)?;
        subject.amount("load", stop.load)?;
        windows(stop, &subject)?;
        subject.words("needs", &stop.needs)?;
        needed.extend(&stop.needs);
        if needed.len() > MAX_SKILLS {
            let cause =
                format!("the stops need more distinct skills than the limit of {MAX_SKILLS}");
            return Err(subject.fault("needs", &cause));
        }
        let is_missing = |need: &&String| {
            !draft
                .vehicles
                .iter()
                .any(|vehicle| vehicle.skills.contains(need))
        };
        // Another stop of its group may need less.
        if stop.required
            && stop.group.is_none()
            && let Some(need) = stop.needs.iter().find(is_missing)
        {
            let cause =
                format!("it is required and needs \"{need}\", but no vehicle has that skill");
            return Err(subject.fault("needs", &cause));
        }
    }
    Ok(())
}

fn windows(stop: &Stop, subject: &Subject<'_>) -> Result<(), Invalid> {
    let count = stop.windows.len();
    if count > 0 && stop.window.is_some() {
        return Err(subject.fault("windows", "it has both window and windows; give only one"));
    }
    if count > MAX_WINDOWS {
        let cause = format!("{count} windows are more than the limit of {MAX_WINDOWS}");
        return Err(subject.fault("windows", &cause));
    }
    let field = if count > 0 { "windows" } else { "window" };
    stop.hours()
        .iter()
        .try_for_each(|&window| subject.period(field, window))
}

fn duties(vehicle: &Vehicle, subject: &Subject<'_>) -> Result<(), Invalid> {
    vehicle.speed.map_or(Ok(()), |speed| subject.speed(speed))?;
    vehicle
        .shift
        .map_or(Ok(()), |shift| subject.period("shift", shift))?;
    let sorties = vehicle.most_sorties();
    if !(1..=MAX_SORTIES).contains(&sorties) {
        let cause = format!("sorties must be from 1 to the limit of {MAX_SORTIES}, not {sorties}");
        return Err(subject.fault("sorties", &cause));
    }
    subject.amount("turnaround", vehicle.turnaround)?;
    subject.amount("capacity", vehicle.capacity.unwrap_or(0.0))?;
    subject.words("skills", &vehicle.skills)
}

/// Validates the wind of a draft whose vehicles are valid.
pub(super) fn wind(draft: &Draft) -> Result<(), Invalid> {
    let Some(Wind { speed, from }) = draft.wind else {
        return Ok(());
    };
    let airspeed = |vehicle: &Vehicle| vehicle.speed.unwrap_or(draft.speed);
    let mut team = draft.vehicles.iter().filter(|vehicle| vehicle.is_active());
    let cause = if draft.travel.is_some() {
        "wind does not go with a travel matrix, whose legs have no bearings".to_owned()
    } else if !draft.links.is_empty() {
        "wind does not go with links, which have no bearings".to_owned()
    } else if draft.distance_rule != DistanceRule::Exact {
        "wind does not go with a rule that rounds distances".to_owned()
    } else if !(0.0..=LARGEST).contains(&speed) {
        format!(
            "the wind's speed must be from 0 to 1e100, not {}",
            number(speed)
        )
    } else if !(0.0..=360.0).contains(&from) {
        format!(
            "the wind must come from a bearing of 0 to 360 degrees, not {}",
            number(from)
        )
    } else if let Some(slow) = team.find(|vehicle| airspeed(vehicle) <= speed) {
        format!(
            "the wind of {} is as fast as vehicle \"{}\", whose speed is {}; it must be slower than every vehicle",
            number(speed),
            slow.id,
            number(airspeed(slow))
        )
    } else {
        return Ok(());
    };
    Err(Invalid::new(Item::Mission, "wind", cause))
}

fn settings(draft: &Draft) -> Result<(), Invalid> {
    let mission = Subject::new(Item::Mission, "");
    let Some(first) = draft.vehicles.first() else {
        return Err(mission.fault("vehicles", "a mission needs at least one vehicle"));
    };
    let count = draft.vehicles.len();
    if count > MAX_VEHICLES {
        let cause = format!("{count} vehicles are more than the limit of {MAX_VEHICLES}");
        return Err(mission.fault("vehicles", &cause));
    }
    mission.speed(draft.speed)?;
    if draft.travel.is_some() && draft.speed != 1.0 {
        return Err(mission.fault(
            "speed",
            "a travel matrix holds times already, so it takes no speed",
        ));
    }
    let planar = matches!(first.start, Position::Planar { .. });
    match draft.distance_rule {
        DistanceRule::RoundDown(10..) => {
            Err(mission.fault("distance", "distances can be rounded to at most 9 decimals"))
        }
        rule if rule != DistanceRule::Exact && !planar => Err(mission.fault(
            "distance",
            "only distances between x/y positions can be rounded",
        )),
        _ => mission.amount("depot_score", draft.depot_score),
    }
}
