//! Score against a cost, from one search whose rounds all add to one front.
//!
//! In a round each thread runs a scout on its own copy of the front: a [`Probe`], which is the core
//! under a limit, a [`Walk`], or once for a small mission a [`Census`]. What they find is then
//! checked and merged.

mod aim;
mod archive;
mod census;
mod dice;
mod edit;
mod front;
mod gauge;
mod ground;
mod pace;
mod probe;
mod staircase;
mod tuning;
mod walk;

use std::ops::ControlFlow;

use solver_core::StopId;

pub use front::{Against, Front, FrontPoint};

use super::solve::Job;
use crate::base::text::counted;
use crate::mission::Stop;
use crate::{Algorithm, Error, ErrorKind, Mission, Progress, Run, SolveOptions};
use archive::{Archive, Entry};
use census::Census;
use dice::Dice;
use gauge::{Gauge, Sketch};
use ground::Ground;
use pace::Pace;
use probe::{Kit, Probe};
use walk::Walk;

/// Finds every plan worth having, from the cheapest up to the mission's own limits. Each is
/// [checked](crate::check) in the mission's units.
///
/// ```
/// use orienteer::{Against, SolveOptions, tradeoff};
///
/// # let file = b"n 4\nm 1\ntmax 20\n0 0 0\n3 4 10\n3 -4 7\n0 0 0\n";
/// # let mission = orienteer::formats::parse(file, &Default::default())?.mission;
/// let front = tradeoff(&mission, Against::Budget, &SolveOptions::default())?;
/// let points = front.points.iter().map(|point| (point.cost, point.score()));
/// assert!(points.eq([(0.0, 0.0), (10.0, 10.0), (18.0, 17.0)]));
/// # Ok::<(), orienteer::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`](crate::solve()).
pub fn tradeoff(
    mission: &Mission,
    against: Against,
    options: &SolveOptions,
) -> Result<Front, Error> {
    Run::new(mission, options).tradeoff(against, |_| ControlFlow::Continue(()))
}

impl Run<'_> {
    /// A [`tradeoff`] that is watched and stopped as [`solve`](Self::solve) is. An old plan is on
    /// the front from the start, if it fits.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn tradeoff(
        &self,
        against: Against,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Front, Error> {
        self.with_job(|job, usable, compiled| {
            let stops = usable.stops().len();
            let lenient = (stops <= tuning::FEW_STOPS).then(|| compiled.lenient(usable));
            let lenient = lenient.flatten();
            let ground = Ground::new(against, usable, compiled);
            let gauge = Gauge::new(against, usable, compiled, &ground);
            let mut search = Search {
                options: self.options,
                job,
                gauge,
                lenient: lenient
                    .as_ref()
                    .map(|it| Gauge::new(against, usable, it, &ground)),
                archive: Archive::new(self.mission, self.options.reserve_percent, gauge),
                pace: Pace::new(stops, self.front_steps(), job.deadline, &mut watch),
                dice: Dice::new(self.options.seed),
                probes: 0,
                census_due: Census::least_steps(&gauge),
            };
            self.open(job, &mut search.archive)?;
            while !search.pace.is_over() && stops > 0 {
                for entry in search.round()? {
                    search.archive.add(entry);
                }
            }
            search.into_front()
        })
    }

    fn front_steps(&self) -> u64 {
        let stops = self.mission.stops().len() as u64;
        match (self.options.steps, self.options.time_limit) {
            (Some(steps), _) => steps,
            (None, Some(_)) => u64::MAX,
            (None, None) => (1_500 * stops * stops)
                .min(10_000 * stops + 50_000)
                .min(1_000_000),
        }
    }

    /// Starts the front with the plans that take no search, or proves that there is none at all.
    fn open(&self, job: &Job<'_>, archive: &mut Archive<'_>) -> Result<(), Error> {
        archive.offer(Sketch {
            routes: vec![Vec::new(); self.mission.vehicles().len()],
            spots: Vec::new(),
        });
        if let Some(routes) = job.old_routes.cloned() {
            let stops = (0..).map(StopId).take(job.problem.stops().len());
            let spots = stops.map(|stop| job.problem.spot(stop)).collect();
            archive.offer(Sketch { routes, spots });
        }
        if archive.front.stairs().is_empty() {
            let options = SolveOptions {
                steps: Some(0),
                threads: 1,
                ..self.options.clone()
            };
            match crate::solve(self.mission, &options) {
                Ok(solution) => archive.adopt(solution.plan),
                Err(error) if error.proves_no_plan() => return Err(error),
                Err(_) => {}
            }
        }
        Ok(())
    }
}

struct Search<'a> {
    options: &'a SolveOptions,
    job: &'a Job<'a>,
    gauge: Gauge<'a>,
    /// Of the mission with what rounding takes given back, if it has few stops.
    lenient: Option<Gauge<'a>>,
    archive: Archive<'a>,
    pace: Pace<'a>,
    dice: Dice,
    probes: u32,
    /// It waits for as many steps as it takes, so that a short run is not spent on it alone.
    census_due: Option<u64>,
}

impl Search<'_> {
    fn round(&mut self) -> Result<Vec<Entry>, Error> {
        let stops = self.gauge.mission.stops();
        if self.options.algorithm != Algorithm::Anneal {
            return self.probe();
        }
        if let Some(steps) = self.census_due.take_if(|due| *due <= self.pace.steps) {
            return self.census(steps * tuning::MOST_RIVALS as u64);
        }
        // A probe bounds time, which then says little about length.
        let stands_still = |stop: &Stop| stop.service > 0.0 || stop.hours()[0].open > 0.0;
        let walk_percent = match self.gauge.against {
            _ if self.probes <= tuning::SURVEY_PROBES || self.archive.front.stairs().is_empty() => {
                0
            }
            Against::Length if stops.iter().any(stands_still) => tuning::MANY_WALKS_PERCENT,
            Against::Length => tuning::SOME_WALKS_PERCENT,
            _ if stops.len() <= tuning::FEW_STOPS => tuning::SOME_WALKS_PERCENT,
            Against::Budget | Against::Vehicles => tuning::FEW_WALKS_PERCENT,
        };
        if self.dice.percent(walk_percent) {
            self.walk(tuning::WALK_STEPS)
        } else {
            self.probe()
        }
    }

    /// Most probes are short. The longest grow with the run, which need not know when it will end.
    fn probe_steps(&mut self) -> u64 {
        let stops = self.gauge.problem.stops().len() as f64;
        let steps = |per_stop: f64| tuning::SPARE_PROBE_STEPS + (per_stop * stops) as u64;
        let least = steps(tuning::FIRST_PROBE_STEPS);
        if self.archive.front.stairs().is_empty() {
            return least.max(self.pace.steps);
        }
        let drawn = steps(tuning::PROBE_STEPS) << self.dice.streak(tuning::DOUBLING_PERCENT, 16);
        drawn.min(least.max(self.pace.steps / tuning::LONGEST_PROBE_DIVISOR))
    }

    fn walk(&mut self, steps: u64) -> Result<Vec<Entry>, Error> {
        let gauge = self.lenient.filter(|_| self.dice.percent(50));
        let gauge = gauge.unwrap_or(self.gauge);
        let walk = |_| Walk::new(gauge, self.archive.copy(steps), self.dice.seed());
        let mut walks = Vec::from_iter((0..self.options.threads).map(walk));
        self.pace.round(&mut walks, steps, &self.archive)
    }

    fn census(&mut self, steps: u64) -> Result<Vec<Entry>, Error> {
        let census = Census::new(self.lenient.unwrap_or(self.gauge), self.archive.copy(steps));
        self.pace.round(&mut [census], steps, &self.archive)
    }

    fn probe(&mut self) -> Result<Vec<Entry>, Error> {
        let steps = self.probe_steps();
        let (gauge, archive) = (self.gauge, &self.archive);
        let kit = |_| {
            let aim = aim::choose(
                gauge.against,
                gauge.mission,
                &archive.front,
                self.probes,
                &mut self.dice,
            );
            self.probes += 1;
            let settings = self.job.settings.with_seed(self.dice.seed());
            Kit::new(&gauge, &aim, settings, steps)
        };
        let mut kits: Vec<_> = (0..self.options.threads)
            .map(kit)
            .collect::<Result<_, _>>()?;
        let probes = kits
            .iter_mut()
            .map(|kit| Probe::new(kit, gauge, archive.copy(steps)));
        let mut probes: Vec<_> = probes.collect::<Result<_, _>>()?;
        self.pace.round(&mut probes, steps, archive)
    }

    fn into_front(self) -> Result<Front, Error> {
        let (front, steps) = (self.archive.front, self.pace.steps);
        if front.stairs().is_empty() {
            let cause = format!(
                "no feasible plan found in {}, though one may exist; `solve` tells what stands in the way",
                counted(steps as usize, "step")
            );
            return Err(Error::new(ErrorKind::NoPlan, cause));
        }
        Ok(Front {
            against: self.gauge.against,
            thinned: front.grain() > 0.0,
            points: Vec::from_iter(front.into_stairs().into_iter().map(|it| it.plan.point)),
            options: self.options.clone(),
            steps,
        })
    }
}
