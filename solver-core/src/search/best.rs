//! The best feasible plan so far.

use super::{Evaluator, Fleet, Node, make_empty};
use crate::memory::{Arena, words_for};
use crate::{Merit, Plan, Prefer, Shape};

pub(crate) struct Best<'a> {
    successors: &'a mut [Node],
    /// Once there is a plan.
    merit: Option<Merit>,
    is_held: bool,
}

impl<'a> Best<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        words_for::<Node>(shape.nodes())
    }

    pub(super) fn new(shape: &Shape, arena: &mut Arena<'a>) -> Self {
        let successors = arena.take(shape.nodes());
        make_empty(shape.stops(), successors);
        Self {
            successors,
            merit: None,
            is_held: false,
        }
    }

    /// The node after each node.
    pub(crate) fn successors(&self) -> &[Node] {
        self.successors
    }

    /// Until there is a plan, its room holds the one to start from.
    pub(crate) fn vacancy(&mut self) -> &mut [Node] {
        debug_assert!(self.merit.is_none());
        self.successors
    }

    /// Keeps a feasible plan if it is better.
    #[inline]
    pub(super) fn offer(&mut self, plan: &Evaluator<'_>) {
        let score = Some(plan.totals().score);
        if score > self.score() || (score == self.score() && !self.is_held) {
            self.compare(plan);
        }
    }

    #[inline(never)]
    fn compare(&mut self, plan: &Evaluator<'_>) {
        let finish = match plan.legs().problem().prefer() {
            Prefer::Shortest => None,
            Prefer::Soonest => (0..plan.count()).map(|route| plan.finish(route)).max(),
        };
        let merit = Some(Merit::new(&plan.totals(), finish.unwrap_or(0) as u32));
        if merit > self.merit {
            (self.merit, self.is_held) = (merit, false);
            plan.store(self.successors);
        }
    }

    /// Lets only a higher score displace the plan held now.
    pub(crate) fn hold(&mut self) {
        self.is_held = true;
    }

    #[inline]
    pub(crate) fn score(&self) -> Option<u64> {
        self.merit.map(|merit| merit.score().0)
    }

    pub(crate) fn plan<'p>(&'p self, fleet: &'p Fleet<'p>) -> Option<Plan<'p>> {
        Some(Plan::new(self.successors, fleet, self.merit.as_ref()?))
    }
}
