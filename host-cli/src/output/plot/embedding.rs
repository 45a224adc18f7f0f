//! Positions for a mission that has only travel times: places that are quick to travel between
//! are pulled together, and slow ones pushed apart.

use super::geometry::{Point, Rect};

/// Pairs of places adjusted in all. Bounds the work on a large matrix.
const ADJUSTMENTS: usize = 2_000_000;
/// How far the first and the last adjustment go towards a pair's travel time.
const FIRST_PULL: f64 = 4.0;
const LAST_PULL: f64 = 0.002;
/// Many matrices say "no way" with a huge time, which must not squeeze the rest into a dot.
const LONGEST_IN_MEDIANS: f64 = 5.0;

/// A point for each of `pins`, given the `time` from one to another, and whether those that have
/// a point keep it. They do if they tell how far a unit of time is; else the unit is arbitrary.
pub(super) fn places(
    pins: &[Option<Point>],
    time: impl Fn(usize, usize) -> Option<f64>,
) -> (Vec<Point>, bool) {
    let count = pins.len();
    let time = |a, b| time(a, b).into_iter().chain(time(b, a)).reduce(f64::min);
    let adjustments = ADJUSTMENTS.min(400 * count * count);
    let links = || {
        pairs(count)
            .take(adjustments)
            .enumerate()
            .filter(|(_, (a, b))| a != b)
            .filter_map(|(turn, (a, b))| Some((turn, a, b, time(a, b)?)))
    };
    let usual = median(links().map(|link| link.3)).unwrap_or(1.0);
    let speeds = links().filter_map(|(_, a, b, time)| Some(pins[a]?.distance(pins[b]?) / time));
    let speed = pins.iter().flatten().nth(1).and_then(|_| median(speeds));
    // The length of the median time.
    let unit = speed.map_or(1.0, |speed| speed * usual);
    let pin = |place: usize| pins[place].filter(|_| speed.is_some());

    let middle = Rect::bounding(&Vec::from_iter((0..count).filter_map(pin))).centre();
    let seed =
        |(place, at): (usize, Point)| pin(place).unwrap_or(middle.moved(at.x * unit, at.y * unit));
    let mut points = Vec::from_iter(sunflower(count).into_iter().enumerate().map(seed));
    for (turn, a, b, time) in links() {
        let wanted = (time / usual).min(LONGEST_IN_MEDIANS);
        let pull = FIRST_PULL * (LAST_PULL / FIRST_PULL).powf(turn as f64 / adjustments as f64);
        let (from, to) = (points[a], points[b]);
        let apart = (from.distance(to) / unit).max(1e-9);
        // Short links matter most to the eye.
        let share = (pull / wanted).min(1.0) * (apart - wanted) / apart / 2.0;
        points[a] = pin(a).unwrap_or(from.towards(to, share));
        points[b] = pin(b).unwrap_or(to.towards(from, share));
    }
    (points, speed.is_some())
}

/// Of the first few values that are above 0 and finite.
fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut sample = Vec::from_iter(values.filter(|value| value.is_normal()).take(1001));
    sample.sort_by(f64::total_cmp);
    sample.get(sample.len() / 2).copied()
}

/// An endless, evenly scattered and repeatable sequence of pairs of numbers below `count`.
fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    const PLASTIC_NUMBER: f64 = 1.324_717_957_244_746;
    (0_u32..).map(move |turn| {
        let pick = |stride: f64| ((f64::from(turn) / stride).fract() * count as f64) as usize;
        (pick(PLASTIC_NUMBER), pick(PLASTIC_NUMBER * PLASTIC_NUMBER))
    })
}

fn sunflower(count: usize) -> Vec<Point> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let seed = |index: usize| {
        let radius = (index as f64 / count as f64).sqrt();
        let (sin, cos) = (index as f64 * GOLDEN_ANGLE).sin_cos();
        Point::new(radius * cos, radius * sin)
    };
    (0..count).map(seed).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_from_a_plane_give_that_plane_back() {
        let truth: Vec<_> = (0..20)
            .map(|i| Point::new(f64::from(i * 7 % 5), f64::from(i / 5)))
            .collect();
        let time = |a: usize, b: usize| Some(truth[a].distance(truth[b]) * 60.0);
        let mut pins = [None; 20];
        let (found, _) = places(&pins, time);
        let scale = truth[0].distance(truth[19]) / found[0].distance(found[19]);
        for (a, b) in pairs(20).take(400) {
            let error = found[a].distance(found[b]) * scale - truth[a].distance(truth[b]);
            assert!(error.abs() < 0.05, "{a} to {b} is off by {error}");
        }

        (0..20)
            .step_by(3)
            .for_each(|place| pins[place] = Some(truth[place]));
        let (found, is_pinned) = places(&pins, time);
        assert!(is_pinned && found.iter().zip(&truth).all(|(a, &b)| a.distance(b) < 0.05));
    }
}
