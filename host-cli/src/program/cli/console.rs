//! Standard output and standard error. `println!` panics on a closed pipe; these do not.

use std::fmt::Display;
use std::io::{self, Write};

use crate::Error;
use crate::base::text::printable;

/// Writes a result to standard output. A reader that has left is no error.
pub(super) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(bytes.as_ref())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::input(format!(
            "cannot write to standard output: {error}"
        ))),
        _ => Ok(()),
    }
}

/// Writes a line to standard error.
pub(super) fn say(line: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes a warning, which may hold users' names, to standard error.
pub(super) fn warn(warning: impl Display) {
    say(format_args!("warning: {}", printable(&warning.to_string())));
}
