//! Names beside stops, where there is room for them.

use super::geometry::{Point, Rect};
use super::routes::Path;
use super::svg::{Anchor, Font, PAPER, Svg};

/// Keeps two names in a row from reading as one.
const SPACE: f64 = 5.0;
const DIRECTIONS: [(f64, f64); 8] = [
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, -1.0),
    (-1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 1.0),
];

pub(super) struct Labels {
    frame: Rect,
    /// A label never covers these.
    taken: Vec<Rect>,
    /// Samples along the routes, which a label covers as few of as it can.
    lines: Vec<Rect>,
}

impl Labels {
    /// The room for a name, in pixels.
    pub(super) const WIDEST: f64 = 190.0;

    pub(super) fn new(frame: Rect, marks: Vec<Rect>, paths: &[Path]) -> Self {
        let mut lines = Vec::new();
        for leg in paths.iter().flat_map(|path| path.points.windows(2)) {
            let samples = (leg[0].distance(leg[1]) / 4.0) as u32;
            let at = |sample| leg[0].towards(leg[1], f64::from(sample) / f64::from(samples));
            lines.extend((0..samples).map(|sample| Rect::around(at(sample), 2.5)));
        }
        Self {
            frame,
            taken: marks,
            lines,
        }
    }

    /// Writes `name`, which has been made to fit, beside the circle at `centre`, unless every side is taken.
    pub(super) fn add(
        &mut self,
        svg: &mut Svg,
        centre: Point,
        radius: f64,
        font: Font,
        name: &str,
    ) {
        self.write(svg, (centre, radius), &DIRECTIONS, font, name);
    }

    /// Writes `name` across `centre`, or else close by.
    pub(super) fn add_over(&mut self, svg: &mut Svg, centre: Point, font: Font, name: &str) {
        let name = font.fit(name, Self::WIDEST);
        let sides = [&[(0.0, 0.0)], &DIRECTIONS[2..4], &DIRECTIONS].concat();
        if !self.write(svg, (centre, 0.0), &sides, font, &name) {
            self.write(svg, (centre, 14.0), &sides, font, &name);
        }
    }

    /// Says whether it found room.
    fn write(
        &mut self,
        svg: &mut Svg,
        (centre, radius): (Point, f64),
        sides: &[(f64, f64)],
        font: Font,
        name: &str,
    ) -> bool {
        let (width, height) = (font.width(name), font.size);
        let beside = |(dx, dy): (f64, f64)| {
            let gap = radius + if dx * dy == 0.0 { 3.0 } else { 0.1 };
            let middle = centre.moved(dx * (gap + width / 2.0), dy * (gap + height / 2.0));
            (
                dx,
                Rect::new(
                    middle.x - width / 2.0,
                    middle.y - height / 2.0,
                    width,
                    height,
                ),
            )
        };
        let covered =
            |rects: &[Rect], label: Rect| rects.iter().filter(|rect| rect.overlaps(label)).count();
        let best = sides
            .iter()
            .copied()
            .map(beside)
            .filter(|&(_, label)| self.frame.contains(label) && covered(&self.taken, label) == 0)
            .min_by_key(|&(_, label)| covered(&self.lines, label));
        let Some((side, label)) = best else {
            return false;
        };
        self.taken.push(Rect::new(
            label.left - SPACE,
            label.top,
            width + 2.0 * SPACE,
            height,
        ));

        // Anchored at the stop's side, so a narrower typeface leaves no gap there.
        let (x, anchor) = match side {
            1.0 => (label.left, Anchor::Start),
            -1.0 => (label.right(), Anchor::End),
            _ => (label.centre().x, Anchor::Middle),
        };
        let halo = format!("stroke=\"{PAPER}\" stroke-width=\"3\" paint-order=\"stroke\"");
        svg.group(&halo, |svg| {
            svg.text(
                Point::new(x, label.bottom() - 0.15 * height),
                font,
                anchor,
                name,
            )
        });
        true
    }
}
