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
        let Some((key, text)) = properties.find(|key| unit_of_radius(key).is_some())? else {
            return Ok(None);
        };
        let unit = unit_of_radius(key).unwrap_or(1.0);
        let radius = match Quantity::Distance.parse(&text, Notation::PLAIN, unit) {
            Ok(..=0.0) => Err(format!("must be above 0, but is {}", quote(&text))),
            radius => radius,
        };
        let radius = radius.map_err(|cause| self.origin.fault(format!("radius {cause}")))?;
        let centre = self.origin.on_the_ground(self.fix.lat, self.fix.lon)?;
        Ok(Some(Shape {
            origin: self.origin,
            name: properties.name()?,
            area: Area::Circle { centre, radius },
            role: None,
        }))
    }
}

/// In metres, if the key is that of a radius.
fn unit_of_radius(key: &str) -> Option<f64> {
    let letters = key.chars().filter(|c| c.is_alphanumeric());
    match String::from_iter(letters.flat_map(char::to_lowercase)).strip_prefix("radius")? {
        "" => Some(1.0),
        unit => Quantity::Distance.unit(unit),
    }
}
