//! Has a device do a job: load, search, and hand back the plan.

use std::ops::ControlFlow;
use std::thread::sleep;
use std::time::{Duration, Instant};

use solver_core::wire::{Fault, Phase, Progress, Record, Reply, Request};
use solver_core::{Feature, Prefer, Profile, Score, Shape, Solver, Spot, StopId, Table};

use super::Device;
use crate::Error;
use crate::model::compile::Spots;
use crate::planning::solve::{Job, Routes};

const FIRST_PAUSE: Duration = Duration::from_millis(2);
const LONGEST_PAUSE: Duration = Duration::from_millis(100);

/// Where a search ended, on a device or here.
#[derive(PartialEq)]
pub(crate) struct Found {
    pub(crate) progress: Progress,
    pub(crate) routes: Option<Routes>,
    pub(crate) spots: Spots,
}

impl Found {
    fn new(progress: Progress, routes: Option<Routes>, spots: &[Spot]) -> Self {
        Self {
            progress,
            spots: Spots::new(routes.as_deref().unwrap_or_default(), spots),
            routes,
        }
    }
}

impl From<&Solver<'_>> for Found {
    fn from(solver: &Solver<'_>) -> Self {
        let plan = solver.plan();
        let routes = plan.map(|plan| plan.routes().map(Iterator::collect).collect());
        Self::new(solver.into(), routes, plan.map_or(&[], |plan| plan.spots()))
    }
}

/// What a job uses that the first release did not have.
fn later_features(job: &Job<'_>) -> Vec<&'static str> {
    let shape = job.problem.shape();
    let later = Feature::ALL
        .iter()
        .filter(|&&feature| feature != Feature::Windows && shape.has(feature));
    let prefer = (job.problem.prefer() != Prefer::Shortest).then_some("prefer");
    later.map(|feature| feature.name()).chain(prefer).collect()
}

fn spot_count(shape: Shape) -> usize {
    if shape.has(Feature::Discs) {
        shape.stops()
    } else {
        0
    }
}

impl Device {
    /// Searches until the job's limits, or `instructions`, or until `watch` says to stop.
    pub(crate) fn search(
        &mut self,
        job: &Job<'_>,
        instructions: Option<u64>,
        watch: impl FnMut(u64, Option<Score>) -> ControlFlow<()>,
    ) -> Result<Found, Error> {
        self.load(job)?;
        let solve = Request::Solve {
            method: job.settings.into(),
            from_plan: job.old_routes.is_some(),
            steps: job.step_limit,
            timer_ticks: instructions
                .map(|count| self.timer_ticks(count))
                .transpose()?,
        };
        self.connection
            .order(&solve)?
            .map_err(|fault| self.refusal(fault, job))?;
        let progress = self.follow(job.deadline, watch)?;
        if progress.score.is_none() {
            return Ok(Found::new(progress, None, &[]));
        }
        let shape = job.problem.shape();
        let routes = (0..shape.vehicles() as u16)
            .map(|vehicle| self.route(vehicle, shape))
            .collect::<Result<_, _>>()?;
        Ok(Found::new(progress, Some(routes), &self.spots(shape)?))
    }

    fn load(&mut self, job: &Job<'_>) -> Result<(), Error> {
        let old_routes = job
            .old_routes
            .into_iter()
            .flatten()
            .map(|route| route.iter().copied());
        let spots = job
            .old_routes
            .map_or(0, |_| spot_count(job.problem.shape()));
        let old_spots = Vec::from_iter((0..spots as u16).map(|id| job.problem.spot(StopId(id))));
        let records = Record::problem(job.problem)
            .chain(Record::plan(old_routes))
            .chain(Record::spots(&old_spots));
        for record in Record::committed(records) {
            let request = Request::Load(record);
            let mut outcome = self.connection.order(&request)?;
            let arena = u64::from(self.identity.arena_bytes);
            if let Err(Fault::NoRoomForProblem { needed, .. }) = outcome {
                // The device gives up its last problem only for one that then fits.
                outcome = Err(Fault::NoRoomForProblem {
                    needed,
                    available: arena,
                });
                if needed <= arena && self.connection.order(&Request::Clear)?.is_ok() {
                    outcome = self.connection.order(&request)?;
                }
            }
            outcome.map_err(|fault| self.refusal(fault, job))?;
        }
        Ok(())
    }

    fn refusal(&self, fault: Fault, job: &Job<'_>) -> Error {
        let advice = match fault {
            Fault::NoRoomForProblem { .. } => String::new(),
            Fault::NoRoomForSearch { .. } if job.settings.profile() == Profile::Compact => {
                ", even with --memory compact".to_owned()
            }
            Fault::NoRoomForSearch { available, .. } => {
                let compact = 4 * job
                    .problem
                    .shape()
                    .solver_words(Profile::Compact, Table::None)
                    as u64;
                let verdict = if compact <= available {
                    "try --memory compact, which"
                } else {
                    "even --memory compact"
                };
                format!("; {verdict} needs {compact}")
            }
            Fault::NotBuilt(feature) => return self.lacks(feature.name()),
            // The first release knows none of the records that features travel in.
            Fault::UnknownRequest if !later_features(job).is_empty() => {
                return self.lacks(&later_features(job).join("\" or \""));
            }
            _ => return self.connection.unexpected(Reply::Fault(fault)),
        };
        self.connection.error(format!(
            "too large for {}: {fault}{advice}",
            self.identity.name
        ))
    }

    fn lacks(&self, feature: &str) -> Error {
        self.connection.error(format!(
            "the firmware of {} lacks the feature \"{feature}\", which this mission needs",
            self.identity.name
        ))
    }

    fn timer_ticks(&mut self, instructions: u64) -> Result<u64, Error> {
        match self.costs()?.0.per_million_instructions {
            0 => Err(self
                .connection
                .error("the device has no timer to count instructions with")),
            rate => Ok(instructions.saturating_mul(rate.into()) / 1_000_000),
        }
    }

    fn follow(
        &mut self,
        deadline: Option<Instant>,
        mut watch: impl FnMut(u64, Option<Score>) -> ControlFlow<()>,
    ) -> Result<Progress, Error> {
        let (mut request, mut pause) = (Request::Progress, FIRST_PAUSE);
        loop {
            let progress = match self.connection.ask(&request)? {
                Reply::Progress(progress) => progress,
                other => return Err(self.connection.unexpected(other)),
            };
            if !progress.running || request == Request::Stop {
                return Ok(progress);
            }
            let interrupted = watch(progress.steps, progress.score.map(Score)).is_break();
            let left = deadline.map_or(pause, |deadline| {
                deadline.saturating_duration_since(Instant::now())
            });
            // The clock waits for the set-up, as there is no plan before its end.
            if interrupted || left.is_zero() && progress.phase != Phase::Preparing {
                request = Request::Stop;
            } else {
                sleep(left.clamp(FIRST_PAUSE, pause));
                pause = LONGEST_PAUSE.min(2 * pause);
            }
        }
    }

    fn spots(&mut self, shape: Shape) -> Result<Vec<Spot>, Error> {
        let mut all = Vec::new();
        while all.len() < spot_count(shape) {
            let first = all.len() as u16;
            let spots = match self.connection.ask(&Request::Spots { first })? {
                Reply::Spots(spots) => spots,
                other => return Err(self.connection.unexpected(other)),
            };
            let spots = spots.iter().map(|&[east, north]| Spot { east, north });
            if spots.len() == 0 || !spots.clone().all(Spot::is_on_disc) {
                return Err(self
                    .connection
                    .error("the device sent spots that are not of this problem"));
            }
            all.extend(spots);
        }
        Ok(all)
    }

    fn route(&mut self, vehicle: u16, shape: Shape) -> Result<Vec<StopId>, Error> {
        let mut route = Vec::new();
        loop {
            match self.connection.ask(&Request::Route {
                vehicle,
                skip: route.len() as u16,
            })? {
                Reply::Route { length, stops } => {
                    route.extend(stops.iter().copied().map(StopId));
                    let known = stops.iter().all(|&stop| {
                        usize::from(stop) < shape.stops()
                            || shape.extra_sorties() > 0 && StopId(stop) == StopId::TURNAROUND
                    });
                    if known && route.len() == usize::from(length) {
                        return Ok(route);
                    }
                    if !known
                        || stops.is_empty()
                        || route.len() > shape.stops() + shape.extra_sorties()
                    {
                        return Err(self
                            .connection
                            .error("the device sent a route that is not of this problem"));
                    }
                }
                other => return Err(self.connection.unexpected(other)),
            }
        }
    }
}
