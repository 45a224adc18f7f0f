//! `orienteer replan`.

use std::collections::HashSet;
use std::path::PathBuf;

use super::console;
use super::planning::PlanningArgs;
use crate::base::text::counted;
use crate::{Error, Mission, Plan, State, formats};

/// Repair and improve a plan in flight
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer replan examples/inspection.json plan.json --state examples/inspection-state.json
  orienteer replan mission.json plan.json --state now.json --time-limit 200ms --output next.json

The state holds all that has happened since the mission began. The new plan lists and scores only
what is still to do.")]
pub(super) struct Args {
    /// The mission as it was first planned
    file: PathBuf,
    /// The plan being flown
    #[arg(value_name = "PLAN.json")]
    plan: PathBuf,
    /// Where the vehicles are, and what is done, cancelled, new or lost
    #[arg(long, value_name = "STATE.json")]
    state: PathBuf,
    #[command(flatten)]
    planning: PlanningArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        self.planning
            .run(&self.file, &[&self.plan, &self.state], |mission| {
                let old_plan = formats::read_plan(&self.plan)?;
                let state = formats::read_state(&self.state, &mission)?;
                strangers(&mission, &old_plan, &state)
                    .iter()
                    .for_each(console::warn);
                Ok((mission.after(&state)?, Some(old_plan)))
            })
    }
}

/// Warnings about ids that the mission lacks. A stale plan is repaired, but it may as well be the wrong file.
pub fn strangers(mission: &Mission, plan: &Plan, state: &State) -> Vec<String> {
    let added: HashSet<&String> = state.added.iter().map(|stop| &stop.id).collect();
    let stops = plan.routes.iter().flat_map(|route| &route.stops);
    let stops = stops.filter(|id| mission.stop_index(id).is_none() && !added.contains(id));
    let vehicles = plan
        .routes
        .iter()
        .filter_map(|route| route.vehicle.as_ref());
    let vehicles = vehicles.filter(|id| mission.vehicle_index(id).is_none());
    let warning = |noun, ids: Vec<&String>| {
        let (first, count) = (ids.first()?, counted(ids.len(), noun));
        Some(format!(
            "ignored {count} of the old plan that the mission does not have, such as \"{first}\""
        ))
    };
    let warnings = [
        warning("stop", stops.collect()),
        warning("vehicle", vehicles.collect()),
    ];
    warnings.into_iter().flatten().collect()
}
