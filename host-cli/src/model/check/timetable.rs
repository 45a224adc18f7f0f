//! One route, followed flight by flight.

use std::ops::Range;

use super::path::Tracer;
use super::trip::Trip;
use super::{Course, TURNAROUND};
use crate::Route;
use crate::base::text::{counted, tidy};
use crate::mission::{Mission, Position, Vehicle};

/// A vehicle's route with its times, which count from the start of the mission.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timetable {
    /// The vehicle's id.
    pub vehicle: String,
    /// The stops in order, without start and end.
    pub visits: Vec<Visit>,
    /// The sum of what its visits pay.
    pub score: f64,
    /// The distance travelled; with a travel matrix, the sum of the matrix's times.
    pub length: f64,
    /// When the vehicle leaves its start: its first launch.
    pub depart: f64,
    /// When it reaches its end.
    pub finish: f64,
    /// What is left of its budget; with several sorties, the least.
    pub margin: f64,
    /// Whether the vehicle is lost, and so goes nowhere.
    pub lost: bool,
    /// Each flight that is flown. A vehicle with no stops and no way to go has none.
    pub sorties: Vec<Sortie>,
    /// Whether the vehicle has `sorties`, which its route in a plan then lists.
    pub(crate) lists_sorties: bool,
}

/// One flight of a [`Timetable`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sortie {
    /// Its part of [`Timetable::visits`].
    pub visits: Range<usize>,
    /// Where it begins.
    pub from: Position,
    /// Where it ends; `None` for its last stop.
    pub to: Option<Position>,
    /// The launch: as late as it can be without a later finish.
    pub depart: f64,
    /// When it ends: as early as it can.
    pub finish: f64,
    /// The distance travelled; with a travel matrix, the sum of the matrix's times.
    pub length: f64,
    /// The sum of its stops' loads.
    pub load: f64,
    /// What is left of its budget.
    pub margin: f64,
    /// The corners, or the places of a network, passed between its last stop and its end.
    pub via: Vec<Position>,
}

/// One line of a [`Timetable`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The stop's id.
    pub id: String,
    /// Where the stop stands in [`Mission::stops`].
    pub stop: usize,
    /// When the vehicle gets there.
    pub arrive: f64,
    /// How long it waits for the window to open.
    pub wait: f64,
    /// When service ends.
    pub leave: f64,
    /// The score that the visit earns.
    pub paid: f64,
    /// Where it is served, if the stop has a radius.
    pub at: Option<Position>,
    /// The corners, or the places of a network, passed on the way there.
    pub via: Vec<Position>,
}

impl Visit {
    /// Where the vehicle is during the visit.
    pub fn position<'a>(&'a self, mission: &'a Mission) -> &'a Position {
        let centre = &mission.stops()[self.stop].position;
        self.at.as_ref().unwrap_or(centre)
    }
}

impl Timetable {
    /// The ids of the stops, in order.
    pub fn stops(&self) -> impl Iterator<Item = &str> {
        self.visits.iter().map(|visit| visit.id.as_str())
    }

    /// The ids of one flight's stops, in order.
    pub fn stops_of(&self, sortie: &Sortie) -> impl Iterator<Item = &str> {
        self.stops()
            .take(sortie.visits.end)
            .skip(sortie.visits.start)
    }

    /// Every position from start to end: corners, where each stop is served, and each landing.
    pub fn path(&self, mission: &Mission) -> Vec<Position> {
        let mut path = Vec::from_iter(self.sorties.first().map(|first| first.from.clone()));
        for sortie in &self.sorties {
            for visit in &self.visits[sortie.visits.clone()] {
                path.extend(visit.via.iter().chain([visit.position(mission)]).cloned());
            }
            path.extend(sortie.via.iter().chain(&sortie.to).cloned());
        }
        path
    }

    /// The stops' indices, with [`TURNAROUND`] between two sorties.
    pub(crate) fn order(&self) -> Vec<usize> {
        let stops = |sortie: &Sortie| {
            Vec::from_iter(
                self.visits[sortie.visits.clone()]
                    .iter()
                    .map(|visit| visit.stop),
            )
        };
        Vec::from_iter(self.sorties.iter().map(stops)).join(&TURNAROUND)
    }

    /// Its order, and where it serves each stop.
    pub(crate) fn course(&self) -> Course {
        let spot = |visit: &Visit| Some((visit.stop, visit.at.clone()?));
        Course {
            order: self.order(),
            spots: self.visits.iter().filter_map(spot).collect(),
            ..Course::default()
        }
    }

    pub(super) fn to_route(&self) -> Route {
        let spot = |visit: &Visit| visit.at.clone().map(|at| (visit.id.clone(), at));
        let listed = self.sorties.iter().filter(|_| self.lists_sorties);
        Route {
            vehicle: Some(self.vehicle.clone()),
            sorties: listed
                .map(|sortie| self.stops_of(sortie).map(String::from).collect())
                .collect(),
            at: self.visits.iter().filter_map(spot).collect(),
            ..Route::new(self.stops())
        }
    }

    /// The timetable that leaves a reserve in each sortie, if there is one. With its whole budget
    /// a vehicle might hover for an early window, where it should launch for a later one.
    pub(super) fn keeping(
        reserve_percent: f64,
        mission: &Mission,
        vehicle: &Vehicle,
        course: &Course,
    ) -> Option<Self> {
        if reserve_percent == 0.0 || !vehicle.has_shift() {
            return None;
        }
        let (mut sparing, mut faults) = (vehicle.clone(), Vec::new());
        sparing.reserve(reserve_percent);
        let mut timetable = Self::new(mission, &sparing, course, &mut faults);
        for (index, sortie) in timetable.sorties.iter_mut().enumerate() {
            let held_back = vehicle.flight(index, true).budget - sparing.flight(index, true).budget;
            sortie.margin = tidy(sortie.margin + held_back);
        }
        timetable.margin = timetable.least_margin()?;
        faults.is_empty().then_some(timetable)
    }

    /// Follows `course`, and adds each rule that it breaks to `faults`.
    pub(super) fn new(
        mission: &Mission,
        vehicle: &Vehicle,
        course: &Course,
        faults: &mut Vec<String>,
    ) -> Self {
        let mut timetable = Self {
            vehicle: vehicle.id.clone(),
            visits: Vec::new(),
            score: 0.0,
            length: 0.0,
            depart: vehicle.ready(),
            finish: tidy(vehicle.ready()),
            margin: tidy(vehicle.flight(0, true).budget),
            lost: vehicle.lost,
            sorties: Vec::new(),
            lists_sorties: vehicle.sorties.is_some(),
        };
        let mut fault = |what: &str| faults.push(format!("vehicle \"{}\" {what}", vehicle.id));
        if vehicle.is_active() {
            timetable.fly(mission, vehicle, course, fault);
        } else if course.stops().next().is_some() {
            let why = if vehicle.lost {
                "is lost"
            } else {
                "cannot launch again"
            };
            fault(&format!("{why}, but has stops to visit"));
        }
        timetable
    }

    fn fly(
        &mut self,
        mission: &Mission,
        vehicle: &Vehicle,
        course: &Course,
        mut fault: impl FnMut(&str),
    ) {
        let mut flights = Vec::from_iter(course.order.split(|&stop| stop == TURNAROUND));
        flights.resize(flights.len().max(vehicle.fewest_sorties()), &[]);
        let (count, most) = (flights.len(), vehicle.most_sorties());
        if count > most {
            fault(&format!(
                "has {}, but may fly only {most}",
                counted(count, "sortie")
            ));
        }
        let ends_elsewhere = vehicle
            .end_position()
            .is_some_and(|end| end != vehicle.home());
        let has_more_to_fly =
            count > 1 && (ends_elsewhere || flights.iter().any(|stops| !stops.is_empty()));
        let (mut ready, mut noise) = (vehicle.ready(), 0.0);
        let mut tracer = Tracer::new(mission, vehicle, course);
        for (index, stops) in flights.iter().enumerate() {
            let flight = vehicle.flight(index, index + 1 == count);
            let ways = tracer.flight(flight, stops, index + 1 == count);
            let trip =
                Trip::new(mission, vehicle, course, flight, &ways, (ready, noise)).fly(stops);
            // A plan has to tell the flight under way from those that follow it.
            let is_listed = !trip.goes_nowhere() || !flight.may_wait && has_more_to_fly;
            if !is_listed && flight.may_wait {
                continue;
            }
            for what in &trip.faults {
                match count {
                    1 => fault(what),
                    _ => fault(&format!("in sortie {} {what}", index + 1)),
                }
            }
            (ready, noise) = (trip.clock + vehicle.turnaround, trip.noise);
            if is_listed {
                let via = |leg: usize| ways[leg].as_ref().map_or(Vec::new(), |way| way.via.clone());
                self.sorties.push(Sortie {
                    visits: self.visits.len()..self.visits.len() + stops.len(),
                    from: flight.from.clone(),
                    to: flight.to.cloned(),
                    depart: if flight.may_wait {
                        tidy(trip.launch)
                    } else {
                        trip.launch
                    },
                    finish: tidy(trip.clock),
                    length: tidy(trip.length),
                    load: tidy(trip.load),
                    margin: tidy(trip.margin()),
                    via: via(stops.len()),
                });
                self.length += trip.length;
                let visits = trip.visits.into_iter().enumerate();
                self.visits.extend(visits.map(|(leg, visit)| Visit {
                    via: via(leg),
                    ..visit
                }));
            }
        }
        for what in &tracer.faults {
            fault(&format!("has a path that {what}"));
        }
        self.length = tidy(self.length);
        self.score = tidy(self.visits.iter().map(|visit| visit.paid).sum());
        if let (Some(first), Some(last)) = (self.sorties.first(), self.sorties.last()) {
            (self.depart, self.finish) = (first.depart, last.finish);
        }
        self.margin = self.least_margin().unwrap_or(self.margin);
    }

    fn least_margin(&self) -> Option<f64> {
        let margins = self.sorties.iter().map(|sortie| sortie.margin);
        margins.reduce(f64::min)
    }
}
