//! Division of 64 bits by 32.

use super::root::IS_NARROW;

/// Rounded down; `None` if that takes more than 32 bits.
#[inline(always)]
pub(crate) fn quotient(dividend: u64, divisor: u32) -> Option<u32> {
    let (high, low) = ((dividend >> 32) as u32, dividend as u32);
    (high < divisor).then(|| {
        if IS_NARROW {
            long_division(high, low, divisor)
        } else {
            (dividend / u64::from(divisor)) as u32
        }
    })
}

/// The compiler's own takes 270 bytes of a Cortex-M0's stack. Each bit that leaves `low` makes room
/// for one of the quotient.
#[inline(never)]
fn long_division(mut rest: u32, mut low: u32, divisor: u32) -> u32 {
    for _ in 0..32 {
        let carries = rest >> 31 == 1;
        (rest, low) = (rest << 1 | low >> 31, low << 1);
        if carries || rest >= divisor {
            (rest, low) = (rest.wrapping_sub(divisor), low + 1);
        }
    }
    low
}

#[cfg(test)]
mod tests {
    use rand_core::Rng;
    use rand_pcg::Pcg32;

    use super::*;

    #[test]
    fn a_narrow_processor_gets_the_same_quotients() {
        let mut stream = Pcg32::new(1, 0);
        for turn in 0..100_000 {
            let divisor = (stream.next_u32() >> (turn % 32)).max(1);
            let high = [0, divisor - 1, stream.next_u32() % divisor][turn % 3];
            let low = [0, u32::MAX, stream.next_u32()][turn / 3 % 3];
            assert_eq!(
                Some(long_division(high, low, divisor)),
                quotient(u64::from(high) << 32 | u64::from(low), divisor)
            );
        }
    }
}
