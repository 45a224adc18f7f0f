//! Random draws that are the same on every platform.

use rand_core::Rng;
use rand_pcg::Pcg32;

/// What a stream of draws decides.
///
/// Each topic has a stream of its own, so turning one feature on leaves the others as they were.
/// The numbers are part of what a seed means: never change them.
#[derive(Clone, Copy)]
pub(crate) enum Topic {
    Layout = 1,
    Heights = 2,
    Scores = 3,
    Service = 4,
    Starts = 5,
    Ends = 6,
    Budgets = 7,
    Windows = 8,
    Required = 9,
    Detours = 10,
    MissingLinks = 11,
    Speeds = 12,
    Shifts = 13,
    Loads = 14,
    Capacities = 15,
    Skills = 16,
    Needs = 17,
    Groups = 18,
    Trends = 19,
    Radii = 20,
    Zones = 21,
    ZoneShapes = 22,
    Fence = 23,
    Roads = 24,
}

pub(crate) struct Random(Pcg32);

impl Random {
    pub(crate) fn new(seed: u64, topic: Topic) -> Self {
        // Streams that start from one state are correlated, so the topic moves the state too.
        let topic = topic as u64;
        Self(Pcg32::new(
            seed ^ topic.wrapping_mul(0x9e37_79b9_7f4a_7c15),
            topic,
        ))
    }

    /// Uniform in `0.0..1.0`.
    pub(crate) fn unit(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / (f64::from(u32::MAX) + 1.0)
    }

    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.unit()
    }

    /// `value`, off by up to the share `spread`, either way.
    pub(crate) fn around(&mut self, value: f64, spread: f64) -> f64 {
        value * self.between(1.0 - spread, 1.0 + spread)
    }

    /// This share of the indices below `count`.
    pub(crate) fn share_of(&mut self, count: usize, share: f64) -> Vec<usize> {
        self.choose(
            (0..count).collect(),
            libm::round(share * count as f64) as usize,
        )
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        (self.unit() * count as f64) as usize
    }

    pub(crate) fn chance(&mut self, share: f64) -> bool {
        self.unit() < share
    }

    /// Exactly `count` of `items`, or all of them if there are fewer.
    pub(crate) fn choose<T>(&mut self, mut items: Vec<T>, count: usize) -> Vec<T> {
        let count = count.min(items.len());
        for first in 0..count {
            let pick = first + self.below(items.len() - first);
            items.swap(first, pick);
        }
        items.truncate(count);
        items
    }
}
