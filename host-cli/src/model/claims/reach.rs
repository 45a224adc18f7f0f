//! Which stops no plan can have, and which vehicles cannot get to their end.

use super::detours::{self, Detours};
use super::{Fit, Gap, Legs, Passage, Site, Timer, Timing};
use crate::mission::{Vehicle, Window};

/// How near the team comes to serving a stop, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// Proved: a zone forbids it.
    InZone,
    /// Proved: the fence does.
    OutsideFence,
    /// Proved: no way leads a vehicle there and on to its end, however long.
    CutOff,
    /// Proved: no vehicle has its skills.
    Unskilled,
    /// Proved: none that has them can take its load.
    TooHeavy,
    /// Proved: no route has it, even without its window.
    Beyond,
    /// The same, though in still air that is not proved.
    BeyondInWind,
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
    let mut reaches = reaches_in_own_air(timing, stops);
    if timing.legs.air().is_some() || timing.mission.goes_through() {
        let flights = team_flights(timing, Legs::least);
        for (reach, &stop) in reaches.iter_mut().zip(stops) {
            *reach = barred(timing, &flights, stop, *reach).unwrap_or(*reach);
        }
    }
    if timing.mission.wind_speed() > 0.0 && reaches.contains(&Reach::Beyond) {
        let calm = timing.mission.in_still_air();
        let beyond = Vec::from_iter((0..stops.len()).filter(|&at| reaches[at] == Reach::Beyond));
        let stops = Vec::from_iter(beyond.iter().map(|&at| stops[at]));
        for (at, reach) in beyond
            .into_iter()
            .zip(reaches_in_own_air(&Timing::new(&calm), &stops))
        {
            reaches[at] = reach.clamp(Reach::Beyond, Reach::BeyondInWind);
        }
    }
    reaches
}

/// What keeps every vehicle from a stop whatever its budget, where that tells more than `reach`.
fn barred(timing: &Timing<'_>, flights: &[Gap], stop: usize, reach: Reach) -> Option<Reach> {
    if let Some(obstacle) = timing.mission.airspace().and_then(|air| air.ban(stop)) {
        return Some(if obstacle.is_fence() {
            Reach::OutsideFence
        } else {
            Reach::InZone
        });
    }
    let site = Site::of_stop(stop);
    let is_apart = |gap: &Gap| {
        // Round zones a way can always be flown back.
        let onward = gap.to.filter(|_| timing.legs.air().is_none());
        timing.are_apart(gap.speed, gap.from, site)
            || onward.is_some_and(|to| timing.are_apart(gap.speed, site, to))
    };
    let may_be = matches!(reach, Reach::Beyond | Reach::Close) && !flights.is_empty();
    (may_be && flights.iter().all(is_apart)).then_some(Reach::CutOff)
}

fn reaches_in_own_air(timing: &Timing<'_>, stops: &[usize]) -> Vec<Reach> {
    let direct = team_flights(timing, Legs::time);
    let mut reaches = Vec::from_iter(
        stops
            .iter()
            .map(|&stop| best(timing, &direct, stop, Legs::time)),
    );

    if timing.legs.has_shortcuts() {
        for group in detours::groups(timing, &team_flights(timing, Legs::least_by_any_way)) {
            if reaches.iter().all(|&reach| reach >= Reach::ByDetour) {
                break;
            }
            let detours = Detours::new(timing, group);
            for (reach, &stop) in reaches.iter_mut().zip(stops) {
                if group.iter().any(|gap| timing.refusal(gap, stop).is_none()) {
                    let by_detour = judge(timing, stop, detours.passage(stop));
                    *reach = by_detour.min(Reach::ByDetour).max(*reach);
                }
            }
        }
    } else if timing.legs.is_discounted() {
        let loose = team_flights(timing, Legs::least_by_any_way);
        for (reach, &stop) in reaches.iter_mut().zip(stops) {
            if *reach < Reach::Close {
                *reach = best(timing, &loose, stop, Legs::least_by_any_way).min(Reach::Close);
            }
        }
    }
    reaches
}

/// Each kind of flight that some vehicle can make.
pub(super) fn team_flights<'a>(timing: &Timing<'a>, time: Timer<'a>) -> Vec<Gap> {
    let team = unlike_vehicles(timing.mission.vehicles()).into_iter();
    let flights = team.flat_map(|vehicle| timing.lone_flights(vehicle, time));
    flights.map(|(gap, _)| gap).collect()
}

/// The best that any of `flights` does for `stop` alone.
fn best<'a>(timing: &Timing<'a>, flights: &[Gap], stop: usize, time: Timer<'a>) -> Reach {
    let mut best = None;
    for flight in flights {
        let by = |time| Some(judge(timing, stop, timing.passage(flight, stop, time)));
        if let Some(refusal) = timing.refusal(flight, stop) {
            best = best.max(Some(refusal));
        // Geodesics are slow, so they are spared where the bound shows no gain.
        } else if by(Legs::least) > best.max(Some(Reach::Beyond)) {
            best = best.max(if timing.has_disc(stop) {
                Some(judge_disc(timing, flight, stop))
            } else {
                by(time)
            });
        } else {
            best = best.max(Some(Reach::Beyond));
        }
        if best == Some(Reach::Alone) {
            break;
        }
    }
    best.unwrap_or(Reach::Beyond)
}

/// Whether it is proved that no route takes the vehicle to its end in time.
pub(crate) fn is_stranded(timing: &Timing<'_>, vehicle: usize) -> bool {
    let is_airborne = timing.vehicle(vehicle).airborne.is_some();
    let mut flights = timing
        .lone_flights(vehicle, Legs::least_by_any_way)
        .into_iter();
    flights.any(|(flight, turnarounds)| {
        let goes_nowhere = flight
            .to
            .is_none_or(|to| timing.legs.coincide(flight.from, to));
        let is_first_or_last = !turnarounds.after || is_airborne && !turnarounds.before;
        is_first_or_last && !goes_nowhere && is_impassable(timing, &flight)
    })
}

fn is_impassable(timing: &Timing<'_>, flight: &Gap) -> bool {
    if !timing.legs.has_shortcuts() {
        return timing.crossing(flight, Legs::least_by_any_way).1 == Fit::No;
    }
    timing.crossing(flight, Legs::time).1 == Fit::No && {
        let detours = Detours::new(timing, &[*flight]);
        (0..timing.mission.stops().len()).all(|last| {
            let direct = timing.passage(flight, last, Legs::time);
            timing.fit(last, detours.ending_as(last, direct)) == Fit::No
        })
    }
}

fn judge(timing: &Timing<'_>, stop: usize, passage: Passage) -> Reach {
    let at_any_time = || timing.fit_within(stop, passage, Window::ALWAYS);
    verdict(timing.fit(stop, passage), at_any_time)
}

fn judge_disc(timing: &Timing<'_>, flight: &Gap, stop: usize) -> Reach {
    let at_any_time = || timing.fit_of_disc(flight, stop, Window::ALWAYS).0;
    verdict(timing.best_fit(flight, stop).0, at_any_time)
}

fn verdict(fit: Fit, at_any_time: impl Fn() -> Fit) -> Reach {
    match fit {
        Fit::Yes => Reach::Alone,
        Fit::Close => Reach::Close,
        Fit::No if at_any_time() == Fit::No => Reach::Beyond,
        Fit::No => Reach::Untimely,
    }
}

/// The vehicles that are active, less those that only repeat the one before them.
fn unlike_vehicles(vehicles: &[Vehicle]) -> Vec<usize> {
    let nameless = |index: usize| Vehicle {
        id: String::new(),
        ..vehicles[index].clone()
    };
    let mut team: Vec<usize> = (0..vehicles.len()).collect();
    team.retain(|&index| vehicles[index].is_active());
    team.dedup_by_key(|&mut index| nameless(index));
    team
}
