//! The RISC-V core.

pub(crate) use riscv::asm::wfi as sleep;

/// RISC-V has no standard reset request, so this runs the start-up code again.
pub(crate) fn reset() -> ! {
    unsafe extern "C" {
        fn _start() -> !;
    }
    riscv::interrupt::disable();
    // SAFETY: the start-up code sets the stack pointer and every static afresh.
    unsafe { _start() }
}

#[inline(always)]
pub(crate) fn stack_pointer() -> usize {
    let pointer;
    // SAFETY: it only reads a register.
    unsafe { core::arch::asm!("mv {}, sp", out(reg) pointer, options(nomem, nostack)) };
    pointer
}

/// Runs two instructions `count` times.
pub(crate) fn spin_pairs(count: u32) {
    // SAFETY: it touches one register.
    unsafe {
        core::arch::asm!("2: addi {0}, {0}, -1", "bnez {0}, 2b", inout(reg) count => _, options(nomem, nostack))
    }
}

// Every trap comes here. The runtime's entry needs a stack, which may be what failed, so it gets
// only the interrupts: their cause has the sign bit.
core::arch::global_asm!(
    ".section .trap.start, \"ax\"",
    ".balign 4",
    ".global _start_trap",
    "_start_trap:",
    "csrw mscratch, t0",
    "csrr t0, mcause",
    "bgez t0, 2f",
    "csrr t0, mscratch",
    "j _default_start_trap",
    "2: mv a0, sp",
    "la sp, _stack_start",
    "tail {}",
    sym crate::crash::faulted,
);

#[riscv_rt::entry]
fn main() -> ! {
    // SAFETY: this is the only call.
    unsafe { crate::run() }
}
