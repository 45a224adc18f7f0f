//! The one entry point to all three algorithms.

use core::fmt;

use crate::anneal::{Anneal, most_stops, neighbour_count};
use crate::baseline::{Classic, Greedy};
use crate::memory::Arena;
use crate::search::{Node, Search};
use crate::setup::{Setup, note};
use crate::{
    Algorithm, CapacityError, ClassicRun, Obstacle, Plan, Problem, Profile, Resource, Settings,
    Shape, SkipReason, StopId, Table,
};

/// Where a solver stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Setting up. There is no plan yet, and calls to [`Solver::step`] are not counted as steps.
    Preparing,
    /// More steps may find a better plan.
    Searching,
    /// No plan scores more in ticks, as this one has every reachable stop's score, and the search
    /// for better routes has ended. Those are the best found, and not proved.
    Optimal,
    /// `greedy` or `classic` has run its course.
    Finished,
    /// No plan can exist in ticks; [`Solver::obstacle`] says why.
    Infeasible,
}

impl Status {
    /// Whether further steps would change nothing.
    pub const fn is_final(self) -> bool {
        !matches!(self, Self::Preparing | Self::Searching)
    }
}

impl Shape {
    /// The 32-bit words that a [`Solver`] needs for any problem up to this shape, with any
    /// algorithm. `usize::MAX` for a shape beyond the limits.
    pub const fn solver_words(&self, profile: Profile, table: Table) -> usize {
        if self.stops() > Self::MAX_STOPS
            || self.vehicles() > Self::MAX_VEHICLES
            || self.extra_sorties() > Self::MAX_EXTRA_SORTIES
        {
            return usize::MAX;
        }
        let (anneal, classic) = (Anneal::words(self, profile), Classic::words(self));
        let method = if anneal > classic { anneal } else { classic };
        (Search::words(self, neighbour_count(self, profile)) + method)
            .saturating_add(table.words(self))
    }
}

#[allow(clippy::large_enum_variant, reason = "there is no heap to box it in")]
enum Method<'a> {
    Anneal(Anneal<'a>),
    Classic(Classic<'a>),
    Greedy(Greedy),
}

/// A search in the caller's memory, advanced on the caller's clock.
///
/// The plan depends on the problem, the [`Settings`], the old plan if there is one, what it has
/// [learnt](Self::learn_from) and when, and the number of steps. It does not depend on the target,
/// the memory given, or how the steps were spread over calls.
/// The [crate's example](crate#example) shows it in use.
pub struct Solver<'a> {
    pub(crate) search: Search<'a>,
    setup: Setup,
    method: Method<'a>,
    settings: Settings,
    steps: u64,
}

impl<'a> Solver<'a> {
    /// A solver that has yet to set up. `memory` may hold anything, and needs at least
    /// [`Shape::solver_words`] with [`Table::None`]. What is left over holds the fastest [`Table`]
    /// that fits.
    pub fn new(
        problem: Problem<'a>,
        settings: Settings,
        memory: &'a mut [u32],
    ) -> Result<Self, CapacityError> {
        let (shape, profile) = (problem.shape(), settings.profile());
        let needed = shape.solver_words(profile, Table::None);
        CapacityError::ensure(Resource::Words, needed, memory.len())?;
        CapacityError::ensure(Resource::Stops, shape.stops(), most_stops(profile))?;
        let neighbours = neighbour_count(&shape, profile);
        let mut arena = Arena(memory);
        let own = &mut Arena(arena.take_words(needed - Search::words(&shape, neighbours)));
        Ok(Self {
            method: match settings.algorithm() {
                Algorithm::Anneal => Method::Anneal(Anneal::new(&shape, profile, own)),
                Algorithm::Classic => Method::Classic(Classic::new(&shape, own)),
                Algorithm::Greedy => Method::Greedy(Greedy::default()),
            },
            search: Search::new(problem, &shape, neighbours, settings.seed(), arena),
            setup: Setup::new(),
            settings,
            steps: 0,
        })
    }

    /// Starts from an earlier plan, one route for each vehicle, in place of empty routes. Of a
    /// vehicle's sorties, those at the front whose stops are all retired count as flown.
    ///
    /// Whatever no longer fits is dropped during set-up. If all that is left of the plan after its
    /// retired stops is feasible, it stands until a plan with a higher score is found.
    ///
    /// Returns `false`, and does nothing, if the solver has already been stepped.
    pub fn start_from(
        &mut self,
        routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
    ) -> bool {
        self.setup.start_from(&mut self.search, routes)
    }

    /// Takes note of another search's plan for the same problem, one route for each vehicle, to
    /// build on in later steps. The best plan does not change until then, and never for the worse.
    ///
    /// To replay the search, tell it the same plans after the same steps. Only [`Algorithm::Anneal`]
    /// learns, and only while it is [searching](Status::Searching).
    pub fn learn_from(
        &mut self,
        routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
    ) {
        if let (Status::Searching, Method::Anneal(anneal)) = (self.status(), &mut self.method) {
            anneal.learn(&self.search, |stored| {
                note(&self.search.plan, stored, routes)
            });
        }
    }

    /// The steps after which searches that run side by side should [learn](Self::learn_from) from
    /// each other, once the set-up is done. `None` where they do better apart.
    pub fn learning_period(&self) -> Option<u64> {
        match self.method {
            Method::Anneal(_) => Anneal::learning_period(&self.search),
            _ => None,
        }
    }

    /// Does one slice of the set-up or one step of the search, and nothing once the status is
    /// final. The work of a call grows at most in proportion to the number of stops.
    pub fn step(&mut self) -> Status {
        match self.status() {
            Status::Preparing => self.setup.advance(&mut self.search),
            Status::Searching => {
                match &mut self.method {
                    Method::Anneal(anneal) => anneal.step(&mut self.search),
                    Method::Classic(classic) => classic.step(&mut self.search, &self.settings),
                    Method::Greedy(greedy) => greedy.step(&mut self.search),
                }
                self.steps += 1;
            }
            status => return status,
        }
        self.status()
    }

    /// Finishes the set-up, then steps until [`steps`](Self::steps) is `total` or the status is final.
    pub fn run_to(&mut self, total: u64) -> Status {
        let mut status = self.status();
        while status == Status::Preparing || (status == Status::Searching && self.steps < total) {
            status = self.step();
        }
        status
    }

    /// Where the solver stands.
    #[inline]
    pub fn status(&self) -> Status {
        if !self.setup.is_done() {
            return Status::Preparing;
        }
        let optimal = self.search.has_top_score();
        let done = match &self.method {
            _ if self.setup.proof().is_some() => return Status::Infeasible,
            Method::Anneal(anneal) => anneal.is_done(&self.search),
            Method::Classic(classic) => classic.is_done(),
            Method::Greedy(greedy) => greedy.is_done(&self.search),
        };
        match (done, optimal) {
            (false, _) => Status::Searching,
            (true, false) => Status::Finished,
            (true, true) => Status::Optimal,
        }
    }

    /// The steps of the search so far. Replaying this many gives the same plan.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The best feasible plan so far. There is one from the end of the set-up on, unless an
    /// [`obstacle`](Self::obstacle) stands in the way.
    pub fn plan(&self) -> Option<Plan<'_>> {
        self.search
            .best
            .plan(&self.search.plan)
            .filter(|_| self.setup.is_done())
    }

    /// Why there is no plan although the set-up is done.
    pub fn obstacle(&self) -> Option<Obstacle> {
        if !self.setup.is_done() || self.plan().is_some() {
            return None;
        }
        let routes = &self.search.plan;
        let broken = (0..routes.count()).find(|&route| !routes.was_feasible(route));
        let unproved = broken.map_or(Obstacle::RequiredUnplaced, |route| {
            Obstacle::NoWayFound(routes.fleet().owner(route))
        });
        Some(self.setup.proof().unwrap_or(unproved))
    }

    /// While there is an [`obstacle`](Self::obstacle), the required stops that the search's latest
    /// attempt leaves out.
    pub fn unplaced(&self) -> impl Iterator<Item = StopId> + '_ {
        let routes = &self.search.plan;
        let stops = if self.obstacle().is_some() {
            routes.stops()
        } else {
            &[]
        };
        (0..stops.len() as u16)
            .map(StopId)
            .filter(|id| routes.lacks_required(Node(id.0)))
    }

    /// Why the best plan leaves a stop out. `None` if it visits the stop, if there is no such stop,
    /// or during set-up.
    pub fn skip_reason(&self, stop: StopId) -> Option<SkipReason> {
        if !self.setup.is_done() || self.plan().is_some_and(|plan| plan.visits(stop)) {
            return None;
        }
        let reason = self.search.scope.reason(Node(stop.0))?;
        let groups = self.search.plan.groups();
        let is_served = |plan: Plan<'_>| {
            let mut members = groups.members(groups.delegate(Node(stop.0)));
            members.any(|member| plan.visits(StopId(member.0)))
        };
        if !groups.is_empty() && reason != SkipReason::Retired && self.plan().is_some_and(is_served)
        {
            return Some(SkipReason::GroupServed);
        }
        Some(reason)
    }

    /// The runs that `classic` has begun; empty for the other algorithms.
    pub fn classic_runs(&self) -> &[ClassicRun] {
        match &self.method {
            Method::Classic(classic) => classic.runs(),
            _ => &[],
        }
    }

    /// A hash of the search's state: step count, random stream, working plan and best plan. Two
    /// solvers of one release that are past set-up and in step agree on it.
    pub fn fingerprint(&self) -> u64 {
        const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
        const FNV_PRIME: u64 = 0x0100_0000_01b3;
        let Search {
            plan, best, random, ..
        } = &self.search;
        let counters = [
            self.steps,
            u64::from(random.clone().bits()),
            plan.totals().length as u64,
        ];
        let plans = plan
            .links()
            .iter()
            .map(|link| link.next)
            .chain(best.stored().iter().copied());
        let words = counters
            .into_iter()
            .chain(plans.map(|node| u64::from(node.0)));
        words.fold(FNV_OFFSET, |hash, word| {
            (hash ^ word).wrapping_mul(FNV_PRIME)
        })
    }

    /// The problem being solved.
    pub fn problem(&self) -> Problem<'a> {
        *self.search.plan.legs().problem()
    }

    /// The settings in use.
    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// The distance table that the memory had room for.
    pub fn table(&self) -> Table {
        self.search.plan.legs().table()
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("status", &self.status())
            .field("steps", &self.steps)
            .finish_non_exhaustive()
    }
}
