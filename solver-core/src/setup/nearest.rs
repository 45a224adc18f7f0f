//! Filling the roster and the neighbour lists.
//!
//! The roster starts out sorted along the points' widest axis, so that the look for a stop's
//! neighbours can end once that axis alone puts the rest too far away.

use crate::Point;
use crate::search::{Evaluator, Neighbours, Node, Search};

/// The axis along which the points spread most.
pub(super) fn widest_axis(points: &[Point]) -> u8 {
    let spread = |axis: &u8| {
        let values = points
            .iter()
            .map(|point| point.coordinates()[usize::from(*axis)]);
        values
            .clone()
            .max()
            .unwrap_or(0)
            .abs_diff(values.min().unwrap_or(0))
    };
    (0..3).max_by_key(spread).unwrap_or(0)
}

/// The stop's coordinate; 0 where travel comes from a matrix.
fn along(plan: &Evaluator<'_>, stop: Node, axis: u8) -> i32 {
    let points = plan.legs().problem().points();
    let point = points.get(plan.stop(stop).place().index());
    point.map_or(0, |point| point.coordinates()[usize::from(axis)])
}

/// Adds a reachable stop to the roster.
pub(super) fn enrol(search: &mut Search<'_>, stop: Node, axis: u8) {
    let Search { plan, roster, .. } = search;
    let at = along(plan, stop, axis);
    let position = roster
        .all()
        .partition_point(|&other| along(plan, other, axis) <= at);
    roster.enrol(stop, position);
}

/// Lists the neighbours of the stop at `position` in the sorted roster.
#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
pub(super) fn list_neighbours(search: &mut Search<'_>, position: usize, axis: u8) {
    let (plan, sorted) = (&search.plan, search.roster.all());
    let stop = sorted[position];
    let (here, list) = (along(plan, stop, axis), search.neighbours.of_mut(stop));
    let width = list.len();
    let mut gaps = [i32::MAX; Neighbours::MAX_WIDTH];
    let gaps = &mut gaps[..width];
    let mut sides = [Some(position), Some(position)];
    while sides != [None, None] {
        for (side, direction) in sides.iter_mut().zip([-1, 1]) {
            *side = side
                .and_then(|at| at.checked_add_signed(direction))
                .filter(|&at| at < sorted.len());
            let Some(other) = side.map(|at| sorted[at]) else {
                continue;
            };
            let gap = gap(plan, stop, other);
            let rank = gaps
                .iter()
                .rposition(|&kept| kept <= gap)
                .map_or(0, |at| at + 1);
            if rank < width {
                gaps.copy_within(rank..width - 1, rank + 1);
                list.copy_within(rank..width - 1, rank + 1);
                (gaps[rank], list[rank]) = (gap, other);
            } else {
                let offset = here.abs_diff(along(plan, other, axis));
                let least = plan.legs().least_over(offset);
                if least.is_some_and(|least| least >= gaps[width - 1] as u32) {
                    *side = None;
                }
            }
        }
    }
}

/// How badly two stops suit following one another, in the better order. At least their leg.
fn gap(plan: &Evaluator<'_>, a: Node, b: Node) -> i32 {
    let legs = plan.legs();
    let forth = legs.nominal(a, b);
    let back = if legs.is_symmetric() {
        forth
    } else {
        legs.nominal(b, a)
    };
    plan.remoteness(a, forth, b)
        .min(plan.remoteness(b, back, a))
}
