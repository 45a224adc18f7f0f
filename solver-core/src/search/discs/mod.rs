//! Where on its disc each stop is served.
//!
//! Floats only propose spots, by operations that IEEE 754 rounds exactly. Legs are then worked out
//! in integers, as between any points.

mod taut;
mod vector;

use bytemuck::{Pod, Zeroable};

pub(super) use taut::Taut;
use vector::Vector;

use super::Node;
use crate::memory::{Arena, words_for};
use crate::{Disc, Feature, Point, Problem, Shape, Spot};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Anchor {
    centre: Point,
    /// The spot and its point in the working plan, and the spot at the last commit.
    spot: Spot,
    point: Point,
    committed: Spot,
    /// The disc's radius, or 0.
    radius: f32,
}

pub(crate) struct Discs<'a> {
    discs: &'a [Disc],
    anchors: &'a mut [Anchor],
}

impl<'a> Discs<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        if shape.runs(Feature::Discs) {
            words_for::<Anchor>(shape.stops())
        } else {
            0
        }
    }

    pub(super) fn new(problem: &Problem<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Option<Self> {
        if !shape.runs(Feature::Discs) {
            return None;
        }
        let (discs, anchors) = (problem.discs(), arena.take::<Anchor>(shape.stops()));
        for ((anchor, disc), stop) in anchors.iter_mut().zip(discs).zip(problem.stops()) {
            anchor.centre = problem.points()[stop.place().index()];
            anchor.point = anchor.centre;
            let [east, north] = disc.axes().map(Vector::of);
            // Were the axes askew, the disc would reach further than either.
            let squared = east.dot(east).max(north.dot(north)) + east.dot(north).abs();
            anchor.radius = libm::sqrtf(squared);
        }
        Some(Self { discs, anchors })
    }

    /// Where the working plan has the node, if it is a stop with a disc.
    #[inline(always)]
    pub(super) fn point(&self, node: Node) -> Option<&Point> {
        let anchor = self.anchors.get(node.index())?;
        (anchor.radius > 0.0).then_some(&anchor.point)
    }

    /// No spot's point is further from the centre.
    pub(super) fn reach(&self, stop: Node) -> u32 {
        (self.anchors[stop.index()].radius * 1.000_001) as u32 + 2
    }

    #[inline]
    pub(super) fn spot(&self, stop: Node) -> Spot {
        self.anchors[stop.index()].spot
    }

    #[inline]
    pub(super) fn point_of(&self, stop: Node, spot: Spot) -> Point {
        self.discs[stop.index()].point(self.anchors[stop.index()].centre, spot)
    }

    #[inline]
    pub(super) fn set(&mut self, stop: Node, spot: Spot) {
        let point = self.point_of(stop, spot);
        let anchor = &mut self.anchors[stop.index()];
        (anchor.spot, anchor.point) = (spot, point);
    }

    #[inline]
    pub(super) fn commit(&mut self, node: Node) {
        if let Some(anchor) = self.anchors.get_mut(node.index()) {
            anchor.committed = anchor.spot;
        }
    }

    #[inline]
    pub(super) fn roll_back(&mut self, node: Node) {
        if let Some(anchor) = self
            .anchors
            .get(node.index())
            .filter(|it| it.spot != it.committed)
        {
            self.set(node, anchor.committed);
        }
    }

    /// The spot that is nearest to a leg, as seen from above; of several, the most central.
    #[inline]
    pub(super) fn spot_towards(&self, stop: Node, from: &Point, to: &Point) -> Spot {
        let Anchor { centre, radius, .. } = &self.anchors[stop.index()];
        let [east, north] = self.discs[stop.index()].axes().map(Vector::of);
        let scale = 1.0 / (radius * radius);
        let flat = |point: &Point| {
            let way = Vector::between(centre, point);
            [way.dot(east) * scale, way.dot(north) * scale]
        };
        let ([x, y], [to_x, to_y]) = (flat(from), flat(to));
        let (along_x, along_y) = (to_x - x, to_y - y);
        let squared = along_x * along_x + along_y * along_y + f32::MIN_POSITIVE;
        let share = (-(x * along_x + y * along_y) / squared).clamp(0.0, 1.0);
        spot_at(onto_disc([x + share * along_x, y + share * along_y]))
    }
}

/// The nearest point of the unit disc.
#[inline(always)]
fn onto_disc([x, y]: [f32; 2]) -> [f32; 2] {
    let shrink = 1.0 / libm::sqrtf((x * x + y * y).max(1.0));
    [x * shrink, y * shrink]
}

/// Half a unit outwards, so that [`spot_at`] gives the spot back.
#[inline]
fn shares_of(spot: Spot) -> [f32; 2] {
    let share =
        |part: i16| (f32::from(part) + 0.5 * f32::from(part.signum())) / f32::from(Spot::EDGE);
    [share(spot.east), share(spot.north)]
}

/// Rounds a point of the unit disc inwards.
#[inline]
fn spot_at(shares: [f32; 2]) -> Spot {
    let [east, north] = shares.map(|share| (share * f32::from(Spot::EDGE)) as i16);
    if (Spot { east, north }).is_on_disc() {
        return Spot { east, north };
    }
    Spot {
        east: east - east.signum(),
        north: north - north.signum(),
    }
}
