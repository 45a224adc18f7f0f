//! Lengths over the ground, where the core's legs are not that: among zones they have the wind in
//! them.

use solver_core::{PlaceId, StopId, VehicleId};

use super::{Against, tuning};
use crate::Mission;
use crate::mission::Position;
use crate::model::compile::{Compiled, Spots};

/// By two places: a length, as the time that the fastest vehicle takes for it in still air.
#[derive(Default)]
pub(super) struct Ground(Vec<Vec<Option<f64>>>);

impl Ground {
    /// Empty where it is not needed, and where it would take too many searches for a way.
    pub(super) fn new(against: Against, mission: &Mission, compiled: &Compiled) -> Self {
        let problem = compiled.problem();
        let is_blown = mission.airspace().is_some() && mission.wind_speed() > 0.0;
        let places = problem.shape().places();
        if against != Against::Length || !is_blown || places > tuning::GROUND_PLACES {
            return Self::default();
        }
        let stop_at = |(stop, id): (&solver_core::Stop, StopId)| {
            let course = &compiled.courses(mission, &[vec![id]], &Spots::default())[0];
            (
                stop.place(),
                course.spot(mission, compiled.stop(id)).clone(),
            )
        };
        let ids = (0..).map(StopId);
        let stops = Vec::from_iter(problem.stops().iter().zip(ids).map(stop_at));

        let mut lengths = vec![vec![None; places]; places];
        let team = mission.vehicles().iter().zip(problem.vehicles());
        for ((vehicle, in_ticks), id) in team.zip((0..).map(VehicleId)) {
            let mut own: Vec<(PlaceId, Position)> = vec![(in_ticks.start(), vehicle.start.clone())];
            own.extend(in_ticks.end().zip(vehicle.end_position().cloned()));
            own.extend(
                problem
                    .shift(id)
                    .map(|it| (it.home(), vehicle.home().clone())),
            );
            let is_flyable = |it: &&(PlaceId, _)| problem.leg(in_ticks.start(), it.0).is_some();
            own.extend(stops.iter().filter(is_flyable).cloned());
            for (from, origin) in own.iter().filter(|_| vehicle.is_active()) {
                for (to, target) in &own {
                    let length = &mut lengths[from.index()][to.index()];
                    *length = length.or_else(|| {
                        let (length, _) = mission.leg(mission.speed_of(vehicle), origin, target)?;
                        Some(length / mission.speed_range().1)
                    });
                }
            }
        }
        Self(lengths)
    }

    pub(super) fn between(&self, from: PlaceId, to: PlaceId) -> Option<f64> {
        self.0.get(from.index())?[to.index()]
    }
}
