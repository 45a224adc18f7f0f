//! A plan's openings, halved again and again, which spares a skipped stop nearly all of them.

use super::exchange::{Candidate, Opening};
use super::{Fit, Gain, Site, Timing};
use crate::mission::Window;
use crate::model::compile::Bounds;

/// Among fewer openings than this, long ones are not worth setting apart.
const FEW: usize = 64;

pub(super) struct Tree<'a> {
    timing: &'a Timing<'a>,
    fastest: f64,
    openings: &'a [Opening<'a>],
    /// Each is followed by its first half.
    nodes: Vec<Node>,
}

/// Some openings, with the best that any of them offers.
#[derive(Clone, Copy)]
struct Node {
    /// Around both ends of the gaps.
    bounds: Bounds,
    leave: f64,
    latest: f64,
    /// The time for going from the bounds to a stop, serving it and coming back.
    duration: f64,
    loss: f64,
    content: Content,
}

#[derive(Clone, Copy)]
enum Content {
    One { opening: u32 },
    Halves { second: u32 },
}

/// What decides where in the tree an opening goes.
struct Key {
    opening: usize,
    point: [f64; 3],
    /// About how far from there a stop may be.
    range: f64,
}

impl<'a> Tree<'a> {
    /// There must be an opening.
    pub(super) fn new(timing: &'a Timing<'a>, openings: &'a [Opening<'a>]) -> Self {
        let fastest = timing.mission.speed_range().1;
        let key = |(index, opening): (usize, &Opening<'_>)| Key {
            opening: index,
            point: timing.legs.point(opening.gap.from),
            range: fastest * duration(opening),
        };
        let mut keys = Vec::from_iter(openings.iter().enumerate().map(key));
        let additions = partition(&mut keys, |key| openings[key.opening].gives_up_nothing());
        let mut tree = Self {
            timing,
            fastest,
            openings,
            nodes: Vec::with_capacity(2 * openings.len()),
        };
        tree.grow(&mut keys, additions);
        tree
    }

    /// Adds the nodes for `keys`. The first `apart` of them, if any, are to be one half.
    fn grow(&mut self, keys: &mut [Key], apart: usize) -> Node {
        let (at, opening) = (self.nodes.len(), keys[0].opening);
        self.nodes
            .push(Node::of(self.timing, self.openings, opening));
        if keys.len() > 1 {
            let count = Some(apart).filter(|count| (1..keys.len()).contains(count));
            let count = count.unwrap_or_else(|| split(keys));
            let (first, rest) = keys.split_at_mut(count);
            let first = self.grow(first, 0);
            let second = self.nodes.len() as u32;
            self.nodes[at] = first.joined(&self.grow(rest, 0), second);
        }
        self.nodes[at]
    }

    /// What the plan could gain by a stop. Each node that is looked at costs 1 of the effort.
    pub(super) fn gain(&self, candidate: Candidate, effort_left: &mut usize) -> Gain {
        let (timing, stop) = (self.timing, candidate.stop);
        let question = Question {
            candidate,
            score: timing.mission.stops()[stop].score,
            service: timing.service(stop),
            closing: timing.closing(stop).possible,
            has_window: timing.hours(stop) != [Window::ALWAYS],
        };
        self.descend(&question, 0, effort_left)
    }

    fn may_fit(&self, question: &Question, node: &Node) -> bool {
        if question.score <= node.loss {
            return false;
        }
        let (legs, stop) = (&self.timing.legs, question.candidate.stop);
        let site = Site::of_stop(stop);
        let way = legs.least_to(self.fastest, site, node.bounds.nearest_to(legs.point(site)));
        let is_in_time =
            |arrive| arrive <= question.closing && self.timing.leave(stop, arrive) <= node.latest;
        2.0 * way + question.service <= node.duration
            && (!question.has_window || is_in_time(node.leave + way))
    }

    fn descend(&self, question: &Question, at: usize, nodes_left: &mut usize) -> Gain {
        if *nodes_left == 0 {
            return Gain::Unknown;
        }
        *nodes_left -= 1;
        let node = &self.nodes[at];
        if !self.may_fit(question, node) {
            return Gain::None;
        }
        let second = match node.content {
            Content::Halves { second } => second as usize,
            Content::One { opening } => {
                let opening = &self.openings[opening as usize];
                let found = opening.trial(self.timing, question.candidate, nodes_left);
                return found.map_or(Gain::None, |(exchange, fit)| Gain::By(exchange, fit));
            }
        };
        match self.descend(question, at + 1, nodes_left) {
            Gain::None => self.descend(question, second, nodes_left),
            close @ Gain::By(_, Fit::Close) => match self.descend(question, second, nodes_left) {
                sure @ Gain::By(_, Fit::Yes) => sure,
                _ => close,
            },
            gain => gain,
        }
    }
}

impl Node {
    fn of(timing: &Timing<'_>, openings: &[Opening<'_>], index: usize) -> Self {
        let opening = &openings[index];
        let ends = [opening.gap.from].into_iter().chain(opening.gap.to);
        Self {
            bounds: Bounds::of(ends.map(|site| timing.legs.point(site))),
            leave: opening.gap.leave,
            latest: opening.gap.latest.possible,
            duration: duration(opening),
            loss: opening.loss,
            content: Content::One {
                opening: index as u32,
            },
        }
    }

    /// The node over this one and `other`, which is at `second`.
    fn joined(&self, other: &Self, second: u32) -> Self {
        let corners = [self, other].map(|node| [node.bounds.low, node.bounds.high]);
        Self {
            bounds: Bounds::of(corners.into_iter().flatten()),
            leave: self.leave.min(other.leave),
            latest: self.latest.max(other.latest),
            duration: self.duration.max(other.duration),
            loss: self.loss.min(other.loss),
            content: Content::Halves { second },
        }
    }
}

fn duration(Opening { gap, .. }: &Opening<'_>) -> f64 {
    // From a route's last stop there may be no way back to pay for.
    let ways = if gap.to.is_some() { 1.0 } else { 2.0 };
    ways * gap.span.possible.min(gap.latest.possible - gap.leave)
}

/// A skipped stop, with what every node wants to know of it.
struct Question {
    candidate: Candidate,
    score: f64,
    service: f64,
    closing: f64,
    has_window: bool,
}

/// Orders `keys` into two parts that are each alike, and says how many the first has. The few
/// openings with a long range go apart from the rest, as they let every stop into their nodes.
fn split(keys: &mut [Key]) -> usize {
    let bounds = Bounds::of(keys.iter().map(|key| key.point));
    let axis = bounds.widest_axis();
    let longest = keys.iter().map(|key| key.range).fold(0.0, f64::max);
    if keys.len() > FEW && longest > bounds.high[axis] - bounds.low[axis] {
        let short = partition(keys, |key| key.range < longest / 2.0);
        if short > 0 {
            return short;
        }
    }
    // With no ties, the halves do not depend on how the standard library selects.
    let order = |a: &Key, b: &Key| {
        (a.point[axis].total_cmp(&b.point[axis])).then(a.opening.cmp(&b.opening))
    };
    keys.select_nth_unstable_by(keys.len() / 2, order);
    keys.len() / 2
}

/// Moves the keys that are `wanted` to the front, and counts them.
fn partition(keys: &mut [Key], wanted: impl Fn(&Key) -> bool) -> usize {
    let mut count = 0;
    for at in 0..keys.len() {
        if wanted(&keys[at]) {
            keys.swap(count, at);
            count += 1;
        }
    }
    count
}
