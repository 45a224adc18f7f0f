//! The few best ways in which a route could go on, all of the same number of stops.

use bytemuck::{Pod, Zeroable};

use super::course::Course;
use super::tuning::{self, HORIZON, WIDTH};
use crate::Profile;
use crate::anneal::large::least_stops;
use crate::search::{Evaluator, Node, Search};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Trail {
    /// In ticks: what its stops are worth, less the time that they take.
    worth: f32,
    /// When it leaves its last stop, and the leg from there to the route's end.
    leave: i32,
    way_home: i32,
    /// The last ones. Until there are so many, the first are all the route's tail.
    stops: [Node; HORIZON],
}

impl Trail {
    const NONE: Self = Self {
        worth: f32::NEG_INFINITY,
        leave: 0,
        way_home: 0,
        stops: [Node(0); HORIZON],
    };

    fn is_some(&self) -> bool {
        self.worth > Self::NONE.worth
    }

    fn last(&self) -> Node {
        self.stops[HORIZON - 1]
    }
}

/// Each list has the best trail first, and no two that end at the same stop.
pub(super) struct Beam<'s> {
    trails: &'s mut [Trail],
    longer: &'s mut [Trail],
}

impl<'s> Beam<'s> {
    /// `scratch` has room for a plan.
    #[inline(never)]
    pub(super) fn new(plan: &Evaluator<'_>, route: usize, scratch: &'s mut [Node]) -> Self {
        const {
            let room = least_stops(Profile::Standard) * size_of::<Node>();
            assert!((2 * WIDTH + 1) * size_of::<Trail>() <= room);
        }
        let room = bytemuck::pod_align_to_mut(scratch).1;
        let (trails, longer) = room[..2 * WIDTH].split_at_mut(WIDTH);
        trails.fill(Trail::NONE);
        trails[0] = Trail {
            worth: 0.0,
            leave: plan.time_at_tail(route).start,
            way_home: plan.leg(plan.tail(route)),
            stops: [plan.tail(route); HORIZON],
        };
        Self { trails, longer }
    }

    /// Its first stop must be on the route before the next [`advance`](Self::advance).
    pub(super) fn best(&self) -> &[Node] {
        &self.trails[0].stops
    }

    /// Adds a stop to the trails that begin like the best. Returns whether any could go on.
    #[inline(never)]
    pub(super) fn advance(&mut self, search: &mut Search<'_>, course: &Course) -> bool {
        let (plan, neighbours, best) = (&search.plan, &search.neighbours, &self.trails[0]);
        self.longer.fill(Trail::NONE);
        for trail in &*self.trails {
            if trail.is_some() && trail.stops[0] == best.stops[0] {
                let near = neighbours.get(trail.last());
                branch(plan, course, trail, near, self.longer);
            }
        }
        for fresh in [tuning::FRESH_NEIGHBOURS, 0] {
            let next = &self.longer[0];
            if next.is_some() && (fresh == 0 || next.leave - best.leave <= course.patience) {
                break;
            }
            for _ in 0..tuning::JUMP_DRAWS {
                let drawn = search.random.pick(search.roster.unvisited());
                let is_fresh = |&stop: &Node| {
                    let mut near = neighbours.of(stop).iter().take(fresh);
                    !near.any(|&other| plan.is_visited(other))
                };
                let drawn = drawn.filter(is_fresh);
                branch(plan, course, best, drawn.as_slice(), self.longer);
            }
        }
        let goes_on = self.longer[0].is_some();
        if goes_on {
            core::mem::swap(&mut self.trails, &mut self.longer);
        }
        goes_on
    }
}

/// Lets a trail compete for a place among the `longer` ones, with each of the stops added.
#[inline(never)]
fn branch(
    plan: &Evaluator<'_>,
    course: &Course,
    trail: &Trail,
    stops: &[Node],
    longer: &mut [Trail],
) {
    let (route, legs) = (course.route, plan.legs());
    // The way home changes by no more than the leg, so a tick of that costs at least this.
    let least_cost = 1.0 - course.homing.abs();
    let mut leg = 0;
    for &stop in stops {
        if !plan.is_available(stop) || trail.stops.contains(&stop) {
            continue;
        }
        // The stops come nearest first, so the last leg often shows that this one is not needed.
        let worth = trail.worth + course.worth(plan, stop);
        let may_compete = |leg: i32| worth - leg as f32 * least_cost > longer[WIDTH - 1].worth;
        if !may_compete(leg) {
            continue;
        }
        leg = legs.between(route, trail.last(), stop);
        let Some(leave) = plan
            .serve(stop, trail.leave + leg)
            .filter(|_| may_compete(leg))
        else {
            continue;
        };
        let way_home = legs.between(route, stop, plan.end(route));
        let further = (way_home - trail.way_home) as f32;
        let worth = worth - (leave - trail.leave) as f32 - further * course.homing;
        let rival = longer.iter().position(|other| other.last() == stop);
        let mut rank = rival.unwrap_or(WIDTH - 1);
        if worth <= longer[rank].worth
            || leave + way_home > course.deadline
            || !may_follow(plan, route, trail, stop)
        {
            continue;
        }
        while rank > 0 && longer[rank - 1].worth < worth {
            longer[rank] = longer[rank - 1];
            rank -= 1;
        }
        let new = &mut longer[rank];
        (new.worth, new.leave, new.way_home) = (worth, leave, way_home);
        new.stops[..HORIZON - 1].copy_from_slice(&trail.stops[1..]);
        new.stops[HORIZON - 1] = stop;
    }
}

/// Time apart. It is exact for the first stop of a trail, so that every step gets somewhere.
#[cfg_attr(target_os = "none", inline(never))]
fn may_follow(plan: &Evaluator<'_>, route: usize, trail: &Trail, stop: Node) -> bool {
    let is_rival = |&other: &Node| plan.groups().share(stop, other);
    !plan.stop(stop).is_idle()
        && if plan.is_visited(trail.last()) {
            plan.admits(&plan.aimed_insertion(stop, trail.last()))
        } else {
            plan.has_room(route, stop)
                && (plan.groups().is_empty() || !trail.stops.iter().any(is_rival))
        }
}
