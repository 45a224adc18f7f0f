//! The ways to take a skipped stop into a route, and the trial of each.

use std::ops::Range;

use super::gaps::Leg;
use super::{Fit, Gap, Legs, Timing, Turnarounds};
use crate::Timetable;
use crate::mission::Position;
use crate::model::check::{Course, TURNAROUND, follow};

/// Keeps scores that differ only by the error of a sum from counting as a gain.
pub(crate) const SCORE_NOISE: f64 = 1e-12;

/// The effort of checking one leg, and of finding a disc's best spot. Geodesics are slow.
const EFFORT_PER_CHECKED_LEG: usize = 50;
const EFFORT_PER_CHECKED_GEODESIC: usize = 500;
const EFFORT_PER_DISC: usize = 300;
/// The effort of finding the ways round zones to one point and on from it.
const EFFORT_PER_SPOT: usize = 10_000;

/// A stop in place of a part, which may be empty, of a vehicle's order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Exchange {
    pub(crate) vehicle: usize,
    visits: Range<usize>,
    turnarounds: Turnarounds,
    /// Where the stop is served, if it has a disc.
    spot: Option<Position>,
}

impl Exchange {
    /// The vehicle's `course` with `stop` in it.
    pub(crate) fn applied(&self, course: &Course, stop: usize) -> Course {
        let Turnarounds { before, after } = self.turnarounds;
        let part = [
            before.then_some(TURNAROUND),
            Some(stop),
            after.then_some(TURNAROUND),
        ];
        let mut course = course.clone();
        (course.order).splice(self.visits.clone(), part.into_iter().flatten());
        (course.spots).extend(self.spot.clone().map(|spot| (stop, spot)));
        course
    }
}

/// A stop that the plan skips.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) stop: usize,
    /// The stop of its group that is visited, and would have to go.
    pub(super) rival: Option<usize>,
}

/// One route of the plan.
pub(super) struct Planned {
    vehicle: usize,
    course: Course,
    legs: Vec<Leg>,
    score: f64,
    /// How much more its stops would pay, each at its best time.
    headroom: f64,
    has_changing_scores: bool,
    /// By place in its order: the most that the stops before it pay, whatever follows them.
    most_before: Vec<f64>,
    /// Whether its gaps leave a rule out, so that the check has the last word.
    is_bound: bool,
}

impl Planned {
    pub(super) fn new(timing: &Timing<'_>, vehicle: usize, route: &Timetable) -> Self {
        let (stops, course) = (timing.mission.stops(), route.course());
        let legs = timing.route_legs(vehicle, &course.order);
        let mut most_before = vec![0.0];
        for (at, (&stop, leg)) in course.order.iter().zip(&legs).enumerate() {
            most_before.push(most_before[at] + serve(timing, stop, leg.arrival()).0);
        }
        let visits = || route.visits.iter();
        Self {
            vehicle,
            legs,
            score: route.score,
            headroom: visits().map(|it| stops[it.stop].score - it.paid).sum(),
            has_changing_scores: visits().any(|it| stops[it.stop].has_changing_score()),
            most_before,
            is_bound: timing.has_several_windows || timing.vehicle(vehicle).has_shift(),
            course,
        }
    }

    /// Each part of it that a stop could take the place of.
    pub(super) fn openings<'a>(&'a self, timing: &Timing<'_>) -> Vec<Opening<'a>> {
        let stops = timing.mission.stops();
        let opening = |(visits, gap, turnarounds): (Range<usize>, Gap, Turnarounds)| {
            let given_up = self.course.order[visits.clone()].iter().copied();
            let given_up = given_up.filter(|&stop| stop != TURNAROUND);
            let mut required = given_up
                .clone()
                .filter(|&it| timing.mission.is_required(it));
            let owed = required.next();
            let is_replaceable = owed.is_none_or(|stop| stops[stop].group.is_some());
            let loss: f64 = given_up.map(|stop| stops[stop].score).sum();
            (is_replaceable && required.next().is_none()).then_some(Opening {
                route: self,
                visits,
                turnarounds,
                gap,
                loss: loss * (1.0 + SCORE_NOISE) - self.headroom,
                owed,
            })
        };
        let parts = parts(timing, self.vehicle, &self.course.order, &self.legs);
        parts.into_iter().filter_map(opening).collect()
    }
}

/// The most that an entry of an order pays from `arrive` on, and the earliest that it is left.
fn serve(timing: &Timing<'_>, stop: usize, arrive: f64) -> (f64, f64) {
    if stop == TURNAROUND {
        return (0.0, arrive);
    }
    let (leave, stop) = (timing.leave(stop, arrive), &timing.mission.stops()[stop]);
    (stop.best_score(leave - stop.service, f64::INFINITY), leave)
}

/// A part of a route, and the gap that a stop would have in its place.
pub(super) struct Opening<'a> {
    route: &'a Planned,
    visits: Range<usize>,
    turnarounds: Turnarounds,
    pub(super) gap: Gap,
    /// The score that a stop has to exceed, at the least.
    pub(super) loss: f64,
    /// A stop that it gives up, though one of its group is required.
    owed: Option<usize>,
}

impl Opening<'_> {
    pub(super) fn gives_up_nothing(&self) -> bool {
        self.visits.is_empty()
    }

    /// The exchange and its fit, which is not [`Fit::No`], if the route gains by it.
    pub(super) fn trial(
        &self,
        timing: &Timing<'_>,
        Candidate { stop, rival }: Candidate,
        effort_left: &mut usize,
    ) -> Option<(Exchange, Fit)> {
        let (route, order) = (self.route, &self.route.course.order);
        let mut spend = |effort| *effort_left = effort_left.saturating_sub(effort);
        let keeps_groups = self.owed.is_none_or(|owed| rival == Some(owed))
            && rival.is_none_or(|rival| order[self.visits.clone()].contains(&rival));
        if !keeps_groups
            || timing.refusal(&self.gap, stop).is_some()
            || timing.fit(stop, timing.passage(&self.gap, stop, Legs::least)) == Fit::No
        {
            return None;
        }
        let is_timed =
            route.has_changing_scores || timing.mission.stops()[stop].has_changing_score();
        let to_beat = route.score * (1.0 + SCORE_NOISE);
        if is_timed {
            spend(order.len() - self.visits.end);
            if self.most_score(timing, stop) <= to_beat {
                return None;
            }
        }
        let (fit, spot) = timing.best_fit(&self.gap, stop);
        spend(EFFORT_PER_DISC * usize::from(timing.has_disc(stop)));
        let spots = timing.mission.airspace().map(|air| air.spots(stop).len());
        spend(EFFORT_PER_SPOT * spots.unwrap_or(0));
        let exchange = Exchange {
            vehicle: route.vehicle,
            visits: self.visits.clone(),
            turnarounds: self.turnarounds,
            spot,
        };
        if fit == Fit::No || !route.is_bound && !is_timed {
            return (fit != Fit::No).then_some((exchange, fit));
        }
        let per_leg = if timing.mission.is_geographic() {
            EFFORT_PER_CHECKED_GEODESIC
        } else {
            EFFORT_PER_CHECKED_LEG
        };
        spend(per_leg * (order.len() + 2));
        let course = exchange.applied(&route.course, stop);
        let changed = follow(timing.mission, timing.vehicle(route.vehicle), &course).ok()?;
        (!is_timed || changed.score > to_beat).then_some((exchange, Fit::Yes))
    }

    /// At least the route's score with `stop` in it, and far quicker to work out.
    fn most_score(&self, timing: &Timing<'_>, stop: usize) -> f64 {
        let Planned { course, legs, .. } = self.route;
        let passage = timing.passage(&self.gap, stop, Legs::least_direct);
        let later = course.order[self.visits.end..].iter().copied();
        let onward = legs[self.visits.end + 1..].iter().map(|leg| leg.time);
        let (mut most, mut clock) = (self.route.most_before[self.visits.start], passage.arrive);
        for (stop, onward) in [(stop, passage.onward)]
            .into_iter()
            .chain(later.zip(onward))
        {
            let (paid, leave) = serve(timing, stop, clock);
            (most, clock) = (most + paid, leave + onward);
        }
        most
    }
}

/// Each part of `order` that a stop could take the place of, and the gap that it would have.
fn parts(
    timing: &Timing<'_>,
    index: usize,
    order: &[usize],
    legs: &[Leg],
) -> Vec<(Range<usize>, Gap, Turnarounds)> {
    let vehicle = timing.vehicle(index);
    let none = (0..=order.len()).map(|at| at..at);
    let one = (0..order.len())
        .filter(|&at| order[at] != TURNAROUND)
        .map(|at| at..at + 1);
    let mut parts = Vec::from_iter(none.chain(one).map(|visits| {
        let mut gap = legs[visits.start].through(&legs[visits.end]);
        gap.room += order[visits.clone()]
            .iter()
            .map(|&stop| timing.mission.stops()[stop].load)
            .sum::<f64>();
        (visits, gap, Turnarounds::default())
    }));
    if order.len() > 1 || vehicle.has_shift() {
        let flights = timing.lone_flights(index, Legs::time).into_iter();
        parts.extend(flights.map(|(gap, turnarounds)| (0..order.len(), gap, turnarounds)));
    }
    let launches =
        Vec::from_iter((0..=order.len()).filter(|&at| at == 0 || order[at - 1] == TURNAROUND));
    if launches.len() < vehicle.most_sorties() {
        let own_sortie = |at: usize, is_last: bool| {
            let turnarounds = Turnarounds {
                before: is_last,
                after: !is_last,
            };
            (at..at, timing.flight(index, false, is_last), turnarounds)
        };
        let on_the_ground = launches
            .into_iter()
            .filter(|&at| at > 0 || vehicle.airborne.is_none());
        parts.extend(on_the_ground.map(|at| own_sortie(at, false)));
        parts.push(own_sortie(order.len(), true));
    }
    parts
}
