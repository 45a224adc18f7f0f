//! Each vehicle's colour, score and budget used, and the key to the map's symbols.

use super::geometry::{Point, Rect};
use super::marks::{self, Pen, SKIPPED};
use super::svg::{Anchor, Font, INK, MUTED, RULE, Svg, fill};
use crate::base::text::{brief, counted};
use crate::{CheckedPlan, Mission};

pub(super) const HEADING: f64 = 26.0;
pub(super) const ROW: f64 = 46.0;
const INDENT: f64 = 40.0;

pub(super) fn heading(svg: &mut Svg, corner: Point, width: f64) {
    svg.text(
        corner.moved(0.0, 12.0),
        Font::NOTE,
        Anchor::Start,
        "Vehicle",
    );
    svg.text(
        corner.moved(width, 12.0),
        Font::NOTE,
        Anchor::End,
        "Budget used",
    );
}

pub(super) fn vehicle(
    svg: &mut Svg,
    corner: Point,
    width: f64,
    mission: &Mission,
    plan: &CheckedPlan,
    index: usize,
) {
    let (route, budget, pen) = (
        &plan.routes()[index],
        mission.vehicles()[index].budget,
        Pen(index),
    );
    let font = Font {
        colour: if route.lost { MUTED } else { INK },
        ..Font::STRONG
    };
    let name = font.fit(&route.vehicle, width - INDENT - 54.0);
    svg.with_tip(&route.vehicle, |svg| {
        svg.text(corner.moved(INDENT, 11.0), font, Anchor::Start, &name)
    });
    if route.lost {
        svg.text(
            corner.moved(INDENT, 26.0),
            Font::NOTE,
            Anchor::Start,
            "lost",
        );
        return;
    }

    pen.line(svg, &[corner.moved(1.0, 7.0), corner.moved(29.0, 7.0)], 2.6);
    if Pen::needs_numbers(plan.routes().len()) {
        pen.number(svg, corner.moved(15.0, 24.0));
    }
    let used = if budget > 0.0 {
        (route.finish / budget).min(1.0)
    } else {
        0.0
    };
    let percent = format!("{:.1}%", used * 100.0);
    svg.text(
        corner.moved(width, 11.0),
        Font {
            bold: false,
            ..font
        },
        Anchor::End,
        &percent,
    );
    for (share, colour) in [(1.0, RULE), (used, pen.colour())] {
        let bar = Rect::new(
            corner.x + INDENT,
            corner.y + 17.0,
            share * (width - INDENT),
            4.0,
        );
        svg.rect(bar, &(fill(colour) + " rx=\"2\""));
    }
    let unit = if mission.is_geographic() { " s" } else { "" };
    let time = format!("{} of {}{unit}", brief(route.finish), brief(budget));
    svg.text(corner.moved(width, 34.0), Font::NOTE, Anchor::End, &time);
    let haul = format!(
        "score {}, {}",
        brief(route.score),
        counted(route.visits.len(), "stop")
    );
    let haul = Font::NOTE.fit(&haul, width - INDENT - Font::NOTE.width(&time));
    svg.text(corner.moved(INDENT, 34.0), Font::NOTE, Anchor::Start, &haul);
}

/// One line that starts at `at`, with only the symbols that the map uses.
pub(super) fn key(svg: &mut Svg, mut at: Point, mission: &Mission, plan: &CheckedPlan) {
    let mut entry = |caption: &str, draw: &dyn Fn(&mut Svg, Point)| {
        draw(svg, at.moved(10.0, 0.0));
        svg.text(at.moved(26.0, 4.0), Font::NOTE, Anchor::Start, caption);
        at.x += 46.0 + Font::NOTE.width(caption);
    };
    entry("start", &|svg, at| {
        marks::start(svg, at.moved(0.0, 1.0), INK)
    });
    if mission
        .vehicles()
        .iter()
        .any(|vehicle| vehicle.end_position().is_some())
    {
        entry("end", &|svg, at| marks::end(svg, at.moved(0.0, 1.0), INK));
    }
    entry("visited, sized by score", &|svg, at| {
        svg.circle(at.moved(-7.0, 0.0), 3.0, &fill(MUTED));
        svg.circle(at.moved(4.0, 0.0), 6.0, &fill(MUTED));
    });
    if !plan.skipped().is_empty() {
        entry("skipped", &|svg, at| {
            svg.circle(at.moved(4.0, 0.0), 6.0, &fill(SKIPPED))
        });
    }
    if mission.stops().iter().any(|stop| stop.required) {
        entry("required", &|svg, at| {
            svg.circle(at.moved(3.0, 0.0), 5.0, &fill(MUTED));
            marks::required(svg, at.moved(3.0, 0.0), 5.0);
        });
    }
}
