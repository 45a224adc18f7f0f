//! Judges one answer of the product.

use orienteer::{Error, ErrorKind, SkipReason, Solution};
use serde_json::Value;

use crate::exact::optimum;
use crate::model::Model;
use crate::{product, reasons};

/// By how much the product may overestimate a geographic leg.
const GEODESIC_ALLOWANCE: f64 = 1e-3;

pub(crate) struct Oracle {
    pub(crate) model: Model,
    pub(crate) optimum: Option<f64>,
    /// The optimum when geographic legs are as long as the product may take them to be.
    assured: Option<f64>,
}

impl Oracle {
    pub(crate) fn new(mission: &Value, state: &Value) -> Self {
        let model = Model::new(mission, state);
        let best = optimum(&model);
        let assured = match mission["vehicles"][0]["start"].get("lat") {
            Some(_) => optimum(&Model::new(mission, state).slowed_by(GEODESIC_ALLOWANCE)),
            None => best,
        };
        Self {
            model,
            optimum: best,
            assured,
        }
    }

    /// Whether only one answer is right. Otherwise the allowance decides, and there is a range.
    pub(crate) fn is_sharp(&self) -> bool {
        same(self.optimum, self.assured)
    }

    /// The answer must be sound and as good as any.
    pub(crate) fn demand_best(&self, answer: &Result<Solution, Error>) -> Result<(), String> {
        self.demand_truth(answer)?;
        let score = answer.as_ref().ok().map(Solution::score);
        if score < self.assured && !same(score, self.assured) {
            return Err(format!(
                "found {score:?}, but the optimum is {:?}",
                self.optimum
            ));
        }
        Ok(())
    }

    /// A plan must be feasible and score what it says, and no claim may be false.
    pub(crate) fn demand_truth(&self, answer: &Result<Solution, Error>) -> Result<(), String> {
        let solution = match answer {
            Ok(solution) => solution,
            Err(error) if error.kind() != ErrorKind::NoPlan => return Err(error.to_string()),
            Err(error) if error.proves_no_plan() != error.cause().contains("(proved)") => {
                return Err(format!("the error and its message disagree: {error:?}"));
            }
            Err(error) if error.proves_no_plan() && self.optimum.is_some() => {
                return Err(format!("a plan exists, but: {error}"));
            }
            Err(_) => return Ok(()),
        };
        let routes = product::routes(solution);
        let score = self.model.score(&routes);
        if !same(score, Some(solution.score())) {
            return Err(format!(
                "{routes:?} claims {}, but scores {score:?}",
                solution.score()
            ));
        }
        if score > self.optimum && !same(score, self.optimum) {
            return Err(format!("{routes:?} beats the oracle's {:?}", self.optimum));
        }
        if solution.optimal && !same(score, self.optimum) {
            return Err(format!(
                "{score:?} is called optimal, but {:?} is",
                self.optimum
            ));
        }
        let mut skipped = solution.skipped.iter();
        match skipped.find(|stop| !reasons::is_true(&self.model, &routes, stop)) {
            Some(stop) => Err(format!("beside {routes:?}, this is false: {stop:?}")),
            None => Ok(()),
        }
    }
}

/// For a [`Tally`]: whether the answer gives each of these reasons.
pub(crate) fn reasons_given<const N: usize>(
    answer: &Result<Solution, Error>,
    reasons: [SkipReason; N],
) -> [(SkipReason, bool); N] {
    let skipped = answer.as_ref().map_or(&[][..], |plan| &plan.skipped);
    reasons.map(|reason| (reason, skipped.iter().any(|stop| stop.reason == reason)))
}

/// Equal but for the order in which the scores were added up.
pub(crate) fn same(a: Option<f64>, b: Option<f64>) -> bool {
    a.zip(b)
        .map_or(a == b, |(a, b)| (a - b).abs() <= 1e-11 * a.max(b))
}

/// The first `count` seeds, or as many as `ORACLE_SEEDS` asks for, if that is more.
pub(crate) fn seeds(count: u64) -> std::ops::Range<u64> {
    let asked = std::env::var("ORACLE_SEEDS").map_or(0, |asked| asked.parse().unwrap());
    0..count.max(asked)
}

/// Runs every case before it fails, so that one run shows how common a fault is.
#[derive(Default)]
pub(crate) struct Faults(Vec<String>);

impl Faults {
    pub(crate) fn note(
        &mut self,
        seed: u64,
        input: impl std::fmt::Display,
        verdict: Result<(), String>,
    ) {
        self.0.extend(
            verdict
                .err()
                .map(|fault| format!("seed {seed}: {fault}\n  {input}")),
        );
    }

    pub(crate) fn assert_none(self) {
        assert!(
            self.0.is_empty(),
            "{} faults:\n{}",
            self.0.len(),
            self.0.join("\n")
        );
    }
}

/// Counts what a run of cases contained, so that a test cannot pass for lack of hard cases.
#[derive(Default)]
pub(crate) struct Tally(std::collections::BTreeMap<String, usize>);

impl Tally {
    pub(crate) fn add(&mut self, facts: impl IntoIterator<Item = (impl ToString, bool)>) {
        for (name, holds) in facts {
            *self.0.entry(name.to_string()).or_default() += usize::from(holds);
        }
    }

    pub(crate) fn assert_each_at_least(self, least: usize) {
        println!("{:#?}", self.0);
        assert!(!self.0.is_empty() && self.0.values().all(|&count| count >= least));
    }
}
