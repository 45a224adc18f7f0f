//! A second, short search for plans that fit in the user's numbers but not in ticks.
//!
//! It has a little more time than the mission gives, so only the check can accept its plans. Its
//! length is fixed, and so the steps of the first search still replay the run.

use std::ops::ControlFlow;

use solver_core::{StopId, VehicleId, schedule};

use super::explain::Omissions;
use super::worker::{Job, Report};
use super::{Routes, Run, race};
use crate::model::claims::Gain;
use crate::model::compile::{Compiled, core_route};
use crate::{CheckedPlan, Mission};

/// Small enough that the search takes some hundredths of a second.
const STEPS: u64 = 2_000;
const MAX_STOPS: usize = 1_000;

/// Whether rounding is seen to keep a stop or a vehicle out of the plan.
pub(super) fn may_help(
    mission: &Mission,
    compiled: &Compiled,
    report: &Report,
    plan: &CheckedPlan,
    omissions: &Omissions<'_>,
) -> bool {
    if mission.stops().len() > MAX_STOPS || omissions.cost_no_score() {
        return false;
    }
    let mut team = mission.vehicles().iter().zip(compiled.problem().vehicles());
    team.any(|(vehicle, in_ticks)| in_ticks.is_lost() && vehicle.is_active())
        || omissions.missed().any(|(stop, gain)| {
            let Gain::By(exchange, _) = gain else {
                return report.rules_out(stop);
            };
            let course = exchange.applied(&plan.routes()[exchange.vehicle].course(), stop);
            !fits_in_ticks(compiled, exchange.vehicle, &core_route(&course.order))
        })
}

impl Run<'_> {
    /// A plan that scores more than `known`, and that rounding kept from the first search.
    pub(super) fn exact_fit(
        &self,
        usable: &Mission,
        compiled: &Compiled,
        known: Option<&CheckedPlan>,
    ) -> Option<CheckedPlan> {
        if usable.stops().len() > MAX_STOPS {
            return None;
        }
        let lenient = compiled.lenient(usable)?;
        let known_routes = known.map(core_routes);
        let job = Job {
            problem: lenient.problem(),
            settings: self.options.settings(&lenient),
            old_routes: known_routes.as_ref(),
            step_limit: STEPS,
            deadline: None,
        };
        let outcome = race::run(&job, 1, |_, _| ControlFlow::Continue(())).ok()?;
        let is_new = |routes: &&Routes| {
            let mut routes = routes.iter().enumerate();
            routes.any(|(vehicle, route)| !fits_in_ticks(compiled, vehicle, route))
        };
        let best_first = outcome.winner.records.iter().rev();
        best_first
            .map(|record| &record.routes)
            .filter(is_new)
            .find_map(|routes| self.if_feasible(usable, routes))
            .filter(|plan| known.is_none_or(|known| plan.score() > known.score()))
    }
}

fn core_routes(plan: &CheckedPlan) -> Routes {
    let routes = plan.routes().iter();
    routes.map(|route| core_route(&route.order())).collect()
}

fn fits_in_ticks(compiled: &Compiled, vehicle: usize, route: &[StopId]) -> bool {
    let vehicle = VehicleId(vehicle as u16);
    schedule(
        &compiled.problem(),
        vehicle,
        route.iter().copied(),
        drop,
        drop,
    )
    .is_ok()
}
