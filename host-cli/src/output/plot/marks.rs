//! The symbols that the map and its key share.

use super::geometry::{Point, Rect};
use super::svg::{Anchor, Font, INK, Svg, fill, outlined, stroke};

/// Okabe and Ito's palette for colour-blind readers, less the yellow, which is faint on white.
const PALETTE: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];
pub(super) const SKIPPED: &str = "#c3cad2";
pub(super) const BASE_RADIUS: f64 = 9.0;

/// How one vehicle is drawn. When the colours run out, dashes and numbers tell vehicles apart.
#[derive(Clone, Copy)]
pub(super) struct Pen(pub(super) usize);

impl Pen {
    pub(super) fn needs_numbers(vehicles: usize) -> bool {
        vehicles > PALETTE.len()
    }

    pub(super) fn colour(self) -> &'static str {
        PALETTE[self.0 % PALETTE.len()]
    }

    pub(super) fn line(self, svg: &mut Svg, points: &[Point], width: f64) {
        let dashes = |on: f64, off: f64| {
            format!(" stroke-dasharray=\"{:.1} {:.1}\"", on * width, off * width)
        };
        let dashes = match self.0 / PALETTE.len() % 3 {
            0 => String::new(),
            1 => dashes(3.0, 2.4),
            _ => dashes(0.2, 1.9),
        };
        svg.line(points, &(stroke(self.colour(), width) + &dashes));
    }

    /// An arrowhead halfway along a leg.
    pub(super) fn arrow(self, svg: &mut Svg, from: Point, to: Point, size: f64) {
        let scale = size / from.distance(to);
        let (dx, dy) = ((to.x - from.x) * scale, (to.y - from.y) * scale);
        let middle = from.towards(to, 0.5);
        let corner = |along: f64, across: f64| {
            middle.moved(along * dx - across * dy, along * dy + across * dx)
        };
        let outline = [
            corner(1.0, 0.0),
            corner(-0.9, 0.75),
            corner(-0.45, 0.0),
            corner(-0.9, -0.75),
        ];
        svg.polygon(&outline, &fill(self.colour()));
    }

    pub(super) fn number(self, svg: &mut Svg, at: Point) {
        let text = (self.0 + 1).to_string();
        let font = Font {
            size: 10.0,
            colour: INK,
            bold: true,
        };
        let width = (font.width(&text) + 6.0).max(16.0);
        let style = outlined("#fff", self.colour(), 1.6) + " rx=\"8\"";
        svg.rect(
            Rect::new(at.x - width / 2.0, at.y - 8.0, width, 16.0),
            &style,
        );
        svg.text(at.moved(0.0, 3.6), font, Anchor::Middle, &text);
    }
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
