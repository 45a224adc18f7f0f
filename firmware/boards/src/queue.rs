//! Bytes on their way from the UART's interrupt to the planner, so that none is lost in a step.

use core::cell::RefCell;

use critical_section::Mutex;
use heapless::Deque;
use orienteer_planner::MAX_FRAME;

static QUEUE: Mutex<RefCell<Deque<u8, MAX_FRAME>>> = Mutex::new(RefCell::new(Deque::new()));

/// Queues a byte from the UART's interrupt.
pub(crate) fn received(byte: u8) {
    critical_section::with(|section| {
        let mut queue = QUEUE.borrow_ref_mut(section);
        // In a flood the oldest bytes go: the newest frame is the one that awaits a reply.
        if queue.is_full() {
            queue.pop_front();
        }
        let _ = queue.push_back(byte);
    });
}

pub(crate) fn take() -> Option<u8> {
    critical_section::with(|section| QUEUE.borrow_ref_mut(section).pop_front())
}

pub(crate) fn sleep_while_empty() {
    // With interrupts masked no byte can slip in between the look and the sleep,
    // and a pending interrupt still ends the sleep.
    critical_section::with(|section| {
        if QUEUE.borrow_ref(section).is_empty() {
            crate::cpu::sleep();
        }
    });
}
