//! STM32F405 (Netduino Plus 2, Crazyflie): USART2 on PA2 and PA3, and USART1 on PA9 and PA10.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use cortex_m::peripheral::{NVIC, syst::SystClkSource};
use cortex_m_rt::exception;
use stm32_metapac::flash::vals::Latency;
use stm32_metapac::gpio::vals::{Moder, Pupdr};
use stm32_metapac::iwdg::vals::{Key, Pr};
use stm32_metapac::rcc::vals::{Pllm, Plln, Pllp, Pllq, Pllsrc, Ppre, Sw};
use stm32_metapac::usart::Usart;
use stm32_metapac::{self as pac, FLASH, GPIOA, IWDG, Interrupt, RCC, TIM2, interrupt};

use super::{BAUD, Chip, settles};
use crate::{heartbeat, queue};

const RESET_HZ: u32 = 16_000_000;
const PLL_HZ: u32 = 168_000_000;

static HEARD_USART2_LAST: AtomicBool = AtomicBool::new(false);

pub(crate) struct Chosen;

impl Chip for Chosen {
    const NAME: &'static str = "netduinoplus2";

    fn start() -> Self {
        let bus_hz = if start_pll() { PLL_HZ / 4 } else { RESET_HZ };
        RCC.ahb1enr().modify(|w| w.set_gpioaen(true));
        RCC.apb1enr().modify(|w| {
            w.set_tim2en(true);
            w.set_usart2en(true);
        });
        RCC.apb2enr().modify(|w| w.set_usart1en(true));
        RCC.apb2enr().read(); // A peripheral needs a few cycles of its clock before the first access.

        TIM2.cr1().write(|w| w.set_cen(true)); // From reset it counts through all 32 bits.
        start_usart(pac::USART1, 9, 10, bus_hz);
        start_usart(pac::USART2, 2, 3, bus_hz);
        start_watchdog();
        start_interrupts();
        Self
    }

    fn write(&mut self, bytes: &[u8]) {
        let usart = if HEARD_USART2_LAST.load(Relaxed) {
            pac::USART2
        } else {
            pac::USART1
        };
        for &byte in bytes {
            while !usart.sr().read().txe() {}
            usart.dr().write(|w| w.set_dr(byte.into()));
        }
    }

    fn ticks(&self) -> u32 {
        TIM2.cnt().read()
    }

    fn feed_watchdog() {
        IWDG.kr().write(|w| w.set_key(Key::RESET));
    }

    fn watchdog_ran_out() -> bool {
        let ran_out = RCC.csr().read().wdgrstf();
        RCC.csr().modify(|w| w.set_rmvf(true));
        ran_out
    }
}

/// Whether the core now runs at 168 MHz, and both buses at a quarter of that.
///
/// The PLL is fed by the internal oscillator, because boards differ in their crystals.
fn start_pll() -> bool {
    RCC.pllcfgr().modify(|w| {
        w.set_pllsrc(Pllsrc::HSI);
        w.set_pllm(Pllm::DIV8);
        w.set_plln(Plln::MUL168);
        w.set_pllp(Pllp::DIV2);
        w.set_pllq(Pllq::DIV7); // USB's clock may be no more than 48 MHz.
    });
    RCC.cr().modify(|w| w.set_pllon(true));
    if !settles(|| RCC.cr().read().pllrdy()) {
        return false;
    }
    // Flash needs its wait states before the clock rises.
    FLASH.acr().write(|w| {
        w.set_latency(Latency::WS5);
        w.set_prften(true);
        w.set_icen(true);
        w.set_dcen(true);
    });
    if !settles(|| FLASH.acr().read().latency() == Latency::WS5) {
        return false;
    }
    RCC.cfgr().write(|w| {
        w.set_ppre1(Ppre::DIV4);
        w.set_ppre2(Ppre::DIV4);
    });
    RCC.cfgr().modify(|w| w.set_sw(Sw::PLL1_P));
    let switched = settles(|| RCC.cfgr().read().sws() == Sw::PLL1_P);
    if !switched {
        RCC.cfgr().write(|w| w.set_sw(Sw::HSI));
    }
    switched
}

/// The pins are those of port A.
fn start_usart(usart: Usart, send_pin: usize, receive_pin: usize, bus_hz: u32) {
    const USART_FUNCTION: u8 = 7;

    // An unplugged line idles high.
    GPIOA
        .pupdr()
        .modify(|w| w.set_pupdr(receive_pin, Pupdr::PULL_UP));
    for pin in [send_pin, receive_pin] {
        GPIOA
            .afr(pin / 8)
            .modify(|w| w.set_afr(pin % 8, USART_FUNCTION));
        GPIOA.moder().modify(|w| w.set_moder(pin, Moder::ALTERNATE));
    }
    usart
        .brr()
        .write(|w| w.set_brr(((bus_hz + BAUD / 2) / BAUD) as u16));
    usart.cr1().write(|w| {
        w.set_ue(true);
        w.set_te(true);
        w.set_re(true);
        w.set_rxneie(true);
    });
}

/// It runs out after 4,096 counts of about 1 ms.
fn start_watchdog() {
    IWDG.kr().write(|w| w.set_key(Key::START));
    IWDG.kr().write(|w| w.set_key(Key::ENABLE));
    IWDG.pr().write(|w| w.set_pr(Pr::DIVIDE_BY32));
}

/// Without the PLL the heartbeat is as much slower as the steps are.
fn start_interrupts() {
    const LONGEST_RELOAD: u32 = (1 << 24) - 1;

    // SAFETY: nothing else uses the core's peripherals.
    let mut core = unsafe { cortex_m::Peripherals::steal() };
    // SAFETY: no handler uses floats, so an interrupt need not stack the FPU's 72 bytes.
    unsafe { core.FPU.fpccr.write(0) };
    core.SYST.set_clock_source(SystClkSource::Core);
    core.SYST
        .set_reload(LONGEST_RELOAD.min(PLL_HZ / heartbeat::BEATS_PER_SECOND));
    core.SYST.clear_current();
    core.SYST.enable_interrupt();
    core.SYST.enable_counter();
    // SAFETY: what the handlers share is atomic, or behind a critical section.
    unsafe {
        NVIC::unmask(Interrupt::USART1);
        NVIC::unmask(Interrupt::USART2);
    }
}

fn receive(usart: Usart) {
    // Reading the status and then the data also clears an overrun.
    let status = usart.sr().read();
    if status.rxne() || status.ore() {
        let byte = usart.dr().read().dr() as u8;
        // A pin that the board holds low must not take the replies from the other port.
        if !status.fe() {
            HEARD_USART2_LAST.store(usart == pac::USART2, Relaxed);
            queue::received(byte);
        }
    }
}

#[interrupt]
fn USART1() {
    receive(pac::USART1);
}

#[interrupt]
fn USART2() {
    receive(pac::USART2);
}

#[exception]
fn SysTick() {
    heartbeat::beat();
}
