//! Which part of the sheet the map shows, and where that is on the page.

use std::f64::consts::TAU;

use super::geometry::{Point, Rect};
use super::projection::{Scale, Sheet};
use crate::mission::{Area, Position};
use crate::{CheckedPlan, Mission, Timetable};

const PADDING: f64 = 34.0;
/// Room under the stops for the scale bar.
const FOOTER: f64 = 18.0;
const MIN_HEIGHT: f64 = 420.0;
/// A zone or fence is shown whole if that shrinks the rest by no more than this.
const MOST_WIDENING: f64 = 1.5;

pub(super) struct View<'a> {
    pub(super) frame: Rect,
    /// Pixels per unit of the sheet; 0 if everything is in one place.
    pub(super) zoom: f64,
    sheet: Sheet<'a>,
    /// The point of the sheet that is in the middle.
    middle: Point,
}

impl<'a> View<'a> {
    /// It has room for the stops, their discs, `bases` and the routes.
    pub(super) fn new(
        mission: &'a Mission,
        plan: &CheckedPlan,
        bases: impl Iterator<Item = &'a Position>,
        corner: Point,
        min_height: f64,
    ) -> Self {
        let stops = mission.stops();
        let needed = Vec::from_iter(stops.iter().map(|stop| &stop.position).chain(bases));
        let sheet = Sheet::new(mission, &needed);
        let extent = extent(mission, plan, &sheet, &needed);

        let width = (560.0 + 12.0 * (stops.len() as f64).sqrt())
            .max(min_height)
            .clamp(700.0, 1100.0)
            .round();
        let zoom = (width - 2.0 * PADDING) / extent.longer_side();
        let zoom = if zoom.is_finite() { zoom } else { 0.0 };
        let height = (extent.height * zoom + 2.0 * PADDING + FOOTER)
            .max(min_height)
            .max(MIN_HEIGHT);
        Self {
            frame: Rect::new(corner.x, corner.y, width, height.round()),
            zoom,
            sheet,
            middle: extent.centre(),
        }
    }

    pub(super) fn scale(&self) -> Scale {
        self.sheet.scale
    }

    /// The pixels across which the stops are spread.
    pub(super) fn inner_width(&self) -> f64 {
        self.frame.width - 2.0 * PADDING
    }

    /// `None` only for a junction of a large network that has no site.
    pub(super) fn place(&self, position: &Position) -> Option<Point> {
        self.sheet.place(position).map(|at| self.on_page(at))
    }

    pub(super) fn named(&self, id: &str) -> Option<Point> {
        self.sheet.named(id).map(|at| self.on_page(at))
    }

    /// The outline of `area`, and then its holes.
    pub(super) fn rings(&self, area: &Area) -> Vec<Vec<Point>> {
        let on_page = |ring: Vec<Point>| ring.into_iter().map(|at| self.on_page(at)).collect();
        rings(&self.sheet, area, self.zoom)
            .into_iter()
            .map(on_page)
            .collect()
    }

    fn on_page(&self, at: Point) -> Point {
        let centre = self.frame.centre().moved(0.0, -FOOTER / 2.0);
        centre.moved(
            (at.x - self.middle.x) * self.zoom,
            (self.middle.y - at.y) * self.zoom,
        )
    }
}

fn extent(mission: &Mission, plan: &CheckedPlan, sheet: &Sheet<'_>, needed: &[&Position]) -> Rect {
    let passed = plan.routes().iter().flat_map(Timetable::passed);
    let positions = needed.iter().copied().chain(passed);
    let mut points = Vec::from_iter(positions.filter_map(|at| sheet.place(at)));
    for stop in mission.stops().iter().filter(|stop| stop.has_disc()) {
        let disc = sheet
            .place(&stop.position)
            .map(|at| Rect::around(at, stop.radius));
        points.extend(disc.into_iter().flat_map(Rect::corners));
    }
    let mut extent = Rect::bounding(&points);
    let widest = MOST_WIDENING * extent.longer_side();
    let mut admit = |points: &[Point]| {
        let wider = Rect::bounding(&[points, &extent.corners()].concat());
        if wider.longer_side() <= widest {
            extent = wider;
        }
    };
    let zones = mission.zones().iter().map(|zone| &zone.area);
    for area in mission.fence().iter().chain(zones) {
        admit(&rings(sheet, area, 0.0)[0]);
    }
    let junctions = mission
        .links()
        .iter()
        .flat_map(|link| [&link.from, &link.to]);
    admit(&Vec::from_iter(junctions.filter_map(|id| sheet.named(id))));
    extent
}

/// At `zoom`, the polygon of a circle is within a fifth of a pixel of it.
fn rings(sheet: &Sheet<'_>, area: &Area, zoom: f64) -> Vec<Vec<Point>> {
    match area {
        Area::Polygon { outline, holes } => {
            let ring =
                |corners: &Vec<Position>| corners.iter().filter_map(|at| sheet.place(at)).collect();
            [outline].into_iter().chain(holes).map(ring).collect()
        }
        Area::Circle { centre, radius } => {
            let centre = sheet.place(centre).unwrap_or_default();
            let corners = (5.0 * (radius * zoom).sqrt()).clamp(32.0, 4096.0) as u32;
            let corner = |step| {
                let (sin, cos) = (TAU * f64::from(step) / f64::from(corners)).sin_cos();
                centre.moved(radius * cos, radius * sin)
            };
            vec![(0..corners).map(corner).collect()]
        }
    }
}
