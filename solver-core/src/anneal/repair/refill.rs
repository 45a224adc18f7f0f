//! Give the removed stops and some others their cheapest feasible place, high scores first.

use super::sort::{sort_by_counting, sort_by_insertion};
use crate::anneal::bargain::Bargain;
use crate::anneal::fixed::{Noise, log2};
use crate::anneal::{Work, insertion, tuning};
use crate::search::{Node, Search};

#[inline(never)]
pub(super) fn refill(search: &mut Search<'_>, work: &mut Work<'_>) {
    prepare(search, work);
    let mut room = search.plan.largest_slack();
    let bargain = Bargain::draw(search, work.aim);
    let (mut failures, mut spreads) = (0, 0);
    while failures < tuning::PATIENCE {
        let Some(stop) = next_available(search, work) else {
            break;
        };
        let astray = if work.strays {
            insertion::any(search, stop)
        } else {
            None
        };
        let best = || match &bargain {
            Some(bargain) => bargain.best(search, stop, &work.new_legs, room),
            None => Some((
                stop,
                insertion::cheapest(search, stop, &work.new_legs, room, work.aim.as_ref())?,
            )),
        };
        let Some((stop, after)) = astray.map(|after| (stop, after)).or_else(best) else {
            failures += 1;
            continue;
        };
        if !take(search, stop, after) {
            continue;
        }
        (room, failures) = (search.plan.largest_slack(), 0);
        if spreads < tuning::SPREAD_TIMES && spread(search, work, stop) {
            spreads += 1;
        }
    }
}

/// A graft may have taken a stop back after releasing it.
#[cfg_attr(target_has_atomic = "32", inline(always))]
#[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
fn next_available(search: &Search<'_>, work: &mut Work<'_>) -> Option<Node> {
    core::iter::from_fn(|| work.next_waiting()).find(|&stop| search.plan.is_available(stop))
}

/// Lets the neighbours of an inserted stop wait, if few stops do. Returns whether it did.
#[cfg_attr(target_has_atomic = "32", inline(always))]
#[cfg_attr(all(not(target_has_atomic = "32"), feature = "tables"), inline(never))]
fn spread(search: &Search<'_>, work: &mut Work<'_>, stop: Node) -> bool {
    let has_few = work.waiting.len() < tuning::SPREAD_BELOW;
    if has_few {
        offer_neighbours(search, work, stop, tuning::SPREAD_NEIGHBOURS);
    }
    has_few
}

/// Returns whether it has inserted the stop.
#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
fn take(search: &mut Search<'_>, stop: Node, after: Node) -> bool {
    // Even a shortcut is not always taken, as its service may cost more than it saves.
    if search.plan.stop(stop).is_idle()
        && !search.plan.is_timed()
        && !(search.plan.is_shortcut(stop, after)
            && search.random.percent(tuning::SHORTCUT_PERCENT))
    {
        return false;
    }
    search.plan.aim(stop, after);
    search.plan.insert_admitted(stop, after);
    true
}

#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
fn prepare(search: &mut Search<'_>, work: &mut Work<'_>) {
    let removed = work.waiting.len();
    gather(search, work);
    rank(search, work, removed);
    open_legs(search, work);
    search.plan.prepare_all();
}

/// Lets the stops wait that the step has lost.
#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
pub(super) fn offer_lost(search: &Search<'_>, work: &mut Work<'_>) {
    for stop in search.plan.lost_stops() {
        work.offer(&search.plan, stop);
    }
}

/// Adds unvisited stops to the removed ones that wait already.
fn gather(search: &mut Search<'_>, work: &mut Work<'_>) {
    let removed = work.waiting.len();
    for index in 0..removed {
        if work.waiting.len() < removed + tuning::NEARBY_STOPS {
            offer_neighbours(search, work, Node(work.waiting[index] as u16), usize::MAX);
        }
    }
    for draw in 0..tuning::RANDOM_STOPS + tuning::FRONTIER_STOPS {
        let stop = if draw < tuning::RANDOM_STOPS {
            search.random.pick(search.roster.unvisited())
        } else {
            search.draw_frontier()
        };
        if let Some(stop) = stop {
            work.offer(&search.plan, stop);
        }
    }
}

fn offer_neighbours(search: &Search<'_>, work: &mut Work<'_>, stop: Node, count: usize) {
    let near = search.neighbours.of(stop);
    for &near in &near[..count.min(near.len())] {
        work.offer(&search.plan, near);
    }
}

/// Sorts the waiting stops so that required ones, then those with the highest noisy score, are last.
fn rank(search: &mut Search<'_>, work: &mut Work<'_>, removed: usize) {
    let mut noise = Noise::new(&mut search.random);
    for (index, entry) in work.waiting.iter_mut().enumerate() {
        let stop = Node(*entry as u16);
        let bonus = if index < removed {
            0
        } else {
            tuning::NEWCOMER_BONUS
        };
        let worth = if work.shuffles {
            0
        } else {
            log2(search.plan.pay(stop).0 as u32)
        };
        let key = worth + bonus + noise.below(tuning::REFILL_NOISE);
        *entry |= u32::from(search.plan.stop(stop).is_required()) << 31 | (key as u32) << 16;
    }
    if insertion::DEEP_PIPELINE {
        sort_by_counting(&mut work.waiting);
    } else {
        sort_by_insertion(&mut work.waiting);
    }
}

/// Leaves in `new_legs` the legs that no neighbour list may lead to: the first few new ones, and the
/// first and last of one route, which may be empty.
fn open_legs(search: &mut Search<'_>, work: &mut Work<'_>) {
    let plan = &search.plan;
    work.new_legs
        .keep_first(tuning::OPEN_LEGS, |&node| plan.is_visited(node));
    let route = search.random.below(plan.count());
    work.new_legs.push(plan.start(route));
    work.new_legs.push(plan.tail(route));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, search, worth};

    #[test]
    fn the_higher_score_gets_the_time_that_is_left() {
        // Either of the last two stops adds 40 + 50 - 30, and there are 60 to spare.
        let stops = [(30, 0, 1), (30, 40, 2), (30, -40, 16)];
        let mut search = search(problem(&[120], &stops), &[&[0]]);
        let mut work = Work::for_tests();
        work.offer(&search.plan, Node(1));
        work.offer(&search.plan, Node(2));
        refill(&mut search, &mut work);
        assert_eq!(worth(&search), (1 + 16, 60 + 60));
    }
}
