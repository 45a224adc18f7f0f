//! Kinds of file that are known and not read. Each is named, with the way forward.

use super::DecimalMark;
use super::archive::Archive;
use super::json::Object;
use super::lines::{self, Line};
use super::xml::Element;
use crate::Error;

const TO_GEOJSON: &str = "save it as GeoJSON in WGS84, with QGIS or \
    `ogr2ogr -t_srs EPSG:4326 out.geojson FILE`";
const TO_TABLE: &str = "save the table as CSV, or as xlsx if it lists the stops";
const UNPACK: &str = "unpack it first";
const TYPE_OUT: &str = "list the stops in a table such as id,lat,lon,score";
const TO_XY: &str = "put its points in a table with the columns id,x,y,score (and service, open, \
    close or load), and give --start and --budget";

fn named(kind: &str, advice: &str) -> Error {
    Error::input(format!("this is {kind}, which is not read here; {advice}"))
}

/// By the bytes that a file begins with.
pub(super) fn refuse_binary(bytes: &[u8]) -> Result<(), Error> {
    let has_at = |offset: usize, mark: &[u8]| bytes.get(offset..offset + mark.len()) == Some(mark);
    let (kind, advice) = match bytes {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => (
            "a workbook or a zip archive",
            "save the table as CSV, or unpack the file",
        ),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => (
            "an xls workbook, or an Office file with a password",
            TO_TABLE,
        ),
        [0x1f, 0x8b, ..] => ("a file compressed with gzip", UNPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("a file compressed with Zstandard", UNPACK),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32 text", "save it as UTF-8"),
        [0, 0, 0x27, 0x0a, ..] => ("a shapefile", TO_GEOJSON),
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => ("a picture", TYPE_OUT),
        [b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..] => ("a TIFF picture", TYPE_OUT),
        _ if has_at(0, b"BZh") && has_at(4, b"1AY&SY") => ("a file compressed with bzip2", UNPACK),
        _ if has_at(0, b"\xfd7zXZ\0") => ("a file compressed with xz", UNPACK),
        _ if has_at(0, b"7z\xbc\xaf")
            || has_at(0, b"Rar!\x1a")
            || has_at(257, b"ustar\0")
            || has_at(257, b"ustar  \0") =>
        {
            ("an archive", UNPACK)
        }
        _ if has_at(0, b"%PDF-") => ("a PDF document", TYPE_OUT),
        _ if has_at(0, b"SQLite format 3\0") => {
            ("a GeoPackage or another SQLite database", TO_GEOJSON)
        }
        _ if has_at(0, b"fgb\x03") => ("a FlatGeobuf file", TO_GEOJSON),
        _ if has_at(0, b"PAR1\x15") => ("a Parquet file", TO_TABLE),
        [12 | 14, ..] if has_at(8, b".FIT") => ("a Garmin FIT file", "export its waypoints as GPX"),
        _ => return Ok(()),
    };
    Err(named(kind, advice))
}

/// By the names of an archive's parts.
pub(super) fn refuse_archive(archive: &Archive<'_>) -> Result<(), Error> {
    let kinds = [
        (
            "waylines.wpml",
            "a DJI wayline file",
            "export its points as plain KML",
        ),
        (".shp", "a shapefile in a zip archive", TO_GEOJSON),
        (".gdbtable", "a geodatabase in a zip archive", TO_GEOJSON),
        (
            ".qgs",
            "a QGIS project",
            "export the layer as GeoJSON in WGS84",
        ),
        (
            "meta-inf/manifest.xml",
            "an OpenDocument file such as ods",
            TO_TABLE,
        ),
        ("xl/workbook.bin", "an xlsb workbook", TO_TABLE),
        (".iwa", "a Numbers or Pages document", TO_TABLE),
        ("word/document.xml", "a Word document", TYPE_OUT),
    ];
    let mut known = kinds
        .into_iter()
        .filter(|(ending, ..)| archive.ending_in(ending).next().is_some());
    known
        .next()
        .map_or(Ok(()), |(_, kind, advice)| Err(named(kind, advice)))
}

pub(super) fn xml(root: &Element<'_>) -> Error {
    let (kind, advice) = match root.name() {
        "osm" => ("OpenStreetMap data", TO_GEOJSON),
        "FeatureCollection" => ("GML", TO_GEOJSON),
        "TrainingCenterDatabase" => ("a Garmin TCX file", "export its waypoints as GPX"),
        "Workbook" | "document" => ("a spreadsheet in XML", TO_TABLE),
        "html" | "HTML" => (
            "a web page",
            "download the file itself, not the page that shows it",
        ),
        "svg" => ("an SVG picture", TYPE_OUT),
        _ => return root.fault(
            "begins XML that is neither KML nor GPX; convert the file to one of them, or to CSV",
        ),
    };
    named(kind, advice)
}

/// By the keys of an object that is given as a mission.
pub(super) fn refuse_json(root: &Object<'_>) -> Result<(), Error> {
    let has = |keys: &[&str]| keys.iter().any(|key| root.has(key));
    let misplaced = |kind: &str, place: &str| {
        Err(root.node().fault(format!(
            "is {kind}, but a mission is needed here; give it to {place}"
        )))
    };
    let (kind, advice) = if root.has("stops") {
        return Ok(());
    } else if has(&["jobs", "shipments"]) {
        (
            "a VROOM request",
            "list its jobs in a table with the columns id,lat,lon,score (VROOM's location is \
             [lon, lat], and its priority can be the score), and give --start, --budget and --speed or --matrix",
        )
    } else if has(&["durations", "distances"]) {
        return misplaced("an OSRM table", "--matrix, beside a list of stops");
    } else if root.has("code") && has(&["routes", "trips", "waypoints"]) {
        ("a router's answer", TYPE_OUT)
    } else if root.has("routes") {
        return misplaced(
            "a plan",
            "check, replan or export, together with its mission",
        );
    } else if has(&["visited", "cancelled", "added", "lost"]) || has_vehicle_under_way(root) {
        return misplaced("a state", "replan, together with its mission");
    } else if root.has("against") && root.has("points") {
        (
            "the result of a trade-off",
            "give the mission that it was made from",
        )
    } else if has(&["geometryType", "spatialReference"]) {
        ("Esri JSON", TO_GEOJSON)
    } else if root.has("elements") && has(&["osm3s", "generator"]) {
        ("an Overpass answer", "export it as GeoJSON")
    } else {
        return Ok(());
    };
    Err(named(kind, advice))
}

fn has_vehicle_under_way(root: &Object<'_>) -> bool {
    let first = || {
        root.get("vehicles")
            .ok()??
            .list(super::limits::VEHICLES, Ok)
            .ok()?
            .first()?
            .object()
            .ok()
    };
    first().is_some_and(|vehicle| vehicle.has("at"))
}

/// What a text that no reader could take is instead, if it is a known kind.
pub(super) fn text(text: &str) -> Option<Error> {
    let key = |line: Line<'_>| line.key_and_value().0.to_uppercase();
    let head: Vec<String> = lines::head(text).map(key).collect();
    let in_head = |word: &str| head.iter().any(|key| key == word);
    if in_head("VEHICLE") && in_head("NUMBER") && in_head("CUSTOMER") {
        let advice = format!("it has no scores. Take its TOPTW version, which has, or {TO_XY}");
        return Some(named(
            "a vehicle routing problem in Solomon's format",
            &advice,
        ));
    }
    if !in_head("DIMENSION") || in_head("COST_LIMIT") {
        return None;
    }
    let lines = lines::of(text, Some(DecimalMark::Point));
    let keys = lines
        .filter(|line| line.text.starts_with(char::is_alphabetic))
        .map(key);
    let (mut is_vrp, mut is_tour) = (in_head("CAPACITY"), false);
    for key in keys {
        match key.as_str() {
            "COST_LIMIT" => return None,
            key if key.starts_with("NODE_SCORE") => return None,
            "DEMAND_SECTION" | "PRIZE_SECTION" | "TIME_WINDOW_SECTION" => is_vrp = true,
            "TOUR_SECTION" | "NODE_SEQUENCE_SECTION" => is_tour = true,
            _ => {}
        }
    }
    let advice =
        format!("add COST_LIMIT and a NODE_SCORE_SECTION to make it an OPLib file, or {TO_XY}");
    Some(match (is_tour, is_vrp) {
        (true, _) => named("a TSPLIB tour", "give the problem that it solves"),
        (_, true) => named("a vehicle routing problem in the VRPLIB format", &advice),
        _ => named("a TSPLIB file with no scores and no budget", &advice),
    })
}
