//! The postcard file: the frames that load a problem into a device. The mission's names and units
//! ride along as notes, which a device skips.

mod bare;

use solver_core::Shape;
use solver_core::wire::{
    FILE_SIGNATURE, Fault, FileError, FrameError, Record, Store, Travel, read_file, write_file,
};

use super::json::{self, Node};
use super::parsed::Parsed;
use super::{Format, Loaded, ReadOptions, to_json};
use crate::model::compile::Compiled;
use crate::{Error, Mission};

/// The most cells of a matrix that are allocated on a header's word alone.
const UNBACKED_CELLS: usize = 1 << 20;

/// Writes a mission as a postcard file, for firmware to embed. Reading it gives the same mission.
///
/// # Errors
/// If the core's integers cannot hold the mission, or a state has been applied to it.
pub fn to_postcard(mission: &Mission) -> Result<Vec<u8>, Error> {
    write(mission, to_json(mission)?.as_bytes())
}

/// Like [`to_postcard`], with only what a device needs: the integers, and the clock and the frame
/// that they are in.
///
/// # Errors
/// If the core's integers cannot hold the mission, or it has zones or a fence.
pub fn to_bare_postcard(mission: &Mission) -> Result<Vec<u8>, Error> {
    // A device gets the times round them, and the corners come from the notes.
    if !mission.zones().is_empty() || !mission.fence().is_empty() {
        return Err(Error::input(
            "a bare postcard file cannot hold zones or a fence; write it without --bare",
        ));
    }
    write(mission, &[])
}

fn write(mission: &Mission, notes: &[u8]) -> Result<Vec<u8>, Error> {
    let (compiled, mut file) = (Compiled::new(mission)?, Vec::new());
    let units = compiled.units(mission).into_iter().map(Record::from);
    write_file(
        Record::problem(compiled.problem())
            .chain(units)
            .chain(Record::notes(notes)),
        |bytes| file.extend(bytes),
    );
    Ok(file)
}

/// By the part of the signature that no change of line ends can touch.
pub(super) fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(&FILE_SIGNATURE[..4])
}

pub(super) fn read(file: &[u8], options: &ReadOptions) -> Result<Loaded, Error> {
    let (shape, notes) = survey(file).map_err(damaged)?;
    if shape.has_matrix() && shape.places().pow(2) > file.len().max(UNBACKED_CELLS) {
        let places = shape.places();
        return Err(Error::input(format!(
            "the file is too short for the matrix of {places} places that it announces"
        )));
    }
    let mut words = vec![0; Store::words_for(shape)];
    let mut store = Store::new(&mut words);
    store.load_file(file).map_err(damaged)?;
    let problem = store
        .contents()
        .ok_or_else(|| Error::input(Fault::NoProblem))?
        .problem;

    if notes.is_empty() {
        let mut parsed = Parsed::new(bare::draft(&problem)?, Box::new(|_| None));
        parsed.warnings.push(Error::input(
            "the file has no names or units: stops are numbered from 0, and times are in ticks",
        ));
        return parsed.finish(Format::Postcard, options);
    }
    let in_notes = |error: Error| {
        Error::input(format!(
            "the file's notes hold no mission: {}",
            error.cause()
        ))
    };
    let text = String::from_utf8(notes).map_err(|error| in_notes(Error::input(error)))?;
    let parsed = Node::root(&text)
        .and_then(Node::object)
        .and_then(|root| json::mission::read(root, options))
        .map_err(in_notes)?;
    let (draft, stops) = (&parsed.draft, parsed.draft.stops.len());
    // Among zones a stop may have several stand-ins.
    let may_have_more = !draft.zones.is_empty() || !draft.fence.is_empty();
    let has_its_stops = shape.stops() == stops || may_have_more && shape.stops() > stops;
    if !has_its_stops || shape.vehicles() != draft.vehicles.len() {
        return Err(Error::input(
            "the file's notes are of another mission than its problem",
        ));
    }
    parsed.finish(Format::Postcard, options)
}

/// The size that the file announces, and its notes.
fn survey(file: &[u8]) -> Result<(Shape, Vec<u8>), FileError> {
    let (mut shape, mut notes) = (None, Vec::new());
    read_file(file, |record| {
        match (record, shape) {
            (
                &Record::Begin {
                    stops,
                    vehicles,
                    places,
                    travel,
                },
                None,
            ) => {
                let size = Shape::new(stops.into(), vehicles.into()).with_places(places.into());
                shape = Some(size.with_matrix(travel == Travel::Matrix));
            }
            (Record::Room { .. } | Record::ScoreRoom(_), Some(size)) => {
                shape = Some(record.widen(size)?)
            }
            (Record::Note(bytes), _) => notes.extend(bytes),
            _ => {}
        }
        Ok(())
    })?;
    Ok((
        shape.ok_or(FileError::At(file.len(), Fault::NoProblem))?,
        notes,
    ))
}

fn damaged(error: FileError) -> Error {
    Error::input(match error {
        FileError::At(_, Fault::Frame(FrameError::Version { found, supported })) => format!(
            "this postcard file has version {found}, but this orienteer reads version {supported}; a newer release may read it"
        ),
        FileError::Signature => "this postcard file is cut short, or was copied as text".to_owned(),
        _ => format!("this postcard file cannot be read: {error}"),
    })
}
