//! The search for long routes. It works on a draft of one route, which may overrun its budget, with
//! Lin–Kernighan chains that also choose the stops.

mod bout;
mod chains;
mod draft;
mod growth;
mod kicks;
mod queue;
mod rate;
mod reorder;
mod ring;
mod rounds;
mod steering;
mod transfer;
mod tuning;

pub(super) use draft::Notes;
pub(super) use reorder::kick;
pub(super) use rounds::Tours;

use crate::Profile;

/// A chip with no room for [so many stops](least_stops) can save the flash of this search and
/// of the sketch. Its kicks then only polish.
pub(crate) const IS_BUILT: bool = !cfg!(orienteer_no_long_routes);

/// The stops in reach below which neither this search nor the sketch is used.
pub(crate) const fn least_stops(profile: Profile) -> usize {
    match profile {
        Profile::Standard => tuning::ENOUGH_STOPS,
        Profile::Compact => tuning::COMPACT_ENOUGH_STOPS,
    }
}
