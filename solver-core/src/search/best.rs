//! The best feasible plan so far.

use super::{Evaluator, Fleet, Node, make_empty};
use crate::memory::{Arena, words_for};
use crate::{Merit, Plan, Shape};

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

    /// Whether a complete and refreshed plan is better.
    #[inline]
    pub(crate) fn is_beaten_by(&self, plan: &Evaluator<'_>) -> bool {
        let score = Some(plan.totals().score);
        score > self.score()
            || (score == self.score() && !self.is_held && Some(plan.merit()) > self.merit)
    }

    /// Keeps such a plan if it is.
    #[inline]
    pub(super) fn offer(&mut self, plan: &Evaluator<'_>) {
        if self.is_beaten_by(plan) {
            (self.merit, self.is_held) = (Some(plan.merit()), false);
            plan.store(self.successors);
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

    pub(crate) fn plan<'p>(&'p self, fleet: &'p Fleet<'p>) -> Option<Plan<'p>> {
        Some(Plan::new(self.successors, fleet, self.merit.as_ref()?))
    }
}
