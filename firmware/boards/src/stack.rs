//! Measures the stack by painting its free part and seeing how much paint is gone.

use crate::cpu;

const PAINT: u32 = 0xC5AC_CE55;

unsafe extern "C" {
    /// The lowest address of the stack, from the linker.
    static mut _stack_end: u32;
    /// The address above the stack, from the linker.
    static mut _stack_start: u32;
}

pub(crate) struct Gauge {
    mark: usize,
    /// The lowest address reached before the last painting.
    lowest: usize,
}

impl Gauge {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        let mark = paint();
        Self { mark, lowest: mark }
    }

    #[inline(always)]
    pub(crate) fn mark(&mut self) {
        self.lowest = self.lowest.min(lowest_touched());
        self.mark = paint();
    }

    pub(crate) fn below_mark(&self) -> u32 {
        self.mark.saturating_sub(lowest_touched()) as u32
    }

    pub(crate) fn peak(&self) -> u32 {
        ((&raw const _stack_start).addr() - self.lowest.min(lowest_touched())) as u32
    }
}

/// Whether a fault with the stack pointer at `pointer` came from a full stack.
pub(crate) fn has_overflowed(pointer: usize) -> bool {
    // A push that fails may leave the pointer where it was.
    const LARGEST_PUSH: usize = 64;
    pointer < (&raw const _stack_end).addr() + LARGEST_PUSH
}

/// Paints up to the stack pointer, and returns that. Inlined, so that it is the caller's.
#[inline(always)]
fn paint() -> usize {
    let top = cpu::stack_pointer();
    let mut word = &raw mut _stack_end;
    while word.addr() < top {
        // SAFETY: the stack below its pointer is free. An interrupt that borrows it has
        // returned by the time this loop goes on.
        unsafe { word.write_volatile(PAINT) };
        word = word.wrapping_add(1);
    }
    top
}

fn lowest_touched() -> usize {
    let mut word = &raw const _stack_end;
    // SAFETY: the frames in use are not paint, so the search ends inside the stack.
    while unsafe { word.read_volatile() } == PAINT {
        word = word.wrapping_add(1);
    }
    word.addr()
}
