//! Reading and writing files. The format of a mission is told from its content.
//!
//! ```
//! use orienteer::formats::{self, Format, ReadOptions};
//!
//! let file = "n 3\nm 1\ntmax 12\n0 0 0\n3 4 10\n6 0 0\n";
//! let loaded = formats::parse(file.as_bytes(), &ReadOptions::default())?;
//! assert_eq!(loaded.format, Format::Chao);
//! assert_eq!(loaded.mission.stops()[0].id, "2");
//!
//! let json = formats::to_json(&loaded.mission)?;
//! assert_eq!(formats::parse(json.as_bytes(), &ReadOptions::default())?.mission, loaded.mission);
//! # Ok::<(), orienteer::Error>(())
//! ```

mod angle;
mod archive;
mod areas;
pub(crate) mod budget;
mod chao;
mod clock;
pub(crate) mod decode;
pub(crate) mod destination;
mod detect;
pub(crate) mod duration;
pub(crate) mod fault;
mod foreign;
mod joined;
mod json;
pub(crate) mod limits;
mod lines;
mod map;
mod matrix;
mod misread;
mod moment;
pub(crate) mod number;
mod options;
mod overlay;
mod parsed;
mod postcard;
pub(crate) mod source;
pub(crate) mod table;
mod team;
mod toptw;
mod tsiligirides;
mod tsplib;
pub(crate) mod units;
mod workbook;
mod xml;

use std::path::Path;

pub use areas::{Fence, Zones};
pub use chao::{chao_keeps_ids, to_chao};
pub use joined::parse_with_stops;
pub(crate) use json::VERSION;
pub use json::to_json;
pub use matrix::Matrix;
pub use moment::Period;
pub use number::DecimalMark;
pub use options::{Place, ReadOptions};
pub use postcard::{to_bare_postcard, to_postcard};
pub use table::{Column, Fleet};

use crate::{Error, Mission, Plan, State};
use destination::Outputs;
use parsed::Parsed;

/// A format that missions are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Orienteer's own mission file.
    Json,
    /// The benchmarks of Chao and of Dang.
    Chao,
    /// OPLib's extension of TSPLIB.
    Oplib,
    /// The benchmarks with time windows.
    Toptw,
    /// A table of stops: CSV or TSV.
    Csv,
    /// GeoJSON points.
    GeoJson,
    /// The binary file that firmware embeds.
    Postcard,
    /// Tsiligirides' benchmarks: budget and vehicles, then `x y score`.
    Tsiligirides,
    /// A table of stops in an Excel workbook.
    Xlsx,
    /// The placemarks of a KML or KMZ file.
    Kml,
    /// The waypoints, or else the route points, of a GPX file.
    Gpx,
    /// The waypoints of a QGroundControl `.plan`.
    QgcPlan,
    /// The waypoints of a `QGC WPL` file.
    Wpl,
}

/// A mission, and what reading it brought to light.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loaded {
    /// The mission, with the options applied.
    pub mission: Mission,
    /// The format that the file turned out to have.
    pub format: Format,
    /// What was ignored or assumed, such as unknown columns. Show these to the user.
    pub warnings: Vec<String>,
}

/// Reads a mission from a file of any [`Format`]. The path `-` is standard input.
///
/// # Errors
/// If the file cannot be read, or is no valid mission. The error has the file, line and cause.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, Error> {
    let mut loaded = source::load(path.as_ref(), |bytes| parse_mission(bytes, options))?;
    let file = source::name(path.as_ref());
    for warning in &mut loaded.warnings {
        *warning = source::about(&file, &warning);
    }
    loaded
        .warnings
        .extend(other_files_warnings(options, &loaded.mission));
    Ok(loaded)
}

/// Like [`read`], for a file that is in memory.
///
/// # Errors
/// If the bytes are no valid mission.
pub fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, Error> {
    let mut loaded = parse_mission(bytes, options)?;
    loaded
        .warnings
        .extend(other_files_warnings(options, &loaded.mission));
    Ok(loaded)
}

/// The warnings about the files that the options hold.
fn other_files_warnings(options: &ReadOptions, mission: &Mission) -> impl Iterator<Item = String> {
    let fleet = options
        .fleet
        .iter()
        .map(|fleet| (&fleet.name, &fleet.warnings));
    let matrix = options
        .matrix
        .iter()
        .map(|matrix| (&matrix.name, &matrix.warnings));
    let tables = (fleet.chain(matrix))
        .flat_map(|(name, warnings)| warnings.iter().map(|warning| source::about(name, warning)));
    let zones = options.zones.iter().map(|zones| &zones.notes);
    let areas = zones.chain(options.fence.iter().map(|fence| &fence.notes));
    tables.chain(areas.flat_map(|notes| notes.warnings(mission)))
}

fn parse_mission(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, Error> {
    source::check_size(bytes.len() as u64)?;
    if postcard::recognises(bytes) {
        return postcard::read(bytes, options);
    }
    detect::mission(bytes, options)
}

/// Writes a file whole or not at all. The path `-` is standard output.
///
/// # Errors
/// If the file cannot be written. An older file there then keeps its content.
pub fn write(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    let no_inputs: [&Path; 0] = [];
    Outputs::sparing(no_inputs)
        .reserve(path.as_ref())?
        .write(bytes)
}

/// Reads a table with a row for each vehicle, for [`ReadOptions::fleet`]. Of `options` it takes the
/// encoding and the decimal mark.
///
/// # Errors
/// If the file cannot be read, or is no such table. Its values are judged with the mission.
pub fn read_fleet(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Fleet, Error> {
    let mut fleet = source::load(path.as_ref(), |bytes| parse_fleet(bytes, options))?;
    fleet.name = source::name(path.as_ref());
    Ok(fleet)
}

/// Like [`read_fleet`], for a file that is in memory.
///
/// # Errors
/// If the bytes are no table of vehicles.
pub fn parse_fleet(bytes: &[u8], options: &ReadOptions) -> Result<Fleet, Error> {
    source::check_size(bytes.len() as u64)?;
    table::fleet::read(bytes, options)
}

/// Reads zones for [`ReadOptions::zones`]: the polygons and the points with a radius of GeoJSON,
/// KML or KMZ, the exclusions of a flight file's geofence, or a mission file's `zones`.
///
/// # Errors
/// If the file cannot be read, or has no zone. Its warnings come with the mission's.
pub fn read_zones(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Zones, Error> {
    let mut zones = source::load(path.as_ref(), |bytes| parse_zones(bytes, options))?;
    zones.notes.file = source::name(path.as_ref());
    Ok(zones)
}

/// Like [`read_zones`], for a file that is in memory.
///
/// # Errors
/// If the bytes hold no zone.
pub fn parse_zones(bytes: &[u8], options: &ReadOptions) -> Result<Zones, Error> {
    source::check_size(bytes.len() as u64)?;
    areas::zones(bytes, options)
}

/// Reads a fence for [`ReadOptions::fence`], from the same kinds of file as [`read_zones`]. Of a
/// geofence it takes the inclusions.
///
/// # Errors
/// If the file cannot be read, or has no fence. Its warnings come with the mission's.
pub fn read_fence(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Fence, Error> {
    let mut fence = source::load(path.as_ref(), |bytes| parse_fence(bytes, options))?;
    fence.notes.file = source::name(path.as_ref());
    Ok(fence)
}

/// Like [`read_fence`], for a file that is in memory.
///
/// # Errors
/// If the bytes hold no fence.
pub fn parse_fence(bytes: &[u8], options: &ReadOptions) -> Result<Fence, Error> {
    source::check_size(bytes.len() as u64)?;
    areas::fence(bytes, options)
}

/// Reads travel times for [`ReadOptions::matrix`], from CSV or from an answer of OSRM's table service.
///
/// # Errors
/// If the file cannot be read, or is no square matrix. Its warnings come with the mission's.
pub fn read_matrix(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Matrix, Error> {
    let mut matrix = source::load(path.as_ref(), |bytes| parse_matrix(bytes, options))?;
    matrix.name = source::name(path.as_ref());
    Ok(matrix)
}

/// Like [`read_matrix`], for a file that is in memory.
///
/// # Errors
/// If the bytes are no square matrix.
pub fn parse_matrix(bytes: &[u8], options: &ReadOptions) -> Result<Matrix, Error> {
    source::check_size(bytes.len() as u64)?;
    matrix::read(bytes, options)
}

/// Reads a plan file. Only `routes[].stops` must be there; [`check`](crate::check()) judges it.
///
/// # Errors
/// If the file cannot be read, or is no plan.
pub fn read_plan(path: impl AsRef<Path>) -> Result<Plan, Error> {
    source::load(path.as_ref(), parse_plan)
}

/// Like [`read_plan`], for a file that is in memory.
///
/// # Errors
/// If the bytes are no plan.
pub fn parse_plan(bytes: &[u8]) -> Result<Plan, Error> {
    json::plan::read(&decode::decode(bytes, None)?.content)
}

/// Reads a state file, which says how far `mission` has come.
///
/// # Errors
/// If the file cannot be read, is no state, or names what `mission` does not have.
pub fn read_state(path: impl AsRef<Path>, mission: &Mission) -> Result<State, Error> {
    source::load(path.as_ref(), |bytes| parse_state(bytes, mission))
}

/// Like [`read_state`], for a file that is in memory.
///
/// # Errors
/// If the bytes are no state of `mission`.
pub fn parse_state(bytes: &[u8], mission: &Mission) -> Result<State, Error> {
    json::state::read(&decode::decode(bytes, None)?.content, mission)
}
