//! How a draft gets from no stops to enough of them.

use super::draft::Draft;
use super::steering::Steering;
use super::tuning;
use crate::search::{Node, Random};

/// A prime above any number of stops, so that its multiples go through them all.
const SCATTER: usize = 65_521;

#[derive(Clone, Copy)]
pub(super) enum Growth {
    /// Spreads from the start over all that is worth its time, until the budget is used. Where it
    /// stalls, the rate is raised, so many more times.
    Flood { raises: u8 },
    /// Goes on from there with so many more stops, near ones together, whatever they cost.
    Spill { left: u16 },
    /// Takes in so many more stops, in a scattered order and whatever the budget. The kicks then
    /// drop the regions that pay least, which a flood has no way to compare.
    Gather { left: u16 },
}

impl Growth {
    pub(super) const FLOOD: Self = Self::Flood {
        raises: tuning::FLOOD_RAISES,
    };

    /// Whether it has stops to take in before any chain is tried.
    #[inline]
    pub(super) fn is_gathering(self) -> bool {
        matches!(self, Self::Gather { left: 1.. })
    }

    /// Readies a draft for a step of it.
    #[inline(never)]
    pub(super) fn prepare(&self, draft: &mut Draft<'_, '_>, steering: &Steering) {
        draft.rate = (!matches!(self, Self::Gather { .. })).then(|| steering.flood_rate());
        draft.reach = tuning::GROWTH_REACH;
    }

    /// Ends the growth if it is complete, and else gives the chains work if they are idle. Returns
    /// whether the step may go on.
    #[inline(never)]
    pub(super) fn advance(
        growth: &mut Option<Self>,
        is_idle: bool,
        draft: &mut Draft<'_, '_>,
        steering: &mut Steering,
        (stops, random): (&[Node], &mut Random),
    ) -> bool {
        let gathers = matches!(growth, Some(Self::Gather { .. }));
        let stop = match growth {
            _ if !gathers && draft.tally.length >= steering.budget() => None,
            _ if !is_idle => return true,
            Some(Self::Flood { raises }) if *raises > 0 => {
                *raises -= 1;
                steering.raise();
                if let Some(stop) = revive(draft, stops) {
                    draft.put(stop, stops, random);
                }
                return false;
            }
            Some(Self::Flood { .. }) => {
                *growth = Some(Self::Spill {
                    left: stops.len() as u16,
                });
                return true;
            }
            Some(Self::Spill { left } | Self::Gather { left }) if *left > 0 => {
                *left -= 1;
                let stride = if gathers { SCATTER } else { 1 };
                Some(stops[usize::from(*left) * stride % stops.len()])
            }
            _ => None,
        };
        match stop {
            Some(stop) if draft.may_join(stop) => draft.put(stop, stops, random),
            Some(_) => (),
            None => *growth = None,
        }
        stop.is_some()
    }
}

/// Wakes a stalled flood, and finds the nearest stop that it lacks, which may be across a gap.
#[inline(never)]
fn revive(draft: &mut Draft<'_, '_>, stops: &[Node]) -> Option<Node> {
    let mut nearest = (i32::MAX, None);
    for &stop in stops {
        if draft.ring.has(stop) {
            draft.queue.wake(stop);
        } else if draft.may_join(stop) && draft.leg(draft.tally.ends[0], stop) < nearest.0 {
            nearest = (draft.leg(draft.tally.ends[0], stop), Some(stop));
        }
    }
    nearest.1
}
