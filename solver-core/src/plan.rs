//! A feasible plan, read in place from the solver.

use core::cmp::Reverse;
use core::ops::Range;

use crate::search::{Fleet, Node, Totals};
use crate::{Score, Spot, StopId, Ticks, VehicleId};

/// How good a plan is; of two for the same problem, the greater is better. The score counts first,
/// then what the problem [prefers](crate::Prefer), and last fewer visits that earn nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Merit {
    score: Score,
    finish: Reverse<Ticks>,
    travel: Reverse<u64>,
    idle: Reverse<u16>,
}

impl Merit {
    /// `finish` is 0 where it does not count.
    pub(crate) fn new(totals: &Totals, finish: u32) -> Self {
        Self {
            score: Score(totals.score),
            finish: Reverse(Ticks(finish)),
            travel: Reverse(totals.travel() as u64),
            idle: Reverse(totals.idle),
        }
    }

    /// The order of two plans whose scores and finishes count as equal.
    pub(crate) fn is_leaner_than(&self, other: &Self) -> bool {
        (self.travel, self.idle, self.finish) > (other.travel, other.idle, other.finish)
    }

    /// The total score.
    pub fn score(&self) -> Score {
        self.score
    }

    /// When the last vehicle finishes, if the problem prefers the soonest plan; else 0.
    pub fn finish(&self) -> Ticks {
        self.finish.0
    }

    /// The ticks of travel, summed over the vehicles.
    pub fn travel(&self) -> u64 {
        self.travel.0
    }
}

/// One route for each vehicle. It borrows the solver, so copy out what must outlive the next step.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    successors: &'a [Node],
    #[cfg(feature = "discs")]
    spots: &'a [Spot],
    fleet: &'a Fleet<'a>,
    merit: &'a Merit,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        stored: &'a [Node],
        nodes: usize,
        fleet: &'a Fleet<'a>,
        merit: &'a Merit,
    ) -> Self {
        Self {
            successors: &stored[..nodes],
            #[cfg(feature = "discs")]
            spots: bytemuck::cast_slice(&stored[nodes..]),
            fleet,
            merit,
        }
    }

    /// The total score.
    pub fn score(&self) -> Score {
        self.merit.score
    }

    /// What ranks this plan among others for the same problem.
    pub fn merit(&self) -> Merit {
        *self.merit
    }

    /// A vehicle's stops in order, without its start and end, and with [`StopId::TURNAROUND`]
    /// between two sorties. An unknown vehicle has none.
    pub fn route(&self, vehicle: VehicleId) -> Route<'a> {
        let mut route = Route {
            plan: *self,
            next: Node(u16::MAX),
            sorties: self.fleet.routes_of(vehicle),
        };
        route.launch();
        route
    }

    /// Every route, in the vehicles' order.
    pub fn routes(&self) -> impl ExactSizeIterator<Item = Route<'a>> + Clone + use<'a> {
        let plan = *self;
        (0..self.fleet.vehicle_count() as u16).map(move |vehicle| plan.route(VehicleId(vehicle)))
    }

    /// Where on its disc each stop is served, by stop; empty if the problem has no discs. Those of
    /// stops that it leaves out mean nothing.
    pub fn spots(&self) -> &'a [Spot] {
        #[cfg(feature = "discs")]
        return self.spots;
        #[cfg(not(feature = "discs"))]
        &[]
    }

    /// Whether some route has the stop.
    pub fn visits(&self, stop: StopId) -> bool {
        self.after_stop(Node(stop.0))
            .is_some_and(|next| next.0 != stop.0)
    }

    fn stops(&self) -> usize {
        self.successors.len() - 2 * self.fleet.route_count()
    }

    fn after_stop(&self, node: Node) -> Option<Node> {
        self.successors[..self.stops()].get(node.index()).copied()
    }
}

/// The stops of one route, in order.
#[derive(Clone, Debug)]
pub struct Route<'a> {
    plan: Plan<'a>,
    next: Node,
    /// The search's routes for the sorties that are still to come.
    sorties: Range<usize>,
}

impl Route<'_> {
    /// Goes to the next sortie that is flown, and returns whether there is one.
    fn launch(&mut self) -> bool {
        let (plan, stops) = (&self.plan, self.plan.stops());
        self.sorties.any(|route| {
            self.next = plan.successors[Node::start(stops, route).index()];
            self.next.index() < stops || plan.fleet.is_always_listed(route)
        })
    }
}

impl Iterator for Route<'_> {
    type Item = StopId;

    fn next(&mut self) -> Option<StopId> {
        match self.plan.after_stop(self.next) {
            Some(next) => Some(StopId(core::mem::replace(&mut self.next, next).0)),
            None => self.launch().then_some(StopId::TURNAROUND),
        }
    }
}
