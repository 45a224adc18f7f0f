//! Among zones the search knows only some points of each disc. Here its plan's stops are moved to
//! better ones, and the time that this saves is spent on more stops.

use super::Run;
use crate::model::claims::{Fit, Gain, MAX_EFFORT, Timing, each_gain, tighten};
use crate::{CheckedPlan, Mission, Timetable};

/// The effort of moving one stop until it settles.
const EFFORT_PER_VISIT: usize = 30_000;

impl Run<'_> {
    /// A plan that scores at least as much as `plan`. Its effort is fixed, so a run can be replayed.
    pub(super) fn refined(&self, usable: &Mission, mut plan: CheckedPlan) -> CheckedPlan {
        if usable.airspace().is_none() || !usable.has_discs() {
            return plan;
        }
        let (timing, mut effort) = (Timing::new(usable), MAX_EFFORT);
        let mut changed = Vec::from_iter(0..plan.routes().len());
        while let Some(vehicle) = changed.pop() {
            let mut courses = Vec::from_iter(plan.routes().iter().map(Timetable::course));
            effort = effort.saturating_sub(EFFORT_PER_VISIT * courses[vehicle].order.len());
            tighten(usable, &usable.vehicles()[vehicle], &mut courses[vehicle]);
            let tighter = self.if_feasible(usable, &courses);
            plan = tighter
                .filter(|it| it.score() >= plan.score())
                .unwrap_or(plan);
            if changed.is_empty()
                && let Some((vehicle, fuller)) = self.fuller(&timing, &plan, &mut effort)
            {
                (changed, plan) = (vec![vehicle], fuller);
            }
        }
        plan
    }

    /// The plan with the best stop that one vehicle gains by, and that vehicle.
    fn fuller(
        &self,
        timing: &Timing<'_>,
        plan: &CheckedPlan,
        effort: &mut usize,
    ) -> Option<(usize, CheckedPlan)> {
        let mission = timing.mission();
        let mut skipped = plan.skipped().to_vec();
        skipped.sort_by(|&a, &b| {
            mission.stops()[b]
                .score
                .total_cmp(&mission.stops()[a].score)
        });
        let mut fuller = None;
        each_gain(timing, plan, &skipped, effort, |stop, gain| {
            if let Gain::By(exchange, Fit::Yes) = gain {
                let mut courses = Vec::from_iter(plan.routes().iter().map(Timetable::course));
                courses[exchange.vehicle] = exchange.applied(&courses[exchange.vehicle], stop);
                let better = self
                    .if_feasible(mission, &courses)
                    .filter(|it| it.score() > plan.score());
                fuller = better.map(|plan| (exchange.vehicle, plan));
            }
            fuller.is_none()
        });
        fuller
    }
}
