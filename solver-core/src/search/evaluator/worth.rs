//! What the plan earns, and what a stop can add to that.

use super::Evaluator;
use crate::search::groups::Groups;
use crate::search::takings::Takings;
use crate::search::{Insertion, Node, Totals};
use crate::{Feature, Score};

impl<'a> Evaluator<'a> {
    #[inline(always)]
    pub(super) fn takings(&self) -> Option<&Takings<'a>> {
        self.takings
            .as_ref()
            .filter(|_| Feature::ScoreOverTime.is_built())
    }

    /// Whether what a stop pays depends on when it is served.
    #[inline(always)]
    pub(crate) fn is_timed(&self) -> bool {
        self.takings().is_some()
    }

    /// If the plan [is timed](Self::is_timed), the score needs every route refreshed.
    #[inline]
    pub(crate) fn totals(&self) -> Totals {
        let totals = self.routes.totals();
        let shortfall = self.takings().map_or(0, |it| it.shortfall);
        Totals {
            score: totals.score.wrapping_sub(shortfall),
            ..totals
        }
    }

    /// The totals at the last commit.
    #[inline]
    pub(crate) fn committed(&self) -> Totals {
        let totals = *self.routes.committed();
        let shortfall = self.takings().map_or(0, |it| it.committed_shortfall);
        Totals {
            score: totals.score - shortfall,
            ..totals
        }
    }

    /// The most that a stop can pay.
    #[inline(always)]
    pub(crate) fn pay(&self, stop: Node) -> Score {
        self.stop(stop).score()
    }

    /// What a stop of a refreshed route does pay.
    #[inline(always)]
    pub(crate) fn paid(&self, stop: Node) -> u32 {
        self.takings()
            .map_or(self.pay(stop).0 as u32, |it| it.paid(stop))
    }

    /// What an admitted insertion adds to the score. If the plan is timed, that is an estimate.
    #[inline]
    pub(crate) fn gain(&self, insertion: &Insertion) -> i64 {
        match self.takings().zip(self.rules.windows()) {
            Some((takings, windows)) => takings.gain(windows, &self.routes, insertion),
            None => self.pay(insertion.stop).0 as i64,
        }
    }

    #[inline(always)]
    pub(crate) fn groups(&self) -> &Groups<'a> {
        &self.groups
    }

    /// The visited stop that has to go before this one can be inserted: one of its group.
    #[inline(always)]
    pub(crate) fn rival(&self, stop: Node) -> Option<Node> {
        Some(self.groups.delegate(stop)).filter(|&other| other != stop && self.is_visited(other))
    }

    /// Whether a stop can be inserted as the plan stands.
    #[inline(always)]
    pub(crate) fn is_available(&self, stop: Node) -> bool {
        !self.is_visited(stop) && self.rival(stop).is_none()
    }

    /// Whether a stop is required, and neither it nor a required one of its group is visited.
    #[inline]
    pub(crate) fn lacks_required(&self, stop: Node) -> bool {
        let delegate = self.groups.delegate(stop);
        self.stop(stop).is_required()
            && !(self.is_visited(delegate) && self.stop(delegate).is_required())
    }
}
