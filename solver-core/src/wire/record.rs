//! The small pieces in which a problem, an old plan or news from the mission travel.

use heapless::Vec;
use serde::{Deserialize, Serialize};

use super::Term;

/// The points of one [`Record::Points`], as `[x, y, z]`.
pub type Points = Vec<[i32; 3], 3>;
/// The travel times of one [`Record::Legs`].
pub type Times = Vec<u32, 8>;
/// The stop ids of one [`Record::Visits`] or [`Reply::Route`](super::Reply::Route).
pub type Stops = Vec<u16, 14>;
/// The [`Spot`](crate::Spot)s of one [`Record::Spots`] or [`Reply::Spots`](super::Reply::Spots), as
/// `[east, north]`.
pub type Spots = Vec<[i16; 2], 8>;
/// The bytes of one [`Record::Note`] or [`Record::Unit`].
pub type NoteBytes = Vec<u8, 48>;

/// The time in [`Record::Legs`] of a link that does not exist.
pub const NO_WAY: u32 = u32::MAX;

/// One piece of a load, which runs from `Begin` or `Amend` to `Commit`.
///
/// Ids count from 0 in the order of adding, and times are in ticks. These are the wire's own types:
/// a variant never changes, and new ones come last.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Record {
    /// Opens the load of a new problem, of exactly this size.
    Begin {
        /// The number of stops.
        stops: u16,
        /// The number of vehicles.
        vehicles: u16,
        /// The number of points, or of the matrix's rows.
        places: u16,
        /// Where travel times come from.
        travel: Travel,
    },
    /// Opens a load that starts as a copy of the kept problem and plan, in order to replan.
    Amend {
        /// Room for this many more stops.
        stops: u16,
        /// Room for this many more points. A matrix gains this many rows, with no links.
        places: u16,
    },
    /// Ends the load, and puts it in the place of the kept problem.
    Commit {
        /// How many records came before this one, the opening one included.
        records: u32,
    },
    /// Adds places.
    Points(Points),
    /// Sets neighbouring cells of one row of the matrix.
    Legs {
        /// The row.
        from: u16,
        /// The first column.
        to: u16,
        /// The times, or [`NO_WAY`].
        times: Times,
    },
    /// Adds a stop.
    Stop {
        /// Where it is.
        place: u16,
        /// What it pays.
        score: u32,
        /// The time spent there.
        service: u32,
        /// The earliest and latest start of service.
        window: Option<(u32, u32)>,
        /// Whether every plan must visit it.
        required: bool,
    },
    /// Adds a vehicle.
    Vehicle {
        /// The place where it starts.
        start: u16,
        /// The place where it ends; `None` for anywhere.
        end: Option<u16>,
        /// When it leaves.
        departure: u32,
        /// How long it may take from then.
        budget: u32,
    },
    /// Marks a stop as visited or cancelled.
    Retire(u16),
    /// Takes a vehicle out of the mission.
    Lose(u16),
    /// Says where a vehicle is now.
    Move {
        /// Which one.
        vehicle: u16,
        /// Where it is.
        at: Whereabouts,
        /// The time now, on the clock of the windows.
        elapsed: u32,
        /// How long it may go on.
        budget_left: u32,
    },
    /// Appends stops to a route of the plan to start from. Routes come in the vehicles' order.
    /// The first such record of an `Amend` drops the copied plan.
    Visits {
        /// Whose route.
        vehicle: u16,
        /// Its next stops, with 65535 between two sorties.
        stops: Stops,
    },
    /// Bytes for hosts, such as names and units. A device skips them.
    Note(NoteBytes),
    /// Says what decides between plans of equal score.
    Prefer(Preference),
    /// Makes room for features, beyond any that an `Amend` has copied. It comes second in its load.
    Room {
        /// Bit `n` stands for the `n`th of [`Feature::ALL`](crate::Feature::ALL).
        features: u16,
        /// The most windows of one stop.
        windows_per_stop: u8,
        /// The team's sorties beyond each vehicle's first.
        extra_sorties: u16,
    },
    /// Sets one value of a feature.
    Term(#[cfg_attr(not(feature = "tables"), serde(deserialize_with = "refuse"))] Term),
    /// Makes room for this many points of one stop's score over time. It comes straight after the
    /// `Room`, which names the feature.
    ScoreRoom(u8),
    /// Says where on their discs the plan to start from serves some stops. Others stay where they
    /// are: at the centre, or where the plan that an `Amend` has copied had them.
    Spots {
        /// The first of the stops, which follow each other by id.
        first: u16,
        /// Their spots.
        #[cfg_attr(not(feature = "discs"), serde(deserialize_with = "refuse"))]
        spots: Spots,
    },
    /// One [`Unit`](super::Unit) of a file, as bytes, so that a device that has no use for it needs
    /// no code to read it. [`Units`](super::Units) does.
    Unit(NoteBytes),
}

/// In a build without a feature, it stands in for the code that reads the feature's values. The
/// `Room` ahead of them has then been refused by name.
#[cfg(not(feature = "discs"))]
fn refuse<'de, D: serde::Deserializer<'de>, T>(_: D) -> Result<T, D::Error> {
    Err(serde::de::Error::custom(""))
}

/// A [`Prefer`](crate::Prefer) on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Preference {
    /// The least travel.
    Shortest,
    /// The earliest finish.
    Soonest,
}

/// A [`Metric`](crate::Metric) on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Travel {
    /// From [`Record::Legs`]; a cell that is never set has no way.
    Matrix,
    /// The straight line rounded up, plus this padding.
    RoundUp(u8),
    /// The straight line in multiples of this unit, rounded to the nearest.
    RoundNearest(u32),
    /// The straight line in multiples of this unit, rounded down.
    RoundDown(u32),
}

/// A [`Location`](crate::Location) on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Whereabouts {
    /// At this place.
    Place(u16),
    /// At `[x, y, z]`.
    Point([i32; 3]),
}
