//! Files of things on the Earth: GeoJSON, KML, GPX and flight files. Each becomes a [`Map`], whose
//! points may be stops, and whose shapes zones or a fence.

mod circle;
mod exported;
mod flight;
pub(super) mod geojson;
pub(super) mod gpx;
pub(super) mod kml;
pub(super) mod mission;
mod properties;
pub(super) mod qgc;
pub(super) mod wpl;

pub(super) use properties::{ABOVE_GROUND, ELEVATION, Properties, Value};

use super::json::Node;
use super::{fault, limits};
use crate::Error;
use crate::mission::{Area, Position};

#[derive(Default)]
pub(super) struct Map<'a> {
    pub(super) points: Vec<Point<'a>>,
    pub(super) shapes: Vec<Shape<'a>>,
    /// The fault of the first polygon that cannot be read. It does not matter to the stops.
    pub(super) broken_shape: Option<Error>,
    /// How many features are neither points nor polygons.
    pub(super) others: usize,
    /// Where vehicles start, if the file says.
    pub(super) start: Option<Fix>,
    /// Where they end, if the file says and it is elsewhere.
    pub(super) end: Option<Fix>,
    pub(super) speed: Option<f64>,
    /// Whether the format leaves open what its points' `alt` counts from.
    pub(super) heights_are_unstated: bool,
    /// The properties that come with the format, and so get no warning if they are unused.
    pub(super) incidental: &'static [&'static str],
    /// About the points, and so of no concern to zones.
    pub(super) point_warnings: Vec<Error>,
    pub(super) warnings: Vec<Error>,
    is_export: bool,
    values: usize,
    corners: usize,
}

/// Where something stands in its file.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Line(usize),
    Json(Node<'a>),
}

pub(super) struct Point<'a> {
    pub(super) origin: Origin<'a>,
    /// The id of a GeoJSON feature.
    pub(super) id: Option<Node<'a>>,
    pub(super) fix: Fix,
    pub(super) properties: Properties<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Fix {
    pub(super) lat: f64,
    pub(super) lon: f64,
    /// Never one that is known to count from elsewhere than the start; see [`ELEVATION`].
    pub(super) alt: Option<f64>,
}

pub(super) struct Shape<'a> {
    pub(super) origin: Origin<'a>,
    pub(super) name: Option<String>,
    pub(super) area: Area,
    /// What the file says it is.
    pub(super) role: Option<Role>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Zone,
    Fence,
}

impl Origin<'_> {
    /// In JSON it counts from the top of the file, so ask only on a fault.
    pub(super) fn line(self) -> usize {
        match self {
            Self::Line(line) => line,
            Self::Json(node) => node.line(),
        }
    }

    pub(super) fn fault(self, cause: impl std::fmt::Display) -> Error {
        fault::at(self.line(), cause)
    }

    fn within(self, count: usize, limit: usize, things: &str) -> Result<(), Error> {
        if count > limit {
            return Err(self.fault(format!("there are more {things} than the limit of {limit}")));
        }
        Ok(())
    }

    /// A corner or a centre, which has no height.
    pub(super) fn on_the_ground(self, lat: f64, lon: f64) -> Result<Position, Error> {
        if lat.abs() <= 90.0 && lon.abs() <= 180.0 {
            return Ok(Position::geographic(lat, lon));
        }
        let [lat, lon] = [lat, lon].map(crate::base::text::number);
        Err(self.fault(format!(
            "latitude {lat}, longitude {lon} is not on the Earth; save the file in WGS84 degrees"
        )))
    }

    /// The corners of a polygon's outline or hole, without the first again at the end.
    fn ring(self, mut corners: Vec<Position>) -> Result<Vec<Position>, Error> {
        if corners.first() == corners.last() {
            corners.pop();
        }
        match corners.len() {
            3.. => Ok(corners),
            few => Err(self.fault(format!("a polygon needs 3 corners or more, but has {few}"))),
        }
    }
}

impl Fix {
    fn is_above_or_below(self, other: Self) -> bool {
        (self.lat, self.lon) == (other.lat, other.lon)
    }
}

impl<'a> Map<'a> {
    fn add_point(&mut self, point: Point<'a>) -> Result<(), Error> {
        let origin = point.origin;
        self.values += point.properties.held();
        self.points.push(point);
        origin.within(self.points.len(), limits::STOPS, "points")?;
        origin.within(self.values, limits::VALUES, "values")
    }

    /// Takes a shape, or keeps its fault for whoever wants the shapes.
    fn add_shape(&mut self, shape: Result<Shape<'a>, Error>) {
        let counted = shape.and_then(|shape| {
            if let Area::Polygon { outline, holes } = &shape.area {
                self.corners += outline.len() + holes.iter().map(Vec::len).sum::<usize>();
            }
            (shape.origin).within(self.shapes.len() + 1, limits::AREAS, "polygons")?;
            (shape.origin).within(self.corners, limits::CORNERS, "corners")?;
            Ok(shape)
        });
        match counted {
            Ok(shape) => self.shapes.push(shape),
            Err(error) => _ = self.broken_shape.get_or_insert(error),
        }
    }

    /// After one fault no more shapes are read, as each further fault would take time to place.
    fn takes_shapes(&self) -> bool {
        self.broken_shape.is_none()
    }
}

/// As programs write it, with a decimal point.
fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}
