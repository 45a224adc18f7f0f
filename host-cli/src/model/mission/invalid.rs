//! What is wrong with a draft or a state, precisely enough for a reader to find the line.

use std::fmt;

use crate::Error;
use crate::base::text::printable;

/// The part of a draft or state that is at fault. Numbers are positions in its list, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Item {
    /// The mission or state as a whole.
    Mission,
    /// A stop of a draft, or an added stop of a state.
    Stop(usize),
    /// A vehicle of a draft or of a state.
    Vehicle(usize),
    /// A row of the travel matrix.
    TravelRow(usize),
    /// A zone of a draft or of a state.
    Zone(usize),
    /// A link of the road network.
    Link(usize),
}

/// Why a draft is no mission, or a state does not belong to one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invalid {
    item: Item,
    field: &'static str,
    cause: String,
}

impl Invalid {
    pub(crate) fn new(item: Item, field: &'static str, cause: String) -> Self {
        Self { item, field, cause }
    }

    pub(super) fn moved_to(self, item: Item) -> Self {
        Self { item, ..self }
    }

    /// The part at fault.
    pub fn item(&self) -> Item {
        self.item
    }

    /// The field at fault, by its key in the JSON formats.
    pub fn field(&self) -> &str {
        self.field
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.cause))
    }
}

impl std::error::Error for Invalid {}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::input(invalid.cause)
    }
}
