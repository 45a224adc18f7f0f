//! Orienteer's own JSON files: mission, plan and state.

pub(super) mod area;
mod locate;
pub(super) mod mission;
mod node;
mod object;
pub(super) mod plan;
mod position;
pub(super) mod state;
mod stop;
mod syntax;
mod travel;
mod write;

pub(super) use node::Node;
pub(super) use object::Object;
pub(crate) use object::VERSION;
pub use write::to_json;

use crate::mission::DistanceRule;

/// The most items of a path, or of a list of places or links.
const POSITIONS: usize = 2_000_000;

/// The values of a mission's `"distance"`, beside `{"round_down": DECIMALS}`.
const DISTANCE_RULES: [(&str, DistanceRule); 5] = [
    ("exact", DistanceRule::Exact),
    ("nearest", DistanceRule::Nearest),
    ("ceiling", DistanceRule::Ceiling),
    ("tsplib_att", DistanceRule::TsplibAtt),
    ("tsplib_geo", DistanceRule::TsplibGeo),
];
