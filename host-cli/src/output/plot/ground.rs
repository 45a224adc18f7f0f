//! What lies under the routes: zones, the fence with its clearance, and roads.

use geo::{BooleanOps, InteriorPoint, LineString, Polygon};

use super::geometry::{Point, Rect};
use super::labels::Labels;
use super::palette::{FENCE, ZONE};
use super::svg::{Font, Svg, fill, outlined, stroke};
use super::view::View;
use crate::Mission;

pub(super) const ZONE_FILL: &str = "#f0c9ce";
pub(super) const CLEARANCE: &str = "#f8e9e6";
pub(super) const ROAD: &str = "#d3d9e0";
const OUTSIDE: &str = "#e4e7eb";
const MOST_NAMED_ZONES: usize = 40;

pub(super) struct Ground<'a> {
    frame: Rect,
    /// In pixels.
    clearance: f64,
    /// Each area is its outline and then its holes.
    fences: Vec<Vec<Vec<Point>>>,
    /// Those that can be seen.
    zones: Vec<(&'a str, Vec<Vec<Point>>)>,
    roads: Vec<Vec<Point>>,
}

impl<'a> Ground<'a> {
    pub(super) fn new(mission: &'a Mission, view: &View<'_>) -> Self {
        let clearance = mission.clearance() * view.zoom;
        let in_sight =
            |points: &[Point]| view.frame.grown(clearance).overlaps(Rect::bounding(points));
        // With everything in one place, there is no scale to draw an area to.
        let has_scale = view.zoom > 0.0;
        let fences = mission.fence().iter().filter(|_| has_scale);
        let zones = mission.zones().iter().filter(|_| has_scale);
        let zones = zones.map(|zone| (zone.id.as_str(), view.rings(&zone.area)));
        let links = mission.links().iter();
        let roads =
            links.filter_map(|link| Some(vec![view.named(&link.from)?, view.named(&link.to)?]));
        Self {
            frame: view.frame,
            clearance,
            fences: fences.map(|area| view.rings(area)).collect(),
            zones: zones.filter(|(_, rings)| in_sight(&rings[0])).collect(),
            roads: roads.filter(|road| in_sight(road)).collect(),
        }
    }

    pub(super) fn has_zones(&self) -> bool {
        !self.zones.is_empty()
    }

    pub(super) fn has_fence(&self) -> bool {
        !self.fences.is_empty()
    }

    pub(super) fn has_clearance(&self) -> bool {
        self.clearance > 0.0 && (self.has_zones() || self.has_fence())
    }

    pub(super) fn has_roads(&self) -> bool {
        !self.roads.is_empty()
    }

    pub(super) fn draw(&self, svg: &mut Svg) {
        if !(self.has_zones() || self.has_fence() || self.has_roads()) {
            return;
        }
        svg.clipped(self.frame.grown(-1.0), |svg| {
            if self.has_roads() {
                let width = (60.0 / (self.roads.len() as f64).sqrt()).clamp(0.6, 6.0);
                svg.lines(&self.roads, &stroke(ROAD, width));
            }
            if self.has_clearance() {
                // A stroke with round joins covers exactly what is within half its width.
                let band = outlined("none", CLEARANCE, 2.0 * self.clearance);
                let areas = self
                    .zones
                    .iter()
                    .map(|(_, rings)| rings)
                    .chain(&self.fences);
                areas.for_each(|rings| svg.area(rings, &band));
            }
            for rings in &self.fences {
                let outside = [&[self.frame.corners().to_vec()], &rings[..]].concat();
                svg.area(&outside, &fill(OUTSIDE));
            }
            // Outlines come after all fills, so that zones that overlap can be told apart.
            for (id, rings) in &self.zones {
                svg.with_tip(&format!("zone {id}"), |svg| {
                    svg.area(rings, &fill(ZONE_FILL))
                });
            }
            for (_, rings) in &self.zones {
                svg.area(rings, &outlined("none", ZONE, 0.9));
            }
            for rings in &self.fences {
                svg.area(rings, &format!("fill=\"none\" {}", fence_line()));
            }
        });
    }

    pub(super) fn name_zones(&self, svg: &mut Svg, labels: &mut Labels) {
        if self.zones.len() > MOST_NAMED_ZONES {
            return;
        }
        let font = Font {
            colour: ZONE,
            ..Font::NOTE
        };
        let frame = polygon(&[self.frame.corners().to_vec()]);
        for (id, rings) in &self.zones {
            if let Some(at) = polygon(rings).intersection(&frame).interior_point() {
                labels.add_over(svg, Point::new(at.x(), at.y()), font, id);
            }
        }
    }
}

pub(super) fn fence_line() -> String {
    stroke(FENCE, 1.4) + " stroke-dasharray=\"9 4 1 4\""
}

fn polygon(rings: &[Vec<Point>]) -> Polygon {
    let ring = |ring: &Vec<Point>| LineString::from_iter(ring.iter().map(|at| (at.x, at.y)));
    Polygon::new(ring(&rings[0]), rings[1..].iter().map(ring).collect())
}
