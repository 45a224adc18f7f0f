//! What decides between plans of equal score.

use std::fmt;

/// Which of two plans with the same score is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    /// The one with the least travel time, summed over the vehicles.
    #[default]
    Shortest,
    /// The one whose last vehicle finishes first, and then the shortest.
    Soonest,
}

impl fmt::Display for Prefer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Shortest => "shortest",
            Self::Soonest => "soonest",
        })
    }
}
