//! Shortest ways among obstacles on a plane.
//!
//! A shortest way is a taut string: it runs straight, and bends only round convex corners and
//! circles. So it is found exactly on the tangents between these, with true arcs, and is only then
//! drawn with straight lines, outside the arcs.

mod barrier;
mod bend;
mod border;
mod draw;
mod exit;
mod gauge;
mod lookout;
mod outline;
mod search;
mod space;
mod tangents;
#[cfg(test)]
mod tests;
mod vector;

pub(super) use draw::DRAWING_SHARE;
pub(super) use gauge::Gauge;
pub(super) use search::Terminal;
pub(super) use space::{Figure, Region, Space, Tolerance};
pub(super) use tangents::Tangents;
pub(super) use vector::length;
