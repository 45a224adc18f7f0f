//! The front so far. Only the check puts a plan on it.

use std::sync::Arc;

use super::gauge::{Gauge, Sketch};
use super::staircase::{Mark, Staircase};
use super::{Against, FrontPoint};
use crate::model::compile::Spots;
use crate::{CheckedPlan, Mission, Timetable, check};

/// The visits that the points may have together: some 50 MB of timetables.
const ROOM: usize = 300_000;
const FEWEST_POINTS: usize = 16;
/// What one scout may bring back, so that checking takes less time than searching did.
const FEWEST_FINDS: usize = 4;
const LEAST_ROOM_FOR_FINDS: usize = 2_000;

/// A plan that has passed the check.
pub(super) struct Entry {
    pub(super) point: FrontPoint,
    pub(super) sketch: Arc<Sketch>,
    /// `None` if it does not fit in ticks.
    estimate: Option<Mark>,
}

/// A plan on a scout's copy of the front, which goes by estimates.
pub(super) struct Find {
    pub(super) sketch: Arc<Sketch>,
    pub(super) is_new: bool,
}

impl Find {
    pub(super) fn new(sketch: Sketch) -> Self {
        Self {
            sketch: Arc::new(sketch),
            is_new: true,
        }
    }

    /// Notes a plan if it fits and seems worth having.
    pub(super) fn offer(finds: &mut Staircase<Self>, gauge: &Gauge<'_>, sketch: Sketch) {
        if let Some(mark) = gauge.mark_of(&sketch) {
            let weight = Sketch::weight(&sketch.routes, gauge.problem.stops().len());
            finds.offer(mark, weight, || Self::new(sketch));
        }
    }
}

pub(super) struct Archive<'a> {
    mission: &'a Mission,
    reserve_percent: f64,
    /// Of the mission less its reserve.
    gauge: Gauge<'a>,
    pub(super) front: Staircase<Entry>,
}

impl<'a> Archive<'a> {
    pub(super) fn new(mission: &'a Mission, reserve_percent: f64, gauge: Gauge<'a>) -> Self {
        Self {
            mission,
            reserve_percent,
            gauge,
            front: Staircase::new(ROOM, FEWEST_POINTS, 0.0),
        }
    }

    /// The front as a scout sees it, with room for what it may find in `steps`.
    pub(super) fn copy(&self, steps: u64) -> Staircase<Find> {
        let room = LEAST_ROOM_FOR_FINDS + (steps as usize / 4).min(ROOM);
        let mut copy = Staircase::new(room, FEWEST_FINDS, self.front.grain());
        for entry in self.front.stairs().iter().map(|stair| &stair.plan) {
            let known = || Find {
                sketch: Arc::clone(&entry.sketch),
                is_new: false,
            };
            if let Some(estimate) = entry.estimate {
                copy.offer(estimate, 0, known);
            }
        }
        copy
    }

    /// `None` if the plan fails the check.
    pub(super) fn check(&self, sketch: Arc<Sketch>, estimate: Option<Mark>) -> Option<Entry> {
        let (routes, spots) = (&sketch.routes, Spots::new(&sketch.routes, &sketch.spots));
        let mut plan = self.gauge.compiled.plan(self.mission, routes, &spots);
        if self.reserve_percent > 0.0 {
            check(self.gauge.mission, &plan).ok()?;
        }
        plan.reserve_percent = self.reserve_percent;
        let mut point = self.point(check(self.mission, &plan).ok()?);
        // With less budget a vehicle launches for a later window, where it had hovered.
        let hovers = |it: &Mark| self.gauge.against == Against::Budget && it.cost < point.cost;
        if let Some(estimate) = estimate.filter(|it| self.may_launch_later() && hovers(it)) {
            let tighter = self.gauge.mission.adjusted(|draft| {
                for vehicle in draft.vehicles.iter_mut().filter(|it| it.has_shift()) {
                    vehicle.budget = vehicle.budget.min(estimate.cost);
                }
            });
            plan.reserve_percent = 0.0;
            point = check(&tighter, &plan).map_or(point, |plan| self.point(plan));
        }
        Some(Entry {
            point,
            sketch,
            estimate,
        })
    }

    fn may_launch_later(&self) -> bool {
        self.mission.vehicles().iter().any(|it| it.has_shift())
            && self.mission.stops().iter().any(|it| it.hours().len() > 1)
    }

    fn point(&self, plan: CheckedPlan) -> FrontPoint {
        let mut point = FrontPoint {
            cost: 0.0,
            plan,
            reserve_percent: self.reserve_percent,
        };
        point.cost = self.gauge.against.cost(self.mission, &point);
        point
    }

    /// Checks a plan and keeps it if it is worth having.
    pub(super) fn offer(&mut self, sketch: Sketch) {
        let estimate = self.gauge.mark_of(&sketch);
        if let Some(entry) = self.check(Arc::new(sketch), estimate) {
            self.add(entry);
        }
    }

    /// The same for a plan that is checked already.
    pub(super) fn adopt(&mut self, plan: CheckedPlan) {
        let courses = Vec::from_iter(plan.routes().iter().map(Timetable::course));
        let (routes, spots) = self.gauge.compiled.core_plan(self.mission, &courses);
        let sketch = Sketch {
            routes,
            spots: spots.by_stop(),
        };
        self.add(Entry {
            point: self.point(plan),
            estimate: self.gauge.mark_of(&sketch),
            sketch: Arc::new(sketch),
        });
    }

    pub(super) fn add(&mut self, entry: Entry) {
        let mark = Mark {
            cost: entry.point.cost,
            score: entry.point.score(),
            effort: entry.estimate.map_or([f64::INFINITY; 3], |it| it.effort),
        };
        let weight = Sketch::weight(&entry.sketch.routes, self.mission.stops().len());
        self.front.offer(mark, weight, || entry);
    }
}
