//! The work on one draft, over many steps. The working plan gets each best that fits.

use super::draft::{Draft, Tally};
use super::growth::Growth;
use super::queue::Queue;
use super::ring::Ring;
use super::steering::Steering;
use super::transfer::{self, Routing};
use super::tuning;
use crate::anneal::Work;
use crate::anneal::fixed::{log2, log2_wide};
use crate::anneal::temperature::{TICK_BITS, Temperature};
use crate::search::{Node, Random, Search};

#[derive(Default)]
pub(super) struct Bout {
    is_on: bool,
    routing: Routing,
    /// Until the kicks begin.
    growth: Option<Growth>,
    /// As of the last step that was kept.
    kept: Tally,
    steering: Steering,
    temperature: Temperature,
    /// Kicks for every ten nodes; all kicks; and those left.
    effort: u32,
    kicks: u32,
    left: u32,
    /// The score and the spare time of the last draft that the working plan was offered.
    offered: (i64, i64),
    /// The steps until the next offer, which takes as long as many kicks.
    rest: u16,
}

impl Bout {
    #[inline]
    pub(super) fn is_on(&self) -> bool {
        self.is_on
    }

    #[inline]
    pub(super) fn has_grown(&self) -> bool {
        self.growth.is_none()
    }

    /// `order` has room for all nodes, and is the bout's until that is over. So is the scratch.
    #[inline(never)]
    pub(super) fn begin(
        &mut self,
        search: &mut Search<'_>,
        work: &mut Work<'_>,
        order: &mut [Node],
        (routing, growth, effort): (Routing, Option<Growth>, u32),
    ) {
        work.clear();
        self.kept = transfer::check_out(search, routing, order, work.lend_flags().0);
        work.draft.tally = self.kept;
        self.steering = Steering::new(search, routing.budget(&search.plan));
        self.offered = self.merit();
        (self.is_on, self.routing, self.growth) = (true, routing, growth);
        (self.effort, self.rest, self.kicks) = (effort, 0, 0);
        if growth.is_none() {
            self.heat_up(tuning::WARM_PER_MILLE);
        }
        self.wind(search, work, order);
    }

    fn merit(&self) -> (i64, i64) {
        (self.kept.score, self.steering.budget() - self.kept.length)
    }

    /// Makes the ring from `order`, and the queue from the stops that are awake.
    #[inline(never)]
    fn wind(&mut self, search: &mut Search<'_>, work: &mut Work<'_>, order: &mut [Node]) {
        search.plan.with_scratch(|plan, scratch| {
            let nodes = plan.links().len();
            Ring::within(scratch, nodes).fill(order.iter().copied(), self.kept.nodes.into());
            Ring::back_up(scratch, nodes, false);
        });
        let (flags, notes) = work.lend_flags();
        Queue::new(order, flags, &mut notes.cursor).restore();
    }

    #[inline(never)]
    fn heat_up(&mut self, per_mille: u32) {
        let Tally { length, nodes, .. } = self.kept;
        self.kicks = u32::from(nodes).saturating_mul(self.effort).min(1 << 26) / 10;
        self.left = self.kicks;
        self.steering.set_level(&self.kept);
        let unit = log2_wide((length as u64) << TICK_BITS) - log2(nodes.into()) - log2(1000);
        self.temperature =
            Temperature::new(unit, per_mille, tuning::COLD_PER_MILLE, self.kicks + 1);
    }

    /// A share of the growth, or a kick. [`settle`](Self::settle) must follow.
    #[inline(never)]
    pub(super) fn change(
        &mut self,
        search: &mut Search<'_>,
        work: &mut Work<'_>,
        order: &mut [Node],
    ) {
        if self.growth.is_none() {
            self.cool();
        }
        let (stops, random) = (search.roster.all(), &mut search.random);
        search.plan.with_scratch(|plan, scratch| {
            let draft = &mut Draft::new((plan, &search.neighbours), scratch, order, work);
            match self.growth {
                Some(growth) => self.growth = growth.advance(draft, stops, random),
                None => self.kick(draft, stops, random),
            }
        });
    }

    #[inline(always)]
    fn kick(&self, draft: &mut Draft<'_, '_>, stops: &[Node], random: &mut Random) {
        draft.reach = tuning::KICK_REACH;
        self.steering.price(draft);
        draft.upset(self.steering.pull(draft.tally.length), stops, random);
        for _ in 0..tuning::MAX_CHAINS {
            match draft.improve_next() {
                Some(true) => self.steering.price(draft),
                Some(false) => continue,
                None => break,
            }
            // Mostly the chains lead back to where the kick began.
            if *draft.tally == self.kept {
                break;
            }
        }
        draft.queue.release();
    }

    #[inline(never)]
    fn cool(&mut self) {
        self.left -= 1;
        self.is_on = self.left > 0;
        self.steering
            .steer(&self.kept, 256 * self.left / self.kicks);
        self.temperature.cool();
    }

    /// Keeps or undoes the step, and offers the working plan a draft that is the best so far, or the
    /// last.
    #[inline(never)]
    pub(super) fn settle(
        &mut self,
        search: &mut Search<'_>,
        work: &mut Work<'_>,
        order: &mut [Node],
    ) {
        let keeps = self.kicks == 0 || self.accepts(&work.draft.tally, &mut search.random);
        search
            .plan
            .with_scratch(|plan, scratch| Ring::back_up(scratch, plan.links().len(), !keeps));
        if keeps {
            self.kept = work.draft.tally;
        }
        work.draft.tally = self.kept;
        if self.kicks == 0 && self.growth.is_none() {
            self.heat_up(tuning::HOT_PER_MILLE);
        }
        self.rest = self.rest.saturating_sub(1);
        let merit @ (_, spare) = self.merit();
        if !self.is_on || (self.rest == 0 && spare >= 0 && merit > self.offered) {
            self.offer(search, work, order);
        }
    }

    fn accepts(&self, after: &Tally, random: &mut Random) -> bool {
        let before = &self.kept;
        let rate = self.steering.rate_at((before.length + after.length) >> 1);
        let loss = after.length - before.length - rate.ticks(after.score - before.score);
        after != before && loss <= self.temperature.tolerance(random) >> TICK_BITS
    }

    /// The change to the working plan overwrites the ring, so that is made again.
    #[inline(never)]
    fn offer(&mut self, search: &mut Search<'_>, work: &mut Work<'_>, order: &mut [Node]) {
        let count = search.plan.with_scratch(|plan, scratch| {
            Ring::within(scratch, plan.links().len()).unroll(self.kept.ends, order)
        });
        #[cfg(debug_assertions)]
        transfer::assert_adds_up(&search.plan, &order[..count], &self.kept);
        transfer::check_in(search, self.routing, &order[1..count - 1]);
        self.offered = self.merit();
        self.rest = self.kept.nodes
            / if self.growth.is_some() {
                tuning::NODES_PER_GROWTH
            } else {
                tuning::NODES_PER_KICK
            };
        self.is_on &= !search.has_top_score();
        if self.is_on {
            self.wind(search, work, order);
        } else {
            work.lend_flags().0.fill(0);
        }
    }
}
