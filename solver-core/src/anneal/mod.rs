//! The default search: ruin and recreate, accepted by simulated annealing, in rounds that share a
//! pool of good plans. Other rounds work on long routes, and yet others polish the best plan.

mod acceptance;
mod bargain;
mod fixed;
mod insertion;
mod large;
mod moves;
mod polish;
mod pool;
mod repair;
mod rounds;
mod sketch;
mod temperature;
mod tour;
mod tuning;
mod work;

use acceptance::Acceptance;
use polish::Polish;
use pool::Pool;
pub(crate) use repair::least_valuable;
use rounds::{Opening, Rounds};
use sketch::Sketch;
use tour::Tours;
use work::Work;

use crate::memory::Arena;
use crate::search::{Node, Search};
use crate::{Feature, Profile, Shape};

pub(crate) const fn neighbour_count(shape: &Shape, profile: Profile) -> usize {
    // Few of a grouped stop's neighbours are ever visited.
    match (profile, shape.runs(Feature::Groups)) {
        (Profile::Standard, false) => tuning::NEIGHBOURS,
        (Profile::Standard, true) => tuning::GROUPED_NEIGHBOURS,
        (Profile::Compact, false) => tuning::COMPACT_NEIGHBOURS,
        (Profile::Compact, true) => 2 * tuning::COMPACT_NEIGHBOURS,
    }
}

/// The most stops for which this build searches as every other does.
pub(crate) const fn most_stops(profile: Profile) -> usize {
    if large::IS_BUILT {
        Shape::MAX_STOPS
    } else {
        large::least_stops(profile) - 1
    }
}

const fn pool_size(profile: Profile) -> usize {
    match profile {
        Profile::Standard => tuning::POOL,
        Profile::Compact => tuning::COMPACT_POOL,
    }
}

pub(crate) struct Anneal<'a> {
    sketch: Sketch,
    rounds: Rounds,
    acceptance: Acceptance,
    polish: Polish,
    /// Empty in a build without the search for long routes, which then spends no RAM on it.
    tours: [Tours; large::IS_BUILT as usize],
    pool: Pool<'a>,
    work: Work<'a>,
}

impl<'a> Anneal<'a> {
    pub(crate) const fn words(shape: &Shape, profile: Profile) -> usize {
        Pool::words(shape.stored_len(), pool_size(profile)) + Work::words(shape.stops())
    }

    pub(crate) fn new(shape: &Shape, profile: Profile, arena: &mut Arena<'a>) -> Self {
        Self {
            sketch: Sketch::new(profile),
            rounds: Rounds::default(),
            acceptance: Acceptance::default(),
            polish: Polish::default(),
            tours: core::array::from_fn(|_| Tours::new(profile)),
            pool: Pool::new(shape.stored_len(), pool_size(profile), arena),
            work: Work::new(shape.stops(), arena),
        }
    }

    /// Whether the best plan has every score within reach, and polishing it has stopped paying.
    #[inline]
    pub(crate) fn is_done(&self, search: &Search<'_>) -> bool {
        search.has_top_score() && self.polish.has_settled(search)
    }

    /// Puts another search's plan in the pool, as `write` stores it.
    pub(crate) fn learn(&mut self, search: &Search<'_>, write: impl FnOnce(&mut [Node])) {
        self.pool.welcome(&search.plan, write);
    }

    /// See [`Solver::learning_period`](crate::Solver::learning_period).
    pub(crate) fn learning_period(search: &Search<'_>) -> Option<u64> {
        let (plan, stops) = (&search.plan, search.roster.all().len());
        // A list of stops tells neither their spots nor, without the timetable, what they pay.
        let is_told = !plan.has_discs() && !plan.is_timed();
        (is_told && stops >= tuning::LEARNING_STOPS)
            .then_some(tuning::LEARNING_STEPS * stops as u64)
    }

    /// One step: of the round that is under way, or of the kind that is due.
    #[inline(never)]
    pub(crate) fn step(&mut self, search: &mut Search<'_>) {
        if self.sketch.takes_step(search, &mut self.pool) {
            return;
        }
        let is_touring = self.tours.iter().any(Tours::is_on);
        if !is_touring && (self.polish).takes_turn(search, &mut self.rounds, &mut self.pool) {
            self.polish.step(search, &mut self.work, &mut self.pool);
        } else if (is_touring
            || (large::IS_BUILT && self.rounds.is_between() && self.begins_tours(search)))
            && let Some(tours) = self.tours.first_mut()
        {
            tours.step(search, &mut self.pool, &mut self.work);
        } else {
            self.seek_score(search);
        }
    }

    /// Apart from the step, whose stack frame its arguments would enlarge.
    #[inline(never)]
    fn begins_tours(&mut self, search: &mut Search<'_>) -> bool {
        let (rounds, has_sketch) = (&mut self.rounds, self.sketch.is_made());
        self.tours.first_mut().is_some_and(|tours| {
            tours.begins(search, rounds, &mut self.pool, &mut self.work, has_sketch)
        })
    }

    /// A move, its repair, and the verdict on both.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn seek_score(&mut self, search: &mut Search<'_>) {
        let Self {
            sketch,
            rounds,
            acceptance,
            pool,
            work,
            ..
        } = self;
        let opening = rounds.advance(search, pool, acceptance, sketch);
        acceptance.cool(search);
        work.begin(None, false, false);
        let ejections = match opening {
            Opening::Move => {
                moves::make_one(search, work, pool);
                tuning::EJECTIONS
            }
            Opening::Sketch => return sketch.begin_again(),
            Opening::Cut => {
                moves::cut(search, work);
                0
            }
        };
        repair::repair(search, work, ejections);
        if acceptance.accepts(search, opening == Opening::Cut) {
            let period = search.roster.all().len() / tuning::STOPS_PER_NOTE;
            let notes = !large::IS_BUILT || period < 2 || search.random.below(period) == 0;
            search.commit_noting(notes);
            if notes && rounds.is_cooling_off() && search.is_complete() {
                pool.observe(&search.plan);
            }
        } else {
            search.plan.roll_back();
        }
    }
}
