//! `orienteer bench`.

use std::collections::HashSet;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};

use super::console;
use super::input::InputArgs;
use super::search::{SearchArgs, warn_of_crowding};
use crate::Error;
use crate::base::text::counted;
use crate::formats::destination::Outputs;
use crate::program::bench::Bench;
use crate::program::bench::report::{self, Columns, Summary};
use crate::program::bench::table::{self, Entry, Folder};

/// Solve a folder of instances, and compare with the best-known scores
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer bench chao --best-known chao-hard-best-known.csv --time-limit 1 --seeds 3 --jobs 2
  orienteer bench oplib --best-known oplib-large-best-known.csv --every 8 --csv runs.csv
  orienteer bench toptw --best-known toptw-best-known.csv --literature-rounding --time-limit 2

Limits apply to each run. The gap is 1 - score / best known; no feasible plan counts as a score of 0.")]
pub(super) struct Args {
    /// The folder with the instances
    folder: PathBuf,
    /// The instances to run: columns instance, best_known and, if need be, vehicles
    #[arg(long, value_name = "TABLE.csv")]
    best_known: PathBuf,
    /// Run each instance with this many seeds, counting up from --seed
    #[arg(long, value_name = "N", default_value = "1")]
    seeds: NonZeroU64,
    /// Take every N-th row of the table, beginning with the first
    #[arg(long, value_name = "N", default_value = "1")]
    every: NonZeroUsize,
    /// Run this many instances side by side
    #[arg(long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// Round TOPTW distances down as published: to 2 decimals for pr instances, else to 1
    #[arg(long, conflicts_with = "round_down")]
    literature_rounding: bool,
    /// Write one row for each run to this file; - is standard output
    #[arg(long, value_name = "RUNS.csv", visible_alias = "output", num_args = 0..=1, default_missing_value = "-")]
    csv: Option<PathBuf>,
    /// Print the runs and the summary as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        let bench = Bench {
            reading: self.input.options()?,
            literature_rounding: self.literature_rounding,
            search: self.search.options()?,
            seeds: self.seeds.get(),
            jobs: self.jobs.get(),
        };
        let (entries, folder) = (table::read(&self.best_known)?, Folder::list(&self.folder)?);
        let instances = self.select(&entries, &folder, bench.reading.vehicles)?;
        // Each spared input is held open, so only one that the output already is gets listed.
        let inputs = instances
            .iter()
            .map(|&(_, file)| file)
            .chain([&*self.best_known])
            .chain(self.input.files().map(PathBuf::as_path));
        let reserve = |path: &Path| {
            let clash =
                inputs.filter(|input| same_file::is_same_file(input, path).unwrap_or(false));
            Outputs::sparing(clash).reserve(path)
        };
        let csv = self.csv.as_deref().map(reserve).transpose()?;
        let csv_is_printed = self.csv.as_deref() == Some(Path::new("-"));
        if csv_is_printed && self.json {
            return Err(Error::input(
                "--json and --csv cannot both go to standard output; give --csv a file",
            ));
        }
        warn_of_crowding(&bench.search, bench.jobs);

        // Where standard output is for a program, the table is progress.
        let show = |text: String| {
            if csv_is_printed || self.json {
                console::say(text.trim_end());
                return Ok(());
            }
            console::print(text)
        };
        let columns = Columns {
            name_width: instances
                .iter()
                .map(|(entry, _)| entry.instance.chars().count().min(40))
                .max()
                .unwrap_or(0),
            several_seeds: bench.seeds > 1,
        };
        show(columns.header())?;
        let mut warned = HashSet::new();
        let rows = bench.run(&instances, |row| {
            show(columns.row(row))?;
            let warnings = row.warnings.iter().cloned().chain(row.surprise());
            warnings
                .filter(|warning| warned.insert(warning.clone()))
                .for_each(console::warn);
            Ok(())
        })?;
        show(Summary::of(&rows).to_string())?;
        if self.json {
            console::print(report::json(&rows))?;
        }
        csv.map_or(Ok(()), |file| {
            file.write_with(|sink| report::write_csv(&rows, sink))
        })
    }

    /// The rows to run, each with its file. A score for another size of team is no yardstick.
    fn select<'a>(
        &self,
        entries: &'a [Entry],
        folder: &'a Folder,
        vehicles: Option<usize>,
    ) -> Result<Vec<(&'a Entry, &'a Path)>, Error> {
        let suits = |entry: &&Entry| {
            entry
                .vehicles
                .zip(vehicles)
                .is_none_or(|(listed, asked)| listed == asked)
        };
        let (mut found, mut missing) = (Vec::new(), Vec::new());
        for entry in entries.iter().filter(suits).step_by(self.every.get()) {
            match folder.find(&entry.instance)? {
                Some(file) => found.push((entry, file)),
                None => missing.push(&entry.instance),
            }
        }
        let lack = missing.first().map(|first| {
            format!(
                "{} has no file for {} of the table, such as \"{first}\"",
                self.folder.display(),
                counted(missing.len(), "instance")
            )
        });
        match (found.is_empty(), lack) {
            (true, Some(lack)) => return Err(Error::input(lack)),
            (true, None) => {
                return Err(
                    Error::input("the table has no rows to run").in_file(self.best_known.display())
                );
            }
            (false, Some(lack)) => console::warn(format!("{lack}; the summary leaves them out")),
            (false, None) => {}
        }
        Ok(found)
    }
}
