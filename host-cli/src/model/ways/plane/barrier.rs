//! One edge or circle of an obstacle, and whether a straight line gets past it.

use std::cmp::Ordering;

use geo::Coord;
use rstar::{AABB, RTreeObject};

use super::border::{Border, Circle, envelope};
use super::vector::{cross, dot, is_within, length, orientation, right, unit};

pub(super) struct Barrier {
    /// Its place among all barriers.
    pub(super) index: usize,
    /// The region that it belongs to.
    pub(super) region: usize,
    pub(super) shape: Shape,
    pub(super) envelope: AABB<[f64; 2]>,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Wall(Wall),
    /// Without the clearance.
    Disc(Circle),
}

/// An edge with the obstacle to its left. It answers for the corner that it begins at.
#[derive(Clone, Copy)]
pub(super) struct Wall {
    pub(super) before: Coord,
    pub(super) from: Coord,
    pub(super) to: Coord,
    /// The ring and the place in it of `from`, as they were given.
    pub(super) corner: (usize, usize),
}

/// A straight line under test.
pub(super) struct Sight {
    pub(super) from: Coord,
    pub(super) to: Coord,
    pub(super) length: f64,
}

impl RTreeObject for Barrier {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        self.envelope
    }
}

impl Shape {
    pub(super) fn envelope(self, margin: f64) -> AABB<[f64; 2]> {
        match self {
            Self::Wall(wall) => envelope(wall.from, wall.to, margin),
            Self::Disc(disc) => envelope(disc.centre, disc.centre, disc.radius + margin),
        }
    }

    /// Whether `point` is nearer to it than `distance`, which for a disc may be negative.
    pub(super) fn is_within(self, distance: f64, point: Coord) -> bool {
        match self {
            Self::Wall(wall) => is_within(distance, wall.from, wall.to, point),
            Self::Disc(disc) => length(point - disc.centre) < disc.radius + distance,
        }
    }

    /// What a way wraps round at this barrier.
    pub(super) fn pivot(self, clearance: f64) -> Circle {
        let (centre, radius) = match self {
            Self::Wall(wall) => (wall.from, clearance),
            Self::Disc(disc) => (disc.centre, disc.radius + clearance),
        };
        Circle { centre, radius }
    }

    /// Where its clearance ends.
    pub(super) fn borders(self, clearance: f64) -> impl Iterator<Item = Border> {
        let line = match self {
            Self::Wall(Wall { from, to, .. }) => {
                let offset = right(unit(to - from)) * clearance;
                Some(Border::Line(from + offset, to + offset))
            }
            Self::Disc(_) => None,
        };
        let circle = Some(self.pivot(clearance)).filter(|circle| circle.radius > 0.0);
        line.into_iter().chain(circle.map(Border::Circle))
    }

    /// Whether it lies wholly on one side of `sight`, by more than `distance`.
    pub(super) fn is_beside(self, sight: &Sight, distance: f64) -> bool {
        let Self::Wall(wall) = self else {
            return false;
        };
        let [a, b] = [wall.from, wall.to].map(|end| cross(sight.to - sight.from, end - sight.from));
        a.min(b).max(-a.max(b)) > distance * sight.length
    }

    /// Whether `sight`, which begins in free space, enters the clearance by more than `touch`.
    pub(super) fn blocks(self, sight: &Sight, clearance: f64, touch: f64) -> bool {
        let kept = clearance - touch;
        match self {
            Self::Disc(disc) => is_within(disc.radius + kept, sight.from, sight.to, disc.centre),
            Self::Wall(wall) if clearance == 0.0 => wall.is_entered(sight, touch),
            Self::Wall(wall) => {
                let ends = [wall.from, wall.to];
                ends.iter()
                    .any(|&end| is_within(kept, sight.from, sight.to, end))
                    || self.is_within(kept, sight.from)
                    || self.is_within(kept, sight.to)
                    || wall.is_crossed(sight, touch)
            }
        }
    }
}

impl Wall {
    pub(super) fn is_convex(self) -> bool {
        orientation(self.before, self.from, self.to) > 0.0
    }

    fn is_crossed(self, sight: &Sight, touch: f64) -> bool {
        let straddle = |from, to, ends: [Coord; 2], margin: f64| {
            let [a, b] = ends.map(|end| orientation(from, to, end));
            a.min(b) < -margin && a.max(b) > margin
        };
        straddle(
            sight.from,
            sight.to,
            [self.from, self.to],
            touch * sight.length,
        ) && straddle(
            self.from,
            self.to,
            [sight.from, sight.to],
            touch * length(self.to - self.from),
        )
    }

    /// With no clearance a line may touch, so what counts there is the side that it goes on to.
    fn is_entered(self, sight: &Sight, touch: f64) -> bool {
        let is_at = |corner: Coord, end: Coord| length(end - corner) <= 2.0 * touch;
        let is_left = |from, to, end| side(from, to, end, touch).is_gt();
        if is_within(2.0 * touch, sight.from, sight.to, self.from) {
            let is_inside = |end: Coord| {
                let sides = [
                    side(self.from, self.before, end, touch).is_lt(),
                    is_left(self.from, self.to, end),
                ];
                !is_at(self.from, end)
                    && if self.is_convex() {
                        sides[0] && sides[1]
                    } else {
                        sides[0] || sides[1]
                    }
            };
            if is_inside(sight.from) || is_inside(sight.to) {
                return true;
            }
        }
        let leaves_inwards = |end: Coord, other: Coord| {
            is_within(2.0 * touch, self.from, self.to, end)
                && !is_at(self.from, end)
                && !is_at(self.to, end)
                && is_left(self.from, self.to, other)
                && orientation(end, other, self.to) < -touch * sight.length
                && orientation(end, other, self.from) > touch * sight.length
        };
        self.is_crossed(sight, touch)
            || leaves_inwards(sight.from, sight.to)
            || leaves_inwards(sight.to, sight.from)
    }

    /// The stretch of `sight` that has this obstacle beside it, within `seam`, and on which side.
    pub(super) fn flank(self, sight: &Sight, seam: f64, touch: f64) -> Option<Flank> {
        let way = (sight.to - sight.from) / sight.length;
        let [from, to] = [self.from, self.to].map(|end| end - sight.from);
        let (a, b) = (dot(way, from), dot(way, to));
        let (begins, ends, is_left) = (a.min(b).max(0.0), a.max(b).min(sight.length), a < b);
        let is_close = |at: f64| {
            let leftward = cross(way, from + (to - from) * ((at - a) / (b - a)));
            (-touch..=seam).contains(&if is_left { leftward } else { -leftward })
        };
        (begins < ends && is_close(begins) && is_close(ends)).then_some(Flank {
            begins,
            ends,
            is_left,
        })
    }
}

pub(super) struct Flank {
    begins: f64,
    ends: f64,
    is_left: bool,
}

impl Flank {
    /// The length over which the two leave no room between them.
    pub(super) fn pinches(&self, other: &Self) -> f64 {
        if self.is_left == other.is_left {
            return 0.0;
        }
        self.ends.min(other.ends) - self.begins.max(other.begins)
    }
}

/// Greater if `point` is left of the ray. Two rays are one if the shorter ends on the longer.
fn side(from: Coord, to: Coord, point: Coord, touch: f64) -> Ordering {
    let area = orientation(from, to, point);
    if area.abs() <= touch * length(to - from).max(length(point - from)) {
        Ordering::Equal
    } else {
        area.total_cmp(&0.0)
    }
}
