//! Stops that stand in for one another, so that at most one of them is visited.

use super::tables::{Part, TableSize};
use crate::{Feature, GroupId, Problem, ProblemBuffer, ProblemError, StopId};

pub(super) const TABLE: TableSize = TableSize {
    per_stop: 1,
    per_vehicle: 0,
    once: 0,
};

impl Problem<'_> {
    /// The stop's group; by default none.
    pub fn group(&self, stop: StopId) -> Option<GroupId> {
        let number: u32 = self.row(Feature::Groups, Part::Stops, stop.index());
        Some(GroupId(number.checked_sub(1)? as u16))
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Puts a stop in a group, whose number is below the number of stops. A plan visits at most one
    /// stop of a group; and if some of them are required, one of those. Needs room for
    /// [`Feature::Groups`].
    pub fn set_group(&mut self, stop: StopId, group: GroupId) -> Result<(), ProblemError> {
        self.ensure_room(Feature::Groups)?;
        self.stop(StopId(group.0))?;
        *self.stop_row(Feature::Groups, stop)? = u32::from(group.0) + 1;
        Ok(())
    }

    /// Retires a stop, and the rest of its group.
    pub(in crate::problem) fn retire_group(&mut self, id: StopId) -> Result<(), ProblemError> {
        self.put_stop(id, self.stop(id)?.with_retired(true));
        if let Some(group) = self.problem().group(id) {
            for other in (0..self.problem().stops().len() as u16).map(StopId) {
                if self.problem().group(other) == Some(group) {
                    self.put_stop(other, self.stop(other)?.with_retired(true));
                }
            }
        }
        Ok(())
    }
}
