//! What a host asks of a device.

use serde::{Deserialize, Serialize};

use super::Record;
use crate::{Algorithm, Profile, Settings};

/// A message from the host. Each is answered by one [`Reply`](super::Reply), and a device never
/// speaks unasked. A variant never changes, and new ones come last.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Request {
    /// Asks what the device can hold. It may have any sequence number, and the count goes on from
    /// there. An open load is dropped; a search goes on.
    Hello,
    /// The next piece of a load. `Begin` and `Amend` end a search, and keep its best plan.
    Load(Record),
    /// Starts a search of the kept problem, in the place of any other.
    Solve {
        /// How to search.
        method: Method,
        /// Whether to start from the kept plan, as a replan does.
        from_plan: bool,
        /// The step count at which to stop.
        steps: u64,
        /// Also stop once set-up and steps have taken this many ticks of the device's timer.
        timer_ticks: Option<u64>,
    },
    /// Asks how far the search is, and makes its best plan so far the kept plan.
    Progress,
    /// Ends the search; otherwise as `Progress`.
    Stop,
    /// Asks for part of a route of the kept plan.
    Route {
        /// Whose route.
        vehicle: u16,
        /// How many of its stops to leave out at the front.
        skip: u16,
    },
    /// Asks how long the last search's calls took.
    Timing,
    /// Asks how much memory the last search took.
    Memory,
    /// Drops the search, the problem and the plan, to make room for a large problem.
    Clear,
    /// Asks where on their discs the kept plan serves some stops.
    Spots {
        /// The first of the stops, which follow each other by id.
        first: u16,
    },
    /// Asks whether a crash made the device start.
    LastCrash,
}

/// [`Settings`] on the wire; convert with `from` and `into`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Method {
    algorithm: WireAlgorithm,
    profile: WireProfile,
    seed: u64,
    ticks_per_unit: f32,
    score_per_unit: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum WireAlgorithm {
    Anneal,
    Classic,
    Greedy,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum WireProfile {
    Standard,
    Compact,
}

impl From<Settings> for Method {
    fn from(settings: Settings) -> Self {
        Self {
            algorithm: match settings.algorithm() {
                Algorithm::Anneal => WireAlgorithm::Anneal,
                Algorithm::Classic => WireAlgorithm::Classic,
                Algorithm::Greedy => WireAlgorithm::Greedy,
            },
            profile: match settings.profile() {
                Profile::Standard => WireProfile::Standard,
                Profile::Compact => WireProfile::Compact,
            },
            seed: settings.seed(),
            ticks_per_unit: settings.ticks_per_unit(),
            score_per_unit: settings.score_per_unit(),
        }
    }
}

impl From<Method> for Settings {
    fn from(method: Method) -> Self {
        Self::new()
            .with_algorithm(match method.algorithm {
                WireAlgorithm::Anneal => Algorithm::Anneal,
                WireAlgorithm::Classic => Algorithm::Classic,
                WireAlgorithm::Greedy => Algorithm::Greedy,
            })
            .with_profile(match method.profile {
                WireProfile::Standard => Profile::Standard,
                WireProfile::Compact => Profile::Compact,
            })
            .with_seed(method.seed)
            .with_user_units(method.ticks_per_unit, method.score_per_unit)
    }
}
