//! Travel times between nodes, from a table where there is room for one.

mod on_discs;
mod pace;

use bytemuck::cast_slice_mut;

use super::{Discs, Fleet, Node};
use crate::{Feature, Metric, PlaceId, Problem, Shape, Speed, Ticks};
use pace::Pace;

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
            _ if shape.runs(Feature::Discs) => 0,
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
    fleet: Fleet<'a>,
    /// The times of every vehicle. Empty where they are of unlike speeds.
    square: &'a mut [i32],
    /// The nominal times, by place.
    triangle: &'a mut [i32],
    pace: Pace<'a>,
    nodes: usize,
    symmetric: bool,
    has_gaps: bool,
}

impl<'a> Legs<'a> {
    /// Takes the fastest table that fits in `spare` and is of use. It is valid once every row is
    /// filled.
    pub(super) fn new(
        problem: Problem<'a>,
        fleet: Fleet<'a>,
        discs: Option<Discs<'a>>,
        shape: &Shape,
        spare: &'a mut [u32],
    ) -> Self {
        let mut pace = Pace::new(&problem, discs);
        let spare: &mut [i32] = cast_slice_mut(spare);
        let (mut square, mut triangle) = (&mut [][..], &mut [][..]);
        let (has_speeds, has_wind) = (!pace.speeds().is_empty(), pace.drift().is_some());
        if Table::Square.words(shape) <= spare.len() && !(has_speeds && has_wind) {
            let table = if has_speeds {
                &mut pace.square
            } else {
                &mut square
            };
            *table = &mut spare[..Table::Square.words(shape)];
        } else if Table::Triangle.words(shape) <= spare.len() && !has_wind {
            triangle = &mut spare[..Table::Triangle.words(shape)];
        }
        Self {
            problem,
            fleet,
            square,
            triangle,
            pace,
            nodes: shape.nodes(),
            symmetric: !has_wind,
            has_gaps: false,
        }
    }

    #[inline]
    pub(crate) fn problem(&self) -> &Problem<'a> {
        &self.problem
    }

    #[inline]
    pub(crate) fn fleet(&self) -> &Fleet<'a> {
        &self.fleet
    }

    pub(crate) fn table(&self) -> Table {
        if !self.square.is_empty() || !self.pace.square.is_empty() {
            Table::Square
        } else if self.triangle.is_empty() {
            Table::None
        } else {
            Table::Triangle
        }
    }

    /// Does one row's share of the set-up. Returns whether there are more rows.
    pub(super) fn fill_row(&mut self, row: usize) -> bool {
        if row < self.nodes && self.table() == Table::Square {
            for column in 0..self.nodes {
                let (from, to) = (Node(row as u16), Node(column as u16));
                if self.pace.speeds().is_empty() {
                    self.square[row * self.nodes + column] = self.compute(0, from, to);
                } else {
                    self.pace.square[row * self.nodes + column] = self.compute_nominal(from, to);
                }
            }
        }
        let places = self.problem.place_count();
        if row < places {
            let (problem, from) = (&self.problem, PlaceId(row as u16));
            let earlier = (0..from.0).map(PlaceId);
            if !self.triangle.is_empty() {
                for to in earlier {
                    self.triangle[triangle_cell(from, to)] = signed(problem.leg(from, to));
                }
            } else if problem.points().is_empty() {
                for to in earlier {
                    let ways = [problem.leg(from, to), problem.leg(to, from)];
                    self.symmetric &= ways[0] == ways[1];
                    self.has_gaps |= ways.contains(&None);
                }
            }
        }
        row + 1 < self.nodes.max(places)
    }

    /// Whether every leg takes as long as its reverse.
    #[inline]
    pub(crate) fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    /// Whether a matrix lacks any link.
    #[inline]
    pub(crate) fn has_gaps(&self) -> bool {
        self.has_gaps
    }

    /// Whether two routes have the same task and the same legs.
    pub(super) fn treats_alike(&self, a: usize, b: usize) -> bool {
        self.fleet.treats_alike(a, b) && self.speed(a) == self.speed(b)
    }

    /// The time that a route's vehicle takes.
    #[inline(always)]
    pub(crate) fn between(&self, route: usize, from: Node, to: Node) -> i32 {
        // Without a square table the bounds check fails, so it doubles as the choice of storage.
        match self.square.get(from.index() * self.nodes + to.index()) {
            Some(&leg) => leg,
            None => self.compute(route, from, to),
        }
    }

    /// The mean of both ways. In wind, reordering a route changes its time by just as much as the
    /// sum of these, as the rest depends on its two ends alone.
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(crate) fn undirected(&self, route: usize, a: Node, b: Node) -> i32 {
        self.with_way_back(self.between(route, a, b), route, a, b)
    }

    /// The same, where the way from `a` to `b` is known.
    #[inline(always)]
    pub(super) fn with_way_back(&self, forth: i32, route: usize, a: Node, b: Node) -> i32 {
        if self.symmetric {
            forth
        } else {
            (forth + self.compute_or_look_up(route, b, a)) / 2
        }
    }

    #[cfg_attr(target_has_atomic = "32", inline(never))]
    #[cfg_attr(not(target_has_atomic = "32"), inline(always))]
    fn compute_or_look_up(&self, route: usize, from: Node, to: Node) -> i32 {
        self.between(route, from, to)
    }

    /// The time at the nominal speed and in still air, which tells near from far for all vehicles.
    #[inline]
    pub(crate) fn nominal(&self, from: Node, to: Node) -> i32 {
        if self.pace.is_nominal() {
            return self.between(0, from, to);
        }
        match self.pace.square.get(from.index() * self.nodes + to.index()) {
            Some(&leg) => leg,
            None => self.compute_nominal(from, to),
        }
    }

    /// The least nominal leg between points that are this far apart; `None` for a matrix.
    pub(crate) fn least_over(&self, distance: u32) -> Option<u32> {
        let metric = self.problem.metric();
        (metric != Metric::Matrix).then(|| metric.leg_of(distance))
    }

    /// The most by which two legs can undercut the direct one, if that is bounded.
    #[inline]
    pub(crate) fn greatest_shortcut(&self) -> Option<i32> {
        let nominal = self.problem.metric().greatest_shortcut();
        nominal.filter(|&ticks| ticks == 0 || self.pace.is_nominal())
    }

    /// The legs to and from `node`, by the other node, where one row of the table holds both.
    #[inline]
    pub(crate) fn row(&self, node: Node) -> Option<&[i32]> {
        let first = node.index() * self.nodes;
        self.square
            .get(first..first + self.nodes)
            .filter(|_| self.symmetric)
    }

    #[inline]
    fn speed(&self, route: usize) -> Speed {
        let speed = self.pace.speeds().get(self.fleet.owner(route).index());
        speed.copied().unwrap_or(Speed::NOMINAL)
    }

    #[inline(always)]
    fn compute(&self, route: usize, from: Node, to: Node) -> i32 {
        if self.pace.is_nominal() {
            self.compute_nominal(from, to)
        } else {
            self.compute_paced(route, from, to)
        }
    }

    #[inline(never)]
    fn compute_paced(&self, route: usize, from: Node, to: Node) -> i32 {
        if let Some(leg) = self.on_discs(route, from, to) {
            return leg;
        }
        let speed = self.speed(route);
        if let Some(drift) = self.pace.drift() {
            return self.by_places(from, to, |a, b| {
                signed(drift.leg(&self.problem, speed, a, b))
            });
        }
        match self.nominal(from, to) {
            FAR => FAR,
            nominal => signed(speed.time_for(Ticks(nominal as u32))),
        }
    }

    #[inline(never)]
    fn compute_nominal(&self, from: Node, to: Node) -> i32 {
        self.by_places(from, to, |a, b| {
            if self.triangle.is_empty() || a == b {
                signed(self.problem.leg(a, b))
            } else {
                self.triangle[triangle_cell(a.max(b), a.min(b))]
            }
        })
    }

    #[inline(always)]
    fn by_places(&self, from: Node, to: Node, leg: impl FnOnce(PlaceId, PlaceId) -> i32) -> i32 {
        let stops = self.problem.stops();
        let (a, b) = match (stops.get(from.index()), stops.get(to.index())) {
            (Some(a), Some(b)) => (a.place(), b.place()),
            _ => match (self.site(from), self.site(to)) {
                (Site::At(a), Site::At(b)) => (a, b),
                (Site::Anywhere, _) | (_, Site::Anywhere) => return 0,
                _ => return FAR,
            },
        };
        leg(a, b)
    }

    fn site(&self, node: Node) -> Site {
        let stops = self.problem.stops();
        let Some(terminal) = node.index().checked_sub(stops.len()) else {
            return Site::At(stops[node.index()].place());
        };
        let vehicle = self.fleet.vehicle(terminal / 2);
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
fn signed(leg: Option<Ticks>) -> i32 {
    leg.map_or(FAR, |leg| leg.signed())
}

#[inline]
fn triangle_cell(high: PlaceId, low: PlaceId) -> usize {
    high.index() * (high.index() - 1) / 2 + low.index()
}
