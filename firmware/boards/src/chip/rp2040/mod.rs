//! Raspberry Pi Pico (RP2040): USB serial, and UART0 on GP0 and GP1.

mod usb;

use cortex_m::peripheral::{NVIC, syst::SystClkSource};
use cortex_m_rt::exception;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::fugit::{ExtU32, RateExtU32};
use rp2040_hal::gpio::bank0::{Gpio0, Gpio1};
use rp2040_hal::gpio::{FunctionUart, Pin, Pins, PullNone, PullUp};
use rp2040_hal::pac::{self, Interrupt, interrupt};
use rp2040_hal::uart::{DataBits, Enabled, StopBits, UartConfig, UartPeripheral};
use rp2040_hal::usb::UsbBus;
use rp2040_hal::{Clock, Sio, Timer, Watchdog};

use super::{BAUD, Chip};
use crate::{cpu, heartbeat, queue};
use usb::UsbSerial;

const CRYSTAL_HZ: u32 = 12_000_000;
const WATCHDOG_MICROSECONDS: u32 = 4_000_000;
const PLANNER_RAN: u32 = u32::from_be_bytes(*b"plan");

/// The second stage of the boot, for the Pico's flash chip. It ends in its checksum.
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

type UartPins = (
    Pin<Gpio0, FunctionUart, PullNone>,
    Pin<Gpio1, FunctionUart, PullUp>,
);

pub(crate) struct Chosen {
    uart: UartPeripheral<Enabled, pac::UART0, UartPins>,
    usb: UsbSerial,
    heard_usb_last: bool,
    timer: Timer,
}

impl Chip for Chosen {
    const NAME: &'static str = "pico";

    #[inline(never)]
    fn start() -> Self {
        let mut chip = pac::Peripherals::take().unwrap();
        let resets = &mut chip.RESETS;
        let mut watchdog = Watchdog::new(chip.WATCHDOG);
        let Ok(clocks) = init_clocks_and_plls(
            CRYSTAL_HZ,
            chip.XOSC,
            chip.CLOCKS,
            chip.PLL_SYS,
            chip.PLL_USB,
            resets,
            &mut watchdog,
        ) else {
            panic!()
        };
        watchdog.start(WATCHDOG_MICROSECONDS.micros());
        let timer = Timer::new(chip.TIMER, resets, &clocks);

        let pins = Pins::new(
            chip.IO_BANK0,
            chip.PADS_BANK0,
            Sio::new(chip.SIO).gpio_bank0,
            resets,
        );
        let pins: UartPins = (pins.gpio0.reconfigure(), pins.gpio1.reconfigure());
        let config = UartConfig::new(BAUD.Hz(), DataBits::Eight, None, StopBits::One);
        let uart = UartPeripheral::new(chip.UART0, pins, resets);
        let Ok(mut uart) = uart.enable(config, clocks.peripheral_clock.freq()) else {
            panic!()
        };
        uart.enable_rx_interrupt();
        start_interrupts(clocks.system_clock.freq().to_Hz());

        let bus = UsbBus::new(
            chip.USBCTRL_REGS,
            chip.USBCTRL_DPRAM,
            clocks.usb_clock,
            true,
            resets,
        );
        Self {
            uart,
            usb: UsbSerial::new(bus),
            heard_usb_last: false,
            timer,
        }
    }

    fn read(&mut self) -> Option<u8> {
        let from_usb = self.usb.read();
        let byte = from_usb.or_else(queue::take)?;
        self.heard_usb_last = from_usb.is_some();
        Some(byte)
    }

    fn write(&mut self, bytes: &[u8]) {
        if self.heard_usb_last {
            self.usb.write(bytes, &self.timer);
        } else {
            self.uart.write_full_blocking(bytes);
        }
    }

    fn sleep(&mut self) {
        critical_section::with(|_| {
            usb::wake_on_traffic();
            queue::sleep_while_empty();
        });
    }

    fn ticks(&self) -> u32 {
        self.timer.get_counter_low()
    }

    fn feed_watchdog() {
        // SAFETY: any count will do. The chip counts two for each microsecond (erratum E1).
        watchdog()
            .load()
            .write(|w| unsafe { w.load().bits(2 * WATCHDOG_MICROSECONDS) });
    }

    fn watchdog_ran_out() -> bool {
        // The boot ROM also restarts by the watchdog's timer, once it has written a UF2 file.
        let was_ours = watchdog().scratch0().read().bits() == PLANNER_RAN;
        // SAFETY: the register holds any value, and keeps it through the watchdog's reset.
        watchdog()
            .scratch0()
            .write(|w| unsafe { w.bits(PLANNER_RAN) });
        was_ours && watchdog().reason().read().timer().bit_is_set()
    }

    /// The core's own reset would leave the rest of the chip running.
    fn reset() -> ! {
        watchdog().ctrl().write(|w| w.trigger().set_bit());
        // The watchdog resets nothing until `start` has set it up.
        cpu::reset()
    }
}

fn watchdog() -> pac::WATCHDOG {
    // SAFETY: each use is a single read or write.
    unsafe { pac::WATCHDOG::steal() }
}

fn start_interrupts(core_hz: u32) {
    let mut systick = pac::CorePeripherals::take().unwrap().SYST;
    // SAFETY: a second call would have failed in the line above.
    unsafe { cpu::give_interrupts_their_own_stack() };
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(core_hz / heartbeat::BEATS_PER_SECOND);
    systick.clear_current();
    systick.enable_interrupt();
    systick.enable_counter();
    // SAFETY: what the handlers share is atomic, or behind a critical section.
    unsafe { NVIC::unmask(Interrupt::UART0_IRQ) };
}

#[interrupt]
fn UART0_IRQ() {
    // SAFETY: only this handler receives.
    let uart = unsafe { pac::UART0::steal() };
    while uart.uartfr().read().rxfe().bit_is_clear() {
        queue::received(uart.uartdr().read().data().bits());
    }
}

#[exception]
fn SysTick() {
    heartbeat::beat();
}
