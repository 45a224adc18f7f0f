//! What the visits pay where that changes with time.

use bytemuck::{Pod, Zeroable};

use super::rules::Windows;
use super::{Insertion, Node, Routes};
use crate::memory::{Arena, words_for};
use crate::problem::Curves;
use crate::{Feature, Problem, Shape};

/// An insertion delays the stops behind it. This many are priced again, and the rest by their slopes.
const REPRICED_STOPS: usize = 8;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Receipt {
    /// When service starts.
    begin: i32,
    paid: u32,
    /// What this stop and the rest of its route gain by a tick of delay.
    slope: f32,
}

/// By how much a route's visits pay less than their highest scores.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed(4))]
struct Shortfall(u64);

pub(super) struct Takings<'a> {
    curves: Curves<'a>,
    receipts: &'a mut [Receipt],
    shortfalls: &'a mut [Shortfall],
    /// The sum of those, as of each route's last refresh; and that sum at the last commit.
    pub(super) shortfall: u64,
    pub(super) committed_shortfall: u64,
}

impl<'a> Takings<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        if shape.runs(Feature::ScoreOverTime) {
            words_for::<Receipt>(shape.stops()) + words_for::<Shortfall>(shape.routes())
        } else {
            0
        }
    }

    pub(super) fn new(problem: &Problem<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Option<Self> {
        shape.runs(Feature::ScoreOverTime).then(|| Self {
            curves: problem.curves(),
            receipts: arena.take(shape.stops()),
            shortfalls: arena.take(shape.routes()),
            shortfall: 0,
            committed_shortfall: 0,
        })
    }

    #[inline]
    fn score_at(&self, routes: &Routes<'_>, stop: Node, time: i32) -> u32 {
        let score = self.curves.of(stop.index()).at(time);
        score.unwrap_or(routes.stop(stop).score().0 as u32)
    }

    /// What a stop of a refreshed route pays.
    #[inline]
    pub(super) fn paid(&self, stop: Node) -> u32 {
        self.receipts[stop.index()].paid
    }

    /// Prices a route whose clock is refreshed.
    #[inline(never)]
    pub(super) fn refresh(&mut self, windows: &Windows<'_>, routes: &Routes<'_>, route: usize) {
        let (mut node, mut now) = (routes.start(route), windows.launch(routes, route));
        let mut shortfall = 0;
        for _ in 0..routes.size(route) {
            (node, now) = (routes.next(node), now + routes.leg(node));
            let (stop, begin) = (routes.stop(node), windows.begin(node, now));
            let paid = self.score_at(routes, node, begin);
            let receipt = &mut self.receipts[node.index()];
            (receipt.begin, receipt.paid) = (begin, paid);
            shortfall += stop.score().0 - u64::from(paid);
            now = begin + stop.service().signed();
        }
        self.shortfall = self.shortfall + shortfall - self.shortfalls[route].0;
        self.shortfalls[route] = Shortfall(shortfall);
    }

    /// Works out the slopes of a refreshed route. A wait swallows a small delay.
    #[inline(never)]
    pub(super) fn prepare(&mut self, routes: &Routes<'_>, route: usize) {
        let (mut node, mut slope) = (routes.end(route), 0.0);
        for _ in 0..routes.size(route) {
            node = routes.prev(node);
            let receipt = &mut self.receipts[node.index()];
            slope += self.curves.of(node.index()).slope(receipt.begin);
            if receipt.begin == routes.stop(node).open().signed() {
                slope = 0.0;
            }
            receipt.slope = slope;
        }
    }

    /// About what an admitted insertion adds to the score: the stop's pay, and what the delay does
    /// to the rest of its sortie.
    #[inline(never)]
    pub(super) fn gain(&self, windows: &Windows<'_>, routes: &Routes<'_>, at: &Insertion) -> i64 {
        let service = |stop: Node| routes.stop(stop).service().signed();
        let leave = match self.receipts.get(at.after.index()) {
            Some(receipt) => receipt.begin + service(at.after),
            None => windows.earliest_launch(routes, at.route.into()),
        };
        let begin = windows.begin(at.stop, leave + at.inward);
        let mut gain = i64::from(self.score_at(routes, at.stop, begin));
        let (mut node, mut arrive) = (at.before, begin + service(at.stop) + at.outward);
        for repriced in 0.. {
            let Some(receipt) = self.receipts.get(node.index()) else {
                break;
            };
            let begin = windows.begin(node, arrive);
            if begin == receipt.begin || repriced == REPRICED_STOPS {
                return gain + (receipt.slope * (begin - receipt.begin) as f32) as i64;
            }
            gain += i64::from(self.score_at(routes, node, begin)) - i64::from(receipt.paid);
            (node, arrive) = (routes.next(node), begin + service(node) + routes.leg(node));
        }
        gain
    }
}
