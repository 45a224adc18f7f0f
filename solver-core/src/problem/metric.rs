//! Points, and the rules that turn two of them into a travel time.

use bytemuck::{Pod, Zeroable};

use super::root::Root;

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

    /// The leg of the straight line between two points whose coordinates are within the limit.
    #[inline(always)]
    pub(crate) fn straight_leg(self, from: &Point, to: &Point) -> u32 {
        let side = |axis: usize| from.0[axis].abs_diff(to.0[axis]);
        self.rounded(Root::diagonal(side(0), side(1), side(2)))
    }

    /// The leg of a straight line of a whole length.
    pub(crate) fn leg_of(self, length: u32) -> u32 {
        self.rounded(Root {
            floor: length,
            rest: 0,
        })
    }

    #[inline(always)]
    fn rounded(self, Root { floor, rest }: Root) -> u32 {
        match self {
            Self::RoundUp { padding } => floor + u32::from(rest > 0) + u32::from(padding),
            Self::RoundNearest { unit } => {
                // An odd unit turns over at a half, and (root + ½)² is root² + root + ¼.
                let past_half = unit & u32::from(rest > floor.into());
                (floor + past_half).saturating_add(unit / 2) / unit
            }
            Self::RoundDown { unit } => floor / unit,
            Self::Matrix => u32::MAX,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_agree_with_real_arithmetic() {
        for squared in 0..20_000_u64 {
            let real = libm::sqrt(squared as f64);
            let leg = |metric: Metric| f64::from(metric.rounded(Root::of(squared)));
            assert_eq!(leg(Metric::RoundUp { padding: 2 }), libm::ceil(real) + 2.0);
            for unit in [1, 3, 10] {
                let units = real / f64::from(unit);
                assert_eq!(leg(Metric::RoundNearest { unit }), libm::floor(units + 0.5));
                assert_eq!(leg(Metric::RoundDown { unit }), libm::floor(units));
            }
        }
    }
}
