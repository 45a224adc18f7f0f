//! What follows every move.

mod bridge;
mod prune;
mod refill;
mod sort;
mod trim;
mod two_opt;

pub(super) use prune::prune;
pub(crate) use trim::least_valuable;

use super::fixed::{log2, log2_wide};
use super::{Work, moves, tuning};
use crate::search::Search;

/// Mends the routes and, while that has cost score, goes on as a chain of up to so many ejections.
pub(super) fn repair(search: &mut Search<'_>, work: &mut Work<'_>, mut ejections: usize) {
    loop {
        if !work.strays {
            two_opt::two_opt(search, work);
        }
        if search.plan.legs().has_gaps() && search.random.percent(tuning::BRIDGE_PERCENT) {
            bridge::bridge(search, work);
        }
        search.plan.tighten();
        let fits = trim::trim(search, work);
        if !fits && search.plan.committed_infeasible() == 0 {
            return;
        }
        refill::refill(search, work);
        let mut refills = 0..tuning::TAUT_REFILLS;
        while search.plan.tighten() && refills.next().is_some() {
            refill::offer_lost(search, work);
            refill::refill(search, work);
        }
        if search.plan.is_timed() {
            search.plan.refresh_all();
        }
        let goes_on = fits
            && ejections > 0
            && has_lost_little(search)
            && search.random.percent(tuning::EJECTION_PERCENT)
            && moves::eject(search, work).is_some();
        if !goes_on {
            break;
        }
        ejections -= 1;
    }
    if search.plan.is_timed() {
        prune::prune_timed(&mut search.plan);
    } else if has_idle_stops(search) {
        prune(&mut search.plan);
    }
}

#[cfg_attr(not(target_has_atomic = "32"), inline(never))]
fn has_idle_stops(search: &Search<'_>) -> bool {
    search.plan.totals().idle > 0
}

/// Whether the step has lost score, but no more than an ejection is likely to win back.
#[cfg_attr(target_os = "none", inline(never))]
fn has_lost_little(search: &Search<'_>) -> bool {
    let before = search.plan.committed().score;
    let lost = before.saturating_sub(search.plan.totals().score);
    let in_means = log2_wide(lost) - log2_wide(before) + log2(search.roster.visited().len() as u32);
    lost > 0 && in_means + log2(100) <= log2(tuning::EJECT_BELOW)
}
