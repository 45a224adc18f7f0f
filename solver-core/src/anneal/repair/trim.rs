//! Drop stops until every changed route is feasible.

use crate::anneal::fixed::{Noise, OCTAVE, log2};
use crate::anneal::{Work, tuning};
use crate::search::{Breach, Node, Search};

/// More than any two stops' waste differs by.
const PROTECTION: i32 = 64 * OCTAVE;

/// Returns whether it succeeded.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn trim(search: &mut Search<'_>, work: &mut Work<'_>) -> bool {
    let as_string = search.random.percent(tuning::TRIM_STRING_PERCENT);
    let (mut index, mut drops_left, mut fits) = (0, tuning::MAX_DROPS, true);
    while let Some(route) = search.plan.changed_route(index) {
        index += 1;
        let mut beside = None;
        while !search.plan.is_feasible(route) {
            let worst = if drops_left == 0 {
                None
            } else {
                least_valuable(search, route, beside, &work.forced)
            };
            let Some(stop) = worst else {
                fits = false;
                break;
            };
            let plan = &mut search.plan;
            let may_follow =
                |node: &Node| as_string && plan.is_stop(*node) && !work.forced.contains(node);
            beside = [plan.next(stop), plan.prev(stop)]
                .into_iter()
                .find(may_follow);
            work.release(plan, stop);
            plan.tighten();
            drops_left -= 1;
        }
    }
    fits
}

/// The stop that frees most of what an infeasible route is short of, for its score and with noise.
/// Required stops go after the others, `spared` ones after those, and last any that are no help.
///
/// It looks backwards from a late stop; or at `beside` and the stop before that; or at a span of
/// the route.
#[inline(never)]
pub(crate) fn least_valuable(
    search: &mut Search<'_>,
    route: usize,
    beside: Option<Node>,
    spared: &[Node],
) -> Option<Node> {
    let Search {
        plan,
        random,
        roster,
        ..
    } = search;
    let (stops, last) = (plan.size(route), plan.prev(plan.end(route)));
    let (first, span) = match (plan.breach(route), beside) {
        (Some(Breach::At(stop)), _) => return Some(stop),
        (Some(Breach::Late(late)), _) if plan.is_stop(late) => (late, tuning::TRIM_SPAN),
        (_, Some(beside)) => (beside, stops.min(2)),
        _ if stops <= tuning::TRIM_SPAN => (last, stops),
        _ => {
            let mut draws = (0..2 * plan.count()).filter_map(|_| random.pick(roster.visited()));
            let drawn = draws.find(|&stop| plan.route_of(stop) == route);
            (drawn.unwrap_or(last), tuning::TRIM_SPAN)
        }
    };
    let mut noise = Noise::new(random);
    let mut worst = (i32::MIN, None);
    plan.weigh_drops(
        route,
        first,
        span,
        #[inline(always)]
        |stop, paid, relief| {
            let mut waste =
                relief.map_or(-4 * PROTECTION, log2) - log2(paid) + noise.below(tuning::TRIM_NOISE);
            if waste > worst.0 {
                let is_required = plan.stop(stop).is_required();
                waste -=
                    PROTECTION * (2 * i32::from(spared.contains(&stop)) + i32::from(is_required));
                if waste > worst.0 {
                    worst = (waste, Some(stop));
                }
            }
        },
    );
    worst.1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, routes, search, worth};

    /// The last stop is forced in. Without any one stop the route of 140 would be 20 shorter.
    fn trimmed(scores: [u64; 3], spared: &[Node]) -> Search<'static> {
        let stops = [(30, 0, scores[0]), (0, 40, scores[1]), (30, 40, scores[2])];
        let mut search = search(problem(&[120], &stops), &[&[0, 1]]);
        let mut work = Work::for_tests();
        spared
            .iter()
            .for_each(|&stop| assert!(work.forced.push(stop)));
        search.plan.insert(Node(2), Node(0));
        assert!(trim(&mut search, &mut work));
        search
    }

    #[test]
    fn the_stop_that_pays_least_for_its_time_goes() {
        let search = trimmed([8, 2, 4], &[]);
        assert_eq!(routes(&search), [[0, 2]]);
        assert_eq!(worth(&search), (8 + 4, 30 + 40 + 50));
    }

    #[test]
    fn a_forced_stop_is_spared() {
        assert_eq!(routes(&trimmed([4, 8, 1], &[Node(2)])), [[2, 1]]);
    }
}
