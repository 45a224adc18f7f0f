//! The library's errors, on their way to the package's exceptions.

use orienteer::{Error, ErrorKind};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

pyo3::create_exception!(
    orienteer._native,
    Failure,
    PyException,
    "An error of the library. Its arguments are the kind, the message, the file and the line."
);

pub(crate) fn raise(error: Error) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::NoPlan if error.proves_no_plan() => "no_plan_exists",
        ErrorKind::NoPlan => "no_plan_found",
        _ => "other",
    };
    let file = error.file().map(str::to_owned);
    Failure::new_err((kind, error.to_string(), file, error.line()))
}

/// An error that is the package's own.
pub(crate) fn refuse(kind: &'static str, message: String) -> PyErr {
    Failure::new_err((kind, message, None::<String>, None::<usize>))
}
