//! The same search here and on a device, and how the two differ.

mod report;

use std::ops::ControlFlow;

use solver_core::wire::{Memory, Timing};
use solver_core::{Solver, Spot, StopId};

use crate::base::text::number;
use crate::planning::solve::{Job, Run};
use crate::program::device::{Device, Found};
use crate::{Error, Mission};

/// What the device is told beyond the run's own options.
pub(crate) struct Variation {
    /// Another seed than the host's, to see the check fail.
    pub(crate) seed: Option<u64>,
    /// A limit on the instructions of set-up and steps together.
    pub(crate) instructions: Option<u64>,
}

/// The two ends of one cross-check.
pub(crate) struct Comparison<'a> {
    run: &'a Run<'a>,
    device: &'a Device,
    on_host: Side,
    on_device: Side,
    timing: Timing,
    memory: Memory,
}

struct Side {
    found: Found,
    /// In the user's units.
    score: Option<f64>,
    /// For each stop of the core, the mission's.
    originals: Vec<usize>,
}

impl<'a> Comparison<'a> {
    pub(crate) fn make(
        run: &'a Run<'a>,
        device: &'a mut Device,
        variation: &Variation,
    ) -> Result<Self, Error> {
        let (on_host, on_device) = run.with_job(|job, _, compiled| {
            let settings = job
                .settings
                .with_seed(variation.seed.unwrap_or(job.settings.seed()));
            let go_on = |_, _| ControlFlow::Continue(());
            let on_device =
                device.search(&Job { settings, ..*job }, variation.instructions, go_on)?;
            // Only where the device's clock ended the run does the host take its word for the steps.
            let by_clock = job.deadline.is_some() || variation.instructions.is_some();
            let steps = if by_clock {
                on_device.progress.steps.min(job.step_limit)
            } else {
                job.step_limit
            };
            let ids = (0..job.problem.stops().len() as u16).map(StopId);
            let side = |found: Found| Side {
                score: found
                    .progress
                    .score
                    .map(|score| run.user_score(compiled, solver_core::Score(score))),
                found,
                originals: ids.clone().map(|id| compiled.stop(id)).collect(),
            };
            Ok((side(search_here(job, steps)?), side(on_device)))
        })?;
        let (timing, memory) = device.costs()?;
        Ok(Self {
            run,
            device,
            on_host,
            on_device,
            timing,
            memory,
        })
    }

    /// One line for each thing that is not the same on both sides.
    pub(crate) fn differences(&self) -> Vec<String> {
        let (host, device) = (
            self.on_host.facts(self.run.mission),
            self.on_device.facts(self.run.mission),
        );
        let differing = host
            .into_iter()
            .zip(device)
            .filter(|(host, device)| host != device);
        differing
            .map(|((what, host), (_, device))| format!("{what}: host {host}; device {device}"))
            .collect()
    }

    pub(crate) fn agrees(&self) -> bool {
        self.on_host.found == self.on_device.found
    }
}

fn search_here(job: &Job<'_>, steps: u64) -> Result<Found, Error> {
    let mut memory = vec![0; job.memory_words()];
    let mut solver: Solver<'_> = job
        .solver(job.settings.seed(), &mut memory)
        .map_err(Error::input)?;
    solver.run_to(steps);
    Ok(Found::from(&solver))
}

impl Side {
    fn facts(&self, mission: &Mission) -> Vec<(String, String)> {
        let mut facts = vec![
            (
                "score".to_owned(),
                self.score.map_or_else(|| "no plan".to_owned(), number),
            ),
            ("steps".to_owned(), self.found.progress.steps.to_string()),
            ("status".to_owned(), self.status()),
            ("search state".to_owned(), self.fingerprint()),
        ];
        let routes = self.routes(mission);
        for (index, vehicle) in mission.vehicles().iter().enumerate() {
            let stops = routes.as_ref().map_or_else(
                || "no plan".to_owned(),
                |routes| format!("[{}]", routes[index].join(", ")),
            );
            facts.push((format!("route of \"{}\"", vehicle.id), stops));
        }
        let spots = self
            .spots(mission)
            .map(|(id, [east, north])| format!("{id} ({east}, {north})"));
        facts.push((
            "spots".to_owned(),
            format!("[{}]", Vec::from_iter(spots).join(", ")),
        ));
        facts
    }

    fn status(&self) -> String {
        format!("{:?}", self.found.progress.phase).to_lowercase()
    }

    fn fingerprint(&self) -> String {
        format!("{:016x}", self.found.progress.fingerprint)
    }

    /// The stops that are served off their centres, with the core's shares of the radius.
    fn spots<'m>(
        &self,
        mission: &'m Mission,
    ) -> impl Iterator<Item = (&'m str, [i16; 2])> + use<'m> {
        let spots = mission.stops().iter().zip(self.found.spots.by_stop());
        spots
            .filter(|&(_, spot)| spot != Spot::CENTRE)
            .map(|(stop, spot)| (stop.id.as_str(), [spot.east, spot.north]))
    }

    fn routes<'m>(&self, mission: &'m Mission) -> Option<Vec<Vec<&'m str>>> {
        let id = |&stop: &StopId| match stop {
            StopId::TURNAROUND => "|",
            _ => mission.stops()[self.originals[stop.index()]].id.as_str(),
        };
        Some(
            self.found
                .routes
                .as_ref()?
                .iter()
                .map(|route| route.iter().map(id).collect())
                .collect(),
        )
    }
}
