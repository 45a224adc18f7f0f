//! Small seeded missions that mix the features of fleets with all others, as JSON.

use instance_gen::{Budget, Capacity, Recipe, Space};
use orienteer::mission::Wind;
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::mix::{self, items};

pub(crate) fn mission(seed: u64) -> Value {
    adapted(seed, |_, _| {})
}

/// The same, with the last word on its recipe left to `adapt`.
pub(crate) fn adapted(seed: u64, adapt: impl FnOnce(&mut Recipe, &mut Dice)) -> Value {
    let dice = &mut Dice::new(seed);
    let mut recipe = mix::mixed_recipe(seed, dice);
    add_fleet(&mut recipe, dice);
    adapt(&mut recipe, dice);
    let mut mission = mix::roughened(&recipe, dice);
    mission["prefer"] = json!(dice.pick(&["shortest", "soonest"]));
    // Tenths do not add up exactly in binary, and many loads fill a capacity exactly.
    let load_unit = dice.pick(&[1.0, 10.0]);
    items(&mut mission["stops"]).for_each(|stop| roughen_stop(stop, load_unit, dice));
    items(&mut mission["vehicles"]).for_each(|vehicle| roughen_vehicle(vehicle, load_unit, dice));
    mission
}

/// Takes the features of fleets out again, as the product has other code for missions without.
pub(crate) fn drop_fleet(recipe: &mut Recipe) {
    (recipe.speed_spread, recipe.shifts, recipe.wind) = (0.0, 0.0, None);
    (recipe.sorties, recipe.turnaround, recipe.windows_per_stop) = (None, 0.0, 1);
    (recipe.load, recipe.skills) = (0, 0);
}

/// Leaves so few stops that every route can be tried; `most` is for vehicles with one flight.
pub(crate) fn limit_stops(recipe: &mut Recipe, most: usize) {
    let has_sorties = recipe.sorties > Some(1);
    recipe.stops = recipe.stops.min(most - usize::from(has_sorties));
    recipe.required = recipe.required.min(recipe.stops);
}

fn add_fleet(recipe: &mut Recipe, dice: &mut Dice) {
    recipe.speed_spread = dice.pick(&[0.0, 0.5]);
    recipe.shifts = dice.pick(&[0.0, 0.5, 1.0]);
    recipe.sorties = dice.pick(&[None, None, None, Some(1), Some(2), Some(2), Some(3)]);
    if recipe.sorties.is_some() {
        recipe.turnaround = dice.pick(&[0.0, 0.3, 1.0]) * recipe.size / recipe.speed;
    }
    let flights = recipe.sorties.unwrap_or(1) as f64;
    recipe.budget = Budget::TourShare(dice.pick(&[0.4, 0.6, 0.8, 1.2, 3.0]) * flights);
    recipe.windows_per_stop = dice.pick(&[1, 2, 3]);
    recipe.load = dice.pick(&[0, 0, 3, 9]);
    recipe.capacity = Capacity::LoadShare(dice.pick(&[0.5, 0.8, 1.1]));
    recipe.capacity_spread = dice.pick(&[0.0, 0.5]);
    recipe.skills = dice.pick(&[0, 0, 2, 3]);
    let has_bearings = match recipe.space {
        Space::Geographic { lat, .. } => lat.abs() < 90.0,
        space => space == Space::Plane,
    };
    if has_bearings && !dice.one_in(3) {
        let slowest = recipe.speed * (1.0 - recipe.speed_spread);
        let speed = slowest * dice.pick(&[0.2, 0.5, 0.7]);
        recipe.wind = Some(Wind::new(speed, (15 * dice.below(24)) as f64));
    }
}

/// Adds skills that nobody has, stops with no load, and windows that overlap or are out of order.
fn roughen_stop(stop: &mut Value, load_unit: f64, dice: &mut Dice) {
    if stop.get("needs").is_some() && stop["required"] != true && dice.one_in(8) {
        stop["needs"] = json!(["skill1", "rare"]);
    }
    if let Some(load) = stop["load"].as_f64() {
        stop["load"] = json!(if dice.one_in(8) {
            0.0
        } else {
            load / load_unit
        });
    }
    if let Some(Value::Array(windows)) = stop.get_mut("windows")
        && dice.one_in(4)
    {
        windows.push(json!([
            windows[0][0],
            windows[0][1].as_f64().unwrap() * 1.1
        ]));
        windows.reverse();
    }
}

/// Makes the vehicles of one team differ in which features they have at all.
fn roughen_vehicle(vehicle: &mut Value, load_unit: f64, dice: &mut Dice) {
    if let Some(capacity) = vehicle["capacity"].as_f64() {
        vehicle["capacity"] = json!(capacity / load_unit);
    }
    if vehicle.get("shift").is_some() && dice.one_in(4) {
        vehicle["shift"][1] = Value::Null;
    }
    for keys in [&["speed"][..], &["capacity"], &["sorties", "turnaround"]] {
        if dice.one_in(6) {
            (vehicle.as_object_mut().unwrap()).retain(|key, _| !keys.contains(&key.as_str()));
        }
    }
}
