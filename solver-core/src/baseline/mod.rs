//! The published baseline: J. Pinto Muñoz, "Resolviendo Team Orienteering Problem mediante Greedy y
//! Simulated Annealing" (2023).

mod classic;
mod greedy;

pub(crate) use classic::Classic;
pub use classic::ClassicRun;
pub(crate) use greedy::Greedy;
