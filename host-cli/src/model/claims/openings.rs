//! Whether a skipped stop would raise a plan's score: added to a route, also as a sortie of its own,
//! in place of one of its stops, or in place of all of them.

use std::ops::Range;

use super::{Fit, Gap, Legs, Site, Timing, Turnarounds};
use crate::CheckedPlan;
use crate::model::check::{TURNAROUND, faults};
use crate::model::compile::Bounds;

/// The nodes that one call may look at: some tenths of a second.
const MAX_NODES: usize = 30_000_000;

/// The check of one leg counts as this many nodes. Geodesics are slow.
const NODES_PER_CHECKED_LEG: usize = 50;
const NODES_PER_CHECKED_GEODESIC: usize = 500;

/// Keeps scores that differ only by the error of a sum from counting as a gain.
const SCORE_NOISE: f64 = 1e-12;

/// A stop in place of a part, which may be empty, of a vehicle's order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Exchange {
    pub(crate) vehicle: usize,
    visits: Range<usize>,
    turnarounds: Turnarounds,
}

impl Exchange {
    /// The vehicle's `order` with `stop` in it.
    pub(crate) fn applied(&self, order: &[usize], stop: usize) -> Vec<usize> {
        let Turnarounds { before, after } = self.turnarounds;
        let part = [
            before.then_some(TURNAROUND),
            Some(stop),
            after.then_some(TURNAROUND),
        ];
        let mut order = order.to_vec();
        order.splice(self.visits.clone(), part.into_iter().flatten());
        order
    }
}

/// What a plan could gain by a stop.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gain {
    None,
    /// The fit is not [`Fit::No`].
    By(Exchange, Fit),
    /// Finding out would take too long.
    Unknown,
}

/// The gain by each of `stops`, which the plan must skip.
pub(crate) fn gains(timing: &Timing<'_>, plan: &CheckedPlan, stops: &[usize]) -> Vec<Gain> {
    if stops.is_empty() {
        return Vec::new();
    }
    let orders = Vec::from_iter(plan.routes().iter().map(|route| route.order()));
    let mut openings = openings(timing, &orders);
    if openings.is_empty() {
        return vec![Gain::None; stops.len()];
    }
    let tree = Node::new(timing, &mut openings);
    let (fastest, mut nodes_left) = (timing.mission.speed_range().1, MAX_NODES);
    let gain = |&stop: &usize| tree.gain(timing, fastest, stop, &mut nodes_left);
    stops.iter().map(gain).collect()
}

struct Opening<'a> {
    exchange: Exchange,
    gap: Gap,
    /// The score that a stop has to exceed.
    loss: f64,
    /// The vehicle's order, if the gap leaves a rule out, so that the check has the last word.
    to_check: Option<&'a [usize]>,
}

impl Opening<'_> {
    fn gain(&self, timing: &Timing<'_>, stop: usize, nodes_left: &mut usize) -> Gain {
        let by = |time| timing.fit(stop, timing.passage(&self.gap, stop, time));
        if timing.refusal(&self.gap, stop).is_some() || by(Legs::least) == Fit::No {
            return Gain::None;
        }
        let fit = match (by(Legs::time), self.to_check) {
            (Fit::No, _) => return Gain::None,
            (fit, None) => fit,
            (_, Some(order)) => {
                let cost = if timing.mission.is_geographic() {
                    NODES_PER_CHECKED_GEODESIC
                } else {
                    NODES_PER_CHECKED_LEG
                };
                *nodes_left = nodes_left.saturating_sub(cost * (order.len() + 2));
                let (vehicle, order) = (
                    timing.vehicle(self.gap.vehicle),
                    self.exchange.applied(order, stop),
                );
                if !faults(timing.mission, vehicle, &order).is_empty() {
                    return Gain::None;
                }
                Fit::Yes
            }
        };
        Gain::By(self.exchange.clone(), fit)
    }
}

/// Those that give up no visit come first.
fn openings<'a>(timing: &Timing<'_>, orders: &'a [Vec<usize>]) -> Vec<Opening<'a>> {
    let stops = timing.mission.stops();
    let has_several_windows = stops.iter().any(|stop| stop.windows.len() > 1);
    let mut openings = Vec::new();
    for (index, order) in orders.iter().enumerate() {
        let vehicle = timing.vehicle(index);
        if !vehicle.is_active() {
            continue;
        }
        let is_bound = has_several_windows || vehicle.has_shift();
        for (visits, gap, turnarounds) in exchanges(timing, index, order) {
            let given_up = order[visits.clone()]
                .iter()
                .filter(|&&stop| stop != TURNAROUND);
            let loss: Option<f64> = given_up
                .map(|&stop| (!stops[stop].required).then_some(stops[stop].score))
                .sum();
            openings.extend(loss.map(|loss| Opening {
                exchange: Exchange {
                    vehicle: index,
                    visits,
                    turnarounds,
                },
                gap,
                loss: loss * (1.0 + SCORE_NOISE),
                to_check: is_bound.then_some(order),
            }));
        }
    }
    openings.sort_by_key(|opening| !opening.exchange.visits.is_empty());
    openings
}

/// Each part of `order` that a stop could take the place of, and the gap that it would have.
fn exchanges(
    timing: &Timing<'_>,
    index: usize,
    order: &[usize],
) -> Vec<(Range<usize>, Gap, Turnarounds)> {
    let (vehicle, legs) = (timing.vehicle(index), timing.route_legs(index, order));
    let none = (0..=order.len()).map(|at| at..at);
    let one = (0..order.len())
        .filter(|&at| order[at] != TURNAROUND)
        .map(|at| at..at + 1);
    let mut exchanges = Vec::from_iter(none.chain(one).map(|visits| {
        let mut gap = legs[visits.start].through(&legs[visits.end]);
        gap.room += order[visits.clone()]
            .iter()
            .map(|&stop| timing.mission.stops()[stop].load)
            .sum::<f64>();
        (visits, gap, Turnarounds::default())
    }));
    if order.len() > 1 || vehicle.has_shift() {
        let flights = timing.lone_flights(index, Legs::time).into_iter();
        exchanges.extend(flights.map(|(gap, turnarounds)| (0..order.len(), gap, turnarounds)));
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
        exchanges.extend(on_the_ground.map(|at| own_sortie(at, false)));
        exchanges.push(own_sortie(order.len(), true));
    }
    exchanges
}

/// Some openings, with the best that any of them offers. It spares a stop nearly all of them.
struct Node<'a> {
    /// Around both ends of the gaps.
    bounds: Bounds,
    leave: f64,
    latest: f64,
    /// The time for going from the bounds to a stop, serving it and coming back.
    duration: f64,
    loss: f64,
    content: Content<'a>,
}

enum Content<'a> {
    One(&'a Opening<'a>),
    Halves(Box<[Node<'a>; 2]>),
}

impl<'a> Node<'a> {
    fn new(timing: &Timing<'_>, openings: &'a mut [Opening<'_>]) -> Self {
        if openings.len() == 1 {
            let gap = openings[0].gap;
            let ends = [gap.from].into_iter().chain(gap.to);
            // From a route's last stop there may be no way back to pay for.
            let ways = if gap.to.is_some() { 1.0 } else { 2.0 };
            return Self {
                bounds: Bounds::of(ends.map(|site| timing.legs.point(site))),
                leave: gap.leave,
                latest: gap.latest.possible,
                duration: ways * gap.span.possible.min(gap.latest.possible - gap.leave),
                loss: openings[0].loss,
                content: Content::One(&openings[0]),
            };
        }
        let [a, b] = split(timing, openings).map(|half| Self::new(timing, half));
        let corners = [a.bounds.low, a.bounds.high, b.bounds.low, b.bounds.high];
        Self {
            bounds: Bounds::of(corners.into_iter()),
            leave: a.leave.min(b.leave),
            latest: a.latest.max(b.latest),
            duration: a.duration.max(b.duration),
            loss: a.loss.min(b.loss),
            content: Content::Halves(Box::new([a, b])),
        }
    }

    fn gain(&self, timing: &Timing<'_>, fastest: f64, stop: usize, nodes_left: &mut usize) -> Gain {
        if *nodes_left == 0 {
            return Gain::Unknown;
        }
        *nodes_left -= 1;
        if !self.may_take(timing, fastest, stop) {
            return Gain::None;
        }
        match &self.content {
            Content::One(opening) => opening.gain(timing, stop, nodes_left),
            Content::Halves(halves) => match halves[0].gain(timing, fastest, stop, nodes_left) {
                Gain::None => halves[1].gain(timing, fastest, stop, nodes_left),
                close @ Gain::By(_, Fit::Close) => {
                    match halves[1].gain(timing, fastest, stop, nodes_left) {
                        sure @ Gain::By(_, Fit::Yes) => sure,
                        _ => close,
                    }
                }
                gain => gain,
            },
        }
    }

    fn may_take(&self, timing: &Timing<'_>, fastest: f64, stop: usize) -> bool {
        let point = timing.legs.point(Site::of_stop(stop));
        let way = timing
            .legs
            .least_between(fastest, point, self.bounds.nearest_to(point));
        timing.mission.stops()[stop].score > self.loss
            && 2.0 * way + timing.service(stop) <= self.duration
            && self.leave + way <= timing.closing(stop).possible
            && timing.leave(stop, self.leave + way) <= self.latest
    }
}

/// Two parts in which openings are alike: by whether they give up a visit, or else by place.
fn split<'a, 'o>(
    timing: &Timing<'_>,
    openings: &'a mut [Opening<'o>],
) -> [&'a mut [Opening<'o>]; 2] {
    let mut first = openings.partition_point(|opening| opening.exchange.visits.is_empty());
    if first == 0 || first == openings.len() {
        let point = |opening: &Opening<'_>| timing.legs.point(opening.gap.from);
        let axis = Bounds::of(openings.iter().map(point)).widest_axis();
        openings.sort_by(|a, b| point(a)[axis].total_cmp(&point(b)[axis]));
        first = openings.len() / 2;
    }
    openings.split_at_mut(first).into()
}
