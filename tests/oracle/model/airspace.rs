//! Polygons on a plane that no leg enters or leaves, with no clearance.

use serde_json::Value;

use super::{list, number};

type Point = [f64; 2];

/// An outline and its holes, as edges. A point is inside if a ray from it crosses an odd number.
#[derive(Clone)]
struct Polygon(Vec<[Point; 2]>);

#[derive(Clone)]
pub(crate) struct Airspace {
    zones: Vec<Polygon>,
    fence: Option<Polygon>,
    /// So near an edge, a point only touches it.
    noise: f64,
}

impl Airspace {
    /// `None` if the mission has no zones and no fence.
    pub(crate) fn new(mission: &Value) -> Option<Self> {
        let zone = |zone: &Value| Polygon::new(&zone["polygon"], list(&zone["holes"]));
        let mut airspace = Self {
            zones: list(&mission["zones"]).iter().map(zone).collect(),
            fence: mission.get("fence").map(|it| Polygon::new(it, &[])),
            noise: 0.0,
        };
        airspace.noise = 1e-9 * airspace.corners().flatten().reduce(f64::max)?;
        Some(airspace)
    }

    pub(super) fn corners(&self) -> impl Iterator<Item = Point> {
        self.edges().map(|[from, _]| *from)
    }

    pub(crate) fn is_in_zone(&self, at: Point) -> bool {
        (self.zones.iter()).any(|zone| zone.contains(at) && !zone.touches(at, self.noise))
    }

    pub(crate) fn is_outside_fence(&self, at: Point) -> bool {
        (self.fence.iter()).any(|fence| !fence.contains(at) && !fence.touches(at, self.noise))
    }

    /// Cuts the line where it meets an edge, and tries the middle of each piece.
    pub(crate) fn is_free(&self, from: Point, to: Point) -> bool {
        let line = minus(to, from);
        let cut = |&[a, b]: &[Point; 2]| {
            let (edge, apart) = (minus(b, a), minus(a, from));
            let [on_line, on_edge] = [edge, line].map(|it| cross(apart, it) / cross(line, edge));
            ((0.0..1.0).contains(&on_line) && (-1e-9..1.0 + 1e-9).contains(&on_edge))
                .then_some(on_line)
        };
        let mut cuts = Vec::from_iter(self.edges().filter_map(cut).chain([0.0, 1.0]));
        cuts.sort_by(f64::total_cmp);
        cuts.windows(2).all(|piece| {
            let middle = along(from, line, piece[0].midpoint(piece[1]));
            !self.is_in_zone(middle) && !self.is_outside_fence(middle)
        })
    }

    fn edges(&self) -> impl Iterator<Item = &[Point; 2]> {
        self.zones.iter().chain(&self.fence).flat_map(|it| &it.0)
    }
}

impl Polygon {
    fn new(outline: &Value, holes: &[Value]) -> Self {
        let mut edges = Vec::new();
        for ring in holes.iter().chain([outline]).map(list) {
            let next = ring.iter().cycle().skip(1);
            edges.extend(ring.iter().zip(next).map(|(a, b)| [point(a), point(b)]));
        }
        Self(edges)
    }

    fn contains(&self, at: Point) -> bool {
        let is_east = |&&[a, b]: &&[Point; 2]| {
            (a[1] > at[1]) != (b[1] > at[1])
                && (cross(minus(b, a), minus(at, a)) > 0.0) == (b[1] > a[1])
        };
        self.0.iter().filter(is_east).count() % 2 == 1
    }

    fn touches(&self, at: Point, noise: f64) -> bool {
        self.0.iter().any(|&[a, b]| {
            let (edge, apart) = (minus(b, a), minus(at, a));
            let share = (apart[0] * edge[0] + apart[1] * edge[1]) / edge[0].hypot(edge[1]).powi(2);
            let [east, north] = minus(at, along(a, edge, share.clamp(0.0, 1.0)));
            east.hypot(north) <= noise
        })
    }
}

pub(crate) fn point(position: &Value) -> Point {
    [number(position, "x"), number(position, "y")]
}

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn along(from: Point, line: Point, share: f64) -> Point {
    [from[0] + share * line[0], from[1] + share * line[1]]
}

fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
