//! Solving a folder of instances, and comparing the scores with the best known.

pub(crate) mod report;
pub(crate) mod table;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;
use std::time::Instant;

use crate::formats::{self, Format, ReadOptions};
use crate::mission::DistanceRule;
use crate::{Error, ErrorKind, Mission, SolveOptions, solve};
use table::Entry;

/// What to do with each instance.
pub(crate) struct Bench {
    pub(crate) reading: ReadOptions,
    /// Whether TOPTW files are rounded as their literature does.
    pub(crate) literature_rounding: bool,
    pub(crate) search: SolveOptions,
    /// How many consecutive seeds to run.
    pub(crate) seeds: u64,
    pub(crate) jobs: usize,
}

/// All runs on one instance.
pub(crate) struct Row<'a> {
    pub(crate) entry: &'a Entry,
    pub(crate) vehicles: usize,
    pub(crate) trials: Vec<Trial>,
    pub(crate) warnings: Vec<String>,
}

/// One run.
pub(crate) struct Trial {
    pub(crate) seed: u64,
    /// 0 without a feasible plan, as papers count it.
    pub(crate) score: f64,
    pub(crate) feasible: bool,
    pub(crate) seconds: f64,
    /// Of all threads together.
    pub(crate) steps: u64,
    /// The plan file, if its score is above the table's.
    pub(crate) plan: Option<String>,
}

impl Bench {
    /// Runs the instances, `jobs` at a time, and shows each row as soon as it is its turn.
    pub(crate) fn run<'a>(
        &self,
        instances: &[(&'a Entry, &Path)],
        mut show: impl FnMut(&Row<'a>) -> Result<(), Error>,
    ) -> Result<Vec<Row<'a>>, Error> {
        let next = &AtomicUsize::new(0);
        thread::scope(|scope| {
            // An early return drops the receiver, which tells the jobs to stop.
            let (sender, finished) = mpsc::channel();
            for sender in std::iter::repeat_n(sender, self.jobs.min(instances.len())) {
                let job = move || loop {
                    let turn = next.fetch_add(1, Relaxed);
                    let Some(&(entry, file)) = instances.get(turn) else {
                        break;
                    };
                    if sender.send((turn, self.row(entry, file))).is_err() {
                        break;
                    }
                };
                let started = thread::Builder::new().spawn_scoped(scope, job);
                started.map_err(|error| {
                    Error::input(format!("cannot start {} jobs: {error}", self.jobs))
                })?;
            }
            let (mut rows, mut early) = (Vec::new(), BTreeMap::new());
            for (turn, row) in finished {
                early.insert(turn, row?);
                while let Some(row) = early.remove(&rows.len()) {
                    show(&row)?;
                    rows.push(row);
                }
            }
            Ok(rows)
        })
    }

    fn row<'a>(&self, entry: &'a Entry, file: &Path) -> Result<Row<'a>, Error> {
        let reading = ReadOptions {
            vehicles: entry.vehicles.or(self.reading.vehicles),
            ..self.reading.clone()
        };
        let formats::Loaded {
            mut mission,
            format,
            mut warnings,
        } = formats::read(file, &reading)?;
        if format == Format::Toptw {
            let rule = literature_rule(&entry.instance);
            if self.literature_rounding {
                let mut draft = mission.into_draft();
                draft.distance_rule = rule;
                mission = Mission::new(draft)?;
            } else if mission.distance_rule() != rule {
                warnings.push(NOT_AS_PUBLISHED.to_owned());
            }
        }
        let seeds = (0..self.seeds).map(|offset| self.search.seed.wrapping_add(offset));
        let trials = seeds
            .map(|seed| self.trial(entry, &mission, seed))
            .collect::<Result<_, _>>();
        Ok(Row {
            entry,
            vehicles: mission.vehicles().len(),
            trials: trials.map_err(|error| error.in_file(file.display()))?,
            warnings,
        })
    }

    fn trial(&self, entry: &Entry, mission: &Mission, seed: u64) -> Result<Trial, Error> {
        let began = Instant::now();
        let solution = match solve(
            mission,
            &SolveOptions {
                seed,
                ..self.search.clone()
            },
        ) {
            Err(error) if error.kind() == ErrorKind::NoPlan => None,
            outcome => Some(outcome?),
        };
        Ok(Trial {
            seed,
            score: solution.as_ref().map_or(0.0, |solution| solution.score()),
            feasible: solution.is_some(),
            seconds: began.elapsed().as_secs_f64(),
            steps: solution.as_ref().map_or(0, |solution| solution.total_steps),
            plan: solution
                .filter(|solution| entry.is_beaten_by(solution.score()))
                .map(|solution| solution.to_json()),
        })
    }
}

const NOT_AS_PUBLISHED: &str = "published TOPTW scores round distances down to 2 decimals for pr \
    instances and to 1 for the rest, and this run does not; add --literature-rounding to compare like with like";

/// Cordeau's instances are named `pr…`; the others are Solomon's.
fn literature_rule(instance: &str) -> DistanceRule {
    DistanceRule::RoundDown(if instance.to_lowercase().starts_with("pr") {
        2
    } else {
        1
    })
}
