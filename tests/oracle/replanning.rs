//! Replanning from seeded states: an old plan is repaired, never made worse, and stands unless
//! another scores more.

use orienteer::{Error, Solution, SolveOptions};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::model::{Routes, list};
use crate::product::with_steps;
use crate::verdict::{Faults, Oracle, Tally, same, seeds};
use crate::{mix, product};

#[test]
fn replanning_keeps_its_promises() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(300) {
        let dice = &mut Dice::new(!seed);
        let mut mission = mix::mission(seed);
        let added = hold_back_a_stop(&mut mission, dice);
        let Ok(first) = product::solve(&mission, &with_steps(dice.pick(&[1, 300]))) else {
            continue;
        };
        let state = state(&mission, &first, added, dice);
        let mut old = product::routes(&first);
        if dice.one_in(5) {
            make_stale(&mut old);
        }

        let oracle = Oracle::new(&mission, &state);
        let left = what_is_left(&old, &oracle);
        let case = json!({"mission": mission, "old": old, "state": state});
        let hasty = product::replan(&mission, &old, &state, &with_steps(1));
        let thorough = product::replan(&mission, &old, &state, &SolveOptions::default());
        faults.note(seed, &case, oracle.demand_truth(&hasty));
        faults.note(seed, &case, oracle.demand_best(&thorough));
        for answer in [&hasty, &thorough] {
            faults.note(seed, &case, demand_steadiness(&oracle, &left, answer));
        }

        let (before, after) = (
            oracle.model.score(&left),
            thorough.as_ref().ok().map(Solution::score),
        );
        tally.add([
            ("repaired", before.is_none() && after.is_some()),
            ("improved", before.is_some() && !same(before, after)),
            ("stands", before > Some(0.0) && same(before, after)),
            ("no plan left", after.is_none()),
        ]);
        tally.add(
            ["visited", "cancelled", "added", "lost", "vehicles"]
                .map(|key| (key, !list(&state[key]).is_empty())),
        );
    }
    faults.assert_none();
    tally.assert_each_at_least(10);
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
    let stands = product::routes(solution) == *old;
    let gains = solution.score() > before && !same(Some(before), Some(solution.score()));
    if stands == gains || stands != solution.kept_old_plan {
        return Err(format!(
            "from {before} with {old:?} to {} with {:?}",
            solution.score(),
            product::routes(solution)
        ));
    }
    Ok(())
}

fn hold_back_a_stop(mission: &mut Value, dice: &mut Dice) -> Option<Value> {
    dice.one_in(2)
        .then(|| mission["stops"].as_array_mut().unwrap().pop())?
}

/// Flies part of each route, with delays, drained batteries, losses and cancellations.
fn state(mission: &Value, plan: &Solution, added: Option<Value>, dice: &mut Dice) -> Value {
    let stops = list(&mission["stops"]);
    let (mut visited, mut lost, mut under_way) = (Vec::new(), Vec::new(), Vec::new());
    for route in plan.routes() {
        let done = &route.visits[..dice
            .below(route.visits.len() / 2 + 2)
            .min(route.visits.len())];
        visited.extend(done.iter().map(|visit| json!(visit.id)));
        if dice.one_in(6) {
            lost.push(&route.vehicle);
        } else if let Some(last) = done.last() {
            let mut at = json!({});
            mix::copy_coordinates(&stops[last.stop], &mut at);
            if mission.get("travel").is_some() {
                at["id"] = json!(last.id);
            }
            let elapsed = last.leave * dice.pick(&[0.9, 1.0, 1.0, 1.3]);
            let mut report = json!({"id": route.vehicle, "at": at, "elapsed": elapsed});
            if dice.one_in(2) {
                let planned = route.finish + route.margin - last.leave;
                report["budget_left"] = json!(planned.max(0.0) * dice.pick(&[0.7, 0.9, 1.4]));
            }
            under_way.push(report);
        }
    }
    let ids = stops.iter().map(|stop| &stop["id"]);
    let cancelled: Vec<_> = ids
        .filter(|id| !visited.contains(id) && dice.one_in(8))
        .collect();
    let added = Vec::from_iter(added);
    json!({"visited": visited, "cancelled": cancelled, "added": added, "lost": lost, "vehicles": under_way})
}

/// A plan from some other day: wrong vehicles, wrong order, and a stop that does not exist.
fn make_stale(routes: &mut Routes) {
    let mut orders: Vec<_> = routes.iter().map(|(_, stops)| stops.clone()).collect();
    for (_, stops) in routes {
        *stops = orders.pop().unwrap();
        stops.reverse();
        stops.push("no such stop".to_owned());
    }
}

fn what_is_left(old: &Routes, oracle: &Oracle) -> Routes {
    let mut left = old.clone();
    for (vehicle, stops) in &mut left {
        let flies = oracle
            .model
            .vehicles
            .iter()
            .any(|known| known.id == *vehicle);
        stops.retain(|id| flies && oracle.model.stops.iter().any(|stop| stop.id == *id));
    }
    left
}
