//! The part of a report that follows each vehicle.

use std::fmt::{self, Formatter};

use super::layout::Digits;
use super::visits::Visits;
use crate::base::text::{counted, number, printable};
use crate::mission::{Prefer, Vehicle};
use crate::output::flown::{Flown, flights};
use crate::output::wording::{clock, seconds};
use crate::{CheckedPlan, Mission, Timetable};

pub(super) struct Routes<'a> {
    mission: &'a Mission,
    plan: &'a CheckedPlan,
    time: Digits,
    length: Digits,
    /// For what visits pay, if that depends on when they are.
    paid: Option<Digits>,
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
            paid: plan.notation.lists_paid.then(|| {
                let visits = plan.routes().iter().flat_map(|route| &route.visits);
                Digits::up_to(visits.map(|visit| visit.paid).fold(0.0, f64::max))
            }),
            timed: is_timed(mission) || plan.notation.lists_paid,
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
                self.moment(last_finish)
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
            write!(f, ", ends at {}", self.moment(route.finish))?;
        }
        if self.mission.begins().is_some() {
            write!(f, ", after {}", self.time(route.finish))?;
        }
        let (budget, margin) = (self.limit(vehicle.budget), self.time(route.margin));
        write!(f, " of {budget}, margin {margin}")?;
        let Some(flight) = flights(vehicle, route).next() else {
            return writeln!(f, "\n  no stops");
        };
        load(f, &flight)?;
        self.visits(route).write(f, &flight)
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
        write!(f, ", ends at {}", self.moment(route.finish))?;
        if let Some(shift) = vehicle.shift.filter(|shift| shift.close.is_finite()) {
            let close = clock(self.mission, shift.close);
            write!(
                f,
                " of {}",
                close.unwrap_or_else(|| self.limit(shift.close))
            )?;
        }
        writeln!(f)?;
        for flight in flights(vehicle, route) {
            self.launch_and_landing(f, &flight)?;
            self.visits(route).write(f, &flight)?;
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
        let [depart, finish] = [sortie.depart, sortie.finish].map(|time| self.moment(time));
        let margin = self.time(sortie.margin);
        write!(f, "{begins} at {depart}, land at {finish}, margin {margin}")?;
        load(f, flight)
    }

    fn visits(&self, route: &Timetable) -> Visits<'_> {
        Visits {
            mission: self.mission,
            time: self.timed.then_some(&self.time),
            latest: route.finish,
            paid: self.paid.as_ref(),
        }
    }

    fn moment(&self, time: f64) -> String {
        clock(self.mission, time).unwrap_or_else(|| self.time(time))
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

/// Whether a table says more than a list of names does.
fn is_timed(mission: &Mission) -> bool {
    let (mut stops, mut vehicles) = (mission.stops().iter(), mission.vehicles().iter());
    mission.is_geographic()
        || mission.travel().is_some()
        || mission.goes_through()
        || mission.begins().is_some()
        || mission.wind().is_some()
        || stops.any(|stop| stop.service > 0.0 || stop.has_window() || stop.has_disc())
        || vehicles.any(|vehicle| {
            mission.speed_of(vehicle) != 1.0 || vehicle.departure > 0.0 || vehicle.has_shift()
        })
}
