//! A benchmark's rows and summary, for people and for programs.

use std::fmt;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::value::RawValue;

use super::table::Entry;
use super::{Row, Trial};
use crate::base::text::{counted, number, printable};

/// Scores this close, as a share, are equal.
const SAME_SCORE: f64 = 1e-9;

impl Entry {
    pub(super) fn is_beaten_by(&self, score: f64) -> bool {
        score > self.best_known * (1.0 + SAME_SCORE)
    }
}

impl Row<'_> {
    /// In percent; below 0 for a score above the table.
    fn gap(&self, score: f64) -> f64 {
        let gap = 1.0 - score / self.entry.best_known;
        if gap.is_finite() && gap.abs() > SAME_SCORE {
            100.0 * gap
        } else {
            0.0
        }
    }

    fn hits(&self) -> usize {
        self.trials
            .iter()
            .filter(|trial| self.gap(trial.score) <= 0.0)
            .count()
    }

    fn best(&self) -> f64 {
        self.trials
            .iter()
            .map(|trial| trial.score)
            .fold(0.0, f64::max)
    }

    fn mean(&self, of: fn(&Trial) -> f64) -> f64 {
        self.trials.iter().map(of).sum::<f64>() / self.trials.len() as f64
    }

    /// What to say if a run beat the table.
    pub(crate) fn surprise(&self) -> Option<String> {
        self.entry.is_beaten_by(self.best()).then(|| {
            format!(
                "{}: the score of {} is above the table's {}; the table may be old, or for another rounding or team",
                self.entry.instance, number(self.best()), number(self.entry.best_known)
            )
        })
    }

    fn records(&self) -> impl Iterator<Item = Record> {
        self.trials.iter().map(|trial| Record {
            instance: self.entry.instance.clone(),
            vehicles: self.vehicles,
            seed: trial.seed,
            best_known: self.entry.best_known,
            score: trial.score,
            gap_percent: rounded(self.gap(trial.score)),
            seconds: rounded(trial.seconds),
            steps: trial.steps,
            feasible: trial.feasible,
        })
    }
}

/// The terminal's table: a line for each instance, with the means over its seeds.
pub(crate) struct Columns {
    pub(crate) name_width: usize,
    pub(crate) several_seeds: bool,
}

impl Columns {
    pub(crate) fn header(&self) -> String {
        self.line(
            [
                "instance",
                "vehicles",
                "best known",
                "score",
                "gap %",
                "seconds",
                "steps",
                "best",
                "hits",
            ]
            .map(String::from),
            "",
        )
    }

    pub(crate) fn row(&self, row: &Row<'_>) -> String {
        let score = row.mean(|trial| trial.score);
        let cells = [
            printable(&row.entry.instance),
            row.vehicles.to_string(),
            number(row.entry.best_known),
            number(score),
            format!("{:.3}", row.gap(score)),
            format!("{:.3}", row.mean(|trial| trial.seconds)),
            format!("{:.0}", row.mean(|trial| trial.steps as f64)),
            number(row.best()),
            format!("{}/{}", row.hits(), row.trials.len()),
        ];
        let feasible = row.trials.iter().all(|trial| trial.feasible);
        self.line(cells, if feasible { "" } else { "  no feasible plan" })
    }

    fn line(&self, [name, cells @ ..]: [String; 9], note: &str) -> String {
        let widths = [8, 10, 9, 7, 8, 10, 8, 6];
        let shown = if self.several_seeds {
            widths.len()
        } else {
            widths.len() - 2
        };
        let mut line = format!("{name:<0$}", self.name_width.max("instance".len()));
        for (cell, width) in cells.iter().zip(widths).take(shown) {
            line += &format!("  {cell:>width$}");
        }
        line + note + "\n"
    }
}

#[derive(Serialize)]
pub(crate) struct Summary {
    instances: usize,
    seeds: usize,
    mean_gap_percent: f64,
    hits_per_run: f64,
    best_of_seeds_gap_percent: f64,
    best_of_seeds_hits: usize,
    mean_seconds: f64,
    total_seconds: f64,
    mean_steps: f64,
}

impl Summary {
    /// There must be at least one row.
    pub(crate) fn of(rows: &[Row<'_>]) -> Self {
        let seeds = rows[0].trials.len();
        let sum = |of: fn(&Row<'_>) -> f64| rows.iter().map(of).sum::<f64>();
        let mean = |of| sum(of) / rows.len() as f64;
        Self {
            instances: rows.len(),
            seeds,
            mean_gap_percent: rounded(mean(|row| row.gap(row.mean(|trial| trial.score)))),
            hits_per_run: rounded(sum(|row| row.hits() as f64) / seeds as f64),
            best_of_seeds_gap_percent: rounded(mean(|row| row.gap(row.best()))),
            best_of_seeds_hits: rows.iter().filter(|row| row.hits() > 0).count(),
            mean_seconds: rounded(mean(|row| row.mean(|trial| trial.seconds))),
            total_seconds: rounded(sum(|row| row.mean(|trial| trial.seconds)) * seeds as f64),
            mean_steps: mean(|row| row.mean(|trial| trial.steps as f64)).round(),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let instances = self.instances;
        writeln!(
            f,
            "\n{}, {}",
            counted(instances, "instance"),
            counted(self.seeds, "seed")
        )?;
        writeln!(f, "mean gap        {:.4}%", self.mean_gap_percent)?;
        if self.seeds == 1 {
            writeln!(
                f,
                "best known hit  {} of {instances}",
                self.best_of_seeds_hits
            )?;
        } else {
            writeln!(
                f,
                "best known hit  {:.1} of {instances} per run",
                self.hits_per_run
            )?;
            writeln!(
                f,
                "best of seeds   {} of {instances} hit, mean gap {:.4}%",
                self.best_of_seeds_hits, self.best_of_seeds_gap_percent
            )?;
        }
        writeln!(
            f,
            "time            {:.3} s per run, {:.1} s in all",
            self.mean_seconds, self.total_seconds
        )?;
        writeln!(f, "steps           {} per run", self.mean_steps)
    }
}

/// One run, as CSV and JSON have it.
#[derive(Serialize)]
struct Record {
    instance: String,
    vehicles: usize,
    seed: u64,
    best_known: f64,
    score: f64,
    gap_percent: f64,
    seconds: f64,
    steps: u64,
    feasible: bool,
}

pub(crate) fn write_csv(rows: &[Row<'_>], sink: &mut dyn Write) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(Vec::new());
    for record in rows.iter().flat_map(Row::records) {
        table.serialize(Record {
            instance: never_a_formula(&record.instance),
            ..record
        })?;
    }
    sink.write_all(&table.into_inner().map_err(|error| error.into_error())?)
}

pub(crate) fn json(rows: &[Row<'_>]) -> String {
    #[derive(Serialize)]
    struct Outcome<'a> {
        summary: Summary,
        runs: Vec<Run<'a>>,
    }
    #[derive(Serialize)]
    struct Run<'a> {
        #[serde(flatten)]
        record: Record,
        #[serde(skip_serializing_if = "Option::is_none")]
        plan: Option<&'a RawValue>,
    }
    let trials = rows.iter().flat_map(|row| row.records().zip(&row.trials));
    let runs = trials.map(|(record, trial)| Run {
        record,
        plan: (trial.plan.as_deref()).and_then(|plan| serde_json::from_str(plan).ok()),
    });
    crate::output::report::json::pretty(&Outcome {
        summary: Summary::of(rows),
        runs: runs.collect(),
    })
}

/// Spreadsheets run a cell that starts like a formula, unless an apostrophe leads it.
fn never_a_formula(name: &str) -> String {
    let name = printable(name);
    if name.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{name}")
    } else {
        name
    }
}

fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6 + 0.0
}
