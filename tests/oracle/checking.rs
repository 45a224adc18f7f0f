//! The product's check against the oracle, on plans that are right, nearly right and far off.

use orienteer::CheckedPlan;
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::exact::Exact;
use crate::model::{Model, Routes};
use crate::verdict::{Faults, Tally, same, seeds};
use crate::{fleet_mix, product, scoring_mix, states};

#[test]
fn the_check_gives_the_oracles_verdict_and_times() {
    check_each(600, fleet_mix::mission).assert_each_at_least(50);
}

#[test]
fn it_does_so_with_groups_and_changing_scores() {
    check_each(200, scoring_mix::both).assert_each_at_least(5);
}

fn check_each(count: u64, mission: fn(u64) -> Value) -> Tally {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(count) {
        let (dice, mission) = (&mut Dice::new(!seed), mission(seed));
        let state = match product::solve(&mission, &product::with_steps(1)) {
            Ok(plan) if dice.one_in(3) => states::midway(&mission, &plan, None, dice).state,
            _ => Value::Null,
        };
        let model = Model::new(&mission, &state);
        let idle = || Vec::from_iter(model.vehicles.iter().map(|it| (it.id.clone(), vec![])));
        let mut base = Exact::new(&model).best().unwrap_or_else(idle);
        let mut routes = base.clone();
        for _ in 0..12 {
            let checked = product::check(&mission, &state, &routes);
            let verdict = match (&checked, model.score(&routes)) {
                (Ok(plan), score) if same(score, Some(plan.score())) => {
                    base = routes.clone();
                    demand_the_same_times(&model, &routes, plan, &mut tally)
                }
                (Err(_), None) => Ok(()),
                (_, score) => Err(format!("{routes:?} scores {score:?}, but: {checked:?}")),
            };
            faults.note(seed, json!({"mission": mission, "state": state}), verdict);
            tally.add([("accepted", checked.is_ok()), ("refused", checked.is_err())]);
            routes = base.clone();
            (0..=dice.below(2)).for_each(|_| disturb(&mut routes, &model, dice));
        }
    }
    faults.assert_none();
    tally
}

fn demand_the_same_times(
    model: &Model,
    routes: &Routes,
    plan: &CheckedPlan,
    tally: &mut Tally,
) -> Result<(), String> {
    let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * model.horizon();
    for (vehicle, (id, route)) in model.vehicles.iter().zip(routes) {
        let timetable = plan.routes().iter().find(|it| it.vehicle == *id).unwrap();
        let flights = model.fly(vehicle, route).unwrap();
        let expected = Vec::from_iter(flights.iter().map(|it| (it.launch(), it.finish)));
        // A flight under way is listed even if it is over as it begins.
        let flown = timetable
            .sorties
            .iter()
            .filter(|it| !it.visits.is_empty() || it.length > 0.0);
        let found = Vec::from_iter(flown.map(|it| (it.depart, it.finish)));
        let mut pairs = found.iter().zip(&expected);
        if found.len() != expected.len()
            || !pairs.all(|(a, b)| is_close(a.0, b.0) && is_close(a.1, b.1))
        {
            return Err(format!(
                "{id} flies {route:?} in {expected:?}, not in {found:?}"
            ));
        }
        let (first, soonest) = (flights.first(), vehicle.depart().time);
        let hovers = timetable
            .visits
            .iter()
            .any(|it| it.wait > 1e-6 * model.horizon());
        tally.add([
            ("several flights", flights.len() > 1),
            (
                "empty flight",
                flights.len() > 1 && route.iter().any(Vec::is_empty),
            ),
            (
                "waits on the ground",
                first.is_some_and(|it| !is_close(it.launch(), soonest)),
            ),
            ("must hover all the same", hovers && !vehicle.is_under_way),
        ]);
    }
    Ok(())
}

/// Splits or turns a flight, drops a stop, or puts one somewhere else, at times for a second time.
fn disturb(routes: &mut Routes, model: &Model, dice: &mut Dice) {
    if routes.is_empty() || model.stops.is_empty() {
        return;
    }
    let (change, stop) = (
        dice.below(12),
        &model.stops[dice.below(model.stops.len())].id,
    );
    if change >= 5 {
        let flights = routes.iter_mut().flat_map(|(_, route)| route);
        flights.for_each(|stops| stops.retain(|id| id != stop));
    }
    let vehicle = dice.below(routes.len());
    let route = &mut routes[vehicle].1;
    route.resize(route.len().max(1), Vec::new());
    let flight = dice.below(route.len());
    let at = dice.below(route[flight].len() + 1);
    match change {
        0..3 => {
            let later = route[flight].split_off(at);
            route.insert(flight + 1, later);
        }
        3 => route[flight].reverse(),
        4..10 => route[flight].insert(at, stop.clone()),
        _ => {}
    }
}
