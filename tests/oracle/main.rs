//! The product against an exact solver that shares no code with it.
//!
//! For a longer run, set `ORACLE_SEEDS` to the number of cases that each test should try.

mod claims;
mod dice;
mod exact;
mod lp;
mod mix;
mod model;
mod product;
mod reasons;
mod replanning;
mod solving;
#[path = "../support/mod.rs"]
mod support;
mod tight;
mod verdict;
