//! Judges one answer of the product.

use orienteer::{Error, ErrorKind, SkipReason, Solution};
use serde_json::Value;

use crate::exact::Exact;
use crate::model::{Model, Routes};
use crate::{preference, product, reasons};

pub(crate) struct Oracle {
    pub(crate) model: Model,
    /// The same with legs as long as the product may take them to be.
    pub(crate) slowed: Model,
    pub(crate) still_air: Model,
    pub(crate) optimum: Option<f64>,
    /// The best plan, or if that does not fit in `slowed`, the best that does.
    assured: Option<Routes>,
}

impl Oracle {
    pub(crate) fn new(mission: &Value, state: &Value) -> Self {
        let model = Model::new(mission, state);
        let slowed = model.clone().slowed();
        let best = Exact::new(&model).best();
        let mut calm = state.clone();
        calm["wind"] = Value::Null;
        Self {
            optimum: best.as_ref().and_then(|routes| model.score(routes)),
            assured: match best {
                Some(best) if slowed.merit(&best).is_none() => Exact::new(&slowed).best(),
                best => best,
            },
            still_air: match state.get("wind").or(mission.get("wind")) {
                Some(_) => Model::new(mission, &calm),
                None => model.clone(),
            },
            model,
            slowed,
        }
    }

    fn assured_score(&self) -> Option<f64> {
        self.model.score(self.assured.as_ref()?)
    }

    /// Whether only one score is right. Otherwise the allowance decides, and there is a range.
    pub(crate) fn is_sharp(&self) -> bool {
        same(self.optimum, self.assured_score())
    }

    /// The answer must be sound and score as much as any.
    pub(crate) fn demand_best_score(&self, answer: &Result<Solution, Error>) -> Result<(), String> {
        self.demand_truth(answer)?;
        let found = answer.as_ref().map(product::routes);
        let falls_short = |best| !found.as_ref().is_ok_and(|it| self.scores_as_much(it, best));
        if let Some(best) = self.assured.as_ref().filter(|&best| falls_short(best)) {
            let (score, assured) = (answer.as_ref().map(Solution::score), self.model.score(best));
            return Err(format!(
                "{found:?} scores {score:?}, but {best:?} scores {assured:?}"
            ));
        }
        Ok(())
    }

    /// The product ranks plans by times between the true and the slowed ones.
    pub(crate) fn scores_as_much(&self, ours: &Routes, theirs: &Routes) -> bool {
        let scores = |routes| [&self.model, &self.slowed].map(|model| model.score(routes));
        let ours = scores(ours).into_iter().flatten().reduce(f64::max);
        let theirs = scores(theirs).into_iter().flatten().reduce(f64::min);
        ours.map(|ours| ours + self.model.score_rounding()) >= theirs || same(ours, theirs)
    }

    /// It must also be the one that the mission prefers, unless an old plan stands.
    pub(crate) fn demand_best(&self, answer: &Result<Solution, Error>) -> Result<(), String> {
        self.demand_best_score(answer)?;
        match (answer, &self.assured) {
            (Ok(solution), Some(best)) if !solution.kept_old_plan => {
                preference::demand(self, &product::routes(solution), best)
            }
            _ => Ok(()),
        }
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
        match skipped.find(|stop| !reasons::is_true(self, &routes, stop)) {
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
