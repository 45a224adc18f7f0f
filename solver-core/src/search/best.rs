//! The best feasible plan so far.

use super::{Evaluator, Node, Routes, make_empty};
use crate::memory::{Arena, words_for};
use crate::{Feature, Merit, Plan, Problem, Shape, Spot, StopId};

pub(crate) struct Best<'a> {
    /// The node after each node, and then any spots.
    stored: &'a mut [Node],
    /// Once there is a plan.
    merit: Option<Merit>,
    /// The earliest finish of the plans that have been the best at this score.
    soonest: u32,
    is_held: bool,
}

impl<'a> Best<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        words_for::<Node>(shape.stored_len())
    }

    pub(super) fn new(problem: &Problem<'_>, shape: &Shape, arena: &mut Arena<'a>) -> Self {
        let stored = arena.take(shape.stored_len());
        let (successors, spots) = stored.split_at_mut(shape.nodes());
        make_empty(shape.stops(), successors);
        if Feature::Discs.is_built() {
            for (spot, stop) in bytemuck::cast_slice_mut::<_, Spot>(spots)
                .iter_mut()
                .zip(0..)
            {
                *spot = Some(problem.spot(StopId(stop)))
                    .filter(|it| it.is_on_disc())
                    .unwrap_or_default();
            }
        }
        Self {
            stored,
            merit: None,
            soonest: 0,
            is_held: false,
        }
    }

    pub(crate) fn stored(&self) -> &[Node] {
        self.stored
    }

    /// Until there is a plan, its room holds the one to start from.
    pub(crate) fn vacancy(&mut self) -> &mut [Node] {
        debug_assert!(self.merit.is_none());
        self.stored
    }

    /// Whether a complete and refreshed plan is better.
    #[inline]
    pub(crate) fn is_beaten_by(&self, plan: &Evaluator<'_>) -> bool {
        let score = Some(plan.totals().score);
        score > self.score()
            || (score == self.score() && !self.is_held && self.is_outranked_by(&plan.merit()))
    }

    /// A stop that is exactly on the way still costs a few ticks of rounding. Those must not make
    /// a much longer plan the soonest, so finishes within [`latest_finish`] count as equal.
    #[inline(never)]
    fn is_outranked_by(&self, new: &Merit) -> bool {
        let limit = latest_finish(self.soonest.min(new.finish().0));
        let is_in_time = |merit: &Merit| merit.finish().0 <= limit;
        is_in_time(new)
            && self
                .merit
                .as_ref()
                .is_none_or(|old| !is_in_time(old) || new.is_leaner_than(old))
    }

    /// The latest finish that counts as no later than the best plan's.
    #[inline]
    pub(crate) fn finish_to_meet(&self) -> i32 {
        latest_finish(self.soonest) as i32
    }

    /// Keeps such a plan if it is.
    #[inline]
    pub(super) fn offer(&mut self, plan: &Evaluator<'_>) {
        if self.is_beaten_by(plan) {
            let merit = plan.merit();
            if self.score() != Some(merit.score().0) || merit.finish().0 < self.soonest {
                self.soonest = merit.finish().0;
            }
            (self.merit, self.is_held) = (Some(merit), false);
            plan.store(self.stored);
        }
    }

    /// Lets only a higher score displace the plan held now.
    pub(crate) fn hold(&mut self) {
        self.is_held = true;
    }

    /// The plan's merit, unless there is none or it is held.
    #[inline]
    pub(crate) fn to_beat(&self) -> Option<Merit> {
        self.merit.filter(|_| !self.is_held)
    }

    #[inline]
    pub(crate) fn score(&self) -> Option<u64> {
        self.merit.map(|merit| merit.score().0)
    }

    pub(crate) fn plan<'p>(&'p self, routes: &'p Routes<'p>) -> Option<Plan<'p>> {
        let merit = self.merit.as_ref()?;
        Some(Plan::new(
            self.stored,
            routes.links().len(),
            routes.fleet(),
            merit,
        ))
    }
}

/// Up to 16 ticks later, and four parts in a million, so that small whole numbers compare exactly.
fn latest_finish(soonest: u32) -> u32 {
    soonest + (soonest >> 18).min(16)
}

#[cfg(test)]
mod tests {
    use crate::search::Node;
    use crate::search::fixture::{problem, search};
    use crate::{Prefer, Ticks};

    #[test]
    fn a_tick_of_rounding_does_not_send_a_second_vehicle() {
        let stops = [1_000_002, 2_000_004].map(|at| (at, at, 1));
        let mut buffer = problem(&[9_000_000; 2], &stops);
        buffer.set_prefer(Prefer::Soonest);
        let mut search = search(buffer, &[&[0], &[1]]);
        let apart = search.best.to_beat().unwrap();
        search.plan.remove(Node(0));
        search.plan.insert(Node(0), search.plan.start(1));
        search.commit();
        // The diagonal rounds up to 2,828,433, and each half of it to 1,414,217.
        let together = search.best.to_beat().unwrap();
        assert_eq!(apart.finish(), Ticks(2 * 2_828_433));
        assert_eq!(together.travel(), 2 * 1_414_217 + 2_828_433);
    }
}
