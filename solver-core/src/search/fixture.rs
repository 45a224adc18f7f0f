//! Small searches for the tests of moves and rules.

extern crate std;

use std::boxed::Box;
pub(crate) use std::vec::Vec;

use super::{Evaluator, Node, Search};
use crate::memory::Arena;
use crate::setup::Setup;
use crate::{Metric, Point, ProblemBuffer, Profile, Score, Shape, Stop, Table, Ticks, Vehicle};

pub(crate) type Buffer = ProblemBuffer<Vec<u32>>;

/// Round trips from the origin, and stops of `(x, y, score)`.
pub(crate) fn problem(budgets: &[u32], stops: &[(i32, i32, u64)]) -> Buffer {
    problem_with(|shape| shape, budgets, stops, |_, stop| stop)
}

pub(crate) fn problem_with(
    room: impl Fn(Shape) -> Shape,
    budgets: &[u32],
    stops: &[(i32, i32, u64)],
    adjust: impl Fn(usize, Stop) -> Stop,
) -> Buffer {
    let shape = room(Shape::new(stops.len(), budgets.len()));
    let storage = std::vec![0; shape.problem_words()];
    let mut buffer = ProblemBuffer::new(storage, shape, Metric::RoundUp { padding: 0 }).unwrap();
    let base = buffer.add_point(Point::default()).unwrap();
    for &budget in budgets {
        buffer
            .add_vehicle(Vehicle::new(base, Ticks(budget)))
            .unwrap();
    }
    for (index, &(x, y, score)) in stops.iter().enumerate() {
        let place = buffer.add_point(Point::new(x, y, 0)).unwrap();
        buffer
            .add_stop(adjust(index, Stop::new(place, Score(score))))
            .unwrap();
    }
    buffer
}

pub(crate) fn arena(words: usize) -> Arena<'static> {
    Arena(std::vec![0; words].leak())
}

/// A search that is set up, and whose committed plan has these routes, feasible or not.
pub(crate) fn search(buffer: Buffer, routes: &[&[u16]]) -> Search<'static> {
    let problem = Box::leak(Box::new(buffer)).problem();
    let shape = problem.shape();
    let memory = arena(shape.solver_words(Profile::Standard, Table::Square));
    let mut search = Search::new(problem, &shape, 15, 1, memory);
    let mut setup = Setup::new();
    while !setup.is_done() {
        setup.advance(&mut search);
    }
    for (route, stops) in routes.iter().enumerate() {
        for &stop in *stops {
            let last = search.plan.tail(route);
            search.plan.insert(Node(stop), last);
        }
    }
    search.commit();
    search.plan.prepare_all();
    search
}

pub(crate) fn routes(search: &Search<'_>) -> Vec<Vec<u16>> {
    let stops = |route| search.plan.visits(route).map(|stop| stop.0).collect();
    (0..search.plan.count()).map(stops).collect()
}

/// The working plan's score and length.
pub(crate) fn worth(search: &Search<'_>) -> (u64, i64) {
    (search.plan.totals().score, search.plan.totals().length)
}

/// The stops that trim would weigh, from `last` back.
pub(crate) fn suspects(plan: &Evaluator<'_>, route: usize, last: Node) -> Vec<u16> {
    let mut stops = Vec::new();
    plan.weigh_drops(route, last, 9, |stop, _, _| stops.push(stop.0));
    stops
}
