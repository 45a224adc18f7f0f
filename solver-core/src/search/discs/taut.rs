//! Pulling a stretch of route taut, like a string through rings.
//!
//! For a given order the shortest way through discs is a convex problem. Moving one point at a time
//! jams where two meet, so this is the primal-dual method of Chambolle and Pock (2011): each leg has
//! a tension that turns towards it, and each point follows the two tensions on it.

use bytemuck::{Pod, Zeroable};

use super::{Discs, Vector, onto_disc, shares_of, spot_at};
use crate::memory::{Arena, List, words_for};
use crate::search::{Node, Routes};
use crate::{Feature, Shape};

/// The most nodes of a stretch, and the stops that it takes in on either side of a loose one.
const MAX_BEADS: usize = 32;
const MARGIN: usize = 5;
/// A leg's tension turns fully for a move of these shares of its length and of the radius.
const LENGTH_SHARE: f32 = 0.4;
const RADIUS_SHARE: f32 = 0.2;

/// A node of the stretch, and the leg that leads to it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Bead {
    axes: [Vector; 2],
    /// Where it is on the unit disc, and how far a unit of force moves it there.
    shares: [f32; 2],
    give: f32,
    /// The leg between the centres, its tension, and how quickly that turns.
    way: Vector,
    tension: Vector,
    stiffness: f32,
    node: u32,
}

impl Bead {
    #[inline(always)]
    fn offset(&self, [east, north]: [f32; 2]) -> Vector {
        self.axes[0] * east + self.axes[1] * north
    }
}

pub(in crate::search) struct Taut<'a> {
    beads: List<'a, Bead>,
    /// By node: not 0 if a leg at it has changed since it was last pulled.
    loose: &'a mut [u8],
}

impl<'a> Taut<'a> {
    pub(in crate::search) const fn words(shape: &Shape) -> usize {
        if shape.runs(Feature::Discs) {
            words_for::<Bead>(MAX_BEADS) + words_for::<u8>(shape.nodes())
        } else {
            0
        }
    }

    pub(in crate::search) fn new(shape: &Shape, arena: &mut Arena<'a>) -> Option<Self> {
        shape.runs(Feature::Discs).then(|| Self {
            beads: arena.list(MAX_BEADS),
            loose: arena.take(shape.nodes()),
        })
    }

    #[inline]
    pub(in crate::search) fn set_loose(&mut self, node: Node, is_loose: bool) {
        self.loose[node.index()] = is_loose.into();
    }

    #[inline]
    pub(in crate::search) fn is_loose(&self, node: Node) -> bool {
        self.loose[node.index()] != 0
    }

    /// Takes up the stretch around a node of a route, and gives its first node. Both ends are fixed.
    #[inline(never)]
    pub(in crate::search) fn thread(
        &mut self,
        routes: &Routes<'_>,
        discs: &Discs<'_>,
        middle: Node,
    ) -> Node {
        let (route, links) = (routes.route_of(middle), routes.links());
        let (start, end) = (routes.start(route), routes.end(route));
        let (first, before) = self.bound(discs, middle, start, MAX_BEADS / 2, |it| {
            links[it.index()].prev
        });
        let (last, _) = self.bound(discs, middle, end, MAX_BEADS - before, |it| {
            links[it.index()].next
        });
        let stretch = Stretch::of(routes, route);
        let (mut node, mut behind) = (first, routes.legs().point(first));
        self.beads.clear();
        while node != last {
            self.set_loose(node, false);
            node = routes.next(node);
            let mut bead = Bead::zeroed();
            let mut centre = routes.legs().point(node);
            if node != last && discs.point(node).is_some() {
                let axes = discs.discs[node.index()].axes();
                bead.axes = axes.map(|axis| stretch.apply(Vector::of(axis)));
                (bead.node, bead.shares) = (node.0.into(), shares_of(discs.spot(node)));
                centre = Some(discs.anchors[node.index()].centre);
            }
            if let Some((from, to)) = behind.zip(centre) {
                (bead.way, bead.stiffness) = (stretch.apply(Vector::between(&from, &to)), 1.0);
            } else {
                // At an open end only the wind pulls, whatever the spot.
                bead.tension = stretch.along;
            }
            self.beads.push(bead);
            behind = centre;
        }
        first
    }

    /// Where a stretch ends on one side, and after how many legs: at a node that cannot move, or
    /// well past the last loose one.
    #[inline]
    fn bound(
        &self,
        discs: &Discs<'_>,
        mut node: Node,
        terminal: Node,
        most: usize,
        onward: impl Fn(Node) -> Node,
    ) -> (Node, usize) {
        let (mut legs, mut enough) = (0, MARGIN);
        while node != terminal && legs < enough.min(most) {
            (node, legs) = (onward(node), legs + 1);
            if self.is_loose(node) {
                enough = legs + MARGIN;
            } else if discs.point(node).is_none() {
                break;
            }
        }
        (node, legs)
    }

    /// Pulls the stretch so many times.
    #[inline(never)]
    pub(in crate::search) fn pull(&mut self, times: usize) {
        self.balance();
        let beads = &mut *self.beads;
        for _ in 0..times {
            // Each tension answers to where the points would be after twice their move.
            let mut behind = Vector::default();
            for index in 0..beads.len() {
                let onward = beads
                    .get(index + 1)
                    .map_or(Vector::default(), |it| it.tension);
                let bead = &mut beads[index];
                let (force, [x, y]) = ((onward - bead.tension) * bead.give, bead.shares);
                bead.shares = onto_disc([x + force.dot(bead.axes[0]), y + force.dot(bead.axes[1])]);
                let ahead = bead.offset([2.0 * bead.shares[0] - x, 2.0 * bead.shares[1] - y]);
                let tension = bead.tension + (bead.way + ahead - behind) * bead.stiffness;
                bead.tension = tension * (1.0 / libm::sqrtf(tension.dot(tension).max(1.0)));
                behind = ahead;
            }
        }
    }

    /// Sets each tension along its leg, and the step sizes to suit the legs and radii.
    #[inline(never)]
    fn balance(&mut self) {
        let (mut behind, mut tension, mut earlier) =
            (Vector::default(), Vector::default(), 0.0_f32);
        let squared_radius = |bead: &Bead| {
            let [east, north] = bead.axes;
            east.dot(east).max(north.dot(north)) + east.dot(north).abs()
        };
        for bead in self.beads.iter_mut() {
            let offset = bead.offset(bead.shares);
            let leg = bead.way + offset - behind;
            let (length, radius) = (libm::sqrtf(leg.dot(leg)), libm::sqrtf(squared_radius(bead)));
            // Between points that meet, the string is taken to run straight on.
            if length > 0.01 * radius.min(earlier) && length > 0.0 {
                tension = leg * (1.0 / length);
            }
            if bead.stiffness > 0.0 {
                bead.tension = tension;
            }
            bead.stiffness /= LENGTH_SHARE * length + RADIUS_SHARE * radius.max(earlier) + 1.0;
            (behind, earlier) = (offset, radius);
        }
        let mut onward = 0.0;
        for bead in self.beads.iter_mut().rev() {
            let resistance = 2.0 * (bead.stiffness + onward) * squared_radius(bead);
            bead.give = if resistance > 0.0 {
                1.0 / resistance
            } else {
                0.0
            };
            onward = bead.stiffness;
        }
    }

    /// How many legs the stretch has.
    pub(in crate::search) fn legs(&self) -> usize {
        self.beads.len()
    }

    /// Exchanges the stretch's spots with the working plan's, so that a second time undoes it.
    pub(in crate::search) fn exchange(&mut self, discs: &mut Discs<'_>) {
        for bead in self.beads.iter_mut().filter(|bead| bead.give > 0.0) {
            let stop = Node(bead.node as u16);
            let old = discs.spot(stop);
            discs.set(stop, spot_at(bead.shares));
            bead.shares = shares_of(old);
        }
    }
}

/// In wind, a route's time is its length in a space that is stretched along the wind, plus a term
/// that its ends alone decide.
struct Stretch {
    along: Vector,
    extra: f32,
}

impl Stretch {
    fn of(routes: &Routes<'_>, route: usize) -> Self {
        let along = Vector(routes.legs().wind_over_airspeed(route));
        let root = libm::sqrtf((1.0 - along.dot(along)).max(0.01));
        Self {
            along,
            extra: 1.0 / (root * (1.0 + root)),
        }
    }

    #[inline]
    fn apply(&self, way: Vector) -> Vector {
        way + self.along * (self.extra * self.along.dot(way))
    }
}
