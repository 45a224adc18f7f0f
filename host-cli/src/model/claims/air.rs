//! Bounds on legs among zones.

use super::{Site, Timing};
use crate::Mission;
use crate::mission::Position;
use crate::model::ways::{Airspace, Berth, Estimates};

pub(super) struct Air<'a> {
    airspace: &'a Airspace,
    /// By site.
    berths: Vec<Berth>,
}

impl<'a> Air<'a> {
    /// `bases` are the sites that follow the stops.
    pub(super) fn new(mission: &'a Mission, bases: &[&Position]) -> Option<Self> {
        let airspace = mission.airspace()?;
        let stops = (0..mission.stops().len()).map(|stop| airspace.berth_of_stop(stop));
        let berths = stops
            .chain(bases.iter().map(|base| airspace.berth(base)))
            .collect();
        Some(Self { airspace, berths })
    }

    /// At most the time of any way.
    pub(super) fn least(&self, mission: &Mission, speed: f64, from: Site, to: Site) -> f64 {
        let least =
            |it: Estimates<'_>| it.least(&self.berths[from.index()], &self.berths[to.index()]);
        self.airspace
            .estimates(mission.airspeed(speed))
            .map_or(0.0, least)
            / speed
    }

    fn are_apart(&self, mission: &Mission, speed: f64, from: Site, to: Site) -> bool {
        let estimates = self.airspace.estimates(mission.airspeed(speed));
        estimates
            .is_some_and(|it| it.are_apart(&self.berths[from.index()], &self.berths[to.index()]))
    }
}

impl Timing<'_> {
    /// Whether no way, however long, leads from `from` to `to`.
    pub(super) fn are_apart(&self, speed: f64, from: Site, to: Site) -> bool {
        match self.legs.air() {
            Some(air) => air.are_apart(self.mission, speed, from, to),
            None => self.mission.goes_through() && self.legs.time(speed, from, to).is_infinite(),
        }
    }
}
