//! Reading a mission, and what is left of it in a state.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use orienteer::cli::binding::{self, Reading};
use orienteer::formats::{self, DecimalMark, Matrix, ReadOptions};
use orienteer::{Error, State, check, verdict_json};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure::raise;
use crate::plan::{Outcome, Plan};
use crate::worker;

/// A valid mission, perhaps under way.
#[pyclass(frozen, module = "orienteer._native")]
#[derive(Clone)]
pub(crate) struct Mission {
    pub(crate) whole: Arc<orienteer::Mission>,
    pub(crate) state: Option<Arc<State>>,
    /// What there is to plan.
    pub(crate) left: Arc<orienteer::Mission>,
}

#[derive(FromPyObject)]
pub(crate) enum Source {
    Content(PyBackedBytes),
    Path(PathBuf),
}

impl Source {
    fn is_short(&self) -> bool {
        const BYTES: usize = 32 << 10;
        match self {
            Self::Content(content) => content.len() <= BYTES,
            Self::Path(path) => {
                (path.metadata()).is_ok_and(|file| file.is_file() && file.len() <= BYTES as u64)
            }
        }
    }
}

/// Reads a mission, and returns it with the warnings.
///
/// `parts` has, by the flag's name, the content of each file that is in memory. Its `table` stands
/// for the stops of `source`, or for all of it. `times` are a matrix's ids and native doubles.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    source: Option<Source>,
    flags: Vec<OsString>,
    parts: HashMap<String, PyBackedBytes>,
    times: Option<(Vec<String>, PyBackedBytes)>,
) -> PyResult<(Mission, Vec<String>)> {
    let reading = Reading::new(&flags).map_err(raise)?;
    let is_short = source.as_ref().is_some_and(Source::is_short)
        && parts.is_empty()
        && times.is_none()
        && !reading.names_files();
    worker::watched(py, None, is_short, move |_| {
        let mut options = reading.options()?;
        add_parts(&parts, &mut options)?;
        if let Some((ids, bytes)) = times {
            options.matrix = Some(Matrix::new(ids, doubles(&bytes))?);
        }
        let table = parts.get("table");
        if table.is_some() {
            (options.encoding, options.decimal) =
                (None, options.decimal.or(Some(DecimalMark::Point)));
        }
        let mut loaded = match (source, table) {
            (Some(Source::Path(path)), _) => formats::read(path, &options),
            (Some(Source::Content(json)), Some(table)) => {
                formats::parse_with_stops(&json, table, &options)
            }
            (Some(Source::Content(content)), None) => formats::parse(&content, &options),
            (None, table) => formats::parse(table.map_or(&[], |table| table), &options),
        }?;
        loaded
            .warnings
            .extend(reading.doubt(&loaded.mission).map(String::from));
        let whole = Arc::new(loaded.mission);
        let left = Arc::clone(&whole);
        Ok((
            Mission {
                whole,
                state: None,
                left,
            },
            loaded.warnings,
        ))
    })
}

fn add_parts(
    parts: &HashMap<String, PyBackedBytes>,
    options: &mut ReadOptions,
) -> Result<(), Error> {
    // Python wrote these, whatever the flags say of the files.
    let mut plain = ReadOptions::default();
    (plain.columns, plain.decimal) = (options.columns.clone(), Some(DecimalMark::Point));
    let of = |name| move |error| binding::blame(error, name);
    if let Some(bytes) = parts.get("fleet") {
        options.fleet = Some(formats::parse_fleet(bytes, &plain).map_err(of("the fleet"))?);
    }
    if let Some(bytes) = parts.get("zones") {
        let zones = formats::parse_zones(bytes, &plain);
        options
            .zones
            .push(zones.map_err(of("the file of the zones"))?);
    }
    if let Some(bytes) = parts.get("fence") {
        let fence = formats::parse_fence(bytes, &plain);
        options.fence = Some(fence.map_err(of("the file of the fence"))?);
    }
    if let Some(bytes) = parts.get("matrix") {
        options.matrix = Some(formats::parse_matrix(bytes, &plain).map_err(of("the matrix"))?);
    }
    Ok(())
}

fn doubles(bytes: &[u8]) -> Vec<f64> {
    let numbers = bytes
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| f64::from_ne_bytes(bytes));
    // As in a matrix file, NaN is no way.
    Vec::from_iter(numbers.map(|time| if time.is_nan() { f64::INFINITY } else { time }))
}

impl Mission {
    /// Whether its set-up and its check take no time to speak of.
    pub(crate) fn is_small(&self) -> bool {
        let left = &self.left;
        left.stops().len() <= 500
            && left.zones().is_empty()
            && left.fence().is_empty()
            && !left.goes_through()
    }
}

#[pymethods]
impl Mission {
    /// The mission that is left in a state file.
    fn after(&self, py: Python<'_>, state: PyBackedBytes) -> PyResult<Self> {
        let whole = Arc::clone(&self.whole);
        worker::run(py, move || {
            let state = formats::parse_state(&state, &whole)?;
            Ok(Self {
                left: Arc::new(whole.after(&state)?),
                state: Some(Arc::new(state)),
                whole,
            })
        })
    }

    /// The mission file, without the state.
    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        let whole = Arc::clone(&self.whole);
        worker::run(py, move || formats::to_json(&whole))
    }

    /// The integer program.
    fn to_lp(&self, py: Python<'_>) -> PyResult<String> {
        let left = Arc::clone(&self.left);
        worker::run(py, move || left.to_lp())
    }

    /// Checks a plan file. Returns the verdict as JSON, the plan if it passed, and the warnings.
    fn check(&self, py: Python<'_>, plan: &[u8]) -> PyResult<(String, Option<Plan>, Vec<String>)> {
        let given = py.detach(|| formats::parse_plan(plan)).map_err(raise)?;
        let mission = self.clone();
        worker::run(py, move || {
            let outcome = check(&mission.left, &given);
            let verdict = verdict_json(&outcome);
            let claim = (outcome.as_ref().ok()).and_then(|real| binding::false_claim(&given, real));
            let plan = outcome
                .ok()
                .map(|plan| Plan::new(mission, Outcome::Checked(plan)));
            Ok((verdict, plan, Vec::from_iter(claim)))
        })
    }
}
