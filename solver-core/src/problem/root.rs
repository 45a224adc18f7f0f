//! Exact square roots, by the quickest way that each kind of processor has.

/// Whether the processor lacks a divider and a product of 64 bits, as a Cortex-M0 does. No `cfg` tells
/// of those, but the Arm chips that lack atomics are the same ones.
pub(crate) const IS_NARROW: bool = cfg!(all(target_arch = "arm", not(target_has_atomic = "32")));

/// A square root, rounded down, and what its square falls short by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Root {
    pub(super) floor: u32,
    pub(super) rest: u64,
}

impl Root {
    #[inline(always)]
    pub(super) fn of(value: u64) -> Self {
        let floor = floor_sqrt(value);
        Self {
            floor,
            rest: value - u64::from(floor).pow(2),
        }
    }

    /// The diagonal of a box whose sides are below 2³¹.
    #[inline(always)]
    pub(super) fn diagonal(x: u32, y: u32, z: u32) -> Self {
        if IS_NARROW {
            return narrow_diagonal(x, y, z);
        }
        Self::of(sum_of_squares(x, y, z))
    }
}

#[inline(always)]
fn sum_of_squares(x: u32, y: u32, z: u32) -> u64 {
    let square = |side: u32| u64::from(side) * u64::from(side);
    square(x) + square(y) + square(z)
}

/// Sides too long for [`diagonal_in_words`] lose three bits, which costs the root less than 32.
#[inline(always)]
fn narrow_diagonal(x: u32, y: u32, z: u32) -> Root {
    let lost = if (x | y | z) >> 28 == 0 { 0 } else { 3 };
    let mut root = diagonal_in_words(x >> lost, y >> lost, z >> lost);
    if lost > 0 {
        root.floor <<= lost;
        root.rest = sum_of_squares(x, y, z) - sum_of_squares(root.floor, 0, 0);
        while let Some(rest) = root.rest.checked_sub(2 * u64::from(root.floor) + 1) {
            (root.floor, root.rest) = (root.floor + 1, rest);
        }
    }
    root
}

/// 2²¹ / √q, for each run of 2²² values of q from 2²⁶ on.
static INVERSE_ROOTS: [u8; 176] = {
    let (mut table, mut index) = ([0; 176], 0);
    while index < table.len() {
        table[index] = (((1 << 23) / (2 * index + 33)).isqrt().div_ceil(2)) as u8;
        index += 1;
    }
    table
};

/// For sides below 2²⁸, with products of 32 bits alone. It scales the sides to 28 bits, and
/// finds each half of the root by Newton's method, where the table's entry stands for the division.
#[inline(always)]
fn diagonal_in_words(x: u32, y: u32, z: u32) -> Root {
    let (mut longest, mut scale) = (x | y | z, 0);
    if longest == 0 {
        return Root { floor: 0, rest: 0 };
    }
    while longest >> 24 == 0 {
        (longest, scale) = (longest << 4, scale + 4);
    }
    while longest >> 27 == 0 {
        (longest, scale) = (longest << 1, scale + 1);
    }
    let [a, b] = [square_in_parts(x << scale), square_in_parts(y << scale)];
    let (mut upper, mut middle) = (a.0 + b.0, a.1 + b.1);
    if z != 0 {
        let c = square_in_parts(z << scale);
        (upper, middle) = (upper + c.0, middle + c.1);
    }
    let inverse = i32::from(INVERSE_ROOTS[(upper >> 22) as usize - 16]);
    let mut high = ((upper >> 10) * inverse) >> 11;
    high += (((upper - high * high) >> 6) * inverse) >> 16;
    high += (((upper - high * high) >> 6) * inverse) >> 16;
    let left = ((upper - high * high) << 13) + middle;
    let mut low = ((left >> 8) * inverse) >> 13;
    for _ in 0..2 {
        let error = left - high * low - (((low >> 2) * (low >> 2)) >> 11);
        low += ((error >> 8) * inverse) >> 13;
    }

    // The guess is so near that the lowest 32 bits of the squares tell how near.
    let square = |value: u32| value.wrapping_mul(value);
    let mut floor = ((high << 14) + low) >> scale;
    let sum = square(x).wrapping_add(square(y)).wrapping_add(square(z));
    let mut rest = sum.wrapping_sub(square(floor as u32)) as i32;
    while rest < 0 {
        floor -= 1;
        rest += 2 * floor + 1;
    }
    while rest > 2 * floor {
        rest -= 2 * floor + 1;
        floor += 1;
    }
    Root {
        floor: floor as u32,
        rest: rest as u32 as u64,
    }
}

/// The square is the first · 2²⁸ + the second · 2¹⁵, but for a little.
#[inline(always)]
fn square_in_parts(side: u32) -> (i32, i32) {
    let (high, low) = ((side >> 14) as i32, (side & 0x3fff) as i32);
    (high * high, high * low + ((low * low) >> 15))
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
        return (value as u32).isqrt();
    }
    let scaled = value << (2 * spare_pairs);
    let (high, low) = ((scaled >> 32) as u32, scaled as u32);
    let top = high.isqrt();
    let step = ((high - top * top) << 15 | low >> 17) / top;
    let guess = (top << 16).saturating_add(step) >> spare_pairs;
    guess - u32::from(u64::from(guess) * u64::from(guess) > value)
}

#[cfg(test)]
mod tests {
    use rand_core::Rng;
    use rand_pcg::Pcg32;

    use super::*;

    #[test]
    fn roots_are_exact_around_squares() {
        let powers = (1..=32).flat_map(|bits| [1 << (bits - 1), (1 << bits) - 1]);
        for root in (1..1_u64 << 32).step_by(4_321).chain(powers) {
            let square = root * root;
            for value in [square - 1, square, square + root, square + 2 * root] {
                assert_eq!(u64::from(floor_sqrt(value)), value.isqrt());
                assert_eq!(u64::from(floor_sqrt_by_halves(value)), value.isqrt());
            }
        }
    }

    #[test]
    fn a_narrow_processor_gets_the_same_diagonals() {
        let mut stream = Pcg32::new(1, 0);
        for turn in 0..3_000_000 {
            let shortening = [0, 3, stream.next_u32() % 32][turn % 3];
            let [x, y, z] = [(); 3].map(|()| {
                let (side, kind) = (stream.next_u32() >> 1, stream.next_u32());
                let sides = [
                    side,
                    side >> (kind >> 27),
                    side | 0x1_ffff,
                    side | 0x7ff8_0000,
                ];
                sides[kind as usize % 4] >> shortening
            });
            assert_eq!(
                narrow_diagonal(x, y, z),
                Root::diagonal(x, y, z),
                "{x} {y} {z}"
            );
        }
    }
}
