//! The planner on a board: the arena, the gauges and the way from a chip to the protocol.
//!
//! A Cargo feature chooses the chip, whose file under `chip/` implements [`Chip`].

#![no_std]
#![no_main]

mod chip;
mod copy;
#[cfg_attr(target_arch = "arm", path = "cpu/cortex_m.rs")]
#[cfg_attr(target_arch = "riscv32", path = "cpu/riscv.rs")]
mod cpu;
mod crash;
#[cfg(feature = "crashing")]
mod crashing;
mod heartbeat;
mod queue;
mod stack;

use orienteer_planner::Board;
use solver_core::wire::Crash;

use chip::{Chip, Chosen};

/// All the RAM that the stack and the other statics leave.
const ARENA_WORDS: usize = include!(concat!(env!("OUT_DIR"), "/arena_words.rs"));

static mut ARENA: [u32; ARENA_WORDS] = [0; ARENA_WORDS];

/// Serves the protocol for ever.
///
/// # Safety
/// It takes the arena, so it must be called only once.
#[inline(always)]
unsafe fn run() -> ! {
    // SAFETY: nothing else names the arena, and the caller comes here only once.
    let arena = unsafe { core::slice::from_raw_parts_mut((&raw mut ARENA).cast(), ARENA_WORDS) };
    let mut board = Hardware {
        last_crash: crash::take_last(),
        chip: Chosen::start(),
        stack: stack::Gauge::new(),
    };
    orienteer_planner::serve(&mut board, arena);
    Chosen::reset()
}

struct Hardware {
    chip: Chosen,
    last_crash: Option<Crash>,
    stack: stack::Gauge,
}

impl Board for Hardware {
    fn name(&self) -> &'static str {
        Chosen::NAME
    }

    /// The planner reads after every step and after every sleep, which a heartbeat ends.
    fn read(&mut self) -> Option<u8> {
        heartbeat::show_life();
        self.chip.read()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.chip.write(bytes);
    }

    fn wait(&mut self) -> bool {
        self.chip.sleep();
        true
    }

    fn last_crash(&self) -> Option<Crash> {
        self.last_crash
    }

    fn ticks(&self) -> u32 {
        self.chip.ticks()
    }

    fn ticks_per_million_instructions(&self) -> u32 {
        let start = self.ticks();
        cpu::spin_pairs(500_000);
        self.ticks().wrapping_sub(start)
    }

    #[inline(always)]
    fn mark_stack(&mut self) {
        #[cfg(feature = "crashing")]
        crashing::crash_after(self.last_crash);
        self.stack.mark();
    }

    fn stack_below_mark(&self) -> u32 {
        self.stack.below_mark()
    }

    fn stack_peak(&self) -> u32 {
        self.stack.peak()
    }
}
