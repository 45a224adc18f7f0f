//! The planner's state, which lives at the start of the caller's memory.

use core::cell::{RefCell, RefMut};
use core::ptr::NonNull;
use core::slice;

use solver_core::wire::{KeptPlan, Units};
use solver_core::{
    Feature, GeoFrame, Metric, Problem, ProblemBuffer, ProblemError, Profile, Settings, Shape,
    Solver, Stop, StopId, Table, Vehicle, VehicleId,
};

use crate::abi;
use crate::status::{
    ORIENTEER_BAD_ARGUMENT, ORIENTEER_NO_MEMORY, ORIENTEER_NO_UNITS, ORIENTEER_NOT_STARTED,
    ORIENTEER_WRONG_METRIC, Refusal, orienteer_status, status_of,
};

/// A problem, its search and its last plan. It lies in the memory given to orienteer_init, which
/// must stay where it is. There is nothing to free.
pub struct orienteer_planner {
    problem: ProblemBuffer<Words>,
    search: &'static RefCell<Search>,
    search_words: NonNull<[u32]>,
    profile: Profile,
    /// Whether a stop has a window. Kept here, so that adding a stop need not look at them all.
    has_windows: bool,
    pub(crate) origin: Origin,
}

/// What the points stand for.
pub(crate) enum Origin {
    Unknown,
    Set(GeoFrame),
    OfFile(Units),
}

struct Search {
    /// Borrows the problem and the search's words, so it is dropped before either is written.
    solver: Option<Solver<'static>>,
    plan: KeptPlan<'static>,
}

impl Search {
    /// Keeps the best plan for a replan.
    fn end(&mut self) {
        if let Some(best) = self.solver.as_ref().and_then(Solver::plan) {
            // It fits, for it is a plan of this problem.
            let _ = self.plan.keep(&best);
        }
        self.solver = None;
    }
}

/// What stands ahead of the words in the caller's memory.
struct Header {
    planner: orienteer_planner,
    search: RefCell<Search>,
}

/// The problem's part of the caller's memory. Not a reference, because the solver borrows it across
/// calls. Writing to it ends the search; the core writes only once it has accepted a change, so a
/// refusal leaves the search running.
pub(crate) struct Words {
    words: NonNull<[u32]>,
    search: &'static RefCell<Search>,
}

impl AsRef<[u32]> for Words {
    fn as_ref(&self) -> &[u32] {
        // SAFETY: the caller's memory outlives the planner.
        unsafe { self.words.as_ref() }
    }
}

impl AsMut<[u32]> for Words {
    fn as_mut(&mut self) -> &mut [u32] {
        self.search.borrow_mut().end();
        // SAFETY: as above; and the solver's borrow has just ended.
        unsafe { self.words.as_mut() }
    }
}

/// Carries out a call that changes the problem and gives nothing back.
pub(crate) unsafe fn changing(
    planner: *mut orienteer_planner,
    change: impl FnOnce(&mut ProblemBuffer<Words>) -> Result<(), Refusal>,
) -> orienteer_status {
    status_of(|| unsafe { abi::required(planner)? }.change(change))
}

impl orienteer_planner {
    /// With room to align memory that starts anywhere. `None` if there is no such memory.
    pub(crate) fn bytes(shape: Shape, profile: Profile, table: Table) -> Option<usize> {
        let words = shape
            .solver_words(profile, table)
            .checked_add(shape.problem_words())?;
        // A replan has its own copy of the spots that it starts from.
        let words = words.checked_add(KeptPlan::words(shape) + KeptPlan::spot_words(shape))?;
        words
            .checked_mul(4)?
            .checked_add(size_of::<Header>() + align_of::<Header>() - 1)
    }

    pub(crate) unsafe fn place(
        memory: *mut u8,
        bytes: usize,
        shape: Shape,
        metric: Metric,
        profile: Profile,
    ) -> Result<&'static mut Self, Refusal> {
        if memory.is_null() {
            return Err(Refusal(ORIENTEER_BAD_ARGUMENT));
        }
        if Self::bytes(shape, profile, Table::None).is_none_or(|needed| bytes < needed) {
            return Err(Refusal(ORIENTEER_NO_MEMORY));
        }
        let padding = memory.addr().wrapping_neg() % align_of::<Header>();
        let count = (bytes - padding - size_of::<Header>()) / 4;
        // SAFETY: the memory has room for the header and `count` words, and they are zeroed first.
        unsafe {
            let header = memory.add(padding).cast::<Header>();
            let words = header.add(1).cast::<u32>();
            words.write_bytes(0, count);
            let (words, rest) =
                slice::from_raw_parts_mut(words, count).split_at_mut(shape.problem_words());
            let (plan, search_words) = rest.split_at_mut(KeptPlan::words(shape));
            let (planner, search) = (&raw mut (*header).planner, &raw mut (*header).search);
            search.write(RefCell::new(Search {
                solver: None,
                plan: KeptPlan::new(plan, shape)?,
            }));
            let (words, search) = (words.into(), &*search);
            planner.write(Self {
                problem: ProblemBuffer::new(Words { words, search }, shape, metric)?,
                search,
                search_words: search_words.into(),
                profile,
                has_windows: false,
                origin: Origin::Unknown,
            });
            Ok(&mut *planner)
        }
    }

    pub(crate) fn problem(&self) -> Problem<'_> {
        self.problem.problem()
    }

    pub(crate) fn room(&self) -> Shape {
        self.problem.capacity()
    }

    pub(crate) fn frame(&self) -> Result<GeoFrame, Refusal> {
        let frame = match &self.origin {
            Origin::Unknown => None,
            Origin::Set(frame) => Some(*frame),
            Origin::OfFile(units) => units.frame(),
        };
        frame.ok_or(Refusal(ORIENTEER_WRONG_METRIC))
    }

    pub(crate) fn units(&self) -> Result<&Units, Refusal> {
        match &self.origin {
            Origin::OfFile(units) => Ok(units),
            _ => Err(Refusal(ORIENTEER_NO_UNITS)),
        }
    }

    /// Changes the problem, which ends the search unless the change is refused.
    pub(crate) fn change<T, E>(
        &mut self,
        change: impl FnOnce(&mut ProblemBuffer<Words>) -> Result<T, E>,
    ) -> Result<T, E> {
        let outcome = change(&mut self.problem)?;
        self.search.borrow_mut().end();
        Ok(outcome)
    }

    pub(crate) fn add_stop(&mut self, stop: Stop) -> Result<StopId, ProblemError> {
        let has_windows = self.has_windows || stop.has_window();
        self.ensure_room_to_search(1, 0, has_windows)?;
        let id = self.change(|problem| problem.add_stop(stop))?;
        self.has_windows = has_windows;
        Ok(id)
    }

    pub(crate) fn add_vehicle(&mut self, vehicle: Vehicle) -> Result<VehicleId, ProblemError> {
        self.ensure_room_to_search(0, 1, self.has_windows)?;
        self.change(|problem| problem.add_vehicle(vehicle))
    }

    /// For a problem whose stops have not come through [`add_stop`](Self::add_stop).
    pub(crate) fn ensure_room_for_loaded(&mut self) -> Result<(), ProblemError> {
        self.has_windows = self.problem().shape().has_windows();
        self.ensure_room_to_search(0, 0, self.has_windows)
    }

    /// Windows without their flag are welcome for as long as the search still fits its memory.
    fn ensure_room_to_search(
        &self,
        more_stops: usize,
        more_vehicles: usize,
        has_windows: bool,
    ) -> Result<(), ProblemError> {
        let (room, problem) = (self.problem.capacity(), self.problem());
        let stops = problem.stops().len() + more_stops;
        let vehicles = problem.vehicles().len() + more_vehicles;
        let shape = room.resized(stops, vehicles).with_windows(has_windows);
        let needed = shape.solver_words(self.profile, Table::None);
        // Beyond the capacity the buffer has the better reason.
        if stops > room.stops()
            || vehicles > room.vehicles()
            || needed.saturating_add(KeptPlan::spot_words(room)) <= self.search_words.len()
        {
            Ok(())
        } else {
            Err(ProblemError::NoRoomFor(Feature::Windows))
        }
    }

    pub(crate) fn start(&mut self, settings: Settings, from_plan: bool) -> Result<(), Refusal> {
        let search = &mut *self.search.borrow_mut();
        search.end();
        // SAFETY: both last as long as the caller's memory, and the search ends before any write.
        let (problem, words) = unsafe {
            let problem: Problem<'static> = core::mem::transmute(self.problem.problem());
            (problem, self.search_words.as_mut())
        };
        let (spots, words) = search.plan.lend_spots(words)?;
        let problem = problem.with_spots(if from_plan { spots } else { &[] });
        let settings = settings.with_profile(self.profile);
        let solver = search.solver.insert(Solver::new(problem, settings, words)?);
        if from_plan {
            solver.start_from(search.plan.routes().map(|route| route.iter().copied()));
        }
        Ok(())
    }

    pub(crate) fn solver(&self) -> Result<RefMut<'static, Solver<'static>>, Refusal> {
        RefMut::filter_map(self.search.borrow_mut(), |search| search.solver.as_mut())
            .map_err(|_| Refusal(ORIENTEER_NOT_STARTED))
    }
}
