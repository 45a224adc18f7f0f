//! Stops that the core sees more than once, as a group. Among zones it has only a matrix, which
//! can hold neither a disc nor a wind that slows each vehicle in its own way.
//!
//! So a disc becomes some of its points. And in wind each airspeed gets a layer of places of its
//! own, with no way from one layer to another.

use solver_core::StopId;

use crate::Error;
use crate::mission::{MAX_ROUTED_PLACES, Mission, Position, Stop, Vehicle};
use crate::model::ways::Airspace;

/// Empty for a mission with neither zones nor a fence.
#[derive(Default)]
pub(super) struct StandIns {
    /// By the core's stop.
    all: Vec<StandIn>,
    /// By layer: its vehicles' speed, if there is wind.
    pub(super) airspeeds: Vec<Option<f64>>,
}

struct StandIn {
    stop: usize,
    layer: usize,
    /// `None` if the stop is forbidden.
    spot: Option<Position>,
}

impl StandIns {
    pub(super) fn new(mission: &Mission, airspace: &Airspace) -> Result<Self, Error> {
        let team = mission.active_vehicles();
        let mut speeds = Vec::from_iter(team.map(|vehicle| mission.speed_of(vehicle)));
        speeds.sort_by(f64::total_cmp);
        let mut airspeeds = Vec::from_iter(speeds.into_iter().map(|speed| mission.airspeed(speed)));
        airspeeds.dedup();
        airspeeds.resize(airspeeds.len().max(1), None);
        let copies = |stop| (airspeeds.len() * airspace.spots(stop).len()).max(1);
        ensure_few_enough(mission, (0..mission.stops().len()).map(copies).sum())?;
        let mut all = Vec::new();
        for stop in 0..mission.stops().len() {
            let spots = airspace.spots(stop);
            all.extend(spots.is_empty().then_some(StandIn {
                stop,
                layer: 0,
                spot: None,
            }));
            for layer in 0..airspeeds.len() {
                all.extend(spots.iter().map(|spot| StandIn {
                    stop,
                    layer,
                    spot: Some(spot.clone()),
                }));
            }
        }
        Ok(Self { all, airspeeds })
    }

    /// The mission whose stops they are.
    pub(super) fn mission(&self, original: &Mission) -> Mission {
        let stop = |stand_in: &StandIn| {
            let stop = &original.stops()[stand_in.stop];
            Stop {
                position: stand_in.spot.as_ref().unwrap_or(&stop.position).clone(),
                group: Some(original.group_of(stand_in.stop).to_string()),
                radius: 0.0,
                ..stop.clone()
            }
        };
        original.adjusted(|draft| draft.stops = self.all.iter().map(stop).collect())
    }

    /// The layer of one of the core's stops; `None` if it is forbidden.
    pub(super) fn layer(&self, index: usize) -> Option<usize> {
        let stand_in = self.all.get(index);
        stand_in.map_or(Some(0), |it| it.spot.as_ref().map(|_| it.layer))
    }

    pub(super) fn layer_of(&self, mission: &Mission, vehicle: &Vehicle) -> usize {
        let own = mission.airspeed(mission.speed_of(vehicle));
        self.airspeeds.iter().position(|&it| it == own).unwrap_or(0)
    }

    /// The mission's stop that one of the core's stands for, and where if that is for it to say.
    pub(super) fn original(&self, id: StopId) -> (usize, Option<&Position>) {
        let stand_in = self.all.get(id.index());
        stand_in.map_or((id.index(), None), |it| (it.stop, it.spot.as_ref()))
    }

    /// The core's stop that is nearest to serving `stop` at `spot`, in a layer.
    pub(super) fn nearest(
        &self,
        mission: &Mission,
        stop: usize,
        spot: &Position,
        layer: usize,
    ) -> StopId {
        let first = self.all.partition_point(|it| it.stop < stop);
        let own = (first..self.all.len()).take_while(|&index| self.all[index].stop == stop);
        let miss = |index: usize| {
            let stand_in = &self.all[index];
            let own = stand_in.spot.as_ref().filter(|_| stand_in.layer == layer);
            own.and_then(|own| mission.straight_distance(own, spot))
                .unwrap_or(f64::INFINITY)
        };
        StopId(
            own.min_by(|&a, &b| miss(a).total_cmp(&miss(b)))
                .unwrap_or(stop) as u16,
        )
    }
}

fn ensure_few_enough(mission: &Mission, count: usize) -> Result<(), Error> {
    if count <= MAX_ROUTED_PLACES {
        return Ok(());
    }
    let why = if count > mission.stops().len() {
        "; a stop counts once for each point tried on its disc, and in wind for each airspeed"
    } else {
        ""
    };
    Err(Error::input(format!(
        "{count} stops are more than the limit of {MAX_ROUTED_PLACES} with zones or a fence{why}"
    )))
}
