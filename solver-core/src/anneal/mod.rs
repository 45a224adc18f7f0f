//! The default search: ruin and recreate, accepted by simulated annealing, in rounds that share a
//! pool of good plans.

mod acceptance;
mod fixed;
mod insertion;
mod moves;
mod pool;
mod repair;
mod rounds;
mod tuning;
mod work;

use acceptance::Acceptance;
use pool::Pool;
pub(crate) use repair::least_valuable;
use rounds::{Opening, Rounds};
use work::Work;

use crate::memory::Arena;
use crate::search::Search;
use crate::{Profile, Shape};

pub(crate) const fn neighbour_count(profile: Profile) -> usize {
    match profile {
        Profile::Standard => tuning::NEIGHBOURS,
        Profile::Compact => tuning::COMPACT_NEIGHBOURS,
    }
}

const fn pool_size(profile: Profile) -> usize {
    match profile {
        Profile::Standard => tuning::POOL,
        Profile::Compact => tuning::COMPACT_POOL,
    }
}

pub(crate) struct Anneal<'a> {
    rounds: Rounds,
    acceptance: Acceptance,
    pool: Pool<'a>,
    work: Work<'a>,
}

impl<'a> Anneal<'a> {
    pub(crate) const fn words(shape: &Shape, profile: Profile) -> usize {
        Pool::words(shape.nodes(), pool_size(profile)) + Work::words(shape.stops())
    }

    pub(crate) fn new(shape: &Shape, profile: Profile, arena: &mut Arena<'a>) -> Self {
        Self {
            rounds: Rounds::default(),
            acceptance: Acceptance::default(),
            pool: Pool::new(shape.nodes(), pool_size(profile), arena),
            work: Work::new(shape.stops(), arena),
        }
    }

    /// A move, its repair, and the verdict on both.
    #[inline(never)]
    pub(crate) fn step(&mut self, search: &mut Search<'_>) {
        let Self {
            rounds,
            acceptance,
            pool,
            work,
        } = self;
        let opening = rounds.advance(search, pool, acceptance);
        acceptance.cool(search);
        change(search, work, pool, opening);
        if acceptance.accepts(search, opening == Opening::Cut) {
            search.commit();
            if rounds.is_cooling_off() && search.is_complete() {
                pool.observe(&search.plan);
            }
        } else {
            search.plan.roll_back();
        }
    }
}

/// Makes a move and repairs after it, and goes on as an ejection chain while that has cost score.
fn change(search: &mut Search<'_>, work: &mut Work<'_>, pool: &Pool<'_>, opening: Opening) {
    work.clear();
    let mut ejections_left = match opening {
        Opening::Move => {
            moves::make_one(search, work, pool);
            tuning::EJECTIONS
        }
        Opening::Cut => {
            moves::cut(search, work);
            0
        }
    };
    loop {
        let fits = repair::repair(search, work);
        let goes_on = fits
            && ejections_left > 0
            && search.plan.totals().score < search.plan.committed().score
            && search.random.percent(tuning::EJECTION_PERCENT)
            && moves::eject(search, work).is_some();
        if !goes_on {
            return;
        }
        ejections_left -= 1;
    }
}
