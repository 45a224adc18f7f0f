//! The integers that the core counts in.

use bytemuck::{Pod, Zeroable};

/// A time or a duration, in a unit that the caller chooses.
///
/// Round travel and service up, and budgets and closing times down: a plan that fits in ticks then
/// fits in reality.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Ticks(pub u32);

impl Ticks {
    /// The latest time and the longest duration that a problem may name.
    pub const MAX: Self = Self(250_000_000);

    /// Signed, for differences. Exact for every time in a validated problem.
    pub(crate) const fn signed(self) -> i32 {
        self.0 as i32
    }
}

/// What a stop pays, or a sum of such payments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Score(pub u64);

impl Score {
    /// The most that one stop may pay.
    pub const MAX_PER_STOP: Self = Self(2_000_000_000);
}

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
        #[repr(transparent)]
        pub struct $name(pub u16);

        impl $name {
            /// The number, for indexing.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A stop, counted from 0 in the order of adding.
    StopId
}
impl StopId {
    /// No stop, but the mark in a route between two sorties of a vehicle with a
    /// [`Shift`](crate::Shift).
    pub const TURNAROUND: Self = Self(u16::MAX);
}

id! {
    /// A vehicle, counted from 0 in the order of adding.
    VehicleId
}
id! {
    /// A group of stops, of which at most one is visited.
    GroupId
}
id! {
    /// A point or a row of the matrix, counted from 0 in the order of adding.
    PlaceId
}
