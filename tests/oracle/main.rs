//! The product against an exact solver that shares no code with it.
//!
//! For a longer run, set `ORACLE_SEEDS` to the number of cases that each test should try.

mod checking;
mod claims;
mod convex;
mod dice;
mod discs;
mod every_route;
mod exact;
mod fleet_mix;
mod fleets;
mod fronts;
mod lp;
mod mix;
mod model;
mod preference;
mod preferring;
mod product;
mod reasons;
mod replanning;
mod roads;
mod scoring;
mod scoring_mix;
mod sketches;
mod solving;
mod spots;
mod states;
#[path = "../support/mod.rs"]
mod support;
mod tight;
mod verdict;
mod zones;
