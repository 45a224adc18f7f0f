//! The zip archives that KMZ and xlsx files are, unpacked in memory and within a limit.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::fault::quote;
use super::limits;
use crate::Error;

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    bytes: &'a [u8],
    names: Vec<String>,
    /// How many bytes may still be unpacked.
    allowance: u64,
}

pub(super) fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

impl<'a> Archive<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        // Opening sets memory aside for every entry, so their marks are counted first.
        let entries = bytes.windows(4).filter(|mark| mark == b"PK\x01\x02");
        if entries.count() > limits::ARCHIVE_PARTS {
            return Err(Error::input(format!(
                "the archive holds more files than the limit of {}",
                limits::ARCHIVE_PARTS
            )));
        }
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let names = zip.file_names_raw().map(String::from_utf8_lossy);
        Ok(Self {
            names: names.map(|name| name.replace('\\', "/")).collect(),
            zip,
            bytes,
            allowance: limits::UNPACKED_BYTES,
        })
    }

    pub(super) fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The paths of its parts, by index.
    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    /// The parts whose names end so, but for the notes that macOS packs beside them.
    pub(super) fn ending_in(&self, ending: &str) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(move |&index| {
            let name = self.names[index].to_lowercase();
            name.ends_with(ending) && !name.starts_with("__macosx/")
        })
    }

    /// What comes out is counted, whatever size the archive claims.
    pub(super) fn unpack(&mut self, index: usize) -> Result<Vec<u8>, Error> {
        let name = quote(&self.names[index]);
        let unreadable = |error: &dyn Display| {
            Error::input(format!("{name} in the archive cannot be unpacked: {error}"))
        };
        let part = self.zip.by_index(index).map_err(|e| unreadable(&e))?;
        let mut bytes = Vec::new();
        let unpacked = part.take(self.allowance + 1).read_to_end(&mut bytes);
        let size = unpacked.map_err(|error| unreadable(&error))? as u64;
        self.allowance = self.allowance.checked_sub(size).ok_or_else(too_large)?;
        Ok(bytes)
    }
}

pub(super) fn too_large() -> Error {
    Error::input(format!(
        "unpacked, the file is larger than the limit of {} MiB",
        limits::UNPACKED_BYTES >> 20
    ))
}

fn damaged(error: impl Display) -> Error {
    Error::input(format!(
        "the file is a zip archive, as KMZ and xlsx files are, but is damaged or cut short ({error})"
    ))
}

/// Names places inside an archive. Readers number the lines of its parts on and on, as if they
/// were one text.
#[derive(Default)]
pub(super) struct Parts {
    /// The first number of each part, and the words for a line of it, such as `doc.kml, line`.
    starts: Vec<(usize, String)>,
}

impl Parts {
    pub(super) fn add(&mut self, first_line: usize, words: String) {
        self.starts.push((first_line, words));
    }

    /// An error about another file stays as it is.
    pub(super) fn error(&self, error: Error) -> Error {
        match error.line().and_then(|line| self.place(line)) {
            Some(place) if error.file().is_none() => {
                Error::input(format!("{place}: {}", error.cause()))
                    .with_details(error.details().to_vec())
            }
            _ => error,
        }
    }

    pub(super) fn warning(&self, warning: String) -> String {
        let placed = || {
            let (line, cause) = warning.strip_prefix("line ")?.split_once(": ")?;
            Some(format!("{}: {cause}", self.place(line.parse().ok()?)?))
        };
        placed().unwrap_or(warning)
    }

    fn place(&self, line: usize) -> Option<String> {
        let (first, words) = self.starts.iter().rfind(|(first, _)| *first <= line)?;
        Some(format!("{words} {}", line - first + 1))
    }
}
