//! What only some problems have. Each feature keeps its data in a table of its own behind the
//! stops, vehicles and places, so a problem without it needs no room for it.

mod curves;
mod discs;
mod groups;
mod loads;
mod shifts;
mod skills;
mod speeds;
mod tables;
mod wind;
mod windows;

use core::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use curves::Curves;
pub use discs::{Disc, Spot};
pub use loads::Load;
pub(crate) use shifts::Duty;
pub use shifts::Shift;
pub use skills::Skills;
pub use speeds::Speed;
pub(super) use tables::Layout;
use tables::TableSize;
pub(crate) use wind::Drift;
pub use wind::Wind;
pub(crate) use windows::Gap;

/// Something that a problem may use, that a [`Shape`](crate::Shape) must have room for, and that a
/// build may lack. It travels on the wire, so new ones come last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Feature {
    /// One time window for a stop.
    Windows,
    /// More than one.
    SeveralWindows,
    /// A [`Speed`] for each vehicle.
    Speeds,
    /// A steady [`Wind`].
    Wind,
    /// A [`Shift`]: a free launch time, and sorties.
    Shifts,
    /// [`Skills`] that stops need and vehicles have.
    Skills,
    /// A [`Load`] for each stop, and a capacity for each vehicle.
    Loads,
    /// Groups of stops, of which at most one is visited.
    Groups,
    /// Scores that change with time.
    ScoreOverTime,
    /// A [`Disc`] around a stop, from anywhere on which it is served.
    Discs,
}

impl Feature {
    /// All that this release knows, built or not.
    pub const ALL: &[Self] = &[
        Self::Windows,
        Self::SeveralWindows,
        Self::Speeds,
        Self::Wind,
        Self::Shifts,
        Self::Skills,
        Self::Loads,
        Self::Groups,
        Self::ScoreOverTime,
        Self::Discs,
    ];

    /// Whether this build has it. Each is the Cargo feature of its [`name`](Self::name), except
    /// that windows are in every build but one with `--cfg orienteer_no_windows`.
    #[inline(always)]
    pub const fn is_built(self) -> bool {
        match self {
            Self::Windows => !cfg!(orienteer_no_windows),
            Self::SeveralWindows => {
                cfg!(all(feature = "several-windows", not(orienteer_no_windows)))
            }
            Self::Speeds => cfg!(feature = "speeds"),
            Self::Wind => cfg!(feature = "wind"),
            Self::Shifts => cfg!(all(feature = "shifts", not(orienteer_no_windows))),
            Self::Skills => cfg!(feature = "skills"),
            Self::Loads => cfg!(feature = "loads"),
            Self::Groups => cfg!(feature = "groups"),
            Self::ScoreOverTime => {
                cfg!(all(feature = "score-over-time", not(orienteer_no_windows)))
            }
            Self::Discs => cfg!(feature = "discs"),
        }
    }

    /// The name in messages and in `Cargo.toml`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Windows => "windows",
            Self::SeveralWindows => "several-windows",
            Self::Speeds => "speeds",
            Self::Wind => "wind",
            Self::Shifts => "shifts",
            Self::Skills => "skills",
            Self::Loads => "loads",
            Self::Groups => "groups",
            Self::ScoreOverTime => "score-over-time",
            Self::Discs => "discs",
        }
    }

    const fn table(self, layout: &Layout) -> TableSize {
        match self {
            Self::Windows => TableSize::NONE,
            Self::SeveralWindows => windows::table(layout.windows_per_stop as usize),
            Self::Speeds => speeds::TABLE,
            Self::Wind => wind::TABLE,
            Self::Shifts => shifts::TABLE,
            Self::Skills => skills::TABLE,
            Self::Loads => loads::TABLE,
            Self::Groups => groups::TABLE,
            Self::ScoreOverTime => curves::table(layout.score_points as usize),
            Self::Discs => discs::TABLE,
        }
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A set of features.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Features(u16);

impl Features {
    pub(super) const NONE: Self = Self(0);

    pub(super) const fn with(self, feature: Feature, on: bool) -> Self {
        Self(self.0 & !(1 << feature as u16) | (on as u16) << feature as u16)
    }

    #[inline(always)]
    pub(super) const fn contains(self, feature: Feature) -> bool {
        self.0 >> feature as u16 & 1 != 0
    }
}
