//! Drop stops until every changed route is feasible.

use crate::anneal::fixed::{Noise, OCTAVE, log2};
use crate::anneal::{Work, tuning};
use crate::search::{Breach, FAR, Node, Search};

/// More than any two stops' waste differs by.
const PROTECTION: i32 = 64 * OCTAVE;

/// Returns whether it succeeded.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn trim(search: &mut Search<'_>, work: &mut Work<'_>) -> bool {
    let as_string = search.random.percent(tuning::TRIM_STRING_PERCENT);
    let (mut index, mut drops_left, mut fits) = (0, tuning::MAX_DROPS, true);
    while let Some(route) = search.plan.changed_route(index) {
        index += 1;
        let (mut beside, mut runner_up) = (None, None);
        while !search.plan.is_feasible(route) {
            let worst = if drops_left == 0 || (!as_string && is_hopeless(search, route, drops_left))
            {
                [None; 2]
            } else if runner_up.is_some() {
                [runner_up, None]
            } else {
                least_valuable(search, route, beside, &work.forced)
            };
            let [Some(stop), second] = worst else {
                fits = false;
                break;
            };
            let plan = &mut search.plan;
            let sides = [plan.next(stop), plan.prev(stop)];
            let may_go = |node: &Node| plan.is_stop(*node) && !work.forced.contains(node);
            if as_string {
                beside = sides.into_iter().find(may_go);
            } else if plan.breach(route).is_none() {
                // Only the stops beside it change their worth, so one look serves two drops.
                runner_up = second.filter(|node| may_go(node) && !sides.contains(node));
            }
            work.release(plan, stop);
            plan.tighten();
            drops_left -= 1;
        }
    }
    fits
}

/// Whether so many drops are unlikely to bring a route within its budget, and the step can be spared.
#[cfg_attr(target_os = "none", inline(never))]
fn is_hopeless(search: &Search<'_>, route: usize, drops: usize) -> bool {
    let (plan, visits) = (&search.plan, search.roster.visited().len());
    let overrun = plan.slack(route).clamp(-i64::from(FAR), 0).abs();
    visits > tuning::HOPELESS_VISITS
        && overrun * (100 * visits) as i64
            > plan.committed().length * (tuning::HOPELESS_PERCENT * drops as i64)
        && plan.totals().required == plan.committed().required
        && plan.committed_infeasible() == 0
        && !plan.legs().has_gaps()
}

/// The two stops that free most of what an infeasible route is short of, for their score and with
/// noise. Required stops go after the others, `spared` ones after those, and last any that are no
/// help.
///
/// It looks backwards from a late stop; or at `beside` and the stop before that; or at a span of
/// the route.
#[inline(never)]
pub(crate) fn least_valuable(
    search: &mut Search<'_>,
    route: usize,
    beside: Option<Node>,
    spared: &[Node],
) -> [Option<Node>; 2] {
    let Search {
        plan,
        random,
        roster,
        ..
    } = search;
    let (stops, last) = (plan.size(route), plan.tail(route));
    let (first, span) = match (plan.breach(route), beside) {
        (Some(Breach::At(stop)), _) => return [Some(stop), None],
        (Some(Breach::Late(late)), _) if plan.is_stop(late) => (late, tuning::TRIM_SPAN),
        (_, Some(beside)) => (beside, stops.min(2)),
        _ if stops <= tuning::TRIM_SPAN => (last, stops),
        _ => {
            let mut draws = (0..2 * plan.count()).filter_map(|_| random.pick(roster.visited()));
            let drawn = draws.find(|&stop| plan.route_of(stop) == route);
            (drawn.unwrap_or(last), tuning::TRIM_SAMPLE)
        }
    };
    let mut noise = Noise::new(random);
    let mut worst = [(i32::MIN, None); 2];
    plan.weigh_drops(
        route,
        first,
        span,
        #[inline(always)]
        |stop, paid, relief| {
            let mut waste =
                relief.map_or(-4 * PROTECTION, log2) - log2(paid) + noise.below(tuning::TRIM_NOISE);
            if waste > worst[1].0 {
                let is_required = plan.stop(stop).is_required();
                waste -=
                    PROTECTION * (2 * i32::from(spared.contains(&stop)) + i32::from(is_required));
                if waste > worst[0].0 {
                    worst = [(waste, Some(stop)), worst[0]];
                } else if waste > worst[1].0 {
                    worst[1] = (waste, Some(stop));
                }
            }
        },
    );
    [worst[0].1, worst[1].1]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{Vec, problem, routes, search, worth};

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
    fn an_overrun_that_no_drops_could_mend_is_seen_at_once() {
        // Thirty stops 10 apart take 20 each, there and back, and the last is far beyond them.
        let stops: Vec<_> = (1..=30).chain([49]).map(|at| (10 * at, 0, 1)).collect();
        let route: Vec<_> = (0..30).collect();
        let mut search = search(problem(&[990], &stops), &[&route]);
        search.plan.insert(Node(30), Node(14));
        assert_eq!(search.plan.slack(0), 990 - 600 - 2 * (490 - 160));
        assert!(is_hopeless(&search, 0, 12));
        assert!(!is_hopeless(&search, 0, 24));
    }

    #[test]
    fn a_forced_stop_is_spared() {
        assert_eq!(routes(&trimmed([4, 8, 1], &[Node(2)])), [[2, 1]]);
    }
}
