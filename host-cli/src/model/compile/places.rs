//! The distinct positions of a mission.

use std::collections::HashMap;

use solver_core::PlaceId;

use crate::mission::{DistanceRule, Mission, Position};

/// Equal positions share a place, so that the leg between them is 0 and needs no padding. A stop
/// with a disc has its own.
pub(super) struct Places<'a> {
    /// By [`PlaceId`].
    pub(super) positions: Vec<&'a Position>,
    pub(super) stops: Vec<PlaceId>,
    pub(super) vehicles: Vec<Bases>,
}

/// The places of one vehicle.
#[derive(Clone, Copy)]
pub(super) struct Bases {
    pub(super) start: PlaceId,
    pub(super) end: Option<PlaceId>,
    /// Where its later sorties are launched; its start if it has none.
    pub(super) home: PlaceId,
}

#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Coordinates(Option<[u64; 3]>),
    Id(&'a str),
    Unshared(usize),
}

impl<'a> Places<'a> {
    pub(super) fn of(mission: &'a Mission) -> Self {
        let mut positions = Vec::new();
        let mut known = HashMap::new();
        let mut place = |position: &'a Position, shared: bool| {
            let key = match position {
                _ if !shared => Key::Unshared(positions.len()),
                Position::Id(id) => Key::Id(id),
                _ => Key::Coordinates(
                    position
                        .coordinates()
                        .map(|axes| axes.map(|value| (value + 0.0).to_bits())),
                ),
            };
            *known.entry(key).or_insert_with(|| {
                positions.push(position);
                // The limits on stops and vehicles keep the count within 16 bits.
                PlaceId(positions.len() as u16 - 1)
            })
        };
        // TSPLIB's GEO rule charges 1 between coinciding stops.
        let shared = mission.distance_rule() != DistanceRule::TsplibGeo;
        let stops = mission
            .stops()
            .iter()
            .map(|stop| place(&stop.position, shared && !stop.has_disc()))
            .collect();
        let vehicles = (mission.vehicles().iter())
            .map(|vehicle| Bases {
                start: place(&vehicle.start, true),
                end: vehicle.end_position().map(|end| place(end, true)),
                home: place(vehicle.flight(vehicle.most_sorties() - 1, true).from, true),
            })
            .collect();
        Self {
            positions,
            stops,
            vehicles,
        }
    }

    /// Each place's [`Position::coordinates`].
    pub(super) fn coordinates(&self) -> Vec<[f64; 3]> {
        self.positions
            .iter()
            .filter_map(|position| position.coordinates())
            .collect()
    }
}
