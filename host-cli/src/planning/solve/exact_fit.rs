//! A second, short search for plans that fit in the user's numbers but not in ticks.
//!
//! It has a little more time than the mission gives, so only the check can accept its plans. Its
//! length is fixed, and so the steps of the first search still replay the run.

use std::ops::ControlFlow;

use solver_core::{VehicleId, schedule};

use super::explain::Omissions;
use super::worker::{Job, Record, Report};
use super::{Run, race};
use crate::model::check::Course;
use crate::model::claims::{Gain, tighten};
use crate::model::compile::Compiled;
use crate::{CheckedPlan, Mission, Timetable};

/// Small enough that the search takes some hundredths of a second.
const STEPS: u64 = 2_000;
const MAX_STOPS: usize = 1_000;

/// The best of its plans whose spots are moved in the user's numbers, if they miss as they are.
const MAX_TIGHTENED: usize = 3;

/// Whether rounding is seen to keep a stop or a vehicle out of the plan.
pub(super) fn may_help(
    mission: &Mission,
    compiled: &Compiled,
    report: &Report,
    plan: &CheckedPlan,
    omissions: &Omissions<'_>,
) -> bool {
    if mission.stops().len() > MAX_STOPS || omissions.missed().next().is_none() {
        return false;
    }
    let mut team = mission.vehicles().iter().zip(compiled.problem().vehicles());
    team.any(|(vehicle, in_ticks)| in_ticks.is_lost() && vehicle.is_active())
        || omissions.missed().any(|(stop, gain)| {
            let Gain::By(exchange, _) = gain else {
                return report.rules_out(stop);
            };
            let course = exchange.applied(&plan.routes()[exchange.vehicle].course(), stop);
            !fits_in_ticks(mission, compiled, exchange.vehicle, &course)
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
        let courses =
            |plan: &CheckedPlan| Vec::from_iter(plan.routes().iter().map(Timetable::course));
        let (known_routes, spots) = known
            .map(|plan| lenient.core_plan(usable, &courses(plan)))
            .unzip();
        let spots = spots.unwrap_or_default().by_stop();
        let job = Job {
            problem: lenient.problem().with_spots(&spots),
            settings: self.options.settings(&lenient),
            old_routes: known_routes.as_ref(),
            step_limit: STEPS,
            deadline: None,
        };
        let outcome = race::run(&job, 1, |_, _| ControlFlow::Continue(())).ok()?;
        let is_new = |courses: &Vec<Course>| {
            let mut courses = courses.iter().enumerate();
            courses.any(|(vehicle, course)| !fits_in_ticks(usable, compiled, vehicle, course))
        };
        let found = |record: &Record| lenient.courses(usable, &record.routes, &record.spots);
        let best_first = outcome
            .winner
            .records
            .iter()
            .rev()
            .map(found)
            .filter(is_new);
        let feasible = |(rank, mut courses): (usize, Vec<Course>)| {
            let as_found = self.if_feasible(usable, &courses);
            if as_found.is_some() || rank >= MAX_TIGHTENED || !usable.has_discs() {
                return as_found;
            }
            for (vehicle, course) in usable.vehicles().iter().zip(&mut courses) {
                tighten(usable, vehicle, course);
            }
            self.if_feasible(usable, &courses)
        };
        (best_first.enumerate().find_map(feasible))
            .filter(|plan| known.is_none_or(|known| plan.score() > known.score()))
    }
}

fn fits_in_ticks(mission: &Mission, compiled: &Compiled, vehicle: usize, course: &Course) -> bool {
    let route = compiled.core_route(mission, vehicle, course);
    let (_, spots) = compiled.core_plan(mission, std::slice::from_ref(course));
    let spots = spots.by_stop();
    let (problem, vehicle) = (
        compiled.problem().with_spots(&spots),
        VehicleId(vehicle as u16),
    );
    schedule(&problem, vehicle, route.into_iter(), drop, drop).is_ok()
}
