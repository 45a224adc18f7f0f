//! When a vehicle could serve a stop.

use orienteer::mission::{Stop, Vehicle};

use crate::team::day;
use crate::world::World;

/// The earliest and latest start of service for a vehicle that visits nothing else, in the first
/// of the stop's windows that it can meet.
pub(crate) fn alone(
    world: &World<'_>,
    team: &[Vehicle],
    index: usize,
    place: usize,
    stop: &Stop,
) -> Option<(f64, f64)> {
    let (vehicle, bases) = (&team[index], world.bases[index]);
    let out = world.time(vehicle.speed, bases.start, place);
    let back = world.time_to_end(vehicle.speed, place, bases);
    let is_able = out <= vehicle.budget - back - stop.service
        && vehicle
            .capacity
            .is_none_or(|capacity| stop.load <= capacity)
        && stop.needs.iter().all(|need| vehicle.skills.contains(need));
    let (begin, end) = day(vehicle);
    let (earliest, latest) = (begin + out, end - back - stop.service);
    let windows = stop.window.iter().chain(&stop.windows);
    let mut spans = Vec::from_iter(windows.map(|w| (earliest.max(w.open), latest.min(w.close))));
    if spans.is_empty() {
        spans.push((earliest, latest));
    }
    spans.into_iter().find(|(from, to)| is_able && from <= to)
}
