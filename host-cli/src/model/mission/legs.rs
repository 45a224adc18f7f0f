//! The length and the time of a leg.

use super::{Mission, Position, TravelMatrix, Vehicle, distance};
use crate::model::ways::{Airspace, Network, Way};

impl Mission {
    /// The length of a leg, or `None` if there is no way. It is the shortest way round any zones,
    /// or along any roads.
    ///
    /// Geographic legs follow the WGS84 geodesic, and climb evenly along it. A missing `z` or
    /// `alt` counts as 0.
    pub fn distance(&self, from: &Position, to: &Position) -> Option<f64> {
        if let Some(network) = self.network() {
            return network.time(from, to);
        } else if self.airspace().is_none() {
            return self.straight_distance(from, to);
        }
        let via = self.ways.via(None, from, to)?;
        Some(self.leg_by(self.speed_range().1, from, &via, to)?.0)
    }

    /// The time that `vehicle` takes for a leg, at its speed and in the wind, or `None` if there
    /// is no way.
    pub fn travel_time(&self, vehicle: &Vehicle, from: &Position, to: &Position) -> Option<f64> {
        self.leg(self.speed_of(vehicle), from, to)
            .map(|(_, time)| time)
    }

    /// The length of the quickest way, and its time at `speed`. On roads this searches for all
    /// places at once.
    pub(crate) fn leg(&self, speed: f64, from: &Position, to: &Position) -> Option<(f64, f64)> {
        if let Some(network) = self.network() {
            return network.time(from, to).map(|time| (time, time / speed));
        } else if self.airspace().is_none() {
            return self.straight_leg(speed, from, to);
        }
        let via = self.ways.via(self.airspeed(speed), from, to)?;
        self.leg_by(speed, from, &via, to)
    }

    /// The same leg with all that it passes, by a search of its own.
    pub(crate) fn way(&self, speed: f64, from: &Position, to: &Position) -> Option<Way> {
        let via = self.ways.via(self.airspeed(speed), from, to)?;
        self.way_by(speed, from, via.to_vec(), to)
    }

    /// The leg that passes `via`, whatever is in its way.
    pub(crate) fn way_by(
        &self,
        speed: f64,
        from: &Position,
        via: Vec<Position>,
        to: &Position,
    ) -> Option<Way> {
        let (length, time) = self.leg_by(speed, from, &via, to)?;
        Some(Way { length, time, via })
    }

    fn leg_by(
        &self,
        speed: f64,
        from: &Position,
        via: &[Position],
        to: &Position,
    ) -> Option<(f64, f64)> {
        let mut lines = [from].into_iter().chain(via).zip(via.iter().chain([to]));
        lines.try_fold((0.0, 0.0), |so_far, (from, to)| {
            let (length, time) = self.straight_leg(speed, from, to)?;
            Some((so_far.0 + length, so_far.1 + time))
        })
    }

    /// The length and the time of one straight line, one link, or one entry of the matrix.
    pub(crate) fn straight_leg(
        &self,
        speed: f64,
        from: &Position,
        to: &Position,
    ) -> Option<(f64, f64)> {
        let length = self.straight_distance(from, to)?;
        let time = match self.wind() {
            Some(wind) if wind.speed > 0.0 => wind.time(speed, length, distance::course(from, to)?),
            _ => length / speed,
        };
        Some((length, time))
    }

    pub(crate) fn straight_distance(&self, from: &Position, to: &Position) -> Option<f64> {
        match (from, to, self.travel()) {
            (Position::Id(from), Position::Id(to), Some(travel)) => {
                travel.time(travel.index(from)?, travel.index(to)?)
            }
            (Position::Id(_), Position::Id(_), None) => self.network()?.link(from, to),
            _ => distance::between(from, to, self.distance_rule()),
        }
    }

    /// A speed, if the quickest way depends on it.
    pub(crate) fn airspeed(&self, speed: f64) -> Option<f64> {
        (self.wind_speed() > 0.0).then_some(speed)
    }

    /// The times of all legs, if positions are ids. On roads they are searched for when first asked.
    pub(crate) fn leg_times(&self) -> Option<&TravelMatrix> {
        self.network().map(Network::times).or(self.travel())
    }

    /// The free air, if the mission has zones or a fence.
    pub(crate) fn airspace(&self) -> Option<&Airspace> {
        self.ways.airspace()
    }

    /// The roads, if legs may pass through other places.
    pub(crate) fn network(&self) -> Option<&Network> {
        self.ways.network()
    }
}
