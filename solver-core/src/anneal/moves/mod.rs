//! The changes that begin a step. They may leave routes infeasible, for the repairs to mend.

mod cut;
mod ejection;
mod force;
mod graft;
mod relocate;
mod ruin;
mod two_opt_star;

pub(super) use cut::cut;
pub(super) use ejection::eject;

use super::{Pool, Work, tuning};
use crate::search::{Evaluator, Node, Search};

/// Makes a random move. One that has nothing to work on gives way to ruin, and that to force.
#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
pub(super) fn make_one(search: &mut Search<'_>, work: &mut Work<'_>, pool: &Pool<'_>) {
    let roll = search.random.below(100);
    let forces = if search.plan.is_order_free() {
        tuning::FORCE_PERCENT
    } else {
        tuning::WINDOWS_FORCE_PERCENT
    };
    let made = if roll < forces {
        force::force(search, work)
    } else if roll < forces + tuning::TWO_OPT_STAR_PERCENT {
        two_opt_star::exchange_tails(search, work)
    } else if roll >= 100 - tuning::GRAFT_PERCENT && pool.len() > 1 {
        let donor = pool.select(&mut search.random, 1);
        graft::graft(search, work, donor)
    } else {
        None
    };
    fall_back(made, search, work);
}

/// The same for a step of polishing.
pub(super) fn make_polishing(search: &mut Search<'_>, work: &mut Work<'_>) {
    let roll = search.random.below(100);
    let made = if roll < tuning::POLISH_FORCE_PERCENT {
        force::force(search, work)
    } else if roll < tuning::POLISH_FORCE_PERCENT + tuning::POLISH_TWO_OPT_STAR_PERCENT {
        two_opt_star::exchange_tails(search, work)
    } else if roll >= 100 - tuning::POLISH_RELOCATE_PERCENT {
        relocate::relocate(search, work)
    } else {
        None
    };
    fall_back(made, search, work);
}

/// A few moves on top of one another, for a step that strays.
pub(super) fn make_several(search: &mut Search<'_>, work: &mut Work<'_>) {
    for _ in 0..=search.random.below(tuning::STRAY_MOVES) {
        match search.random.below(5) {
            0 => two_opt_star::exchange_tails(search, work),
            1 | 2 => relocate::relocate(search, work),
            _ => ruin::ruin(search, work),
        };
    }
}

fn fall_back(made: Option<Applied>, search: &mut Search<'_>, work: &mut Work<'_>) {
    if made.is_none() && ruin::ruin(search, work).is_none() {
        force::force(search, work);
    }
}

/// That a move has changed the plan. One that finds nothing to work on gives `None`.
pub(super) struct Applied;

/// Passes up to `length` consecutive stops, among them `through`, to `take`.
fn take_string(
    search: &mut Search<'_>,
    through: Node,
    length: usize,
    mut take: impl FnMut(&mut Evaluator<'_>, Node),
) {
    let plan = &mut search.plan;
    let mut node = through;
    for _ in 0..search.random.below(length) {
        let earlier = plan.prev(node);
        if plan.is_stop(earlier) {
            node = earlier;
        }
    }
    for _ in 0..length {
        if !plan.is_stop(node) {
            break;
        }
        let next = plan.next(node);
        take(plan, node);
        node = next;
    }
}
