//! A plan's routes in the mission's own terms: by index, and no longer by name.

use std::collections::BTreeMap;

use super::Path;
use crate::base::text::counted;
use crate::mission::{Position, Vehicle};
use crate::{Mission, Plan, Route};

/// In an order, which lists a vehicle's stops by their indices: the mark between two sorties.
pub(crate) const TURNAROUND: usize = usize::MAX;

/// What one vehicle is to do.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Course {
    pub(crate) order: Vec<usize>,
    /// By stop, where it is served if not at its centre. Each is within its disc.
    pub(crate) spots: BTreeMap<usize, Position>,
    pub(crate) path: Path,
}

impl Course {
    /// The course that serves each stop at its centre.
    pub(crate) fn new(order: Vec<usize>) -> Self {
        Self {
            order,
            ..Self::default()
        }
    }

    /// The stops of all its sorties.
    pub(crate) fn stops(&self) -> impl Iterator<Item = usize> {
        let order = self.order.iter().copied();
        order.filter(|&stop| stop != TURNAROUND)
    }

    /// Where a stop is served.
    pub(crate) fn spot<'a>(&'a self, mission: &'a Mission, stop: usize) -> &'a Position {
        let centre = &mission.stops()[stop].position;
        self.spots.get(&stop).unwrap_or(centre)
    }

    /// What the mission does not know or allow is left out and reported.
    pub(crate) fn of(mission: &Mission, route: &Route, faults: &mut Vec<String>) -> Self {
        let path = match &route.path[..] {
            [] => Path::Shortest,
            given => Path::Given(given.to_vec()),
        };
        let mut course = Self {
            path,
            ..Self::default()
        };
        for (index, flight) in route.flights().iter().enumerate() {
            course.order.extend((index > 0).then_some(TURNAROUND));
            for id in flight {
                let Some(stop) = mission.stop_index(id) else {
                    faults.push(format!("the mission has no stop \"{id}\" to visit"));
                    continue;
                };
                course.order.push(stop);
                let Some(spot) = route.at.get(id) else {
                    continue;
                };
                match mission.stops()[stop].objection_to(spot) {
                    Some(why) => faults.push(format!("stop \"{id}\" is served {why}")),
                    None => drop(course.spots.insert(stop, spot.clone())),
                }
            }
        }
        course
    }
}

/// Names the stops of `courses`, of which there is one for each vehicle.
pub(crate) fn named_plan(mission: &Mission, courses: &[Course]) -> Plan {
    let id = |&stop: &usize| mission.stops()[stop].id.clone();
    let named = |(course, vehicle): (&Course, &Vehicle)| {
        let mut order = course.order.as_slice();
        // One that may end anywhere need not come home for a last sortie with no stops.
        while let ([flown @ .., TURNAROUND], None) = (order, vehicle.end_position()) {
            order = flown;
        }
        let flights = order.split(|&stop| stop == TURNAROUND);
        let spots = course.spots.iter();
        Route {
            at: spots.map(|(stop, spot)| (id(stop), spot.clone())).collect(),
            ..Route::in_sorties(
                flights
                    .map(|stops| stops.iter().map(id).collect())
                    .collect(),
            )
        }
    };
    Plan::new(courses.iter().zip(mission.vehicles()).map(named).collect())
}

/// Each vehicle's route, if it has one. Routes that are nobody's are reported.
pub(crate) fn routes_by_vehicle<'a>(
    mission: &Mission,
    plan: &'a Plan,
    faults: &mut Vec<String>,
) -> Vec<Option<&'a Route>> {
    let team = mission.vehicles();
    let mut routes = vec![None; team.len()];
    for (turn, route) in plan.routes.iter().enumerate() {
        let vehicle = match &route.vehicle {
            Some(id) => mission
                .vehicle_index(id)
                .ok_or_else(|| format!("the mission has no vehicle \"{id}\"")),
            None if turn < team.len() => Ok(turn),
            None => Err(format!(
                "route {} has no vehicle: the mission has {}",
                turn + 1,
                counted(team.len(), "vehicle")
            )),
        };
        match vehicle {
            Err(fault) => faults.push(fault),
            Ok(vehicle) if routes[vehicle].is_some() => {
                faults.push(format!(
                    "vehicle \"{}\" has more than one route",
                    team[vehicle].id
                ));
            }
            Ok(vehicle) => {
                if !route.flights().iter().flatten().eq(&route.stops) {
                    faults.push(format!(
                        "the stops of vehicle \"{}\" are not those of its sorties, in their order",
                        team[vehicle].id
                    ));
                }
                routes[vehicle] = Some(route);
            }
        }
    }
    routes
}
