//! What may be in sight of a point. It spares the exact test of all that is plainly hidden, so
//! that the work for a point grows with what it sees, and not with the whole plane.

use geo::Coord;
use rstar::{AABB, ParentNode, RTreeNode, RTreeObject};

use super::barrier::{Barrier, Shape};
use super::space::Space;
use super::vector::{cross, dot, length, right, unit};

const SECTORS: usize = 1024;

/// A line that starts within the clearance of the eye is blocked wherever the eye's own is.
pub(super) struct Lookout {
    eye: Coord,
    touch: f64,
    /// For each sector, the squared distance beyond which all of it is hidden.
    depths: [f64; SECTORS],
    /// The indices of the barriers that may be in sight.
    pub(super) barriers: Vec<usize>,
}

impl Lookout {
    pub(super) fn new(space: &Space, eye: Coord) -> Self {
        let mut lookout = Self {
            eye,
            touch: space.tolerance.touch,
            depths: [f64::INFINITY; SECTORS],
            barriers: Vec::new(),
        };
        let mut near = Vec::new();
        lookout.survey(space.barriers.root(), &mut near);
        near.retain(|barrier| lookout.may_see_box(&barrier.envelope));
        lookout.barriers = near.iter().map(|barrier| barrier.index).collect();
        lookout
    }

    pub(super) fn may_see(&self, point: Coord) -> bool {
        let way = point - self.eye;
        dot(way, way) <= self.depths[sector(way)]
    }

    /// Near things come first, as they hide the most.
    fn survey<'a>(&mut self, node: &'a ParentNode<Barrier>, near: &mut Vec<&'a Barrier>) {
        let distance = |child: &RTreeNode<Barrier>| child.envelope().distance_2(&self.eye.into());
        let mut children =
            Vec::from_iter(node.children().iter().map(|child| (distance(child), child)));
        children.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, child) in children {
            match child {
                _ if !self.may_see_box(&child.envelope()) => {}
                RTreeNode::Parent(inner) => self.survey(inner, near),
                RTreeNode::Leaf(barrier) => {
                    near.push(barrier);
                    self.hide_behind(barrier.shape);
                }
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
        // One that is seen edge on hides nothing for certain.
        let area = cross(a, b);
        if area.abs() > 1e4 * self.touch * length(b - a) {
            let (first, last) = if area > 0.0 { (a, b) } else { (b, a) };
            let depth = dot(a, a).max(dot(b, b)) * (1.0 + 1e-6);
            let (first, count) = span(first, last);
            for sector in first + 1..first + count {
                let known = &mut self.depths[sector % SECTORS];
                *known = known.min(depth);
            }
        }
    }

    fn may_see_box(&self, bounds: &AABB<[f64; 2]>) -> bool {
        let distance = bounds.distance_2(&self.eye.into());
        if distance == 0.0 {
            return true;
        }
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
