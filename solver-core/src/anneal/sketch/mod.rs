//! A plan for many stops, in far less time than a round. Each route in turn grows at its end,
//! led by a beam search that looks some stops ahead.

mod beam;
mod course;
mod tuning;

use beam::Beam;
use course::Course;

use super::{Pool, large};
use crate::Profile;
use crate::search::{Evaluator, Node, Search};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Undecided,
    OfRoute(u16),
    Made,
    /// There are few stops, or there is a plan to start from.
    Needless,
}

pub(super) struct Sketch {
    stage: Stage,
    least_stops: u16,
    /// Whether it is for a later round, and so is to differ from the sketches before it.
    is_varied: bool,
}

impl Sketch {
    pub(super) fn new(profile: Profile) -> Self {
        Self {
            stage: Stage::Undecided,
            least_stops: large::least_stops(profile) as u16,
            is_varied: false,
        }
    }

    pub(super) fn is_made(&self) -> bool {
        self.stage == Stage::Made
    }

    /// Whether there are stops enough, and the routes are empty.
    #[inline]
    pub(super) fn suits(&self, search: &Search<'_>) -> bool {
        large::IS_BUILT
            && search.roster.unvisited().len() >= self.least_stops.into()
            && search.roster.visited().is_empty()
    }

    /// Begins another, for a round that has just begun.
    pub(super) fn begin_again(&mut self) {
        (self.stage, self.is_varied) = (Stage::OfRoute(0), true);
    }

    /// Makes the next step one of the sketch, if that is due.
    #[inline(always)]
    pub(super) fn takes_step(&mut self, search: &mut Search<'_>, pool: &mut Pool<'_>) -> bool {
        large::IS_BUILT
            && !matches!(self.stage, Stage::Made | Stage::Needless)
            && self.advance(search, pool)
    }

    #[inline(never)]
    fn advance(&mut self, search: &mut Search<'_>, pool: &mut Pool<'_>) -> bool {
        let route = match self.stage {
            Stage::OfRoute(route) => route,
            _ if self.suits(search) => 0,
            _ => {
                self.stage = Stage::Needless;
                return false;
            }
        };
        search.plan.prepare(route.into());
        let mut course = Course::new(search, route.into(), self.is_varied);
        let next = route + u16::from(!lengthen(search, &mut course, pool.spare()));
        self.stage = Stage::OfRoute(next);
        if usize::from(next) == search.plan.count() {
            self.stage = Stage::Made;
            if search.is_complete() {
                pool.observe(&search.plan);
            }
        }
        true
    }
}

/// Lengthens a route by one step's share. Returns whether it may have room for more.
fn lengthen(search: &mut Search<'_>, course: &mut Course, scratch: &mut [Node]) -> bool {
    let (route, size) = (course.route, search.plan.size(course.route));
    let mut beam = Beam::new(&search.plan, route, scratch);
    loop {
        course.steer(&search.plan);
        let goes_on =
            search.plan.size(route) < size + tuning::STEP_STOPS && beam.advance(search, course);
        let settled = if goes_on {
            &beam.best()[..1]
        } else {
            beam.best()
        };
        if !(append(&mut search.plan, route, settled) && goes_on) {
            break;
        }
    }
    search.commit();
    search.plan.size(route) > size
}

/// Puts those of the stops that it lacks at a route's end. A beam knows only some of the rules, so
/// this returns whether the others have admitted them all.
#[inline(never)]
fn append(plan: &mut Evaluator<'_>, route: usize, stops: &[Node]) -> bool {
    for &stop in stops {
        if !plan.is_visited(stop) {
            let tail = plan.tail(route);
            if !plan.is_available(stop) || !plan.admits(&plan.aimed_insertion(stop, tail)) {
                return false;
            }
            plan.aim(stop, tail);
            plan.insert_admitted(stop, tail);
        }
    }
    true
}
