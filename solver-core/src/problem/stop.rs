//! Somewhere worth visiting.

use bytemuck::{Pod, Zeroable};

use super::{PlaceId, Score, Ticks};

const REQUIRED: u16 = 1;
const RETIRED: u16 = 2;

/// A place that pays its score once, to the vehicle that serves it.
///
/// ```
/// use solver_core::{PlaceId, Score, Stop, Ticks};
///
/// let mast = Stop::new(PlaceId(1), Score(10))
///     .with_service(Ticks(30))
///     .with_window(Ticks(0), Ticks(600))
///     .with_required(true);
/// assert_eq!(mast.close(), Ticks(600));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Stop {
    score: u32,
    service: Ticks,
    open: Ticks,
    close: Ticks,
    place: PlaceId,
    flags: u16,
}

impl Stop {
    /// An optional stop that takes no time and is always open.
    pub const fn new(place: PlaceId, score: Score) -> Self {
        Self {
            // Saturates above the limit, so that adding the stop refuses it.
            score: if score.0 > u32::MAX as u64 {
                u32::MAX
            } else {
                score.0 as u32
            },
            service: Ticks(0),
            open: Ticks(0),
            close: Ticks::MAX,
            place,
            flags: 0,
        }
    }

    /// Sets the time spent at the stop.
    #[must_use]
    pub const fn with_service(mut self, service: Ticks) -> Self {
        self.service = service;
        self
    }

    /// Bounds the start of service; an early vehicle waits. A window that closes before it opens,
    /// as rounding may leave it, cannot be served.
    #[must_use]
    pub const fn with_window(mut self, open: Ticks, close: Ticks) -> Self {
        self.open = open;
        self.close = close;
        self
    }

    /// Sets whether every plan must visit the stop.
    #[must_use]
    pub const fn with_required(self, required: bool) -> Self {
        self.with_flag(REQUIRED, required)
    }

    /// Sets whether the stop is done or cancelled. It keeps its id, and no plan visits it.
    #[must_use]
    pub const fn with_retired(self, retired: bool) -> Self {
        self.with_flag(RETIRED, retired)
    }

    pub(super) const fn with_score(mut self, score: Score) -> Self {
        self.score = score.0 as u32;
        self
    }

    const fn with_flag(mut self, flag: u16, on: bool) -> Self {
        self.flags = if on {
            self.flags | flag
        } else {
            self.flags & !flag
        };
        self
    }

    /// Where the stop is.
    pub const fn place(&self) -> PlaceId {
        self.place
    }

    /// What the stop pays; at the most, if that changes with time.
    pub const fn score(&self) -> Score {
        Score(self.score as u64)
    }

    /// The time spent at the stop.
    pub const fn service(&self) -> Ticks {
        self.service
    }

    /// The earliest start of service.
    pub const fn open(&self) -> Ticks {
        self.open
    }

    /// The latest start of service; [`Ticks::MAX`] if there is none.
    pub const fn close(&self) -> Ticks {
        self.close
    }

    /// Whether every plan must visit the stop. A retired stop is no longer required.
    pub const fn is_required(&self) -> bool {
        self.flags & (REQUIRED | RETIRED) == REQUIRED
    }

    /// Whether the stop is worth a visit only as a way to somewhere else.
    #[inline]
    pub(crate) const fn is_idle(&self) -> bool {
        self.score == 0 && self.flags & REQUIRED == 0
    }

    /// Whether the stop is done or cancelled.
    pub const fn is_retired(&self) -> bool {
        self.flags & RETIRED != 0
    }

    /// Whether the start of service is bounded on either side.
    pub const fn has_window(&self) -> bool {
        self.open.0 > 0 || self.close.0 < Ticks::MAX.0
    }
}
