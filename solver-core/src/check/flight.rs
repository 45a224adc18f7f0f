//! One flight, from a launch to a landing.

use super::{Violation, Visit};
use crate::{Load, PlaceId, Point, Problem, Score, Shift, StopId, Ticks, Vehicle, VehicleId};

/// Later than any shift closes, and early enough to add a leg to.
const NEVER: Ticks = Ticks(4 * Ticks::MAX.0);

/// A place, and the point to go to if that is elsewhere on a disc around it.
type Site = (PlaceId, Option<Point>);

pub(super) struct Flight<'p> {
    problem: &'p Problem<'p>,
    id: VehicleId,
    from: PlaceId,
    to: Option<PlaceId>,
    pub(super) budget: Ticks,
    capacity: Load,
}

impl<'p> Flight<'p> {
    pub(super) fn first(problem: &'p Problem<'p>, id: VehicleId, vehicle: &Vehicle) -> Self {
        Self {
            problem,
            id,
            from: vehicle.start(),
            to: vehicle.end(),
            budget: vehicle.budget(),
            capacity: problem.capacity_left(id),
        }
    }

    pub(super) fn of_shift(
        problem: &'p Problem<'p>,
        id: VehicleId,
        vehicle: &Vehicle,
        shift: &Shift,
        index: usize,
        is_last: bool,
    ) -> Self {
        let mut flight = Self::first(problem, id, vehicle);
        if index > 0 {
            (flight.from, flight.budget) = (shift.home(), shift.battery());
            flight.capacity = problem.capacity(id);
        }
        if !is_last {
            flight.to = Some(shift.home());
        }
        flight
    }

    #[inline]
    fn leg(&self, from: Site, to: Site) -> Result<Ticks, Violation> {
        let problem = self.problem;
        let time = if from.1.or(to.1).is_some() {
            let point = |(place, point): Site| point.unwrap_or(problem.points()[place.index()]);
            let (drift, speed) = (problem.drift(), problem.speed(self.id));
            problem.time_between(drift.as_ref(), speed, &point(from), &point(to))
        } else {
            problem.travel_time(self.id, from.0, to.0)
        };
        time.ok_or(Violation::NoWay(self.id))
    }

    /// Whether, with no stops, it is over as it begins.
    pub(super) fn goes_nowhere(&self) -> bool {
        self.leg((self.from, None), (self.to.unwrap_or(self.from), None)) == Ok(Ticks(0))
    }

    /// Gives the finish and the score.
    pub(super) fn fly(
        &self,
        launch: Ticks,
        deadline: Ticks,
        stops: impl Iterator<Item = StopId>,
        mut on_visit: impl FnMut(Visit),
    ) -> Result<(Ticks, Score), Violation> {
        let problem = self.problem;
        let in_budget = |time: u32| {
            Some(time)
                .filter(|&time| time <= deadline.0)
                .ok_or(Violation::OverBudget(self.id))
        };
        let (mut at, mut now, mut score, mut load) = ((self.from, None), launch.0, 0, 0);
        for id in stops {
            let stop = problem.stops().get(id.index());
            let stop = stop.filter(|stop| !stop.is_retired());
            let stop = stop.ok_or(Violation::UnavailableStop(id))?;
            if !problem.skills(self.id).cover(problem.needs(id)) {
                return Err(Violation::Unskilled(id));
            }
            load += u64::from(problem.load(id).0);
            if self.capacity != Load::UNLIMITED && load > self.capacity.0.into() {
                return Err(Violation::Overloaded(self.id));
            }
            let site = (stop.place(), problem.point_on_disc(id));
            if site.1.is_some() && !problem.spot(id).is_on_disc() {
                return Err(Violation::OffDisc(id));
            }
            let arrive = in_budget(now + self.leg(at, site)?.0)?;
            let begin = problem
                .windows(id)
                .find_map(|(open, close)| Some(arrive.max(open.0)).filter(|&it| it <= close.0))
                .ok_or(Violation::Late(id))?;
            now = in_budget(begin + stop.service().0)?;
            let paid = problem.score_at(id, Ticks(begin));
            (at, score) = (site, score + paid.0);
            on_visit(Visit {
                stop: id,
                arrive: Ticks(arrive),
                wait: Ticks(begin - arrive),
                leave: Ticks(now),
                paid,
            });
        }
        let home = self.to.map_or(Ok(Ticks(0)), |to| self.leg(at, (to, None)));
        let finish = in_budget(now + home?.0)?;
        Ok((Ticks(finish), Score(score)))
    }

    /// The latest launch, from `ready` on, that gives the earliest finish within the budget.
    pub(super) fn launch(
        &self,
        ready: Ticks,
        stops: impl Iterator<Item = StopId> + Clone,
    ) -> Result<Ticks, Violation> {
        let finish_from = |launch: u32, on_visit: &mut dyn FnMut(Visit)| {
            let flown = self.fly(Ticks(launch), NEVER, stops.clone(), on_visit);
            flown.map(|(finish, _)| finish.0)
        };
        let (mut launch, over_budget) = (ready.0, Violation::OverBudget(self.id));
        let finish = loop {
            let mut waits = 0;
            let finish =
                finish_from(launch, &mut |visit| waits += visit.wait.0).map_err(|fault| {
                    if launch == ready.0 {
                        fault
                    } else {
                        over_budget
                    }
                })?;
            if finish - launch - waits > self.budget.0 {
                return Err(over_budget);
            }
            if finish - launch <= self.budget.0 {
                break finish;
            }
            // A later launch never finishes sooner, so none before this one is short enough.
            launch = finish - self.budget.0;
        };
        let mut too_late = finish + 1;
        while launch + 1 < too_late {
            let middle = launch.midpoint(too_late);
            if finish_from(middle, &mut drop) == Ok(finish) {
                launch = middle;
            } else {
                too_late = middle;
            }
        }
        Ok(Ticks(launch))
    }
}
