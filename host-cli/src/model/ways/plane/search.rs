//! Dijkstra's search over bends, aimed at its target if it has just one.
//!
//! A bend may be joined at several points, none of which is best for all that follows. So it keeps
//! each arrival that no other beats by going along the arc.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use geo::Coord;

use super::bend::{ANGLE_NOISE, Bend, Touch};
use super::gauge::Gauge;
use super::lookout::Lookout;
use super::tangents::{Tangent, Tangents};

/// A free point at which ways begin and end.
pub(crate) struct Terminal {
    pub(crate) point: Coord,
    tangents: OnceLock<Vec<Tangent>>,
}

impl Terminal {
    pub(crate) fn new(point: Coord) -> Self {
        Self {
            point,
            tangents: OnceLock::new(),
        }
    }

    fn tangents(&self, graph: &Tangents) -> &[Tangent] {
        self.tangents.get_or_init(|| graph.radiating(self.point))
    }
}

/// A shortest way, with true arcs.
pub(super) struct Taut<'a> {
    pub(super) length: f64,
    /// Each bend, with the angles of its normal where the way joins it and leaves it.
    pub(super) arcs: Vec<(&'a Bend, f64, f64)>,
}

#[derive(Clone, Copy)]
struct Arrival {
    length: f64,
    at: Touch,
    /// The arrival before it, and the progress at which the way left that one's bend.
    after: Option<(u32, f64)>,
}

struct Search<'a, 'g> {
    graph: &'a Tangents,
    bends: &'a [Bend],
    gauge: &'g Gauge,
    aim: Option<Coord>,
    /// No longer way is of use.
    limit: f64,
    arrivals: Vec<Arrival>,
    /// By bend: its unbeaten arrivals, and a length that they beat anywhere on it.
    unbeaten: Vec<Vec<u32>>,
    ceilings: Vec<f64>,
    /// The bits of a length that is 0 or more sort as the length does.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Tangents {
    /// The lengths of the shortest ways to `targets`; infinite for those with none within `limit`.
    pub(crate) fn lengths(
        &self,
        gauge: &Gauge,
        from: &Terminal,
        targets: &[Terminal],
        limit: f64,
    ) -> Vec<f64> {
        let (lookout, mut search) = (Lookout::new(&self.space, from.point, None), None);
        let length = |to: &Terminal| {
            let straight = Some(gauge.length(to.point - from.point)).filter(|&it| it <= limit)?;
            if lookout.may_see(to.point) && self.space.crossing(from.point, to.point).is_none() {
                return Some(straight);
            }
            let search = search.get_or_insert_with(|| {
                let mut search = Search::new(self, gauge, from, None, limit);
                while search.settle().is_some() {}
                search
            });
            let ends = to.tangents(self).iter().flat_map(|last| {
                let arrivals = search.unbeaten[last.joins.bend as usize].iter();
                arrivals.filter_map(|&arrival| search.finish(arrival, last))
            });
            ends.map(|(length, _)| length).reduce(f64::min)
        };
        targets
            .iter()
            .map(length)
            .map(|length| length.unwrap_or(f64::INFINITY))
            .collect()
    }

    pub(crate) fn are_joined(&self, gauge: &Gauge, from: &Terminal, to: &Terminal) -> bool {
        self.taut(gauge, from, to).is_some()
    }

    pub(super) fn taut(&self, gauge: &Gauge, from: &Terminal, to: &Terminal) -> Option<Taut<'_>> {
        if self.space.crossing(from.point, to.point).is_none() {
            let length = gauge.length(to.point - from.point);
            return Some(Taut {
                length,
                arcs: Vec::new(),
            });
        }
        let lasts = Some(to.tangents(self)).filter(|lasts| !lasts.is_empty())?;
        let (mut search, mut best) = (
            Search::new(self, gauge, from, Some(to.point), f64::INFINITY),
            None,
        );
        while let Some(arrival) = search.settle() {
            let bend = search.arrivals[arrival as usize].at.bend;
            let lasts = &lasts[lasts.partition_point(|last| last.joins.bend < bend)..];
            for last in lasts.iter().take_while(|last| last.joins.bend == bend) {
                if let Some((length, leaves)) = search.finish(arrival, last)
                    && length < search.limit
                {
                    (search.limit, best) = (length, Some((arrival, leaves)));
                }
            }
        }
        let steps =
            std::iter::successors(Some(best?), |step| search.arrivals[step.0 as usize].after);
        let mut arcs = Vec::from_iter(steps.map(|(arrival, leaves)| {
            let at = search.arrivals[arrival as usize].at;
            let bend = &search.bends[at.bend as usize];
            (
                bend,
                bend.angle(at.progress, at.turns_left),
                bend.angle(leaves, at.turns_left),
            )
        }));
        arcs.reverse();
        Some(Taut {
            length: search.limit,
            arcs,
        })
    }
}

impl<'a, 'g> Search<'a, 'g> {
    fn new(
        graph: &'a Tangents,
        gauge: &'g Gauge,
        from: &Terminal,
        aim: Option<Coord>,
        limit: f64,
    ) -> Self {
        let bends = graph.bends();
        let mut search = Self {
            graph,
            bends,
            gauge,
            aim,
            limit,
            arrivals: Vec::new(),
            unbeaten: vec![Vec::new(); bends.len()],
            ceilings: vec![f64::INFINITY; bends.len()],
            queue: BinaryHeap::new(),
        };
        for first in from.tangents(graph) {
            search.offer(Arrival {
                length: gauge.length(first.run),
                at: first.joins,
                after: None,
            });
        }
        search
    }

    /// Goes on from the most promising arrival, and returns it.
    fn settle(&mut self) -> Option<u32> {
        let (index, Arrival { length, at, .. }) = loop {
            let Reverse((promise, index)) = self.queue.pop()?;
            let arrival = self.arrivals[index as usize];
            if f64::from_bits(promise) > self.limit {
                return None;
            } else if self.unbeaten[arrival.at.bend as usize].contains(&index) {
                break (index, arrival);
            }
        };
        let (bend, tangents) = (&self.bends[at.bend as usize], self.graph.leaving(at));
        let is_behind = |next: &Tangent| !bend.is_closed && next.leaves < at.progress - ANGLE_NOISE;
        for next in &tangents[tangents.partition_point(is_behind)..] {
            let straight = length + self.gauge.length(next.run);
            if straight < self.ceilings[next.joins.bend as usize]
                && let Some((arc, leaves)) = self.along(at, next.leaves)
            {
                self.offer(Arrival {
                    length: straight + arc,
                    at: next.joins,
                    after: Some((index, leaves)),
                });
            }
        }
        Some(index)
    }

    /// The length of the arc from `at` to where a way `leaves`, and its progress there.
    fn along(&self, at: Touch, leaves: f64) -> Option<(f64, f64)> {
        let bend = &self.bends[at.bend as usize];
        let leaves = bend.onward(at.progress, leaves)?;
        let [from, to] = [at.progress, leaves].map(|progress| bend.angle(progress, at.turns_left));
        Some((self.gauge.arc(bend.circle.radius, from, to), leaves))
    }

    /// The length of the way that goes on from `arrival` by `last`, backwards, and where it leaves.
    fn finish(&self, arrival: u32, last: &Tangent) -> Option<(f64, f64)> {
        let Arrival { length, at, .. } = self.arrivals[arrival as usize];
        if at.turns_left == last.joins.turns_left {
            return None;
        }
        let (arc, leaves) =
            self.along(at, self.bends[at.bend as usize].sweep - last.joins.progress)?;
        Some((length + arc + self.gauge.length(last.run), leaves))
    }

    fn offer(&mut self, new: Arrival) {
        let index = new.at.bend as usize;
        let (bend, arrivals) = (&self.bends[index], &self.arrivals);
        let (radius, touch) = (bend.circle.radius, self.graph.space.tolerance.touch);
        let beats = |a: &Arrival, b: &Arrival| {
            let angle = |at: Touch| bend.angle(at.progress, at.turns_left);
            // From a point on the arc itself, both senses tie and both are needed.
            let is_opposed = radius > 0.0 && a.at.turns_left != b.at.turns_left;
            let lead = b.length - a.length - if is_opposed { touch } else { 0.0 };
            lead >= 0.0 && lead >= self.gauge.arc(radius, angle(a.at), angle(b.at))
        };
        let to_go = self.aim.map_or(0.0, |aim| {
            self.gauge.length(aim - bend.circle.centre) - radius
        });
        let (promise, rivals) = (new.length + to_go.max(0.0), &mut self.unbeaten[index]);
        if promise > self.limit
            || rivals
                .iter()
                .any(|&rival| beats(&arrivals[rival as usize], &new))
        {
            return;
        }
        rivals.retain(|&rival| !beats(&new, &arrivals[rival as usize]));
        rivals.push(arrivals.len() as u32);
        self.queue
            .push(Reverse((promise.to_bits(), arrivals.len() as u32)));
        self.ceilings[index] = self.ceilings[index].min(new.length + radius * bend.sweep);
        self.arrivals.push(new);
    }
}
