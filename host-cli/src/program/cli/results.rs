//! Where the plan of `solve` and `replan` goes.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};

use super::console;
use crate::formats::destination::{OutputFile, Outputs};
use crate::{Error, Mission, Solution};

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
pub(super) struct ResultArgs {
    /// Print the plan as JSON in place of the report
    #[arg(long)]
    json: bool,
    /// Write the plan as JSON to this file
    #[arg(long, short, value_name = "PLAN.json")]
    output: Option<PathBuf>,
    /// Draw the plan to this file
    #[arg(long, value_name = "PICTURE.svg", value_parser = PathBufValueParser::new().try_map(svg_path))]
    plot: Option<PathBuf>,
}

/// Destinations that have been found fit to write.
pub(super) struct Results {
    json: bool,
    /// Whether standard output is free for the report.
    prints: bool,
    plan: Option<OutputFile>,
    picture: Option<OutputFile>,
}

impl ResultArgs {
    pub(super) fn reserve(&self, inputs: &[&Path]) -> Result<Results, Error> {
        let is_printed = |path: &Option<PathBuf>| path.as_deref() == Some(Path::new("-"));
        if is_printed(&self.plot) && (self.json || is_printed(&self.output)) {
            return Err(Error::input(
                "the picture and the plan cannot both go to standard output",
            ));
        }
        let mut outputs = Outputs::sparing(inputs);
        let mut reserve = |path: &Option<PathBuf>| {
            path.as_deref()
                .map(|path| outputs.reserve(path))
                .transpose()
        };
        Ok(Results {
            json: self.json,
            prints: !is_printed(&self.output) && !is_printed(&self.plot),
            plan: reserve(&self.output)?,
            picture: reserve(&self.plot)?,
        })
    }
}

pub(super) fn svg_path(path: PathBuf) -> Result<PathBuf, &'static str> {
    let extension = path.extension().unwrap_or_default();
    if ["png", "jpg", "jpeg", "pdf"]
        .iter()
        .any(|other| extension.eq_ignore_ascii_case(other))
    {
        return Err(
            "pictures are SVG: name the file .svg, and convert it with a tool such as rsvg-convert",
        );
    }
    Ok(path)
}

impl Results {
    /// Tries every destination, so that one that fails does not cost the plan.
    pub(super) fn deliver(&self, mission: &Mission, solution: &Solution) -> Result<(), Error> {
        let saved = self
            .plan
            .as_ref()
            .map_or(Ok(()), |file| file.write(solution.to_json()));
        let drawn = self
            .picture
            .as_ref()
            .map_or(Ok(()), |file| file.write(solution.to_svg(mission)?));
        let printed = match (self.prints, self.json) {
            (false, _) => Ok(()),
            (true, true) => console::print(solution.to_json()),
            (true, false) => solution.to_report(mission).and_then(console::print),
        };
        saved.and(drawn).and(printed)
    }
}
