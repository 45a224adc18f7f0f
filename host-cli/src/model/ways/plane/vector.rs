//! Arithmetic on the plane that gives the same bits on every host.

use geo::Coord;

pub(super) fn dot(a: Coord, b: Coord) -> f64 {
    a.x * b.x + a.y * b.y
}

/// Positive if `b` points to the left of `a`.
pub(super) fn cross(a: Coord, b: Coord) -> f64 {
    a.x * b.y - a.y * b.x
}

pub(crate) fn length(vector: Coord) -> f64 {
    dot(vector, vector).sqrt()
}

pub(super) fn unit(vector: Coord) -> Coord {
    vector / length(vector)
}

/// A quarter turn clockwise.
pub(super) fn right(vector: Coord) -> Coord {
    (vector.y, -vector.x).into()
}

/// The unit vector at an angle counterclockwise from +x.
pub(super) fn heading(angle: f64) -> Coord {
    let (y, x) = libm::sincos(angle);
    Coord { x, y }
}

pub(super) fn angle(vector: Coord) -> f64 {
    libm::atan2(vector.y, vector.x)
}

/// Twice the area of a triangle, positive if `point` is left of the line. Its sign is exact.
pub(super) fn orientation(from: Coord, to: Coord, point: Coord) -> f64 {
    let exact = |Coord { x, y }| robust::Coord { x, y };
    robust::orient2d(exact(from), exact(to), exact(point))
}

/// The point of the segment from `from` to `to` that is nearest to `point`.
pub(super) fn nearest_on(from: Coord, to: Coord, point: Coord) -> Coord {
    let run = to - from;
    let (along, whole) = (dot(point - from, run), dot(run, run));
    if along <= 0.0 {
        from
    } else if along >= whole {
        to
    } else {
        from + run * (along / whole)
    }
}

/// Whether `point` is nearer than `distance` to a segment.
pub(super) fn is_within(distance: f64, from: Coord, to: Coord, point: Coord) -> bool {
    let offset = point - nearest_on(from, to, point);
    distance > 0.0 && dot(offset, offset) < distance * distance
}
