//! Whether a skipped stop would raise a plan's score: added to a route, also as a sortie of its own,
//! in place of one of its stops, or in place of all of them.

use super::exchange::{Candidate, Exchange, Opening, Planned};
use super::{Fit, Site, Timing};
use crate::CheckedPlan;
use crate::model::compile::Bounds;

/// The nodes that one call may look at, or as much effort in trials: some tenths of a second.
pub(crate) const MAX_EFFORT: usize = 30_000_000;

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
    let (mut gains, mut effort) = (Vec::new(), MAX_EFFORT);
    each_gain(timing, plan, stops, &mut effort, |_, gain| {
        gains.push(gain);
        true
    });
    gains.resize(stops.len(), Gain::None);
    gains
}

/// Lets `take` have the gain by each of `stops` for as long as it wants more, unless the plan has no
/// opening at all.
pub(crate) fn each_gain(
    timing: &Timing<'_>,
    plan: &CheckedPlan,
    stops: &[usize],
    effort_left: &mut usize,
    mut take: impl FnMut(usize, Gain) -> bool,
) {
    if stops.is_empty() {
        return;
    }
    let mission = timing.mission;
    let as_planned = (mission.has_discs()).then(|| Timing::serving(mission, plan.visits()));
    let timing = as_planned.as_ref().unwrap_or(timing);
    let routes = plan.routes().iter().enumerate();
    let active = routes.filter(|&(vehicle, _)| timing.vehicle(vehicle).is_active());
    let routes =
        Vec::from_iter(active.map(|(vehicle, route)| Planned::new(timing, vehicle, route)));
    let mut openings = Vec::from_iter(routes.iter().flat_map(|route| route.openings(timing)));
    if openings.is_empty() {
        return;
    }
    openings.sort_by_key(|opening| !opening.gives_up_nothing());
    let tree = Node::new(timing, &mut openings);
    let fastest = mission.speed_range().1;
    let served = plan.visits_by_group(mission);
    for &stop in stops {
        let rival = served[mission.group_of(stop)].map(|visit| visit.stop);
        if !take(
            stop,
            tree.gain(timing, fastest, Candidate { stop, rival }, effort_left),
        ) {
            break;
        }
    }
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

    fn gain(
        &self,
        timing: &Timing<'_>,
        fastest: f64,
        stop: Candidate,
        nodes_left: &mut usize,
    ) -> Gain {
        if *nodes_left == 0 {
            return Gain::Unknown;
        }
        *nodes_left -= 1;
        if !self.may_take(timing, fastest, stop.stop) {
            return Gain::None;
        }
        match &self.content {
            Content::One(opening) => match opening.trial(timing, stop, nodes_left) {
                Some((exchange, fit)) => Gain::By(exchange, fit),
                None => Gain::None,
            },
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
        let site = Site::of_stop(stop);
        let nearest = self.bounds.nearest_to(timing.legs.point(site));
        let way = timing.legs.least_to(fastest, site, nearest);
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
    let mut first = openings.partition_point(Opening::gives_up_nothing);
    if first == 0 || first == openings.len() {
        let point = |opening: &Opening<'_>| timing.legs.point(opening.gap.from);
        let axis = Bounds::of(openings.iter().map(point)).widest_axis();
        openings.sort_by(|a, b| point(a)[axis].total_cmp(&point(b)[axis]));
        first = openings.len() / 2;
    }
    openings.split_at_mut(first).into()
}
