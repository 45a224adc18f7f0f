//! Which stops a vehicle could serve, and whether it can get to its end at all.
//!
//! Where a detour can be shorter than the direct leg, the answers come from shortest paths, one
//! settled stop at a time.

use bytemuck::{Pod, Zeroable, cast_slice_mut};

use crate::search::{Evaluator, FAR, Node, Scope, Search};
use crate::{SkipReason, VehicleId};

/// A sweep takes time as the square of the stops: some milliseconds for this many.
const MOST_STOPS_SWEPT: usize = 1_000;

/// One run of Dijkstra's method over the stops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sweep {
    /// The least time from each stop to the end, without waiting.
    Homeward,
    /// The earliest arrival at each stop.
    Outward,
    /// The same, around the stops that earlier vehicles need to get home.
    WayHome,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Label {
    arrive: i32,
    homeward: i32,
    /// The node before this stop on its path.
    parent: Node,
    /// Not 0 until the stop is settled.
    open: u16,
}

impl Label {
    fn time(&mut self, sweep: Sweep) -> &mut i32 {
        match sweep {
            Sweep::Homeward => &mut self.homeward,
            _ => &mut self.arrive,
        }
    }
}

/// One route's view of the stops. The labels last from one slice of the set-up to the next.
pub(super) struct Reach<'s, 'a> {
    plan: &'s Evaluator<'a>,
    scope: &'s mut Scope<'a>,
    labels: &'s mut [Label],
    route: usize,
}

impl<'a> Reach<'_, 'a> {
    pub(super) fn with<T>(
        search: &mut Search<'a>,
        route: usize,
        work: impl FnOnce(&mut Reach<'_, 'a>) -> T,
    ) -> T {
        search.plan.with_scratch(|plan, scratch| {
            work(&mut Reach {
                plan,
                scope: &mut search.scope,
                labels: &mut cast_slice_mut(scratch)[..plan.stops().len()],
                route,
            })
        })
    }

    fn leg(&self, from: Node, to: Node) -> i32 {
        self.plan.legs().between(self.route, from, to)
    }

    /// The least that a leg between a stop and its route's start or end can take.
    #[inline]
    fn least_leg(&self, from: Node, to: Node) -> i32 {
        let leeway = self.plan.legs().leeway(self.route, Node(from.0.min(to.0)));
        (self.leg(from, to) - leeway).max(0)
    }

    /// Where the budget ends for a vehicle that leaves as early as it may, as the labels have it.
    fn deadline(&self) -> i32 {
        self.plan.vehicle(self.route).deadline().signed()
    }

    /// When a path can go on from a stop. A vehicle that can wait on the ground may not have to wait
    /// here, so its labels pass over the windows, and are lower bounds.
    fn pass(&self, stop: Node, arrive: i32) -> Option<i32> {
        if self.plan.fleet().may_wait(self.route) {
            Some(arrive + self.plan.stop(stop).service().signed())
        } else {
            self.plan.serve(stop, arrive)
        }
    }

    fn stops(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.labels.len() as u16).map(Node)
    }

    pub(super) fn owner(&self) -> VehicleId {
        self.plan.fleet().owner(self.route)
    }

    /// Whether the vehicle can go straight to its end.
    pub(super) fn has_direct_way(&self) -> bool {
        let (plan, route) = (self.plan, self.route);
        self.leg(plan.start(route), plan.end(route)) <= plan.vehicle(route).budget().signed()
    }

    /// Labels every stop with its direct leg.
    pub(super) fn begin(&mut self, sweep: Sweep) {
        let (plan, route) = (self.plan, self.route);
        for stop in self.stops() {
            let taken = sweep == Sweep::WayHome && self.scope.bare()[stop.index()] != stop;
            let closed = taken || plan.stop(stop).is_retired() || plan.bar(route, stop).is_some();
            let time = match sweep {
                _ if closed => 2 * FAR,
                Sweep::Homeward => self.least_leg(stop, plan.end(route)),
                _ => {
                    plan.vehicle(route).departure().signed()
                        + self.least_leg(plan.start(route), stop)
                }
            };
            let label = &mut self.labels[stop.index()];
            (label.parent, label.open) = (plan.start(route), u16::from(!closed));
            *label.time(sweep) = time;
        }
    }

    /// Where there are too many stops for shortest paths, and only rounding makes shortcuts, it gives
    /// each stop the benefit of all of them. Returns whether it has.
    pub(super) fn estimate(&mut self) -> bool {
        let stops = self.labels.len();
        let shortcut = self.plan.legs().greatest_shortcut();
        let Some(shortcut) = shortcut.filter(|_| stops > MOST_STOPS_SWEPT) else {
            return false;
        };
        let (doubt, departure) = (
            shortcut * stops as i32,
            self.plan.vehicle(self.route).departure().signed(),
        );
        for label in self.labels.iter_mut() {
            label.arrive = (label.arrive - doubt).max(departure);
            label.homeward = (label.homeward - doubt).max(0);
        }
        self.classify();
        true
    }

    /// Settles the nearest open stop. Returns whether there was one within the deadline.
    pub(super) fn advance(&mut self, sweep: Sweep) -> bool {
        let open = self
            .labels
            .iter_mut()
            .zip(0..)
            .filter(|(label, _)| label.open != 0);
        let nearest = open.map(|(label, index)| (*label.time(sweep), index)).min();
        let Some((time, index)) = nearest.filter(|&(time, _)| time <= self.deadline()) else {
            return false;
        };
        let node = Node(index);
        self.labels[node.index()].open = 0;
        let onward = match sweep {
            Sweep::Homeward => Some(time + self.plan.stop(node).service().signed()),
            _ => self.pass(node, time),
        };
        let Some(onward) = onward else { return true };
        for other in self.stops() {
            if self.labels[other.index()].open == 0 {
                continue;
            }
            let time = match sweep {
                Sweep::Homeward => onward + self.leg(other, node),
                _ => onward + self.leg(node, other),
            };
            let label = &mut self.labels[other.index()];
            if time < *label.time(sweep) {
                (*label.time(sweep), label.parent) = (time, node);
            }
        }
        true
    }

    /// Raises each stop's reach to what this vehicle's labels allow. Returns whether every stop
    /// in play is now reachable.
    pub(super) fn classify(&mut self) -> bool {
        let mut all = true;
        for node in self.stops() {
            let (stop, label) = (self.plan.stop(node), self.labels[node.index()]);
            let latest_leave = self.plan.fleet().latest_finish(self.route) - label.homeward;
            let in_time = |leave: i32| leave <= latest_leave;
            let reason = if stop.is_retired() {
                SkipReason::Retired
            } else if self.plan.vehicle(self.route).is_lost() {
                all = false;
                continue;
            } else if let Some(bar) = self.plan.bar(self.route, node) {
                bar
            } else if label.arrive + stop.service().signed() > self.deadline() - label.homeward {
                SkipReason::OutOfReach
            } else if !self.plan.serve(node, label.arrive).is_some_and(in_time) {
                SkipReason::WindowImpossible
            } else {
                SkipReason::LostToBetter
            };
            all &= self.scope.note_reach(node, reason);
        }
        all
    }

    /// The last stop of a path that the labels show to get the vehicle to its end in time.
    pub(super) fn last_stop_home(&self) -> Option<Node> {
        let end = self.plan.end(self.route);
        let finishes = self.stops().filter_map(|stop| {
            let leave = self.pass(stop, self.labels[stop.index()].arrive)?;
            Some((leave + self.leg(stop, end), stop.0))
        });
        let (finish, stop) = finishes.min()?;
        (finish <= self.deadline()).then_some(Node(stop))
    }

    /// Makes the labelled path home, if there is one, the vehicle's bare route.
    pub(super) fn keep_way_home(&mut self) {
        let Some(mut node) = self.last_stop_home() else {
            return;
        };
        let mut next = self.plan.end(self.route);
        while self.plan.is_stop(node) {
            self.scope.link_bare(node, next);
            (node, next) = (self.labels[node.index()].parent, node);
        }
        self.scope.link_bare(node, next);
    }
}
