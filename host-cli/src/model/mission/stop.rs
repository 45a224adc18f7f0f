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
    /// What a visit is worth; 0 or more. With `score_over_time`, a mission has the highest here.
    pub score: f64,
    /// How long a visit takes.
    pub service: f64,
    /// When service may start, if not at any time.
    pub window: Option<Window>,
    /// Several such times, in place of `window`. A mission has them sorted and merged.
    pub windows: Vec<Window>,
    /// Whether a plan without this stop is infeasible.
    pub required: bool,
    /// What it takes of a vehicle's capacity.
    pub load: f64,
    /// The skills that a vehicle must all have to serve it.
    pub needs: Vec<String>,
    /// Times and scores in place of `score`: linear between them, level outside, and read when
    /// service starts.
    pub score_over_time: Vec<(f64, f64)>,
    /// At most one stop of a group is visited; exactly one if any of them is `required`.
    pub group: Option<String>,
    /// It counts as visited from anywhere within this horizontal distance, at its own height.
    pub radius: f64,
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
            windows: Vec::new(),
            required: false,
            load: 0.0,
            needs: Vec::new(),
            score_over_time: Vec::new(),
            group: None,
            radius: 0.0,
        }
    }

    /// Whether it has a `window` or `windows`.
    pub(crate) fn has_window(&self) -> bool {
        self.window.is_some() || !self.windows.is_empty()
    }

    /// When service may start, whichever way that is given: at least one window, in order.
    pub(crate) fn hours(&self) -> &[Window] {
        match &self.window {
            Some(window) => std::slice::from_ref(window),
            None if self.windows.is_empty() => &[Window::ALWAYS],
            None => &self.windows,
        }
    }

    pub(crate) fn last_window(&self) -> Window {
        self.hours().last().copied().unwrap_or(Window::ALWAYS)
    }

    pub(super) fn merge_windows(&mut self) {
        self.windows.sort_by(|a, b| a.open.total_cmp(&b.open));
        self.windows.dedup_by(|next, kept| {
            let overlaps = next.open <= kept.close;
            if overlaps {
                kept.close = kept.close.max(next.close);
            }
            overlaps
        });
    }
}

/// Bounds on the start of service, for which an early vehicle waits; or a vehicle's shift.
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
