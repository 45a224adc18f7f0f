//! The soonest finish as a cost: travel, plus a fine for each tick that a vehicle works past a target.

use crate::Prefer;
use crate::anneal::fixed::{OCTAVE, exp2, log2};
use crate::anneal::tuning;
use crate::problem::quotient;
use crate::search::{Evaluator, Insertion, Search};

/// A fine counts in sixteenths of a tick of travel.
const FINE_BITS: u32 = 4;
/// Shares count in 4096ths.
const SHARE_BITS: u32 = 12;

/// How hard one round presses on the finish.
#[derive(Clone, Copy)]
pub(super) enum Pressure {
    /// The target is this share below the best finish, and the fine rises through the round.
    /// A `boost`, in octaves, raises the fines and the temperature alike, so that travel counts less.
    Undercut { share: u16, boost: u8 },
    /// The target is the best finish, and nothing outweighs the fine.
    Cap,
}

impl Pressure {
    /// `None` unless the problem prefers the soonest finish.
    pub(super) fn draw(search: &mut Search<'_>, is_capped: bool) -> Option<Self> {
        let most = (tuning::UNDERCUT_PER_MILLE << SHARE_BITS) / 1000;
        (search.plan.legs().problem().prefer() == Prefer::Soonest).then(|| {
            if is_capped {
                Self::Cap
            } else {
                let has_few = search.roster.visited().len() <= tuning::FEW_STOPS;
                let boost = search
                    .random
                    .below(if has_few { tuning::MAX_BOOST + 1 } else { 0 });
                Self::Undercut {
                    share: search.random.below(most << boost) as u16,
                    boost: boost as u8,
                }
            }
        })
    }

    /// The logarithm of the boost.
    pub(super) fn boost(self) -> i32 {
        match self {
            Self::Undercut { boost, .. } => i32::from(boost) * OCTAVE,
            Self::Cap => 0,
        }
    }

    /// The aim after `done` of a round's `steps`.
    pub(super) fn aim(self, search: &Search<'_>, done: u32, steps: u32) -> Aim {
        let finish = search.best.finish_to_meet();
        let Self::Undercut { share, .. } = self else {
            return Aim {
                target: finish,
                fine: 1 << 24,
            };
        };
        // A low fine lets stops pass through a full route, so it stays low for most of the round.
        let done = quotient(u64::from(done) << SHARE_BITS, steps).unwrap_or(0);
        let rise = (log2(tuning::FINE_RISE) * ((done * done) >> SHARE_BITS) as i32) >> SHARE_BITS;
        Aim {
            target: finish - ((i64::from(finish) * i64::from(share)) >> SHARE_BITS) as i32,
            fine: exp2(log2(1 << FINE_BITS) + self.boost() + rise) as i32,
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::anneal) struct Aim {
    target: i32,
    /// What one tick of overtime costs.
    fine: i32,
}

impl Aim {
    #[inline]
    fn fine_at(&self, finish: i64) -> i64 {
        let overtime = (finish - i64::from(self.target)).clamp(0, 1 << 30);
        (overtime * i64::from(self.fine)) >> FINE_BITS
    }

    /// The fines of a refreshed plan.
    pub(super) fn fines(&self, plan: &Evaluator<'_>) -> i64 {
        (0..plan.count())
            .map(|route| self.fine_at(plan.finish(route)))
            .sum()
    }

    /// An insertion's cost with the fine that it would bring if all of it delayed the finish.
    #[inline]
    pub(in crate::anneal) fn cost_of(&self, plan: &Evaluator<'_>, insertion: &Insertion) -> i32 {
        let (route, cost) = (usize::from(insertion.route), i64::from(insertion.cost));
        let busy = plan.busy_until(route);
        let fined = if plan.is_flown(route) {
            self.fine_at(busy)
        } else {
            0
        };
        let fine = (self.fine_at(busy + cost) - fined).max(0);
        (cost + fine).min(i64::from(i32::MAX - 1)) as i32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Node;
    use crate::search::fixture::{problem, search};

    #[test]
    fn overtime_makes_an_idle_vehicle_the_cheaper_one() {
        let plan = search(problem(&[200, 200], &[(30, 0, 1), (30, 40, 1)]), &[&[0]]).plan;
        let aim = Aim {
            target: 100,
            fine: 3 << FINE_BITS,
        };
        let cost = |after| aim.cost_of(&plan, &plan.insertion(Node(1), after));
        // The first vehicle would go from 60 to 120, the second from 0 to 100.
        assert_eq!([cost(Node(0)), cost(plan.start(1))], [60 + 3 * 20, 100]);
        assert_eq!(Aim { target: 50, ..aim }.fines(&plan), 3 * 10);
    }
}
