//! Points, and the rules that turn two of them into a travel time.

use bytemuck::{Pod, Zeroable};

/// A position, in the distance that a vehicle covers in one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Point([i32; 3]);

impl Point {
    /// The largest magnitude of a coordinate.
    pub const MAX_COORDINATE: i32 = 1_000_000_000;

    /// A point in space; `z` is 0 on a plane.
    pub const fn new(x: i32, y: i32, z: i32) -> Self {
        Self([x, y, z])
    }

    /// `[x, y, z]`.
    pub const fn coordinates(&self) -> [i32; 3] {
        self.0
    }

    /// Below 2⁶⁴ for coordinates within the limit.
    #[inline]
    pub(crate) fn squared_distance(&self, other: &Self) -> u64 {
        let square = |axis: usize| u64::from(self.0[axis].abs_diff(other.0[axis])).pow(2);
        square(0) + square(1) + square(2)
    }
}

/// Where travel times come from. The leg from a place to itself is always 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line between points, rounded up.
    RoundUp {
        /// Added to every leg. Use 0 for exact coordinates, and 2 for ones that were rounded to
        /// the nearest integer, so that no leg is shorter than the real one.
        padding: u8,
    },
    /// The straight line in multiples of `unit`, rounded to the nearest, as in TSPLIB's `EUC_2D`.
    RoundNearest {
        /// The coordinate distance of one tick; at least 1.
        unit: u32,
    },
    /// The straight line in multiples of `unit`, rounded down, as in the TOPTW literature.
    RoundDown {
        /// The coordinate distance of one tick; at least 1.
        unit: u32,
    },
    /// A matrix, which may be asymmetric, lack links and break the triangle inequality.
    Matrix,
}

impl Metric {
    /// The most by which rounding lets two legs undercut the direct one; unbounded in a matrix.
    pub(crate) const fn greatest_shortcut(self) -> Option<i32> {
        match self {
            Self::RoundUp { .. } => Some(0),
            Self::RoundNearest { .. } | Self::RoundDown { .. } => Some(1),
            Self::Matrix => None,
        }
    }

    /// The leg of a straight line with the given squared length.
    #[inline(always)]
    pub(crate) fn straight_leg(self, squared: u64) -> u32 {
        let root = floor_sqrt(squared);
        let whole = u64::from(root);
        match self {
            Self::RoundUp { padding } => {
                root + u32::from(whole * whole < squared) + u32::from(padding)
            }
            Self::RoundNearest { unit } => {
                // An odd unit turns over at a half, and (root + ½)² is root² + root + ¼.
                let past_half = unit & u32::from(squared - whole * whole > whole);
                (root + past_half).saturating_add(unit / 2) / unit
            }
            Self::RoundDown { unit } => root / unit,
            Self::Matrix => u32::MAX,
        }
    }
}

/// Exact on every target: hardware floats only make the first guess.
#[inline]
fn floor_sqrt(value: u64) -> u32 {
    if cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) && value < 1 << 62 {
        let guess = libm::sqrt(value as i64 as f64) as i64 as u64;
        let too_high = guess * guess > value;
        let too_low = (guess + 1) * (guess + 1) <= value;
        (guess + u64::from(too_low) - u64::from(too_high)) as u32
    } else {
        floor_sqrt_by_halves(value)
    }
}

/// The root of the upper half, and one step of Newton's method for the rest. Unlike `u64::isqrt` it
/// divides only 32 bits, which spares a chip both time and stack.
fn floor_sqrt_by_halves(value: u64) -> u32 {
    let spare_pairs = ((value >> 32) as u32).leading_zeros() / 2;
    if spare_pairs == 16 {
        return floor_sqrt_of_word(value as u32);
    }
    let scaled = value << (2 * spare_pairs);
    let (high, low) = ((scaled >> 32) as u32, scaled as u32);
    let top = floor_sqrt_of_word(high);
    let step = ((high - top * top) << 15 | low >> 17) / top;
    let guess = (top << 16).saturating_add(step) >> spare_pairs;
    guess - u32::from(u64::from(guess) * u64::from(guess) > value)
}

#[inline(always)]
fn floor_sqrt_of_word(value: u32) -> u32 {
    // No `cfg` tells of a divider, but the Arm chips that lack atomics are those that lack one.
    if cfg!(all(target_arch = "arm", not(target_has_atomic = "32"))) {
        floor_sqrt_bit_by_bit(value)
    } else {
        value.isqrt()
    }
}

#[inline(always)]
fn floor_sqrt_bit_by_bit(value: u32) -> u32 {
    let (mut root, mut bit) = (0, 1 << 15);
    while bit > 0 {
        if (root + bit) * (root + bit) <= value {
            root += bit;
        }
        bit /= 2;
    }
    root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_are_exact_around_squares() {
        let powers = (1..=32).flat_map(|bits| [1 << (bits - 1), (1 << bits) - 1]);
        for root in (1..1_u64 << 32).step_by(4_321).chain(powers) {
            let square = root * root;
            for value in [square - 1, square, square + root, square + 2 * root] {
                assert_eq!(u64::from(floor_sqrt(value)), value.isqrt());
                assert_eq!(u64::from(floor_sqrt_by_halves(value)), value.isqrt());
                assert_eq!(floor_sqrt_bit_by_bit(value as u32), (value as u32).isqrt());
            }
        }
    }

    #[test]
    fn rules_agree_with_real_arithmetic() {
        for squared in 0..20_000_u64 {
            let real = libm::sqrt(squared as f64);
            let leg = |metric: Metric| f64::from(metric.straight_leg(squared));
            assert_eq!(leg(Metric::RoundUp { padding: 2 }), libm::ceil(real) + 2.0);
            for unit in [1, 3, 10] {
                let units = real / f64::from(unit);
                assert_eq!(leg(Metric::RoundNearest { unit }), libm::floor(units + 0.5));
                assert_eq!(leg(Metric::RoundDown { unit }), libm::floor(units));
            }
        }
    }
}
