//! Lists of stops with no team: tables and the points of maps, which become the same rows of cells. And the
//! table of a fleet to go with them.

mod cell;
mod column;
pub(super) mod csv;
pub(super) mod fleet;
pub(crate) mod heading;
mod layout;
mod numbered;
mod optional;
pub(super) mod points;
mod row;
pub(crate) mod sheet;
mod stops;
mod wkt;

pub use column::Column;
pub use fleet::Fleet;
pub(super) use layout::{Headings, shell_word};
