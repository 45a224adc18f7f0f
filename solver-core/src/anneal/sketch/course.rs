//! What a route of the sketch aims at: how choosy it is, and whether it heads out or home.

use super::tuning;
use crate::search::{Evaluator, Node, Search};

pub(super) struct Course {
    pub(super) route: usize,
    /// When the route must be at its end.
    pub(super) deadline: i32,
    /// If the next stop takes longer than this, a jump may be better.
    pub(super) patience: i32,
    /// What it costs to get one tick further from the end. It is below 0 at first, or the early
    /// routes would use up the stops near the start, and leave the late ones a desert to cross.
    pub(super) homing: f32,
    outward: f32,
    /// The ticks that one of score is worth, and that a required stop is worth besides.
    rate: f32,
    urgency: f32,
}

impl Course {
    #[inline(never)]
    pub(super) fn new(search: &mut Search<'_>, route: usize, is_varied: bool) -> Self {
        let (plan, stops) = (&search.plan, search.roster.all());
        let (mut time, mut toll, mut remoteness) = (1.0, 0.0, 0.0);
        for _ in 0..tuning::SAMPLES {
            let stop = stops[search.random.below(stops.len())];
            let leg = |to: Node| plan.legs().between(route, stop, to) as f32;
            time += leg(search.neighbours.of(stop)[1]) + plan.stop(stop).service().0 as f32;
            toll += plan.toll(route, stop);
            remoteness += leg(plan.end(route));
        }
        let mean = |sum: f32| sum / tuning::SAMPLES as f32;
        // The more of the stops there is time for, the less their scores matter.
        let share = plan.fleet().total_budget() as f32 / (mean(time) * stops.len() as f32);
        let mean_worth = mean(time + toll) * percent(tuning::CHOOSINESS_PERCENT)
            / (1.0 + (share * share).min(tuning::MAX_SQUARED_SHARE));
        let budget = plan.vehicle(route).budget().0.max(1) as f32;
        let mut outward = (mean(remoteness) / budget * percent(tuning::OUTWARD_PERCENT))
            .min(percent(tuning::MAX_OUTWARD_PERCENT));
        if is_varied {
            outward *= percent(search.random.below(tuning::VARIED_OUTWARD_PERCENT) as u32);
        }
        Self {
            route,
            deadline: plan.time_at_tail(route).end,
            patience: (mean(time) * tuning::PATIENCE as f32) as i32,
            homing: 0.0,
            outward,
            rate: mean_worth * stops.len() as f32 / search.scope.attainable().max(1) as f32,
            urgency: mean_worth * tuning::URGENCY as f32,
        }
    }

    /// Turns towards the end as the time runs out.
    #[inline(never)]
    pub(super) fn steer(&mut self, plan: &Evaluator<'_>) {
        let left = (self.deadline - plan.time_at_tail(self.route).start).max(1) as f32;
        let way_home = plan.leg(plan.tail(self.route)) as f32;
        let need = (way_home / (left * percent(tuning::HOMING_AT_PERCENT))).min(1.0);
        self.homing = need * need * percent(tuning::HOMING_PERCENT) - self.outward;
    }

    /// The ticks that a stop is worth.
    #[inline]
    pub(super) fn worth(&self, plan: &Evaluator<'_>, stop: Node) -> f32 {
        let is_required = plan.stop(stop).is_required();
        let urgency = if is_required { self.urgency } else { 0.0 };
        urgency + self.rate * plan.pay(stop).0 as u32 as f32 - plan.toll(self.route, stop)
    }
}

fn percent(share: u32) -> f32 {
    share as f32 / 100.0
}
