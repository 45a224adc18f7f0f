//! Replanning from seeded states: an old plan is repaired, never made worse, and stands unless
//! another scores more.

use orienteer::{Error, Solution, SolveOptions};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::model::{Routes, list};
use crate::product::with_steps;
use crate::states::{Midway, hold_back_a_stop, midway};
use crate::verdict::{Faults, Oracle, Tally, same, seeds};
use crate::{fleet_mix, mix, product};

#[test]
fn replanning_keeps_its_promises() {
    replan_each(300, mix::mission, |_, _, _, _| {}).assert_each_at_least(10);
}

#[test]
fn replanning_a_fleet_keeps_them_too() {
    let mut tried = 0;
    let tally = replan_each(1_400, fleet_mix::mission, |tally, _, state, old| {
        tried += 1;
        let any = |holds: &dyn Fn(&Value) -> bool| list(&state["vehicles"]).iter().any(holds);
        let has = |report: &Value, key: &str| report.get(key).is_some();
        tally.add(["capacity_left", "landed", "ready"].map(|key| (key, any(&|it| has(it, key)))));
        let aloft = |report: &Value| has(report, "sorties_left") && has(report, "budget_left");
        let on_later_sortie = |report: &Value| {
            let (_, route) = old.iter().find(|(id, _)| report["id"] == **id).unwrap();
            let later = route.iter().skip(1).flatten();
            later
                .clone()
                .any(|id| list(&state["visited"]).contains(&json!(id)))
        };
        tally.add([
            ("new wind", has(state, "wind")),
            (
                "aloft, sorties left",
                any(&|it| aloft(it) && it["sorties_left"] != 0),
            ),
            (
                "aloft, none left",
                any(&|it| aloft(it) && it["sorties_left"] == 0),
            ),
            (
                "aloft on a later sortie",
                any(&|it| aloft(it) && on_later_sortie(it)),
            ),
        ]);
    });
    tally.assert_each_at_least(20);
    assert!(tried >= 1_000, "only {tried} missions had a first plan");
}

pub(crate) fn replan_each(
    count: u64,
    mission: fn(u64) -> Value,
    mut observe: impl FnMut(&mut Tally, &Value, &Value, &Routes),
) -> Tally {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(count) {
        let dice = &mut Dice::new(!seed);
        let mut mission = mission(seed);
        let added = hold_back_a_stop(&mut mission, dice);
        let Ok(first) = product::solve(&mission, &with_steps(dice.pick(&[1, 300]))) else {
            continue;
        };
        let Midway { state, mut rest } = midway(&mission, &first, added, dice);
        let mut old = product::routes(&first);
        observe(&mut tally, &mission, &state, &old);
        if dice.one_in(5) {
            make_stale(&mut old);
            let vehicles = list(&mission["vehicles"]).iter();
            let has_sorties = vehicles.clone().any(|it| it.get("sorties").is_some());
            rest = (!has_sorties).then(|| old.clone());
        }

        let oracle = Oracle::new(&mission, &state);
        let model = &oracle.model;
        let case = json!({"mission": mission, "old": old, "state": state});
        let hasty = product::replan(&mission, &old, &state, &with_steps(1));
        let thorough = product::replan(&mission, &old, &state, &SolveOptions::default());
        faults.note(seed, &case, oracle.demand_truth(&hasty));
        faults.note(seed, &case, oracle.demand_best(&thorough));
        tally.add(
            ["visited", "cancelled", "added", "lost", "vehicles"]
                .map(|key| (key, !list(&state[key]).is_empty())),
        );

        let Some(rest) = rest else { continue };
        let rest = model.keeping(&rest, |id| model.stop(id).is_some());
        for answer in [&hasty, &thorough] {
            faults.note(seed, &case, demand_steadiness(&oracle, &rest, answer));
        }
        let (before, after) = (model.score(&rest), thorough.ok().map(|it| it.score()));
        tally.add([
            ("repaired", before.is_none() && after.is_some()),
            ("improved", before.is_some() && !same(before, after)),
            ("stands", before > Some(0.0) && same(before, after)),
            ("no plan left", after.is_none()),
        ]);
    }
    faults.assert_none();
    tally
}

fn demand_steadiness(
    oracle: &Oracle,
    old: &Routes,
    answer: &Result<Solution, Error>,
) -> Result<(), String> {
    let Some(before) = oracle.model.score(old) else {
        return Ok(());
    };
    let solution = answer
        .as_ref()
        .map_err(|error| format!("the old plan fits, but: {error}"))?;
    let new = oracle.model.keeping(&product::routes(solution), |_| true);
    let (stands, after) = (new == *old, solution.score());
    let gains = after > before && !same(Some(before), Some(after));
    if stands == gains || stands != solution.kept_old_plan {
        return Err(format!(
            "from {before} with {old:?} to {after} with {new:?}"
        ));
    }
    Ok(())
}

/// A plan from some other day: wrong vehicles, wrong order, and a stop that does not exist.
fn make_stale(routes: &mut Routes) {
    let mut orders: Vec<_> = routes.iter().map(|(_, route)| route.clone()).collect();
    for (_, route) in routes {
        *route = orders.pop().unwrap();
        route.resize(route.len().max(1), Vec::new());
        route.iter_mut().for_each(|stops| stops.reverse());
        route[0].push("no such stop".to_owned());
    }
}
