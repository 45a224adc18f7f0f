//! The plan in detail: when and where it serves each stop, and why it skips the others.

use core::cell::Cell;

use solver_core::{
    Disc, Problem, SkipReason, Solver, Sortie, Spot, StopId, VehicleId, Visit, schedule,
};

use crate::abi::{self, Growing};
use crate::planner::orienteer_planner;
use crate::problem::orienteer_point;
use crate::solve::route_of;
use crate::status::{
    ORIENTEER_NO_PLAN, ORIENTEER_UNKNOWN_ID, ORIENTEER_UNSUPPORTED, Refusal, orienteer_status,
    status_of,
};

/// The plan visits the stop.
pub const ORIENTEER_SKIP_NONE: u32 = 0;
/// No vehicle that may serve it can do so and still reach its end, even with no other stop.
pub const ORIENTEER_SKIP_OUT_OF_REACH: u32 = 1;
/// Some vehicle could, were it not for its windows.
pub const ORIENTEER_SKIP_WINDOW_IMPOSSIBLE: u32 = 2;
/// Nothing rules it out, and the budget went to other stops.
pub const ORIENTEER_SKIP_LOST_TO_BETTER: u32 = 3;
/// It is visited or cancelled, or orienteer_visit_stop has retired it with its group.
pub const ORIENTEER_SKIP_RETIRED: u32 = 4;
/// No vehicle has all the skills that it needs.
pub const ORIENTEER_SKIP_UNSKILLED: u32 = 5;
/// Its load is above the capacity of every vehicle that has the skills.
pub const ORIENTEER_SKIP_TOO_HEAVY: u32 = 6;
/// The plan visits another stop of its group.
pub const ORIENTEER_SKIP_GROUP_SERVED: u32 = 7;

/// The whole radius, in `east` and `north` of orienteer_visit.
pub const ORIENTEER_EDGE: i32 = 32767;

/// One flight of a vehicle.
#[repr(C)]
pub struct orienteer_sortie {
    /// sizeof(orienteer_sortie); set it before the call.
    pub size: u32,
    /// When to launch: as late as can be without finishing later. For a vehicle that is under way
    /// or has no shift, the time that you gave.
    pub launch: u32,
    /// When it is over, at the earliest.
    pub finish: u32,
    /// How many of the route's stops it serves.
    pub stops: u32,
}

// SAFETY: only `u32`s.
unsafe impl Growing for orienteer_sortie {}

/// One line of a vehicle's timetable.
#[repr(C)]
pub struct orienteer_visit {
    /// sizeof(orienteer_visit); set it before the call.
    pub size: u32,
    /// The stop.
    pub stop: u32,
    /// When the vehicle gets there.
    pub arrive: u32,
    /// How long it then waits for a window to open.
    pub wait: u32,
    /// When service is done.
    pub leave: u32,
    /// The score that it earns.
    pub paid: u32,
    /// Where to serve it: its place, or a point of its disc. Zero with a matrix.
    /// orienteer_get_position gives its latitude and longitude.
    pub at: orienteer_point,
    /// The same as a share of the radius, towards x or the east, up to ORIENTEER_EDGE. On a disc
    /// from a file this is exact, while `at` is rounded, and may be 3 ticks outside.
    pub east: i32,
    /// Likewise towards y or the north.
    pub north: i32,
    /// The stop's place.
    pub place: u32,
}

// SAFETY: only 32-bit integers.
unsafe impl Growing for orienteer_visit {}

impl orienteer_visit {
    fn new(problem: &Problem<'_>, visit: Visit) -> Self {
        let (disc, place) = (
            problem.disc(visit.stop),
            problem.stops()[visit.stop.index()].place(),
        );
        let spot = if disc == Disc::NONE {
            Spot::CENTRE
        } else {
            problem.spot(visit.stop)
        };
        let centre = problem.points().get(place.index()).copied();
        Self {
            size: 0,
            stop: visit.stop.0.into(),
            arrive: visit.arrive.0,
            wait: visit.wait.0,
            leave: visit.leave.0,
            paid: visit.paid.0 as u32,
            at: disc.point(centre.unwrap_or_default(), spot).into(),
            east: spot.east.into(),
            north: spot.north.into(),
            place: place.0.into(),
        }
    }
}

/// Goes over a route of the best plan, with its stops where the plan serves them.
fn follow(
    solver: &Solver<'_>,
    vehicle: u32,
    on_sortie: impl FnMut(Sortie),
    mut on_visit: impl FnMut(&Problem<'_>, Visit),
) -> Result<(), Refusal> {
    let vehicle = VehicleId(abi::id(vehicle)?);
    let route = route_of(solver, vehicle)?;
    let spots = solver.plan().map(|plan| plan.spots());
    let problem = solver.problem().with_spots(spots.unwrap_or_default());
    schedule(&problem, vehicle, route, on_sortie, |visit| {
        on_visit(&problem, visit)
    })
    .map(drop)
    .map_err(|_| Refusal(ORIENTEER_NO_PLAN))
}

/// Gives the times of a vehicle's sortie in the best plan so far, counting from 0 those that go
/// anywhere. Past the last, the status is ORIENTEER_UNKNOWN_ID. With a shift it goes over the route
/// some 30 times, so ask when you take over a plan, and not after every step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_get_sortie(
    planner: *mut orienteer_planner,
    vehicle: u32,
    index: u32,
    sortie: *mut orienteer_sortie,
) -> orienteer_status {
    status_of(|| {
        let solver = unsafe { abi::required(planner)? }.solver()?;
        let (stops, mut flown, mut found) = (Cell::new(0), 0, None);
        let on_sortie = |sortie: Sortie| {
            let (launch, finish, stops) = (sortie.launch.0, sortie.finish.0, stops.take());
            if flown == index {
                found = Some(orienteer_sortie {
                    size: 0,
                    launch,
                    finish,
                    stops,
                });
            }
            flown += 1;
        };
        let on_visit = |_: &Problem<'_>, _| stops.set(stops.get() + 1);
        follow(&solver, vehicle, on_sortie, on_visit)?;
        unsafe { abi::write(sortie, &found.ok_or(Refusal(ORIENTEER_UNKNOWN_ID))?) }
    })
}

/// Gives one of a vehicle's visits in the best plan so far, counting from 0 through all its sorties.
/// Past the last, the status is ORIENTEER_UNKNOWN_ID. It costs as much as orienteer_get_sortie.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_get_visit(
    planner: *mut orienteer_planner,
    vehicle: u32,
    index: u32,
    visit: *mut orienteer_visit,
) -> orienteer_status {
    status_of(|| {
        let solver = unsafe { abi::required(planner)? }.solver()?;
        let (mut made, mut found) = (0, None);
        follow(&solver, vehicle, drop, |problem, visit| {
            if made == index {
                found = Some(orienteer_visit::new(problem, visit));
            }
            made += 1;
        })?;
        unsafe { abi::write(visit, &found.ok_or(Refusal(ORIENTEER_UNKNOWN_ID))?) }
    })
}

/// Gives an ORIENTEER_SKIP constant for why the best plan so far leaves a stop out; later releases
/// may add some. Until the set-up is done, the status is ORIENTEER_NO_PLAN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_get_skip_reason(
    planner: *mut orienteer_planner,
    stop: u32,
    reason: *mut u32,
) -> orienteer_status {
    status_of(|| {
        let (solver, reason) =
            unsafe { (abi::required(planner)?.solver()?, abi::required(reason)?) };
        let stop = StopId(abi::id(stop)?);
        if stop.index() >= solver.problem().stops().len() {
            return Err(Refusal(ORIENTEER_UNKNOWN_ID));
        }
        *reason = match solver.skip_reason(stop) {
            None if solver.plan().is_none() => return Err(Refusal(ORIENTEER_NO_PLAN)),
            None => ORIENTEER_SKIP_NONE,
            Some(SkipReason::OutOfReach) => ORIENTEER_SKIP_OUT_OF_REACH,
            Some(SkipReason::WindowImpossible) => ORIENTEER_SKIP_WINDOW_IMPOSSIBLE,
            Some(SkipReason::LostToBetter) => ORIENTEER_SKIP_LOST_TO_BETTER,
            Some(SkipReason::Retired) => ORIENTEER_SKIP_RETIRED,
            Some(SkipReason::Unskilled) => ORIENTEER_SKIP_UNSKILLED,
            Some(SkipReason::TooHeavy) => ORIENTEER_SKIP_TOO_HEAVY,
            Some(SkipReason::GroupServed) => ORIENTEER_SKIP_GROUP_SERVED,
            Some(_) => return Err(Refusal(ORIENTEER_UNSUPPORTED)),
        };
        Ok(())
    })
}
