//! What the fuzz targets share.

mod numbers;
mod solving;

pub use numbers::mutate;
pub use solving::solve_and_replan;

use orienteer::Mission;
use orienteer::formats::{self, Column, Place, ReadOptions};
use solver_core::wire::{FILE_SIGNATURE, Frame, Record, Request, write_file};

/// Reads a mission. One that fails gets more chances: true checksums for a postcard file, and for
/// a list of stops a team, then a clock and no scores, then columns by their numbers.
pub fn load(bytes: &[u8]) -> Option<Mission> {
    let read =
        |bytes: &[u8], options: &ReadOptions| Some(formats::parse(bytes, options).ok()?.mission);
    let mut options = ReadOptions::default();
    if bytes.starts_with(FILE_SIGNATURE) {
        return read(bytes, &options).or_else(|| read(&resealed_file(bytes), &options));
    }
    let changes: [fn(&mut ReadOptions); 4] = [
        |_| {},
        |options| {
            options.start = Some(Place::Coordinates(46.95, 7.437, None));
            (options.budget, options.vehicles) = (Some(900.0), Some(2));
        },
        |options| {
            options.begins = Some("2027-03-01T08:00+01:00".parse().unwrap());
            options.columns.push((Column::Score, String::new()));
        },
        |options| {
            let columns = [Column::Id, Column::Lat, Column::Lon, Column::Score];
            options.columns = columns
                .into_iter()
                .zip(["1", "2", "3", "4"].map(String::from))
                .collect();
        },
    ];
    changes.into_iter().find_map(|change| {
        change(&mut options);
        read(bytes, &options)
    })
}

/// The requests in a stream of frames, whatever their checksums say. A fuzzer cannot forge those,
/// and would otherwise never get past the decoder.
pub fn requests(stream: &[u8]) -> impl Iterator<Item = Request> {
    const HEADER: usize = 3;
    stream.split(|&byte| byte == 0).filter_map(|frame| {
        let mut body = frame.to_vec();
        let length = cobs::decode_in_place(&mut body).ok()?;
        postcard::from_bytes(body.get(HEADER..length)?).ok()
    })
}

/// Frames the requests after a `Hello`, and replaces each `Commit` with one that matches its load.
pub fn resealed_stream(requests: impl Iterator<Item = Request>) -> Vec<u8> {
    let (mut sealed, mut load) = (vec![Request::Hello], Vec::new());
    for request in requests {
        match request {
            Request::Load(Record::Commit { .. }) => {
                sealed.extend(Record::committed(load.drain(..)).map(Request::Load))
            }
            Request::Load(record) => load.push(record),
            other => sealed.extend(load.drain(..).map(Request::Load).chain([other])),
        }
    }
    let frames = sealed
        .iter()
        .enumerate()
        .map(|(number, request)| Frame::request(number as u8, request));
    frames.flat_map(|frame| frame.bytes().to_vec()).collect()
}

fn resealed_file(bytes: &[u8]) -> Vec<u8> {
    let records = requests(bytes).filter_map(|request| match request {
        Request::Load(Record::Commit { .. }) => None,
        Request::Load(record) => Some(record),
        _ => None,
    });
    let mut file = Vec::new();
    write_file(records, |piece| file.extend(piece));
    file
}
