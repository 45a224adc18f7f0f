//! Sorties that wait on the ground, and follow one another.
//!
//! A sortie that launches at `t` finishes at some `f(t)` that never falls as `t` rises. So if it
//! would overrun its budget, no launch before `f(t) − budget` can do, and that is the next to try.
//! Each further try moves some stop to a later window.

use super::Windows;
use crate::Shift;
use crate::search::{Breach, Insertion, Node, Routes};

/// A sortie that needs more tries counts as infeasible, which bounds the work.
const MAX_TRIES: usize = 64;

/// Times a sortie from those before it. The `leave` of a sortie's end is when the vehicle is ready
/// for the next.
pub(super) fn refresh(
    windows: &mut Windows<'_>,
    routes: &Routes<'_>,
    route: usize,
    shift: &Shift,
) -> Option<Breach> {
    let mut ready = if route == routes.fleet().siblings(route).start {
        routes.vehicle(route).departure().signed()
    } else {
        windows.times[routes.end(route - 1).index()].leave
    };
    let (finish, breach) = launch(windows, routes, route, ready);
    if routes.is_flown(route) || !routes.fleet().may_wait(route) {
        ready = finish.min(shift.close().signed()) + shift.turnaround().signed();
    }
    windows.times[routes.end(route).index()].leave = ready;
    breach
}

/// Times a sortie backwards, from those after it. The `latest` of a sortie's start is when the one
/// before must have landed.
pub(super) fn prepare(windows: &mut Windows<'_>, routes: &Routes<'_>, route: usize, shift: &Shift) {
    let mut limit = if route + 1 == routes.fleet().siblings(route).end {
        shift.close().signed()
    } else {
        windows.times[routes.start(route + 1).index()].latest
    };
    let latest_launch = land(windows, routes, route, limit);
    if routes.is_flown(route) {
        limit = (latest_launch - shift.turnaround().signed()).max(-1);
    }
    windows.times[routes.start(route).index()].latest = limit;
}

/// Times a sortie from its first launch that fits the budget, and returns its finish.
fn launch(
    windows: &mut Windows<'_>,
    routes: &Routes<'_>,
    route: usize,
    ready: i32,
) -> (i32, Option<Breach>) {
    let (budget, mut launch) = (routes.vehicle(route).budget().signed(), ready);
    for _ in 0..MAX_TRIES {
        let (finish, late) = windows.sweep_forward(routes, route, launch);
        let breach = match late {
            _ if !routes.is_flown(route) => None,
            Some(node) if launch == ready && routes.size(route) == 0 => Some(Breach::Late(
                last_stop_before(routes, route).unwrap_or(node),
            )),
            Some(node) if launch == ready => Some(Breach::Late(node)),
            // The battery is to blame, for which any stop may be the cause.
            _ if late.is_some() || routes.slack(route) < 0 => Some(Breach::Anywhere),
            _ if finish - launch <= budget => None,
            _ => {
                launch = finish - budget;
                continue;
            }
        };
        return (finish, breach);
    }
    (launch + budget, Some(Breach::Anywhere))
}

/// The same backwards: times a sortie from its last finish that fits, and returns that launch.
fn land(windows: &mut Windows<'_>, routes: &Routes<'_>, route: usize, limit: i32) -> i32 {
    let budget = routes.vehicle(route).budget().signed();
    let mut finish = limit.min(routes.fleet().latest_finish(route));
    for _ in 0..MAX_TRIES {
        let launch = windows.sweep_backward(routes, route, finish);
        if finish - launch <= budget || routes.slack(route) < 0 || !routes.fleet().may_wait(route) {
            return launch;
        }
        finish = launch + budget;
    }
    finish - budget
}

/// Whether a sortie that is on time with one more stop also has a launch that fits its budget.
#[inline(never)]
pub(super) fn fits_battery(
    windows: &Windows<'_>,
    routes: &Routes<'_>,
    insertion: &Insertion,
) -> bool {
    let route = usize::from(insertion.route);
    let (start, budget) = (routes.start(route), routes.vehicle(route).budget().signed());
    let latest = windows.times[routes.end(route).index()].latest;
    let mut launch = windows.times[start.index()].leave;
    // The first try need not go over the stops ahead of the new one again.
    let mut from = (
        insertion.after,
        windows.times[insertion.after.index()].leave,
    );
    for _ in 0..MAX_TRIES {
        match finish_with(windows, routes, insertion, from) {
            Some(finish) if finish > latest => return false,
            Some(finish) if finish - launch <= budget => return true,
            Some(finish) => launch = finish - budget,
            None => return false,
        }
        from = (start, launch);
    }
    false
}

/// When a sortie would finish with the insertion made, if it leaves a node at a given time.
fn finish_with(
    windows: &Windows<'_>,
    routes: &Routes<'_>,
    insertion: &Insertion,
    (mut node, mut now): (Node, i32),
) -> Option<i32> {
    loop {
        let (next, leg) = match node {
            _ if node == insertion.after => (insertion.stop, insertion.inward),
            _ if node == insertion.stop => (insertion.before, insertion.outward),
            _ => (routes.next(node), routes.leg(node)),
        };
        let Some(opening) = windows.hours.of(next) else {
            return Some(now + leg);
        };
        (node, now) = (next, opening.serve(now + leg)?);
    }
}

/// The last stop of the vehicle's sorties before this one.
pub(super) fn last_stop_before(routes: &Routes<'_>, route: usize) -> Option<Node> {
    let earlier = routes.fleet().siblings(route).start..route;
    let mut last_nodes = earlier.rev().map(|route| routes.tail(route));
    last_nodes.find(|&node| routes.is_stop(node))
}

#[cfg(all(test, feature = "shifts"))]
mod tests {
    use crate::search::fixture::{problem_with, search, suspects};
    use crate::search::{Breach, Node, Search};
    use crate::{Shape, Shift, Ticks, VehicleId};

    /// Two sorties of 50 with 10 between them, and stops at 10, 20 and -10 on a line.
    fn flown(windows: [(u32, u32); 3], close: u32, routes: &[&[u16]]) -> Search<'static> {
        let stops = [10, 20, -10].map(|x| (x, 0, 1));
        let room = |shape: Shape| shape.with_extra_sorties(1);
        let mut buffer = problem_with(room, &[50], &stops, |index, stop| {
            stop.with_window(Ticks(windows[index].0), Ticks(windows[index].1))
        });
        let shift = Shift::new(&buffer.problem().vehicles()[0])
            .with_sorties(2)
            .with_turnaround(Ticks(10))
            .with_close(Ticks(close));
        buffer.set_shift(VehicleId(0), shift).unwrap();
        search(buffer, routes)
    }

    #[test]
    fn waiting_on_the_ground_is_free() {
        let plan = flown([(500, 600), (0, 999), (0, 999)], 999, &[&[0], &[2]]).plan;
        assert_eq!(plan.committed_infeasible(), 0);
        assert_eq!([plan.finish(0), plan.finish(1)], [500 + 10, 510 + 10 + 20]);
    }

    #[test]
    fn hovering_between_two_windows_is_not() {
        // Launched at 90 at the latest, the sortie must be back by 140.
        for (open, fits) in [(120, true), (121, false)] {
            let mut plan = flown([(0, 100), (open, 999), (0, 999)], 999, &[&[0]]).plan;
            assert_eq!(plan.admits(&plan.insertion(Node(1), Node(0))), fits);
            plan.insert(Node(1), Node(0));
            assert_eq!(plan.is_feasible(0), fits);
        }
    }

    #[test]
    fn a_longer_sortie_makes_the_next_late() {
        // 20 + 10 + 20 fits a shift of 69, and 40 + 10 + 20 does not.
        let mut plan = flown([(0, 999); 3], 69, &[&[0], &[2]]).plan;
        assert!(!plan.admits(&plan.insertion(Node(1), Node(0))));
        plan.insert(Node(1), Node(0));
        assert_eq!(plan.count_infeasible(), 1);
        assert_eq!(plan.breach(1), Some(Breach::Late(plan.end(1))));
        assert_eq!(suspects(&plan, 1, Node(2)), [2, 1, 0]);
        plan.roll_back();
        plan.refresh_all();
        assert_eq!((plan.count_infeasible(), plan.finish(1)), (0, 50));
    }
}
