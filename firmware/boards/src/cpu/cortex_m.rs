//! The Cortex-M core.

pub(crate) use cortex_m::asm::wfi as sleep;

pub(crate) fn reset() -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}

#[inline(always)]
pub(crate) fn stack_pointer() -> usize {
    let pointer;
    // SAFETY: it only reads a register.
    unsafe { core::arch::asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack)) };
    pointer
}

/// From here on an interrupt costs the planner's stack only the 32 bytes that the core pushes.
///
/// # Safety
/// It must be called only once, and not from a handler.
#[cfg(feature = "pico")]
pub(crate) unsafe fn give_interrupts_their_own_stack() {
    const ON_PROCESS_STACK: u32 = 2;
    /// The handlers need some 40 bytes, and never nest.
    static mut STACK: [u64; 32] = [0; 32];

    // SAFETY: the planner's stack pointer keeps its value, and moves to the core's second register.
    unsafe {
        core::arch::asm!(
            "mov r0, sp",
            "msr psp, r0",
            "msr control, {control}",
            "isb",
            "msr msp, {top}",
            control = in(reg) ON_PROCESS_STACK,
            top = in(reg) (&raw mut STACK).add(1),
            out("r0") _,
        )
    }
}

/// Runs two instructions `count` times.
pub(crate) fn spin_pairs(count: u32) {
    // SAFETY: it touches one register and the flags.
    unsafe {
        core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) count => _, options(nomem, nostack))
    }
}

/// The stack may be what failed, so the handler starts it afresh before it calls anything.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn HardFault() -> ! {
    core::arch::naked_asm!(
        "mov r0, sp",
        // Bit 2 of the link register says that the fault came from the process stack.
        "mov r1, lr",
        "lsls r1, r1, #29",
        "bpl 2f",
        "mrs r0, psp",
        "2: ldr r1, =_stack_start",
        "mov sp, r1",
        "bl {}",
        ".ltorg",
        sym crate::crash::faulted,
    )
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this is the only call.
    unsafe { crate::run() }
}
