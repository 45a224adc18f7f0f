//! A checked plan flight by flight, which is what all formats are made from.

use std::fmt::Display;

use super::fix::Fix;
use super::heights::Heights;
use crate::base::text::tidy;
use crate::mission::{Mission, Position, Stop, Vehicle};
use crate::output::flown::flights;
use crate::{CheckedPlan, Error, Sortie, Timetable, Visit};

pub(super) struct Team<'a> {
    pub(super) mission: &'a Mission,
    /// For each vehicle its tracks, in the order flown. Only a lost one has none.
    pub(super) tracks: Vec<Vec<Track<'a>>>,
    /// Those whose place is known.
    pub(super) skipped: Vec<(&'a Stop, Fix)>,
}

impl<'a> Team<'a> {
    /// `plan` belongs to `left`, which is what remains of `mission`.
    pub(super) fn new(
        mission: &'a Mission,
        left: &'a Mission,
        plan: &'a CheckedPlan,
        heights: Heights,
    ) -> Self {
        let tracks = |(index, route): (usize, &'a Timetable)| {
            let vehicle = &left.vehicles()[index];
            let track = |sortie: Sortie| Track {
                vehicle,
                home: &mission.vehicles()[index].start,
                visits: &route.visits[sortie.visits.clone()],
                sortie,
                number: None,
                is_airborne: vehicle.airborne.is_some(),
                mission: left,
                heights,
            };
            if route.sorties.is_empty() && !route.lost {
                return vec![track(staying(vehicle, route))];
            }
            Vec::from_iter(flights(vehicle, route).map(|flight| Track {
                number: flight.number,
                is_airborne: flight.is_under_way,
                ..track(flight.sortie.clone())
            }))
        };
        let located = |&stop: &usize| {
            let stop = &left.stops()[stop];
            Some((stop, Fix::of(left, &stop.position).ok()?))
        };
        Self {
            mission: left,
            tracks: plan.routes().iter().enumerate().map(tracks).collect(),
            skipped: plan.skipped().iter().filter_map(located).collect(),
        }
    }
}

/// `vehicle`, and which of its sorties this is.
pub(super) fn title(vehicle: &str, sortie: Option<impl Display>) -> String {
    match sortie {
        Some(number) => format!("{vehicle}, sortie {number}"),
        None => vehicle.to_owned(),
    }
}

/// Stands for the flight of a vehicle that has none: maps still show it, and it may have to land.
fn staying(vehicle: &Vehicle, route: &Timetable) -> Sortie {
    Sortie {
        via: Vec::new(),
        visits: 0..0,
        from: vehicle.start.clone(),
        to: vehicle.end_position().cloned(),
        depart: route.depart,
        finish: route.finish,
        length: route.length,
        load: 0.0,
        margin: route.margin,
    }
}

/// One flight of one vehicle.
pub(super) struct Track<'a> {
    pub(super) vehicle: &'a Vehicle,
    /// Where the vehicle first took off, even if it is now under way.
    pub(super) home: &'a Position,
    pub(super) sortie: Sortie,
    /// Counted from 1, if the vehicle has `sorties` and flies any.
    pub(super) number: Option<usize>,
    /// Whether a state has it in the air, which may be right above its home.
    is_airborne: bool,
    pub(super) visits: &'a [Visit],
    pub(super) heights: Heights,
    pub(super) mission: &'a Mission,
}

impl Track<'_> {
    pub(super) fn is_under_way(&self) -> bool {
        self.sortie.from != *self.home || self.is_airborne
    }

    /// When to take off, where that is not simply at once.
    pub(super) fn launch(&self) -> Option<f64> {
        let flies = !self.visits.is_empty() || self.sortie.length > 0.0;
        (self.vehicle.has_shift() && flies && !self.is_under_way()).then_some(self.sortie.depart)
    }

    pub(super) fn score(&self) -> f64 {
        tidy(self.visits.iter().map(|visit| visit.paid).sum())
    }

    /// The `alt` of the ground at home.
    pub(super) fn ground(&self) -> Result<f64, Error> {
        let home = Fix::of(self.mission, self.home).ok();
        (self.heights).ground(self.vehicle, home.and_then(|home| home.alt))
    }
}
