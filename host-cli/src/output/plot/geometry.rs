//! Points and rectangles. On the page, y grows downwards.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::output) struct Point {
    pub(in crate::output) x: f64,
    pub(in crate::output) y: f64,
}

impl Point {
    pub(in crate::output) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(in crate::output) fn moved(self, dx: f64, dy: f64) -> Self {
        Self::new(self.x + dx, self.y + dy)
    }

    pub(in crate::output) fn distance(self, to: Self) -> f64 {
        (to.x - self.x).hypot(to.y - self.y)
    }

    /// The point `share` of the way to `to`.
    pub(in crate::output) fn towards(self, to: Self, share: f64) -> Self {
        self.moved((to.x - self.x) * share, (to.y - self.y) * share)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::output) struct Rect {
    pub(in crate::output) left: f64,
    pub(in crate::output) top: f64,
    pub(in crate::output) width: f64,
    pub(in crate::output) height: f64,
}

impl Rect {
    pub(in crate::output) const fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self {
            left,
            top,
            width,
            height,
        }
    }

    pub(in crate::output) fn around(centre: Point, radius: f64) -> Self {
        Self::new(
            centre.x - radius,
            centre.y - radius,
            2.0 * radius,
            2.0 * radius,
        )
    }

    pub(in crate::output) fn bounding(points: &[Point]) -> Self {
        let range = |of: fn(&Point) -> f64| {
            let low = points.iter().map(of).reduce(f64::min).unwrap_or(0.0);
            (low, points.iter().map(of).fold(low, f64::max) - low)
        };
        let ((left, width), (top, height)) = (range(|p| p.x), range(|p| p.y));
        Self::new(left, top, width, height)
    }

    pub(super) fn grown(self, by: f64) -> Self {
        Self::new(
            self.left - by,
            self.top - by,
            self.width + 2.0 * by,
            self.height + 2.0 * by,
        )
    }

    pub(super) fn corners(self) -> [Point; 4] {
        let (left, top, right, bottom) = (self.left, self.top, self.right(), self.bottom());
        [(left, top), (right, top), (right, bottom), (left, bottom)].map(|(x, y)| Point::new(x, y))
    }

    pub(super) fn longer_side(self) -> f64 {
        self.width.max(self.height)
    }

    pub(in crate::output) fn right(self) -> f64 {
        self.left + self.width
    }

    pub(in crate::output) fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub(in crate::output) fn centre(self) -> Point {
        Point::new(self.left + self.width / 2.0, self.top + self.height / 2.0)
    }

    pub(in crate::output) fn overlaps(self, other: Self) -> bool {
        self.left < other.right()
            && other.left < self.right()
            && self.top < other.bottom()
            && other.top < self.bottom()
    }

    pub(in crate::output) fn contains(self, other: Self) -> bool {
        self.left <= other.left
            && other.right() <= self.right()
            && self.top <= other.top
            && other.bottom() <= self.bottom()
    }
}

/// The largest of 1, 2 or 5 times a power of ten that is at most `limit`.
pub(in crate::output) fn round_down(limit: f64) -> f64 {
    let decade = 10f64.powf(limit.log10().floor());
    let mut round = [5.0, 2.0].into_iter().map(|n| n * decade);
    round.find(|&n| n <= limit).unwrap_or(decade)
}
