//! A USB serial port that is served between two steps, so that it adds nothing to their stack.
//! Meanwhile the chip tells the host to try again, and no byte is lost.

use core::ops::Range;

use cortex_m::peripheral::NVIC;
use rp2040_hal::Timer;
use rp2040_hal::pac::{Interrupt, interrupt};
use rp2040_hal::usb::UsbBus;
use usb_device::bus::UsbBusAllocator;
use usb_device::prelude::*;
use usbd_serial::{CdcAcmClass, USB_CLASS_CDC};

/// A pair that its owner shares among serial ports. A product needs one of its own.
const IDS: UsbVidPid = UsbVidPid(0x16C0, 0x27DD);
const PACKET: usize = 64;
/// A host that has closed the port takes no more packets.
const PATIENCE_MICROSECONDS: u32 = 100_000;

pub(super) struct UsbSerial {
    device: UsbDevice<'static, UsbBus>,
    port: CdcAcmClass<'static, UsbBus>,
    packet: [u8; PACKET],
    unread: Range<usize>,
}

impl UsbSerial {
    pub(super) fn new(bus: UsbBus) -> Self {
        let bus = cortex_m::singleton!(: UsbBusAllocator<UsbBus> = UsbBusAllocator::new(bus));
        let bus = &*bus.unwrap();
        let port = CdcAcmClass::new(bus, PACKET as u16);
        let names = StringDescriptors::default()
            .manufacturer("Orienteer")
            .product("Orienteer planner");
        let builder = UsbDeviceBuilder::new(bus, IDS).device_class(USB_CLASS_CDC);
        let Ok(builder) = builder
            .strings(&[names])
            .and_then(|it| it.max_packet_size_0(PACKET as u8))
        else {
            panic!()
        };
        Self {
            device: builder.build(),
            port,
            packet: [0; PACKET],
            unread: 0..0,
        }
    }

    pub(super) fn read(&mut self) -> Option<u8> {
        if self.unread.is_empty() {
            self.poll();
            self.unread = 0..self.port.read_packet(&mut self.packet).unwrap_or(0);
        }
        self.packet.get(self.unread.next()?).copied()
    }

    /// Gives up on a host that does not read, as a UART loses what nobody hears.
    pub(super) fn write(&mut self, bytes: &[u8], timer: &Timer) {
        let began = timer.get_counter_low();
        // After a full packet the host would wait for more.
        for part in bytes.chunks(PACKET - 1) {
            while self.port.write_packet(part).is_err() {
                if timer.get_counter_low().wrapping_sub(began) > PATIENCE_MICROSECONDS {
                    return;
                }
                self.poll();
            }
        }
    }

    #[inline(never)]
    fn poll(&mut self) {
        self.device.poll(&mut [&mut self.port]);
    }
}

/// Lets the next event on the bus end a sleep.
pub(super) fn wake_on_traffic() {
    // SAFETY: the handler shares nothing.
    unsafe { NVIC::unmask(Interrupt::USBCTRL_IRQ) };
}

#[interrupt]
fn USBCTRL_IRQ() {
    NVIC::mask(Interrupt::USBCTRL_IRQ);
}
