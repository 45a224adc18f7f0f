//! What decides between plans of equal score.

/// Which of two plans with the same score is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    /// The one with the least travel time, summed over the vehicles.
    #[default]
    Shortest,
    /// The one whose last vehicle finishes first, and then the shortest. A vehicle that stays
    /// where it is does not count. Finishes within four parts in a million, and 16 ticks, are equal.
    Soonest,
}
