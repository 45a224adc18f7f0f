//! Plans between the core's ids and spots and the mission's stops and positions.

use solver_core::{Spot, StopId};

use super::Compiled;
use crate::model::check::{Course, TURNAROUND, named_plan};
use crate::{Mission, Plan};

/// The core's routes, one for each vehicle.
pub(crate) type Routes = Vec<Vec<StopId>>;

/// Where the core serves the stops that it visits off their centres.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Spots(Vec<(StopId, Spot)>);

impl Spots {
    /// Those of `routes`, from a list by stop, as the core has it.
    pub(crate) fn new(routes: &[Vec<StopId>], by_stop: &[Spot]) -> Self {
        let spot = |&stop: &StopId| Some((stop, *by_stop.get(stop.index())?));
        let spots = routes.iter().flatten().filter_map(spot);
        Self(spots.filter(|&(_, spot)| spot != Spot::CENTRE).collect())
    }

    /// The list for [`solver_core::Problem::with_spots`].
    pub(crate) fn by_stop(&self) -> Vec<Spot> {
        let count = self.0.iter().map(|(stop, _)| stop.index() + 1).max();
        let mut spots = vec![Spot::CENTRE; count.unwrap_or(0)];
        for &(stop, spot) in &self.0 {
            spots[stop.index()] = spot;
        }
        spots
    }
}

impl Compiled {
    /// The mission's stop that one of the core's stands for.
    pub(crate) fn stop(&self, id: StopId) -> usize {
        self.stand_ins.original(id).0
    }

    /// The core's route for a course of the vehicle at this place in the mission's list.
    pub(crate) fn core_route(
        &self,
        mission: &Mission,
        vehicle: usize,
        course: &Course,
    ) -> Vec<StopId> {
        let layer = self
            .stand_ins
            .layer_of(mission, &mission.vehicles()[vehicle]);
        let id = |&stop: &usize| match stop {
            TURNAROUND => StopId::TURNAROUND,
            _ => self
                .stand_ins
                .nearest(mission, stop, course.spot(mission, stop), layer),
        };
        course.order.iter().map(id).collect()
    }

    /// The plan by name that the core's routes and spots stand for.
    pub(crate) fn plan(&self, mission: &Mission, routes: &[Vec<StopId>], spots: &Spots) -> Plan {
        named_plan(mission, &self.courses(mission, routes, spots))
    }

    /// The one way from the core's plan to the mission's stops and positions.
    pub(crate) fn courses(
        &self,
        mission: &Mission,
        routes: &[Vec<StopId>],
        spots: &Spots,
    ) -> Vec<Course> {
        let spots = spots.by_stop();
        let index = |&stop: &StopId| match stop {
            StopId::TURNAROUND => TURNAROUND,
            _ => self.stop(stop),
        };
        let position = |stop: usize| {
            let spot = *spots.get(stop)?;
            Some((
                stop,
                self.radii.position(stop, &mission.stops()[stop], spot)?,
            ))
        };
        let course = |route: &Vec<StopId>| {
            let mut course = Course::new(route.iter().map(index).collect());
            course.spots = course.stops().filter_map(position).collect();
            for (stop, spot) in route.iter().map(|&id| self.stand_ins.original(id)) {
                let spot = spot.filter(|_| mission.stops()[stop].has_disc());
                course.spots.extend(spot.map(|spot| (stop, spot.clone())));
            }
            course
        };
        routes.iter().map(course).collect()
    }

    /// The way back: the core's routes for `courses`, and the spots that are nearest to theirs.
    pub(crate) fn core_plan(&self, mission: &Mission, courses: &[Course]) -> (Routes, Spots) {
        let routes = courses.iter().enumerate();
        let routes = routes.map(|(vehicle, course)| self.core_route(mission, vehicle, course));
        let positions = courses.iter().flat_map(|course| &course.spots);
        let spots = positions.filter_map(|(&stop, position)| {
            Some((
                StopId(stop as u16),
                self.radii.spot(stop, &mission.stops()[stop], position)?,
            ))
        });
        (routes.collect(), Spots(spots.collect()))
    }
}
