//! What follows every move.

mod refill;
mod trim;
mod two_opt;

pub(crate) use trim::least_valuable;

use super::Work;
use crate::search::Search;

/// Returns whether every changed route is feasible again.
pub(super) fn repair(search: &mut Search<'_>, work: &mut Work<'_>) -> bool {
    two_opt::two_opt(search, work);
    let fits = trim::trim(search, work);
    refill::refill(search, work);
    fits
}
