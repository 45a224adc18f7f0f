//! What the planner needs from the hardware.

use solver_core::wire::Crash;

/// A byte link, and optional gauges. A board without gauges reports zeros.
pub trait Board {
    /// The name that the device gives the host; at most 24 bytes of it are sent.
    fn name(&self) -> &'static str;

    /// The next byte that has arrived, without waiting.
    ///
    /// It is called only between solver steps, so bytes must be queued meanwhile. A queue of
    /// [`MAX_FRAME`](solver_core::wire::MAX_FRAME) bytes is enough: the host awaits each reply.
    fn read(&mut self) -> Option<u8>;

    /// Sends all of `bytes`.
    fn write(&mut self, bytes: &[u8]);

    /// Sleeps until a byte may have arrived. `false` means that none ever will, and ends
    /// [`serve`](crate::serve).
    fn wait(&mut self) -> bool;

    /// The crash that made the board start, if one did.
    fn last_crash(&self) -> Option<Crash> {
        None
    }

    /// A counter that runs at a steady rate and wraps.
    fn ticks(&self) -> u32 {
        0
    }

    /// How far [`ticks`](Self::ticks) advances over a loop of a million instructions.
    fn ticks_per_million_instructions(&self) -> u32 {
        0
    }

    /// Starts to watch how far the stack grows below the caller's frame.
    fn mark_stack(&mut self) {}

    /// The most bytes of stack used below the last mark.
    fn stack_below_mark(&self) -> u32 {
        0
    }

    /// The most bytes of stack used since reset.
    fn stack_peak(&self) -> u32 {
        0
    }
}
