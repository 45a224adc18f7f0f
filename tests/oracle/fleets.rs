//! Speeds, shifts, sorties, loads, skills, several windows and wind, mixed with all other features.

use std::collections::BTreeSet;

use orienteer::{Algorithm, Error, SkipReason, SolveOptions};
use serde_json::Value;

use crate::exact::Exact;
use crate::mix::items;
use crate::model::{Model, list};
use crate::verdict::{Faults, Oracle, Tally, reasons_given, same, seeds};
use crate::{fleet_mix, product, solving};

#[test]
fn a_run_with_no_options_finds_the_best_plan() {
    let (mut faults, mut tally, mut sharp) = (Faults::default(), Tally::default(), 0);
    for seed in seeds(1_200) {
        let mission = fleet_mix::mission(seed);
        let oracle = Oracle::new(&mission, &Value::Null);
        let answer = product::solve(&mission, &SolveOptions::default());
        faults.note(seed, &mission, oracle.demand_best(&answer));

        use SkipReason::*;
        sharp += usize::from(oracle.is_sharp());
        tally.add(solving::features(&mission));
        let reasons = [
            NoSkill,
            TooHeavy,
            OutOfReachInWind,
            OutOfReach,
            WindowImpossible,
        ];
        tally.add(reasons_given(&answer, reasons));
        let routes = answer.as_ref().map(product::routes).unwrap_or_default();
        let flights = || routes.iter().map(|(_, route)| route);
        tally.add([
            ("no plan", answer.is_err()),
            (
                "no plan, proved",
                answer.as_ref().is_err_and(Error::proves_no_plan),
            ),
            ("two sorties", flights().any(|route| route.len() == 2)),
            ("three sorties", flights().any(|route| route.len() == 3)),
        ]);
    }
    faults.assert_none();
    tally.assert_each_at_least(20);
    assert!(sharp >= 1_000, "only {sharp} missions had one right score");
}

#[test]
fn weaker_runs_fall_short_but_make_no_false_claims() {
    expect_truth_of_weaker_runs(300, fleet_mix::mission);
}

pub(crate) fn expect_truth_of_weaker_runs(count: u64, mission: fn(u64) -> Value) {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(count) {
        let mission = mission(seed);
        let oracle = Oracle::new(&mission, &Value::Null);
        for (algorithm, steps) in [
            (Algorithm::Greedy, 200),
            (Algorithm::Classic, 200),
            (Algorithm::Anneal, 1),
        ] {
            let mut options = product::with_steps(steps);
            options.algorithm = algorithm;
            let answer = product::solve(&mission, &options);
            let reasons = [SkipReason::Overlooked, SkipReason::LostToBetterStops];
            tally.add(reasons_given(&answer, reasons));
            let verdict = oracle.demand_truth(&answer);
            faults.note(
                seed,
                &mission,
                verdict.map_err(|it| format!("{algorithm}: {it}")),
            );
        }
    }
    faults.assert_none();
    tally.assert_each_at_least(10);
}

/// A feature binds if the mission has another optimum without it.
#[test]
fn each_feature_binds_and_occurs_in_each_kind_of_space() {
    let best = |mission: &Value| {
        let model = Model::new(mission, &Value::Null);
        let merit = Exact::new(&model).best().and_then(|it| model.merit(&it));
        let cost = merit.map(|it| {
            if model.prefers_soonest {
                it.finish
            } else {
                it.travel
            }
        });
        (merit.map(|it| it.score), cost)
    };
    let (mut tally, mut pairs) = (Tally::default(), BTreeSet::new());
    let is_quick = |mission: &Value| (3..=6).contains(&list(&mission["stops"]).len());
    for mission in (0..).map(fleet_mix::mission).filter(is_quick).take(300) {
        let start = &mission["vehicles"][0]["start"];
        let space = ["x", "lat", "id"]
            .into_iter()
            .find(|key| start.get(key).is_some());
        let (score, cost) = best(&mission);
        for key in [
            "speed",
            "shift",
            "sorties",
            "turnaround",
            "capacity",
            "needs",
            "windows",
            "wind",
        ] {
            if let Some(simpler) = without(&mission, key) {
                let (other_score, other_cost) = best(&simpler);
                let binds = !same(score, other_score) || !same(cost, other_cost);
                tally.add([(key, binds)]);
                pairs.insert((key, space));
            }
        }
    }
    assert_eq!(
        pairs.len(),
        3 * 8 - 1,
        "only wind with a matrix has no meaning"
    );
    tally.assert_each_at_least(10);
}

/// `None` if the mission does not have the feature. Of several windows, the first stays.
fn without(mission: &Value, key: &str) -> Option<Value> {
    let mut simpler = mission.clone();
    let remove = |item: &mut Value| item.as_object_mut().unwrap().remove(key);
    if key == "wind" {
        remove(&mut simpler);
    }
    for vehicle in items(&mut simpler["vehicles"]) {
        remove(vehicle);
    }
    for stop in items(&mut simpler["stops"]) {
        if let (Some(windows), "windows") = (remove(stop), key) {
            stop["window"] = list(&windows)[0].clone();
        }
    }
    (simpler != *mission).then_some(simpler)
}
