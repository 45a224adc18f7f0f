//! The best feasible plan so far.

use super::{Node, Routes, make_empty};
use crate::memory::{Arena, words_for};
use crate::{Plan, Score, Shape};

pub(crate) struct Best<'a> {
    successors: &'a mut [Node],
    stops: usize,
    /// The score and length, once there is a plan.
    value: Option<(u64, i64)>,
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
            stops: shape.stops(),
            value: None,
        }
    }

    /// The node after each node.
    pub(crate) fn successors(&self) -> &[Node] {
        self.successors
    }

    /// Until there is a plan, its room holds the one to start from.
    pub(crate) fn vacancy(&mut self) -> &mut [Node] {
        debug_assert!(self.value.is_none());
        self.successors
    }

    /// Keeps a feasible plan if it scores more, or as much on shorter routes.
    #[inline]
    pub(super) fn offer(&mut self, routes: &Routes<'_>) {
        let (score, length) = (routes.totals().score, routes.totals().length);
        if self
            .value
            .is_none_or(|best| (score, -length) > (best.0, -best.1))
        {
            self.value = Some((score, length));
            routes.store(self.successors);
        }
    }

    /// Lets only a higher score displace the plan held now.
    pub(crate) fn hold(&mut self) {
        self.value = self.value.map(|(score, _)| (score, 0));
    }

    pub(crate) fn score(&self) -> Option<u64> {
        self.value.map(|(score, _)| score)
    }

    pub(crate) fn plan(&self) -> Option<Plan<'_>> {
        self.score()
            .map(|score| Plan::new(self.successors, self.stops, Score(score)))
    }
}
