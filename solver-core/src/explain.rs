//! Why a stop is skipped, and why there is no plan.

use crate::{StopId, VehicleId};

/// Why a plan leaves a stop out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u8)]
pub enum SkipReason {
    /// No vehicle that may serve it can do so and still reach its end, even with no other stop to serve.
    OutOfReach,
    /// Some vehicle could, were it not for its window.
    WindowImpossible,
    /// Nothing rules it out, and the budget went to other stops.
    LostToBetter,
    /// It is done or cancelled.
    Retired,
    /// No vehicle has all the skills that it needs.
    Unskilled,
    /// Its load is above the capacity of every vehicle that has the skills.
    TooHeavy,
    /// Another stop of its group is visited.
    GroupServed,
}

impl SkipReason {
    /// From furthest to nearest to being served. Of several vehicles' reasons the nearest is true
    /// of the team.
    const BY_RANK: &[Self] = &[
        Self::Unskilled,
        Self::TooHeavy,
        Self::OutOfReach,
        Self::WindowImpossible,
        Self::LostToBetter,
        Self::Retired,
    ];

    /// Counted from 1, which leaves 0 for a stop that no vehicle has looked at.
    pub(crate) fn rank(self) -> u8 {
        let index = Self::BY_RANK.iter().position(|&reason| reason == self);
        index.map_or(0, |index| index as u8 + 1)
    }

    pub(crate) fn from_rank(rank: u8) -> Self {
        let reason = Self::BY_RANK.get(usize::from(rank).wrapping_sub(1));
        reason.copied().unwrap_or(Self::OutOfReach)
    }
}

/// What stands between the solver and a feasible plan. Its proofs hold in the problem's ticks: where
/// those were rounded up from real times, a plan may still fit in reality.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Proved: the vehicle has no way to its end within its budget.
    Stranded(VehicleId),
    /// Proved: no vehicle can serve this required stop. [`skip_reason`](crate::Solver::skip_reason)
    /// says why.
    RequiredUnreachable(StopId),
    /// Not proved: the vehicle needs stops to get to its end, and the search has found no way that
    /// the other vehicles leave free.
    NoWayFound(VehicleId),
    /// Not proved: the search has not fitted all required stops in.
    /// [`unplaced`](crate::Solver::unplaced) lists those that are out at present.
    RequiredUnplaced,
}

impl Obstacle {
    /// Whether no plan can exist, as opposed to none having been found.
    pub const fn is_proved(&self) -> bool {
        matches!(self, Self::Stranded(_) | Self::RequiredUnreachable(_))
    }
}
