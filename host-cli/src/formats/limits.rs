//! How large a file may be. Readers check each limit before they allocate for it.

pub(crate) use crate::mission::{
    MAX_SORTIES as SORTIES, MAX_STOPS as STOPS, MAX_VEHICLES as VEHICLES, MAX_WINDOWS as WINDOWS,
};

pub(crate) const FILE_BYTES: u64 = 128 << 20;
/// Rows, and columns, of a travel matrix.
pub(crate) const MATRIX_PLACES: usize = 5_000;
/// JSON lists and objects, or XML elements, inside each other.
pub(crate) const NESTING: usize = 64;
/// Columns of a table, and keys of a JSON object.
pub(crate) const COLUMNS: usize = 1_000;
/// One row of a table.
pub(crate) const ROW_BYTES: usize = 1 << 20;
/// One id.
pub(crate) const NAME_BYTES: usize = 1_000;
/// Lines, not counting blank ones, within which a header must start.
pub(crate) const TITLE_LINES: usize = 100;
/// The skills of one vehicle, or the needs of one stop.
pub(crate) const WORDS: usize = 1_000;
/// What is unpacked of a KMZ or xlsx file, in all.
pub(crate) const UNPACKED_BYTES: u64 = 64 << 20;
/// The files in a KMZ or xlsx file.
pub(crate) const ARCHIVE_PARTS: usize = 10_000;
/// The values of all the points of a map, and the different texts of a workbook.
pub(crate) const VALUES: usize = 2_000_000;
/// The polygons of a map.
pub(crate) const AREAS: usize = 60_000;
/// The corners of all the polygons of a map.
pub(crate) const CORNERS: usize = 1_000_000;
