//! Score against cost, as a staircase: a plan stays the best until the next is affordable.

use crate::base::text::{counted, number, tidy};
use crate::output::plot::geometry::{Point, Rect, round_down};
use crate::output::plot::svg::{Anchor, Font, RULE, Svg, fill, outlined, stroke};
use crate::{Against, Front, FrontPoint, Mission};

const WIDTH: f64 = 760.0;
const HEIGHT: f64 = 460.0;
const MARGIN: f64 = 24.0;
const COLOUR: &str = "#0072b2";
const MOST_RULES: f64 = 10.0;
/// More dots than this would hide the line.
const MOST_DOTS: usize = 120;

/// Round values from below the first of a range to above its last.
struct Scale(Vec<f64>);

impl Scale {
    fn new(first: f64, last: f64, least_step: f64) -> Self {
        let span = if last > first {
            last - first
        } else {
            last.max(1.0)
        };
        // Rounding down shortens a step by up to 2.5 times.
        let step = round_down(2.5 * span / MOST_RULES).max(least_step);
        let low = (first / step).floor();
        let steps = (tidy(last / step).ceil() - low).max(1.0) as u32;
        Self(
            (0..=steps)
                .map(|n| tidy((low + f64::from(n)) * step))
                .collect(),
        )
    }

    /// From 0 at the first rule to 1 at the last.
    fn share(&self, value: f64) -> f64 {
        (value - self.0[0]) / (self.0[self.0.len() - 1] - self.0[0])
    }
}

pub(super) fn draw(mission: &Mission, front: &Front) -> String {
    let range = |of: fn(&FrontPoint) -> f64| {
        let ends = [front.points.first(), front.points.last()];
        ends.map(|point| point.map_or(0.0, of))
    };
    let ([cheapest, dearest], [least, most]) = (range(|it| it.cost), range(FrontPoint::score));
    let least = if least < most / 2.0 { 0.0 } else { least };
    let whole_steps = f64::from(front.against == Against::Vehicles);
    let (costs, scores) = (
        Scale::new(cheapest, dearest, whole_steps),
        Scale::new(least, most, 0.0),
    );
    let label_widths = scores.0.iter().map(|&it| Font::NOTE.width(&number(it)));
    let left = MARGIN + label_widths.fold(0.0, f64::max) + 8.0;
    let plot = Rect::new(left, 104.0, WIDTH - left - 1.5 * MARGIN, HEIGHT - 164.0);
    let x = |cost| plot.left + plot.width * costs.share(cost);
    let y = |score| plot.bottom() - plot.height * scores.share(score);

    let mut svg = Svg::default();
    let (title, unit) = (front.title(), front.against.unit(mission));
    let stops = counted(mission.stops().len(), "stop");
    let subtitle = format!(
        "{}; {stops}, and a score of up to {}",
        front.size(),
        number(most)
    );
    svg.text(Point::new(MARGIN, 40.0), Font::TITLE, Anchor::Start, &title);
    svg.text(
        Point::new(MARGIN, 62.0),
        Font::SUBTITLE,
        Anchor::Start,
        &subtitle,
    );
    svg.text(
        Point::new(MARGIN, 90.0),
        Font::STRONG,
        Anchor::Start,
        "score",
    );
    let name = match unit.trim() {
        "" => front.against.to_string(),
        unit => format!("{} ({unit})", front.against),
    };
    let under_axis = Point::new(plot.centre().x, plot.bottom() + 42.0);
    svg.text(under_axis, Font::STRONG, Anchor::Middle, &name);
    for &score in &scores.0 {
        let level = Point::new(plot.left, y(score));
        svg.line(&[level, level.moved(plot.width, 0.0)], &stroke(RULE, 1.0));
        svg.text(
            level.moved(-8.0, 4.0),
            Font::NOTE,
            Anchor::End,
            &number(score),
        );
    }
    for &cost in &costs.0 {
        let foot = Point::new(x(cost), plot.bottom());
        svg.line(
            &[foot.moved(0.0, 4.0), foot.moved(0.0, -plot.height)],
            &stroke(RULE, 1.0),
        );
        svg.text(
            foot.moved(0.0, 19.0),
            Font::NOTE,
            Anchor::Middle,
            &number(cost),
        );
    }

    let places = Vec::from_iter(
        front
            .points
            .iter()
            .map(|it| Point::new(x(it.cost), y(it.score()))),
    );
    let line = staircase(&places);
    let feet = [dearest, cheapest].map(|cost| Point::new(x(cost), plot.bottom()));
    svg.polygon(
        &[&line[..], &feet].concat(),
        &(fill(COLOUR) + " opacity=\"0.08\""),
    );
    svg.line(&line, &stroke(COLOUR, 1.8));
    if places.len() <= MOST_DOTS {
        for ((point, &place), index) in front.points.iter().zip(&places).zip(1..) {
            let (score, cost) = (number(point.score()), number(point.cost));
            let tip = format!(
                "point {index}: score {score}, {} {cost}{unit}",
                front.against
            );
            svg.with_tip(&tip, |svg| {
                svg.circle(place, 3.5, &outlined(COLOUR, "#fff", 1.0))
            });
        }
    }
    svg.finish(WIDTH, HEIGHT, &title)
}

/// Steps of less than a pixel join the one before them.
fn staircase(places: &[Point]) -> Vec<Point> {
    let mut line: Vec<Point> = Vec::new();
    for &next in places {
        match line[..] {
            [] => line.push(next),
            [.., _, ref mut last] if next.x - last.x < 1.0 => last.y = next.y,
            [.., last] => line.extend([Point::new(next.x, last.y), next]),
        }
    }
    line
}
