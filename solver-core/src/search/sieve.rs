//! A test of one stop's insertions that is quick, and fails most of what the evaluator
//! would not admit.

use super::Insertion;
use super::routes::Budgets;
use super::rules::Timing;

pub(crate) struct Sieve<'a> {
    budgets: Budgets<'a>,
    /// A bit for each of the first routes that has no room for the stop.
    closed: u32,
    timing: Option<Timing<'a>>,
}

impl<'a> Sieve<'a> {
    /// The routes that it tells apart. The top bit stands for all the rest, and is never set.
    pub(super) const ROUTES: usize = 31;

    /// `None` if all routes are closed.
    #[inline(always)]
    pub(super) fn new(
        budgets: Budgets<'a>,
        routes: usize,
        closed: u32,
        timing: Option<Timing<'a>>,
    ) -> Option<Self> {
        (routes > Self::ROUTES || closed != (1 << routes) - 1).then_some(Self {
            budgets,
            closed,
            timing,
        })
    }

    /// Whether [`has_room`](Self::has_room) is not all.
    #[inline(always)]
    pub(crate) fn minds_position(&self) -> bool {
        self.timing.is_some()
    }

    #[inline(always)]
    pub(crate) fn has_room(&self, route: u16, cost: i32) -> bool {
        self.budgets.cover(route, cost) & (self.closed >> route.min(Self::ROUTES as u16) & 1 == 0)
    }

    #[inline(always)]
    pub(crate) fn passes(&self, insertion: &Insertion) -> bool {
        self.timing
            .as_ref()
            .is_none_or(|timing| timing.allows(insertion))
            && self.has_room(insertion.route, insertion.cost)
    }
}
