//! The best way to serve a stop where its position is not all: which of its group, at which spot of
//! its disc, and at what time.

use super::polish::Aim;
use super::{insertion, tuning};
use crate::search::{Evaluator, Insertion, Node, Search};

/// Weighs score against time.
pub(super) struct Bargain {
    /// What a tick is worth in score.
    price: f32,
    aim: Option<Aim>,
}

/// What an insertion is worth, its stop, and the node that it follows.
type Deal = Option<(f32, Node, Node)>;

impl Bargain {
    /// `None` if the cheapest position is the best.
    #[cfg_attr(not(all(target_os = "none", feature = "tables")), inline(always))]
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(super) fn draw(search: &mut Search<'_>, aim: Option<Aim>) -> Option<Self> {
        let plan = &search.plan;
        if plan.groups().is_empty() && !plan.has_discs() && !plan.is_timed() {
            return None;
        }
        let one_stop = search.scope.attainable() as f32 / search.roster.all().len().max(1) as f32;
        let score = search.best.score().unwrap_or(plan.committed().score) as f32;
        let rate = score.max(one_stop).max(1.0) / plan.fleet().total_budget().max(1) as f32;
        let halvings = search.random.below(tuning::PRICE_HALVINGS + 1);
        Some(Self {
            price: rate / (1 << halvings) as f32,
            aim,
        })
    }

    /// The stop or one of its group, and the node behind which it is admitted and worth most.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    pub(super) fn best(
        &self,
        search: &Search<'_>,
        stop: Node,
        legs: &[Node],
        room: i32,
    ) -> Option<(Node, Node)> {
        let (plan, mut best) = (&search.plan, None);
        for member in plan.groups().members(stop).take(tuning::GROUP_MEMBERS) {
            if plan.stop(stop).is_required() && !plan.stop(member).is_required() {
                continue;
            }
            if plan.has_discs() || plan.is_timed() {
                self.scan(search, member, legs, &mut best);
            } else if let Some(after) =
                insertion::cheapest(search, member, legs, room, self.aim.as_ref())
            {
                self.weigh_at(plan, member, after, &mut best);
            }
        }
        best.map(|(_, stop, after)| (stop, after))
    }

    /// Tries either side of the stop's visited neighbours, and the `legs`.
    #[inline(never)]
    fn scan(&self, search: &Search<'_>, stop: Node, legs: &[Node], best: &mut Deal) {
        let plan = &search.plan;
        let near = search.neighbours.of(stop);
        let count = tuning::VISITED_NEIGHBOURS << u32::from(!plan.is_order_free());
        let mut consider = |after: Node| {
            let insertion = plan.aimed_insertion(stop, after);
            if plan.admits(&insertion) {
                self.weigh(plan, insertion, best);
            }
        };
        for &node in near
            .iter()
            .filter(|&&node| plan.is_visited(node))
            .take(count)
        {
            consider(node);
            consider(plan.prev(node));
        }
        legs.iter().copied().for_each(consider);
    }

    #[inline(never)]
    fn weigh_at(&self, plan: &Evaluator<'_>, stop: Node, after: Node, best: &mut Deal) {
        self.weigh(plan, plan.insertion(stop, after), best);
    }

    #[inline]
    fn weigh(&self, plan: &Evaluator<'_>, insertion: Insertion, best: &mut Deal) {
        let gain = plan.gain(&insertion);
        let stop = plan.stop(insertion.stop);
        let is_shortcut = insertion.cost < stop.service().signed();
        if gain > 0 || stop.is_required() || (gain == 0 && is_shortcut) {
            let cost = self
                .aim
                .map_or(insertion.cost, |aim| aim.cost_of(plan, &insertion));
            let worth = gain as f32 - self.price * cost as f32;
            if best.is_none_or(|(most, ..)| worth > most) {
                *best = Some((worth, insertion.stop, insertion.after));
            }
        }
    }
}
