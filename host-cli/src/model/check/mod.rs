//! The check of a plan in the user's own units. It shares nothing with the solver.

mod timetable;
mod trip;

pub use timetable::{Sortie, Timetable, Visit};
pub(crate) use trip::{ALWAYS_FORGIVEN, MOST_FORGIVEN, NOISE_PER_LEG, most_load};

use crate::base::text::{counted, tidy};
use crate::mission::Vehicle;
use crate::{Error, ErrorKind, Mission, Plan, Route};

/// In an order, which lists a vehicle's stops by their indices: the mark between two sorties.
pub(crate) const TURNAROUND: usize = usize::MAX;

/// A plan that is known to fit its mission, with the timetable of each route.
#[derive(Clone, Debug, PartialEq)]
pub struct CheckedPlan {
    score: f64,
    routes: Vec<Timetable>,
    skipped: Vec<usize>,
    reserve_percent: f64,
}

impl CheckedPlan {
    /// The total score, with the mission's depot score.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// One route per vehicle, in the vehicles' order.
    pub fn routes(&self) -> &[Timetable] {
        &self.routes
    }

    /// The stops that no route visits, as positions in [`Mission::stops`].
    pub fn skipped(&self) -> &[usize] {
        &self.skipped
    }

    /// The names alone, to check again or to replan from.
    pub fn to_plan(&self) -> Plan {
        Plan {
            routes: self.routes.iter().map(Timetable::to_route).collect(),
            score: Some(self.score),
            reserve_percent: self.reserve_percent,
        }
    }
}

/// Checks a plan against a mission, on unrounded distances unless the mission prescribes a
/// rounding. The error's [details](Error::details) list each rule that the plan breaks.
///
/// ```
/// use orienteer::mission::{Draft, Mission, Position, Stop, Vehicle};
/// use orienteer::{Plan, Route, check};
///
/// let mast = Stop::new("mast", Position::planar(3.0, 4.0), 10.0);
/// let rover = Vehicle::new("rover", Position::planar(0.0, 0.0), 12.0);
/// let mission = Mission::new(Draft::new(vec![mast], vec![rover]))?;
///
/// let checked = check(&mission, &Plan::new(vec![Route::new(["mast"])]))?;
/// assert_eq!(checked.routes()[0].margin, 2.0);
/// assert!(check(&mission, &Plan::new(vec![Route::new(["mast", "mast"])])).is_err());
/// # Ok::<(), orienteer::Error>(())
/// ```
pub fn check(mission: &Mission, plan: &Plan) -> Result<CheckedPlan, Error> {
    let mut faults = Vec::new();
    let orders = resolve(mission, plan, &mut faults);

    let mut visited = vec![false; mission.stops().len()];
    for &stop in orders.iter().flatten().filter(|&&stop| stop != TURNAROUND) {
        if std::mem::replace(&mut visited[stop], true) {
            faults.push(format!(
                "stop \"{}\" is visited more than once",
                mission.stops()[stop].id
            ));
        }
    }
    let skipped: Vec<usize> = (0..visited.len()).filter(|&stop| !visited[stop]).collect();
    for stop in skipped.iter().map(|&stop| &mission.stops()[stop]) {
        if stop.required {
            faults.push(format!("required stop \"{}\" is not visited", stop.id));
        }
    }
    // Only a vehicle that chooses its launch can do anything about a reserve.
    let may_wait = mission.vehicles().iter().any(Vehicle::has_shift);
    let reserve_percent = if may_wait { plan.reserve_percent } else { 0.0 };
    let routes: Vec<Timetable> = (mission.vehicles().iter().zip(&orders))
        .map(|(vehicle, order)| {
            Timetable::keeping(reserve_percent, mission, vehicle, order)
                .unwrap_or_else(|| Timetable::new(mission, vehicle, order, &mut faults))
        })
        .collect();

    if !faults.is_empty() {
        return Err(
            Error::new(ErrorKind::CheckFailed, "the plan is infeasible").with_details(faults)
        );
    }
    let collected: f64 = routes.iter().map(|route| route.score).sum();
    let score = tidy(mission.depot_score() + collected);
    Ok(CheckedPlan {
        score,
        routes,
        skipped,
        reserve_percent,
    })
}

/// What keeps `vehicle` from visiting the stops in `order` and reaching its end.
pub(crate) fn faults(mission: &Mission, vehicle: &Vehicle, order: &[usize]) -> Vec<String> {
    let mut faults = Vec::new();
    Timetable::new(mission, vehicle, order, &mut faults);
    faults
}

/// Each vehicle's order. What the mission does not know is left out and reported.
fn resolve(mission: &Mission, plan: &Plan, faults: &mut Vec<String>) -> Vec<Vec<usize>> {
    let routes = routes_by_vehicle(mission, plan, faults).into_iter();
    routes
        .map(|route| route.map_or(Vec::new(), |route| resolve_stops(mission, route, faults)))
        .collect()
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

fn resolve_stops(mission: &Mission, route: &Route, faults: &mut Vec<String>) -> Vec<usize> {
    let mut order = Vec::with_capacity(route.stops.len());
    for (index, flight) in route.flights().iter().enumerate() {
        order.extend((index > 0).then_some(TURNAROUND));
        for id in flight {
            match mission.stop_index(id) {
                Some(stop) => order.push(stop),
                None => faults.push(format!("the mission has no stop \"{id}\" to visit")),
            }
        }
    }
    order
}
