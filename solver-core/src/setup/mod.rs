//! Everything before the first step, in slices of work that grow only with the number of stops.

mod nearest;
mod old_plan;
mod reach;

pub(crate) use old_plan::note;
use reach::{Reach, Sweep};

use crate::search::{Node, Search, Stored};
use crate::{Obstacle, Score, StopId, VehicleId};

/// What the next slice does. The stages run in this order.
#[derive(Clone, Copy)]
enum Stage {
    Table { row: usize },
    Reach { route: usize },
    Sweep { route: usize, sweep: Sweep },
    Enrol,
    Split { depth: u32 },
    Neighbours { position: usize },
    Start,
    Repair { route: usize },
    Done,
}

pub(crate) struct Setup {
    stage: Stage,
    has_old_plan: bool,
    proof: Option<Obstacle>,
}

impl Setup {
    pub(crate) fn new() -> Self {
        Self {
            stage: Stage::Table { row: 0 },
            has_old_plan: false,
            proof: None,
        }
    }

    /// Has the search start from an earlier plan. Returns `false` if it is too late for that.
    pub(crate) fn start_from(
        &mut self,
        search: &mut Search<'_>,
        routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
    ) -> bool {
        let in_time = matches!(self.stage, Stage::Table { row: 0 });
        if in_time {
            note(&search.plan, search.best.vacancy(), routes);
            self.has_old_plan = true;
        }
        in_time
    }

    #[inline]
    pub(crate) fn is_done(&self) -> bool {
        matches!(self.stage, Stage::Done)
    }

    /// The first reason found why no plan can exist.
    #[inline]
    pub(crate) fn proof(&self) -> Option<Obstacle> {
        self.proof
    }

    #[inline(never)]
    pub(crate) fn advance(&mut self, search: &mut Search<'_>) {
        let routes = search.plan.count();
        self.stage = match self.stage {
            Stage::Table { row } if search.plan.fill_row(row) => Stage::Table { row: row + 1 },
            Stage::Table { .. } => Stage::Reach { route: 0 },
            Stage::Reach { route } if route < routes => self.reach_directly(search, route),
            Stage::Reach { .. } => Stage::Enrol,
            Stage::Sweep { route, sweep } => Reach::with(search, route, |reach| {
                if reach.advance(sweep) {
                    self.stage
                } else {
                    self.finish_sweep(reach, route, sweep)
                }
            }),
            Stage::Enrol => {
                enrol(search);
                self.take_stock(search);
                Stage::Split { depth: 0 }
            }
            Stage::Split { depth } if nearest::split(search, depth) => {
                Stage::Split { depth: depth + 1 }
            }
            Stage::Split { .. } => Stage::Neighbours { position: 0 },
            Stage::Neighbours { position } if position < search.roster.all().len() => {
                nearest::list_neighbours(search, position);
                Stage::Neighbours {
                    position: position + 1,
                }
            }
            Stage::Neighbours { .. } => Stage::Start,
            Stage::Start => self.start(search),
            Stage::Repair { route } if route < routes => Stage::Repair {
                route: route + usize::from(!old_plan::shorten(search, route)),
            },
            Stage::Repair { .. } if search.plan.committed_infeasible() > 0 => {
                // Dropping stops cannot mend a route that needs others to get home.
                search.load(Stored::Bare);
                Stage::Done
            }
            Stage::Repair { .. } | Stage::Done => Stage::Done,
        };
    }

    fn reach_directly(&mut self, search: &mut Search<'_>, route: usize) -> Stage {
        let (plan, next) = (&search.plan, Stage::Reach { route: route + 1 });
        let is_repeat = route > 0 && plan.are_alike(route, route - 1);
        let is_lost = plan.vehicle(route).is_lost();
        let has_shortcuts = plan.legs().greatest_shortcut() != Some(0);
        Reach::with(search, route, |reach| {
            let direct = reach.has_direct_way();
            if direct && is_repeat {
                return next;
            }
            reach.begin(Sweep::Outward);
            reach.begin(Sweep::Homeward);
            let reaches_all = reach.classify();
            if has_shortcuts && !(direct && (reaches_all || is_lost || reach.estimate())) {
                return Stage::Sweep {
                    route,
                    sweep: Sweep::Homeward,
                };
            }
            if !direct {
                self.strand(reach.owner());
            }
            next
        })
    }

    fn finish_sweep(&mut self, reach: &mut Reach<'_, '_>, route: usize, sweep: Sweep) -> Stage {
        let following = match sweep {
            Sweep::Homeward => Some(Sweep::Outward),
            Sweep::Outward => {
                reach.classify();
                let needs_stops = !reach.has_direct_way();
                if needs_stops && reach.last_stop_home().is_none() {
                    self.strand(reach.owner());
                }
                needs_stops.then_some(Sweep::WayHome)
            }
            Sweep::WayHome => {
                reach.keep_way_home();
                None
            }
        };
        let Some(sweep) = following else {
            return Stage::Reach { route: route + 1 };
        };
        reach.begin(sweep);
        Stage::Sweep { route, sweep }
    }

    fn strand(&mut self, vehicle: VehicleId) {
        self.proof.get_or_insert(Obstacle::Stranded(vehicle));
    }

    /// Adds up what there is to get, and what is required. A group counts once, by its delegate.
    fn take_stock(&mut self, Search { plan, scope, .. }: &mut Search<'_>) {
        for node in (0..plan.stops().len() as u16).map(Node) {
            let delegate = plan.groups().delegate(node);
            let is_required = |stop: Node| plan.stop(stop).is_required();
            if is_required(node) && !(scope.is_reachable(delegate) && is_required(delegate)) {
                scope.count(Score(0), true);
                self.proof
                    .get_or_insert(Obstacle::RequiredUnreachable(StopId(node.0)));
            } else if node == delegate && scope.is_reachable(node) {
                let eligible = plan
                    .groups()
                    .members(node)
                    .filter(|&it| is_required(it) == is_required(node));
                scope.count(
                    eligible.map(|it| plan.pay(it)).fold(Score(0), Score::max),
                    is_required(node),
                );
            }
        }
    }

    fn start(&self, search: &mut Search<'_>) -> Stage {
        if !self.has_old_plan {
            search.load(Stored::Bare);
        } else if old_plan::adopt(search) {
            search.best.hold();
        } else {
            return Stage::Repair { route: 0 };
        }
        Stage::Done
    }
}

/// Fills the roster with the reachable stops.
fn enrol(search: &mut Search<'_>) {
    for stop in (0..search.plan.stops().len() as u16).map(Node) {
        if search.scope.is_reachable(stop) {
            search.roster.enrol(stop);
            search.plan.enrol(stop);
        }
    }
    let others = search.roster.all().len().saturating_sub(1);
    search.neighbours.limit_width(others);
}
