//! Append the highest score that still leaves time to reach the end.

use core::cmp::Reverse;

use crate::search::Search;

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
        let last = plan.prev(plan.end(self.turn));
        let offers = search.roster.unvisited().iter().filter_map(|&stop| {
            let insertion = Some(plan.insertion(stop, last)).filter(|it| plan.admits(it))?;
            if plan.stop(stop).is_idle() && !plan.is_shortcut(stop, last) {
                return None;
            }
            let required = plan.stop(stop).is_required();
            Some((
                stop,
                (required, plan.pay(stop), Reverse((insertion.cost, stop.0))),
            ))
        });
        self.turns_in_vain += 1;
        if let Some((stop, _)) = offers.max_by_key(|offer| offer.1) {
            search.plan.insert(stop, last);
            search.commit();
            self.turns_in_vain = 0;
        }
        self.turn = (self.turn + 1) % search.plan.count();
    }
}
