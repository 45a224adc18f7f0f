//! The symbols that the map and its key share.

use std::f64::consts::TAU;

use super::geometry::{Point, Rect};
use super::palette;
use super::svg::{Anchor, Font, INK, MUTED, Svg, fill, outlined, stroke};

pub(super) const BASE_RADIUS: f64 = 9.0;
const BADGE: Font = Font {
    size: 10.0,
    colour: INK,
    bold: true,
};

/// How one vehicle is drawn. When the colours run out, dashes and numbers tell vehicles apart.
#[derive(Clone, Copy)]
pub(super) struct Pen(pub(super) usize);

impl Pen {
    pub(super) fn needs_numbers(vehicles: usize) -> bool {
        vehicles > palette::VEHICLES.len()
    }

    pub(super) fn colour(self) -> &'static str {
        palette::of_vehicle(self.0)
    }

    pub(super) fn dashes(self) -> Dashes {
        Dashes(self.0 / palette::VEHICLES.len())
    }

    pub(super) fn line(self, svg: &mut Svg, points: &[Point], width: f64, dashes: Dashes) {
        svg.line(
            points,
            &(stroke(self.colour(), width) + &dashes.style(width)),
        );
    }

    pub(super) fn number(self, svg: &mut Svg, at: Point) {
        self.badge(svg, at, &(self.0 + 1).to_string());
    }

    pub(super) fn badge(self, svg: &mut Svg, at: Point, text: &str) {
        let style = outlined("#fff", self.colour(), 1.6) + " rx=\"8\"";
        svg.rect(badge_frame(at, text, 0.0), &style);
        svg.text(at.moved(0.0, 3.6), BADGE, Anchor::Middle, text);
    }
}

/// Solid, dashed and dotted in turn.
#[derive(Clone, Copy)]
pub(super) struct Dashes(pub(super) usize);

impl Dashes {
    fn style(self, width: f64) -> String {
        let (on, off) = match self.0 % 3 {
            0 => return String::new(),
            1 => (3.0, 2.4),
            _ => (0.2, 1.9),
        };
        format!(" stroke-dasharray=\"{:.1} {:.1}\"", on * width, off * width)
    }
}

/// The outline of a badge, and `gap` more on each side.
pub(super) fn badge_frame(at: Point, text: &str, gap: f64) -> Rect {
    let width = (BADGE.width(text) + 6.0).max(16.0) + 2.0 * gap;
    Rect::new(
        at.x - width / 2.0,
        at.y - 8.0 - gap,
        width,
        16.0 + 2.0 * gap,
    )
}

/// An arrowhead halfway along a leg.
pub(super) fn arrowhead(svg: &mut Svg, from: Point, to: Point, size: f64, colour: &str) {
    let scale = size / from.distance(to);
    let (dx, dy) = ((to.x - from.x) * scale, (to.y - from.y) * scale);
    let middle = from.towards(to, 0.5);
    let corner =
        |along: f64, across: f64| middle.moved(along * dx - across * dy, along * dy + across * dx);
    let outline = [
        corner(1.0, 0.0),
        corner(-0.9, 0.75),
        corner(-0.45, 0.0),
        corner(-0.9, -0.75),
    ];
    svg.polygon(&outline, &fill(colour));
}

pub(super) fn required(svg: &mut Svg, at: Point, stop_radius: f64) {
    svg.circle(at, stop_radius + 2.4, &outlined("none", INK, 1.2));
}

/// A triangle, as on an orienteering map.
pub(super) fn start(svg: &mut Svg, at: Point, colour: &str) {
    let corners = [at.moved(0.0, -8.5), at.moved(8.0, 5.5), at.moved(-8.0, 5.5)];
    svg.polygon(&corners, &outlined(colour, "#fff", 1.2));
}

/// A frame that leaves room for a start inside it.
pub(super) fn end(svg: &mut Svg, at: Point, colour: &str) {
    svg.rect(
        Rect::around(at.moved(0.0, -1.0), BASE_RADIUS),
        &(outlined("#fff", colour, 2.0) + " fill-opacity=\"0.7\" rx=\"2\""),
    );
}

/// A stop that paid a `share` of its score: a slice of it, clockwise from the top.
pub(super) fn paid(svg: &mut Svg, at: Point, radius: f64, share: f64) {
    const STEPS: u32 = 24;
    svg.circle(at, radius, &fill("#fff"));
    svg.circle(at, radius, "fill-opacity=\"0.3\"");
    let edge = |step| {
        let (sin, cos) = (TAU * share * f64::from(step) / f64::from(STEPS)).sin_cos();
        at.moved(radius * sin, -radius * cos)
    };
    svg.polygon(
        &Vec::from_iter((0..=STEPS).map(edge).chain([at])),
        "stroke=\"none\"",
    );
}

/// All within a stop's radius. A `strength` below 1 makes it fainter.
pub(super) fn disc(svg: &mut Svg, at: Point, radius: f64, colour: &str, strength: f64) {
    let (inside, edge) = (0.12 * strength, 0.5 * strength.sqrt());
    let opacity = format!(" fill-opacity=\"{inside:.3}\" stroke-opacity=\"{edge:.2}\"");
    svg.circle(at, radius, &(outlined(colour, colour, 0.8) + &opacity));
}

/// The point from which a stop with a radius is served.
pub(super) fn served(svg: &mut Svg, at: Point, size: f64, colour: &str) {
    let corners = [(0.0, -size), (size, 0.0), (0.0, size), (-size, 0.0)];
    svg.polygon(
        &corners.map(|(dx, dy)| at.moved(dx, dy)),
        &outlined("#fff", colour, size / 3.0),
    );
}

pub(super) fn passed(svg: &mut Svg, at: Point) {
    svg.circle(at, 2.8, &outlined("#fff", MUTED, 1.2));
}

pub(super) fn group_line() -> String {
    stroke("#8794a3", 1.2) + " stroke-dasharray=\"0.3 3\""
}
