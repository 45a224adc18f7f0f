//! A first plan for thousands of stops, in far less time than a round: each route in turn goes on
//! to the near stop that pays most for its time.

use super::fixed::{OCTAVE, log2};
use super::tuning;
use crate::search::{Evaluator, FAR, Node, Search};

/// More than any two stops' promise differs by.
const URGENCY: i32 = 64 * OCTAVE;

/// A stop's promise, and the stop.
type Choice = Option<(i32, Node)>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Sketch {
    #[default]
    Undecided,
    OfRoute(u16),
    Made,
    /// There are few stops, or there is a plan to start from.
    Needless,
}

impl Sketch {
    pub(super) fn is_made(self) -> bool {
        self == Self::Made
    }

    /// Makes the next step one of the sketch, if that is due.
    #[inline(always)]
    pub(super) fn takes_step(&mut self, search: &mut Search<'_>) -> bool {
        !matches!(self, Self::Made | Self::Needless) && self.advance(search)
    }

    #[inline(never)]
    fn advance(&mut self, search: &mut Search<'_>) -> bool {
        let route = match *self {
            Self::OfRoute(route) => route,
            _ if search.roster.unvisited().len() > tuning::SKETCH_ABOVE
                && search.roster.visited().is_empty() =>
            {
                0
            }
            _ => {
                *self = Self::Needless;
                return false;
            }
        };
        let next = route + u16::from(!lengthen(search, route.into()));
        *self = if usize::from(next) < search.plan.count() {
            Self::OfRoute(next)
        } else {
            Self::Made
        };
        true
    }
}

/// Lengthens a route by one step's share. Returns whether it may have room for more.
fn lengthen(search: &mut Search<'_>, route: usize) -> bool {
    let mut has_room = true;
    for _ in 0..tuning::SKETCH_STOPS {
        search.plan.prepare(route);
        let tail = search.plan.prev(search.plan.end(route));
        let Some((_, stop)) = choose(search, tail) else {
            has_room = false;
            break;
        };
        search.plan.aim(stop, tail);
        search.plan.insert_admitted(stop, tail);
    }
    search.commit();
    has_room
}

/// The best of the neighbours; failing that, of theirs; and failing that, of some drawn anywhere.
#[inline(never)]
fn choose(search: &mut Search<'_>, tail: Node) -> Choice {
    let (plan, near, mut best) = (&search.plan, search.neighbours.get(tail), None);
    weigh(plan, tail, near, &mut best);
    if best.is_none() {
        for &stop in near {
            weigh(plan, tail, search.neighbours.of(stop), &mut best);
        }
    }
    if best.is_none() {
        for _ in 0..tuning::SKETCH_DRAWS {
            let drawn = search.random.pick(search.roster.unvisited());
            weigh(plan, tail, drawn.as_slice(), &mut best);
        }
    }
    best
}

#[inline(never)]
fn weigh(plan: &Evaluator<'_>, tail: Node, stops: &[Node], best: &mut Choice) {
    let route = plan.route_of(tail);
    let now = (plan.finish(route) - i64::from(plan.leg(tail))).clamp(0, FAR.into()) as i32;
    // The way home counts for more as the time to spare runs out.
    let homing = (2 * (log2(plan.leg(tail) as u32) - log2(plan.slack(route) as u32)) + OCTAVE)
        .clamp(0, OCTAVE);
    for &stop in stops {
        if !plan.is_available(stop) || plan.stop(stop).is_idle() {
            continue;
        }
        let insertion = plan.aimed_insertion(stop, tail);
        if plan.admits(&insertion) {
            let leave = plan.serve(stop, now + insertion.inward).unwrap_or(now);
            let further = (insertion.outward - plan.leg(tail)) / OCTAVE * homing;
            let time = (leave - now)
                .saturating_add(further)
                .max(insertion.inward / 4);
            let urgency = URGENCY * i32::from(plan.stop(stop).is_required());
            let promise = urgency + log2(plan.pay(stop).0 as u32) - log2(time as u32);
            if best.is_none_or(|(most, _)| promise > most) {
                *best = Some((promise, stop));
            }
        }
    }
}
