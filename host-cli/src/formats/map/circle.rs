//! A point with a radius, which is how maps hold a circle.

use super::{Point, Shape};
use crate::Error;
use crate::formats::fault::quote;
use crate::formats::number::Notation;
use crate::formats::units::Quantity;
use crate::mission::Area;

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
    Quantity::Distance.unit(if unit.is_empty() { "m" } else { unit })
}

/// A bare number counts `unit` metres each.
fn metres(text: &str, unit: f64) -> Result<f64, String> {
    match Quantity::Distance.parse(text, Notation::PLAIN, unit)? {
        ..=0.0 => Err(format!("must be above 0, but is {}", quote(text))),
        radius => Ok(radius),
    }
}
