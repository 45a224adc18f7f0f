//! Each vehicle's colour, score and budget used.

use super::geometry::{Point, Rect};
use super::marks::Pen;
use super::svg::{Anchor, Font, INK, MUTED, RULE, Svg, fill};
use crate::base::text::{brief, counted};
use crate::mission::Vehicle;
use crate::output::wording::seconds;
use crate::{CheckedPlan, Mission, Sortie, Timetable};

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
    let (route, pen) = (&plan.routes()[index], Pen(index));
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

    pen.line(
        svg,
        &[corner.moved(1.0, 7.0), corner.moved(29.0, 7.0)],
        2.6,
        pen.dashes(),
    );
    if Pen::needs_numbers(plan.routes().len()) {
        pen.number(svg, corner.moved(15.0, 24.0));
    }
    let budgets = Spent::by(&mission.vehicles()[index], route);
    let fullest = (budgets.iter()).fold(budgets[0], |a, &b| if b.time > a.time { b } else { a });
    let percent = format!("{:.1}%", fullest.share() * 100.0);
    svg.text(
        corner.moved(width, 11.0),
        Font {
            bold: false,
            ..font
        },
        Anchor::End,
        &percent,
    );
    let bar = Rect::new(corner.x + INDENT, corner.y + 17.0, width - INDENT, 4.0);
    gauge(svg, bar, &budgets, pen);
    let up_to = if budgets.len() > 1 { "≤ " } else { "" };
    let [time, budget] = [fullest.time, fullest.budget].map(brief);
    let time = format!("{up_to}{time} of {budget}{}", seconds(mission));
    svg.text(corner.moved(width, 34.0), Font::NOTE, Anchor::End, &time);
    let haul = format!(
        "score {}, {}",
        brief(route.score),
        counted(route.visits.len(), "stop")
    );
    let haul = Font::NOTE.fit(&haul, width - INDENT - Font::NOTE.width(&time));
    svg.text(corner.moved(INDENT, 34.0), Font::NOTE, Anchor::Start, &haul);
}

/// How much of one budget is used.
#[derive(Clone, Copy)]
struct Spent {
    time: f64,
    budget: f64,
}

impl Spent {
    /// One for each flight, and at least one.
    fn by(vehicle: &Vehicle, route: &Timetable) -> Vec<Self> {
        let of = |time| Self {
            time,
            budget: vehicle.budget,
        };
        // For a sortie under way, this counts what was spent before the replan.
        let flown = |sortie: &Sortie| of((vehicle.budget - sortie.margin).max(0.0));
        match route.sorties.as_slice() {
            _ if !vehicle.has_shift() => vec![of(route.finish)],
            [] => vec![of(0.0)],
            sorties => sorties.iter().map(flown).collect(),
        }
    }

    fn share(self) -> f64 {
        if self.budget > 0.0 {
            (self.time / self.budget).min(1.0)
        } else {
            0.0
        }
    }
}

/// A bar with a part for each of `budgets`.
fn gauge(svg: &mut Svg, area: Rect, budgets: &[Spent], pen: Pen) {
    let pitch = area.width / budgets.len() as f64;
    let gap = if budgets.len() > 1 {
        (pitch / 4.0).min(4.0)
    } else {
        0.0
    };
    for (index, spent) in budgets.iter().enumerate() {
        let left = area.left + index as f64 * pitch;
        for (share, colour) in [(1.0, RULE), (spent.share(), pen.colour())] {
            let bar = Rect::new(left, area.top, share * (pitch - gap), area.height);
            svg.rect(bar, &(fill(colour) + " rx=\"2\""));
        }
    }
}
