//! `orienteer._native`: the host library for the Python package, in bytes, flags and JSON.

mod document;
mod failure;
mod mission;
mod plan;
mod search;
mod worker;

#[cfg(panic = "abort")]
compile_error!("a panic must unwind, or it would end the interpreter");

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use orienteer::cli::{self, binding};
    use orienteer::formats::{self, Column};
    use pyo3::prelude::*;

    use crate::failure::raise;

    #[pymodule_export]
    use crate::{
        document::encode,
        failure::Failure,
        mission::{Mission, read},
        plan::Plan,
        search::{solve, tradeoff},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the program, and returns its exit status.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        const PANICKED: u8 = 101;
        py.detach(|| std::panic::catch_unwind(|| cli::run(arguments)).unwrap_or(PANICKED))
    }

    /// The field of a stop that this is a usual heading of, such as `id` for `Name`.
    #[pyfunction]
    fn field_of(heading: &str) -> Option<String> {
        let column = heading.replace([' ', '-'], "").parse::<Column>();
        column.ok().map(|column| column.to_string())
    }

    /// Writes a file whole or not at all.
    #[pyfunction]
    fn save(py: Python<'_>, text: &str, path: PathBuf) -> PyResult<()> {
        py.detach(|| formats::write(path, text)).map_err(raise)
    }

    /// As `save`, for SVG.
    #[pyfunction]
    fn save_picture(py: Python<'_>, svg: &str, path: PathBuf) -> PyResult<()> {
        py.detach(|| binding::save_picture(svg, &path))
            .map_err(raise)
    }

    /// Shows the tests what a bug in the library would do.
    #[pyfunction]
    fn panic(py: Python<'_>) -> PyResult<()> {
        crate::worker::run(py, || panic!("asked to"))
    }
}
