//! What may be in sight of a point. It spares the exact test of all that is plainly hidden, so
//! that the work for a point grows with what it sees, and not with the whole plane.

use geo::Coord;
use rstar::{AABB, ParentNode, RTreeNode, RTreeObject};

use super::barrier::{Barrier, Shape};
use super::bend::Bend;
use super::space::Space;
use super::vector::{cross, dot, right, unit};

const SECTORS: usize = 1024;

/// A line that starts within the clearance of the eye is blocked wherever the eye's own is.
pub(super) struct Lookout<'a> {
    eye: Coord,
    touch: f64,
    /// The bend whose tangents alone are of interest, if the eye is its centre.
    bend: Option<&'a Bend>,
    /// For each sector, the squared distance beyond which all of it is hidden.
    depths: [f64; SECTORS],
    /// The indices of the barriers that may be in sight.
    pub(super) barriers: Vec<usize>,
}

impl<'a> Lookout<'a> {
    pub(super) fn new(space: &Space, eye: Coord, bend: Option<&'a Bend>) -> Self {
        let mut lookout = Self {
            eye,
            bend,
            touch: space.tolerance.touch,
            depths: [f64::INFINITY; SECTORS],
            barriers: Vec::new(),
        };
        lookout.survey(space.barriers.root());
        lookout
    }

    pub(super) fn may_see(&self, point: Coord) -> bool {
        let way = point - self.eye;
        dot(way, way) <= self.depths[sector(way)]
    }

    /// Near things come first, as they hide the most.
    fn survey(&mut self, node: &ParentNode<Barrier>) {
        let mut boxes = Vec::new();
        for child in node.children() {
            match child {
                _ if self.bend.is_some_and(|bend| bend.misses(&child.envelope())) => {}
                RTreeNode::Parent(inner) => {
                    boxes.push((inner.envelope().distance_2(&self.eye.into()), inner))
                }
                RTreeNode::Leaf(barrier) => {
                    self.barriers.push(barrier.index);
                    self.hide_behind(barrier.shape);
                }
            }
        }
        boxes.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (distance, inner) in boxes {
            if distance == 0.0 || self.may_see_box(&inner.envelope(), distance) {
                self.survey(inner);
            }
        }
    }

    fn hide_behind(&mut self, shape: Shape) {
        let (a, b) = match shape {
            Shape::Wall(wall) => (wall.from - self.eye, wall.to - self.eye),
            Shape::Disc(disc) => {
                let centre = disc.centre - self.eye;
                let half = right(unit(centre)) * disc.radius;
                (centre - half, centre + half)
            }
        };
        // One that is seen edge on hides nothing for certain, and one seen from behind is hidden itself.
        let (area, run) = (cross(b, a), b - a);
        if area > 1e4 * self.touch * (run.x.abs() + run.y.abs()) {
            let depth = dot(a, a).max(dot(b, b)) * (1.0 + 1e-6);
            let (first, count) = span(b, a);
            for sector in first + 1..first + count {
                let known = &mut self.depths[sector % SECTORS];
                *known = known.min(depth);
            }
        }
    }

    /// For a box at this squared distance, which is not 0.
    fn may_see_box(&self, bounds: &AABB<[f64; 2]>, distance: f64) -> bool {
        let (low, high) = (
            Coord::from(bounds.lower()) - self.eye,
            Coord::from(bounds.upper()) - self.eye,
        );
        let (mut first, mut last) = (low, low);
        for corner in [high, (low.x, high.y).into(), (high.x, low.y).into()] {
            if cross(first, corner) < 0.0 {
                first = corner;
            }
            if cross(last, corner) > 0.0 {
                last = corner;
            }
        }
        let (first, count) = span(first, last);
        (first..=first + count).any(|sector| distance <= self.depths[sector % SECTORS])
    }
}

/// The sector of `first`, and how many more it is counterclockwise to that of `last`.
fn span(first: Coord, last: Coord) -> (usize, usize) {
    let (first, last) = (sector(first), sector(last));
    (first, (last + SECTORS - first) % SECTORS)
}

/// Rises with the angle, and needs no trigonometry.
fn sector(way: Coord) -> usize {
    let slope = way.x / (way.x.abs() + way.y.abs());
    let quarters = if way.y >= 0.0 {
        1.0 - slope
    } else {
        3.0 + slope
    };
    ((quarters * (SECTORS / 4) as f64) as usize).min(SECTORS - 1)
}
