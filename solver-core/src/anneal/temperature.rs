//! A temperature that falls geometrically, and the losses that it lets through.

use super::fixed::{OCTAVE, exp2, log2};
use crate::search::Random;

/// A temperature of time counts in fractions of a tick, as a leg may be only a few of them.
pub(super) const TICK_BITS: u32 = 16;
/// The fraction bits of `heat`, beyond those of a logarithm.
const HEAT_BITS: u32 = 16;
/// ln 2, in 256ths.
const LN_2: i32 = 177;

#[derive(Default)]
pub(super) struct Temperature {
    /// Its logarithm, and what that falls by in a step.
    heat: i32,
    cooling: i32,
}

impl Temperature {
    /// Falls from `hot` to `cold` in `steps`. Both count in the unit whose logarithm is `unit`.
    pub(super) fn new(unit: i32, hot: u32, cold: u32, steps: u32) -> Self {
        Self {
            heat: (unit + log2(hot)) << HEAT_BITS,
            cooling: ((((log2(hot) - log2(cold)) << HEAT_BITS) as u32) / steps) as i32,
        }
    }

    #[inline]
    pub(super) fn cool(&mut self) {
        self.heat -= self.cooling;
    }

    /// The greatest loss to accept this time: −T ln u for a uniform u, which is Metropolis' rule
    /// exp(Δ/T) > u in logarithms. It is coarse below a temperature of some thousands.
    #[inline]
    pub(super) fn tolerance(&self, random: &mut Random) -> i64 {
        let in_256ths = (32 * OCTAVE - log2(random.bits())) * LN_2 / OCTAVE;
        exp2((self.heat >> HEAT_BITS) - 8 * OCTAVE) * i64::from(in_256ths)
    }
}
