//! A place worth visiting.

use super::Position;

/// A stop. It pays its score once, to whichever vehicle serves it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The name that plans use; unique among the stops.
    pub id: String,
    /// Where it is.
    pub position: Position,
    /// What a visit is worth; 0 or more.
    pub score: f64,
    /// How long a visit takes.
    pub service: f64,
    /// When service may start, if not at any time.
    pub window: Option<Window>,
    /// Whether a plan without this stop is infeasible.
    pub required: bool,
}

impl Stop {
    /// An optional stop with no service time and no window.
    pub fn new(id: impl Into<String>, position: Position, score: f64) -> Self {
        Self {
            id: id.into(),
            position,
            score,
            service: 0.0,
            window: None,
            required: false,
        }
    }
}

/// Bounds on the start of service. A vehicle that comes early waits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Window {
    /// The earliest start.
    pub open: f64,
    /// The latest start; infinite if the window never closes.
    pub close: f64,
}

impl Window {
    /// The window of a stop that has none.
    pub(crate) const ALWAYS: Self = Self::new(0.0, f64::INFINITY);

    /// A window from `open` to `close`, both included.
    pub const fn new(open: f64, close: f64) -> Self {
        Self { open, close }
    }
}
