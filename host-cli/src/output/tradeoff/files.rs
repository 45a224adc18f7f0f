//! A front as JSON and CSV. They hold nothing that depends on the clock.

use serde::Serialize;

use crate::formats::VERSION;
use crate::output::report::json::{Number, Route, pretty, routes};
use crate::{Front, FrontPoint, Memory};

#[derive(Serialize)]
struct FrontFile<'a> {
    version: u64,
    against: String,
    seed: u64,
    steps: u64,
    algorithm: String,
    threads: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    memory: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reserve: Option<Number>,
    thinned: bool,
    points: Vec<PlanFile<'a>>,
}

#[derive(Serialize)]
struct PlanFile<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<u64>,
    cost: Number,
    score: Number,
    /// The launches of a plan that is checked again keep to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    reserve: Option<Number>,
    routes: Vec<Route<'a>>,
}

fn reserve(percent: f64) -> Option<Number> {
    (percent > 0.0).then_some(Number(percent))
}

impl Front {
    /// Every point with its routes, as `orienteer tradeoff --json` prints it.
    pub fn to_json(&self) -> String {
        let options = &self.options;
        pretty(&FrontFile {
            version: VERSION,
            against: self.against.to_string(),
            seed: options.seed,
            steps: self.steps,
            algorithm: options.algorithm.to_string(),
            threads: options.threads,
            memory: (options.memory != Memory::Standard).then(|| options.memory.to_string()),
            reserve: reserve(options.reserve_percent),
            thinned: self.thinned,
            points: self.points.iter().map(|it| it.file(None)).collect(),
        })
    }

    /// A row of figures for each point, as `orienteer tradeoff --csv` prints it.
    pub fn to_csv(&self) -> String {
        let row = |(point, number): (&FrontPoint, usize)| {
            let (cost, score, stops) = (point.cost, point.score(), point.visits());
            let (vehicles, length) = (point.vehicles(), point.length());
            format!("{number},{cost},{score},{stops},{vehicles},{length}\n")
        };
        let rows = String::from_iter(self.points.iter().zip(1..).map(row));
        format!("point,cost,score,stops,vehicles,length\n{rows}")
    }
}

impl FrontPoint {
    /// The plan file, which `check`, `export` and `replan` read.
    pub fn to_json(&self) -> String {
        pretty(&self.file(Some(VERSION)))
    }

    fn file(&self, version: Option<u64>) -> PlanFile<'_> {
        PlanFile {
            version,
            cost: Number(self.cost),
            score: Number(self.score()),
            reserve: reserve(self.reserve_percent),
            routes: routes(&self.plan),
        }
    }
}
