//! A run with no options finds the optimum of a small mission, or rightly finds no plan.

use orienteer::{Algorithm, Error, SkipReason, SolveOptions};
use serde_json::Value;

use crate::model::list;
use crate::verdict::{Faults, Oracle, Tally, reasons_given, seeds};
use crate::{mix, product};

fn expect_optima(count: u64, mission: impl Fn(u64) -> Value) {
    let mut faults = Faults::default();
    for seed in seeds(count) {
        let mission = mission(seed);
        let answer = product::solve(&mission, &SolveOptions::default());
        faults.note(
            seed,
            &mission,
            Oracle::new(&mission, &Value::Null).demand_best_score(&answer),
        );
    }
    faults.assert_none();
}

#[test]
fn plain_instances_of_up_to_12_stops() {
    expect_optima(60, |seed| mix::plain(seed, 9 + seed as usize % 4));
}

#[test]
fn routes_that_fit_with_nothing_to_spare() {
    expect_optima(60, mix::lattice);
}

#[test]
fn missions_that_mix_all_features() {
    let (mut faults, mut tally, mut sharp) = (Faults::default(), Tally::default(), 0);
    for seed in seeds(600) {
        let mission = mix::mission(seed);
        let oracle = Oracle::new(&mission, &Value::Null);
        let answer = product::solve(&mission, &SolveOptions::default());
        faults.note(seed, &mission, oracle.demand_best_score(&answer));

        sharp += usize::from(oracle.is_sharp());
        let plan = |holds: fn(&orienteer::Solution) -> bool| answer.as_ref().is_ok_and(holds);
        tally.add(features(&mission));
        tally.add([
            (
                "no plan, proved",
                answer.as_ref().is_err_and(Error::proves_no_plan),
            ),
            (
                "no plan, not proved",
                answer.as_ref().is_err_and(|error| !error.proves_no_plan()),
            ),
            ("plan, called optimal", plan(|solution| solution.optimal)),
            (
                "plan, not called optimal",
                plan(|solution| !solution.optimal),
            ),
            (
                "plan with a wait",
                plan(|s| {
                    s.routes()
                        .iter()
                        .flat_map(|r| &r.visits)
                        .any(|v| v.wait > 0.0)
                }),
            ),
        ]);
    }
    faults.assert_none();
    tally.assert_each_at_least(10);
    assert!(
        sharp >= 500,
        "only {sharp} missions had a single right answer"
    );
}

#[test]
fn weaker_runs_fall_short_but_make_no_false_claims() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(300) {
        let mission = mix::mission(seed);
        let oracle = Oracle::new(&mission, &Value::Null);
        for (algorithm, steps) in [
            (Algorithm::Greedy, None),
            (Algorithm::Classic, Some(200)),
            (Algorithm::Anneal, Some(1)),
        ] {
            let mut options = SolveOptions::default();
            (options.algorithm, options.steps) = (algorithm, steps);
            let answer = product::solve(&mission, &options);
            tally.add([(
                "short of the optimum",
                oracle.demand_best_score(&answer).is_err(),
            )]);
            let reasons = [SkipReason::Overlooked, SkipReason::LostToBetterStops];
            tally.add(reasons_given(&answer, reasons));
            let verdict = oracle.demand_truth(&answer);
            faults.note(seed, format_args!("{algorithm} on {mission}"), verdict);
        }
    }
    faults.assert_none();
    tally.assert_each_at_least(10);
}

pub(crate) fn features(mission: &Value) -> impl Iterator<Item = (&'static str, bool)> {
    let (stops, vehicles) = (list(&mission["stops"]), list(&mission["vehicles"]));
    let stop_keys = ["x", "z", "lat", "alt", "service", "window", "required"];
    let stop_keys = stop_keys.map(|key| (key, stops.iter().any(|stop| stop.get(key).is_some())));
    let differ = |key: &str| {
        vehicles
            .iter()
            .any(|vehicle| vehicle[key] != vehicles[0][key])
    };
    let ends = |holds: fn(&Value) -> bool| vehicles.iter().any(|vehicle| holds(&vehicle["end"]));
    let any_stop =
        |key: &str, holds: fn(f64) -> bool| stops.iter().filter_map(|s| s[key].as_f64()).any(holds);

    let places = list(&mission["travel"]["ids"]).len();
    let time = |from: usize, to: usize| mission["travel"]["times"][from][to].as_f64();
    let any_link = |holds: &dyn Fn(usize, usize) -> bool| {
        (0..places).any(|a| (0..places).any(|b| holds(a, b)))
    };
    let has_shortcut = |a, b| {
        (0..places)
            .any(|via| (|| Some(time(a, via)? + time(via, b)? < time(a, b)?))() == Some(true))
    };
    stop_keys.into_iter().chain([
        (
            "speed",
            mission["speed"].as_f64().is_some_and(|speed| speed != 1.0),
        ),
        ("own starts", differ("start")),
        ("own budgets", differ("budget")),
        ("end at home", ends(Value::is_null)),
        ("end at a place", ends(Value::is_object)),
        ("end anywhere", ends(|end| end == "anywhere")),
        (
            "fractional score",
            any_stop("score", |score| score.fract() != 0.0),
        ),
        ("zero score", any_stop("score", |score| score == 0.0)),
        (
            "antimeridian",
            any_stop("lon", |lon| lon > 179.0) && any_stop("lon", |lon| lon < -179.0),
        ),
        ("missing link", any_link(&|a, b| time(a, b).is_none())),
        ("asymmetric", any_link(&|a, b| time(a, b) != time(b, a))),
        ("not metric", any_link(&has_shortcut)),
    ])
}
