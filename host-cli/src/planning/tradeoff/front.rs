//! What a trade-off is against, and what it gives back.

use std::fmt;

use crate::base::text::tidy;
use crate::mission::Vehicle;
use crate::{CheckedPlan, Mission, SolveOptions, Timetable};

/// The cost that score is traded against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Against {
    /// The budget that a plan needs: its longest flight.
    Budget,
    /// The length of all its routes together.
    Length,
    /// The vehicles that have a stop to visit.
    Vehicles,
}

impl fmt::Display for Against {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Budget => "budget",
            Self::Length => "length",
            Self::Vehicles => "vehicles",
        })
    }
}

impl Against {
    /// What a plan of `mission` costs.
    pub(super) fn cost(self, mission: &Mission, point: &FrontPoint) -> f64 {
        let routes = mission.vehicles().iter().zip(point.plan.routes());
        let budgets = routes.map(|(vehicle, route)| budget_needed(vehicle, route));
        match self {
            Self::Budget => tidy(budgets.fold(0.0, f64::max)),
            Self::Length => point.length(),
            Self::Vehicles => point.vehicles() as f64,
        }
    }
}

fn budget_needed(vehicle: &Vehicle, route: &Timetable) -> f64 {
    if vehicle.has_shift() {
        let flights = route.sorties.iter().map(|it| it.finish - it.depart);
        flights.fold(0.0, f64::max)
    } else if vehicle.is_active() {
        route.finish
    } else {
        0.0
    }
}

/// The plans worth having: none that was found scores as much for less.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Front {
    /// What the costs are.
    pub against: Against,
    /// At least one. Cost and score both rise strictly from each to the next.
    pub points: Vec<FrontPoint>,
    /// Whether points were left out to bound the memory, so that neighbours differ by more.
    pub thinned: bool,
    /// The options of the run.
    pub options: SolveOptions,
    /// The steps that replay the run, with the other options unchanged and no time limit.
    pub steps: u64,
}

impl Front {
    /// The point with the most score that costs no more than `cost`.
    pub fn within(&self, cost: f64) -> Option<&FrontPoint> {
        let affordable = self.points.partition_point(|point| point.cost <= cost);
        self.points[..affordable].last()
    }
}

/// A plan of a [`Front`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FrontPoint {
    /// What it costs, by its timetables.
    pub cost: f64,
    /// The routes and their timetables.
    pub plan: CheckedPlan,
    pub(crate) reserve_percent: f64,
}

impl FrontPoint {
    /// The plan's total score.
    pub fn score(&self) -> f64 {
        self.plan.score()
    }

    /// The length of all its routes together.
    pub fn length(&self) -> f64 {
        tidy(self.plan.routes().iter().map(|route| route.length).sum())
    }

    /// How many vehicles have a stop to visit.
    pub fn vehicles(&self) -> usize {
        let routes = self.plan.routes().iter();
        routes.filter(|route| !route.visits.is_empty()).count()
    }
}
