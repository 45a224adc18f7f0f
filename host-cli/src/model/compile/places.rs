//! The distinct positions of a mission.

use std::collections::HashMap;

use solver_core::PlaceId;

use super::stand_ins::StandIns;
use crate::mission::{DistanceRule, Mission, Position};

/// Equal positions share a place, so that the leg between them is 0 and needs no padding. A stop
/// with a disc has its own.
pub(super) struct Places<'a> {
    /// By [`PlaceId`].
    pub(super) positions: Vec<&'a Position>,
    /// By place, as [`StandIns`] have it.
    pub(super) layers: Vec<Option<usize>>,
    /// By layer.
    pub(super) airspeeds: Vec<Option<f64>>,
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
    pub(super) fn of(mission: &'a Mission, stand_ins: &StandIns) -> Self {
        let (mut positions, mut layers) = (Vec::new(), Vec::new());
        let mut known = HashMap::with_capacity(mission.stops().len() + mission.vehicles().len());
        let mut place = |position: &'a Position, shared: bool, layer: Option<usize>| {
            let key = match position {
                _ if !shared => Key::Unshared(positions.len()),
                Position::Id(id) => Key::Id(id),
                _ => Key::Coordinates(
                    position
                        .coordinates()
                        .map(|axes| axes.map(|value| (value + 0.0).to_bits())),
                ),
            };
            *known.entry((key, layer)).or_insert_with(|| {
                positions.push(position);
                layers.push(layer);
                // The limits on stops and vehicles keep the count within 16 bits.
                PlaceId(positions.len() as u16 - 1)
            })
        };
        // TSPLIB's GEO rule charges 1 between coinciding stops.
        let shared = mission.distance_rule() != DistanceRule::TsplibGeo;
        let stops = (mission.stops().iter().enumerate())
            .map(|(index, stop)| {
                place(
                    &stop.position,
                    shared && !stop.has_disc(),
                    stand_ins.layer(index),
                )
            })
            .collect();
        let vehicles = (mission.vehicles().iter())
            .map(|vehicle| {
                let mut base =
                    |position| place(position, true, Some(stand_ins.layer_of(mission, vehicle)));
                Bases {
                    start: base(&vehicle.start),
                    end: vehicle.end_position().map(&mut base),
                    home: base(vehicle.flight(vehicle.most_sorties() - 1, true).from),
                }
            })
            .collect();
        Self {
            positions,
            layers,
            airspeeds: stand_ins.airspeeds.clone(),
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
