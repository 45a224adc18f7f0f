//! A point with a radius, which is how maps hold a circle.

use super::{Point, Shape};
use crate::Error;
use crate::formats::fault::quote;
use crate::formats::number::Notation;
use crate::mission::Area;

const METRES: [(&str, f64); 9] = [
    ("", 1.0),
    ("m", 1.0),
    ("metres", 1.0),
    ("meters", 1.0),
    ("km", 1e3),
    ("ft", 0.3048),
    ("feet", 0.3048),
    ("mi", 1609.344),
    ("nm", 1852.0),
];

impl<'a> Point<'a> {
    /// Its circle, if it has a property such as `radius`, `radius_km` or `Radius (ft)`.
    pub(crate) fn circle(&self) -> Result<Option<Shape<'a>>, Error> {
        let properties = self.properties.open()?;
        for key in properties.keys() {
            let Some(unit) = letters(key).strip_prefix("radius").and_then(metres_in) else {
                continue;
            };
            let Some(text) = properties.text(key)? else {
                continue;
            };
            let radius =
                metres(&text, unit).map_err(|c| self.origin.fault(format!("radius {c}")))?;
            let centre = self.origin.on_the_ground(self.fix.lat, self.fix.lon)?;
            return Ok(Some(Shape {
                origin: self.origin,
                name: properties.name()?,
                area: Area::Circle { centre, radius },
                role: None,
            }));
        }
        Ok(None)
    }
}

fn letters(text: &str) -> String {
    let letters = text.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

fn metres_in(unit: &str) -> Option<f64> {
    let known = METRES
        .iter()
        .find(|(name, _)| unit.eq_ignore_ascii_case(name));
    known.map(|&(_, metres)| metres)
}

/// A bare number counts `unit` metres each.
fn metres(text: &str, unit: f64) -> Result<f64, String> {
    let (amount, suffix) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let unit = if suffix.is_empty() {
        Some(unit)
    } else {
        metres_in(suffix)
    };
    match unit.map(|unit| Notation::PLAIN.parse(amount).map(|amount| amount * unit)) {
        Some(Ok(radius)) if radius > 0.0 => Ok(radius),
        _ => Err(format!(
            "{} is not a distance above 0, such as 250 (metres), 1.5km or 800ft",
            quote(text)
        )),
    }
}
