//! What a plan file lists only for some missions. It is written with no mission at hand.

use super::Timetable;
use crate::mission::{Begins, Mission, Position, Stop};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notation {
    /// Whether a visit may pay less than its stop's score.
    pub(crate) lists_paid: bool,
    /// Whether a leg may pass other places.
    pub(crate) lists_via: bool,
    /// Each route's path, if its stops alone do not tell it; else none.
    pub(crate) paths: Vec<Vec<Position>>,
    pub(crate) begins: Option<Begins>,
}

impl Notation {
    pub(super) fn of(mission: &Mission, routes: &[Timetable]) -> Self {
        let stops = mission.stops();
        let lists_paths = mission.airspace().is_some() || stops.iter().any(Stop::has_disc);
        let listed = routes.iter().filter(|_| lists_paths);
        Self {
            lists_paid: stops.iter().any(|stop| !stop.score_over_time.is_empty()),
            lists_via: mission.goes_through(),
            paths: listed.map(|route| route.path(mission)).collect(),
            begins: mission.begins(),
        }
    }
}
