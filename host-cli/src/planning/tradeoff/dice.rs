//! The random stream, the same on every machine.

use rand_core::Rng;
use rand_pcg::Pcg32;

pub(super) struct Dice(Pcg32);

impl Dice {
    pub(super) fn new(seed: u64) -> Self {
        const STREAM: u64 = 0x66_726f_6e74;
        Self(Pcg32::new(seed, STREAM))
    }

    /// The seed of another stream.
    pub(super) fn seed(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// In `0..bound`, or 0.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        (self.share() * bound as f64) as usize
    }

    /// From 0 to below 1.
    pub(super) fn share(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / (1_u64 << 32) as f64
    }

    pub(super) fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    /// How often in a row, up to `most`, something of this chance happens.
    pub(super) fn streak(&mut self, percent: usize, most: usize) -> usize {
        (0..most).take_while(|_| self.percent(percent)).count()
    }

    /// The numbers below `count`, in any order.
    pub(super) fn order(&mut self, count: usize) -> Vec<usize> {
        let mut order = Vec::from_iter(0..count);
        (1..count).for_each(|last| order.swap(last, self.below(last + 1)));
        order
    }
}
