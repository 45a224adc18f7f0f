//! BBC micro:bit v1 (nRF51822): the UART that its USB connector carries.

use cortex_m::peripheral::NVIC;
use nrf_pac::gpio::vals::{Dir, Input, Pull};
use nrf_pac::timer::vals::Bitmode;
use nrf_pac::uart::vals::{Baudrate, Enable};
use nrf_pac::wdt::vals::Rr;
use nrf_pac::{CLOCK, GPIO, Interrupt, POWER, TIMER0, TIMER1, UART0, WDT, interrupt};

use super::{BAUD, Chip, settles};
use crate::{heartbeat, queue};

const SEND_PIN: usize = 24;
const RECEIVE_PIN: usize = 25;
const TIMER_HZ: u32 = 16_000_000;
/// The rate as a 32-bit fraction of 16 MHz, rounded to the 20 bits that the UART uses.
const BAUDRATE: u32 = ((((BAUD as u64) << 32) / 16_000_000) as u32 + 0x800) & !0xFFF;
/// A reset by software may leave the watchdog running, so it allows for a whole flashing.
const WATCHDOG_TICKS: u32 = 8 * 32_768;

pub(crate) struct Chosen;

impl Chip for Chosen {
    const NAME: &'static str = "microbit";

    fn start() -> Self {
        start_clock();
        start_uart();
        start_timers();
        WDT.crv().write_value(WATCHDOG_TICKS);
        WDT.tasks_start().write_value(1);
        // SAFETY: what the handlers share is atomic, or behind a critical section.
        unsafe {
            NVIC::unmask(Interrupt::UART0);
            NVIC::unmask(Interrupt::TIMER1);
        }
        Self
    }

    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            UART0.events_txdrdy().write_value(0);
            UART0.txd().write(|w| w.set_txd(byte));
            while UART0.events_txdrdy().read() == 0 {}
        }
    }

    fn ticks(&self) -> u32 {
        TIMER0.tasks_capture(0).write_value(1);
        TIMER0.cc(0).read()
    }

    fn feed_watchdog() {
        WDT.rr(0).write(|w| w.set_rr(Rr::Reload));
    }

    fn watchdog_ran_out() -> bool {
        let reasons = POWER.resetreas().read();
        POWER.resetreas().write_value(reasons); // Ones clear them.
        reasons.dog()
    }
}

/// The crystal keeps the baud rate true. Without it the chip stays on its own oscillator.
fn start_clock() {
    CLOCK.events_hfclkstarted().write_value(0);
    CLOCK.tasks_hfclkstart().write_value(1);
    settles(|| CLOCK.events_hfclkstarted().read() != 0);
}

fn start_uart() {
    GPIO.outset().write(|w| w.set_pin(SEND_PIN, true)); // The line idles high.
    GPIO.pin_cnf(SEND_PIN).write(|w| {
        w.set_dir(Dir::Output);
        w.set_input(Input::Disconnect);
    });
    GPIO.pin_cnf(RECEIVE_PIN).write(|w| {
        w.set_input(Input::Connect);
        w.set_pull(Pull::Pullup);
    });
    UART0.pseltxd().write_value(SEND_PIN as u32);
    UART0.pselrxd().write_value(RECEIVE_PIN as u32);
    UART0
        .baudrate()
        .write(|w| w.set_baudrate(Baudrate::from_bits(BAUDRATE)));
    UART0.enable().write(|w| w.set_enable(Enable::Enabled));
    UART0.intenset().write(|w| w.set_rxdrdy(true));
    UART0.tasks_starttx().write_value(1);
    UART0.tasks_startrx().write_value(1);
}

/// The real chip has no SysTick, so TIMER0 counts ticks and TIMER1 is the heartbeat.
fn start_timers() {
    const HALVINGS: u8 = 9;

    TIMER0.bitmode().write(|w| w.set_bitmode(Bitmode::_32bit));
    TIMER0.prescaler().write(|w| w.set_prescaler(0));
    TIMER0.tasks_start().write_value(1);

    TIMER1.prescaler().write(|w| w.set_prescaler(HALVINGS));
    TIMER1
        .cc(0)
        .write_value((TIMER_HZ >> HALVINGS) / heartbeat::BEATS_PER_SECOND);
    TIMER1.shorts().write(|w| w.set_compare_clear(0, true));
    TIMER1.intenset().write(|w| w.set_compare(0, true));
    TIMER1.tasks_start().write_value(1);
}

#[interrupt]
fn UART0() {
    while nrf_pac::UART0.events_rxdrdy().read() != 0 {
        // Cleared first, because reading the data raises it again if more is waiting.
        nrf_pac::UART0.events_rxdrdy().write_value(0);
        queue::received(nrf_pac::UART0.rxd().read().rxd());
    }
}

#[interrupt]
fn TIMER1() {
    nrf_pac::TIMER1.events_compare(0).write_value(0);
    heartbeat::beat();
}
