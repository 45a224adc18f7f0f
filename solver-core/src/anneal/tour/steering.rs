//! Keeps a draft near its budget, by the rate at which score buys time.

use super::draft::{Draft, Tally};
use super::rate::Rate;
use super::tuning;
use crate::anneal::fixed::{OCTAVE, exp2, log2, log2_wide};
use crate::search::Search;

/// The fraction bits of the level, beyond those of a logarithm, and the most octaves that it has.
const LEVEL_BITS: u32 = 16;
const MAX_LEVEL: i32 = (40 * OCTAVE) << LEVEL_BITS;

/// The rate falls at once with the overrun, and its level drifts until there is none: an augmented
/// Lagrangian.
#[derive(Default)]
pub(super) struct Steering {
    budget: i64,
    /// The logarithms of the rate at the budget, and of the overrun that halves it.
    level: i32,
    leeway: i32,
    mean_score: u32,
}

impl Steering {
    pub(super) fn new(search: &Search<'_>, budget: i64) -> Self {
        Self {
            budget,
            mean_score: exp2(
                log2_wide(search.scope.attainable()) - log2(search.roster.all().len() as u32),
            ) as u32,
            ..Self::default()
        }
    }

    #[inline]
    pub(super) fn budget(&self) -> i64 {
        self.budget
    }

    /// Sets the level by what a draft pays for its score: lower, if it has much to lose.
    pub(super) fn set_level(&mut self, draft: &Tally) {
        let percent = if 4 * draft.length > 5 * self.budget {
            tuning::SHRINKING_RATE_PERCENT
        } else {
            tuning::RATE_PERCENT
        };
        let mean = log2_wide(draft.length as u64) - log2_wide(draft.score as u64);
        self.level = (mean + log2(percent) - log2(100)) << LEVEL_BITS;
    }

    /// Moves the level by one kick's share, and narrows the leeway while `left` falls from 256.
    pub(super) fn steer(&mut self, draft: &Tally, left: u32) {
        let budget = log2_wide(self.budget as u64);
        let first = budget + log2(tuning::FIRST_LEEWAY_PERCENT) - log2(100);
        let last = budget + log2(tuning::LAST_LEEWAY_LEGS) - log2(draft.nodes.into());
        self.leeway = last + (first - last).max(0) * left as i32 / 256;
        let pull = self.pull(draft.length).clamp(-OCTAVE, OCTAVE) << LEVEL_BITS;
        self.level = (self.level + pull / i32::from(draft.nodes) * tuning::DRIFT)
            .clamp(-MAX_LEVEL, MAX_LEVEL);
    }

    /// By how much the rate at this length is above the level, as a logarithm.
    #[inline(never)]
    pub(super) fn pull(&self, length: i64) -> i32 {
        let spare = self.budget - length;
        let log = log2_wide(spare.unsigned_abs()) - self.leeway + log2(OCTAVE as u32);
        exp2(log).min(tuning::MAX_PULL.into()) as i32 * spare.signum() as i32
    }

    pub(super) fn rate_at(&self, length: i64) -> Rate {
        let log = (self.level >> LEVEL_BITS) + self.pull(length);
        Rate::new(log, self.mean_score)
    }

    /// Gives a draft the rate for its length.
    #[inline(never)]
    pub(super) fn price(&self, draft: &mut Draft<'_, '_>) {
        draft.rate = Some(self.rate_at(draft.tally.length));
    }
}
