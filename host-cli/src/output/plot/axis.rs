//! The timeline's scale, with rules at round times.

use super::geometry::{Point, Rect, round_down};
use super::svg::{Anchor, Font, RULE, Svg, stroke};
use crate::Mission;
use crate::base::text::{number, tidy};
use crate::mission::Begins;
use crate::output::wording::counts_seconds;

const MOST_RULES: f64 = 12.0;
/// The seconds between rules that are round on a clock.
const CLOCK_STEPS: [u32; 15] = [
    1, 2, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600,
];

pub(super) struct Axis {
    area: Rect,
    first: f64,
    last: f64,
    /// The unit of the labels in the mission's time, and its name for the title.
    unit: (f64, &'static str),
    /// From one rule to the next, in that unit.
    step: f64,
    begins: Option<Begins>,
}

impl Axis {
    /// Covers `first` to `last`, from the rule before them.
    pub(super) fn new(area: Rect, first: f64, last: f64, mission: &Mission) -> Self {
        let begins = mission.begins();
        let unit = match last - first {
            _ if !counts_seconds(mission) || begins.is_some() => (1.0, ""),
            ..300.0 => (1.0, ", in seconds"),
            ..18_000.0 => (60.0, ", in minutes"),
            _ => (3600.0, ", in hours"),
        };
        let (step, offset) = match begins {
            Some(begins) => {
                let label = Font::NOTE.width(&begins.clock(last)) + 16.0;
                let least = (last - first) / (area.width / label - 1.0).min(MOST_RULES);
                let round = CLOCK_STEPS
                    .map(f64::from)
                    .into_iter()
                    .find(|&step| step >= least);
                let half_days = (least / 43_200.0).ceil() * 43_200.0;
                (round.unwrap_or(half_days), begins.since_midnight())
            }
            // Rounding down shortens a step by up to 2.5 times.
            None => (round_down(2.5 * (last - first) / unit.0 / MOST_RULES), 0.0),
        };
        Self {
            area,
            first: ((first + offset) / unit.0 / step).floor() * step * unit.0 - offset,
            last,
            unit,
            step,
            begins,
        }
    }

    pub(super) fn span(&self) -> (f64, f64) {
        (self.first, self.last)
    }

    pub(super) fn unit(&self) -> &'static str {
        self.unit.1
    }

    pub(super) fn x(&self, time: f64) -> f64 {
        self.area.left + self.area.width * ((time - self.first) / (self.last - self.first))
    }

    pub(super) fn draw(&self, svg: &mut Svg) {
        let labels = (0..=MOST_RULES as u32 + 1)
            .map(|rule| tidy(self.first / self.unit.0 + f64::from(rule) * self.step));
        for label in labels.take_while(|label| label * self.unit.0 <= self.last) {
            let foot = Point::new(self.x(label * self.unit.0), self.area.bottom());
            let rule = [foot.moved(0.0, 4.0), foot.moved(0.0, -self.area.height)];
            svg.line(&rule, &stroke(RULE, 1.0));
            svg.text(
                foot.moved(0.0, 18.0),
                Font::NOTE,
                Anchor::Middle,
                &(self.begins).map_or_else(|| number(label), |begins| begins.clock(label)),
            );
        }
    }
}
