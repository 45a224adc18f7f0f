//! The stops' discs, as far as the core is told of them.

use solver_core::{Disc, ProblemError, Spot, StopId};

use super::Buffer;
use super::places::Places;
use super::reach::Reach;
use crate::Mission;
use crate::mission::{Position, Stop};

/// Covers the rounding of the centres and of the spots at both ends of a leg.
pub(super) const PADDING: u8 = 7;

const EDGE: f64 = Spot::EDGE as f64;

/// By stop, the radius in the user's units; empty if no stop needs one.
#[derive(Default)]
pub(super) struct Radii(Vec<f64>);

impl Radii {
    /// No plan needs to leave the places within reach, which are at most `width` apart. So a radius
    /// that stands for "anywhere" costs no precision.
    pub(super) fn new(mission: &Mission, places: &Places, reach: &Reach, width: f64) -> Self {
        let stops = mission.stops().iter().zip(&places.stops);
        let radii = Self(Vec::from_iter(stops.map(|(stop, place)| {
            if reach.includes(place.index()) {
                stop.radius.min(width)
            } else {
                0.0
            }
        })));
        if radii.widest() > 0.0 {
            radii
        } else {
            Self::default()
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = f64> {
        self.0.iter().copied()
    }

    pub(super) fn widest(&self) -> f64 {
        self.iter().fold(0.0, f64::max)
    }

    /// Where a spot of the stop at `index` is; `None` for its centre.
    pub(super) fn position(&self, index: usize, stop: &Stop, spot: Spot) -> Option<Position> {
        // A lenient problem has wider discs than the mission.
        let radius = self.0.get(index)?.min(stop.radius);
        let offset = [spot.east, spot.north].map(|share| f64::from(share) / EDGE * radius);
        Some(stop.position.moved(offset))
    }

    /// The nearest spot to a position.
    pub(super) fn spot(&self, index: usize, stop: &Stop, position: &Position) -> Option<Spot> {
        let radius = self.0.get(index).filter(|&&radius| radius > 0.0)?;
        let [east, north, _] = stop.position.offset_to(position);
        let scale = EDGE / radius.max(libm::hypot(east, north));
        let rounded = |round: fn(f64) -> f64| Spot {
            east: round(east * scale) as i16,
            north: round(north * scale) as i16,
        };
        [f64::round, f64::trunc]
            .into_iter()
            .map(rounded)
            .find(|spot| spot.is_on_disc())
    }
}

pub(super) fn fill(buffer: &mut Buffer, discs: &[Disc]) -> Result<(), ProblemError> {
    let mut discs = discs
        .iter()
        .zip(0..)
        .filter(|(disc, _)| **disc != Disc::NONE);
    discs.try_for_each(|(&disc, id)| buffer.set_disc(StopId(id), disc))
}
