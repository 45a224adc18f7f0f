//! The rules that make a draft a mission.

use std::collections::HashSet;

use super::{
    DistanceRule, Draft, End, Invalid, Item, MAX_EXTRA_SORTIES, MAX_SKILLS, MAX_SORTIES, MAX_STOPS,
    MAX_VEHICLES, MAX_WINDOWS, Position, Stop, Vehicle, Wind, Window,
};
use crate::base::text::number;

/// Larger numbers are refused, so that sums and squares of the rest stay finite.
const LARGEST: f64 = 1e100;

pub(super) fn draft(draft: &Draft) -> Result<(), Invalid> {
    settings(draft)?;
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
    for (index, stop) in stops.iter().enumerate() {
        let subject = Subject::new(Item::Stop(index), &stop.id);
        subject.unique_id(&mut taken)?;
        subject.position("position", &stop.position, draft)?;
        subject.amount("score", stop.score)?;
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
        if stop.required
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

/// The item under validation, which each message names.
pub(super) struct Subject<'a> {
    item: Item,
    id: &'a str,
}

impl<'a> Subject<'a> {
    pub(super) fn new(item: Item, id: &'a str) -> Self {
        Self { item, id }
    }

    pub(super) fn fault(&self, field: &'static str, cause: &str) -> Invalid {
        let cause = match self.item {
            Item::Stop(_) => format!("stop \"{}\": {cause}", self.id),
            Item::Vehicle(_) => format!("vehicle \"{}\": {cause}", self.id),
            Item::Mission | Item::TravelRow(_) => cause.to_owned(),
        };
        Invalid::new(self.item, field, cause)
    }

    pub(super) fn unique_id(&self, taken: &mut HashSet<&'a str>) -> Result<(), Invalid> {
        if self.id.trim().is_empty() {
            Err(self.fault("id", "the id is empty"))
        } else if !taken.insert(self.id) {
            Err(self.fault("id", "duplicate id"))
        } else {
            Ok(())
        }
    }

    pub(super) fn amount(&self, field: &'static str, value: f64) -> Result<(), Invalid> {
        if value < 0.0 {
            let cause = format!("{field} must not be negative, but is {}", number(value));
            return Err(self.fault(field, &cause));
        }
        self.within(field, value, LARGEST)
    }

    fn speed(&self, speed: f64) -> Result<(), Invalid> {
        self.amount("speed", speed)?;
        if speed < 1.0 / LARGEST {
            return Err(self.fault("speed", "speed must be above 0"));
        }
        Ok(())
    }

    fn period(&self, field: &'static str, period: Window) -> Result<(), Invalid> {
        self.amount(field, period.open)?;
        if period.close >= period.open {
            return Ok(());
        }
        let (open, close) = (number(period.open), number(period.close));
        let noun = field.trim_end_matches('s');
        let cause = format!("{noun} closes at {close}, before it opens at {open}");
        Err(self.fault(field, &cause))
    }

    fn words(&self, field: &'static str, words: &[String]) -> Result<(), Invalid> {
        if words.iter().any(|word| word.trim().is_empty()) {
            return Err(self.fault(field, &format!("{field} has an empty word")));
        }
        Ok(())
    }

    fn within(&self, field: &'static str, value: f64, limit: f64) -> Result<(), Invalid> {
        if value.abs() <= limit {
            return Ok(());
        }
        let name = match field {
            "lat" => "latitude",
            "lon" => "longitude",
            other => other,
        };
        let cause = if value.is_finite() {
            format!(
                "{name} {} is beyond {}",
                number(value),
                number(limit.copysign(value))
            )
        } else {
            format!("{name} must be a finite number, not {value}")
        };
        Err(self.fault(field, &cause))
    }

    pub(super) fn position(
        &self,
        field: &'static str,
        position: &Position,
        draft: &Draft,
    ) -> Result<(), Invalid> {
        let expected = match draft.travel {
            Some(_) => Position::Id(String::new()).kind(),
            None => draft.vehicles[0].start.kind(),
        };
        if position.kind() != expected {
            let cause = format!(
                "{field} is given as {}, but this mission uses {expected}",
                position.kind()
            );
            return Err(self.fault(field, &cause));
        }
        match position {
            Position::Planar { x, y, z } => {
                self.within("x", *x, LARGEST)?;
                self.within("y", *y, LARGEST)?;
                self.within("z", z.unwrap_or(0.0), LARGEST)
            }
            Position::Geographic { lat, lon, alt } => {
                self.within("lat", *lat, 90.0)?;
                self.within("lon", *lon, 180.0)?;
                self.within("alt", alt.unwrap_or(0.0), LARGEST)
            }
            Position::Id(id) => match &draft.travel {
                Some(travel) if travel.index(id).is_some() => Ok(()),
                Some(_) => Err(self.fault(
                    field,
                    &format!("\"{id}\" is not among the ids of the travel matrix"),
                )),
                None => Err(self.fault(
                    field,
                    &format!("{field} is the id \"{id}\", but there is no travel matrix"),
                )),
            },
        }
    }
}
