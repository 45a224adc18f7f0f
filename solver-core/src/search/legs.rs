//! Travel times between nodes, from a table where there is room for one.

use bytemuck::cast_slice_mut;

use super::Node;
use crate::{Metric, PlaceId, Problem, Shape, Vehicle};

/// The leg that stands for "no way": above every budget, and small enough to add a few of.
pub(crate) const FAR: i32 = 1 << 28;

/// How travel times are kept. It changes the speed and never the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Table {
    /// Computed when needed, or read from the problem's matrix.
    None,
    /// One word for each pair of points. It saves the square roots.
    Triangle,
    /// One word for each ordered pair of stops, starts and ends. The fastest.
    Square,
}

impl Table {
    pub(crate) const fn words(self, shape: &Shape) -> usize {
        match self {
            Self::Square => shape.nodes().saturating_mul(shape.nodes()),
            Self::Triangle if !shape.has_matrix() => {
                shape
                    .places()
                    .saturating_mul(shape.places().saturating_sub(1))
                    / 2
            }
            _ => 0,
        }
    }
}

pub(crate) struct Legs<'a> {
    problem: Problem<'a>,
    square: &'a mut [i32],
    triangle: &'a mut [i32],
    nodes: usize,
    symmetric: bool,
}

impl<'a> Legs<'a> {
    /// Takes the fastest table that fits in `spare`. It is valid once every row is filled.
    pub(crate) fn new(problem: Problem<'a>, shape: &Shape, spare: &'a mut [u32]) -> Self {
        let spare: &mut [i32] = cast_slice_mut(spare);
        let (mut square, mut triangle) = (&mut [][..], &mut [][..]);
        if Table::Square.words(shape) <= spare.len() {
            square = &mut spare[..Table::Square.words(shape)];
        } else if Table::Triangle.words(shape) <= spare.len() {
            triangle = &mut spare[..Table::Triangle.words(shape)];
        }
        Self {
            problem,
            square,
            triangle,
            nodes: shape.nodes(),
            symmetric: true,
        }
    }

    #[inline]
    pub(crate) fn problem(&self) -> &Problem<'a> {
        &self.problem
    }

    /// By route.
    #[inline]
    pub(crate) fn vehicles(&self) -> &[Vehicle] {
        self.problem.vehicles()
    }

    pub(crate) fn table(&self) -> Table {
        match (self.square.is_empty(), self.triangle.is_empty()) {
            (false, _) => Table::Square,
            (_, false) => Table::Triangle,
            _ => Table::None,
        }
    }

    /// Does one row's share of the set-up. Returns whether there are more rows.
    pub(super) fn fill_row(&mut self, row: usize) -> bool {
        if row < self.nodes && !self.square.is_empty() {
            for column in 0..self.nodes {
                self.square[row * self.nodes + column] =
                    self.compute(Node(row as u16), Node(column as u16));
            }
        }
        let places = self.problem.place_count();
        if row < places {
            let (problem, from) = (self.problem, PlaceId(row as u16));
            let mut earlier = (0..from.0).map(PlaceId);
            if !self.triangle.is_empty() {
                for to in earlier {
                    self.triangle[triangle_cell(from, to)] = direct(&problem, from, to);
                }
            } else if problem.points().is_empty() && self.symmetric {
                self.symmetric = earlier.all(|to| problem.leg(from, to) == problem.leg(to, from));
            }
        }
        row + 1 < self.nodes.max(places)
    }

    /// Whether every leg takes as long as its reverse.
    #[inline]
    pub(crate) fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    /// The time that a route's vehicle takes.
    #[inline(always)]
    pub(crate) fn between(&self, _route: usize, from: Node, to: Node) -> i32 {
        self.nominal(from, to)
    }

    /// The time that tells near from far, whoever travels.
    #[inline]
    pub(crate) fn nominal(&self, from: Node, to: Node) -> i32 {
        // Without a square table the bounds check fails, so it doubles as the choice of storage.
        match self.square.get(from.index() * self.nodes + to.index()) {
            Some(&leg) => leg,
            None => self.compute(from, to),
        }
    }

    /// The least nominal leg between points that are this far apart; `None` for a matrix.
    pub(crate) fn least_over(&self, distance: u32) -> Option<u32> {
        let metric = self.problem.metric();
        (metric != Metric::Matrix).then(|| metric.straight_leg(u64::from(distance).pow(2)))
    }

    /// The most by which two legs can undercut the direct one, if that is bounded.
    #[inline]
    pub(crate) fn greatest_shortcut(&self) -> Option<i32> {
        self.problem.metric().greatest_shortcut()
    }

    /// The legs to and from `node`, by the other node, where one row of the table holds both.
    #[inline]
    pub(crate) fn row(&self, node: Node) -> Option<&[i32]> {
        let first = node.index() * self.nodes;
        self.square
            .get(first..first + self.nodes)
            .filter(|_| self.symmetric)
    }

    #[inline(never)]
    fn compute(&self, from: Node, to: Node) -> i32 {
        let stops = self.problem.stops();
        let (a, b) = match (stops.get(from.index()), stops.get(to.index())) {
            (Some(a), Some(b)) => (a.place(), b.place()),
            _ => match (self.site(from), self.site(to)) {
                (Site::At(a), Site::At(b)) => (a, b),
                (Site::Anywhere, _) | (_, Site::Anywhere) => return 0,
                _ => return FAR,
            },
        };
        if self.triangle.is_empty() || a == b {
            direct(&self.problem, a, b)
        } else {
            self.triangle[triangle_cell(a.max(b), a.min(b))]
        }
    }

    fn site(&self, node: Node) -> Site {
        let stops = self.problem.stops();
        let Some(terminal) = node.index().checked_sub(stops.len()) else {
            return Site::At(stops[node.index()].place());
        };
        let vehicle = &self.vehicles()[terminal / 2];
        match (terminal % 2 == 0, vehicle.is_lost()) {
            (true, false) => Site::At(vehicle.start()),
            (true, true) => Site::Nowhere,
            (false, false) => vehicle.end().map_or(Site::Anywhere, Site::At),
            (false, true) => Site::Anywhere,
        }
    }
}

/// A lost vehicle starts nowhere and ends anywhere, so only its empty route is feasible.
enum Site {
    At(PlaceId),
    Anywhere,
    Nowhere,
}

#[inline]
fn direct(problem: &Problem<'_>, from: PlaceId, to: PlaceId) -> i32 {
    problem.leg(from, to).map_or(FAR, |leg| leg.signed())
}

#[inline]
fn triangle_cell(high: PlaceId, low: PlaceId) -> usize {
    high.index() * (high.index() - 1) / 2 + low.index()
}
