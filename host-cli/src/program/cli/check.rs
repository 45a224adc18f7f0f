//! `orienteer check`.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};

use super::console;
use super::input::InputArgs;
use super::results::svg_path;
use crate::base::text::distinct_numbers;
use crate::formats::destination::Outputs;
use crate::formats::{self, source};
use crate::{CheckedPlan, Error, Plan, check, verdict_json};

/// Check a plan against its mission, and show its timetables
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer check examples/inspection.json plan.json
  orienteer check examples/inspection.json next.json --state examples/inspection-state.json

Exits with 1, and lists each broken rule, if the plan is infeasible.")]
pub(super) struct Args {
    /// The mission; - is standard input
    file: PathBuf,
    /// The plan; only routes[].stops must be there
    #[arg(value_name = "PLAN.json")]
    plan: PathBuf,
    /// Check a plan that replan made for this state
    #[arg(long, value_name = "STATE.json")]
    state: Option<PathBuf>,
    /// Print the outcome as JSON
    #[arg(long)]
    json: bool,
    /// Draw the plan to this file, if it is feasible
    #[arg(long, value_name = "PICTURE.svg", value_parser = PathBufValueParser::new().try_map(svg_path))]
    plot: Option<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        let prints_picture = self.plot.as_deref() == Some(Path::new("-"));
        if prints_picture && self.json {
            return Err(Error::input(
                "the picture and the outcome cannot both go to standard output",
            ));
        }
        let inputs = [&self.file, &self.plan].into_iter().chain(&self.state);
        let mut outputs = Outputs::sparing(inputs.chain(self.input.files()));
        let picture = self.plot.as_deref().map(|path| outputs.reserve(path));
        let picture = picture.transpose()?;
        let mut mission = self.input.read(&self.file)?;
        let plan = formats::read_plan(&self.plan)?;
        if let Some(state) = &self.state {
            mission = mission.after(&formats::read_state(state, &mission)?)?;
        }
        let outcome = check(&mission, &plan);
        if self.json {
            console::print(verdict_json(&outcome))?;
        }
        let checked = outcome.map_err(|error| error.in_file(source::name(&self.plan)))?;
        false_claim(&plan, &checked)
            .into_iter()
            .for_each(console::warn);
        if let Some(file) = picture {
            file.write(checked.to_svg(&mission)?)?;
        }
        if !self.json && !prints_picture {
            console::print(checked.to_report(&mission)?)?;
        }
        Ok(())
    }
}

/// A warning, if the plan claims another score than it has.
pub fn false_claim(plan: &Plan, checked: &CheckedPlan) -> Option<String> {
    let is_false = |claimed: &f64| (claimed - checked.score()).abs() > 1e-9 * checked.score();
    let (claimed, real) = distinct_numbers(plan.score.filter(is_false)?, checked.score());
    Some(format!(
        "the plan claims a score of {claimed}, but its stops add up to {real}"
    ))
}
