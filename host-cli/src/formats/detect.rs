//! Telling a file's format from its content, and handing it to that format's reader.

use super::archive::{self, Archive, Parts};
use super::json::{self, Node, Object};
use super::map::kml::{self, kmz};
use super::map::{self, Map, geojson, gpx, qgc, wpl};
use super::table::csv;
use super::xml::Xml;
use super::{
    Format, Loaded, Parsed, ReadOptions, chao, decode, foreign, lines, toptw, tsiligirides, tsplib,
    workbook,
};
use crate::Error;

/// A file, as far as it can be read without knowing what is wanted of it.
#[expect(clippy::large_enum_variant, reason = "there is one for each file")]
pub(super) enum Content<'a> {
    Map(Format, Map<'a>),
    Json(Object<'a>),
    Workbook(Archive<'a>),
    Text(&'a str),
}

/// What was made of a file, and the warnings about it.
type Taken<T> = Result<(T, Vec<String>), Error>;

/// Hands a file's content to `take`. Faults in an archive come back with their place in it.
pub(super) fn read<T>(
    bytes: &[u8],
    options: &ReadOptions,
    take: impl FnOnce(Content<'_>, &mut Parts) -> Taken<T>,
) -> Taken<T> {
    let mut parts = Parts::default();
    if archive::recognises(bytes) {
        let content = unpacked(Archive::open(bytes)?, options, &mut parts);
        let taken = content.and_then(|content| take(content, &mut parts));
        let (value, warnings) = taken.map_err(|error| parts.error(error))?;
        let placed = warnings.into_iter().map(|warning| parts.warning(warning));
        return Ok((value, placed.collect()));
    }
    let text = decode::decode(bytes, options.encoding.as_deref())?;
    let (value, mut warnings) = take(content(&text.content, options)?, &mut parts)?;
    warnings.splice(..0, text.warning.as_ref().map(Error::to_string));
    Ok((value, warnings))
}

fn unpacked<'a>(
    archive: Archive<'a>,
    options: &ReadOptions,
    parts: &mut Parts,
) -> Result<Content<'a>, Error> {
    foreign::refuse_archive(&archive)?;
    if workbook::recognises(&archive) {
        Ok(Content::Workbook(archive))
    } else if kmz::recognises(&archive) {
        Ok(Content::Map(
            Format::Kml,
            kmz::read(archive, options, parts)?,
        ))
    } else {
        Err(Error::input(
            "this is a zip archive, but neither a KMZ file nor an xlsx workbook; unpack it first",
        ))
    }
}

fn content<'a>(text: &'a str, options: &ReadOptions) -> Result<Content<'a>, Error> {
    let starts_with = |mark: &str| text.trim_start().starts_with(mark);
    if starts_with("{") {
        let root = Node::root(text)?.object()?;
        return Ok(if geojson::recognises(&root) {
            Content::Map(Format::GeoJson, geojson::read(&root)?)
        } else if qgc::recognises(&root) {
            Content::Map(Format::QgcPlan, qgc::read(&root)?)
        } else {
            Content::Json(root)
        });
    }
    if starts_with("<") {
        // A table's title may begin so too.
        let is_xml = ["<?xml", "<!", "<kml", "<gpx"].into_iter().any(starts_with);
        match Xml::open(text, 1) {
            Ok((xml, root)) if root.name() == "gpx" => {
                return Ok(Content::Map(Format::Gpx, gpx::read(xml, &root)?));
            }
            Ok((xml, root)) if kml::recognises(&root) => {
                return Ok(Content::Map(Format::Kml, kml::read(xml, &root)?));
            }
            Ok((_, root)) if is_xml => return Err(foreign::xml(&root)),
            Err(error) if is_xml => return Err(error),
            _ => {}
        }
    }
    if wpl::recognises(text) {
        return Ok(Content::Map(Format::Wpl, wpl::read(text, options)?));
    }
    Ok(Content::Text(text))
}

pub(super) fn mission(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, Error> {
    let (loaded, warnings) = read(bytes, options, |content, parts| {
        let mut loaded = match content {
            Content::Map(format, map) => map::mission::read(map, format, options),
            Content::Json(root) => {
                foreign::refuse_json(&root)?;
                json::mission::read(root, options)?.finish(Format::Json, options)
            }
            Content::Workbook(archive) => {
                workbook::read(archive, options, parts)?.finish(Format::Xlsx, options)
            }
            Content::Text(text) => {
                let (format, parsed) = of_text(text, options)?;
                parsed.finish(format, options)
            }
        }?;
        if options.sheet.is_some() && loaded.format != Format::Xlsx {
            loaded
                .warnings
                .push("ignored --sheet, as the file is no workbook".into());
        }
        let warnings = std::mem::take(&mut loaded.warnings);
        Ok((loaded, warnings))
    })?;
    Ok(Loaded { warnings, ..loaded })
}

fn of_text<'a>(text: &'a str, options: &ReadOptions) -> Result<(Format, Parsed<'a>), Error> {
    if let Some(sheet) = csv::find_stops(text, options).filter(|_| !chao::has_whole_header(text)) {
        // A key such as "geometry" can pass for a header.
        let parsed = csv::read(&sheet, options);
        let parsed = parsed.map_err(|error| title_above_json(text).unwrap_or(error))?;
        return Ok((Format::Csv, parsed));
    }
    let read = if tsplib::recognises(text) {
        tsplib::read(text, options).map(|parsed| (Format::Oplib, parsed))
    } else if chao::recognises(text) {
        chao::read(text, options).map(|parsed| (Format::Chao, parsed))
    } else if toptw::recognises(text) {
        toptw::read(text, options).map(|parsed| (Format::Toptw, parsed))
    } else if tsiligirides::recognises(text) {
        tsiligirides::read(text, options).map(|parsed| (Format::Tsiligirides, parsed))
    } else {
        Err(unrecognised(text, options))
    };
    read.map_err(|error| foreign::text(text).unwrap_or(error))
}

/// The most useful thing to say about a text that no reader takes.
fn unrecognised(text: &str, options: &ReadOptions) -> Error {
    let first = lines::head(text).next();
    if let Some(line) = first.filter(|line| line.text.starts_with('[')) {
        return line
            .fault("a mission in JSON is an object with \"stops\" and \"vehicles\", not a list");
    }
    if let Some(line) = first.filter(|line| line.text.starts_with('<')) {
        return line.fault(
            "of XML formats, only KML and GPX are read; convert the file to one of them, or to CSV",
        );
    }
    if let Some(error) = title_above_json(text) {
        return error;
    }
    csv::without_positions(text, options).unwrap_or_else(|| {
        Error::input(
            "the format is not recognised; expected mission JSON, GeoJSON, KML, GPX, .plan, WPL, xlsx, \
             Chao (n, m, tmax), Tsiligirides, OPLib, TOPTW, postcard, or a table with a header such as id,x,y,score or id,lat,lon,score",
        )
        .at_line(first.map_or(1, |line| line.number))
    })
}

pub(super) fn title_above_json(text: &str) -> Option<Error> {
    // A table's ids may be GUIDs, which are in braces too.
    let opens_object = |rest: &str| rest.is_empty() || rest.trim_start().starts_with('"');
    let line =
        lines::head(text).find(|line| line.text.strip_prefix('{').is_some_and(opens_object))?;
    Some(line.fault("JSON allows no title or comment; remove the text above this line"))
}
