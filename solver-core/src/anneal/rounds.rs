//! The search as a series of coolings, each a little longer, with no need to know when it will end.

use super::fixed::small_sqrt;
use super::{Acceptance, Pool, Sketch, tuning};
use crate::search::{Node, Search, Stored};

/// How a step begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Opening {
    /// With a random move, which may be refused.
    Move,
    /// With a cut, which stands whatever it costs.
    Cut,
    /// With nothing: a sketch is to come first.
    Sketch,
}

#[derive(Default)]
pub(super) struct Rounds {
    begun: u32,
    /// Rounds since the pool was empty, and since it last took a plan.
    since_empty: u32,
    since_admission: u32,
    /// The steps in a fresh round, and those left in this one.
    length: u32,
    left: u32,
    steps: u32,
    is_reviewed: bool,
}

impl Rounds {
    /// Counts a step, and begins a round when one is due.
    #[inline]
    pub(super) fn advance(
        &mut self,
        search: &mut Search<'_>,
        pool: &mut Pool<'_>,
        acceptance: &mut Acceptance,
        sketch: &Sketch,
    ) -> Opening {
        let opening = if self.left == 0 {
            let opening = self.begin(search, pool, acceptance, sketch);
            self.steps = self.steps.saturating_add(self.left);
            opening
        } else {
            Opening::Move
        };
        self.left -= 1;
        opening
    }

    pub(super) fn have_begun(&self) -> bool {
        self.begun > 0
    }

    /// Whether the last round is over, and the next has not begun.
    #[inline]
    pub(super) fn is_between(&self) -> bool {
        self.left == 0
    }

    /// The steps of the rounds that have begun since the last call.
    pub(super) fn take_steps(&mut self) -> u32 {
        core::mem::take(&mut self.steps)
    }

    /// Ends the round here, and offers the pool its best.
    pub(super) fn end(&mut self, search: &Search<'_>, pool: &mut Pool<'_>) {
        if !core::mem::replace(&mut self.is_reviewed, true) {
            self.review(search, pool);
        }
        self.left = 0;
    }

    /// Lets a round of another kind run, whose best the pool is offered in its turn.
    pub(super) fn give_way(&mut self, search: &Search<'_>, pool: &mut Pool<'_>) {
        self.end(search, pool);
        self.is_reviewed = false;
        self.steps = self.steps.saturating_add(search.roster.all().len() as u32);
    }

    /// Whether the round is cool enough for its plans to be worth remembering.
    #[inline]
    pub(super) fn is_cooling_off(&self) -> bool {
        self.left < self.length / 2
    }

    #[inline(never)]
    fn begin(
        &mut self,
        search: &mut Search<'_>,
        pool: &mut Pool<'_>,
        acceptance: &mut Acceptance,
        sketch: &Sketch,
    ) -> Opening {
        self.end(search, pool);
        self.is_reviewed = false;
        acceptance.take_stock(search);
        let stops = search.roster.all().len() as u32;
        self.lengthen(stops);
        self.left = self.length;
        let has_choice = pool.len() > 0
            && (self.since_empty > tuning::FRESH_ROUNDS
                || self.since_empty * stops > tuning::FRESH_STOPS + stops);
        if let Some(plan) = pool.take_news() {
            return self.revise(search, plan, acceptance);
        }
        if has_choice && !search.random.percent(tuning::FRESH_PERCENT) {
            let plan = pool.select(&mut search.random, tuning::TOURNAMENT);
            return self.revise(search, plan, acceptance);
        }
        // The first round goes on from the old plan, if there is one. So does every other round
        // until the required stops fit.
        let goes_on =
            self.begun == 1 || (search.best.score().is_none() && self.begun.is_multiple_of(2));
        if !goes_on {
            search.load(Stored::Bare);
        }
        let sketches = sketch.suits(search) && search.random.percent(tuning::SKETCH_PERCENT);
        let percent = if search.roster.visited().is_empty() && !sketches {
            tuning::HOT_PERCENT
        } else if search.roster.all().len() >= tuning::TEPID_STOPS {
            tuning::TEPID_PERCENT
        } else {
            tuning::WARM_PERCENT
        };
        acceptance.heat_up(search, percent, self.left, false);
        if sketches {
            Opening::Sketch
        } else {
            Opening::Move
        }
    }

    /// Offers the pool the last round's best, and starts over if the pool has stopped changing.
    fn review(&mut self, search: &Search<'_>, pool: &mut Pool<'_>) {
        let admitted = pool.admit(search.plan.stops().len());
        self.since_admission = if admitted {
            0
        } else {
            self.since_admission + 1
        };
        if self.since_admission > tuning::STALE_ROUNDS {
            pool.clear();
            (self.since_admission, self.since_empty) = (0, 0);
        }
        self.since_empty = self.since_empty.saturating_add(1);
    }

    fn lengthen(&mut self, stops: u32) {
        self.length = self.length.saturating_add(match self.begun {
            0 => stops * tuning::FIRST_ROUND_STEPS / 10 + tuning::SPARE_STEPS,
            begun => stops * tuning::ROUND_GROWTH_STEPS / 10 / small_sqrt(begun),
        });
        self.begun = self.begun.saturating_add(1);
    }

    /// A shorter, cooler round from a plan in the pool.
    fn revise(
        &mut self,
        search: &mut Search<'_>,
        plan: &[Node],
        acceptance: &mut Acceptance,
    ) -> Opening {
        search.load(Stored::Other(plan));
        self.left =
            (u64::from(self.length) * u64::from(tuning::REVISION_LENGTH_PERCENT) / 100) as u32;
        let for_leftovers = search.random.percent(tuning::LEFTOVER_PERCENT);
        acceptance.heat_up(search, tuning::WARM_PERCENT, self.left, for_leftovers);
        if search.random.percent(tuning::CUT_PERCENT) {
            Opening::Cut
        } else {
            Opening::Move
        }
    }
}
