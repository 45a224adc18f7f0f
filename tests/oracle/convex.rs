//! The quickest flight through discs in a given order.
//!
//! Its time is convex in the points of the discs. Chambolle and Pock's primal-dual iteration finds
//! the least, and its dual gives a lower bound that proves it.

use std::ops::{Add, Mul, Sub};

/// The proved gap, as a share of the flight's time and that of crossing its widest disc.
const GAP: f64 = 2e-5;

/// East, north and up.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Vector(pub(crate) f64, pub(crate) f64, pub(crate) f64);

impl Vector {
    fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1 + self.2 * other.2
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn level(self) -> Self {
        Self(self.0, self.1, 0.0)
    }

    fn at_most(self, length: f64) -> Self {
        self * (length / self.length()).min(1.0)
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1, self.2 + other.2)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1, self.2 - other.2)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor, self.2 * factor)
    }
}

/// A level disc; with a radius of 0, a point.
#[derive(Clone, Copy)]
pub(crate) struct Disc {
    pub(crate) centre: Vector,
    pub(crate) radius: f64,
}

/// A point of each disc. The first must be a point already, and `wind` is in airspeeds.
pub(crate) fn quickest(discs: &[Disc], wind: Vector) -> Vec<Vector> {
    // A leg `d` takes a time in proportion to |stretch(d)| - wind·d.
    let across = (1.0 - wind.dot(wind)).sqrt();
    let stretch = |d: Vector| d * across + wind * (wind.dot(d) / (1.0 + across));
    let widest = discs.iter().map(|disc| disc.radius).fold(0.0, f64::max);
    let mut points = Vec::from_iter(discs.iter().map(|disc| disc.centre));
    if widest == 0.0 {
        return points;
    }
    let (mut ahead, mut headings) = (points.clone(), vec![Vector::default(); discs.len() - 1]);
    let mut prices = vec![Vector::default(); discs.len() + 1];
    for _ in 0..1_000_000 {
        let (mut time, mut bound) = (0.0, 0.0);
        for (leg, heading) in headings.iter_mut().enumerate() {
            let turn = stretch(ahead[leg + 1] - ahead[leg]) * (1.0 / widest);
            *heading = (*heading + turn).at_most(1.0);
            prices[leg + 1] = stretch(*heading) - wind;
            let step = points[leg + 1] - points[leg];
            time += stretch(step).length() - wind.dot(step);
            bound += prices[leg + 1].dot(discs[leg + 1].centre - discs[leg].centre);
        }
        let pull = |index: usize| (prices[index + 1] - prices[index]).level();
        for (index, disc) in discs.iter().enumerate() {
            bound -= disc.radius * pull(index).length();
        }
        if time - bound <= GAP * (time + widest) {
            return points;
        }
        for (index, disc) in discs.iter().enumerate() {
            let offset = points[index] - disc.centre + pull(index) * (widest / 4.0);
            let moved = disc.centre + offset.at_most(disc.radius);
            (ahead[index], points[index]) = (moved * 2.0 - points[index], moved);
        }
    }
    panic!("the gap does not close");
}

mod tests {
    use super::*;

    fn disc(x: f64, y: f64, radius: f64) -> Disc {
        let centre = Vector(x, y, 0.0);
        Disc { centre, radius }
    }

    fn length(discs: &[Disc]) -> f64 {
        let points = quickest(discs, Vector::default());
        points.windows(2).map(|it| (it[1] - it[0]).length()).sum()
    }

    #[test]
    fn a_flight_is_mirrored_at_a_rim_and_goes_straight_through_what_is_on_its_way() {
        let (start, end) = (disc(-4.0, 0.0, 0.0), disc(4.0, 0.0, 0.0));
        let mirrored = length(&[start, disc(0.0, 5.0, 2.0), end]);
        let straight = length(&[start, disc(1.0, 1.0, 2.0), disc(0.0, -1.0, 2.0), end]);
        assert!((mirrored - 10.0).abs() < 1e-3 && (straight - 8.0).abs() < 1e-3);
    }

    #[test]
    fn a_flight_that_ends_anywhere_lets_the_wind_carry_it() {
        // Heading for (0, 10) and drifting 6, it is 4 from the centre after a time of 10.
        let points = quickest(
            &[disc(0.0, 0.0, 0.0), disc(6.0, 14.0, 4.0)],
            Vector(0.6, 0.0, 0.0),
        );
        assert!(
            (points[1] - Vector(6.0, 10.0, 0.0)).length() < 0.1,
            "{points:?}"
        );
    }
}
