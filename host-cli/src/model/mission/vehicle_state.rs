//! Where a vehicle is, and what that leaves it of its day.

use super::subject::Subject;
use super::{Airborne, End, Invalid, Position, Vehicle};
use crate::base::text::{counted, distinct_numbers, number, tidy};

/// A vehicle under way.
///
/// One with a shift or sorties is in the air, unless it has `landed`, or is at its home with no
/// `budget_left`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VehicleState {
    /// The vehicle's id in the mission.
    pub id: String,
    /// Where it is now.
    pub at: Position,
    /// The time on the mission's clock, against which windows are measured.
    pub elapsed: f64,
    /// How much longer it can go on. If absent, its budget less `elapsed`; a vehicle with a shift
    /// or sorties needs it in the air.
    pub budget_left: Option<f64>,
    /// The launches that are still possible, not counting a flight under way.
    pub sorties_left: Option<usize>,
    /// The load that the flight under way can still take.
    pub capacity_left: Option<f64>,
    /// Whether it is on the ground at its home, with a full battery and capacity.
    pub landed: bool,
    /// When it can launch from the ground. If absent, `elapsed`, plus its turnaround if it has flown.
    pub ready: Option<f64>,
}

/// What a state's visited stops say about the load of a flight under way.
#[derive(Clone, Copy)]
pub(super) enum Served {
    /// They have no load, or no stop that is left has one.
    Nothing,
    ByThisFlight(f64),
    Unknown,
}

impl VehicleState {
    /// A vehicle that is at `at` at time `elapsed`, with its budget unchanged.
    pub fn new(id: impl Into<String>, at: Position, elapsed: f64) -> Self {
        Self {
            id: id.into(),
            at,
            elapsed,
            budget_left: None,
            sorties_left: None,
            capacity_left: None,
            landed: false,
            ready: None,
        }
    }

    /// Makes `vehicle` what is left of it.
    pub(super) fn apply(
        &self,
        vehicle: &mut Vehicle,
        subject: &Subject<'_>,
    ) -> Result<(), Invalid> {
        subject.amount("elapsed", self.elapsed)?;
        subject.amount("budget_left", self.budget_left.unwrap_or(0.0))?;
        subject.amount("ready", self.ready.unwrap_or(0.0))?;
        if !vehicle.has_shift() {
            self.go_on(vehicle, subject)
        } else if self.landed || self.budget_left.is_none() && self.at == *vehicle.home() {
            self.land(vehicle, subject)
        } else {
            self.fly_on(vehicle, subject)
        }
    }

    /// Sets what is left of the capacity of a `vehicle` that this state has been applied to.
    pub(super) fn apply_load(
        &self,
        vehicle: &mut Vehicle,
        served: Served,
        subject: &Subject<'_>,
    ) -> Result<(), Invalid> {
        subject.amount("capacity_left", self.capacity_left.unwrap_or(0.0))?;
        let capacity = vehicle.capacity.unwrap_or(f64::INFINITY);
        let cause = match (self.capacity_left, served) {
            (Some(left), _) if left > capacity => {
                format!(
                    "capacity_left is {}, more than its capacity of {}",
                    number(left),
                    number(capacity)
                )
            }
            (None, Served::Unknown)
                if capacity.is_finite() && !vehicle.flight(0, true).may_wait =>
            {
                "capacity_left is needed, as visited does not say which flight took each load"
                    .to_owned()
            }
            (given, _) => {
                let worked_out = match served {
                    Served::ByThisFlight(load) => {
                        vehicle.capacity.map(|all| tidy(all - load).max(0.0))
                    }
                    _ => vehicle.capacity_left,
                };
                vehicle.capacity_left = given
                    .or(worked_out)
                    .filter(|_| !vehicle.flight(0, true).may_wait);
                return Ok(());
            }
        };
        Err(subject.fault("capacity_left", &cause))
    }

    fn go_on(&self, vehicle: &mut Vehicle, subject: &Subject<'_>) -> Result<(), Invalid> {
        let keys = [
            (
                "sorties_left",
                self.sorties_left.is_some_and(|left| left > 0),
            ),
            ("landed", self.landed),
            ("ready", self.ready.is_some()),
        ];
        if let Some((key, _)) = keys.into_iter().find(|&(_, is_given)| is_given) {
            let cause = format!("{key} is only for a vehicle with a shift or sorties");
            return Err(subject.fault(key, &cause));
        }
        self.relocate(vehicle);
        vehicle.budget = match self.budget_left {
            Some(left) => self.elapsed + left,
            None => vehicle.budget.max(self.elapsed),
        };
        Ok(())
    }

    fn land(&self, vehicle: &mut Vehicle, subject: &Subject<'_>) -> Result<(), Invalid> {
        let most = vehicle.most_sorties();
        let cannot_have_flown = vehicle.airborne.is_none() && self.elapsed <= vehicle.ready();
        let left = self.launches_left(most, cannot_have_flown, subject)?;
        let turnaround = if left < most { vehicle.turnaround } else { 0.0 };
        if let Some(flight) = vehicle.airborne.take() {
            (vehicle.start, vehicle.is_under_way) = (flight.home, false);
        }
        vehicle.sorties = vehicle.sorties.map(|_| left.max(1));
        vehicle.grounded = left == 0;
        wait_until(
            vehicle,
            self.ready
                .unwrap_or(self.elapsed + turnaround)
                .max(self.elapsed),
        );
        Ok(())
    }

    fn fly_on(&self, vehicle: &mut Vehicle, subject: &Subject<'_>) -> Result<(), Invalid> {
        let Some(budget_left) = self.budget_left else {
            let cause = "budget_left is needed in the air, as the budget counts from the launch; \
                         on the ground at home, give \"landed\": true";
            return Err(subject.fault("budget_left", cause));
        };
        if self.ready.is_some() {
            let cause = "ready is only for a vehicle on the ground; give \"landed\": true with it";
            return Err(subject.fault("ready", cause));
        }
        if let Some(shift) = &mut vehicle.shift {
            if self.elapsed < shift.open {
                let (now, open) = distinct_numbers(self.elapsed, shift.open);
                let cause = format!("it is in the air at {now}, before its shift opens at {open}");
                return Err(subject.fault("elapsed", &cause));
            }
            shift.close = shift.close.max(self.elapsed);
        }
        let others = vehicle.most_sorties() - 1;
        let left = self.launches_left(others, others == 0, subject)?;
        vehicle.sorties = vehicle.sorties.map(|_| left + 1);
        vehicle.airborne = Some(Airborne {
            home: vehicle.home().clone(),
            budget_left,
            earlier_sorties: others - left,
        });
        self.relocate(vehicle);
        Ok(())
    }

    /// `sorties_left`, which only a vehicle that `has_all` of its `most` need not give.
    fn launches_left(
        &self,
        most: usize,
        has_all: bool,
        subject: &Subject<'_>,
    ) -> Result<usize, Invalid> {
        let cause = match self.sorties_left {
            Some(left) if left <= most => return Ok(left),
            None if has_all => return Ok(most),
            Some(left) => format!(
                "sorties_left is {left}, but the mission leaves it {}, not counting one under way",
                counted(most, "sortie")
            ),
            None => format!(
                "sorties_left is needed: the launches still possible, from 0 to {most}, not counting a flight under way"
            ),
        };
        Err(subject.fault("sorties_left", &cause))
    }

    fn relocate(&self, vehicle: &mut Vehicle) {
        let home = std::mem::replace(&mut vehicle.start, self.at.clone());
        if vehicle.end == End::Start {
            vehicle.end = End::At(home);
        }
        (vehicle.departure, vehicle.is_under_way) = (self.elapsed, true);
    }
}

/// Keeps a vehicle with a shift on the ground until `moment`.
pub(super) fn wait_until(vehicle: &mut Vehicle, moment: f64) {
    vehicle.departure = vehicle.departure.max(moment);
    vehicle.grounded |= vehicle.departure > vehicle.deadline();
}
