//! A route's flights, with what reports, pictures and exports all say of them.

use crate::mission::{Position, Vehicle};
use crate::{Sortie, Timetable, Visit};

pub(super) struct Flown<'a> {
    pub(super) sortie: &'a Sortie,
    pub(super) visits: &'a [Visit],
    /// Counted from 1, if the vehicle has `sorties`.
    pub(super) number: Option<usize>,
    /// Whether it is a sortie that a state found in the air.
    pub(super) is_under_way: bool,
    pub(super) capacity: Option<f64>,
}

/// The flights of `vehicle`, whose timetable is `route`.
pub(super) fn flights<'a>(
    vehicle: &'a Vehicle,
    route: &'a Timetable,
) -> impl Iterator<Item = Flown<'a>> {
    let flown = |(index, sortie): (usize, &'a Sortie)| Flown {
        sortie,
        visits: &route.visits[sortie.visits.clone()],
        number: vehicle.sorties.map(|_| index + 1),
        is_under_way: index == 0 && vehicle.airborne.is_some(),
        capacity: Some(vehicle.flight(index, true).capacity).filter(|it| it.is_finite()),
    };
    route.sorties.iter().enumerate().map(flown)
}

impl Flown<'_> {
    /// From its launch to its landing, less service and waiting.
    pub(super) fn travel_time(&self) -> f64 {
        let stays = self.visits.iter().map(|visit| visit.leave - visit.arrive);
        (self.sortie.finish - self.sortie.depart - stays.sum::<f64>()).max(0.0)
    }
}

impl Timetable {
    /// The corners, or the places of a network, on all of its legs.
    pub(super) fn passed(&self) -> impl Iterator<Item = &Position> {
        let last_legs = self.sorties.iter().flat_map(|sortie| &sortie.via);
        self.visits
            .iter()
            .flat_map(|visit| &visit.via)
            .chain(last_legs)
    }
}

/// The name of a place of a matrix or a road network.
pub(super) fn id_of(position: &Position) -> Option<&str> {
    match position {
        Position::Id(id) => Some(id),
        _ => None,
    }
}
