//! Whether a skipped stop would raise a plan's score: added to a route, in place of one of its
//! stops, or in place of all of them.

use std::ops::Range;

use super::{Fit, Gap, Legs, Site, Timing};
use crate::CheckedPlan;
use crate::model::compile::Bounds;

/// The nodes that one call may look at: some tenths of a second.
const MAX_NODES: usize = 30_000_000;

/// Keeps scores that differ only by the error of a sum from counting as a gain.
const SCORE_NOISE: f64 = 1e-12;

/// A stop in place of these visits, which may be none, of a vehicle's route.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Exchange {
    pub(crate) vehicle: usize,
    pub(crate) visits: Range<usize>,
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
    let mut openings = openings(timing, plan);
    if openings.is_empty() {
        return vec![Gain::None; stops.len()];
    }
    let tree = Node::new(timing, &mut openings);
    let mut nodes_left = MAX_NODES;
    let gain = |&stop: &usize| tree.gain(timing, stop, &mut nodes_left);
    stops.iter().map(gain).collect()
}

struct Opening {
    exchange: Exchange,
    gap: Gap,
    /// The score that a stop has to exceed.
    loss: f64,
}

/// Those that give up no visit come first.
fn openings(timing: &Timing<'_>, plan: &CheckedPlan) -> Vec<Opening> {
    let mut openings = Vec::new();
    let routes = plan.routes().iter().enumerate();
    for (vehicle, route) in routes.filter(|(_, route)| !route.lost) {
        let order: Vec<usize> = route.visits.iter().map(|visit| visit.stop).collect();
        let gaps = gaps(timing, vehicle, &order);
        let none = (0..=order.len()).map(|at| at..at);
        let one = (0..order.len()).map(|at| at..at + 1);
        let all = (order.len() > 1).then_some(0..order.len());
        openings.extend(none.chain(one).chain(all).filter_map(|visits| {
            let given_up = order[visits.clone()].iter();
            let loss: Option<f64> = given_up
                .map(|&stop| &timing.mission.stops()[stop])
                .map(|stop| (!stop.required).then_some(stop.score))
                .sum();
            let Gap { from, leave, .. } = gaps[visits.start];
            Some(Opening {
                gap: Gap {
                    from,
                    leave,
                    ..gaps[visits.end]
                },
                loss: loss? * (1.0 + SCORE_NOISE),
                exchange: Exchange { vehicle, visits },
            })
        }));
    }
    openings.sort_by_key(|opening| !opening.exchange.visits.is_empty());
    openings
}

/// For each leg of a route, the earliest that it can begin and the latest that it may end.
fn gaps(timing: &Timing<'_>, vehicle: usize, order: &[usize]) -> Vec<Gap> {
    let mut gaps = vec![timing.whole_route(vehicle); order.len() + 1];
    let mut onward = Vec::with_capacity(order.len());
    for (at, &stop) in order.iter().enumerate() {
        let site = Site::of_stop(stop);
        let leg = timing.legs.time(gaps[at].from, site);
        onward.extend((at > 0).then_some(leg));
        gaps[at].to = Some(site);
        gaps[at + 1].from = site;
        gaps[at + 1].leave = timing.leave(stop, gaps[at].leave + leg);
    }
    let last = gaps[order.len()];
    onward.push(last.to.map_or(0.0, |end| timing.legs.time(last.from, end)));
    for (at, &stop) in order.iter().enumerate().rev() {
        let latest = gaps[at + 1]
            .latest
            .earlier_by(onward[at] + timing.service(stop));
        gaps[at].latest = latest.min(timing.closing(stop));
    }
    gaps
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
    One(&'a Opening),
    Halves(Box<[Node<'a>; 2]>),
}

impl<'a> Node<'a> {
    fn new(timing: &Timing<'_>, openings: &'a mut [Opening]) -> Self {
        if openings.len() == 1 {
            let gap = openings[0].gap;
            let ends = [gap.from].into_iter().chain(gap.to);
            // From a route's last stop there may be no way back to pay for.
            let ways = if gap.to.is_some() { 1.0 } else { 2.0 };
            return Self {
                bounds: Bounds::of(ends.map(|site| timing.legs.point(site))),
                leave: gap.leave,
                latest: gap.latest.possible,
                duration: ways * (gap.latest.possible - gap.leave),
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

    fn gain(&self, timing: &Timing<'_>, stop: usize, nodes_left: &mut usize) -> Gain {
        if *nodes_left == 0 {
            return Gain::Unknown;
        }
        *nodes_left -= 1;
        if !self.may_take(timing, stop) {
            return Gain::None;
        }
        match &self.content {
            Content::One(Opening { exchange, gap, .. }) => {
                let by = |time| timing.fit(stop, timing.passage(gap, stop, time));
                match (by(Legs::least) != Fit::No).then(|| by(Legs::time)) {
                    None | Some(Fit::No) => Gain::None,
                    Some(fit) => Gain::By(exchange.clone(), fit),
                }
            }
            Content::Halves(halves) => match halves[0].gain(timing, stop, nodes_left) {
                Gain::None => halves[1].gain(timing, stop, nodes_left),
                close @ Gain::By(_, Fit::Close) => match halves[1].gain(timing, stop, nodes_left) {
                    sure @ Gain::By(_, Fit::Yes) => sure,
                    _ => close,
                },
                gain => gain,
            },
        }
    }

    fn may_take(&self, timing: &Timing<'_>, stop: usize) -> bool {
        let point = timing.legs.point(Site::of_stop(stop));
        let way = timing
            .legs
            .least_between(point, self.bounds.nearest_to(point));
        timing.mission.stops()[stop].score > self.loss
            && 2.0 * way + timing.service(stop) <= self.duration
            && self.leave + way <= timing.closing(stop).possible
            && timing.leave(stop, self.leave + way) <= self.latest
    }
}

/// Two parts in which openings are alike: by whether they give up a visit, or else by place.
fn split<'a>(timing: &Timing<'_>, openings: &'a mut [Opening]) -> [&'a mut [Opening]; 2] {
    let mut first = openings.partition_point(|opening| opening.exchange.visits.is_empty());
    if first == 0 || first == openings.len() {
        let point = |opening: &Opening| timing.legs.point(opening.gap.from);
        let axis = Bounds::of(openings.iter().map(point)).widest_axis();
        openings.sort_by(|a, b| point(a)[axis].total_cmp(&point(b)[axis]));
        first = openings.len() / 2;
    }
    openings.split_at_mut(first).into()
}
