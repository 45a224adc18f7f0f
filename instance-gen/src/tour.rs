//! The length of a good closed tour, in time that is nearly linear in the number of points.

use crate::spot::Spot;

/// Longest stretch of the tour that one exchange reverses.
const REACH: usize = 40;
const MAX_PASSES: usize = 4;
/// Cells along a side of the Hilbert curve's grid.
const CELLS: u32 = 1 << 16;

/// Follows a Hilbert curve over the square of side `size`, then removes nearby crossings.
pub(crate) fn length(mut tour: Vec<Spot>, size: f64) -> f64 {
    tour.sort_by_cached_key(|&spot| rank(spot, size));
    tour.extend(tour.first().copied());
    for _ in 0..MAX_PASSES {
        if !untangle(&mut tour) {
            break;
        }
    }
    tour.windows(2).map(|leg| leg[0].distance(leg[1])).sum()
}

/// How far along the Hilbert curve a spot is. Spots of nearly the same rank are near each other.
pub(crate) fn rank(spot: Spot, size: f64) -> u32 {
    let cell = |value: f64| ((value / size * f64::from(CELLS)) as u32).min(CELLS - 1);
    let (mut x, mut y) = (cell(spot.x), cell(spot.y));
    let mut index = 0;
    for level in (0..CELLS.ilog2()).rev() {
        let (quadrant, turned) = match (x >> level & 1, y >> level & 1) {
            (0, 0) => (0, (y, x)),
            (0, _) => (1, (x, y)),
            (_, 0) => (3, (!y, !x)),
            _ => (2, (x, y)),
        };
        index = index << 2 | quadrant;
        (x, y) = turned;
    }
    index
}

/// One pass of 2-opt; says whether it shortened the tour.
fn untangle(tour: &mut [Spot]) -> bool {
    let mut shortened = false;
    for first in 1..tour.len() {
        for last in first + 1..(first + REACH).min(tour.len() - 1) {
            let (before, after) = (tour[first - 1], tour[last + 1]);
            let now = before.distance(tour[first]) + tour[last].distance(after);
            if before.distance(tour[last]) + tour[first].distance(after) < now {
                tour[first..=last].reverse();
                shortened = true;
            }
        }
    }
    shortened
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Layout;
    use crate::random::{Random, Topic};

    fn tour_of(layout: Layout, count: usize) -> f64 {
        let points = layout.points(count, &mut Random::new(1, Topic::Layout));
        length(
            points.iter().map(|&[x, y]| Spot { x, y, z: 0.0 }).collect(),
            1.0,
        )
    }

    #[test]
    fn four_corners_make_the_perimeter() {
        assert_eq!(tour_of(Layout::Grid, 4), 4.0);
    }

    #[test]
    fn a_lattice_tour_is_within_a_fifth_of_the_shortest() {
        let shortest = 900.0 / 29.0;
        let ratio = tour_of(Layout::Grid, 900) / shortest;
        assert!((0.999..1.2).contains(&ratio), "{ratio}");
    }
}
