//! When to polish, from which plan, in what way and for how long.

use crate::Prefer;
use crate::anneal::fixed::small_sqrt;
use crate::anneal::{Pool, Rounds, tuning};
use crate::search::{Search, Stored};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Short and cool: the first for a new score.
    Quick,
    /// Nearly all kicks, for a plan that is one route.
    Kicks,
    /// Long and hot, by ruin and recreate.
    Thorough,
    /// The same, but no vehicle may finish later than in the best plan.
    Capped,
}

#[derive(Default)]
pub(super) struct Schedule {
    /// The score being polished, its rounds so far, and the length of the last.
    score: Option<u64>,
    begun: u32,
    length: u32,
    /// The steps that polishing may still take from the search for score.
    credit: i32,
    /// Whether a round from empty routes is finding another plan to polish.
    is_restarting: bool,
    /// The work since the best plan last changed, in plain steps.
    in_vain: u32,
}

impl Schedule {
    #[inline]
    pub(super) fn has_settled(&self, search: &Search<'_>) -> bool {
        let stops = search.roster.all().len() as u32;
        let [low, high] = tuning::SETTLING_CAPS;
        let patience = tuning::SETTLING_STEPS * stops.min(low) * stops.min(high);
        search.best.to_beat().is_none()
            || (self.in_vain >= patience && (self.score == search.best.score() || stops == 0))
    }

    #[inline]
    pub(super) fn note_step(&mut self, is_best: bool, was_kick: bool) {
        let work = if was_kick { tuning::KICK_WORK } else { 1 };
        self.in_vain = if is_best {
            0
        } else {
            self.in_vain.saturating_add(work)
        };
    }

    /// The kind and steps of a round that is due. It then ends the search for score, and leaves the
    /// plan to polish as the working plan.
    pub(super) fn next(
        &mut self,
        search: &mut Search<'_>,
        rounds: &mut Rounds,
        pool: &mut Pool<'_>,
    ) -> Option<(Kind, u32)> {
        let score = Some(search.best.to_beat()?.score().0);
        let has_best_score = search.is_complete() && Some(search.plan.committed().score) == score;
        if !search.has_top_score() {
            self.earn(search, rounds.take_steps(), score != self.score)?;
        } else if self.is_restarting && !has_best_score && !rounds.is_between() {
            return None;
        }
        rounds.end(search, pool);
        if score != self.score {
            (self.score, self.begun, self.length, self.in_vain) = (score, 0, 0, 0);
        }
        let mut kind = self.draw_kind(search);
        // Until every score is in, each round of the search for score is such a restart.
        let has_restarted = core::mem::take(&mut self.is_restarting)
            || (kind == Kind::Thorough && !search.has_top_score() && search.random.percent(50));
        let is_new_plan = has_restarted && has_best_score;
        if is_new_plan && kind == Kind::Capped {
            kind = Kind::Thorough;
        } else if !is_new_plan && self.restarts(search, kind) {
            pool.clear();
            self.is_restarting = true;
            return None;
        } else if !is_new_plan {
            search.load(Stored::Best);
        }
        let steps = self.lengthen(search.roster.visited().len() as u32, kind);
        self.credit = self.credit.saturating_sub_unsigned(steps);
        Some((kind, steps))
    }

    /// Adds polishing's share of the steps spent on score. `None` unless there are enough now.
    fn earn(&mut self, search: &Search<'_>, steps: u32, is_new_score: bool) -> Option<()> {
        let budget = search.plan.fleet().total_budget() as i64;
        let spare = budget - search.plan.totals().length;
        let much = if search.plan.is_order_free() {
            tuning::SLACK_PERCENT
        } else {
            tuning::WINDOWS_SLACK_PERCENT
        };
        let percent = match search.plan.legs().problem().prefer() {
            _ if search.roster.all().len() <= tuning::FEW_STOPS => tuning::FEW_STOPS_POLISH_PERCENT,
            Prefer::Soonest => tuning::SOONEST_POLISH_PERCENT,
            _ if 100 * spare > much * budget => tuning::SLACK_POLISH_PERCENT,
            // Where the budgets bind, the search for score already keeps the routes short.
            _ => return None,
        };
        self.credit = self
            .credit
            .saturating_add_unsigned(steps.saturating_mul(percent) / 100);
        // A new score is polished on credit, as the run may end at any time.
        let needed = if is_new_score { 1 } else { self.length as i32 };
        (self.credit >= needed).then_some(())
    }

    fn draw_kind(&self, search: &mut Search<'_>) -> Kind {
        let (plan, random) = (&search.plan, &mut search.random);
        let is_soonest = plan.legs().problem().prefer() == Prefer::Soonest && plan.count() > 1;
        let flown = (0..plan.count())
            .filter(|&route| plan.size(route) > 0)
            .count();
        let is_one_tour = flown == 1 && !is_soonest && plan.is_order_free();
        if self.begun == 0 {
            Kind::Quick
        } else if is_one_tour
            && search.roster.visited().len() > tuning::FEW_STOPS
            && random.percent(tuning::KICKS_ROUND_PERCENT)
        {
            Kind::Kicks
        } else if random.percent(tuning::CAPPED_ROUND_PERCENT) {
            Kind::Capped
        } else {
            Kind::Thorough
        }
    }

    /// With every score in, a new plan is quick to find, and the search for score is idle.
    fn restarts(&self, search: &mut Search<'_>, kind: Kind) -> bool {
        kind == Kind::Thorough
            && search.has_top_score()
            && search.random.percent(tuning::RESTART_PERCENT)
    }

    fn lengthen(&mut self, stops: u32, kind: Kind) -> u32 {
        self.length = self.length.saturating_add(match self.begun {
            0 => stops * tuning::POLISH_STEPS + tuning::SPARE_STEPS,
            begun => stops * tuning::POLISH_GROWTH_STEPS / small_sqrt(begun),
        });
        self.begun = self.begun.saturating_add(1);
        match kind {
            Kind::Quick | Kind::Kicks => self.length / tuning::KICKS_ROUND_DIVISOR + 1,
            Kind::Thorough | Kind::Capped => self.length,
        }
    }
}
