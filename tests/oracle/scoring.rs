//! Groups and scores that change with time, mixed with all other features.

use orienteer::{SkipReason, SolveOptions};
use serde_json::Value;

use crate::exact::{Exact, optimum};
use crate::fleets::expect_truth_of_weaker_runs;
use crate::model::{Model, Routes, list};
use crate::replanning::replan_each;
use crate::verdict::{Faults, Oracle, Tally, reasons_given, same, seeds};
use crate::{every_route, product, scoring_mix};

/// `facts` tells what was hard about a mission and its plan.
fn expect_the_best<const N: usize>(
    count: u64,
    mission: fn(u64) -> Value,
    facts: fn(&Model, &Routes) -> [(&'static str, bool); N],
) {
    let (mut faults, mut tally, mut sharp) = (Faults::default(), Tally::default(), 0);
    for seed in seeds(count) {
        let mission = mission(seed);
        let oracle = Oracle::new(&mission, &Value::Null);
        let answer = product::solve(&mission, &SolveOptions::default());
        faults.note(seed, &mission, oracle.demand_best(&answer));

        use SkipReason::*;
        sharp += u64::from(oracle.is_sharp());
        tally.add(reasons_given(&answer, [OutOfReach, LostToBetterStops]));
        let Ok(solution) = answer else { continue };
        let routes = product::routes(&solution);
        tally.add(facts(&oracle.model, &routes));
        tally.add([
            ("called optimal", solution.optimal),
            ("sorties", routes.iter().any(|(_, route)| route.len() > 1)),
        ]);
    }
    faults.assert_none();
    tally.assert_each_at_least(5);
    assert!(10 * sharp >= 9 * count, "only {sharp} had one right score");
}

fn visits(routes: &Routes, id: &str) -> bool {
    (routes.iter()).any(|(_, route)| route.iter().flatten().any(|stop| stop == id))
}

fn group_facts(model: &Model, routes: &Routes) -> [(&'static str, bool); 2] {
    let (served, skipped): (Vec<_>, Vec<_>) =
        model.stops.iter().partition(|it| visits(routes, &it.id));
    let pairs = || {
        served
            .iter()
            .flat_map(|a| skipped.iter().map(move |b| (a, b)))
    };
    let rivals = || pairs().filter(|(a, b)| a.stands_for(b));
    [
        (
            "the lesser of a group",
            rivals().any(|(a, b)| a.score < b.score),
        ),
        ("a required group", rivals().any(|(a, _)| a.required)),
    ]
}

fn timing_facts(model: &Model, routes: &Routes) -> [(&'static str, bool); 2] {
    let served = || model.stops.iter().filter(|it| visits(routes, &it.id));
    let score = model.score(routes);
    let is_a_delay = |id: &str| {
        let without = model.score(&model.keeping(routes, |other| other != id));
        without.is_some() && without < score && !same(without, score)
    };
    let most = served().map(|stop| stop.score).sum();
    [
        ("pays less than it might", !same(score, Some(most))),
        (
            "no score, but a delay",
            served().any(|it| it.is_idle() && is_a_delay(&it.id)),
        ),
    ]
}

#[test]
fn the_best_plan_with_groups() {
    expect_the_best(200, scoring_mix::groups, group_facts);
}

#[test]
fn the_best_plan_with_changing_scores() {
    expect_the_best(200, scoring_mix::changing, timing_facts);
}

#[test]
fn the_best_plan_with_both() {
    expect_the_best(120, scoring_mix::both, group_facts);
}

fn any_of_the_three(seed: u64) -> Value {
    [
        scoring_mix::groups,
        scoring_mix::changing,
        scoring_mix::both,
    ][seed as usize % 3](seed)
}

#[test]
fn weaker_runs_make_no_false_claims() {
    expect_truth_of_weaker_runs(200, any_of_the_three);
}

#[test]
fn replanning_keeps_its_promises() {
    let tally = replan_each(400, any_of_the_three, |tally, mission, state, _| {
        let stops = || list(&mission["stops"]).iter().chain(list(&state["added"]));
        let has_mate = |stop: &Value| {
            stop["group"].is_string()
                && stops().filter(|it| it["group"] == stop["group"]).count() > 1
        };
        for key in ["visited", "cancelled"] {
            let is_listed = |stop: &Value| list(&state[key]).contains(&stop["id"]);
            let occurs = stops().any(|stop| is_listed(stop) && has_mate(stop));
            tally.add([(format!("one of a group {key}"), occurs)]);
        }
        tally.add([(
            "added to a group",
            list(&state["added"]).iter().any(has_mate),
        )]);
    });
    tally.assert_each_at_least(10);
}

#[test]
fn trying_every_route_agrees_with_the_dynamic_program() {
    let is_quick = |mission: &Value| (3..=5).contains(&list(&mission["stops"]).len());
    for mission in (0..).map(scoring_mix::groups).filter(is_quick).take(100) {
        let model = Model::new(&mission, &Value::Null);
        let best = Exact::of(&model, every_route::endings).best();
        let score = best.and_then(|routes| model.score(&routes));
        assert!(same(score, optimum(&model)), "{mission}");
    }
}
