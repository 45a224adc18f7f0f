//! When a stop can be served. All of the search's arithmetic of windows is here.

use crate::problem::Gap;
use crate::search::Node;
use crate::{Feature, Problem, Stop};

#[derive(Clone, Copy)]
pub(super) struct Hours<'a> {
    stops: &'a [Stop],
    /// The gaps between a stop's windows, and how many each has.
    gaps: &'a [Gap],
    gaps_each: usize,
}

/// One stop's hours.
#[derive(Clone, Copy)]
pub(super) struct Opening<'a> {
    stop: &'a Stop,
    gaps: &'a [Gap],
}

impl<'a> Hours<'a> {
    pub(super) fn new(problem: &Problem<'a>) -> Self {
        let (gaps, gaps_each) = problem.gaps();
        Self {
            stops: problem.stops(),
            gaps,
            gaps_each,
        }
    }

    /// `None` for a start or an end.
    #[inline(always)]
    pub(super) fn of(&self, node: Node) -> Option<Opening<'a>> {
        let stop = self.stops.get(node.index())?;
        let gaps = if Feature::SeveralWindows.is_built() && self.gaps_each > 0 {
            &self.gaps[node.index() * self.gaps_each..][..self.gaps_each]
        } else {
            &[]
        };
        Some(Opening { stop, gaps })
    }
}

impl Opening<'_> {
    #[inline(always)]
    pub(super) fn without_gaps(self) -> Self {
        Self { gaps: &[], ..self }
    }

    #[cfg_attr(target_has_atomic = "32", inline(always))]
    fn gap_at(&self, time: i32) -> Option<&Gap> {
        let holds = |gap: &&Gap| gap.close.signed() < time && time < gap.reopen.signed();
        self.gaps.iter().find(holds)
    }

    /// When the last window closes.
    #[inline(always)]
    pub(super) fn close(&self) -> i32 {
        self.stop.close().signed()
    }

    /// The earliest start of service. It is too late if that is after [`close`](Self::close).
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn begin(&self, arrive: i32) -> i32 {
        let open = self
            .gap_at(arrive)
            .map_or(self.stop.open(), |gap| gap.reopen);
        arrive.max(open.signed())
    }

    /// The earliest end of service. A late vehicle is set back to the closing time, so that times
    /// stay bounded.
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn leave(&self, arrive: i32) -> i32 {
        self.begin(arrive).min(self.close()) + self.stop.service().signed()
    }

    /// As [`leave`](Self::leave), but `None` for a vehicle that is late.
    #[inline(always)]
    pub(super) fn serve(&self, arrive: i32) -> Option<i32> {
        // A closure would get a frame of its own on a chip, where a step's stack is deepest.
        if self.begin(arrive) > self.close() {
            return None;
        }
        Some(self.leave(arrive))
    }

    /// The latest start of service, given the latest end.
    #[inline(always)]
    fn latest_begin(&self, latest_leave: i32) -> i32 {
        (latest_leave - self.stop.service().signed()).min(self.close())
    }

    /// By how much a vehicle that comes at `arrive` misses the windows, or `latest_leave`.
    #[inline(always)]
    pub(super) fn lateness(&self, arrive: i32, latest_leave: i32) -> i32 {
        (self.begin(arrive) - self.latest_begin(latest_leave)).max(0)
    }

    /// The latest arrival that lets the vehicle leave in time; the first opening if none does.
    #[cfg_attr(target_has_atomic = "32", inline(always))]
    pub(super) fn latest_arrival(&self, latest_leave: i32) -> i32 {
        let begin = self.latest_begin(latest_leave);
        let begin = self.gap_at(begin).map_or(begin, |gap| gap.close.signed());
        begin.max(self.stop.open().signed())
    }

    /// Whether coming sooner than `arrive` could let service start sooner.
    #[inline(always)]
    pub(super) fn gains_by_haste(&self, arrive: i32) -> bool {
        arrive > self.stop.open().signed()
    }

    /// The wait that cannot be avoided on going on to `next`; `None` if that is always too late.
    pub(super) fn least_wait(&self, leg: i32, next: &Self) -> Option<i32> {
        let busy = self.stop.service().signed() + leg;
        (self.stop.open().signed() + busy <= next.close())
            .then(|| (next.stop.open().signed() - self.close() - busy).max(0))
    }
}
