//! Stops with a radius, against the quickest flight through their discs in every order.

use instance_gen::{Recipe, Space};
use orienteer::{Error, ErrorKind, SkipReason, Skipped, Solution, SolveOptions};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::exact::{Exact, Way};
use crate::model::{Merit, Model, Routes, Vehicle, airspeed, list, number};
use crate::spots::{self, Spots};
use crate::verdict::{Faults, Tally, reasons_given, same, seeds};
use crate::{every_route, fleet_mix, product, reasons, scoring_mix};

/// The share by which the product's way through discs may be longer than the shortest.
const TOLERANCE: f64 = 1e-3;
const EARTH_RADIUS: f64 = 6.335e6;

/// The time that the product may add to a leg on the globe, where its discs are flat.
fn padding(mission: &Value) -> f64 {
    let team = list(&mission["vehicles"]);
    if team[0]["start"].get("lat").is_none() {
        return 0.0;
    }
    let slowest = team
        .iter()
        .map(|it| airspeed(mission, it))
        .fold(f64::MAX, f64::min);
    widest(mission).powi(2) / EARTH_RADIUS / (slowest - number(&mission["wind"], "speed"))
}

fn widest(mission: &Value) -> f64 {
    let radii = list(&mission["stops"])
        .iter()
        .map(|it| number(it, "radius"));
    radii.fold(0.0, f64::max)
}

/// The best plan that has `TOLERANCE` to spare, with every flight as quick as its order allows.
/// Unless windows or changing scores make another way worth its time, there is no better.
fn rival(mission: &Value) -> Option<(Routes, Merit)> {
    let unhindered = Model::new(mission, &Value::Null).with_legs(|_| 0.0);
    let padding = padding(mission);
    let strict = |spots: &Spots| {
        spots::model(mission, spots)
            .with_legs(|time| time + padding)
            .slowed()
            .with_limits(1.0 - TOLERANCE)
    };
    let endings = |model: &Model, vehicle: &Vehicle| {
        let flown = |way: Way| {
            let route = way.trail.route(model);
            let model = strict(&spots::quickest(mission, &vehicle.id, &route));
            let vehicle = model.vehicle(&vehicle.id).unwrap();
            let progress = model
                .fly(vehicle, &route)?
                .pop()
                .unwrap_or(vehicle.depart());
            Some(Way { progress, ..way })
        };
        let sets = every_route::endings(model, vehicle).into_iter();
        Vec::from_iter(sets.map(|ways| Vec::from_iter(ways.into_iter().filter_map(flown))))
    };
    let best = Exact::of(&unhindered, endings).best()?;
    let spots = (best.iter()).flat_map(|(vehicle, route)| spots::quickest(mission, vehicle, route));
    let merit = strict(&spots.collect()).merit(&best).unwrap();
    Some((best, merit))
}

/// A plan must be feasible where it says that it serves its stops, and no claim may be false.
fn demand_truth(
    mission: &Value,
    rival: &Option<(Routes, Merit)>,
    answer: &Result<Solution, Error>,
) -> Result<Option<Merit>, String> {
    let solution = match answer {
        Ok(solution) => solution,
        Err(error) if error.kind() != ErrorKind::NoPlan => return Err(error.to_string()),
        Err(error) if error.proves_no_plan() && rival.is_some() => {
            return Err(format!("{rival:?} is a plan, but: {error}"));
        }
        Err(_) => return Ok(None),
    };
    let (routes, score) = (product::routes(solution), Some(solution.score()));
    let spots = spots::of_plan(mission, &product::file(solution))?;
    let merit = spots::model(mission, &spots).merit(&routes);
    if !same(merit.map(|it| it.score), score) {
        return Err(format!("{routes:?} claims {score:?}, but has {merit:?}"));
    }
    if solution.optimal && outscores(rival, merit) {
        return Err(format!("{score:?} is called optimal beside {rival:?}"));
    }
    match (solution.skipped.iter()).find(|it| !is_true(mission, &spots, &routes, it)) {
        Some(stop) => Err(format!("beside {routes:?}, this is false: {stop:?}")),
        None => Ok(merit),
    }
}

fn outscores(rival: &Option<(Routes, Merit)>, ours: Option<Merit>) -> bool {
    let [theirs, ours] = [rival.as_ref().map(|it| it.1), ours].map(|it| it.map(|it| it.score));
    theirs > ours && !same(theirs, ours)
}

/// Tries the stop all over its disc. The samples may just miss where it fits, hence the leniency.
fn is_true(mission: &Value, spots: &Spots, routes: &Routes, skipped: &Skipped) -> bool {
    let id = skipped.id.as_str();
    let served_at = |spot| {
        let mut spots = spots.clone();
        spots.insert(id.to_owned(), spot);
        spots::model(mission, &spots)
    };
    let models = Vec::from_iter(spots::samples(mission, id).into_iter().map(served_at));
    let index = models[0].stop_index(id).unwrap();
    let somewhere = |holds: &dyn Fn(Model) -> bool| models.iter().cloned().any(holds);
    let lenient = |model: Model| {
        let leniency = 1.05 + model.allowance.min(1.0);
        model.with_legs(|time| 0.95 * time).with_limits(leniency)
    };
    let fits = |model: Model| model.fits_alone(id);
    let fits_at_any_time = |model: Model| fits(model.without_windows(index));
    let gains = |model: Model| reasons::would_gain(&model, routes, id, 0.0);
    match skipped.reason {
        SkipReason::OutOfReach | SkipReason::OutOfReachInWind => !somewhere(&fits_at_any_time),
        SkipReason::WindowImpossible => {
            !somewhere(&fits) && somewhere(&|model| fits_at_any_time(lenient(model)))
        }
        SkipReason::LostToBetterStops | SkipReason::PaysOnlyLater => {
            let margin = TOLERANCE * models[0].stops[index].score;
            let strict = |model: Model| model.with_limits(1.0 - TOLERANCE);
            somewhere(&|model| fits(lenient(model)))
                && !somewhere(&|model| reasons::would_gain(&strict(model), routes, id, margin))
        }
        SkipReason::Overlooked => somewhere(&gains) || somewhere(&|it| gains(it.with_limits(1.05))),
        SkipReason::NoScore => !somewhere(&|model| reasons::can_pay(&model, index)),
        SkipReason::TooTight => somewhere(&|model| fits(lenient(model))),
        _ => reasons::is_true_anywhere(&models[0], routes, skipped),
    }
}

fn demand_best(mission: &Value, answer: &Result<Solution, Error>) -> Result<(), String> {
    let (model, rival) = (Model::new(mission, &Value::Null), rival(mission));
    let ours = demand_truth(mission, &rival, answer)?;
    let cost = |merit: Merit| match model.prefers_soonest {
        true => merit.finish,
        false => merit.travel,
    };
    let crossing = widest(mission) / airspeed(mission, &Value::Null);
    let is_longer = ours
        .zip(rival.as_ref())
        .is_some_and(|(ours, &(_, theirs))| {
            let slack = TOLERANCE * (cost(theirs) + crossing) + model.time_rounding();
            same(Some(ours.score), Some(theirs.score)) && cost(ours) > cost(theirs) + slack
        });
    if outscores(&rival, ours) || is_longer {
        let routes = answer.as_ref().map(product::routes);
        return Err(format!("{routes:?} has {ours:?}, but there is {rival:?}"));
    }
    Ok(())
}

fn mission(seed: u64, adapt: impl FnOnce(&mut Recipe, &mut Dice)) -> Value {
    scoring_mix::mission(seed, |recipe, dice| {
        if matches!(recipe.space, Space::Matrix { .. }) {
            recipe.space = Space::Plane;
        }
        recipe.radius = recipe.size * dice.pick(&[0.03, 0.1, 0.25, 0.5]);
        recipe.discs = dice.pick(&[0.7, 1.0]);
        recipe.vehicles = recipe.vehicles.min(1 + dice.below(2));
        fleet_mix::limit_stops(recipe, 6 - recipe.vehicles);
        if dice.one_in(4) {
            scoring_mix::add_groups(recipe, dice);
        }
        adapt(recipe, dice);
    })
}

#[test]
fn a_run_with_no_options_finds_the_best_plan() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(100) {
        let mission = mission(seed, |recipe, _| recipe.windows = 0.0);
        let answer = product::solve(&mission, &SolveOptions::default());
        faults.note(seed, &mission, demand_best(&mission, &answer));

        let Ok(solution) = answer else { continue };
        let at_centres = Model::new(&mission, &Value::Null).score(&product::routes(&solution));
        let (text, needs_discs) = (mission.to_string(), at_centres.is_none());
        let keys = ["x", "lat", "z", "wind", "sorties"];
        tally.add(keys.map(|key| (key, needs_discs && text.contains(&format!("\"{key}\"")))));
    }
    faults.assert_none();
    tally.assert_each_at_least(5);
}

/// Leaves the first vehicle just the budget to touch the first stop's disc.
fn cut_to_a_rim(mission: &mut Value) -> Option<()> {
    let mut free = mission.clone();
    free["vehicles"][0]["budget"] = json!(1e100);
    let model = Model::new(&free, &Value::Null);
    let route = vec![vec![model.stops.first()?.id.clone()]];
    let model = spots::model(
        &free,
        &spots::quickest(&free, &model.vehicles[0].id, &route),
    );
    let flight = model.fly(&model.vehicles[0], &route)?.pop()?;
    mission["vehicles"][0]["budget"] = json!(flight.finish - flight.launch());
    Some(())
}

#[test]
fn no_claim_is_false_with_windows_changing_scores_or_a_disc_that_is_just_in_reach() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(150) {
        let mut mission = mission(seed, |recipe, dice| {
            fleet_mix::limit_stops(recipe, 4);
            if dice.one_in(3) {
                scoring_mix::add_changing_scores(recipe, dice);
            }
        });
        let is_cut = seed % 2 == 0 && cut_to_a_rim(&mut mission).is_some();
        let rival = rival(&mission);
        for steps in [0, 2_000] {
            let answer = product::solve(&mission, &product::with_steps(steps));
            faults.note(
                seed,
                &mission,
                demand_truth(&mission, &rival, &answer).map(drop),
            );

            use SkipReason::*;
            let reasons = [OutOfReach, WindowImpossible, LostToBetterStops];
            tally.add(reasons_given(&answer, reasons));
            tally.add([
                ("just in reach", is_cut),
                (
                    "no plan, proved",
                    answer.as_ref().is_err_and(Error::proves_no_plan),
                ),
                ("called optimal", answer.is_ok_and(|it| it.optimal)),
            ]);
        }
    }
    faults.assert_none();
    tally.assert_each_at_least(5);
}
