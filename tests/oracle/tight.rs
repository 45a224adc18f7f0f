//! Small seeded missions in which a route fits with nothing to spare, in numbers that no power of
//! ten makes whole.

use serde_json::{Value, json};

use crate::dice::Dice;
use crate::mix;
use crate::model::{Model, Routes, text};

/// A matrix with gaps and shortcuts, whose times are thirds, sevenths or minutes of an hour.
pub(crate) fn fractions(seed: u64) -> Value {
    let dice = &mut Dice::new(seed);
    let parts = dice.pick(&[3.0, 7.0, 60.0]);
    let time = |count: usize| json!(count as f64 / parts);
    let ids = ["a", "b", "c", "d", "e", "f", "start", "end"];
    let link = |from: usize, to: usize, dice: &mut Dice| match dice.below(9) {
        _ if from == to => json!(0),
        0..3 => Value::Null,
        count => time(count - 2),
    };
    let times: Vec<Vec<Value>> = (0..ids.len())
        .map(|from| (0..ids.len()).map(|to| link(from, to, dice)).collect())
        .collect();
    let stop = |id: &&str| {
        let mut stop = json!({"id": id, "score": dice.below(8), "required": dice.one_in(12)});
        stop["service"] = time(dice.pick(&[0, 0, 1]));
        if dice.one_in(4) {
            let open = dice.below(6);
            stop["window"] = json!([time(open), time(open + dice.below(3))]);
        }
        stop
    };
    let stops: Vec<Value> = ids[..6].iter().map(stop).collect();
    let vehicles: Vec<Value> = (0..1 + dice.below(2))
        .map(|index| {
            let (end, budget) = (dice.pick(&ids[5..]), time(4 + dice.below(10)));
            json!({"id": format!("v{index}"), "start": {"id": "start"}, "end": {"id": end}, "budget": budget})
        })
        .collect();
    json!({"version": 1, "stops": stops, "vehicles": vehicles, "travel": {"ids": ids, "times": times}})
}

/// A mixed mission for one vehicle, and a route. The budget and some closing times are `share` of
/// what that route takes. `None` if the route lacks a link.
pub(crate) fn cut_to_a_route(seed: u64, share: f64) -> Option<(Value, Routes)> {
    let dice = &mut Dice::new(!seed);
    let mut mission = mix::mission(seed);
    mission["vehicles"].as_array_mut()?.truncate(1);
    let stops = mission["stops"].as_array_mut()?;
    let count = dice.below(4).min(stops.len());
    let far_east = dice.pick(&[0.0, 5_249_000.1]);
    for (index, stop) in stops.iter_mut().enumerate() {
        let on_route = index < count;
        stop["required"] = json!(on_route && dice.one_in(3));
        if on_route {
            stop.as_object_mut()?.remove("window");
        }
        move_east(stop, far_east);
    }
    for (_, place) in mission["vehicles"][0].as_object_mut()? {
        move_east(place, far_east);
    }

    mission["vehicles"][0]["budget"] = json!(f64::MAX);
    let model = Model::new(&mission, &Value::Null);
    let vehicle = &model.vehicles[0];
    let mut progress = vehicle.depart();
    for (index, stop) in model.stops[..count].iter().enumerate() {
        if dice.one_in(3) {
            let arrival = vehicle.arrive(progress, stop).time;
            mission["stops"][index]["window"] = json!([0, share * arrival]);
        }
        progress = vehicle.serve(progress, stop).next()?;
    }
    let finish = vehicle.land(progress, true)?.time;
    mission["vehicles"][0]["budget"] = json!(share * finish);
    let route = (0..count).map(|index| text(&mission["stops"][index]["id"]));
    let routes = vec![(vehicle.id.clone(), vec![route.collect()])];
    (finish > 0.0).then_some((mission, routes))
}

/// Large coordinates have few decimals left, and the check forgives more there.
fn move_east(place: &mut Value, by: f64) {
    if let Some(x) = place["x"].as_f64() {
        place["x"] = json!(x + by);
    }
}
