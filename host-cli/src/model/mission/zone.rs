//! Where vehicles may not go.

use super::Position;

/// A part of the ground, and all the air above it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Area {
    /// Straight edges, which may make it concave.
    Polygon {
        /// The corners in order. The first need not be repeated.
        outline: Vec<Position>,
        /// The outlines of the parts that do not belong to it.
        holes: Vec<Vec<Position>>,
    },
    /// All within a horizontal distance of a point.
    Circle {
        /// The point.
        centre: Position,
        /// The distance; in metres for geographic positions.
        radius: f64,
    },
}

impl Area {
    /// A polygon with no holes.
    pub fn polygon(outline: Vec<Position>) -> Self {
        Self::Polygon {
            outline,
            holes: Vec::new(),
        }
    }
}

/// An area that no leg enters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Zone {
    /// The name in messages and pictures.
    pub id: String,
    /// What it covers.
    pub area: Area,
}

impl Zone {
    /// A zone of this name and area.
    pub fn new(id: impl Into<String>, area: Area) -> Self {
        Self {
            id: id.into(),
            area,
        }
    }
}
