//! Several windows for a stop. The stop itself has the first opening and the last closing, and the
//! table has the gaps between.

use bytemuck::{Pod, Zeroable};

use super::tables::{Part, TableSize};
use crate::{
    CapacityError, Feature, Problem, ProblemBuffer, ProblemError, Resource, StopId, Ticks,
};

pub(super) const fn table(windows_per_stop: usize) -> TableSize {
    TableSize {
        per_stop: 2 * windows_per_stop.saturating_sub(1),
        per_vehicle: 0,
        once: 0,
    }
}

/// Service cannot start strictly between these times. Spare entries are zeros, and shut nothing out.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Gap {
    pub(crate) close: Ticks,
    pub(crate) reopen: Ticks,
}

impl<'a> Problem<'a> {
    /// When service at a stop may start: each window's opening and closing, in order. A stop that
    /// is always open has one window, and an unknown stop none.
    pub fn windows(&self, stop: StopId) -> impl Iterator<Item = (Ticks, Ticks)> + Clone + use<'a> {
        let (gaps, each) = self.gaps();
        let gaps = gaps.get(stop.index() * each..(stop.index() + 1) * each);
        let mut gaps = gaps
            .unwrap_or_default()
            .iter()
            .filter(|gap| gap.reopen.0 > 0);
        let mut rest = self
            .stops()
            .get(stop.index())
            .map(|stop| (stop.open(), stop.close()));
        core::iter::from_fn(move || {
            let ((open, last_close), gap) = (rest?, gaps.next());
            rest = gap.map(|gap| (gap.reopen, last_close));
            Some((open, gap.map_or(last_close, |gap| gap.close)))
        })
    }

    /// All stops' gaps, and how many each has.
    #[inline]
    pub(crate) fn gaps(&self) -> (&'a [Gap], usize) {
        let gaps = self.rows(Feature::SeveralWindows, Part::Stops);
        let each = usize::from(self.layout.windows_per_stop) - 1;
        (gaps, if gaps.is_empty() { 0 } else { each })
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Gives a stop one more window, which opens after the last has closed. The first is the
    /// stop's [own](crate::Stop::with_window). Needs room by
    /// [`Shape::with_windows_per_stop`](crate::Shape::with_windows_per_stop).
    pub fn add_window(
        &mut self,
        id: StopId,
        open: Ticks,
        close: Ticks,
    ) -> Result<(), ProblemError> {
        self.ensure_room(Feature::SeveralWindows)?;
        let stop = self.stop(id)?;
        if close > Ticks::MAX {
            return Err(ProblemError::TimeTooLarge);
        }
        if !(stop.open() <= stop.close() && stop.close() < open && open <= close) {
            return Err(ProblemError::TimesOutOfOrder);
        }
        let (count, room) = (
            self.problem().windows(id).count(),
            self.capacity().windows_per_stop(),
        );
        CapacityError::ensure(Resource::Windows, count + 1, room)?;
        let gaps = self.rows_mut(Feature::SeveralWindows, Part::Stops)?;
        gaps[id.index() * (room - 1) + count - 1] = Gap {
            close: stop.close(),
            reopen: open,
        };
        self.put_stop(id, stop.with_window(stop.open(), close));
        Ok(())
    }
}
