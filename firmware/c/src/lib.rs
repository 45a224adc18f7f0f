//! The C interface: `include/orienteer.h` is generated from these files, and states the rules that
//! make their functions safe to call.

#![cfg_attr(target_os = "none", no_std)]
#![expect(non_camel_case_types, reason = "these are the names that C sees")]
#![expect(
    clippy::missing_safety_doc,
    reason = "the header states one contract for all functions"
)]

mod abi;
pub mod config;
pub mod fleet;
pub mod planner;
pub mod problem;
pub mod replan;
pub mod solve;
pub mod status;
pub mod stops;
pub mod units;
pub mod visits;

/// A panic is a fault in this library. It traps, and so reaches the firmware's fault handler.
#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    // SAFETY: neither instruction returns.
    unsafe {
        #[cfg(target_arch = "arm")]
        core::arch::asm!("udf #0", options(noreturn));
        #[cfg(not(target_arch = "arm"))]
        core::arch::asm!("unimp", options(noreturn));
    }
}
