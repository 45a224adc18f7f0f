//! Rounds of bouts, which take turns with the rounds of ruin and recreate, or take their place.

use super::bout::Bout;
use super::growth::Growth;
use super::transfer::Routing;
use super::tuning;
use crate::Profile;
use crate::anneal::fixed::{exp2, log2, log2_wide};
use crate::anneal::{Pool, Rounds, Work, large};
use crate::search::{Search, Stored};

#[derive(Default)]
pub(in crate::anneal) struct Tours {
    bout: Bout,
    begun: u32,
    /// This round's kicks for every ten nodes.
    effort: u32,
    /// The routes that this round has yet to work on.
    routes_left: u16,
    /// The rounds that ruin and recreate is owed, in percent.
    debt: u16,
    least_stops: u16,
    /// The steps that the last kick has yet to count as.
    idle: u8,
}

impl Tours {
    pub(in crate::anneal) fn new(profile: Profile) -> Self {
        Self {
            least_stops: large::least_stops(profile) as u16,
            ..Self::default()
        }
    }

    #[inline]
    pub(in crate::anneal) fn is_on(&self) -> bool {
        self.bout.is_on() || self.routes_left > 0
    }

    /// Between two rounds, begins one of these if it is due.
    #[inline(never)]
    pub(in crate::anneal) fn begins(
        &mut self,
        search: &mut Search<'_>,
        rounds: &mut Rounds,
        pool: &mut Pool<'_>,
        work: &mut Work<'_>,
        has_sketch: bool,
    ) -> bool {
        let (stops, is_alone) = (search.roster.all().len(), search.plan.count() == 1);
        if stops < self.least_stops.into() || !suits(search) {
            return false;
        }
        let has_none = search.roster.visited().is_empty() || (has_sketch && !search.is_complete());
        let is_first = self.begun == 0 && !rounds.have_begun() && has_none;
        let size = mean_size(search, is_first);
        let is_due = match (is_alone, is_first) {
            (true, _) => size >= tuning::LONG_ROUTE,
            (false, true) => stops >= tuning::TEAM_GROWTH_STOPS,
            (false, false) => size >= tuning::LONG_TEAM_ROUTE && rounds.have_begun(),
        };
        if !is_due || self.debt >= 100 {
            self.debt = self.debt.saturating_sub(100);
            return false;
        }
        rounds.give_way(search, pool);
        if !is_alone || (search.best.score().is_none() && !is_first) {
            self.debt += (100 * tuning::EVEN_TURNS_SIZE / size.max(tuning::LONG_TEAM_ROUTE)) as u16;
        }
        let growth = self.draw_growth(search, is_first);
        self.begun = self.begun.saturating_add(1);
        self.effort = match self.effort {
            0 => tuning::FIRST_EFFORT,
            last => (last + last / tuning::EFFORT_DIVISOR + tuning::MORE_EFFORT).min(1 << 20),
        };
        if growth.is_some() {
            search.load(Stored::Bare);
            let task = (Routing::All, growth, self.effort);
            self.bout.begin(search, work, pool.spare(), task);
        } else {
            if pool.len() > 0 {
                let plan = pool.select(&mut search.random, tuning::TOURNAMENT);
                search.load(Stored::Other(plan));
            }
            self.routes_left = search.plan.count() as u16;
        }
        true
    }

    /// How a round from empty routes grows; `None` for one that revises a plan.
    fn draw_growth(&self, search: &mut Search<'_>, is_first: bool) -> Option<Growth> {
        let stops = search.roster.all().len();
        let is_fresh =
            self.begun == 1 || (self.begun > 1 && search.random.percent(tuning::FRESH_PERCENT));
        (is_first || (is_fresh && search.plan.count() == 1)).then_some(Growth(stops as u16))
    }

    #[inline(always)]
    pub(in crate::anneal) fn step(
        &mut self,
        search: &mut Search<'_>,
        pool: &mut Pool<'_>,
        work: &mut Work<'_>,
    ) {
        if let Some(idle) = self.idle.checked_sub(1).filter(|_| self.bout.is_on()) {
            self.idle = idle;
        } else if self.bout.is_on() {
            self.idle = u8::from(self.bout.has_grown()) * (tuning::STEPS_PER_KICK - 1);
            self.bout.change(search, work, pool.spare());
            self.bout.settle(search, work, pool.spare());
        } else {
            self.begin_route(search, pool, work);
        }
        if !self.bout.is_on() {
            self.end_bout(search, pool);
        }
    }

    #[inline(never)]
    fn begin_route(&mut self, search: &mut Search<'_>, pool: &mut Pool<'_>, work: &mut Work<'_>) {
        self.routes_left -= 1;
        if search.plan.size(self.routes_left.into()) >= tuning::LEAST_STOPS {
            let task = (Routing::One(self.routes_left), None, self.effort);
            self.bout.begin(search, work, pool.spare(), task);
        }
    }

    #[inline(never)]
    fn end_bout(&mut self, search: &mut Search<'_>, pool: &mut Pool<'_>) {
        if search.has_top_score() {
            self.routes_left = 0;
        }
        if self.routes_left == 0 && search.is_complete() {
            pool.observe(&search.plan);
        }
    }
}

/// Whether there is score to be won, and a route's length is all that limits it,
/// whichever way round it is flown.
fn suits(search: &Search<'_>) -> bool {
    let (plan, legs) = (&search.plan, search.plan.legs());
    plan.is_plain()
        && plan.groups().is_empty()
        && !plan.has_discs()
        && !legs.has_gaps()
        && (legs.is_symmetric() || !legs.problem().points().is_empty())
        && plan.committed_infeasible() == 0
        && !search.has_top_score()
}

/// The stops of a route: in the working plan, or with `guesses` by the budgets.
fn mean_size(search: &Search<'_>, guesses: bool) -> usize {
    let (plan, mut visited) = (&search.plan, search.roster.visited().len());
    if guesses {
        let share = log2_wide(plan.fleet().total_budget()) - log2_wide(full_length(search));
        visited = exp2(log2(search.roster.all().len() as u32) + share.min(0)) as usize;
    }
    visited / plan.count()
}

/// About how long a tour of all stops is: each has a leg as long as that to its second neighbour.
fn full_length(search: &Search<'_>) -> u64 {
    let plan = &search.plan;
    let time = |&stop| {
        let leg = plan
            .legs()
            .undirected(0, stop, search.neighbours.of(stop)[1]);
        leg as u64 + u64::from(plan.stop(stop).service().0)
    };
    search.roster.all().iter().map(time).sum()
}
