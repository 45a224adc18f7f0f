//! Searching, and reading the plan.

use solver_core::{Algorithm, Route, Settings, Solver, Status, VehicleId};

use crate::abi::{self, Growing};
use crate::planner::orienteer_planner;
use crate::status::{
    ORIENTEER_BAD_ARGUMENT, ORIENTEER_NO_MEMORY, ORIENTEER_NO_PLAN, ORIENTEER_UNKNOWN_ID, Refusal,
    orienteer_status, status_of,
};

/// Ruin and recreate under simulated annealing. It improves for as long as it is stepped.
pub const ORIENTEER_ALGORITHM_ANNEAL: u32 = 0;
/// The published baseline.
pub const ORIENTEER_ALGORITHM_CLASSIC: u32 = 1;
/// Appends the highest score that fits until nothing does.
pub const ORIENTEER_ALGORITHM_GREEDY: u32 = 2;

/// Setting up; there is no plan yet.
pub const ORIENTEER_PHASE_PREPARING: u32 = 0;
/// More steps may find a better plan. Every higher phase is final.
pub const ORIENTEER_PHASE_SEARCHING: u32 = 1;
/// No plan scores more, and the search for better routes has ended.
pub const ORIENTEER_PHASE_OPTIMAL: u32 = 2;
/// The algorithm has run its course.
pub const ORIENTEER_PHASE_FINISHED: u32 = 3;
/// No plan can exist.
pub const ORIENTEER_PHASE_INFEASIBLE: u32 = 4;

/// In a route: the vehicle goes home here, and launches again.
pub const ORIENTEER_TURNAROUND: u32 = 0xFFFF;

/// How to search.
#[repr(C)]
pub struct orienteer_settings {
    /// sizeof(orienteer_settings).
    pub size: u32,
    /// An ORIENTEER_ALGORITHM constant.
    pub algorithm: u32,
    /// The seed of the random stream. The host's default is 1.
    pub seed: u64,
    /// For the classic algorithm's temperatures: the ticks in your unit of time. 0 means 1.
    pub ticks_per_unit: f32,
    /// Likewise, the integer score of your unit of score. 0 means 1.
    pub score_per_unit: f32,
}

/// How far the search has come.
#[repr(C)]
pub struct orienteer_progress {
    /// sizeof(orienteer_progress); set it before the call.
    pub size: u32,
    /// An ORIENTEER_PHASE constant.
    pub phase: u32,
    /// The steps so far, without the set-up.
    pub steps: u64,
    /// The score of the best plan; 0 if there is none.
    pub score: u64,
    /// A hash of the search's state, equal to the host's after the same steps.
    pub fingerprint: u64,
    /// 1 if there is a feasible plan, else 0.
    pub has_plan: u32,
    /// 0.
    pub reserved: u32,
}

// SAFETY: only numbers, and each `u64` is at a multiple of 8.
unsafe impl Growing for orienteer_settings {}
// SAFETY: as above.
unsafe impl Growing for orienteer_progress {}

unsafe fn start(
    planner: *mut orienteer_planner,
    settings: *const orienteer_settings,
    from_plan: bool,
) -> Result<(), Refusal> {
    let (planner, given) = unsafe { (abi::required(planner)?, abi::read(settings)?) };
    let or_one = |scale: f32| if scale == 0.0 { 1.0 } else { scale };
    let settings = Settings::new()
        .with_algorithm(abi::choice(
            given.algorithm,
            [Algorithm::Anneal, Algorithm::Classic, Algorithm::Greedy],
        )?)
        .with_seed(given.seed)
        .with_user_units(or_one(given.ticks_per_unit), or_one(given.score_per_unit));
    planner.start(settings, from_plan)
}

/// Starts a search from empty routes. The work is done by orienteer_step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_start(
    planner: *mut orienteer_planner,
    settings: *const orienteer_settings,
) -> orienteer_status {
    status_of(|| unsafe { start(planner, settings, false) })
}

/// Starts a search from the last plan, which it repairs. If what is left of that plan is still
/// feasible, it stands until one with a higher score is found.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_replan(
    planner: *mut orienteer_planner,
    settings: *const orienteer_settings,
) -> orienteer_status {
    status_of(|| unsafe { start(planner, settings, true) })
}

/// Does up to `calls` slices of set-up or steps of the search, each of bounded work.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_step(
    planner: *mut orienteer_planner,
    calls: u32,
) -> orienteer_status {
    status_of(|| {
        let mut solver = unsafe { abi::required(planner)? }.solver()?;
        for _ in 0..calls {
            if solver.step().is_final() {
                break;
            }
        }
        Ok(())
    })
}

/// Says how far the search has come.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_get_progress(
    planner: *mut orienteer_planner,
    progress: *mut orienteer_progress,
) -> orienteer_status {
    status_of(|| {
        let solver = unsafe { abi::required(planner)? }.solver()?;
        let found = orienteer_progress {
            size: 0,
            phase: match solver.status() {
                Status::Preparing => ORIENTEER_PHASE_PREPARING,
                Status::Searching => ORIENTEER_PHASE_SEARCHING,
                Status::Optimal => ORIENTEER_PHASE_OPTIMAL,
                Status::Infeasible => ORIENTEER_PHASE_INFEASIBLE,
                _ => ORIENTEER_PHASE_FINISHED,
            },
            steps: solver.steps(),
            score: solver.plan().map_or(0, |plan| plan.score().0),
            fingerprint: solver.fingerprint(),
            has_plan: solver.plan().is_some().into(),
            reserved: 0,
        };
        unsafe { abi::write(progress, &found) }
    })
}

pub(crate) fn route_of<'a>(
    solver: &'a Solver<'_>,
    vehicle: VehicleId,
) -> Result<Route<'a>, Refusal> {
    if vehicle.index() >= solver.problem().vehicles().len() {
        return Err(Refusal(ORIENTEER_UNKNOWN_ID));
    }
    let plan = solver.plan().ok_or(Refusal(ORIENTEER_NO_PLAN))?;
    Ok(plan.route(vehicle))
}

/// Copies a vehicle's stops in the best plan so far, without its start and end, and with
/// ORIENTEER_TURNAROUND between two sorties. `length` is their number, also if `capacity` is less;
/// the status is then ORIENTEER_NO_MEMORY. Read all routes between the same two steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn orienteer_get_route(
    planner: *mut orienteer_planner,
    vehicle: u32,
    stops: *mut u32,
    capacity: usize,
    length: *mut usize,
) -> orienteer_status {
    status_of(|| {
        let (solver, length) =
            unsafe { (abi::required(planner)?.solver()?, abi::required(length)?) };
        let route = route_of(&solver, VehicleId(abi::id(vehicle)?))?;
        *length = route.clone().count();
        if *length > capacity {
            return Err(Refusal(ORIENTEER_NO_MEMORY));
        }
        if stops.is_null() && capacity > 0 {
            return Err(Refusal(ORIENTEER_BAD_ARGUMENT));
        }
        for (index, stop) in route.enumerate() {
            // SAFETY: the array has `capacity` elements.
            unsafe { stops.add(index).write(stop.0.into()) };
        }
        Ok(())
    })
}
