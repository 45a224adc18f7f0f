//! Only in the build for tests: crashes on purpose.

use core::hint::black_box;

use solver_core::wire::Crash;

use crate::cpu;

/// Crashes in the way that follows `last`. After the last way, searches run as usual.
#[inline(never)]
pub(crate) fn crash_after(last: Option<Crash>) {
    match last {
        None => panic!(),
        Some(Crash::Panic) => fault(),
        Some(Crash::Fault) => overflow(&[0; 8]),
        Some(Crash::StackOverflow) => hang(),
        Some(_) => {}
    }
}

fn fault() {
    #[cfg(target_arch = "arm")]
    cortex_m::asm::udf();
    #[cfg(target_arch = "riscv32")]
    // SAFETY: it traps, and never returns.
    unsafe {
        core::arch::asm!("unimp")
    };
}

fn overflow(outer: &[u32; 8]) {
    let inner = *black_box(outer);
    if black_box(true) {
        overflow(&inner);
    }
    black_box(&inner);
}

/// Asleep, so that an emulator need not work through the seconds.
fn hang() -> ! {
    // Only the Pico's emulator has a watchdog, so there the heartbeat stops too.
    #[cfg(feature = "pico")]
    // SAFETY: nothing else uses the timer once it runs.
    unsafe { cortex_m::Peripherals::steal() }
        .SYST
        .disable_interrupt();
    loop {
        cpu::sleep();
    }
}
