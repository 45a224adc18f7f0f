//! `orienteer export`.

use std::fs;
use std::path::{Path, PathBuf};

use super::console;
use super::input::InputArgs;
use crate::base::text::{brief, printable};
use crate::formats::destination::Outputs;
use crate::formats::{self, source};
use crate::mission::Begins;
use crate::output::export::{self, Export, ExportOptions, export, flyable};
use crate::{Error, ErrorKind};

/// Write a plan as files for a ground station or a map
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer export examples/inspection.json plan.json --format qgc --output flights
  orienteer export mission.json plan.json --format wpl --altitude 40 --output flights
  orienteer export mission.json next.json --state now.json --format gpx --output maps

The plan is checked first. Its budgets do not cover climb rates, turns, gusts or separation between
vehicles: hold back a margin with `solve --reserve PERCENT`, and review each file before flying it.")]
pub(super) struct Args {
    /// The mission, with latitudes and longitudes; - is standard input
    file: PathBuf,
    /// The plan
    #[arg(value_name = "PLAN.json")]
    plan: PathBuf,
    /// The kind of files to write
    #[arg(long, ignore_case = true)]
    format: Format,
    /// The folder for the files; it is made if need be
    #[arg(long, short, value_name = "FOLDER")]
    output: PathBuf,
    /// Height above home for the take-off and for stops that have no alt, and above the pad for the way to it
    #[arg(long, value_name = "METRES", value_parser = height, allow_negative_numbers = true)]
    altitude: Option<f64>,
    /// The level from which the mission's alt values count [default: home, if no start has an alt and none is over 122]
    #[arg(long, value_name = "LEVEL", ignore_case = true)]
    datum: Option<Datum>,
    /// Export a plan that replan made for this state
    #[arg(long, value_name = "STATE.json")]
    state: Option<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    /// QGroundControl .plan, one file per flight; for PX4 and ArduPilot
    Qgc,
    /// QGC WPL 110 waypoint list, one file per flight; for ArduPilot
    Wpl,
    /// GeoJSON, one file for the team
    Geojson,
    /// GPX 1.1, one file for the team
    Gpx,
    /// KML 2.2, one file for the team
    Kml,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Datum {
    /// The ground where each vehicle takes off
    Home,
    /// Sea level, or any other fixed level; each start needs an alt too
    Sea,
}

impl From<Format> for export::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Qgc => Self::Qgc,
            Format::Wpl => Self::Wpl,
            Format::Geojson => Self::Geojson,
            Format::Gpx => Self::Gpx,
            Format::Kml => Self::Kml,
        }
    }
}

impl From<Datum> for export::Datum {
    fn from(datum: Datum) -> Self {
        match datum {
            Datum::Home => Self::Home,
            Datum::Sea => Self::Sea,
        }
    }
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        let mission = self.input.read(&self.file)?;
        let plan = formats::read_plan(&self.plan)?;
        let state = self
            .state
            .as_ref()
            .map(|path| formats::read_state(path, &mission))
            .transpose()?;
        let options = ExportOptions {
            altitude: self.altitude,
            datum: self.datum.map(export::Datum::from),
            state,
        };
        let blame = |error: Error| match error.kind() {
            ErrorKind::CheckFailed => error.in_file(source::name(&self.plan)),
            _ => error.in_file(source::name(&self.file)),
        };
        let export = export(&mission, &plan, self.format.into(), &options).map_err(blame)?;
        let inputs = [&self.file, &self.plan].into_iter().chain(&self.state);
        let outputs = Outputs::sparing(inputs.chain(self.input.files()));
        let outdated = save(&export, &self.output, outputs)?;
        export
            .warnings
            .iter()
            .chain(&outdated)
            .for_each(console::warn);
        console::print(String::from_iter(export.files.iter().map(|file| {
            listed(&self.output.join(&file.name), file.launch, mission.begins())
        })))
    }
}

/// Tries every path before it writes any, so that a refusal leaves no mix of old and new. Returns
/// a warning for each file of an earlier export that is left over.
pub(super) fn save(
    export: &Export,
    folder: &Path,
    mut outputs: Outputs,
) -> Result<Vec<String>, Error> {
    if folder.as_os_str() == "-" {
        return Err(Error::input(
            "--output must name a folder, not standard output",
        ));
    }
    fs::create_dir_all(folder).map_err(|error| {
        Error::input(format!("cannot be used as a folder: {error}")).in_file(folder.display())
    })?;
    let targets = (export.files.iter())
        .map(|file| outputs.reserve(&folder.join(&file.name)))
        .collect::<Result<Vec<_>, _>>()?;
    for (target, file) in targets.iter().zip(&export.files) {
        target.write(&file.contents)?;
    }
    let outdated = export.outdated.iter().map(|name| folder.join(name));
    let warning = |path: PathBuf| {
        format!(
            "{} is out of date: the plan has no such flight",
            path.display()
        )
    };
    Ok(outdated.filter(|path| path.exists()).map(warning).collect())
}

/// A tab sets the launch time apart, so that a script can cut it off.
fn listed(path: &Path, launch: Option<f64>, begins: Option<Begins>) -> String {
    let path = printable(&path.to_string_lossy());
    match launch {
        Some(time) => format!(
            "{path}\tlaunch at {} s ({})\n",
            brief(time),
            begins.map_or_else(|| stopwatch(time), |begins| begins.clock(time))
        ),
        None => path + "\n",
    }
}

/// Seconds as a stopwatch shows them, such as `1:02:05`.
fn stopwatch(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}

pub(super) fn height(text: &str) -> Result<f64, &'static str> {
    let metres = text.trim().trim_end_matches('m').trim_end().parse();
    flyable(metres.unwrap_or(f64::NAN))
}
