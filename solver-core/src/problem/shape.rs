//! How large a problem is, or may become.

use super::{Point, Stop, Vehicle};
use crate::memory::words_for;

/// The size of a problem, from which its memory follows at compile time.
///
/// ```
/// use solver_core::{Profile, Shape, Table};
///
/// const SHAPE: Shape = Shape::new(100, 4);
/// const WORDS: usize = SHAPE.problem_words() + SHAPE.solver_words(Profile::Compact, Table::None);
/// assert!(4 * WORDS < 10 * 1024);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    stops: usize,
    vehicles: usize,
    places: usize,
    matrix: bool,
    windows: bool,
}

impl Shape {
    /// The most stops in a problem.
    pub const MAX_STOPS: usize = 60_000;
    /// The most vehicles in a problem.
    pub const MAX_VEHICLES: usize = 1_000;
    /// The most places in a problem.
    pub const MAX_PLACES: usize = 65_000;

    /// Points without windows, and a place for every stop, start and end.
    pub const fn new(stops: usize, vehicles: usize) -> Self {
        let places = stops.saturating_add(vehicles.saturating_mul(2));
        Self {
            stops,
            vehicles,
            places,
            matrix: false,
            windows: false,
        }
    }

    /// Sets the number of places, which is lower where vehicles share them.
    #[must_use]
    pub const fn with_places(mut self, places: usize) -> Self {
        self.places = places;
        self
    }

    /// Sets whether travel comes from a matrix, which takes a word for each pair of places.
    #[must_use]
    pub const fn with_matrix(mut self, matrix: bool) -> Self {
        self.matrix = matrix;
        self
    }

    /// Sets whether any stop has a time window, for which the solver needs more memory.
    #[must_use]
    pub const fn with_windows(mut self, windows: bool) -> Self {
        self.windows = windows;
        self
    }

    /// The number of stops.
    pub const fn stops(&self) -> usize {
        self.stops
    }

    /// The number of vehicles.
    pub const fn vehicles(&self) -> usize {
        self.vehicles
    }

    /// The number of places.
    pub const fn places(&self) -> usize {
        self.places
    }

    /// Whether travel comes from a matrix.
    pub const fn has_matrix(&self) -> bool {
        self.matrix
    }

    /// Whether any stop has a time window.
    pub const fn has_windows(&self) -> bool {
        self.windows
    }

    /// The 32-bit words that a [`ProblemBuffer`](super::ProblemBuffer) of this shape needs.
    /// Saturates instead of overflowing.
    pub const fn problem_words(&self) -> usize {
        let travel = if self.matrix {
            self.places.saturating_mul(self.places)
        } else {
            words_for::<Point>(self.places)
        };
        travel
            .saturating_add(words_for::<Stop>(self.stops))
            .saturating_add(words_for::<Vehicle>(self.vehicles))
    }

    /// One for each vehicle.
    pub(crate) const fn routes(&self) -> usize {
        self.vehicles
    }

    /// The stops, and a start and an end for each route.
    pub(crate) const fn nodes(&self) -> usize {
        self.stops.saturating_add(self.routes().saturating_mul(2))
    }
}
