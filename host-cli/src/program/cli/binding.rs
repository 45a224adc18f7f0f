//! The program's flags and warnings, lent to the Python package so that the two cannot differ.

use std::ffi::OsString;
use std::path::Path;

use clap::ValueEnum;
use serde::Serialize;

pub use super::check::false_claim;
pub use super::planning::CUT_SHORT;
pub use super::replan::strangers;
pub use super::search::crowding;
pub use super::tradeoff::is_cut_short;

use super::export::{Datum, Format};
use super::input::InputArgs;
use super::search::SearchArgs;
use super::tradeoff::Cost;
use crate::export::{self, Export, ExportOptions};
use crate::formats::destination::Outputs;
use crate::formats::{self, ReadOptions, VERSION};
use crate::output::report::json::{Number, Route, pretty, routes};
use crate::{Against, CheckedPlan, Error, Mission, SolveOptions};

/// The flags that say how to read a mission.
pub struct Reading(InputArgs);

impl Reading {
    /// Takes flags such as `--budget=10min`.
    pub fn new(flags: &[OsString]) -> Result<Self, Error> {
        if flags.is_empty() {
            return Ok(Self(InputArgs::default()));
        }
        parse(flags).map(Self)
    }

    /// Whether any flag names a file.
    pub fn names_files(&self) -> bool {
        self.0.files().next().is_some()
    }

    /// Reads the files that the flags name.
    pub fn options(&self) -> Result<ReadOptions, Error> {
        self.0.options()
    }

    /// A warning, if the flags may not mean for this mission what they were taken for.
    pub fn doubt(&self, mission: &Mission) -> Option<&'static str> {
        self.0.doubt(mission)
    }
}

/// Names the file of an error that names none.
pub fn blame(error: Error, file: &str) -> Error {
    error.in_file(file)
}

/// Takes the flags that say how to search.
pub fn solve_options(flags: &[OsString]) -> Result<SolveOptions, Error> {
    parse::<SearchArgs>(flags)?.options()
}

/// Takes the value of `--against`.
pub fn against(word: &str) -> Result<Against, Error> {
    choice::<Cost>("against", word).map(Against::from)
}

/// Takes the values of `--format`, `--altitude` and `--datum`.
pub fn export_options(
    format: &str,
    altitude: Option<&str>,
    datum: Option<&str>,
) -> Result<(export::Format, ExportOptions), Error> {
    let altitude = altitude.map(super::export::height).transpose();
    let datum = datum.map(|word| choice::<Datum>("datum", word));
    let options = ExportOptions {
        altitude: altitude.map_err(|cause| Error::input(format!("--altitude: {cause}")))?,
        datum: datum.transpose()?.map(export::Datum::from),
        state: None,
    };
    Ok((choice::<Format>("format", format)?.into(), options))
}

/// Writes an export's files, and returns the warnings about others in the folder.
pub fn save_export(export: &Export, folder: &Path) -> Result<Vec<String>, Error> {
    let no_inputs: [&Path; 0] = [];
    super::export::save(export, folder, Outputs::sparing(no_inputs))
}

/// Writes a picture, unless its name promises another format.
pub fn save_picture(svg: &str, path: &Path) -> Result<(), Error> {
    let path = super::results::svg_path(path.to_owned())
        .map_err(|cause| Error::input(cause).in_file(path.display()))?;
    formats::write(path, svg)
}

/// The plan file of a plan that no search made.
pub fn plan_json(plan: &CheckedPlan) -> String {
    #[derive(Serialize)]
    struct PlanFile<'a> {
        version: u64,
        score: Number,
        #[serde(skip_serializing_if = "Option::is_none")]
        reserve: Option<Number>,
        routes: Vec<Route<'a>>,
    }
    let reserve = plan.to_plan().reserve_percent;
    pretty(&PlanFile {
        version: VERSION,
        score: Number(plan.score()),
        reserve: (reserve > 0.0).then_some(Number(reserve)),
        routes: routes(plan),
    })
}

fn parse<T: clap::Args>(flags: &[OsString]) -> Result<T, Error> {
    let command = T::augment_args(clap::Command::new("orienteer").no_binary_name(true));
    let matches = command.try_get_matches_from(flags);
    let parsed = matches.and_then(|matches| T::from_arg_matches(&matches));
    parsed.map_err(|error| {
        // The first paragraph has the cause. The others are about the command line.
        let text = error.to_string();
        let lines = text.lines().take_while(|line| !line.is_empty());
        let cause = Vec::from_iter(lines.map(str::trim)).join(" ");
        Error::input(cause.trim_start_matches("error: "))
    })
}

fn choice<T: ValueEnum>(flag: &str, word: &str) -> Result<T, Error> {
    T::from_str(word, true).map_err(|_| {
        let values = T::value_variants().iter().filter_map(T::to_possible_value);
        let names = Vec::from_iter(values.map(|value| value.get_name().to_owned())).join(", ");
        Error::input(format!(
            "invalid value '{word}' for '--{flag}' [possible values: {names}]"
        ))
    })
}
