//! How large a problem is, or may become.

use super::{Feature, Features, Layout, Point, Stop, Vehicle};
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
    features: Features,
    windows_per_stop: u8,
    score_points: u8,
    extra_sorties: u16,
}

impl Shape {
    /// The most stops in a problem.
    pub const MAX_STOPS: usize = 60_000;
    /// The most vehicles in a problem.
    pub const MAX_VEHICLES: usize = 1_000;
    /// The most places in a problem.
    pub const MAX_PLACES: usize = 65_000;
    /// The most windows of one stop.
    pub const MAX_WINDOWS: usize = 32;
    /// The most points of one stop's score over time.
    pub const MAX_SCORE_POINTS: usize = 32;
    /// The most sorties of a team beyond each vehicle's first.
    pub const MAX_EXTRA_SORTIES: usize = 1_500;

    /// Points without windows, and a place for every stop, start and end.
    pub const fn new(stops: usize, vehicles: usize) -> Self {
        let places = stops.saturating_add(vehicles.saturating_mul(2));
        Self {
            stops,
            vehicles,
            places,
            matrix: false,
            features: Features::NONE,
            windows_per_stop: 1,
            score_points: 0,
            extra_sorties: 0,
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
        self.features = self.features.with(Feature::Windows, windows);
        self
    }

    /// Makes room for a feature.
    #[must_use]
    pub const fn with(mut self, feature: Feature) -> Self {
        self.features = self.features.with(feature, true);
        self
    }

    /// Sets the most windows of one stop. Above 1 it makes room for both features of windows.
    #[must_use]
    pub const fn with_windows_per_stop(mut self, windows: usize) -> Self {
        self.windows_per_stop = match windows {
            0 => 1,
            1..=255 => windows as u8,
            _ => u8::MAX,
        };
        if windows > 1 {
            self.with(Feature::Windows).with(Feature::SeveralWindows)
        } else {
            self
        }
    }

    /// Sets the most points of one stop's score over time. Above 0 it makes room for
    /// [`Feature::ScoreOverTime`].
    #[must_use]
    pub const fn with_score_points(mut self, points: usize) -> Self {
        self.score_points = if points > u8::MAX as usize {
            u8::MAX
        } else {
            points as u8
        };
        if points > 0 {
            self.with(Feature::ScoreOverTime)
        } else {
            self
        }
    }

    /// Sets how many sorties the whole team has beyond each vehicle's first. Above 0 it makes room
    /// for [`Feature::Shifts`].
    #[must_use]
    pub const fn with_extra_sorties(mut self, sorties: usize) -> Self {
        self.extra_sorties = if sorties > u16::MAX as usize {
            u16::MAX
        } else {
            sorties as u16
        };
        if sorties > 0 {
            self.with(Feature::Shifts)
        } else {
            self
        }
    }

    /// The same places and features for another number of stops and vehicles.
    #[must_use]
    pub const fn resized(mut self, stops: usize, vehicles: usize) -> Self {
        (self.stops, self.vehicles) = (stops, vehicles);
        self
    }

    pub(super) const fn with_features(mut self, features: Features) -> Self {
        self.features = features;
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
        self.has(Feature::Windows)
    }

    /// Whether there is room for a feature.
    #[inline(always)]
    pub const fn has(&self, feature: Feature) -> bool {
        self.features.contains(feature)
    }

    /// Whether there is room for a feature, and code for it in this build.
    #[inline(always)]
    pub(crate) const fn runs(&self, feature: Feature) -> bool {
        feature.is_built() && self.has(feature)
    }

    pub(super) const fn features(&self) -> Features {
        self.features
    }

    /// The most windows of one stop; at least 1.
    pub const fn windows_per_stop(&self) -> usize {
        self.windows_per_stop as usize
    }

    /// The most points of one stop's score over time.
    pub const fn score_points(&self) -> usize {
        self.score_points as usize
    }

    /// The team's sorties beyond each vehicle's first.
    pub const fn extra_sorties(&self) -> usize {
        self.extra_sorties as usize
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
            .saturating_add(Layout::of(self).words())
    }

    /// The search has one for each sortie.
    pub(crate) const fn routes(&self) -> usize {
        if self.runs(Feature::Shifts) {
            self.vehicles.saturating_add(self.extra_sorties())
        } else {
            self.vehicles
        }
    }

    /// The stops, and a start and an end for each route.
    pub(crate) const fn nodes(&self) -> usize {
        self.stops.saturating_add(self.routes().saturating_mul(2))
    }

    /// The 16-bit entries of a stored plan: the node after each node, then any [`Spot`](crate::Spot)s.
    pub(crate) const fn stored_len(&self) -> usize {
        let spots = if self.runs(Feature::Discs) {
            self.stops
        } else {
            0
        };
        self.nodes().saturating_add(spots.saturating_mul(2))
    }
}
