//! The nearest free point to one that is not.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::TAU;

use geo::Coord;

use super::border::{Border, envelope};
use super::space::Space;
use super::vector::{heading, length};

enum Lead {
    /// Stands for the points at which others cross it, none of which is nearer than its nearest.
    Border(Border),
    Point(Coord),
}

impl Space {
    /// The points of the free space's edge that may be nearest to `point`, nearest first, up to
    /// `reach`. Of all points round a circle's centre, the one towards `aim` is taken.
    pub(crate) fn exits(
        &self,
        point: Coord,
        aim: Coord,
        reach: f64,
    ) -> impl Iterator<Item = Coord> {
        let (mut leads, mut queue) = (Vec::new(), BinaryHeap::new());
        let mut new = Vec::from_iter(self.borders(envelope(point, point, reach)).flat_map(
            |border| {
                let nearest = border.nearest(point, aim);
                [
                    (nearest, Lead::Point(nearest)),
                    (nearest, Lead::Border(border)),
                ]
            },
        ));
        std::iter::from_fn(move || {
            loop {
                for (at, lead) in new.drain(..) {
                    let distance = length(at - point);
                    if distance <= reach {
                        queue.push(Reverse((distance.to_bits(), leads.len())));
                        leads.push(lead);
                    }
                }
                match leads[queue.pop()?.0.1] {
                    Lead::Point(exit) if self.is_free(exit) && !self.is_in_seam(exit) => {
                        return Some(exit);
                    }
                    Lead::Point(_) => {}
                    Lead::Border(border) => {
                        let others = self.borders(border.envelope());
                        let crossings = others.flat_map(|other| border.crossings(other));
                        new.extend(crossings.map(|at| (at, Lead::Point(at))));
                    }
                }
            }
        })
    }

    /// Whether a free point only touches obstacles that lie side by side.
    fn is_in_seam(&self, point: Coord) -> bool {
        const PROBES: u8 = 16;
        // The odd angle keeps the probes off the seams of a grid.
        let probe = |turn: u8| heading(0.2 + TAU * f64::from(turn) / f64::from(PROBES));
        let is_open = |turn| self.is_free(point + probe(turn) * (20.0 * self.tolerance.seam));
        self.clearance == 0.0 && !(0..PROBES).any(is_open)
    }
}
