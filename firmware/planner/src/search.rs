//! The loop that steps a solver and serves the link in between.

use solver_core::wire::{Contents, Fault, KeptPlan, Progress, Record, Reply, Request, Store};
use solver_core::{CapacityError, Settings, Solver, Status};

use crate::report::bytes;
use crate::{Board, Planner};

/// A search under way, with its limits.
struct Search<'a> {
    solver: Solver<'a>,
    plan: KeptPlan<'a>,
    steps: u64,
    timer_ticks: u64,
}

impl<B: Board> Planner<'_, B> {
    /// Carries out the `Solve` in `request`. One that ends the search is left there, unanswered.
    #[inline(never)]
    pub(crate) fn solve(&mut self, store: &mut Store<'_>, request: &mut Option<Request>) {
        let mut search = None;
        let begun = self.begin(store, request, &mut search);
        self.answer(begun.map(|()| Reply::Done));
        let Some(search) = &mut search else { return };
        while let Some(byte) = self.step_until_byte(search) {
            self.take_byte(byte, request);
            match request {
                None => {}
                Some(
                    Request::Stop
                    | Request::Clear
                    | Request::Solve { .. }
                    | Request::Load(Record::Begin { .. } | Record::Amend { .. }),
                ) => break,
                Some(_) => self.answer_searching(request, search),
            }
        }
        self.keep_best(search, false);
    }

    /// Fills `search` in place: returning it would leave a copy on the stack.
    #[inline(never)]
    fn begin<'a>(
        &mut self,
        store: &'a mut Store<'_>,
        request: &mut Option<Request>,
        search: &mut Option<Search<'a>>,
    ) -> Result<(), Fault> {
        let Some(Request::Solve {
            method,
            from_plan,
            steps,
            timer_ticks,
        }) = request.take()
        else {
            return Err(Fault::UnknownRequest);
        };
        let problem_words = store.used();
        let Some(Contents {
            problem,
            plan,
            free,
            ..
        }) = store.contents()
        else {
            return Err(Fault::NoProblem);
        };
        let began = self.board.ticks();
        let (spots, free) = if from_plan {
            plan.lend_spots(free).map_err(|error| no_room(&error))?
        } else {
            (&[][..], free)
        };
        let problem = problem.with_spots(spots);
        let Search { solver, plan, .. } = match Solver::new(problem, Settings::from(method), free) {
            Ok(solver) => search.insert(Search {
                solver,
                plan,
                steps,
                timer_ticks: timer_ticks.unwrap_or(u64::MAX),
            }),
            Err(error) => return Err(no_room(&error)),
        };
        if from_plan {
            solver.start_from(plan.routes().map(|route| route.iter().copied()));
        }
        self.begin_report(
            solver,
            problem_words + spots.len(),
            self.board.ticks().wrapping_sub(began),
        );
        Ok(())
    }

    fn begin_report(&mut self, solver: &Solver<'_>, problem_words: usize, ticks: u32) {
        let (shape, profile) = (solver.problem().shape(), solver.settings().profile());
        let report = &mut self.report;
        (report.timing, report.memory) = Default::default();
        (report.timing.setup, report.timing.worst_setup_call) = (ticks.into(), ticks);
        report.memory.problem = bytes(problem_words);
        report.memory.search = bytes(shape.solver_words(profile, solver.table()));
        report.memory.table = solver.table().into();
    }

    /// Steps until a byte arrives, and returns it; or until the search is over.
    #[inline(never)]
    fn step_until_byte(&mut self, search: &mut Search<'_>) -> Option<u8> {
        let solver = &mut search.solver;
        if let Some(byte) = self.board.read() {
            return Some(byte);
        }
        let timing = &mut self.report.timing;
        let mut status = solver.status();
        let mut byte = None;
        self.board.mark_stack();
        while byte.is_none() {
            let in_time = timing.setup + timing.steps < search.timer_ticks;
            let (total, worst) = match status {
                Status::Preparing => (&mut timing.setup, &mut timing.worst_setup_call),
                Status::Searching if in_time && solver.steps() < search.steps => {
                    (&mut timing.steps, &mut timing.worst_step)
                }
                _ => break,
            };
            let began = self.board.ticks();
            status = step(solver);
            let ticks = self.board.ticks().wrapping_sub(began);
            *total += u64::from(ticks);
            *worst = ticks.max(*worst);
            byte = self.board.read();
        }
        let stack = &mut self.report.memory.step_stack;
        *stack = self.board.stack_below_mark().max(*stack);
        byte
    }

    #[inline(never)]
    fn answer_searching(&mut self, request: &mut Option<Request>, search: &mut Search<'_>) {
        let Some(request) = &request.take() else {
            return;
        };
        if let Request::Progress = request {
            self.keep_best(search, true);
        }
        let reply = match request {
            Request::Load(_) => Err(Fault::NotLoading),
            _ => self.report.tell(request, self.board, Some(&search.plan)),
        };
        self.answer(reply);
    }

    /// A search that has no plan yet leaves the kept one, which is for the same problem.
    #[inline(never)]
    fn keep_best(&mut self, search: &mut Search<'_>, running: bool) {
        let (solver, plan) = (&search.solver, &mut search.plan);
        let mut progress = Progress::from(solver);
        progress.running = running;
        progress.score = match solver.plan() {
            Some(best) => plan.keep(&best).ok().and(progress.score),
            None => self.report.progress.score,
        };
        self.report.progress = progress;
    }
}

/// A call of its own, so that all of its stack lies below the mark.
#[inline(never)]
fn step(solver: &mut Solver<'_>) -> Status {
    solver.step()
}

fn no_room(error: &CapacityError) -> Fault {
    Fault::NoRoomForSearch {
        needed: bytes(error.needed).into(),
        available: bytes(error.available).into(),
    }
}
