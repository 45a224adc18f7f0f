//! What happens to a problem in flight.

use super::{
    Feature, Load, PlaceId, Point, ProblemBuffer, ProblemError, Shift, StopId, Ticks, Vehicle,
    VehicleId, Wind,
};

/// News from the mission. Ids stay as they were, so the old plan still names the right stops.
/// A new stop is simply added with [`ProblemBuffer::add_stop`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// The stop is visited or cancelled. The rest of its group stays.
    Retire(StopId),
    /// The vehicle is out of the mission.
    Lose(VehicleId),
    /// The vehicle is under way. Its end stays where it was, and so does the home of its [`Shift`].
    Move {
        /// Which one.
        vehicle: VehicleId,
        /// Where it is.
        at: Location,
        /// The time now, on the clock of the windows.
        elapsed: Ticks,
        /// How long it may go on.
        budget_left: Ticks,
    },
    /// A vehicle with a [`Shift`] is on the ground at its home, with a full battery and capacity.
    /// If it was under way, that sortie is spent. With no sortie or no time left it counts as lost.
    Land {
        /// Which one.
        vehicle: VehicleId,
        /// The earliest time at which it can launch, its turnaround included.
        ready: Ticks,
    },
    /// A vehicle with a [`Shift`] may launch this many more times. On the ground with none, it
    /// counts as lost.
    SortiesLeft {
        /// Which one.
        vehicle: VehicleId,
        /// Not counting one that is under way.
        sorties: u16,
    },
    /// The wind has changed; see [`ProblemBuffer::set_wind`].
    Wind(Wind),
    /// The sortie that is under way can take only this much more.
    CapacityLeft {
        /// Which one.
        vehicle: VehicleId,
        /// What is left.
        load: Load,
    },
    /// The stop is visited, which retires the rest of its group too.
    Visit(StopId),
}

/// Where a vehicle is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Location {
    /// At a place of the problem.
    Place(PlaceId),
    /// At a point. This takes over a place that only this vehicle has been at, and else adds one,
    /// so any number of moves needs one spare place for each vehicle.
    Point(Point),
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> ProblemBuffer<S> {
    /// Applies a change, ahead of [`Solver::start_from`](crate::Solver::start_from).
    pub fn apply(&mut self, change: Change) -> Result<(), ProblemError> {
        match change {
            Change::Retire(id) => {
                self.put_stop(id, self.stop(id)?.with_retired(true));
                Ok(())
            }
            Change::Lose(id) => self.lose(id),
            Change::Move {
                vehicle,
                at,
                elapsed,
                budget_left,
            } => self.relocate(vehicle, at, elapsed, budget_left),
            Change::Land { vehicle, ready } => self.land(vehicle, ready),
            Change::SortiesLeft { vehicle, sorties } => {
                let shift = self.shift_of(vehicle)?;
                match sorties.saturating_add(shift.is_airborne().into()) {
                    0 => self.lose(vehicle),
                    sorties => self.set_shift(vehicle, shift.with_sorties(sorties)),
                }
            }
            Change::Wind(wind) => self.set_wind(wind),
            Change::CapacityLeft { vehicle, load } => self.set_capacity_left(vehicle, load),
            Change::Visit(id) => self.retire_group(id),
        }
    }

    fn lose(&mut self, id: VehicleId) -> Result<(), ProblemError> {
        self.put_vehicle(id, self.vehicle(id)?.with_lost(true))
    }

    #[inline(always)]
    fn shift_of(&self, id: VehicleId) -> Result<Shift, ProblemError> {
        self.ensure_room(Feature::Shifts)?;
        self.vehicle(id)?;
        self.problem().shift(id).ok_or(ProblemError::NoSorties(id))
    }

    fn relocate(
        &mut self,
        id: VehicleId,
        at: Location,
        elapsed: Ticks,
        budget_left: Ticks,
    ) -> Result<(), ProblemError> {
        let mut vehicle = self.vehicle(id)?;
        // Refused before a place is touched, so that an error changes nothing.
        if elapsed.0.saturating_add(budget_left.0) > Ticks::MAX.0 {
            return Err(ProblemError::TimeTooLarge);
        }
        let place = match at {
            Location::Place(place) => place,
            Location::Point(point) => {
                let place = match self.own_place(&vehicle) {
                    Some(place) => self.put_point(place, point).map(|()| place),
                    None => self.add_point(point),
                }?;
                vehicle = vehicle.with_last_fix(place);
                place
            }
        };
        self.put_vehicle(id, vehicle.resumed(place, elapsed, budget_left))?;
        match self.problem().shift(id) {
            Some(shift) => self.set_shift(id, shift.airborne_from(shift.home(), shift.battery())),
            None => Ok(()),
        }
    }

    fn land(&mut self, id: VehicleId, ready: Ticks) -> Result<(), ProblemError> {
        let shift = self.shift_of(id)?;
        let sorties = shift.sorties() - u16::from(shift.is_airborne());
        if sorties == 0 || ready > shift.close() {
            return self.lose(id);
        }
        let vehicle = self
            .vehicle(id)?
            .resumed(shift.home(), ready, shift.battery());
        self.put_vehicle(id, vehicle)?;
        if self.problem().uses(Feature::Loads) {
            self.set_capacity_left(id, self.problem().capacity(id))?;
        }
        self.set_shift(id, shift.landed().with_sorties(sorties))
    }

    /// A place that may move with the vehicle, because nothing else is there.
    fn own_place(&self, vehicle: &Vehicle) -> Option<PlaceId> {
        let is_own =
            |&place: &PlaceId| self.users_of(place) == usize::from(place == vehicle.start());
        Some(vehicle.start())
            .filter(is_own)
            .or(vehicle.last_fix().filter(is_own))
    }

    fn users_of(&self, place: PlaceId) -> usize {
        let problem = self.problem();
        let mut users = problem
            .stops()
            .iter()
            .filter(|stop| stop.place() == place)
            .count();
        for (vehicle, id) in problem.vehicles().iter().zip(0..) {
            let home = problem.shift(VehicleId(id)).map(|shift| shift.home());
            users += usize::from(vehicle.start() == place)
                + usize::from(vehicle.end() == Some(place) || home == Some(place));
        }
        users
    }
}
