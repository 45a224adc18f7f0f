//! Where a move has made a leg that a matrix does not have, go by way of stops that are unvisited or,
//! now and then, on another route.

use crate::anneal::{Work, tuning};
use crate::search::{FAR, Node, Search};

/// It tries one stop that joins both ends, and else takes a random step and tries again from there.
#[inline(never)]
pub(super) fn bridge(search: &mut Search<'_>, work: &mut Work<'_>) {
    let mut stops_left = tuning::MAX_BRIDGE_STOPS;
    let mut index = 0;
    while let Some(mut from) = work.new_legs.get(index).copied() {
        index += 1;
        while stops_left > 0 && search.plan.leg(from) == FAR {
            let Some(stop) = stepping_stone(search, from) else {
                break;
            };
            if search.plan.is_visited(stop) {
                work.remove(&mut search.plan, stop);
            }
            search.plan.insert(stop, from);
            stops_left -= 1;
            if search.plan.leg(from) < FAR {
                from = stop;
            }
        }
    }
}

/// A random one of the stops near the gap behind `from` that have a way on the most sides.
fn stepping_stone(search: &mut Search<'_>, from: Node) -> Option<Node> {
    let Search {
        plan,
        neighbours,
        random,
        ..
    } = search;
    let (route, mut best) = (plan.route_of(from), (0, None));
    let borrows = random.percent(tuning::BORROW_PERCENT);
    for end in [from, plan.next(from)] {
        for &stop in neighbours.get(end) {
            let is_elsewhere = plan.is_visited(stop) && plan.route_of(stop) != route;
            if !(plan.is_available(stop) || (borrows && is_elsewhere))
                || plan.bar(route, stop).is_some()
            {
                continue;
            }
            let insertion = plan.insertion(stop, from);
            let ways = u32::from(insertion.inward < FAR) + u32::from(insertion.outward < FAR);
            let key = ways * (1 << 16) + ways * (random.bits() >> 18);
            if key > best.0 {
                best = (key, Some(stop));
            }
        }
    }
    best.1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{Buffer, routes, search, worth};
    use crate::{Metric, PlaceId, Score, Shape, Stop, Ticks, Vehicle};

    #[test]
    fn a_missing_leg_becomes_a_path_of_two_stops() {
        // A one-way ring from the base through three stops.
        let shape = Shape::new(3, 1).with_matrix(true);
        let storage = core::iter::repeat_n(0, shape.problem_words()).collect();
        let mut buffer = Buffer::new(storage, shape, Metric::Matrix).unwrap();
        let places = [(); 4].map(|()| buffer.add_matrix_place().unwrap());
        buffer
            .add_vehicle(Vehicle::new(places[3], Ticks(99)))
            .unwrap();
        for place in 0..4 {
            buffer
                .set_leg(PlaceId(place), PlaceId((place + 1) % 4), Some(Ticks(5)))
                .unwrap();
        }
        for place in &places[..3] {
            buffer.add_stop(Stop::new(*place, Score(1))).unwrap();
        }
        let mut search = search(buffer, &[&[0]]);
        let mut work = Work::for_tests();
        work.new_legs.push(Node(0));
        bridge(&mut search, &mut work);
        assert_eq!(routes(&search), [[0, 1, 2]]);
        assert_eq!(worth(&search), (3, 4 * 5));
    }
}
