//! The working plan, and the one place that says what a change to it is worth and whether the
//! rules allow it. Moves ask here, and know no rule.

mod changes;
mod questions;
mod spots;
mod upkeep;
mod worth;

use core::ops::Deref;

use super::discs::Taut;
use super::groups::Groups;
use super::rules::Rules;
use super::takings::Takings;
use super::{Legs, Node, Routes};
use crate::Shape;
use crate::memory::Arena;

/// It reads as its [`Routes`]. Questions about a route need it [refreshed](Self::refresh) since its
/// last change, and those about an insertion need it [prepared](Self::prepare).
pub(crate) struct Evaluator<'a> {
    routes: Routes<'a>,
    rules: Rules<'a>,
    groups: Groups<'a>,
    takings: Option<Takings<'a>>,
    taut: Option<Taut<'a>>,
    /// How many routes were infeasible at the last commit.
    infeasible: usize,
}

impl<'a> Deref for Evaluator<'a> {
    type Target = Routes<'a>;

    #[inline(always)]
    fn deref(&self) -> &Routes<'a> {
        &self.routes
    }
}

impl<'a> Evaluator<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        Routes::words(shape)
            + Rules::words(shape)
            + Groups::words(shape)
            + Takings::words(shape)
            + Taut::words(shape)
    }

    pub(super) fn new(legs: Legs<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Self {
        Self {
            rules: Rules::new(&legs, shape, arena),
            groups: Groups::new(legs.problem(), shape, arena),
            takings: Takings::new(legs.problem(), shape, arena),
            taut: Taut::new(shape, arena),
            routes: Routes::new(legs, shape, arena),
            infeasible: 0,
        }
    }

    /// See [`Legs::fill_row`].
    pub(crate) fn fill_row(&mut self, row: usize) -> bool {
        self.routes.legs_mut().fill_row(row)
    }

    /// Notes that a stop is reachable.
    #[inline]
    pub(crate) fn enrol(&mut self, stop: Node) {
        self.groups.enrol(stop, self.routes.stop(stop));
    }

    /// Lends `work` the evaluator, and three words a node to work in. They keep what is written to
    /// them until the next change, and there may be none since the last commit.
    #[inline(always)]
    pub(crate) fn with_scratch<T>(&mut self, work: impl FnOnce(&Self, &mut [u32]) -> T) -> T {
        let mut log = self.routes.lend_log();
        let result = work(self, bytemuck::cast_slice_mut(log.spare()));
        self.routes.return_log(log);
        result
    }
}
