//! How a draft gets from no stops to all of them. The kicks then drop the regions that pay least.

use super::draft::Draft;
use super::tuning;
use crate::search::{Node, Random};

/// A prime above any number of stops, so that its multiples go through them all.
const SCATTER: usize = 65_521;

/// The stops that are still to be taken in, in a scattered order and whatever the budget.
#[derive(Clone, Copy)]
pub(super) struct Growth(pub(super) u16);

impl Growth {
    /// One step's share: of the stops, and then of the chains. Returns what is left, if anything.
    #[inline(always)]
    pub(super) fn advance(
        mut self,
        draft: &mut Draft<'_, '_>,
        stops: &[Node],
        random: &mut Random,
    ) -> Option<Self> {
        draft.reach = tuning::GROWTH_REACH;
        for _ in 0..tuning::MAX_CHAINS {
            if let Some(left) = self.0.checked_sub(1) {
                let stop = stops[usize::from(left) * SCATTER % stops.len()];
                if draft.may_join(stop) {
                    draft.put(stop, stops, random);
                }
                self.0 = left;
            } else {
                draft.improve_next()?;
            }
        }
        Some(self)
    }
}
