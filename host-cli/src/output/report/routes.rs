//! The part of a report that follows each vehicle.

use std::fmt::{self, Formatter};

use super::layout::{Digits, wrapped};
use crate::base::text::{counted, number, printable};
use crate::mission::{Prefer, Vehicle};
use crate::output::flown::{Flown, flights};
use crate::output::wording::seconds;
use crate::{CheckedPlan, Mission, Timetable, Visit};

pub(super) struct Routes<'a> {
    mission: &'a Mission,
    plan: &'a CheckedPlan,
    time: Digits,
    length: Digits,
    timed: bool,
}

impl<'a> Routes<'a> {
    pub(super) fn new(mission: &'a Mission, plan: &'a CheckedPlan) -> Self {
        let digits = |of: fn(&Timetable) -> f64| {
            Digits::up_to(plan.routes().iter().map(of).fold(0.0, f64::max))
        };
        Self {
            mission,
            plan,
            time: digits(|route| route.finish),
            length: digits(|route| route.length),
            timed: is_timed(mission),
        }
    }

    /// What ranks the plan among those of its score.
    pub(super) fn totals(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let team = self.mission.vehicles().iter().zip(self.plan.routes());
        let flown = Vec::from_iter(team.flat_map(|(vehicle, route)| flights(vehicle, route)));
        let Some(last_finish) = flown.iter().map(|it| it.sortie.finish).reduce(f64::max) else {
            return Ok(());
        };
        let travel = self.time(flown.iter().map(Flown::travel_time).sum());
        match self.mission.prefer() {
            Prefer::Shortest => writeln!(f, "Prefer shortest: travel time {travel} in all"),
            Prefer::Soonest => writeln!(
                f,
                "Prefer soonest: last finish at {}, travel time {travel} in all",
                self.time(last_finish)
            ),
        }
    }

    pub(super) fn each(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (route, vehicle) in self.plan.routes().iter().zip(self.mission.vehicles()) {
            write!(f, "\nVehicle {}: ", printable(&route.vehicle))?;
            if route.lost {
                writeln!(f, "lost")?;
                continue;
            }
            let (score, length) = (number(route.score), self.length.show(route.length));
            let metres = if self.mission.is_geographic() {
                " m"
            } else {
                ""
            };
            write!(f, "score {score}, length {length}{metres}")?;
            if vehicle.has_shift() {
                self.with_shift(f, route, vehicle)?;
            } else {
                self.without_shift(f, route, vehicle)?;
            }
        }
        Ok(())
    }

    fn without_shift(
        &self,
        f: &mut Formatter<'_>,
        route: &Timetable,
        vehicle: &Vehicle,
    ) -> fmt::Result {
        if self.timed {
            write!(f, ", ends at {}", self.time(route.finish))?;
        }
        let (budget, margin) = (self.limit(vehicle.budget), self.time(route.margin));
        write!(f, " of {budget}, margin {margin}")?;
        match flights(vehicle, route).next() {
            Some(flight) => load(f, &flight)?,
            None => writeln!(f)?,
        }
        self.visits(f, &route.visits, route.finish)
    }

    fn with_shift(
        &self,
        f: &mut Formatter<'_>,
        route: &Timetable,
        vehicle: &Vehicle,
    ) -> fmt::Result {
        if route.sorties.is_empty() {
            return writeln!(f, "\n  no stops");
        }
        if vehicle.sorties.is_some() {
            write!(f, ", {}", counted(route.sorties.len(), "sortie"))?;
        }
        write!(f, ", ends at {}", self.time(route.finish))?;
        if let Some(shift) = vehicle.shift.filter(|shift| shift.close.is_finite()) {
            write!(f, " of {}", self.limit(shift.close))?;
        }
        writeln!(f)?;
        for flight in flights(vehicle, route) {
            self.launch_and_landing(f, &flight)?;
            self.visits(f, flight.visits, route.finish)?;
        }
        Ok(())
    }

    fn launch_and_landing(&self, f: &mut Formatter<'_>, flight: &Flown<'_>) -> fmt::Result {
        match flight.number {
            Some(number) => write!(f, "  Sortie {number}: ")?,
            None => write!(f, "  Flight: ")?,
        }
        let begins = if flight.is_under_way {
            "in the air"
        } else {
            "launch"
        };
        let sortie = flight.sortie;
        let [depart, finish, margin] =
            [sortie.depart, sortie.finish, sortie.margin].map(|time| self.time(time));
        write!(f, "{begins} at {depart}, land at {finish}, margin {margin}")?;
        load(f, flight)
    }

    /// No time among `visits` is after `latest`.
    fn visits(&self, f: &mut Formatter<'_>, visits: &[Visit], latest: f64) -> fmt::Result {
        if visits.is_empty() {
            return writeln!(f, "  no stops");
        }
        if !self.timed {
            return wrapped(f, visits.iter().map(|visit| printable(&visit.id)), " >");
        }
        // The name comes last, where its width on the screen cannot upset the columns.
        let width = self.time.show(latest).len().max("arrive".len()) + 2;
        writeln!(
            f,
            "{:>width$}{:>width$}{:>width$}  stop",
            "arrive", "wait", "leave"
        )?;
        for visit in visits {
            for time in [visit.arrive, visit.wait, visit.leave] {
                write!(f, " {:>1$}", self.time.show(time), width - 1)?;
            }
            writeln!(f, "  {}", printable(&visit.id))?;
        }
        Ok(())
    }

    fn time(&self, time: f64) -> String {
        self.time.show(time) + seconds(self.mission)
    }

    /// A time that the user gave, with the digits that it has.
    fn limit(&self, time: f64) -> String {
        number(time) + seconds(self.mission)
    }
}

/// Ends the line.
fn load(f: &mut Formatter<'_>, flight: &Flown<'_>) -> fmt::Result {
    let load = flight.sortie.load;
    match flight.capacity {
        Some(capacity) => writeln!(f, ", load {} of {}", number(load), number(capacity)),
        None if load > 0.0 => writeln!(f, ", load {}", number(load)),
        None => writeln!(f),
    }
}

/// Whether times say more than lengths do.
fn is_timed(mission: &Mission) -> bool {
    let (mut stops, mut vehicles) = (mission.stops().iter(), mission.vehicles().iter());
    mission.is_geographic()
        || mission.travel().is_some()
        || mission.wind().is_some()
        || stops.any(|stop| stop.service > 0.0 || stop.has_window())
        || vehicles.any(|vehicle| {
            mission.speed_of(vehicle) != 1.0 || vehicle.departure > 0.0 || vehicle.has_shift()
        })
}
