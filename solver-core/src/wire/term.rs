//! The records of the features that only some problems have.

use serde::{Deserialize, Serialize};

use super::Record;
use super::decode::point;
use crate::{
    Change, Disc, Feature, GroupId, Load, PlaceId, Problem, ProblemBuffer, ProblemError, Score,
    Shift, Skills, Speed, StopId, Ticks, VehicleId, Wind,
};

/// One value of a [`Feature`], for a stop or vehicle that has been added. The load must have made
/// [`Room`](Record::Room) for the feature. A variant never changes, and new ones come last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Term {
    /// Gives a stop one more window, after those that it has.
    Window {
        /// Which one.
        stop: u16,
        /// The earliest start of service.
        open: u32,
        /// The latest.
        close: u32,
    },
    /// Sets a vehicle's [`Speed`].
    Speed {
        /// Which one.
        vehicle: u16,
        /// How far it gets in `ticks`.
        distance: u32,
        /// How long it takes for `distance`.
        ticks: u32,
    },
    /// Sets the [`Wind`]. It follows the speeds.
    Wind {
        /// How far the air moves in `ticks`, as `[x, y, z]`.
        displacement: [i32; 3],
        /// How long it takes for `displacement`.
        ticks: u32,
    },
    /// Gives a vehicle a [`Shift`].
    Shift {
        /// Which one.
        vehicle: u16,
        /// When it must be at its end.
        close: u32,
        /// The most sorties, one that is under way included.
        sorties: u16,
        /// The least time between two of them.
        turnaround: u32,
        /// If one is under way: the vehicle's home, and the budget of the later ones.
        airborne: Option<(u16, u32)>,
    },
    /// See [`Change::Land`].
    Land {
        /// Which one.
        vehicle: u16,
        /// The earliest time at which it can launch.
        ready: u32,
    },
    /// See [`Change::SortiesLeft`].
    SortiesLeft {
        /// Which one.
        vehicle: u16,
        /// Not counting one that is under way.
        sorties: u16,
    },
    /// Sets the skills that a stop needs.
    Needs {
        /// Which one.
        stop: u16,
        /// One bit for each.
        skills: u64,
    },
    /// Sets the skills that a vehicle has.
    Skills {
        /// Which one.
        vehicle: u16,
        /// One bit for each.
        skills: u64,
    },
    /// Sets what a stop takes of a capacity.
    Load {
        /// Which one.
        stop: u16,
        /// Its load.
        load: u32,
    },
    /// Sets the most load of each of a vehicle's sorties.
    Capacity {
        /// Which one.
        vehicle: u16,
        /// `u32::MAX` is no limit.
        load: u32,
    },
    /// See [`Change::CapacityLeft`].
    CapacityLeft {
        /// Which one.
        vehicle: u16,
        /// What is left.
        load: u32,
    },
    /// See [`Change::Visit`]. It needs no room.
    Visit {
        /// Which one.
        stop: u16,
    },
    /// Puts a stop in a group.
    Group {
        /// Which one.
        stop: u16,
        /// A number below that of the stops.
        group: u16,
    },
    /// Gives a stop's score over time one more point, after those that it has. The load must also
    /// have made [`ScoreRoom`](Record::ScoreRoom).
    ScorePoint {
        /// Which one.
        stop: u16,
        /// A start of service.
        time: u32,
        /// What the stop then pays.
        score: u32,
    },
    /// Sets a stop's [`Disc`].
    Disc {
        /// Which one.
        stop: u16,
        /// The way to its edge in the east, as `[x, y, z]`.
        east: [i32; 3],
        /// The way to its edge in the north.
        north: [i32; 3],
    },
}

impl Term {
    /// All the terms of a problem, in an order that a buffer accepts.
    pub(super) fn all<'a>(problem: Problem<'a>) -> impl Iterator<Item = Self> + 'a {
        let stops =
            (0..problem.stops().len() as u16).flat_map(move |it| Self::of_stop(problem, it));
        let vehicles = 0..problem.vehicles().len() as u16;
        let vehicles = vehicles.flat_map(move |it| Self::of_vehicle(problem, it));
        let wind = problem.uses(Feature::Wind).then(|| problem.wind().into());
        stops.chain(vehicles.flatten()).chain(wind)
    }

    fn of_stop<'a>(problem: Problem<'a>, stop: u16) -> impl Iterator<Item = Self> + 'a {
        let id = StopId(stop);
        let later_windows = problem.windows(id).skip(1);
        let windows = later_windows.map(move |(Ticks(open), Ticks(close))| Self::Window {
            stop,
            open,
            close,
        });
        let Skills(skills) = problem.needs(id);
        let Load(load) = problem.load(id);
        let score_points = problem
            .score_points(id)
            .map(move |(time, score)| Self::ScorePoint {
                stop,
                time: time.0,
                score: score.0 as u32,
            });
        let disc = problem.disc(id);
        let [east, north] = disc.axes().map(|axis| axis.coordinates());
        // The first stop states even that it has none, so that the copy uses the same features.
        let states_disc = problem.uses(Feature::Discs) && (stop == 0 || disc != Disc::NONE);
        let others = [
            (load != 0).then_some(Self::Load { stop, load }),
            (skills != 0).then_some(Self::Needs { stop, skills }),
            problem
                .group(id)
                .map(|GroupId(group)| Self::Group { stop, group }),
            states_disc.then_some(Self::Disc { stop, east, north }),
        ];
        windows
            .chain(score_points)
            .chain(others.into_iter().flatten())
    }

    /// A vehicle states even its defaults, so that the copy uses the same features.
    fn of_vehicle(
        problem: Problem<'_>,
        vehicle: u16,
    ) -> impl Iterator<Item = Option<Self>> + use<> {
        let id = VehicleId(vehicle);
        let ((distance, ticks), Skills(skills)) = (problem.speed(id).ratio(), problem.skills(id));
        let (capacity, left) = (problem.capacity(id), problem.capacity_left(id));
        [
            problem.uses(Feature::Loads).then_some(Self::Capacity {
                vehicle,
                load: capacity.0,
            }),
            (left != capacity).then_some(Self::CapacityLeft {
                vehicle,
                load: left.0,
            }),
            problem.uses(Feature::Speeds).then_some(Self::Speed {
                vehicle,
                distance,
                ticks,
            }),
            problem.shift(id).map(|shift| Self::Shift {
                vehicle,
                close: shift.close().0,
                sorties: shift.sorties(),
                turnaround: shift.turnaround().0,
                airborne: shift
                    .is_airborne()
                    .then_some((shift.home().0, shift.battery().0)),
            }),
            problem
                .uses(Feature::Skills)
                .then_some(Self::Skills { vehicle, skills }),
        ]
        .into_iter()
    }

    pub(super) fn apply_to<S: AsRef<[u32]> + AsMut<[u32]>>(
        self,
        buffer: &mut ProblemBuffer<S>,
    ) -> Result<(), ProblemError> {
        match self {
            Self::Window { stop, open, close } => {
                buffer.add_window(StopId(stop), Ticks(open), Ticks(close))
            }
            Self::Speed {
                vehicle,
                distance,
                ticks,
            } => buffer.set_speed(VehicleId(vehicle), Speed::new(distance, ticks)),
            Self::Wind {
                displacement,
                ticks,
            } => buffer.set_wind(Wind::new(point(displacement), ticks)),
            Self::Shift {
                vehicle,
                close,
                sorties,
                turnaround,
                airborne,
            } => {
                let shift = Shift::new(&buffer.vehicle(VehicleId(vehicle))?)
                    .with_close(Ticks(close))
                    .with_sorties(sorties)
                    .with_turnaround(Ticks(turnaround));
                let shift = airborne.map_or(shift, |(home, battery)| {
                    shift.airborne_from(PlaceId(home), Ticks(battery))
                });
                buffer.set_shift(VehicleId(vehicle), shift)
            }
            Self::Land { vehicle, ready } => buffer.apply(Change::Land {
                vehicle: VehicleId(vehicle),
                ready: Ticks(ready),
            }),
            Self::SortiesLeft { vehicle, sorties } => buffer.apply(Change::SortiesLeft {
                vehicle: VehicleId(vehicle),
                sorties,
            }),
            Self::Load { stop, load } => buffer.set_load(StopId(stop), Load(load)),
            Self::Capacity { vehicle, load } => buffer.set_capacity(VehicleId(vehicle), Load(load)),
            Self::CapacityLeft { vehicle, load } => buffer.apply(Change::CapacityLeft {
                vehicle: VehicleId(vehicle),
                load: Load(load),
            }),
            Self::Visit { stop } => buffer.apply(Change::Visit(StopId(stop))),
            Self::Group { stop, group } => buffer.set_group(StopId(stop), GroupId(group)),
            Self::ScorePoint { stop, time, score } => {
                buffer.add_score_point(StopId(stop), Ticks(time), Score(score.into()))
            }
            Self::Disc { stop, east, north } => {
                buffer.set_disc(StopId(stop), Disc::new(point(east), point(north)))
            }
            Self::Needs { stop, skills } => buffer.set_needs(StopId(stop), Skills(skills)),
            Self::Skills { vehicle, skills } => {
                buffer.set_skills(VehicleId(vehicle), Skills(skills))
            }
        }
    }

    pub(super) fn feature(self) -> Feature {
        match self {
            Self::Window { .. } => Feature::SeveralWindows,
            Self::Speed { .. } => Feature::Speeds,
            Self::Wind { .. } => Feature::Wind,
            Self::Shift { .. } | Self::Land { .. } | Self::SortiesLeft { .. } => Feature::Shifts,
            Self::Needs { .. } | Self::Skills { .. } => Feature::Skills,
            Self::Load { .. } | Self::Capacity { .. } | Self::CapacityLeft { .. } => Feature::Loads,
            Self::Visit { .. } | Self::Group { .. } => Feature::Groups,
            Self::ScorePoint { .. } => Feature::ScoreOverTime,
            Self::Disc { .. } => Feature::Discs,
        }
    }
}

impl From<Wind> for Term {
    fn from(wind: Wind) -> Self {
        let (displacement, ticks) = wind.ratio();
        Self::Wind {
            displacement: displacement.coordinates(),
            ticks,
        }
    }
}

impl From<Term> for Record {
    fn from(term: Term) -> Self {
        Self::Term(term)
    }
}
