//! The rules that make a draft a mission.

use std::collections::HashSet;

use super::{DistanceRule, Draft, End, Invalid, Item, MAX_STOPS, MAX_VEHICLES, Position, Stop};
use crate::base::text::number;

/// Larger numbers are refused, so that sums and squares of the rest stay finite.
const LARGEST: f64 = 1e100;

pub(super) fn draft(draft: &Draft) -> Result<(), Invalid> {
    settings(draft)?;
    let mut ids = HashSet::new();
    for (index, vehicle) in draft.vehicles.iter().enumerate() {
        let subject = Subject::new(Item::Vehicle(index), &vehicle.id);
        subject.unique_id(&mut ids)?;
        subject.position("start", &vehicle.start, draft)?;
        if let End::At(end) = &vehicle.end {
            subject.position("end", end, draft)?;
        }
        subject.amount("budget", vehicle.budget)?;
    }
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
    for (index, stop) in stops.iter().enumerate() {
        let subject = Subject::new(Item::Stop(index), &stop.id);
        subject.unique_id(&mut taken)?;
        subject.position("position", &stop.position, draft)?;
        subject.amount("score", stop.score)?;
        subject.amount("service", stop.service)?;
        if let Some(window) = stop.window {
            subject.amount("window", window.open)?;
            if window.close.is_nan() || window.close < window.open {
                let (open, close) = (number(window.open), number(window.close));
                let cause = format!("window closes at {close}, before it opens at {open}");
                return Err(subject.fault("window", &cause));
            }
        }
    }
    Ok(())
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
    mission.amount("speed", draft.speed)?;
    if draft.speed < 1.0 / LARGEST {
        return Err(mission.fault("speed", "speed must be above 0"));
    }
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
