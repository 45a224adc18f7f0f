//! Lists of stops with no team: CSV, TSV and GeoJSON. Both become the same rows of cells.

mod column;
pub(super) mod csv;
pub(super) mod geojson;
pub(crate) mod heading;
mod layout;
pub(crate) mod sheet;
mod stops;

pub use column::Column;
pub(super) use layout::Headings;
