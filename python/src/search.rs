//! The searches. `spent` is the seconds of the time limit that reading has taken.

use std::ffi::OsString;
use std::time::{Duration, Instant};

use orienteer::cli::binding;
use orienteer::{Run, formats};
use pyo3::prelude::*;

use crate::failure::raise;
use crate::mission::Mission;
use crate::plan::{Outcome, Plan};
use crate::worker;

/// Plans, perhaps from an old plan file. Returns the plan, the library's own seconds, and the warnings.
#[pyfunction]
pub(crate) fn solve(
    py: Python<'_>,
    mission: &Mission,
    old_plan: Option<&[u8]>,
    flags: Vec<OsString>,
    spent: f64,
    progress: Option<Bound<'_, PyAny>>,
) -> PyResult<(Plan, f64, Vec<String>)> {
    let (started, mission) = (ago(spent), mission.clone());
    let options = binding::solve_options(&flags).map_err(raise)?;
    let old_plan = old_plan.map(|bytes| py.detach(|| formats::parse_plan(bytes)));
    let old_plan = old_plan.transpose().map_err(raise)?;
    worker::watched(py, progress.as_ref(), mission.is_small(), move |watch| {
        let mut warnings = Vec::from_iter(binding::crowding(&options, 1));
        let mut run = Run::new(&mission.left, &options).with_start_time(started);
        if let (Some(plan), Some(state)) = (&old_plan, &mission.state) {
            warnings.extend(binding::strangers(&mission.whole, plan, state));
            run = run.with_old_plan(plan);
        }
        let called = Instant::now();
        let solution = run.solve(watch)?;
        let seconds = called.elapsed().as_secs_f64();
        warnings.extend(
            solution
                .stopped_in_setup
                .then(|| binding::CUT_SHORT.to_owned()),
        );
        Ok((
            Plan::new(mission, Outcome::Solved(solution.into())),
            seconds,
            warnings,
        ))
    })
}

/// Finds a front. Returns its JSON, CSV, report and chart, and the warnings.
#[pyfunction]
pub(crate) fn tradeoff(
    py: Python<'_>,
    mission: &Mission,
    against: &str,
    flags: Vec<OsString>,
    spent: f64,
    progress: Option<Bound<'_, PyAny>>,
) -> PyResult<([String; 4], Vec<String>)> {
    let (started, mission) = (ago(spent), mission.clone().left);
    let options = binding::solve_options(&flags).map_err(raise)?;
    let against = binding::against(against).map_err(raise)?;
    worker::watched(py, progress.as_ref(), false, move |watch| {
        let run = Run::new(&mission, &options).with_start_time(started);
        let front = run.tradeoff(against, watch)?;
        let mut warnings = Vec::from_iter(binding::crowding(&options, 1));
        let is_cut_short = binding::is_cut_short(&front, &mission);
        warnings.extend(is_cut_short.then(|| binding::CUT_SHORT.to_owned()));
        let (report, chart) = (front.to_report(&mission), front.to_svg(&mission));
        Ok(([front.to_json(), front.to_csv(), report, chart], warnings))
    })
}

fn ago(seconds: f64) -> Instant {
    let now = Instant::now();
    let spent = Duration::try_from_secs_f64(seconds).unwrap_or_default();
    now.checked_sub(spent).unwrap_or(now)
}
