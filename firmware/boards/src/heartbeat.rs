//! A timer's interrupt that restarts a planner that hangs.
//!
//! It also feeds the chip's watchdog, which is left with the hangs that stop interrupts.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use solver_core::wire::Crash;

use crate::chip::{Chip, Chosen};
use crate::crash;

pub(crate) const BEATS_PER_SECOND: u32 = 10;
/// The longest steps, in wind and without an FPU, take some seconds.
const HANG_SECONDS: u32 = 20;

static BEATS_WITHOUT_LIFE: AtomicU8 = AtomicU8::new(0);

pub(crate) fn show_life() {
    BEATS_WITHOUT_LIFE.store(0, Relaxed);
}

pub(crate) fn beat() {
    let beats = BEATS_WITHOUT_LIFE.load(Relaxed) + 1;
    if u32::from(beats) > HANG_SECONDS * BEATS_PER_SECOND {
        crash::restart(Crash::Hang);
    }
    BEATS_WITHOUT_LIFE.store(beats, Relaxed);
    Chosen::feed_watchdog();
}
