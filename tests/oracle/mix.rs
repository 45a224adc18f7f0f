//! Small seeded missions, as JSON.

use instance_gen::{Budget, Ends, Layout, Recipe, Scores, Space};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::product;

/// One depot or two, a flat plane and equal budgets: what the benchmarks have.
pub(crate) fn plain(seed: u64, stops: usize) -> Value {
    let dice = &mut Dice::new(seed);
    let mut recipe = plain_recipe(seed, stops, dice);
    recipe.ends = dice.pick(&[Ends::Shared, Ends::Separate]);
    product::to_json(&recipe.generate().unwrap())
}

/// Up to 8 stops, with every feature but those of fleets drawn at random.
pub(crate) fn mission(seed: u64) -> Value {
    let dice = &mut Dice::new(seed);
    roughened(&mixed_recipe(seed, dice), dice)
}

/// A mixed mission in which much is left to `prefer`: often all stops fit, or many have no score.
pub(crate) fn with_choices(seed: u64) -> Value {
    let dice = &mut Dice::new(seed);
    let mut recipe = mixed_recipe(seed, dice);
    if dice.one_in(2) {
        recipe.budget = Budget::TourShare(dice.pick(&[2.0, 4.0, 10.0]));
    }
    let mut mission = roughened(&recipe, dice);
    if dice.one_in(2) {
        for stop in items(&mut mission["stops"]).filter(|_| dice.one_in(3)) {
            stop["score"] = json!(0);
        }
    }
    mission
}

pub(crate) fn items(list: &mut Value) -> impl Iterator<Item = &mut Value> {
    list.as_array_mut().into_iter().flatten()
}

pub(crate) fn mixed_recipe(seed: u64, dice: &mut Dice) -> Recipe {
    let mut recipe = plain_recipe(
        seed,
        dice.pick(&[0, 1, 2, 3, 4, 5, 6, 6, 7, 7, 8, 8, 8, 8]),
        dice,
    );
    let (lat, lon) = dice.pick(&[(47.4, 8.5), (-16.8, 180.0), (84.0, -40.0), (-90.0, 0.0)]);
    let (detour, missing_links) = (dice.pick(&[0.5, 1.0, 4.0]), dice.pick(&[0.0, 0.2, 0.5]));
    let spaces = [
        Space::Plane,
        Space::Geographic { lat, lon },
        Space::Matrix {
            detour,
            missing_links,
        },
    ];
    recipe.space = dice.pick(&spaces);
    recipe.size = match recipe.space {
        Space::Geographic { .. } => dice.pick(&[300.0, 5_000.0, 100_000.0]),
        _ => dice.pick(&[0.02, 10.0, 1_000.0, 400_000.0]),
    };
    recipe.height = dice.pick(&[0.0, (recipe.size / 5.0).min(500.0)]);
    recipe.speed = dice.pick(&[1.0, 0.3, 12.0]);
    recipe.fractional_scores = dice.one_in(2);
    recipe.service = dice.pick(&[0.0, 0.1, 0.4]) * recipe.size / recipe.speed;
    recipe.windows = dice.pick(&[0.0, 0.5, 1.0]);
    recipe.window_width = dice.pick(&[0.05, 0.25, 0.6]);
    recipe.required = dice.pick(&[0, 0, 0, 1, 1, 2, 4]).min(recipe.stops);
    recipe.budget = Budget::TourShare(dice.pick(&[0.3, 0.45, 0.6, 0.8, 1.2]));
    recipe.budget_spread = dice.pick(&[0.0, 0.5]);
    recipe.own_starts = dice.one_in(2);
    recipe.ends = dice.pick(&[Ends::Shared, Ends::Separate, Ends::Anywhere, Ends::Mixed]);
    recipe
}

pub(crate) fn roughened(recipe: &Recipe, dice: &mut Dice) -> Value {
    let mut mission = product::to_json(&recipe.generate().unwrap());
    roughen_stops(&mut mission, dice);
    roughen_vehicles(&mut mission, dice);
    mission
}

fn plain_recipe(seed: u64, stops: usize, dice: &mut Dice) -> Recipe {
    let mut recipe = Recipe::new(stops, 1 + dice.below(3));
    recipe.seed = seed;
    recipe.layout = dice.pick(&[
        Layout::Uniform,
        Layout::Clustered,
        Layout::Grid,
        Layout::Ring,
    ]);
    recipe.scores = dice.pick(&[
        Scores::Constant,
        Scores::Random,
        Scores::Random,
        Scores::Distance,
    ]);
    recipe.budget = Budget::TourShare(dice.pick(&[0.5, 0.7, 0.9, 1.2]));
    recipe
}

/// Adds what the generator avoids: extreme and zero scores, and stops in one place.
fn roughen_stops(mission: &mut Value, dice: &mut Dice) {
    let factor = dice.pick(&[1.0, 1.0, 1e-3, 1e4]);
    let stops = mission["stops"].as_array_mut().unwrap();
    for stop in stops.iter_mut() {
        scale_score(stop, if dice.one_in(12) { 0.0 } else { factor });
    }
    if let ([first, second, ..], true) = (stops.as_mut_slice(), dice.one_in(5)) {
        copy_coordinates(first, second);
    }
}

pub(crate) fn scale_score(stop: &mut Value, factor: f64) {
    let scale = |score: &mut Value| {
        *score = json!((score.as_f64().unwrap() * factor * 1e5).round() / 1e5);
    };
    match stop.get_mut("score_over_time") {
        Some(curve) => items(curve).for_each(|point| scale(&mut point[1])),
        None => scale(&mut stop["score"]),
    }
}

pub(crate) fn copy_coordinates(from: &Value, to: &mut Value) {
    for key in ["x", "y", "z", "lat", "lon", "alt"] {
        if let Some(value) = from.get(key) {
            to[key] = value.clone();
        }
    }
}

/// Adds vehicles that have too little budget, or no direct way to their end.
fn roughen_vehicles(mission: &mut Value, dice: &mut Dice) {
    let vehicle = mission["vehicles"]
        .as_array_mut()
        .unwrap()
        .first_mut()
        .unwrap();
    if dice.one_in(8) {
        vehicle["budget"] = json!(vehicle["budget"].as_f64().unwrap() * 0.3);
    }
    let bases = [vehicle["start"]["id"].clone(), vehicle["end"]["id"].clone()];
    let ids = crate::model::list(&mission["travel"]["ids"]);
    if let [Some(start), Some(end)] = bases.map(|base| ids.iter().position(|id| *id == base))
        && start != end
        && dice.one_in(2)
    {
        mission["travel"]["times"][start][end] = Value::Null;
    }
}

/// Whole-number positions and times, so that many routes fit with nothing to spare.
pub(crate) fn lattice(seed: u64) -> Value {
    let dice = &mut Dice::new(seed);
    let (east, north) = dice.pick(&[(0, 0), (465_000, 5_249_000)]);
    let place =
        |dice: &mut Dice| json!({"x": east + 3 * dice.below(3), "y": north + 4 * dice.below(3)});
    let stops: Vec<Value> = (0..8)
        .map(|index| {
            let mut stop = place(dice);
            stop["id"] = json!(format!("s{index}"));
            stop["score"] = json!(1 + dice.below(9));
            stop["service"] = json!(dice.pick(&[0, 0, 1, 2]));
            if dice.one_in(3) {
                let open = dice.below(12);
                stop["window"] = json!([open, open + dice.below(3)]);
            }
            stop
        })
        .collect();
    let vehicles: Vec<Value> = (0..1 + dice.below(2))
        .map(|index| json!({"id": format!("v{index}"), "start": place(dice), "budget": 6 + dice.below(16)}))
        .collect();
    json!({"version": 1, "stops": stops, "vehicles": vehicles})
}
