//! Append the highest score that still leaves time to reach the end.

use core::cmp::Reverse;

use crate::search::{Node, Search};

/// The routes take turns, one stop each.
#[derive(Default)]
pub(crate) struct Greedy {
    turn: usize,
    turns_in_vain: usize,
}

impl Greedy {
    pub(crate) fn is_done(&self, search: &Search<'_>) -> bool {
        self.turns_in_vain == search.plan.count()
    }

    /// One route's turn. Required stops go first; ties go to the shorter detour, then the lower id.
    pub(crate) fn step(&mut self, search: &mut Search<'_>) {
        search.plan.prepare(self.turn);
        let plan = &search.plan;
        let last = plan.tail(self.turn);
        // A loop, as `max_by_key` takes a third of a step's stack on a chip.
        let mut best = None;
        for &stop in search.roster.unvisited() {
            let insertion = plan.aimed_insertion(stop, last);
            if plan.is_available(stop)
                && plan.admits(&insertion)
                && (!plan.stop(stop).is_idle() || plan.is_shortcut(stop, last))
            {
                let required = plan.stop(stop).is_required();
                let offer = Some((
                    required,
                    plan.gain(&insertion),
                    Reverse((insertion.cost, stop.0)),
                ));
                if offer > best {
                    best = offer;
                }
            }
        }
        self.turns_in_vain += 1;
        if let Some((_, _, Reverse((_, stop)))) = best {
            search.plan.aim(Node(stop), last);
            search.plan.insert(Node(stop), last);
            search.commit();
            self.turns_in_vain = 0;
        }
        self.turn = (self.turn + 1) % search.plan.count();
    }
}
