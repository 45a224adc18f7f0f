//! STM32F405 (Netduino Plus 2, Crazyflie): USART1, sending on PA9 and receiving on PA10.

#![no_std]
#![no_main]

use cortex_m_rt::{entry, exception};
use orienteer_boards::{BAUD, Chip, enable_interrupt, received, registers, run};

registers! {
    FPCCR: u32 = 0xE000_EF34;
    FLASH_ACR: u32 = 0x4002_3C00;
    RCC_CR: u32 = 0x4002_3800;
    RCC_PLLCFGR: u32 = 0x4002_3804;
    RCC_CFGR: u32 = 0x4002_3808;
    RCC_AHB1ENR: u32 = 0x4002_3830;
    RCC_APB1ENR: u32 = 0x4002_3840;
    RCC_APB2ENR: u32 = 0x4002_3844;
    GPIOA_MODER: u32 = 0x4002_0000;
    GPIOA_PUPDR: u32 = 0x4002_000C;
    GPIOA_AFRH: u32 = 0x4002_0024;
    TIM2_CR1: u32 = 0x4000_0000;
    TIM2_CNT: u32 = 0x4000_0024;
    USART1_SR: u32 = 0x4001_1000;
    USART1_DR: u32 = 0x4001_1004;
    USART1_BRR: u32 = 0x4001_1008;
    USART1_CR1: u32 = 0x4001_100C;
}

const USART1_INTERRUPT: usize = 37;
const SR_OVERRUN: u32 = 1 << 3;
const SR_RECEIVED: u32 = 1 << 5;
const SR_ROOM_TO_SEND: u32 = 1 << 7;

struct Stm32f405;

impl Chip for Stm32f405 {
    const NAME: &'static str = "netduinoplus2";

    fn send(byte: u8) {
        while USART1_SR.read() & SR_ROOM_TO_SEND == 0 {}
        USART1_DR.write(byte.into());
    }

    fn ticks() -> u32 {
        TIM2_CNT.read()
    }
}

/// Runs the core at 168 MHz if the PLL locks, else at the reset clock. Returns USART1's clock.
///
/// The PLL is fed by the internal oscillator, because boards differ in their crystals.
fn start_clock() -> u32 {
    const RESET_HZ: u32 = 16_000_000;
    const PLL_ON: u32 = 1 << 24;
    const PLL_READY: u32 = 1 << 25;

    // 16 MHz / M 8 * N 168 / P 2; Q 7 gives USB its 48 MHz.
    RCC_PLLCFGR.modify(0x0F43_7FFF, 8 | 168 << 6 | 7 << 24);
    RCC_CR.modify(PLL_ON, PLL_ON);
    if !RCC_CR.settles(PLL_READY, PLL_READY) {
        return RESET_HZ;
    }
    // Five wait states, prefetch and both caches, before the clock rises.
    FLASH_ACR.write(5 | 0b111 << 8);
    if !FLASH_ACR.settles(0b111, 5) {
        return RESET_HZ;
    }
    // APB1 at a quarter and APB2 at half of the core's clock; then switch to the PLL.
    RCC_CFGR.write(0b101 << 10 | 0b100 << 13);
    RCC_CFGR.modify(0b11, 0b10);
    if !RCC_CFGR.settles(0b11 << 2, 0b10 << 2) {
        RCC_CFGR.write(0);
        return RESET_HZ;
    }
    84_000_000
}

fn start_peripherals(usart_hz: u32) {
    RCC_AHB1ENR.modify(1, 1); // GPIOA
    RCC_APB1ENR.modify(1, 1); // TIM2
    RCC_APB2ENR.modify(1 << 4, 1 << 4); // USART1
    RCC_APB2ENR.read(); // A peripheral needs a few cycles of its clock before the first access.

    TIM2_CR1.write(1); // From reset it counts through all 32 bits.

    GPIOA_AFRH.modify(0xFF << 4, 0x77 << 4); // PA9 and PA10 belong to USART1.
    GPIOA_PUPDR.modify(0b11 << 20, 0b01 << 20); // An unplugged PA10 idles high.
    GPIOA_MODER.modify(0b1111 << 18, 0b1010 << 18);

    USART1_BRR.write((usart_hz + BAUD / 2) / BAUD);
    USART1_CR1.write(1 << 13 | 1 << 5 | 1 << 3 | 1 << 2); // On, receive interrupt, send, receive.
    // The only handler uses no floats, so an interrupt need not stack the FPU's 72 bytes.
    FPCCR.write(0);
    enable_interrupt(USART1_INTERRUPT);
}

#[exception]
unsafe fn DefaultHandler(_: i16) {
    // Reading the status and then the data also clears an overrun.
    if USART1_SR.read() & (SR_RECEIVED | SR_OVERRUN) != 0 {
        received(USART1_DR.read() as u8);
    }
}

#[entry]
fn main() -> ! {
    start_peripherals(start_clock());
    // SAFETY: this is the only call.
    unsafe { run(Stm32f405) }
}
