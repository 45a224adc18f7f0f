//! Whether a changed plan replaces the one before it.

use core::cmp::Reverse;

use super::fixed::{OCTAVE, exp2, log2, log2_wide};
use super::temperature::Temperature;
use super::tuning;
use crate::search::{Evaluator, Search};

/// Scores are shifted up until all of them together take this many bits, so that a fraction of one
/// is still a large integer.
const WORTH_BITS: u32 = 50;

#[derive(Default)]
pub(super) struct Acceptance {
    shift: u32,
    /// Whether something other than time limits the plans.
    is_cramped: bool,
    temperature: Temperature,
    /// The price of a tick, and the score that it was set for.
    price: i64,
    priced_for: Option<u64>,
    /// The logarithm of what turns that score into the price.
    price_factor: i32,
}

/// How far the mission's rules lower the temperatures and the price, as logarithms.
#[derive(Default)]
struct Relief {
    heat: i32,
    price: i32,
    /// By how much less the starting temperature is lowered.
    extra_octaves: u32,
}

impl Relief {
    fn of(plan: &Evaluator<'_>) -> Self {
        if plan.is_timed() {
            let [hot, cold, cheap] = tuning::TIMED_HALVINGS;
            Self {
                heat: cold as i32 * OCTAVE,
                price: cheap as i32 * OCTAVE,
                extra_octaves: cold - hot,
            }
        } else if plan.is_order_free() {
            Self::default()
        } else {
            Self {
                heat: log2(100) - log2(tuning::WINDOWS_HEAT_PERCENT),
                price: log2(100) - log2(tuning::WINDOWS_PRICE_PERCENT),
                extra_octaves: 0,
            }
        }
    }
}

impl Acceptance {
    /// Looks at the plan that a round has ended with.
    pub(super) fn take_stock(&mut self, search: &mut Search<'_>) {
        search.plan.refresh_all();
        self.is_cramped = search.plan.percent_used() > tuning::CRAMPED_PERCENT;
    }

    /// Starts to cool from `percent` of the mean score, so as to be cold after `steps`.
    ///
    /// With `for_leftovers` the mean is that of the unvisited stops. Where a few stops pay far
    /// more than the rest, only then is one of the rest worth its detour.
    pub(super) fn heat_up(
        &mut self,
        search: &Search<'_>,
        percent: u32,
        steps: u32,
        for_leftovers: bool,
    ) {
        self.shift = (search.scope.attainable() | 1).leading_zeros() - (64 - WORTH_BITS);
        let mean =
            |total: u64, stops: usize| log2_wide(total.max(1) << self.shift) - log2(stops as u32);
        let overall = mean(search.scope.attainable(), search.roster.all().len());
        let leftover = mean(
            search
                .scope
                .attainable()
                .saturating_sub(search.plan.committed().score),
            search.roster.unvisited().len(),
        );
        let scale = if for_leftovers {
            leftover.min(overall)
        } else {
            overall
        } - log2(100);
        // Stops then compete for room and not only by their detours, so the gains at stake are smaller.
        let (scale, percent) = if self.is_cramped {
            (scale - OCTAVE, percent * tuning::CRAMPED_HEAT_PERCENT / 100)
        } else {
            (scale, percent)
        };

        let relief = Relief::of(&search.plan);
        let (unit, percent) = (scale - relief.heat, percent << relief.extra_octaves);
        self.temperature = Temperature::new(unit, percent, tuning::COLD_PERCENT, steps);
        let scale = scale - relief.price;
        let budget = search.plan.fleet().total_budget();
        self.price_factor = scale - overall + log2(tuning::PRICE_PERCENT) - log2_wide(budget);
        self.priced_for = None;
    }

    #[cfg_attr(not(all(target_os = "none", feature = "tables")), inline)]
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(super) fn cool(&mut self, search: &Search<'_>) {
        self.temperature.cool();
        let score = search.best.score().unwrap_or(search.plan.committed().score);
        if self.priced_for != Some(score) {
            self.price = exp2(log2_wide(score.max(1) << self.shift) + self.price_factor);
            self.priced_for = Some(score);
        }
    }

    /// Feasible routes count first, then required stops, then score less the price of the time.
    /// A record score, and a change that is `imposed`, need only pass the first two.
    #[cfg_attr(not(all(target_os = "none", feature = "tables")), inline)]
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(super) fn accepts(&self, search: &mut Search<'_>, imposed: bool) -> bool {
        let plan = &mut search.plan;
        let broken = plan.count_infeasible();
        let (before, after) = (plan.committed(), plan.totals());
        let order = (Reverse(broken), after.required)
            .cmp(&(Reverse(plan.committed_infeasible()), before.required));
        if order.is_ne() {
            return order.is_gt();
        }
        let is_record = |best: u64| after.score > best.max(before.score);
        if imposed || broken > 0 || search.best.score().is_some_and(is_record) {
            return true;
        }
        let gain = (after.score as i64 - before.score as i64) << self.shift;
        let cost = self.price.saturating_mul(after.length - before.length);
        gain.saturating_sub(cost) >= -self.temperature.tolerance(&mut search.random)
    }
}
