//! The rate of exchange between score and time. It stands in for the budget, so that a change can
//! be judged where it is made: a Lagrangian multiplier.

use super::tuning;
use crate::anneal::fixed::{OCTAVE, exp2, log2};
use crate::search::FAR;

/// The fraction bits of a rate's factor, beyond those of its logarithm.
const FACTOR_BITS: i32 = 20;

/// The ticks that one of score is worth.
#[derive(Clone, Copy)]
pub(super) struct Rate {
    factor: i32,
    shift: u8,
    /// How far a chain may go into debt for a stop that is about to pay it back.
    pub(super) lure: i32,
    /// A chain ends where closing it would lose more than this.
    pub(super) hope: i32,
}

impl Rate {
    /// From its logarithm. The lure and the hope are shares of what a mean stop is worth.
    #[inline(never)]
    pub(super) fn new(log: i32, mean_score: u32) -> Self {
        let top = FACTOR_BITS + OCTAVE.ilog2() as i32;
        let within = log.clamp((top - 63) * OCTAVE, top * OCTAVE);
        let share = |percent: u32| {
            exp2(log + log2(mean_score) + log2(percent) - log2(100)).min(FAR.into()) as i32
        };
        Self {
            factor: (OCTAVE + within.rem_euclid(OCTAVE)) << FACTOR_BITS,
            shift: (top - within.div_euclid(OCTAVE)) as u8,
            lure: share(tuning::LURE_PERCENT),
            hope: share(tuning::HOPE_PERCENT),
        }
    }

    #[inline(always)]
    pub(super) fn ticks(&self, score: i64) -> i64 {
        (score.clamp(-1 << 33, 1 << 33) * i64::from(self.factor)) >> self.shift
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_covers_rates_far_above_and_below_one() {
        assert_eq!(Rate::new(20 * OCTAVE, 1).ticks(3), 3 << 20);
        assert_eq!(Rate::new(OCTAVE / 2, 1).ticks(-100), -150);
        assert_eq!(Rate::new(-30 * OCTAVE, 1).ticks(1 << 32), 4);
    }
}
