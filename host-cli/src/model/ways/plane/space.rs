//! The free space: which points and straight lines are in it.

use geo::indexed::IntervalTreeMultiPolygon;
use geo::{BoundingRect, Contains, Coord, MultiPolygon};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, ParentNode, RTree, RTreeNode};

use super::barrier::{Barrier, Flank, Shape, Sight, Wall};
use super::border::{Border, Circle, envelope};
use super::outline;
use super::vector::{cross, length};

/// A seam is closed where it is this many times as long as it may be wide.
const SEAM_LENGTH: f64 = 10.0;

pub(crate) enum Figure {
    /// The outline, and then the holes.
    Polygon(Vec<Vec<Coord>>),
    Circle {
        centre: Coord,
        radius: f64,
    },
}

/// A figure to keep out of or, as a fence, to stay in.
pub(crate) struct Region {
    pub(crate) figure: Figure,
    pub(crate) is_fence: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Tolerance {
    /// To enter by no more than this is to touch.
    pub(crate) touch: f64,
    /// Obstacles that lie side by side within this distance have no way between them.
    pub(crate) seam: f64,
}

/// Regions are known by their places in the list that it was made from.
pub(crate) struct Space {
    pub(super) barriers: RTree<Barrier>,
    /// The round fences, less the clearance.
    rims: Vec<(usize, Circle)>,
    zones: RTree<GeomWithData<Rectangle<[f64; 2]>, Inside>>,
    fences: Vec<Inside>,
    pub(super) clearance: f64,
    pub(super) tolerance: Tolerance,
    /// A barrier is of no concern to what is further from it.
    margin: f64,
    has_discs: bool,
}

struct Inside {
    region: usize,
    polygon: IntervalTreeMultiPolygon<f64>,
}

impl Space {
    /// The error names a region, and says what is wrong with it.
    pub(crate) fn new(
        regions: &[Region],
        clearance: f64,
        tolerance: Tolerance,
    ) -> Result<Self, (usize, String)> {
        let clearance = if clearance > 4.0 * tolerance.touch {
            clearance
        } else {
            0.0
        };
        let (mut shapes, mut rims, mut zones, mut fences) = (vec![], vec![], vec![], vec![]);
        for (region, Region { figure, is_fence }) in regions.iter().enumerate() {
            match *figure {
                Figure::Circle { centre, radius } if *is_fence => {
                    let radius = radius - clearance;
                    rims.push((region, Circle { centre, radius }));
                }
                Figure::Circle { centre, radius } => {
                    shapes.push((region, Shape::Disc(Circle { centre, radius })))
                }
                Figure::Polygon(ref given) => {
                    let rings = outline::rings(given).map_err(|cause| (region, cause))?;
                    let whole = MultiPolygon(vec![outline::polygon(&rings)]);
                    let polygon = IntervalTreeMultiPolygon::new(&whole);
                    let inside = Inside { region, polygon };
                    match whole.bounding_rect().filter(|_| !is_fence) {
                        Some(bounds) => zones.push(GeomWithData::new(
                            Rectangle::from_corners(bounds.min().into(), bounds.max().into()),
                            inside,
                        )),
                        None => fences.push(inside),
                    }
                    shapes.extend(walls(rings, *is_fence).map(|wall| (region, Shape::Wall(wall))));
                }
            }
        }
        let has_discs = shapes
            .iter()
            .any(|(_, shape)| matches!(shape, Shape::Disc(_)));
        let margin = clearance + tolerance.seam + 2.0 * tolerance.touch;
        let barrier = |(index, (region, shape)): (usize, (usize, Shape))| Barrier {
            index,
            region,
            shape,
            envelope: shape.envelope(margin),
        };
        Ok(Self {
            barriers: RTree::bulk_load(shapes.into_iter().enumerate().map(barrier).collect()),
            rims,
            zones: RTree::bulk_load(zones),
            fences,
            clearance,
            tolerance,
            margin,
            has_discs,
        })
    }

    /// Whether a shortest way may follow an arc.
    pub(crate) fn has_arcs(&self) -> bool {
        self.has_discs || self.clearance > 0.0
    }

    /// The distance that counts as none.
    pub(crate) fn touch(&self) -> f64 {
        self.tolerance.touch
    }

    /// The first region that forbids `point`.
    pub(crate) fn obstruction(&self, point: Coord) -> Option<usize> {
        self.obstructions(point).min()
    }

    pub(crate) fn is_free(&self, point: Coord) -> bool {
        self.obstructions(point).next().is_none()
    }

    fn obstructions(&self, point: Coord) -> impl Iterator<Item = usize> {
        let (touch, spot) = (self.tolerance.touch, AABB::from_point(point.into()));
        let within = move |distance: f64| {
            let near = self.barriers.locate_in_envelope_intersecting(&spot);
            near.filter(move |barrier| barrier.shape.is_within(distance, point))
                .map(|barrier| barrier.region)
        };
        let zones = self
            .zones
            .locate_in_envelope_intersecting(&spot)
            .map(|zone| &zone.data);
        let wrong_side = (zones.filter(move |zone| zone.polygon.contains(&point)))
            .chain(
                self.fences
                    .iter()
                    .filter(move |fence| !fence.polygon.contains(&point)),
            )
            .map(|inside| inside.region)
            .filter(move |&region| !within(touch).any(|touched| touched == region));
        within(self.clearance - touch)
            .chain(wrong_side)
            .chain(self.beyond_rim(point))
    }

    fn beyond_rim(&self, point: Coord) -> Option<usize> {
        let is_left = |rim: &Circle| length(point - rim.centre) > rim.radius + self.tolerance.touch;
        let rim = self.rims.iter().find(|(_, rim)| is_left(rim));
        rim.map(|&(region, _)| region)
    }

    /// A region that forbids the straight line from `from`, which must be free, to `to`.
    pub(crate) fn crossing(&self, from: Coord, to: Coord) -> Option<usize> {
        let length = length(to - from);
        let sight = Sight { from, to, length };
        let bounds = envelope(from, to, 0.0);
        (self.beyond_rim(to))
            .or_else(|| self.blocker(self.barriers.root(), &sight, &bounds, &mut Vec::new()))
    }

    fn blocker(
        &self,
        node: &ParentNode<Barrier>,
        sight: &Sight,
        bounds: &AABB<[f64; 2]>,
        flanks: &mut Vec<Flank>,
    ) -> Option<usize> {
        node.children().iter().find_map(|child| match child {
            RTreeNode::Parent(inner) if meets(sight, bounds, &inner.envelope()) => {
                self.blocker(inner, sight, bounds, flanks)
            }
            RTreeNode::Leaf(barrier) if barrier.shape.is_beside(sight, self.margin) => None,
            RTreeNode::Leaf(barrier) if meets(sight, bounds, &barrier.envelope) => {
                let blocks = barrier
                    .shape
                    .blocks(sight, self.clearance, self.tolerance.touch);
                (blocks || self.closes_seam(barrier.shape, sight, flanks)).then_some(barrier.region)
            }
            _ => None,
        })
    }

    /// Whether `shape` and one of the `flanks` seen so far hold `sight` between them.
    fn closes_seam(&self, shape: Shape, sight: &Sight, flanks: &mut Vec<Flank>) -> bool {
        let Tolerance { touch, seam } = self.tolerance;
        let flank = match shape {
            Shape::Wall(wall) if self.clearance == 0.0 => wall.flank(sight, seam, touch),
            _ => None,
        };
        flank.is_some_and(|flank| {
            let is_closed = flanks
                .iter()
                .any(|other| flank.pinches(other) > SEAM_LENGTH * seam);
            flanks.push(flank);
            is_closed
        })
    }

    /// All borders that may reach into `bounds`.
    pub(super) fn borders(&self, bounds: AABB<[f64; 2]>) -> impl Iterator<Item = Border> {
        let near = self.barriers.locate_in_envelope_intersecting(&bounds);
        near.flat_map(|barrier| barrier.shape.borders(self.clearance))
            .chain(self.rims.iter().map(|&(_, rim)| Border::Circle(rim)))
    }
}

fn walls(rings: Vec<outline::Ring>, is_fence: bool) -> impl Iterator<Item = Wall> {
    rings
        .into_iter()
        .enumerate()
        .flat_map(move |(index, mut ring)| {
            if is_fence {
                ring.reverse();
            }
            let count = ring.len();
            (0..count).map(move |at| Wall {
                before: ring[(at + count - 1) % count].1,
                from: ring[at].1,
                to: ring[(at + 1) % count].1,
                corner: (index, ring[at].0),
            })
        })
}

/// Whether `sight`, which lies in `bounds`, passes through the box `other`.
fn meets(sight: &Sight, bounds: &AABB<[f64; 2]>, other: &AABB<[f64; 2]>) -> bool {
    bounds.intersects(other) && {
        let (low, high, run) = (
            Coord::from(other.lower()),
            Coord::from(other.upper()),
            sight.to - sight.from,
        );
        let (size, aside) = (
            high - low,
            cross(run, (low - sight.from) + (high - sight.from)),
        );
        aside.abs() <= size.x * run.y.abs() + size.y * run.x.abs()
    }
}
