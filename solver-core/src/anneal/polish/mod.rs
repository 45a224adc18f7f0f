//! Rounds that hold the best score, and anneal what the problem prefers among such plans.

mod aim;
mod schedule;

pub(super) use aim::Aim;

use super::fixed::{log2, log2_wide};
use super::temperature::{TICK_BITS, Temperature};
use super::{Pool, Rounds, Work, moves, repair, tour, tuning};
use crate::search::Search;
use aim::Pressure;
use schedule::{Kind, Schedule};

#[derive(Default)]
pub(super) struct Polish {
    schedule: Schedule,
    /// The steps of this round, and those left of it.
    length: u32,
    left: u32,
    temperature: Temperature,
    kick_percent: u8,
    pressure: Option<Pressure>,
}

impl Polish {
    /// Whether more polishing is unlikely to pay.
    #[inline]
    pub(super) fn has_settled(&self, search: &Search<'_>) -> bool {
        self.schedule.has_settled(search)
    }

    /// Whether the next step is one of polishing. It begins a round if one is due.
    #[inline(always)]
    pub(super) fn takes_turn(
        &mut self,
        search: &mut Search<'_>,
        rounds: &mut Rounds,
        pool: &mut Pool<'_>,
    ) -> bool {
        self.left > 0
            || ((rounds.is_between() || search.has_top_score()) && self.begin(search, rounds, pool))
    }

    #[inline(never)]
    fn begin(&mut self, search: &mut Search<'_>, rounds: &mut Rounds, pool: &mut Pool<'_>) -> bool {
        let Some((kind, steps)) = self.schedule.next(search, rounds, pool) else {
            return false;
        };
        let (hot, kick_percent) = match kind {
            Kind::Kicks => (tuning::KICKS_HOT_PER_MILLE, tuning::KICKS_PERCENT),
            Kind::Quick => (tuning::KICKS_HOT_PER_MILLE, tuning::QUICK_KICKS_PERCENT),
            Kind::Thorough | Kind::Capped => {
                (tuning::POLISH_HOT_PER_MILLE, tuning::FEW_KICKS_PERCENT)
            }
        };
        let legs = search.roster.visited().len() as u32 + 1;
        // Where waiting sets the finish, the fines dwarf the legs.
        let finish = search.best.to_beat().map_or(0, |best| best.finish().0);
        let time = (search.plan.totals().travel() as u64).max(finish.into());
        let mean_leg = log2_wide(time << TICK_BITS) - log2(legs);
        let cold = tuning::POLISH_COLD_PER_MILLE;
        self.pressure = Pressure::draw(search, kind == Kind::Capped);
        let unit = mean_leg - log2(1000) + self.pressure.map_or(0, Pressure::boost);
        self.temperature = Temperature::new(unit, hot, cold, steps);
        self.kick_percent = if search.plan.is_order_free() && legs as usize > tuning::KICKLESS_LEGS
        {
            kick_percent
        } else {
            0
        };
        (self.length, self.left) = (steps, steps);
        true
    }

    /// A change, and the verdict on it.
    #[inline(never)]
    pub(super) fn step(
        &mut self,
        search: &mut Search<'_>,
        work: &mut Work<'_>,
        pool: &mut Pool<'_>,
    ) {
        let tolerance = self.advance(search, &mut work.aim);
        let most_cost = cost(search, &work.aim) + tolerance;

        let kicks = search.random.percent(self.kick_percent.into());
        if kicks {
            tour::kick(search, work, pool.spare(), tolerance);
            search.plan.tighten();
        } else if search.plan.has_discs() && search.random.percent(tuning::TIGHTEN_PERCENT) {
            if let Some(stop) = search.random.pick(search.roster.visited()) {
                search.plan.tighten_around(stop, tuning::TIGHTEN_PULLS);
            }
        } else {
            make_move(search, work);
            repair::repair(search, work, tuning::POLISH_EJECTIONS);
        }
        let is_best = settle(search, &work.aim, most_cost);
        self.schedule.note_step(is_best, kicks);
    }

    /// Counts a step, sets its aim, and gives what it may add to the cost.
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    fn advance(&mut self, search: &mut Search<'_>, aim: &mut Option<Aim>) -> i64 {
        self.left -= 1;
        self.temperature.cool();
        let tolerance = self.temperature.tolerance(&mut search.random) >> TICK_BITS;
        *aim = self
            .pressure
            .map(|it| it.aim(search, self.length - self.left, self.length));
        tolerance
    }
}

#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
fn make_move(search: &mut Search<'_>, work: &mut Work<'_>) {
    let has_few = search.roster.visited().len() <= tuning::FEW_STOPS;
    let strays = has_few && search.random.percent(tuning::STRAY_PERCENT);
    work.begin(work.aim, search.has_top_score() || strays, strays);
    if strays {
        moves::make_several(search, work);
    } else {
        moves::make_polishing(search, work);
    }
}

/// Keeps or undoes the step, and returns whether it gave the best plan so far.
#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
fn settle(search: &mut Search<'_>, aim: &Option<Aim>, most_cost: i64) -> bool {
    let keeps_score = search.keeps_score();
    let is_best = keeps_score && search.best.is_beaten_by(&search.plan);
    if is_best || (keeps_score && cost(search, aim) <= most_cost) {
        search.commit();
    } else {
        search.plan.roll_back();
    }
    is_best
}

/// What polishing lowers.
fn cost(search: &mut Search<'_>, aim: &Option<Aim>) -> i64 {
    let fines = aim.map_or(0, |aim| {
        search.plan.refresh_all();
        aim.fines(&search.plan)
    });
    search.plan.totals().travel() + fines
}
