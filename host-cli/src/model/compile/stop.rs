//! A stop and its windows in ticks.

use solver_core::{ProblemError, Ticks};

use super::Buffer;
use super::clock::Clock;
use crate::mission::Stop;

/// Adds `bare` with the service and the windows of `stop`.
pub(super) fn add(
    buffer: &mut Buffer,
    stop: &Stop,
    bare: solver_core::Stop,
    clock: &Clock,
) -> Result<(), ProblemError> {
    let service = clock.duration(stop.service);
    let compiled = bare.with_service(service);
    if !stop.has_window() {
        return buffer.add_stop(compiled).map(drop);
    }
    let mut windows: Vec<(Ticks, Ticks)> = Vec::new();
    let mut overstay = 0;
    for window in stop.hours() {
        let Some(close) = clock.not_after(window.close) else {
            continue;
        };
        let open = clock.not_before(window.open);
        // A window may lie between two ticks: start at the first, and stay one longer.
        overstay |= u32::from(close < open);
        match windows.last_mut() {
            Some(last) if open.min(close) <= last.1 => last.1 = close,
            _ => windows.push((open.min(close), close)),
        }
    }
    let (open, close) = windows.first().copied().unwrap_or((Ticks(1), Ticks(0)));
    let service = Ticks(service.0 + overstay).min(Ticks::MAX);
    let id = buffer.add_stop(compiled.with_window(open, close).with_service(service))?;
    let mut later = windows.into_iter().skip(1);
    later.try_for_each(|(open, close)| buffer.add_window(id, open, close))
}
