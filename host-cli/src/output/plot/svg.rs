//! SVG elements. All text passes through here, and is escaped here.

use unicode_width::UnicodeWidthChar;

use super::geometry::{Point, Rect};
use crate::base::text::printable;
use crate::output::xml::escape;

pub(in crate::output) const INK: &str = "#1f2933";
pub(in crate::output) const MUTED: &str = "#616e7c";
pub(in crate::output) const RULE: &str = "#dde2e8";
pub(in crate::output) const PAPER: &str = "#f8f9fb";

#[derive(Clone, Copy)]
pub(in crate::output) struct Font {
    pub(in crate::output) size: f64,
    pub(in crate::output) colour: &'static str,
    pub(in crate::output) bold: bool,
}

impl Font {
    pub(in crate::output) const TITLE: Self = Self {
        size: 22.0,
        colour: INK,
        bold: true,
    };
    pub(in crate::output) const SUBTITLE: Self = Self {
        size: 13.0,
        colour: MUTED,
        bold: false,
    };
    pub(in crate::output) const STRONG: Self = Self {
        size: 12.5,
        colour: INK,
        bold: true,
    };
    pub(in crate::output) const NOTE: Self = Self {
        size: 11.0,
        colour: MUTED,
        bold: false,
    };

    /// An estimate on the wide side, as the viewer picks the typeface.
    pub(in crate::output) fn width(self, text: &str) -> f64 {
        let ems = |c: char| match c {
            'i' | 'j' | 'l' | 'f' | 't' | 'r' | 'I' | ' ' | '.' | ',' => 0.38,
            'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' => 0.98,
            _ if c.width() == Some(0) => 0.0,
            _ if c.width() == Some(2) => 1.1,
            _ if c.is_uppercase() || !c.is_ascii() => 0.74,
            _ => 0.63,
        };
        text.chars().map(ems).sum::<f64>() * self.size * if self.bold { 1.12 } else { 1.0 }
    }

    /// A name, cut short if it is wider than `room`.
    pub(in crate::output) fn fit(self, name: &str, room: f64) -> String {
        const MAX_CHARACTERS: usize = 80;
        let name = printable(name);
        let mut shown: String = name.chars().take(MAX_CHARACTERS).collect();
        if shown == name && self.width(&shown) <= room {
            return shown;
        }
        while self.width(&shown) + self.width("…") > room && shown.pop().is_some() {}
        format!("{}…", shown.trim_end())
    }
}

#[derive(Clone, Copy)]
pub(in crate::output) enum Anchor {
    Start,
    Middle,
    End,
}

/// The body of a picture. A `style` is a list of attributes, and never holds a user's text.
#[derive(Default)]
pub(in crate::output) struct Svg(String);

impl Svg {
    pub(in crate::output) fn group(&mut self, style: &str, draw: impl FnOnce(&mut Self)) {
        self.0 += &format!("<g {style}>\n");
        draw(self);
        self.0 += "</g>\n";
    }

    /// Cuts off whatever `draw` adds outside `frame`.
    pub(super) fn clipped(&mut self, frame: Rect, draw: impl FnOnce(&mut Self)) {
        let Rect {
            left,
            top,
            width,
            height,
        } = frame;
        self.0 += &format!(
            "<svg x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{left} {top} {width} {height}\">\n"
        );
        draw(self);
        self.0 += "</svg>\n";
    }

    /// Shows `tip` when the pointer rests on what `draw` adds.
    pub(in crate::output) fn with_tip(&mut self, tip: &str, draw: impl FnOnce(&mut Self)) {
        self.0 += &format!("<g><title>{}</title>", escape(tip));
        draw(self);
        self.0 += "</g>\n";
    }

    pub(in crate::output) fn circle(&mut self, Point { x, y }: Point, radius: f64, style: &str) {
        self.0 += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {style}/>");
    }

    pub(in crate::output) fn rect(
        &mut self,
        Rect {
            left,
            top,
            width,
            height,
        }: Rect,
        style: &str,
    ) {
        self.0 += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {style}/>\n"
        );
    }

    pub(in crate::output) fn line(&mut self, points: &[Point], style: &str) {
        self.0 += &format!(
            "<polyline points=\"{}\" fill=\"none\" {style}/>\n",
            spell(points)
        );
    }

    pub(in crate::output) fn polygon(&mut self, points: &[Point], style: &str) {
        self.0 += &format!("<polygon points=\"{}\" {style}/>\n", spell(points));
    }

    /// Many lines of one style.
    pub(super) fn lines(&mut self, lines: &[Vec<Point>], style: &str) {
        self.path(lines, "", &format!("fill=\"none\" {style}"));
    }

    /// What lies within an odd number of `rings`.
    pub(super) fn area(&mut self, rings: &[Vec<Point>], style: &str) {
        self.path(rings, "Z", &format!("fill-rule=\"evenodd\" {style}"));
    }

    fn path(&mut self, parts: &[Vec<Point>], ending: &str, style: &str) {
        // Some XML parsers refuse an attribute of ten megabytes.
        for parts in parts.chunks(100_000) {
            let parts =
                String::from_iter(parts.iter().map(|part| format!("M{}{ending}", spell(part))));
            self.0 += &format!("<path d=\"{parts}\" {style}/>\n");
        }
    }

    /// `at` is on the baseline.
    pub(in crate::output) fn text(&mut self, at: Point, font: Font, anchor: Anchor, text: &str) {
        let Font { size, colour, bold } = font;
        let weight = if bold { " font-weight=\"600\"" } else { "" };
        let anchor = match anchor {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        };
        self.0 += &format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{size}\" fill=\"{colour}\"{weight}{anchor}>{}</text>\n",
            at.x,
            at.y,
            escape(text)
        );
    }

    pub(in crate::output) fn finish(self, width: f64, height: f64, title: &str) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" stroke-linejoin=\"round\" stroke-linecap=\"round\" \
             font-family=\"'Segoe UI', Helvetica, Arial, sans-serif\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
            escape(title),
            self.0
        )
    }
}

pub(in crate::output) fn fill(colour: &str) -> String {
    format!("fill=\"{colour}\"")
}

pub(in crate::output) fn stroke(colour: &str, width: f64) -> String {
    format!("stroke=\"{colour}\" stroke-width=\"{width:.1}\"")
}

pub(in crate::output) fn outlined(colour: &str, outline: &str, width: f64) -> String {
    format!("{} {}", fill(colour), stroke(outline, width))
}

fn spell(points: &[Point]) -> String {
    points
        .iter()
        .map(Point::to_string)
        .collect::<Vec<_>>()
        .join(" ")
}
