//! Positions for a mission that has only travel times: places that are quick to travel between
//! are pulled together, and slow ones pushed apart.

use super::geometry::Point;
use crate::mission::TravelMatrix;

/// Pairs of places adjusted in all. Bounds the work on a large matrix.
const ADJUSTMENTS: usize = 2_000_000;
/// How far the first and the last adjustment go towards a pair's travel time.
const FIRST_PULL: f64 = 4.0;
const LAST_PULL: f64 = 0.002;
/// Many matrices say "no way" with a huge time, which must not squeeze the rest into a dot.
const LONGEST_IN_MEDIANS: f64 = 5.0;

/// One point per row, in no particular unit.
pub(super) fn places(travel: &TravelMatrix) -> Vec<Point> {
    let count = travel.ids().len();
    let adjustments = ADJUSTMENTS.min(400 * count * count);
    let links = || {
        pairs(count)
            .take(adjustments)
            .enumerate()
            .filter_map(|(turn, (a, b))| {
                let time = travel
                    .time(a, b)
                    .into_iter()
                    .chain(travel.time(b, a))
                    .reduce(f64::min)?;
                (a != b).then_some((turn, a, b, time))
            })
    };
    let mut sample: Vec<f64> = links()
        .map(|link| link.3)
        .filter(|&time| time > 0.0)
        .take(1001)
        .collect();
    sample.sort_by(f64::total_cmp);
    let median = sample.get(sample.len() / 2).copied().unwrap_or(1.0);

    let mut points = sunflower(count);
    for (turn, a, b, time) in links() {
        let wanted = (time / median).min(LONGEST_IN_MEDIANS);
        let pull = FIRST_PULL * (LAST_PULL / FIRST_PULL).powf(turn as f64 / adjustments as f64);
        let (from, to) = (points[a], points[b]);
        let apart = from.distance(to).max(1e-9);
        // Short links matter most to the eye.
        let share = (pull / wanted).min(1.0) * (apart - wanted) / apart / 2.0;
        points[a] = from.towards(to, share);
        points[b] = to.towards(from, share);
    }
    points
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
        let times = truth
            .iter()
            .flat_map(|a| truth.iter().map(|&b| a.distance(b)))
            .collect();
        let travel = TravelMatrix::new((0..20).map(|i| i.to_string()).collect(), times).unwrap();
        let found = places(&travel);
        let scale = truth[0].distance(truth[19]) / found[0].distance(found[19]);
        for (a, b) in pairs(20).take(400) {
            let error = found[a].distance(found[b]) * scale - truth[a].distance(truth[b]);
            assert!(error.abs() < 0.05, "{a} to {b} is off by {error}");
        }
    }
}
