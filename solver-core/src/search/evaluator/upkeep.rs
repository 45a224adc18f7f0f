//! Keeping the rules' data in step with the routes, no sooner than it is needed.

use super::Evaluator;
use crate::search::routes::Freshness;

impl Evaluator<'_> {
    /// Brings the rules up to date with a route.
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(crate) fn refresh(&mut self, route: usize) {
        if !self.is_plain()
            && self
                .fleet()
                .siblings(route)
                .any(|it| !self.is(it, Freshness::Refreshed))
        {
            self.apply_rules(route);
        }
    }

    /// One sortie's change can make the next late, so they are looked at together and in order.
    #[inline(never)]
    fn apply_rules(&mut self, route: usize) {
        for route in self.fleet().siblings(route) {
            let breach = self.rules.refresh(&self.routes, route);
            self.routes.set_breach(route, breach);
            if self.is_timed()
                && let (Some(takings), Some(windows)) = (&mut self.takings, self.rules.windows())
            {
                takings.refresh(windows, &self.routes, route);
            }
        }
    }

    #[inline]
    pub(crate) fn refresh_all(&mut self) {
        for route in 0..self.ruled_routes() {
            if !self.is(route, Freshness::Refreshed) {
                self.apply_rules(route);
            }
        }
    }

    /// Readies the rules for questions about insertions in a route.
    #[inline(always)]
    pub(crate) fn prepare(&mut self, route: usize) {
        self.refresh(route);
        self.prepare_refreshed(route);
    }

    /// Apart from the refresh, so that their stack frames do not add up.
    #[inline(never)]
    fn prepare_refreshed(&mut self, route: usize) {
        if !self.is_plain() && !self.is(route, Freshness::Prepared) {
            for route in self.fleet().siblings(route).rev() {
                self.rules.prepare(&self.routes, route);
                if self.is_timed()
                    && let Some(takings) = &mut self.takings
                {
                    takings.prepare(&self.routes, route);
                }
                self.routes.mark(route, Freshness::Prepared);
            }
        }
    }

    #[inline]
    pub(crate) fn prepare_all(&mut self) {
        for route in 0..self.ruled_routes() {
            if !self.is(route, Freshness::Prepared) {
                self.prepare(route);
            }
        }
    }

    /// All, or none.
    #[inline]
    fn ruled_routes(&self) -> usize {
        if self.is_plain() { 0 } else { self.count() }
    }

    #[inline]
    fn refresh_changed(&mut self) {
        let mut index = 0;
        while let Some(route) = self.changed_route(index).filter(|_| !self.is_plain()) {
            self.refresh(route);
            index += 1;
        }
    }

    #[inline]
    pub(crate) fn is_feasible(&mut self, route: usize) -> bool {
        self.refresh(route);
        self.was_feasible(route)
    }

    /// How many routes are infeasible.
    #[inline]
    pub(crate) fn count_infeasible(&mut self) -> usize {
        self.refresh_changed();
        self.infeasible.wrapping_add_signed(self.newly_infeasible())
    }

    /// How many routes were infeasible at the last commit.
    #[inline]
    pub(crate) fn committed_infeasible(&self) -> usize {
        self.infeasible
    }
}
