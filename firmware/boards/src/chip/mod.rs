//! The part of a board that differs from chip to chip.

#[cfg_attr(feature = "microbit", path = "nrf51822.rs")]
#[cfg_attr(feature = "pico", path = "rp2040/mod.rs")]
#[cfg_attr(feature = "netduinoplus2", path = "stm32f405.rs")]
#[cfg_attr(feature = "riscv32", path = "virt.rs")]
mod chosen;

pub(crate) use chosen::Chosen;

use crate::{cpu, queue};

/// The speed of every board's UART, with 8 data bits, no parity and 1 stop bit.
const BAUD: u32 = 115_200;

/// A chip's interrupts call [`queue::received`] and [`heartbeat::beat`](crate::heartbeat::beat).
/// With two ports it answers on the one that it last heard from.
pub(crate) trait Chip {
    /// The name that the device gives the host.
    const NAME: &'static str;

    /// Sets up clocks, ports, heartbeat and watchdog.
    fn start() -> Self;

    fn read(&mut self) -> Option<u8> {
        queue::take()
    }

    fn write(&mut self, bytes: &[u8]);

    /// Sleeps until a byte or a heartbeat comes.
    fn sleep(&mut self) {
        queue::sleep_while_empty();
    }

    /// A free-running 32-bit counter.
    fn ticks(&self) -> u32;

    /// Puts off the watchdog's reset by some seconds.
    fn feed_watchdog();

    /// Whether the watchdog ran out and so caused this start. It is asked once, before `start`.
    fn watchdog_ran_out() -> bool;

    fn reset() -> ! {
        cpu::reset()
    }
}

/// Waits for `condition`, and gives up after some tens of milliseconds: a crystal can be missing,
/// and QEMU does not model every clock controller.
#[cfg(any(feature = "microbit", feature = "netduinoplus2"))]
fn settles(condition: impl Fn() -> bool) -> bool {
    (0..100_000).any(|_| condition())
}
