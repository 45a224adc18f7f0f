//! One stop or vehicle under validation, and the rules for its single values.

use std::collections::HashSet;

use super::{Draft, Invalid, Item, Position, Window};
use crate::base::text::number;

/// Larger numbers are refused, so that sums and squares of the rest stay finite.
pub(super) const LARGEST: f64 = 1e100;

/// The item under validation, which each message names.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    item: Item,
    id: &'a str,
}

impl<'a> Subject<'a> {
    pub(crate) fn new(item: Item, id: &'a str) -> Self {
        Self { item, id }
    }

    pub(crate) fn item(&self) -> Item {
        self.item
    }

    pub(crate) fn fault(&self, field: &'static str, cause: &str) -> Invalid {
        let cause = match self.item {
            Item::Stop(_) => format!("stop \"{}\": {cause}", self.id),
            Item::Vehicle(_) => format!("vehicle \"{}\": {cause}", self.id),
            Item::Zone(_) => format!("zone \"{}\": {cause}", self.id),
            Item::Link(index) => format!("link {}: {cause}", index + 1),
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
        self.named_amount(field, field, value)
    }

    /// An amount that is one part of a field, and is called `name`.
    pub(super) fn named_amount(
        &self,
        field: &'static str,
        name: &str,
        value: f64,
    ) -> Result<(), Invalid> {
        if value < 0.0 {
            let cause = format!("{name} must not be negative, but is {}", number(value));
            return Err(self.fault(field, &cause));
        }
        self.named_within(field, name, value, LARGEST)
    }

    pub(super) fn speed(&self, speed: f64) -> Result<(), Invalid> {
        self.amount("speed", speed)?;
        if speed < 1.0 / LARGEST {
            return Err(self.fault("speed", "speed must be above 0"));
        }
        Ok(())
    }

    pub(super) fn period(&self, field: &'static str, period: Window) -> Result<(), Invalid> {
        self.amount(field, period.open)?;
        if period.close >= period.open {
            return Ok(());
        }
        let (open, close) = (number(period.open), number(period.close));
        let noun = field.trim_end_matches('s');
        let cause = format!("{noun} closes at {close}, before it opens at {open}");
        Err(self.fault(field, &cause))
    }

    pub(super) fn words(&self, field: &'static str, words: &[String]) -> Result<(), Invalid> {
        if words.iter().any(|word| word.trim().is_empty()) {
            return Err(self.fault(field, &format!("{field} has an empty word")));
        }
        Ok(())
    }

    fn within(&self, field: &'static str, value: f64, limit: f64) -> Result<(), Invalid> {
        let name = match field {
            "lat" => "latitude",
            "lon" => "longitude",
            other => other,
        };
        self.named_within(field, name, value, limit)
    }

    fn named_within(
        &self,
        field: &'static str,
        name: &str,
        value: f64,
        limit: f64,
    ) -> Result<(), Invalid> {
        if value.abs() <= limit {
            return Ok(());
        }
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
        let expected = if draft.has_named_places() {
            Position::Id(String::new()).kind()
        } else {
            draft.vehicles[0].start.kind()
        };
        if position.kind() != expected {
            let cause = format!(
                "{field} is given as {}, but this mission uses {expected}",
                position.kind()
            );
            return Err(self.fault(field, &cause));
        }
        let cause = match (position, &draft.travel) {
            (Position::Id(id), Some(travel)) if travel.index(id).is_none() => {
                format!("\"{id}\" is not among the ids of the travel matrix")
            }
            (Position::Id(id), None) if draft.links.is_empty() => {
                format!("{field} is the id \"{id}\", but there is no travel matrix")
            }
            _ => return self.coordinates(position),
        };
        Err(self.fault(field, &cause))
    }

    pub(super) fn coordinates(&self, position: &Position) -> Result<(), Invalid> {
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
            Position::Id(_) => Ok(()),
        }
    }
}

impl Position {
    /// What is wrong with it, where coordinates of the same kind as `other` are needed.
    pub(crate) fn flaw_beside(&self, other: &Self) -> Option<String> {
        let (given, used) = (self.kind(), other.kind());
        if given != used {
            return Some(format!(
                "it is given as {given}, but this mission uses {used}"
            ));
        } else if self.coordinates().is_none() {
            return Some("it is an id, but coordinates are needed".to_owned());
        }
        let invalid = Subject::new(Item::Mission, "").coordinates(self).err();
        invalid.map(|invalid| invalid.to_string())
    }
}
