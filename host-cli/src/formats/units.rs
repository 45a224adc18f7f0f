//! Distances and speeds with a unit, in metres and metres per second.

use super::fault::quote;
use super::number::Notation;
use crate::base::text::tidy;

const FOOT: f64 = 0.3048;
const MILE: f64 = 1_609.344;
const NAUTICAL_MILE: f64 = 1_852.0;
const HOUR: f64 = 3_600.0;

/// What a number may measure, other than time.
#[derive(Clone, Copy)]
pub(crate) enum Quantity {
    Distance,
    Speed,
}

impl Quantity {
    /// The size of a unit, in any letter case and with or without its slash.
    pub(super) fn unit(self, name: &str) -> Option<f64> {
        let name = name.to_lowercase().replace('/', "");
        Some(match (self, name.as_str()) {
            (Self::Distance, "mm") => 0.001,
            (Self::Distance, "cm") => 0.01,
            (Self::Distance, "m" | "metre" | "metres" | "meter" | "meters") => 1.0,
            (Self::Distance, "km") => 1_000.0,
            (Self::Distance, "ft" | "feet") => FOOT,
            (Self::Distance, "mi" | "mile" | "miles") => MILE,
            (Self::Distance, "nm" | "nmi") => NAUTICAL_MILE,
            (Self::Speed, "ms" | "mps") => 1.0,
            (Self::Speed, "kmh" | "kph") => 1_000.0 / HOUR,
            (Self::Speed, "kn" | "kt" | "kts" | "knot" | "knots") => NAUTICAL_MILE / HOUR,
            (Self::Speed, "mph") => MILE / HOUR,
            _ => return None,
        })
    }

    pub(super) fn usual_units(self) -> &'static str {
        match self {
            Self::Distance => "m, km, ft, mi or nmi",
            Self::Speed => "m/s, km/h, kn or mph",
        }
    }

    /// A bare number counts `unit` each. The error reads on from the name of the value.
    pub(crate) fn parse(self, text: &str, notation: Notation, unit: f64) -> Result<f64, String> {
        let (amount, name) = amount_and_unit(text);
        if amount.is_empty() || name.is_empty() {
            return notation.parse(text).map(|value| scaled(value, unit));
        }
        let unit = self.unit(name).ok_or_else(|| {
            format!(
                "{} has an unknown unit; use {}",
                quote(text),
                self.usual_units()
            )
        })?;
        notation.parse(amount).map(|value| scaled(value, unit))
    }
}

/// Splits `30 km/h` before its unit, which may be empty.
pub(crate) fn amount_and_unit(text: &str) -> (&str, &str) {
    let text = text.trim();
    let amount = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '/');
    text.split_at(amount.len())
}

/// Without the noise of the multiplication, so that 36 km/h is 10 m/s.
pub(super) fn scaled(value: f64, unit: f64) -> f64 {
    if unit == 1.0 {
        value
    } else {
        tidy(value * unit)
    }
}
