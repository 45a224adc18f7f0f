//! One member of the team.

use bytemuck::{Pod, Zeroable};

use super::{PlaceId, Ticks};

const ENDS_ANYWHERE: u16 = 1;
const LOST: u16 = 2;

/// A vehicle that must get from its start to its end within its budget.
///
/// ```
/// use solver_core::{PlaceId, Ticks, Vehicle};
///
/// let round_trip = Vehicle::new(PlaceId(0), Ticks(900));
/// assert_eq!(round_trip.end(), Some(PlaceId(0)));
/// assert_eq!(round_trip.with_end(None).end(), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Vehicle {
    departure: Ticks,
    budget: Ticks,
    start: PlaceId,
    end: PlaceId,
    flags: u16,
    /// The place of the last point that it was moved to, plus 1; or 0.
    last_fix: u16,
}

impl Vehicle {
    /// A vehicle that leaves at time 0 and returns to its start. The budget covers travel, waiting
    /// and service.
    pub const fn new(start: PlaceId, budget: Ticks) -> Self {
        Self {
            departure: Ticks(0),
            budget,
            start,
            end: start,
            flags: 0,
            last_fix: 0,
        }
    }

    /// Sets where the route ends. With `None` it ends at its last stop.
    #[must_use]
    pub const fn with_end(mut self, end: Option<PlaceId>) -> Self {
        (self.end, self.flags) = match end {
            Some(place) => (place, self.flags & !ENDS_ANYWHERE),
            None => (PlaceId(0), self.flags | ENDS_ANYWHERE),
        };
        self
    }

    /// Sets when the vehicle leaves, on the clock of the windows. The budget counts from then.
    #[must_use]
    pub const fn with_departure(mut self, departure: Ticks) -> Self {
        self.departure = departure;
        self
    }

    /// Sets whether the vehicle is out of the mission. It keeps its id and gets an empty route.
    #[must_use]
    pub const fn with_lost(mut self, lost: bool) -> Self {
        self.flags = if lost {
            self.flags | LOST
        } else {
            self.flags & !LOST
        };
        self
    }

    /// The same vehicle, under way.
    pub(crate) const fn resumed(mut self, at: PlaceId, elapsed: Ticks, budget_left: Ticks) -> Self {
        (self.start, self.departure, self.budget) = (at, elapsed, budget_left);
        self
    }

    pub(super) const fn with_last_fix(mut self, place: PlaceId) -> Self {
        self.last_fix = place.0 + 1;
        self
    }

    pub(super) fn last_fix(&self) -> Option<PlaceId> {
        self.last_fix.checked_sub(1).map(PlaceId)
    }

    /// Whether two vehicles have the same task, wherever they have been.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        *other
            == Self {
                last_fix: other.last_fix,
                ..*self
            }
    }

    /// Where the route starts.
    pub const fn start(&self) -> PlaceId {
        self.start
    }

    /// Where the route ends; `None` for anywhere.
    pub const fn end(&self) -> Option<PlaceId> {
        if self.flags & ENDS_ANYWHERE == 0 {
            Some(self.end)
        } else {
            None
        }
    }

    /// When the vehicle leaves.
    pub const fn departure(&self) -> Ticks {
        self.departure
    }

    /// How long the route may take.
    pub const fn budget(&self) -> Ticks {
        self.budget
    }

    /// When the vehicle must have reached its end, unless a [`Shift`](crate::Shift) lets it wait.
    pub const fn deadline(&self) -> Ticks {
        Ticks(self.departure.0.saturating_add(self.budget.0))
    }

    /// Whether the vehicle is out of the mission.
    pub const fn is_lost(&self) -> bool {
        self.flags & LOST != 0
    }
}
