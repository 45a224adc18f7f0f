//! The lines and circles that bound the free space, and where they meet.

use geo::Coord;
use rstar::AABB;

use super::vector::{cross, dot, length, nearest_on, right, unit};

#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub(super) centre: Coord,
    pub(super) radius: f64,
}

#[derive(Clone, Copy)]
pub(super) enum Border {
    Line(Coord, Coord),
    Circle(Circle),
}

/// The box around two points, with a margin.
pub(super) fn envelope(a: Coord, b: Coord, margin: f64) -> AABB<[f64; 2]> {
    AABB::from_corners(
        [a.x.min(b.x) - margin, a.y.min(b.y) - margin],
        [a.x.max(b.x) + margin, a.y.max(b.y) + margin],
    )
}

impl Border {
    pub(super) fn envelope(self) -> AABB<[f64; 2]> {
        match self {
            Self::Line(from, to) => envelope(from, to, 0.0),
            Self::Circle(Circle { centre, radius }) => envelope(centre, centre, radius),
        }
    }

    /// Its nearest point to `point`. From a circle's very centre, that is the one to `aim`.
    pub(super) fn nearest(self, point: Coord, aim: Coord) -> Coord {
        match self {
            Self::Line(from, to) => nearest_on(from, to, point),
            Self::Circle(Circle { centre, radius }) => {
                let mut ways = [point - centre, aim - centre].into_iter();
                let way = ways.find(|&way| length(way) > 1e-9 * radius);
                centre + way.map_or((0.0, 1.0).into(), unit) * radius
            }
        }
    }

    /// Where two borders cross, with lines taken to have no ends.
    pub(super) fn crossings(self, other: Self) -> impl Iterator<Item = Coord> {
        let pair = |middle: Coord, way: Coord, squared: f64| {
            let half = way * squared.sqrt();
            [middle - half, middle + half]
        };
        let points = match (self, other) {
            (Self::Line(from, to), Self::Line(a, b)) => {
                let share = cross(a - from, b - a) / cross(to - from, b - a);
                [from + (to - from) * share; 2]
            }
            (Self::Line(from, to), Self::Circle(circle))
            | (Self::Circle(circle), Self::Line(from, to)) => {
                let (way, offset) = (unit(to - from), circle.centre - from);
                let (radius, aside) = (circle.radius, cross(way, offset));
                pair(
                    from + way * dot(way, offset),
                    way,
                    (radius - aside) * (radius + aside),
                )
            }
            (Self::Circle(a), Self::Circle(b)) => {
                let (apart, way) = (length(b.centre - a.centre), unit(b.centre - a.centre));
                let along = (apart + (a.radius - b.radius) * (a.radius + b.radius) / apart) / 2.0;
                pair(
                    a.centre + way * along,
                    right(way),
                    (a.radius - along) * (a.radius + along),
                )
            }
        };
        // Borders that miss each other have given roots of negative numbers, or divisions by 0.
        let is_real = |point: &Coord| point.x.is_finite() && point.y.is_finite();
        points.into_iter().filter(is_real)
    }
}
