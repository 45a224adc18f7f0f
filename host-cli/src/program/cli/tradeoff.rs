//! `orienteer tradeoff`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::builder::{PathBufValueParser, TypedValueParser};

use super::console;
use super::input::InputArgs;
use super::planning::CUT_SHORT;
use super::results::svg_path;
use super::search::{SearchArgs, warn_of_crowding};
use super::watch::Watch;
use crate::formats::destination::Outputs;
use crate::formats::source;
use crate::{Against, Error, Front, Mission, Run};

/// Find the best score for every budget, total length or number of vehicles
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer tradeoff examples/survey.json --against budget --plot front.svg
  orienteer tradeoff examples/inspection.json --against length --output front.csv --plans plans
  orienteer tradeoff p4.2.t.txt --against vehicles --vehicles 4 --time-limit 10s --json

The mission's own budgets and vehicles are the upper limit. Ctrl-C ends the search and gives the
plans so far.")]
pub(super) struct Args {
    /// The mission, in any format that Orienteer reads; - is standard input
    file: PathBuf,
    /// The cost to weigh score against
    #[arg(long, value_name = "COST", ignore_case = true)]
    against: Cost,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    results: FrontArgs,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Cost {
    /// The budget that a plan needs: its longest flight
    Budget,
    /// The length of all routes together
    Length,
    /// The vehicles that have a stop to visit
    Vehicles,
}

impl From<Cost> for Against {
    fn from(cost: Cost) -> Self {
        match cost {
            Cost::Budget => Self::Budget,
            Cost::Length => Self::Length,
            Cost::Vehicles => Self::Vehicles,
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
struct FrontArgs {
    /// Print every point and its routes as JSON in place of the table
    #[arg(long)]
    json: bool,
    /// Print every point's figures as CSV in place of the table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write the points to this file: as CSV if its name ends in .csv, and else as JSON
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw the chart to this file
    #[arg(long, value_name = "CHART.svg", value_parser = PathBufValueParser::new().try_map(svg_path))]
    plot: Option<PathBuf>,
    /// Write each point as a plan file, point-1.json and so on; the folder is made if need be
    #[arg(long, value_name = "FOLDER")]
    plans: Option<PathBuf>,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        let started = Instant::now();
        let options = self.search.options()?;
        let deliver = self.results.reserve(Outputs::sparing(
            [&self.file].into_iter().chain(self.input.files()),
        ))?;
        let mission = self.input.read(&self.file)?;

        warn_of_crowding(&options, 1);
        let mut watch = Watch::begin();
        let run = Run::new(&mission, &options).with_start_time(started);
        let outcome = run.tradeoff(self.against.into(), |progress| watch.update(&progress));
        let interrupted = watch.end();
        let front = outcome.map_err(|error| error.in_file(source::name(&self.file)))?;
        if interrupted {
            console::warn(format!(
                "interrupted; these are the plans so far, and --steps {} replays them",
                front.steps
            ));
        } else if is_cut_short(&front, &mission) {
            console::warn(CUT_SHORT);
        }
        deliver(&mission, &front)
    }
}

/// Whether the run ended before it took a step that it was meant to take.
pub fn is_cut_short(front: &Front, mission: &Mission) -> bool {
    front.steps == 0 && front.options.steps != Some(0) && !mission.stops().is_empty()
}

impl FrontArgs {
    /// Finds the destinations fit to write. What it returns tries each, so that one that fails
    /// does not cost the front.
    fn reserve(
        &self,
        mut outputs: Outputs,
    ) -> Result<impl FnOnce(&Mission, &Front) -> Result<(), Error>, Error> {
        let is_printed = |path: &Option<PathBuf>| path.as_deref() == Some(Path::new("-"));
        if is_printed(&self.plot) && (self.json || self.csv || is_printed(&self.output)) {
            return Err(Error::input(
                "the chart and the points cannot both go to standard output",
            ));
        }
        if is_printed(&self.plans) {
            return Err(Error::input(
                "--plans must name a folder, not standard output",
            ));
        }
        if let Some(folder) = &self.plans {
            fs::create_dir_all(folder).map_err(|error| {
                Error::input(format!("cannot be used as a folder: {error}"))
                    .in_file(folder.display())
            })?;
            Outputs::sparing([folder]).reserve(&plan_path(folder, 1))?;
        }
        let mut reserve =
            |path: &Option<PathBuf>| path.as_ref().map(|it| outputs.reserve(it)).transpose();
        let (points, chart) = (reserve(&self.output)?, reserve(&self.plot)?);
        let extension = self.output.as_ref().and_then(|path| path.extension());
        let saves_csv = extension.is_some_and(|it| it.eq_ignore_ascii_case("csv"))
            || self.csv && is_printed(&self.output);

        Ok(move |mission: &Mission, front: &Front| {
            let as_data = |is_csv| {
                if is_csv {
                    front.to_csv()
                } else {
                    front.to_json()
                }
            };
            let saved = points.map_or(Ok(()), |file| file.write(as_data(saves_csv)));
            let drawn = chart.map_or(Ok(()), |file| file.write(front.to_svg(mission)));
            let filed = (self.plans.as_ref()).map_or(Ok(()), |it| write_plans(it, front, outputs));
            let printed = if is_printed(&self.output) || is_printed(&self.plot) {
                Ok(())
            } else if self.json || self.csv {
                console::print(as_data(self.csv))
            } else {
                console::print(front.to_report(mission))
            };
            saved.and(drawn).and(filed).and(printed)
        })
    }
}

fn plan_path(folder: &Path, number: usize) -> PathBuf {
    folder.join(format!("point-{number}.json"))
}

/// Tries every path before it writes any, so that a refusal leaves no mix of old and new.
fn write_plans(folder: &Path, front: &Front, mut outputs: Outputs) -> Result<(), Error> {
    let count = front.points.len();
    let files = (1..=count).map(|number| outputs.reserve(&plan_path(folder, number)));
    for (file, point) in files
        .collect::<Result<Vec<_>, _>>()?
        .iter()
        .zip(&front.points)
    {
        file.write(point.to_json())?;
    }
    let next = plan_path(folder, count + 1);
    if next.exists() {
        console::warn(format!(
            "{} and those after it are out of date: the front has no such points",
            next.display()
        ));
    }
    Ok(())
}
