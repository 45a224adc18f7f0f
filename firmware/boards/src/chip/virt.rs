//! QEMU's `virt` machine with an RV32IMC core: a 16550 UART behind a PLIC, and no watchdog.

use core::ptr::NonNull;

use riscv::interrupt::Interrupt;
use riscv::register::{Permission, Range, mcycle, pmpaddr0, pmpcfg0};
use riscv_peripheral::aclint::{CLINT, Clint};
use riscv_peripheral::plic::{PLIC, Plic};
use riscv_rt::core_interrupt;
use uart_16550::backend::MmioBackend;
use uart_16550::{BaudRate, Config, Uart16550};

use super::{BAUD, Chip};
use crate::{heartbeat, queue};

const UART_AT: usize = 0x1000_0000;
const UART_HZ: u32 = 3_686_400;
/// The RAM below the stack, which holds the code.
const CODE: core::ops::Range<usize> = 0x8000_0000..0x8010_0000;

#[derive(Clone, Copy)]
struct Virt;

// SAFETY: the machine has its PLIC there.
unsafe impl Plic for Virt {
    const BASE: usize = 0x0C00_0000;
}

// SAFETY: the machine has its CLINT there.
unsafe impl Clint for Virt {
    const BASE: usize = 0x0200_0000;
    const MTIME_FREQ: usize = 10_000_000;
}

#[riscv::pac_enum(unsafe ExternalInterruptNumber)]
#[derive(Clone, Copy)]
enum Source {
    Uart = 10,
}

#[riscv::pac_enum(unsafe PriorityNumber)]
#[derive(Clone, Copy)]
enum Priority {
    Never = 0,
    Lowest = 1,
}

pub(crate) struct Chosen;

impl Chip for Chosen {
    const NAME: &'static str = "riscv32";

    fn start() -> Self {
        protect_code();
        let config = Config {
            frequency: UART_HZ,
            baud_rate: BaudRate::Custom(BAUD),
            ..Config::DEFAULT
        };
        assert!(uart().init(config).is_ok());
        schedule_beat();

        let plic = PLIC::<Virt>::new();
        // SAFETY: what the handlers share is atomic, or behind a critical section.
        unsafe {
            plic.priorities()
                .set_priority(Source::Uart, Priority::Lowest);
            plic.ctx0().threshold().set_threshold(Priority::Never);
            plic.ctx0().enables().enable(Source::Uart);
            // A restart does not reset the PLIC, and may have cut the handler short.
            plic.ctx0().claim().complete(Source::Uart);
            plic.enable();
            CLINT::<Virt>::new().mtimer().enable();
            riscv::interrupt::enable();
        }
        Self
    }

    fn write(&mut self, bytes: &[u8]) {
        uart().send_bytes_exact(bytes);
    }

    fn ticks(&self) -> u32 {
        mcycle::read() as u32
    }

    fn feed_watchdog() {}

    fn watchdog_ran_out() -> bool {
        false
    }
}

fn uart() -> Uart16550<MmioBackend> {
    let address = NonNull::new(UART_AT as *mut u8).unwrap();
    // SAFETY: the machine has its UART there. The handler only receives, and the planner only sends.
    unsafe { Uart16550::new_mmio(address, 1) }.unwrap()
}

/// Makes the code read-only, so that a stack that overflows into it faults.
fn protect_code() {
    // SAFETY: nothing writes to the code.
    unsafe {
        pmpaddr0::write((CODE.start + CODE.len() / 2 - 1) >> 2);
        pmpcfg0::set_pmp(0, Range::NAPOT, Permission::RX, true);
    }
}

fn schedule_beat() {
    let timer = CLINT::<Virt>::new().mtimer();
    let period = Virt::MTIME_FREQ as u32 / heartbeat::BEATS_PER_SECOND;
    timer
        .mtimecmp0()
        .write(timer.mtime().read() + u64::from(period));
}

#[core_interrupt(Interrupt::MachineExternal)]
fn receive() {
    let claim = PLIC::<Virt>::new().ctx0().claim();
    if let Some(source) = claim.claim::<Source>() {
        while let Ok(byte) = uart().try_receive_byte() {
            queue::received(byte);
        }
        claim.complete(source);
    }
}

#[core_interrupt(Interrupt::MachineTimer)]
fn beat() {
    schedule_beat();
    heartbeat::beat();
}
