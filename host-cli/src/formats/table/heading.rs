//! A column's heading, taken apart: `Service time (min)` is the name `servicetime` in `min`.

use unicode_normalization::UnicodeNormalization;

use crate::formats::limits;
use crate::formats::number::seconds_in;

#[derive(Clone, Debug)]
pub(crate) struct Heading {
    pub(crate) written: String,
    /// Letters and digits only, in lower case.
    whole: String,
    /// The same without the unit.
    name: String,
    pub(super) unit: Unit,
    /// Its place in a table's header, from 1.
    pub(super) number: Option<usize>,
}

/// What follows the name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    None,
    /// In brackets, so certainly no part of the name.
    Bracketed(String),
    /// A last word that may be a unit, as in `service_min`, or may not, as in `x_min`.
    LastWord(String),
}

impl Heading {
    pub(crate) fn new(written: &str) -> Self {
        let written: String = written.trim().chars().take(limits::NAME_BYTES).collect();
        let folded: String = written.nfkc().flat_map(char::to_lowercase).collect();
        let is_unit = |word| seconds_in(word).is_some() || ["m", "km", "ft", "deg"].contains(&word);
        let (name, unit) = match (
            folded.split_once(['(', '[']),
            folded.rsplit_once([' ', '_', '-', '/']),
        ) {
            (Some((name, unit)), _) => (name, Unit::Bracketed(letters(unit))),
            (None, Some((name, word))) if is_unit(word) => (name, Unit::LastWord(word.into())),
            _ => (folded.as_str(), Unit::None),
        };
        Self {
            whole: letters(&folded),
            name: letters(name),
            unit,
            number: None,
            written,
        }
    }

    /// Whether the heading is `name` (lower case, no spaces), with or without a unit in brackets.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.whole == name || (self.name == name && matches!(self.unit, Unit::Bracketed(_)))
    }

    /// Whether the heading is `name` followed by any unit.
    pub(super) fn has_name(&self, name: &str) -> bool {
        self.name == name
    }

    /// What follows `name`, however it is set off: `kmh` in `speed_km/h`.
    pub(super) fn after(&self, name: &str) -> Option<&str> {
        self.whole.strip_prefix(name)
    }

    /// The seconds in a unit of time. Under `h:mm` or `mm:ss`, a duration counts the first of those.
    pub(super) fn seconds_in(unit: &str, is_duration: bool) -> Option<f64> {
        match unit {
            "hmm" | "hhmm" if is_duration => Some(3_600.0),
            "mss" | "mmss" if is_duration => Some(60.0),
            "hmm" | "hhmm" | "hmmss" | "hhmmss" => Some(1.0),
            _ => seconds_in(unit),
        }
    }

    /// Whether a user who types `other` means this heading.
    pub(super) fn answers_to(&self, other: &Self) -> bool {
        self.written == other.written || (!other.whole.is_empty() && self.is(&other.whole))
    }
}

fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).collect()
}
