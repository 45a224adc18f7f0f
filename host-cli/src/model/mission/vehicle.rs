//! A member of the team.

use super::{Position, Stop, Window};

/// A vehicle, with its own start, end and budget.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vehicle {
    /// The name that plans use; unique among the vehicles.
    pub id: String,
    /// Where its route begins.
    pub start: Position,
    /// Where its route ends.
    pub end: End,
    /// The time, counted from 0, by which it must be at its end. With a `shift` or `sorties`, the
    /// longest that each flight may take from its launch.
    pub budget: f64,
    /// Its own speed, in place of the mission's. The times of a travel matrix are divided by it.
    pub speed: Option<f64>,
    /// It may launch at any time from the opening, and is at its end by the close.
    pub shift: Option<Window>,
    /// The most flights. All but the last end at its start. Implies a shift from 0.
    pub sorties: Option<usize>,
    /// The least time on the ground between two sorties.
    pub turnaround: f64,
    /// The most [load](Stop::load) of one sortie.
    pub capacity: Option<f64>,
    /// What it has of the stops' [needs](Stop::needs).
    pub skills: Vec<String>,
    /// When it can leave, its shift aside: 0, unless a [`State`](super::State) says otherwise.
    pub(crate) departure: f64,
    /// Whether a [`State`](super::State) has taken it out of the mission.
    pub(crate) lost: bool,
    /// Whether a state has left it on the ground with no sortie or no time for one.
    pub(crate) grounded: bool,
    /// The flight that a state has found a vehicle with a shift on. It is one of its `sorties`.
    pub(crate) airborne: Option<Airborne>,
    /// What a state has left of its capacity for the flight under way.
    pub(crate) capacity_left: Option<f64>,
    /// Whether a state has moved its start to where it is now.
    pub(crate) is_under_way: bool,
}

/// A sortie under way, which goes on from the vehicle's start at its departure.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Airborne {
    pub(crate) home: Position,
    pub(crate) budget_left: f64,
    /// The sorties that were flown before it.
    pub(crate) earlier_sorties: usize,
}

/// What holds for one flight of a vehicle.
#[derive(Clone, Copy)]
pub(crate) struct Flight<'a> {
    pub(crate) from: &'a Position,
    /// `None` for anywhere.
    pub(crate) to: Option<&'a Position>,
    /// The longest that it may take.
    pub(crate) budget: f64,
    /// The most load; infinite if there is no limit.
    pub(crate) capacity: f64,
    /// Whether it may wait on the ground for its launch.
    pub(crate) may_wait: bool,
}

impl Vehicle {
    /// A vehicle that returns to its start.
    pub fn new(id: impl Into<String>, start: Position, budget: f64) -> Self {
        Self {
            id: id.into(),
            start,
            end: End::Start,
            budget,
            speed: None,
            shift: None,
            sorties: None,
            turnaround: 0.0,
            capacity: None,
            skills: Vec::new(),
            departure: 0.0,
            lost: false,
            grounded: false,
            airborne: None,
            capacity_left: None,
            is_under_way: false,
        }
    }

    /// Where the route must end, or `None` if it may end anywhere.
    pub fn end_position(&self) -> Option<&Position> {
        match &self.end {
            End::Start => Some(&self.start),
            End::At(position) => Some(position),
            End::Anywhere => None,
        }
    }

    /// Whether its budget counts from each launch.
    pub(crate) fn has_shift(&self) -> bool {
        self.shift.is_some() || self.sorties.is_some()
    }

    /// Whether it has a part in what is left of the mission.
    pub(crate) fn is_active(&self) -> bool {
        !self.lost && !self.grounded
    }

    pub(crate) fn is_skilled_for(&self, stop: &Stop) -> bool {
        stop.needs.iter().all(|need| self.skills.contains(need))
    }

    /// Where its sorties are launched.
    pub(crate) fn home(&self) -> &Position {
        self.airborne
            .as_ref()
            .map_or(&self.start, |flight| &flight.home)
    }

    /// Its start, and its end and home where those are given apart, by what a message calls them.
    pub(crate) fn bases(&self) -> impl Iterator<Item = (&'static str, &Position)> {
        let end = self.end_position().filter(|_| self.end != End::Start);
        let home = self.airborne.as_ref().filter(|_| self.most_sorties() > 1);
        let bases = [
            ("start", Some(&self.start)),
            ("end", end),
            ("home", home.map(|it| &it.home)),
        ];
        bases
            .into_iter()
            .filter_map(|(field, base)| Some((field, base?)))
    }

    pub(crate) fn most_sorties(&self) -> usize {
        self.sorties.unwrap_or(1)
    }

    /// In the air with sorties left it goes home first, even if it then stays there.
    pub(crate) fn fewest_sorties(&self) -> usize {
        1 + usize::from(self.airborne.is_some() && self.most_sorties() > 1)
    }

    /// The earliest that it can leave its start.
    pub(crate) fn ready(&self) -> f64 {
        self.shift
            .map_or(self.departure, |shift| shift.open.max(self.departure))
    }

    /// When it must be at its end; infinite if its shift never closes.
    pub(crate) fn deadline(&self) -> f64 {
        match self.shift {
            Some(shift) => shift.close,
            None if self.has_shift() => f64::INFINITY,
            None => self.budget,
        }
    }

    /// No timetable of it ends later, if no window opens after `last_opening`.
    pub(crate) fn last_landing(&self, last_opening: f64) -> f64 {
        if !self.has_shift() {
            return self.budget;
        }
        // Twice its longest day leaves room for all rounding.
        let day = self.most_sorties() as f64 * self.longest_flight()
            + (self.most_sorties() - 1) as f64 * self.turnaround;
        self.deadline()
            .min(last_opening.max(self.ready()) + 2.0 * day)
    }

    /// The most time that one of its flights may take.
    pub(crate) fn longest_flight(&self) -> f64 {
        let budget = |index| self.flight(index, true).budget;
        budget(0)
            .max(budget(self.most_sorties() - 1))
            .min(self.deadline() - self.ready())
    }

    /// The terms of its flight number `index`, from 0.
    pub(crate) fn flight(&self, index: usize, is_last: bool) -> Flight<'_> {
        let (from, budget, may_wait) = match &self.airborne {
            Some(flight) if index == 0 => (&self.start, flight.budget_left, false),
            _ if self.has_shift() => (self.home(), self.budget, true),
            _ => (&self.start, self.budget - self.departure, false),
        };
        let left = self.capacity_left.filter(|_| index == 0);
        Flight {
            from,
            to: if is_last {
                self.end_position()
            } else {
                Some(self.home())
            },
            budget,
            capacity: left.or(self.capacity).unwrap_or(f64::INFINITY),
            may_wait,
        }
    }

    /// Holds back a share of each flight's budget.
    pub(crate) fn reserve(&mut self, percent: f64) {
        let usable = |time: f64| time * (100.0 - percent) / 100.0;
        let spent = if self.has_shift() {
            0.0
        } else {
            self.departure
        };
        self.budget = spent + usable(self.budget - spent);
        if let Some(flight) = &mut self.airborne {
            flight.budget_left = usable(flight.budget_left);
        }
    }
}

/// Where a vehicle's route ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// Back where it started.
    Start,
    /// At this position.
    At(Position),
    /// At its last stop.
    Anywhere,
}
