//! The best plans of past rounds, kept different from one another.

use bytemuck::{Pod, Zeroable};

use super::tuning;
use crate::memory::{Arena, List, words_for};
use crate::search::{Evaluator, Node, Random, Routes};

/// Higher is better: the score, then the shorter length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C, packed(4))]
struct Merit(u64, i64);

pub(super) struct Pool<'a> {
    /// The members' successors, then those of this round's best.
    plans: &'a mut [Node],
    merits: List<'a, Merit>,
    contender: Option<Merit>,
    /// Whether a plan from elsewhere has come in as the best, and no round has started from it.
    has_news: bool,
    stored_len: usize,
}

impl<'a> Pool<'a> {
    pub(super) const fn words(stored_len: usize, size: usize) -> usize {
        words_for::<Node>(stored_len * (size + 1)) + words_for::<Merit>(size)
    }

    pub(super) fn new(stored_len: usize, size: usize, arena: &mut Arena<'a>) -> Self {
        Self {
            plans: arena.take(stored_len * (size + 1)),
            merits: arena.list(size),
            contender: None,
            has_news: false,
            stored_len,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.merits.len()
    }

    pub(super) fn clear(&mut self) {
        self.merits.clear();
    }

    fn plan(&self, member: usize) -> &[Node] {
        &self.plans[member * self.stored_len..][..self.stored_len]
    }

    /// Room for one plan, between two rounds.
    pub(super) fn spare(&mut self) -> &mut [Node] {
        debug_assert!(self.contender.is_none());
        let last = self.plans.len() - self.stored_len;
        &mut self.plans[last..]
    }

    fn best_of(&self, members: impl Iterator<Item = usize>) -> &[Node] {
        let best = members.max_by_key(|&member| self.merits[member]);
        self.plan(best.unwrap_or(0))
    }

    /// The best of `draws` random members.
    pub(super) fn select(&self, random: &mut Random, draws: usize) -> &[Node] {
        self.best_of((0..draws).map(|_| random.below(self.len())))
    }

    /// The best member, once for each time that it has come from elsewhere.
    pub(super) fn take_news(&mut self) -> Option<&[Node]> {
        let has_news = core::mem::take(&mut self.has_news) && self.len() > 0;
        has_news.then(|| self.best_of(0..self.len()))
    }

    /// Notes a complete plan if it is this round's best.
    #[cfg_attr(not(all(target_os = "none", feature = "tables")), inline)]
    #[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
    pub(super) fn observe(&mut self, plan: &Evaluator<'_>) {
        let merit = Some(Merit(plan.totals().score, -plan.totals().length));
        if merit > self.contender {
            self.contender = merit;
            let last = self.plans.len() - self.stored_len;
            plan.store(&mut self.plans[last..]);
        }
    }

    /// Offers the round's best. Returns whether it got in.
    pub(super) fn admit(&mut self, stops: usize) -> bool {
        let contender = self.contender.take();
        let last = self.plans.len() - self.stored_len;
        contender.is_some_and(|merit| self.admit_from(last, merit, stops))
    }

    /// Offers a plan from elsewhere, which `write` stores. It costs a full pool its worst member.
    pub(super) fn welcome(&mut self, routes: &Routes<'_>, write: impl FnOnce(&mut [Node])) {
        if self.plans.len() == (self.len() + 1) * self.stored_len
            && let Some(worst) = self.worst()
            && let Some(merit) = self.merits.pop()
            && worst < self.len()
        {
            let from = self.len() * self.stored_len;
            self.merits[worst] = merit;
            self.plans
                .copy_within(from..from + self.stored_len, worst * self.stored_len);
        }
        let at = self.len() * self.stored_len;
        let new = &mut self.plans[at..][..self.stored_len];
        new.fill(Node(0));
        write(new);
        let (mut score, mut length) = (0, 0);
        for route in 0..routes.count() {
            let mut node = routes.start(route);
            while node != routes.end(route) {
                length += i64::from(routes.legs().between(route, node, new[node.index()]));
                node = new[node.index()];
                if let Some(stop) = routes.stops().get(node.index()) {
                    (score, length) =
                        (score + stop.score().0, length + i64::from(stop.service().0));
                }
            }
        }
        let merit = Merit(score, -length);
        let is_best = self.merits.iter().all(|&other| merit > other);
        self.has_news |= self.admit_from(at, merit, routes.stops().len()) && is_best;
    }

    fn worst(&self) -> Option<usize> {
        (0..self.len()).min_by_key(|&member| self.merits[member])
    }

    /// Lets the plan at an index of `plans` replace a worse member: one that is like it, else the
    /// worst.
    fn admit_from(&mut self, at: usize, merit: Merit, stops: usize) -> bool {
        let new = &self.plans[at..];
        let visited = (0..stops).filter(|&stop| new[stop].index() != stop).count();
        let alike = (visited * tuning::ALIKE_PERCENT / 100).min(tuning::ALIKE_CAP);
        let nearest = (0..self.len())
            .map(|member| (distance(new, self.plan(member), stops), member))
            .min();
        let rival = match nearest {
            Some((distance, member)) if distance <= alike => Some(member),
            _ if self.merits.push(merit) => None,
            _ => self.worst(),
        };
        if rival.is_some_and(|member| self.merits[member] >= merit) {
            return false;
        }
        let member = rival.unwrap_or(self.len() - 1);
        self.merits[member] = merit;
        self.plans
            .copy_within(at..at + self.stored_len, member * self.stored_len);
        true
    }
}

/// How many legs between stops `a` has that `b` has in neither direction.
fn distance(a: &[Node], b: &[Node], stops: usize) -> usize {
    let differs = |&stop: &usize| {
        let next = a[stop].index();
        next != stop && next < stops && b[stop].index() != next && b[next].index() != stop
    };
    (0..stops).filter(differs).count()
}
