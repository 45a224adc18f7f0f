//! The state that all three algorithms work on.

#[cfg(debug_assertions)]
mod audit;
mod best;
mod discs;
mod evaluator;
#[cfg(test)]
pub(crate) mod fixture;
mod fleet;
mod groups;
mod legs;
mod neighbours;
mod node;
mod random;
mod roster;
mod routes;
mod rules;
mod scope;
mod sieve;
mod takings;

pub(crate) use best::Best;
use discs::Discs;
pub(crate) use evaluator::Evaluator;
pub(crate) use fleet::Fleet;
pub use legs::Table;
pub(crate) use legs::{FAR, Legs};
pub(crate) use neighbours::Neighbours;
pub(crate) use node::{Node, make_empty};
pub(crate) use random::Random;
pub(crate) use roster::Roster;
pub(crate) use routes::{Insertion, Link, Routes, Totals};
pub(crate) use rules::Breach;
pub(crate) use scope::Scope;
pub(crate) use sieve::Sieve;

use crate::memory::Arena;
use crate::{Problem, Shape};

/// A plan that is kept as the node after each node, and then any spots.
#[derive(Clone, Copy)]
pub(crate) enum Stored<'a> {
    Bare,
    Best,
    Other(&'a [Node]),
}

/// Each part guards its own data. What ties them together happens in [`commit`](Self::commit).
pub(crate) struct Search<'a> {
    /// The working plan.
    pub(crate) plan: Evaluator<'a>,
    /// As of the last commit.
    pub(crate) roster: Roster<'a>,
    pub(crate) neighbours: Neighbours<'a>,
    pub(crate) scope: Scope<'a>,
    pub(crate) best: Best<'a>,
    pub(crate) random: Random,
}

impl<'a> Search<'a> {
    pub(crate) const fn words(shape: &Shape, neighbours: usize) -> usize {
        Fleet::words(shape)
            + Discs::words(shape)
            + Evaluator::words(shape)
            + Roster::words(shape.stops())
            + Neighbours::words(shape.stops(), neighbours)
            + Scope::words(shape)
            + Best::words(shape)
    }

    /// Takes all of the arena: what it does not need holds the distance table.
    pub(crate) fn new(
        problem: Problem<'a>,
        shape: &Shape,
        neighbours: usize,
        seed: u64,
        mut rest: Arena<'a>,
    ) -> Self {
        let arena = &mut Arena(rest.take_words(Self::words(shape, neighbours)));
        let (fleet, discs) = (
            Fleet::new(&problem, shape, arena),
            Discs::new(&problem, shape, arena),
        );
        let legs = Legs::new(problem, fleet, discs, shape, rest.0);
        Self {
            plan: Evaluator::new(legs, shape, arena),
            roster: Roster::new(shape.stops(), arena),
            neighbours: Neighbours::new(shape.stops(), neighbours, arena),
            scope: Scope::new(shape, arena),
            best: Best::new(&problem, shape, arena),
            random: Random::new(seed),
        }
    }

    /// An unvisited stop next to a visited one, if one draw finds it.
    pub(crate) fn draw_frontier(&mut self) -> Option<Node> {
        let visited = self.random.pick(self.roster.visited())?;
        let near = self.random.pick(self.neighbours.of(visited))?;
        (!self.plan.is_visited(near)).then_some(near)
    }

    /// Replaces the working plan with the reachable stops of a stored one.
    pub(crate) fn load(&mut self, stored: Stored<'_>) {
        self.plan.clear();
        self.roster.clear();
        let successors = match stored {
            Stored::Bare => self.scope.bare(),
            Stored::Best => self.best.stored(),
            Stored::Other(successors) => successors,
        };
        for route in 0..self.plan.count() {
            let mut tail = self.plan.start(route);
            let mut node = successors[tail.index()];
            while self.plan.is_stop(node) {
                if self.scope.is_reachable(node) && self.plan.rival(node).is_none() {
                    self.plan.aim_as_in(node, successors);
                    self.plan.insert(node, tail);
                    tail = node;
                }
                node = successors[node.index()];
            }
        }
        self.commit();
    }

    /// Keeps the changes to the working plan, and notes it if it is the best so far.
    pub(crate) fn commit(&mut self) {
        self.commit_noting(true);
    }

    /// A note is a copy of the whole plan, which a large one need not get for every change.
    pub(crate) fn commit_noting(&mut self, notes: bool) {
        self.plan.commit(|stop| self.roster.flip(stop));
        #[cfg(debug_assertions)]
        audit::assert_consistent(self);
        if notes && self.is_complete() {
            self.best.offer(&self.plan);
        }
    }

    /// Whether the best plan has the score of every reachable stop.
    #[inline]
    pub(crate) fn has_top_score(&self) -> bool {
        self.best.score() == Some(self.scope.attainable())
    }

    /// Whether the changes leave a complete plan complete, and its score no lower.
    pub(crate) fn keeps_score(&mut self) -> bool {
        self.plan.refresh_all();
        let (before, after) = (self.plan.committed(), self.plan.totals());
        after.score >= before.score
            && after.required == before.required
            && self.plan.count_infeasible() == 0
    }

    /// Whether the plan of the last commit is feasible and has every required stop.
    #[inline]
    pub(crate) fn is_complete(&self) -> bool {
        self.plan.committed_infeasible() == 0
            && self.plan.committed().required == self.scope.required()
    }
}
