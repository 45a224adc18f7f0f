//! The ways round zones as a matrix.

use super::places::Places;
use crate::model::ways::{Airspace, Berth, Estimates};

pub(super) struct Airways<'a> {
    /// By layer.
    estimates: Vec<Option<Estimates<'a>>>,
    /// By place: its layer and berth, unless it is a forbidden stop.
    berths: Vec<Option<(usize, Berth)>>,
}

impl<'a> Airways<'a> {
    pub(super) fn new(airspace: &'a Airspace, places: &Places) -> Self {
        let layered = places.positions.iter().zip(&places.layers);
        Self {
            estimates: places
                .airspeeds
                .iter()
                .map(|&it| airspace.estimates(it))
                .collect(),
            berths: layered
                .map(|(position, &layer)| Some((layer?, airspace.berth(position))))
                .collect(),
        }
    }

    /// The distance through the air from one place to another, rounded up.
    pub(super) fn leg(&self, from: usize, to: usize) -> Option<f64> {
        let ((layer, from), (other, to)) = (self.berths[from].as_ref()?, self.berths[to].as_ref()?);
        self.estimates[*layer]
            .as_ref()
            .filter(|_| layer == other)?
            .most(from, to)
    }
}
