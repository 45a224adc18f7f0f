//! Getting a file's bytes, from a path or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::limits;
use crate::Error;

/// Whether `path` is `-`, which stands for standard input.
pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the file.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_input(path) {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// A warning that names its file.
pub(super) fn about(file: &str, warning: impl std::fmt::Display) -> String {
    format!("{}: {warning}", crate::base::text::printable(file))
}

/// Reads a file and parses it. Any error names the file.
pub(crate) fn load<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, Error>,
) -> Result<T, Error> {
    bytes(path)
        .and_then(|bytes| parse(&bytes))
        .map_err(|error| error.in_file(name(path)))
}

pub(super) fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(Error::input(format!(
            "the file is larger than the limit of {limit} MiB"
        )));
    }
    Ok(())
}

fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    static INPUT_TAKEN: AtomicBool = AtomicBool::new(false);
    if is_standard_input(path) {
        if INPUT_TAKEN.swap(true, Ordering::Relaxed) {
            return Err(Error::input("only one of the files can be given as -"));
        }
        return read_within_limit(io::stdin().lock(), 0);
    }
    if path.is_dir() {
        return Err(Error::input("this is a folder, not a file"));
    }
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    read_within_limit(file, size)
}

/// A pipe does not know its size, so it is counted as it is read.
fn read_within_limit(reader: impl Read, known_size: u64) -> Result<Vec<u8>, Error> {
    check_size(known_size)?;
    let mut bytes = Vec::with_capacity(known_size as usize);
    reader
        .take(limits::FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn unreadable(error: io::Error) -> Error {
    Error::input(format!("cannot be read: {error}"))
}
