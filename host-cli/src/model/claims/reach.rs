//! Which stops no plan can have, and which vehicles cannot get to their end.

use super::detours::{self, Detours};
use super::{Fit, Legs, Passage, Timing};
use crate::mission::Vehicle;

/// How near the team comes to serving a stop, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// Proved: no route has it, even without its window.
    Beyond,
    /// Proved: no route meets its window.
    Untimely,
    /// Nobody has looked.
    Unknown,
    /// It does not fit alone, but a way through other stops is not ruled out.
    ByDetour,
    /// Floating point decides whether it fits alone.
    Close,
    /// Some vehicle can serve it alone.
    Alone,
}

/// The reach of each of `stops`.
pub(crate) fn reaches(timing: &Timing<'_>, stops: &[usize]) -> Vec<Reach> {
    let team = unlike_vehicles(timing.mission.vehicles());
    let routes: Vec<_> = team.iter().map(|&it| timing.whole_route(it)).collect();
    let directly = |&stop: &usize| {
        let mut best = Reach::Beyond;
        for route in &routes {
            let by = |time| judge(timing, stop, timing.passage(route, stop, time));
            // Geodesics are slow, so they are spared where the bound shows no gain.
            if by(Legs::least) > best {
                best = best.max(by(Legs::time));
            }
            if best == Reach::Alone {
                break;
            }
        }
        best
    };
    let mut reaches: Vec<Reach> = stops.iter().map(directly).collect();

    if timing.legs.has_shortcuts() {
        for group in detours::groups(timing, &routes) {
            if reaches.iter().all(|&reach| reach >= Reach::ByDetour) {
                break;
            }
            let detours = Detours::new(timing, group);
            for (reach, &stop) in reaches.iter_mut().zip(stops) {
                let by_detour = judge(timing, stop, detours.passage(stop));
                *reach = by_detour.min(Reach::ByDetour).max(*reach);
            }
        }
    }
    reaches
}

/// Whether it is proved that no route takes the vehicle to its end in time.
pub(crate) fn is_stranded(timing: &Timing<'_>, vehicle: usize) -> bool {
    let route = timing.whole_route(vehicle);
    let direct = route
        .to
        .map_or(0.0, |end| timing.legs.time(route.from, end));
    if route.latest.fit(route.leave + direct) != Fit::No {
        return false;
    }
    !timing.legs.has_shortcuts() || {
        let detours = Detours::new(timing, &[route]);
        (0..timing.mission.stops().len()).all(|last| {
            let passage = Passage {
                arrive: detours.passage(last).arrive,
                ..timing.passage(&route, last, Legs::time)
            };
            timing.fit(last, passage) == Fit::No
        })
    }
}

fn judge(timing: &Timing<'_>, stop: usize, passage: Passage) -> Reach {
    let without_window = passage.arrive + timing.service(stop) + passage.onward;
    match timing.fit(stop, passage) {
        Fit::Yes => Reach::Alone,
        Fit::Close => Reach::Close,
        Fit::No if passage.latest.fit(without_window) == Fit::No => Reach::Beyond,
        Fit::No => Reach::Untimely,
    }
}

/// The vehicles that are not lost, less those that only repeat the one before them.
fn unlike_vehicles(vehicles: &[Vehicle]) -> Vec<usize> {
    let nameless = |index: usize| Vehicle {
        id: String::new(),
        ..vehicles[index].clone()
    };
    let mut team: Vec<usize> = (0..vehicles.len()).collect();
    team.retain(|&index| !vehicles[index].lost);
    team.dedup_by_key(|&mut index| nameless(index));
    team
}
