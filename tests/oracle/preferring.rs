//! Of the plans with the best score, a run with no options finds the one that is preferred.

use orienteer::SolveOptions;
use serde_json::{Value, json};

use crate::exact::Exact;
use crate::model::{Model, Stop};
use crate::verdict::{Faults, Oracle, Tally, seeds};
use crate::{mix, product};

const MISSIONS: u64 = 560;

fn expect_the_preferred(prefer: &str) {
    let (mut faults, mut tally, mut sharp) = (Faults::default(), Tally::default(), 0);
    for seed in seeds(MISSIONS) {
        let mut mission = mix::with_choices(seed);
        mission["prefer"] = json!(prefer);
        let oracle = Oracle::new(&mission, &Value::Null);
        let answer = product::solve(&mission, &SolveOptions::default());
        faults.note(seed, &mission, oracle.demand_best(&answer));
        sharp += usize::from(oracle.is_sharp());

        let Ok(solution) = answer else { continue };
        let is_skipped = |stop: &Stop| solution.skipped.iter().any(|it| it.id == stop.id);
        let stops = || oracle.model.stops.iter();
        let loses_score = stops().any(|stop| stop.score > 0.0 && is_skipped(stop));
        let idle = || stops().filter(|stop| stop.is_idle());
        tally.add([
            ("slack", stops().len() > 5 && !loses_score),
            ("tight", loses_score),
            ("no score, skipped", idle().any(is_skipped)),
            ("no score, visited", !idle().all(is_skipped)),
        ]);
    }
    faults.assert_none();
    tally.assert_each_at_least(15);
    assert!(sharp >= 500, "only {sharp} missions had one right score");
}

#[test]
fn the_shortest_plan() {
    expect_the_preferred("shortest");
}

#[test]
fn the_soonest_plan() {
    expect_the_preferred("soonest");
}

#[test]
fn the_two_often_differ() {
    let differ = |&seed: &u64| {
        let mut model = Model::new(&mix::with_choices(seed), &Value::Null);
        let [shortest, soonest] = [false, true].map(|soonest| {
            model.prefers_soonest = soonest;
            let best = Exact::new(&model).best();
            best.map_or(0.0, |routes| model.merit(&routes).unwrap().travel)
        });
        soonest > 1.01 * shortest
    };
    let count = (0..100).filter(differ).count();
    assert!(count >= 15, "only {count} of 100");
}
