//! A feasible plan with its mission, and what can be made of the two.

use std::path::PathBuf;
use std::sync::Arc;

use orienteer::cli::binding;
use orienteer::export::export;
use orienteer::{CheckedPlan, Solution};
use pyo3::prelude::*;

use crate::failure::raise;
use crate::mission::Mission;
use crate::worker;

pub(crate) enum Outcome {
    Solved(Box<Solution>),
    Checked(CheckedPlan),
}

/// A feasible plan.
#[pyclass(frozen, module = "orienteer._native")]
#[derive(Clone)]
pub(crate) struct Plan {
    mission: Mission,
    outcome: Arc<Outcome>,
}

/// Name, contents and launch time.
type File = (String, String, Option<f64>);

impl Plan {
    pub(crate) fn new(mission: Mission, outcome: Outcome) -> Self {
        let outcome = Arc::new(outcome);
        Self { mission, outcome }
    }
}

#[pymethods]
impl Plan {
    /// The plan file.
    fn to_json(&self, py: Python<'_>) -> String {
        py.detach(|| match &*self.outcome {
            Outcome::Solved(solution) => solution.to_json(),
            Outcome::Checked(plan) => binding::plan_json(plan),
        })
    }

    /// The report for people.
    fn to_report(&self, py: Python<'_>) -> PyResult<String> {
        let Self { mission, outcome } = self.clone();
        worker::run(py, move || match &*outcome {
            Outcome::Solved(solution) => solution.to_report(&mission.left),
            Outcome::Checked(plan) => plan.to_report(&mission.left),
        })
    }

    /// The picture.
    fn to_svg(&self, py: Python<'_>) -> PyResult<String> {
        let Self { mission, outcome } = self.clone();
        worker::run(py, move || match &*outcome {
            Outcome::Solved(solution) => solution.to_svg(&mission.left),
            Outcome::Checked(plan) => plan.to_svg(&mission.left),
        })
    }

    /// The files of a format, written to `folder` if there is one, and the warnings.
    fn export(
        &self,
        py: Python<'_>,
        format: &str,
        altitude: Option<&str>,
        datum: Option<&str>,
        folder: Option<PathBuf>,
    ) -> PyResult<(Vec<File>, Vec<String>)> {
        let (format, mut options) =
            binding::export_options(format, altitude, datum).map_err(raise)?;
        let Self { mission, outcome } = self.clone();
        let mut export = worker::run(py, move || {
            options.state = mission.state.as_deref().cloned();
            let plan = match &*outcome {
                Outcome::Solved(solution) => &solution.plan,
                Outcome::Checked(plan) => plan,
            };
            export(&mission.whole, &plan.to_plan(), format, &options)
        })?;
        // On this thread, so that nothing is written after Ctrl-C has been answered.
        if let Some(folder) = folder {
            let outdated = py.detach(|| binding::save_export(&export, &folder));
            export.warnings.extend(outdated.map_err(raise)?);
        }
        let files = (export.files.into_iter()).map(|file| (file.name, file.contents, file.launch));
        Ok((files.collect(), export.warnings))
    }
}
