//! A mission file whose stops are a table of their own, as a data frame beside a team is.

use super::json::{self, Node};
use super::table::csv;
use super::table::fleet::Member;
use super::{Fleet, Format, Loaded, Matrix, Parsed, ReadOptions, decode, overlay, source};
use crate::Error;
use crate::mission::{Draft, Invalid, Item, Vehicle};

/// What messages call the table.
const TABLE: &str = "the stops";

/// Like [`parse`](super::parse), for a mission file with an empty list of stops and a CSV table of
/// them. A fault in a row of the table is in the file "the stops".
///
/// # Errors
/// If the two make no valid mission.
pub fn parse_with_stops(
    mission: &[u8],
    table: &[u8],
    options: &ReadOptions,
) -> Result<Loaded, Error> {
    source::check_size((mission.len() + table.len()) as u64)?;
    let mission = decode::decode(mission, None)?;
    let mut whole = json::mission::read(Node::root(&mission.content)?.object()?, options)?;
    let part = stops(table, &for_table(options, &whole.draft));
    let part = part.map_err(|error| error.in_file(TABLE))?;

    whole.draft.stops = part.draft.stops;
    if has_places(&whole.draft) {
        overlay::name_stops(&mut whole.draft);
    }
    let locate = |invalid: &Invalid| match invalid.item() {
        Item::Stop(_) => (part.locate)(invalid),
        _ => None,
    };
    let joined = Parsed {
        geographic: whole.geographic || part.geographic,
        headings: part.headings,
        warnings: part.warnings,
        locate: Box::new(locate),
        ..whole
    };
    let mut loaded = joined
        .finish(Format::Csv, options)
        .map_err(|error| match error.line() {
            Some(_) => error.in_file(TABLE),
            None => error,
        })?;
    for warning in &mut loaded.warnings {
        *warning = source::about(TABLE, &warning);
    }
    loaded
        .warnings
        .extend(super::other_files_warnings(options, &loaded.mission));
    Ok(loaded)
}

fn stops(table: &[u8], options: &ReadOptions) -> Result<Parsed<'static>, Error> {
    let text = decode::decode(table, None)?.content;
    match csv::find_stops(&text, options) {
        Some(sheet) => csv::read(&sheet, options),
        None => Err(csv::without_positions(&text, options).unwrap_or_else(|| {
            Error::input("there are no columns such as id, x, y and score, or lat and lon")
        })),
    }
}

fn has_places(draft: &Draft) -> bool {
    draft.travel.is_some() || !draft.links.is_empty()
}

/// The options that would have given the draft's team, clock and roads. They decide which columns count.
fn for_table(options: &ReadOptions, draft: &Draft) -> ReadOptions {
    let member = |vehicle: &Vehicle| Member {
        line: 0,
        id: vehicle.id.clone(),
        skills: vehicle.skills.clone(),
        terms: ReadOptions {
            capacity: vehicle.capacity,
            ..ReadOptions::default()
        },
    };
    let mut options = options.clone();
    options.begins = draft.begins;
    if options.fleet.is_none() && !draft.vehicles.is_empty() {
        options.fleet = Some(Fleet {
            members: draft.vehicles.iter().map(member).collect(),
            warnings: Vec::new(),
            name: String::new(),
        });
    }
    if options.matrix.is_none() && has_places(draft) {
        options.matrix = Matrix::new(Vec::new(), Vec::new()).ok();
    }
    options
}
