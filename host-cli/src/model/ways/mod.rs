//! Where a vehicle can go, if not straight from place to place: round zones, or along roads.
//!
//! Nothing is searched until it is asked for, and what is found is kept for all copies of a
//! mission. So a check pays only for its own legs, and compiling and claims share one table.

mod air;
mod network;
mod plane;
mod roads;

use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) use air::{Airspace, Berth, Estimates, spread_heights};
pub(crate) use network::Network;

use crate::mission::{Draft, Invalid, Position};

/// When so many legs are known, they are forgotten.
const MAX_KNOWN_LEGS: usize = 200_000;

/// One leg, and how it goes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Way {
    pub(crate) length: f64,
    pub(crate) time: f64,
    /// The corners or places strictly between its ends.
    pub(crate) via: Vec<Position>,
}

/// Empty for a mission whose legs are all direct.
#[derive(Clone, Default)]
pub(crate) struct Ways(Option<Arc<Shared>>);

struct Shared {
    terrain: Terrain,
    known: Mutex<HashMap<Question, Option<Arc<[Position]>>>>,
}

enum Terrain {
    Air(Box<Airspace>),
    Roads(Box<Network>),
}

/// The ends of a leg, and the bits of the airspeed if there is wind.
type Question = (PositionKey, PositionKey, Option<u64>);

#[derive(PartialEq, Eq, Hash)]
enum PositionKey {
    Id(String),
    Coordinates([u64; 3], bool),
}

impl PositionKey {
    fn of(position: &Position) -> Self {
        match position {
            Position::Id(id) => Self::Id(id.clone()),
            _ => {
                let axes = position.coordinates().unwrap_or_default();
                Self::Coordinates(axes.map(f64::to_bits), position.height().is_some())
            }
        }
    }
}

impl Ways {
    /// For a draft whose single values are valid.
    pub(crate) fn new(draft: &Draft) -> Result<Self, Invalid> {
        let terrain = if draft.through || !draft.links.is_empty() {
            Terrain::Roads(Box::new(Network::new(draft)?))
        } else if draft.zones.is_empty() && draft.fence.is_empty() {
            return Ok(Self(None));
        } else {
            Terrain::Air(Box::new(Airspace::new(draft)?))
        };
        let known = Mutex::default();
        Ok(Self(Some(Arc::new(Shared { terrain, known }))))
    }

    pub(crate) fn airspace(&self) -> Option<&Airspace> {
        match &self.0.as_ref()?.terrain {
            Terrain::Air(airspace) => Some(airspace),
            Terrain::Roads(_) => None,
        }
    }

    pub(crate) fn network(&self) -> Option<&Network> {
        match &self.0.as_ref()?.terrain {
            Terrain::Roads(network) => Some(network),
            Terrain::Air(_) => None,
        }
    }

    /// What the shortest way passes, or `None` if there is no way. `airspeed` is `None` in still air.
    pub(crate) fn via(
        &self,
        airspeed: Option<f64>,
        from: &Position,
        to: &Position,
    ) -> Option<Arc<[Position]>> {
        let Some(Shared { terrain, known }) = self.0.as_deref() else {
            return Some(Arc::default());
        };
        let known = || known.lock().unwrap_or_else(PoisonError::into_inner);
        let question = (
            PositionKey::of(from),
            PositionKey::of(to),
            airspeed.map(f64::to_bits),
        );
        if let Some(answer) = known().get(&question) {
            return answer.clone();
        }
        let answer = match terrain {
            Terrain::Air(airspace) => airspace.via(airspeed, from, to),
            Terrain::Roads(network) => network.via(from, to),
        };
        let (answer, mut known) = (answer.map(Arc::from), known());
        if known.len() >= MAX_KNOWN_LEGS {
            known.clear();
        }
        known.insert(question, answer.clone());
        answer
    }
}

/// They follow from the rest of a mission.
impl PartialEq for Ways {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Ways {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ways").finish_non_exhaustive()
    }
}
