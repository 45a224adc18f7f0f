//! Stops that are alternatives to each other.

use std::collections::HashMap;

use super::{Mission, Stop};

/// A stop without a group counts as a group of its own.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Groups {
    /// By stop: the first stop of its group.
    first: Vec<usize>,
    /// By first stop.
    is_required: Vec<bool>,
}

impl Groups {
    pub(super) fn of(stops: &[Stop]) -> Self {
        let (mut named, mut is_required) = (HashMap::new(), vec![false; stops.len()]);
        let join = |index: usize| {
            let stop = &stops[index];
            let name = stop.group.as_ref();
            let first = name.map_or(index, |name| *named.entry(name).or_insert(index));
            is_required[first] |= stop.required;
            first
        };
        let first = (0..stops.len()).map(join).collect();
        Self { first, is_required }
    }
}

impl Stop {
    /// What a message calls it where any stop of its group would do.
    pub(crate) fn title(&self) -> String {
        match &self.group {
            Some(group) => format!("group \"{group}\""),
            None => format!("stop \"{}\"", self.id),
        }
    }
}

impl Mission {
    /// The first stop of a stop's group, which stands for the group; itself if it has none.
    pub(crate) fn group_of(&self, stop: usize) -> usize {
        self.groups.first[stop]
    }

    /// Whether a plan must visit this stop or another of its group.
    pub(crate) fn is_required(&self, stop: usize) -> bool {
        self.groups.is_required[self.group_of(stop)]
    }

    /// Whether some group has more than one stop.
    pub(crate) fn has_alternatives(&self) -> bool {
        (0..self.stops().len()).any(|stop| self.group_of(stop) != stop)
    }
}
