//! The best score against the steps taken. Most gains come early, so steps are on a log scale.

use super::geometry::{Point, Rect};
use super::svg::{Anchor, Font, INK, RULE, Svg, fill, stroke};
use crate::Sample;
use crate::base::text::number;

pub(super) const HEIGHT: f64 = 190.0;

pub(super) fn draw(svg: &mut Svg, area: Rect, history: &[Sample], steps: u64) {
    // The rise from the empty plan would flatten all that follows.
    let history = match history {
        [empty, rest @ ..] if empty.score == 0.0 && !rest.is_empty() => rest,
        _ => history,
    };
    let (Some(first), Some(best)) = (history.first(), history.last()) else {
        return;
    };
    let first_decade = first.steps.max(1).ilog10();
    let (first, best) = (first.score, best.score);
    svg.text(
        Point::new(area.left, area.top + 20.0),
        Font::STRONG,
        Anchor::Start,
        "Score against steps",
    );

    let axis = Font::NOTE
        .width(&number(best))
        .max(Font::NOTE.width(&number(first)))
        + 8.0;
    let plot = Rect::new(
        area.left + axis,
        area.top + 40.0,
        area.width - axis - 4.0,
        area.height - 62.0,
    );
    let decades_to = |step: u64| (step.max(1) as f64).log10() - f64::from(first_decade);
    let decades = decades_to(steps).max(1.0);
    let x = |step: u64| plot.left + plot.width * decades_to(step) / decades;
    let y = |score: f64| {
        let drop = if best > first {
            0.88 * (best - score) / (best - first)
        } else {
            0.3
        };
        plot.top + plot.height * drop
    };

    for score in [Some(best), (best > first).then_some(first)]
        .into_iter()
        .flatten()
    {
        let level = Point::new(plot.left, y(score));
        svg.line(&[level, level.moved(plot.width, 0.0)], &stroke(RULE, 1.0));
        svg.text(
            level.moved(-7.0, 4.0),
            Font::NOTE,
            Anchor::End,
            &number(score),
        );
    }
    let stride = 1 + decades as usize / 7;
    for decade in (first_decade..=first_decade + decades as u32).step_by(stride) {
        let foot = Point::new(x(10_u64.pow(decade)), plot.bottom());
        svg.line(
            &[foot.moved(0.0, 4.0), foot.moved(0.0, -plot.height)],
            &stroke(RULE, 1.0),
        );
        svg.text(
            foot.moved(0.0, 18.0),
            Font::NOTE,
            Anchor::Middle,
            &power_of_ten(decade),
        );
    }

    let mut curve: Vec<Point> = Vec::new();
    for sample in history {
        let next = Point::new(x(sample.steps), y(sample.score));
        match curve.last_mut() {
            Some(last) if next.x - last.x < 0.5 && last.y < y(first) => last.y = next.y,
            Some(&mut last) => curve.extend([Point::new(next.x, last.y), next]),
            None => curve.push(next),
        }
    }
    let finish = Point::new(x(steps), y(best));
    curve.push(finish);
    let mut shade = vec![
        Point::new(finish.x, plot.bottom()),
        Point::new(curve[0].x, plot.bottom()),
    ];
    shade.extend(&curve);
    svg.polygon(&shade, &(fill(INK) + " opacity=\"0.07\""));
    svg.line(&curve, &stroke(INK, 1.6));
    svg.circle(finish, 3.0, &fill(INK));
}

/// 1, 10, 100, 1k, 10k and so on.
fn power_of_ten(exponent: u32) -> String {
    const PREFIXES: [&str; 7] = ["", "k", "M", "G", "T", "P", "E"];
    format!(
        "{}{}",
        10_u32.pow(exponent % 3),
        PREFIXES[exponent as usize / 3]
    )
}
