//! The check of a plan in the user's own units. It shares nothing with the solver.

mod course;
mod notation;
mod path;
mod timetable;
mod trip;

pub(crate) use course::{Course, TURNAROUND, named_plan, routes_by_vehicle};
pub(crate) use notation::Notation;
pub(crate) use path::Path;
pub use timetable::{Sortie, Timetable, Visit};
pub(crate) use trip::{ALWAYS_FORGIVEN, MOST_FORGIVEN, NOISE_PER_LEG, most_load};

use crate::base::text::tidy;
use crate::mission::Vehicle;
use crate::{Error, ErrorKind, Mission, Plan, Route};

/// A plan that is known to fit its mission, with the timetable of each route.
#[derive(Clone, Debug, PartialEq)]
pub struct CheckedPlan {
    score: f64,
    routes: Vec<Timetable>,
    skipped: Vec<usize>,
    reserve_percent: f64,
    pub(crate) notation: Notation,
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

    /// The visits of all routes.
    pub(crate) fn visits(&self) -> impl Iterator<Item = &Visit> {
        self.routes.iter().flat_map(|route| &route.visits)
    }

    /// By [group](Mission::group_of), the visit that serves it.
    pub(crate) fn visits_by_group(&self, mission: &Mission) -> Vec<Option<&Visit>> {
        let mut served = vec![None; mission.stops().len()];
        for visit in self.visits() {
            served[mission.group_of(visit.stop)] = Some(visit);
        }
        served
    }

    /// The names and spots alone, to check again or to replan from.
    pub fn to_plan(&self) -> Plan {
        let mut routes = Vec::from_iter(self.routes.iter().map(Timetable::to_route));
        for (route, path) in routes.iter_mut().zip(&self.notation.paths) {
            route.path.clone_from(path);
        }
        Plan {
            routes,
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
    let courses: Vec<Course> = routes_by_vehicle(mission, plan, &mut faults)
        .into_iter()
        .map(|route| Course::of(mission, route.unwrap_or(&Route::default()), &mut faults))
        .collect();
    let skipped = skipped(mission, &courses, &mut faults);
    // Only a vehicle that chooses its launch can do anything about a reserve.
    let may_wait = mission.vehicles().iter().any(Vehicle::has_shift);
    let reserve_percent = if may_wait { plan.reserve_percent } else { 0.0 };
    let routes: Vec<Timetable> = (mission.vehicles().iter().zip(&courses))
        .map(|(vehicle, course)| {
            Timetable::keeping(reserve_percent, mission, vehicle, course)
                .unwrap_or_else(|| Timetable::new(mission, vehicle, course, &mut faults))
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
        notation: Notation::of(mission, &routes),
        score,
        routes,
        skipped,
        reserve_percent,
    })
}

/// What keeps `vehicle` from visiting the stops in `order`, at their centres, and reaching its end.
pub(crate) fn faults(mission: &Mission, vehicle: &Vehicle, order: &[usize]) -> Vec<String> {
    let course = Course::new(order.to_vec());
    follow(mission, vehicle, &course).err().unwrap_or_default()
}

/// The timetable of one vehicle, or each rule of its own that it breaks.
pub(crate) fn follow(
    mission: &Mission,
    vehicle: &Vehicle,
    course: &Course,
) -> Result<Timetable, Vec<String>> {
    let mut faults = Vec::new();
    let timetable = Timetable::new(mission, vehicle, course, &mut faults);
    if faults.is_empty() {
        Ok(timetable)
    } else {
        Err(faults)
    }
}

/// The stops that no course has. Those that are visited too often or too seldom are reported.
fn skipped(mission: &Mission, courses: &[Course], faults: &mut Vec<String>) -> Vec<usize> {
    let stops = mission.stops();
    let (mut visited, mut served_by) = (vec![false; stops.len()], vec![None; stops.len()]);
    for index in courses.iter().flat_map(Course::stops) {
        let stop = &stops[index];
        let first = *served_by[mission.group_of(index)].get_or_insert(index);
        if std::mem::replace(&mut visited[index], true) {
            faults.push(format!("stop \"{}\" is visited more than once", stop.id));
        } else if let Some(group) = stop.group.as_ref().filter(|_| first != index) {
            faults.push(format!(
                "stops \"{}\" and \"{}\" are both visited, but group \"{group}\" allows only one",
                stops[first].id, stop.id
            ));
        }
    }
    for (index, stop) in stops.iter().enumerate() {
        if mission.is_required(index)
            && mission.group_of(index) == index
            && served_by[index].is_none()
        {
            faults.push(format!("required {} is not visited", stop.title()));
        }
    }
    (0..stops.len()).filter(|&stop| !visited[stop]).collect()
}
