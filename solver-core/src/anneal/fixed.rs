//! Logarithms in integers, so that ratios and the acceptance rule need no floats or division.

use crate::search::Random;

/// The logarithms' unit: a doubling.
pub(super) const OCTAVE: i32 = 256;

/// log₂ in 256ths, straight between powers of two. Never falls as `value` rises; 0 counts as 1.
#[inline(always)]
pub(super) fn log2(value: u32) -> i32 {
    let zeros = (value | 1).leading_zeros();
    (30 - zeros as i32) * OCTAVE + ((value.max(1) << zeros) >> 23) as i32
}

/// [`log2`] of a wide value.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn log2_wide(value: u64) -> i32 {
    let excess = 32_u32.saturating_sub(value.leading_zeros());
    log2((value >> excess) as u32) + excess as i32 * OCTAVE
}

/// The inverse of [`log2`], up to 2⁶².
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn exp2(log: i32) -> i64 {
    let log = log.clamp(0, 62 * OCTAVE);
    let (whole, mantissa) = (log / OCTAVE, i64::from(OCTAVE + log % OCTAVE));
    if whole >= 8 {
        mantissa << (whole - 8)
    } else {
        mantissa >> (8 - whole)
    }
}

/// A square root, rounded down, in far less flash than `isqrt`.
pub(super) fn small_sqrt(value: u32) -> u32 {
    let with_bit = |root: u32, bit: u32| Some(root | 1 << bit).filter(|it| it * it <= value);
    (0..16).rfold(0, |root, bit| with_bit(root, bit).unwrap_or(root))
}

/// Cheap noise for a run of comparisons, from one draw of the random stream.
pub(super) struct Noise(u32);

impl Noise {
    pub(super) fn new(random: &mut Random) -> Self {
        Self(random.bits() | 1)
    }

    #[inline(always)]
    pub(super) fn below(&mut self, bound: u32) -> i32 {
        self.0 = self.0.wrapping_mul(0x9e37_79b5);
        (((self.0 >> 24) * bound) >> 8) as i32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_are_close_and_exp2_undoes_them() {
        for value in (0..61).flat_map(|bits| [4, 5, 6, 7].map(|lead: u64| lead << bits >> 2)) {
            let log = log2_wide(value);
            assert!((f64::from(log) / 256.0 - libm::log2(value as f64)).abs() < 0.09);
            assert_eq!(exp2(log), value as i64);
        }
    }
}
