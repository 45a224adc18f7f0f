//! Feasibility from first principles. Nothing here is shared with the search.

mod flight;
mod violation;

use bytemuck::cast_slice_mut;

use crate::memory::{CapacityError, Resource};
use crate::{Feature, Problem, Score, Shape, Shift, StopId, Ticks, Vehicle, VehicleId};
use flight::Flight;
pub use violation::Violation;

/// One line of a timetable. Service starts at `arrive + wait`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Visit {
    /// The stop.
    pub stop: StopId,
    /// When the vehicle gets there.
    pub arrive: Ticks,
    /// How long it waits for the window to open.
    pub wait: Ticks,
    /// When service is done.
    pub leave: Ticks,
    /// The score that it earns.
    pub paid: Score,
}

/// What a feasible route earns and costs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RouteSummary {
    /// What its visits earn.
    pub score: Score,
    /// From departure to the end: travel, waiting and service. With sorties, their sum.
    pub duration: Ticks,
    /// What is left of the budget. With sorties, the least of them.
    pub margin: Ticks,
}

/// One flight of a vehicle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sortie {
    /// As late as it can be without the finish being later.
    pub launch: Ticks,
    /// As early as it can be.
    pub finish: Ticks,
}

/// Follows one route, calling `on_visit` for each stop in turn. It does not look for repeats.
///
/// A vehicle with a [`Shift`] needs [`schedule`], which can go over its stops more than once.
pub fn timetable(
    problem: &Problem<'_>,
    id: VehicleId,
    stops: impl IntoIterator<Item = StopId>,
    on_visit: impl FnMut(Visit),
) -> Result<RouteSummary, Violation> {
    let vehicle = problem.vehicles().get(id.index());
    let (vehicle, mut stops) = (vehicle.ok_or(Violation::RouteCount)?, stops.into_iter());
    if vehicle.is_lost() {
        return stops.next().map_or(Ok(RouteSummary::default()), |_| {
            Err(Violation::LostVehicle(id))
        });
    }
    if problem.shift(id).is_some() {
        return Err(Violation::NeedsSchedule(id));
    }
    let flight = Flight::first(problem, id, vehicle);
    let (finish, score) = flight.fly(vehicle.departure(), vehicle.deadline(), stops, on_visit)?;
    Ok(RouteSummary {
        score,
        duration: Ticks(finish.0 - vehicle.departure().0),
        margin: Ticks(vehicle.deadline().0 - finish.0),
    })
}

/// As [`timetable`], for any vehicle. It finds when to launch each sortie that goes anywhere, and
/// calls `on_sortie` after the sortie's visits.
pub fn schedule(
    problem: &Problem<'_>,
    id: VehicleId,
    stops: impl Iterator<Item = StopId> + Clone,
    mut on_sortie: impl FnMut(Sortie),
    mut on_visit: impl FnMut(Visit),
) -> Result<RouteSummary, Violation> {
    let vehicle = problem.vehicles().get(id.index());
    let vehicle = vehicle.ok_or(Violation::RouteCount)?;
    if vehicle.is_lost() {
        let stops = stops.filter(|&stop| stop != StopId::TURNAROUND);
        return timetable(problem, id, stops, on_visit);
    }
    if let Some(shift) = problem.shift(id) {
        return work_shift(
            problem,
            id,
            vehicle,
            &shift,
            stops,
            on_sortie,
            &mut on_visit,
        );
    }
    let has_stops = stops.clone().next().is_some();
    let summary = timetable(problem, id, stops, on_visit)?;
    if has_stops || summary.duration.0 > 0 {
        let launch = vehicle.departure();
        let finish = Ticks(launch.0 + summary.duration.0);
        on_sortie(Sortie { launch, finish });
    }
    Ok(summary)
}

fn work_shift(
    problem: &Problem<'_>,
    id: VehicleId,
    vehicle: &Vehicle,
    shift: &Shift,
    mut stops: impl Iterator<Item = StopId> + Clone,
    mut on_sortie: impl FnMut(Sortie),
    mut on_visit: impl FnMut(Visit),
) -> Result<RouteSummary, Violation> {
    let listed = 1 + stops.clone().filter(|&it| it == StopId::TURNAROUND).count();
    if listed > shift.sorties().into() {
        return Err(Violation::TooManySorties(id));
    }
    // A vehicle in the air that may launch again goes home first, even if it then stays there.
    let count = listed.max(1 + usize::from(shift.is_airborne() && shift.sorties() > 1));
    let mut ready = vehicle.departure();
    let mut total = RouteSummary {
        margin: vehicle.budget().max(shift.battery()),
        ..RouteSummary::default()
    };
    for index in 0..count {
        let own = stops.clone().take_while(|&it| it != StopId::TURNAROUND);
        stops.find(|&it| it == StopId::TURNAROUND);
        let flight = Flight::of_shift(problem, id, vehicle, shift, index, index + 1 == count);
        let is_under_way = index == 0 && shift.is_airborne();
        let mut finish = ready;
        if own.clone().next().is_some() || !flight.goes_nowhere() {
            let launch = if is_under_way {
                ready
            } else {
                flight.launch(ready, own.clone())?
            };
            let deadline = Ticks(launch.0 + flight.budget.0);
            let score;
            (finish, score) = flight.fly(launch, deadline, own, &mut on_visit)?;
            // A vehicle in the air past its shift can only be where it must end.
            if finish > shift.close() && (finish > launch || !is_under_way) {
                return Err(Violation::PastShift(id));
            }
            on_sortie(Sortie { launch, finish });
            total.score.0 += score.0;
            total.duration.0 += finish.0 - launch.0;
            total.margin = total.margin.min(Ticks(deadline.0 - finish.0));
        } else if !is_under_way {
            continue;
        }
        ready = Ticks(finish.0 + shift.turnaround().0);
    }
    Ok(total)
}

impl Shape {
    /// The 32-bit words of scratch that [`check`] needs.
    pub const fn check_words(&self) -> usize {
        let route = if self.runs(Feature::Shifts) {
            self.stops()
                .saturating_add(self.extra_sorties())
                .div_ceil(2)
        } else {
            0
        };
        let sets = 1 + self.runs(Feature::Groups) as usize;
        sets * self.stops().div_ceil(32) + route
    }
}

/// Checks a plan, one route for each vehicle, and returns its score. `scratch` needs
/// [`Shape::check_words`]: without shifts or groups, a word for every 32 stops, rounded up.
pub fn check(
    problem: &Problem<'_>,
    routes: impl IntoIterator<Item = impl IntoIterator<Item = StopId>>,
    scratch: &mut [u32],
) -> Result<Score, Violation> {
    let words = problem.shape().check_words();
    CapacityError::ensure(Resource::Words, words, scratch.len()).map_err(Violation::Scratch)?;
    let (seen, copy) = scratch[..words].split_at_mut(problem.stops().len().div_ceil(32));
    seen.fill(0);
    let mut routes = routes.into_iter();
    let mut score = 0;
    for vehicle in (0..).map(VehicleId).take(problem.vehicles().len()) {
        let route = routes.next().ok_or(Violation::RouteCount)?;
        let mut repeated = None;
        let mut note = |stop: StopId| {
            if !add(seen, stop.0) {
                repeated.get_or_insert(stop);
            }
        };
        let summary = if problem.shift(vehicle).is_some() {
            copy_route(problem, vehicle, route, cast_slice_mut(copy), note)
                .and_then(|stops| schedule(problem, vehicle, stops.iter().copied(), drop, drop))
        } else {
            timetable(problem, vehicle, route, |visit| note(visit.stop))
        };
        if let Some(stop) = repeated {
            return Err(Violation::RepeatedStop(stop));
        }
        score += summary?.score.0;
    }
    if routes.next().is_some() {
        return Err(Violation::RouteCount);
    }
    check_choice(problem, seen, copy)?;
    Ok(Score(score))
}

/// Whether the `visited` stops have every required one or a required one of its group, and no two
/// of a group.
fn check_choice(
    problem: &Problem<'_>,
    visited: &[u32],
    spare: &mut [u32],
) -> Result<(), Violation> {
    let stops = || problem.stops().iter().zip((0..).map(StopId));
    if problem.uses(Feature::Groups) {
        for only_required in [false, true] {
            spare[..visited.len()].fill(0);
            for (stop, id) in stops().filter(|(_, id)| has(visited, id.0)) {
                let group = problem.group(id);
                let group = group.filter(|_| stop.is_required() || !only_required);
                if group.is_some_and(|group| !add(spare, group.0)) {
                    return Err(Violation::RepeatedGroup(id));
                }
            }
        }
    }
    let is_served =
        |id: StopId| has(visited, id.0) || problem.group(id).is_some_and(|it| has(spare, it.0));
    let missing = stops().find(|&(stop, id)| stop.is_required() && !is_served(id));
    missing.map_or(Ok(()), |(_, id)| Err(Violation::MissingStop(id)))
}

fn has(set: &[u32], number: u16) -> bool {
    set[usize::from(number / 32)] >> (number % 32) & 1 != 0
}

/// Returns whether the number is new to the set.
fn add(set: &mut [u32], number: u16) -> bool {
    let is_new = !has(set, number);
    set[usize::from(number / 32)] |= 1 << (number % 32);
    is_new
}

/// A route that overflows `room` has a repeat, which `note` sees, or too many sorties.
fn copy_route<'r>(
    problem: &Problem<'_>,
    vehicle: VehicleId,
    route: impl IntoIterator<Item = StopId>,
    room: &'r mut [StopId],
    mut note: impl FnMut(StopId),
) -> Result<&'r [StopId], Violation> {
    let mut length = 0;
    for stop in route {
        if stop.index() < problem.stops().len() {
            note(stop);
        } else if stop != StopId::TURNAROUND {
            return Err(Violation::UnavailableStop(stop));
        }
        *room
            .get_mut(length)
            .ok_or(Violation::TooManySorties(vehicle))? = stop;
        length += 1;
    }
    Ok(&room[..length])
}
