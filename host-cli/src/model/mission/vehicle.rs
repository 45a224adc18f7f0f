//! A member of the team.

use super::Position;

/// A vehicle, with its own start, end and budget.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vehicle {
    /// The name that plans use; unique among the vehicles.
    pub id: String,
    /// Where its route begins.
    pub start: Position,
    /// Where its route ends.
    pub end: End,
    /// The time, counted from 0, by which it must be at its end.
    pub budget: f64,
    /// When it leaves its start: 0, unless a [`State`](super::State) says otherwise.
    pub(crate) departure: f64,
    /// Whether a [`State`](super::State) has taken it out of the mission.
    pub(crate) lost: bool,
}

impl Vehicle {
    /// A vehicle that returns to its start.
    pub fn new(id: impl Into<String>, start: Position, budget: f64) -> Self {
        Self {
            id: id.into(),
            start,
            end: End::Start,
            budget,
            departure: 0.0,
            lost: false,
        }
    }

    /// Where the route must end, or `None` if it may end anywhere.
    pub fn end_position(&self) -> Option<&Position> {
        match &self.end {
            End::Start => Some(&self.start),
            End::At(position) => Some(position),
            End::Anywhere => None,
        }
    }
}

/// Where a vehicle's route ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// Back where it started.
    Start,
    /// At this position.
    At(Position),
    /// At its last stop.
    Anywhere,
}
