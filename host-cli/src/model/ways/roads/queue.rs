//! A priority queue for times that never fall below the last one taken.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const NONE: u32 = u32::MAX;

/// Entries wait unsorted in slots of equal width, and only the slot that is due is sorted. The
/// order is that of one heap whatever the width, which decides only the speed.
pub(super) struct Queue {
    slots_per_time: f64,
    /// By slot, the last entry put into it. The last slot has all that is later.
    lasts: Vec<u32>,
    /// Time, junction and the entry before it in its slot.
    waiting: Vec<(f64, u32, u32)>,
    slot: usize,
    /// The bits of a time that is 0 or more sort as the time does.
    due: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Queue {
    /// For about `count` entries with times up to `horizon`; with a horizon of 0, a plain heap.
    pub(super) fn new(count: usize, horizon: f64) -> Self {
        let slots = if horizon > 0.0 { count.max(1) } else { 1 };
        Self {
            slots_per_time: slots as f64 / horizon,
            lasts: vec![NONE; slots],
            waiting: Vec::with_capacity(2 * slots),
            slot: 0,
            due: BinaryHeap::new(),
        }
    }

    pub(super) fn push(&mut self, time: f64, junction: u32) {
        let slot = ((time * self.slots_per_time) as u32 as usize).min(self.lasts.len() - 1);
        if slot <= self.slot {
            self.due.push(Reverse((time.to_bits(), junction)));
        } else {
            let before = std::mem::replace(&mut self.lasts[slot], self.waiting.len() as u32);
            self.waiting.push((time, junction, before));
        }
    }

    /// The earliest entry that `is_current`.
    pub(super) fn pop(&mut self, is_current: impl Fn(f64, u32) -> bool) -> Option<(f64, u32)> {
        loop {
            while let Some(Reverse((bits, junction))) = self.due.pop() {
                if is_current(f64::from_bits(bits), junction) {
                    return Some((f64::from_bits(bits), junction));
                }
            }
            self.slot += 1;
            let mut next = *self.lasts.get(self.slot)?;
            while let Some(&(time, junction, before)) = self.waiting.get(next as usize) {
                if is_current(time, junction) {
                    self.due.push(Reverse((time.to_bits(), junction)));
                }
                next = before;
            }
        }
    }
}
