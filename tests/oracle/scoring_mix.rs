//! Small seeded missions that mix groups and changing scores with all other features, as JSON.

use instance_gen::{Recipe, Trend};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::fleet_mix;
use crate::mix::{items, scale_score};

pub(crate) fn groups(seed: u64) -> Value {
    mission(seed, add_groups)
}

pub(crate) fn changing(seed: u64) -> Value {
    mission(seed, add_changing_scores)
}

pub(crate) fn both(seed: u64) -> Value {
    mission(seed, |recipe, dice| {
        add_groups(recipe, dice);
        add_changing_scores(recipe, dice);
    })
}

/// One in three has no feature of fleets.
pub(crate) fn mission(seed: u64, adapt: impl FnOnce(&mut Recipe, &mut Dice)) -> Value {
    let mut mission = fleet_mix::adapted(seed, |recipe, dice| {
        if dice.one_in(3) {
            fleet_mix::drop_fleet(recipe);
        }
        adapt(recipe, dice);
    });
    let dice = &mut Dice::new(seed.rotate_left(32));
    let is_scattered = dice.one_in(2);
    for stop in items(&mut mission["stops"]) {
        if is_scattered && stop.get("group").is_some() {
            stop["group"] = json!(dice.pick(&["a", "b", "c"]));
        }
        if stop.get("score_over_time").is_some() {
            roughen_curve(stop, dice);
        }
    }
    mission
}

pub(crate) fn add_groups(recipe: &mut Recipe, dice: &mut Dice) {
    recipe.groups = dice.pick(&[0.5, 1.0]);
    recipe.group_size = dice.pick(&[2, 2, 3]);
}

pub(crate) fn add_changing_scores(recipe: &mut Recipe, dice: &mut Dice) {
    recipe.changing_scores = dice.pick(&[0.5, 1.0]);
    recipe.trend = dice.pick(&[Trend::Falling, Trend::Rising, Trend::Peaking, Trend::Mixed]);
    fleet_mix::limit_stops(recipe, 6);
}

/// Adds what the generator avoids: a lone point, a change that is late and brief, a zigzag that
/// is nowhere 0, and a stop that is good only as a delay.
fn roughen_curve(stop: &mut Value, dice: &mut Dice) {
    let mut curve: Vec<[f64; 2]> = serde_json::from_value(stop["score_over_time"].take()).unwrap();
    let [end, top] = [0, 1].map(|axis| curve.iter().map(|it| it[axis]).fold(0.0, f64::max));
    match dice.below(12) {
        0 => curve = vec![[end, top]],
        1 | 2 => (curve.iter_mut()).for_each(|[time, _]| *time = end / 4.0 + *time / 8.0),
        3 | 4 => {
            let point = |step| {
                [
                    f64::from(step) * end / 5.0,
                    top / dice.pick(&[1.0, 2.0, 4.0]),
                ]
            };
            curve = (1..=5).map(point).collect();
        }
        _ => {}
    }
    stop["score_over_time"] = json!(curve);
    scale_score(stop, if dice.one_in(10) { 0.0 } else { 1.0 });
}
