//! After a crash the board restarts, and leaves itself a note of the cause for the host.

use solver_core::wire::Crash;

use crate::chip::{Chip, Chosen};
use crate::stack;

/// A note is this plus the cause's number, which RAM is unlikely to hold at power-on.
const NOTE_BASE: u32 = 0x6F0C_A5D0;
const CAUSES: [Crash; 4] = [
    Crash::Panic,
    Crash::Fault,
    Crash::StackOverflow,
    Crash::Hang,
];

unsafe extern "C" {
    /// A word of RAM that a reset leaves alone, from the linker.
    static mut _crash_note: u32;
}

pub(crate) fn restart(cause: Crash) -> ! {
    write_note(NOTE_BASE + cause as u32);
    Chosen::reset()
}

/// The crash that caused this start. The next start will not see it again.
pub(crate) fn take_last() -> Option<Crash> {
    // SAFETY: the word is RAM, and any value will do.
    let note = unsafe { (&raw const _crash_note).read_volatile() };
    write_note(0);
    let noted = CAUSES
        .into_iter()
        .find(|&cause| note == NOTE_BASE + cause as u32);
    noted.or(Chosen::watchdog_ran_out().then_some(Crash::Hang))
}

fn write_note(note: u32) {
    // SAFETY: only this file names the word, and a handler that writes it never returns.
    unsafe { (&raw mut _crash_note).write_volatile(note) }
}

/// Where the processor's faults end, with the stack pointer that they had.
pub(crate) extern "C" fn faulted(stack_pointer: usize) -> ! {
    restart(if stack::has_overflowed(stack_pointer) {
        Crash::StackOverflow
    } else {
        Crash::Fault
    })
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    restart(Crash::Panic)
}
