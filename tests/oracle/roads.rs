//! Legs that pass through other places, in a matrix and on roads, mixed with all other features.

use instance_gen::{Budget, Space};
use orienteer::{SkipReason, SolveOptions};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::mix::items;
use crate::model::{Roads, list};
use crate::replanning::replan_each;
use crate::verdict::{Faults, Oracle, Tally, reasons_given, same, seeds};
use crate::{product, scoring_mix};

fn mission(seed: u64) -> Value {
    let mut mission = scoring_mix::mission(seed, |recipe, dice| {
        let (detour, missing_links) = (dice.pick(&[0.5, 3.0]), dice.pick(&[0.0, 0.4, 0.7]));
        let mut roads = instance_gen::Roads::new(2 + dice.below(3));
        (roads.detour, roads.missing_links, roads.one_way) = (0.5, missing_links, 0.7);
        let matrix = Space::Matrix {
            detour,
            missing_links,
        };
        recipe.space = dice.pick(&[matrix, Space::Roads(roads)]);
        (recipe.through, recipe.wind) = (recipe.space == matrix, None);
        if let Budget::TourShare(share) = &mut recipe.budget {
            *share *= 2.0;
        }
        if dice.one_in(4) {
            scoring_mix::add_groups(recipe, dice);
        }
        if dice.one_in(4) {
            scoring_mix::add_changing_scores(recipe, dice);
        }
    });
    if let Some(links) = mission["travel"].get_mut("links") {
        roughen(links, &mut Dice::new(!seed));
    }
    mission
}

/// Adds what the generator avoids: places with no way in or out, links of no time, a second link
/// between two places, and stops that are junctions.
fn roughen(links: &mut Value, dice: &mut Dice) {
    for link in items(links) {
        match dice.below(30) {
            0 => link["one_way"] = json!(true),
            1 => link["time"] = json!(0),
            _ => {}
        }
    }
    let links = links.as_array_mut().unwrap();
    for _ in 0..dice.below(4) {
        let [mut link, other] = [(); 2].map(|()| links[dice.below(links.len())].clone());
        link["time"] = other["time"].clone();
        if dice.one_in(2) && link["from"] != other["from"] {
            link["to"] = other["from"].clone();
        }
        links.push(link);
    }
}

/// Walks each route link by link, which must add up to its length. Counts the places passed.
fn demand_true_ways(mission: &Value, plan: &Value) -> Result<usize, String> {
    let (roads, mut passed) = (Roads::new(&mission["travel"]), 0);
    for (vehicle, route) in list(&mission["vehicles"]).iter().zip(list(&plan["routes"])) {
        let flights = route
            .get("sorties")
            .map_or(std::slice::from_ref(route), list);
        let (mut visits, home) = (list(&route["timetable"]).iter(), &vehicle["start"]["id"]);
        let mut walk = vec![home];
        for (index, flight) in flights.iter().enumerate() {
            for (stop, visit) in list(&flight["stops"]).iter().zip(&mut visits) {
                walk.extend(list(&visit["via"]).iter().chain([stop]));
                passed += list(&visit["via"]).len();
            }
            walk.extend(list(&flight["via"]));
            walk.extend(match vehicle.get("end") {
                Some(end) if index + 1 == flights.len() => end.get("id"),
                _ => Some(home),
            });
        }
        let length = walk
            .windows(2)
            .map(|link| roads.time(link[0], link[1]))
            .sum();
        if !same(Some(length), route["length"].as_f64()) {
            return Err(format!("{walk:?} is {length} long, in {route}"));
        }
    }
    Ok(passed)
}

#[test]
fn a_run_with_no_options_finds_the_best_plan_and_tells_the_way() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(150) {
        let mission = mission(seed);
        let answer = product::solve(&mission, &SolveOptions::default());
        let oracle = Oracle::new(&mission, &Value::Null);
        faults.note(seed, &mission, oracle.demand_best(&answer));

        use SkipReason::*;
        tally.add(reasons_given(&answer, [OutOfReach, LostToBetterStops]));
        let Ok(solution) = answer else { continue };
        let passed = demand_true_ways(&mission, &product::file(&solution));
        let passes = passed.as_ref().is_ok_and(|&count| count > 0);
        let has = |key| mission["travel"].get(key).is_some();
        tally.add(["links", "times"].map(|key| (key, passes && has(key))));
        faults.note(seed, &mission, passed.map(drop));
    }
    faults.assert_none();
    tally.assert_each_at_least(15);
}

#[test]
fn replanning_keeps_its_promises() {
    replan_each(120, mission, |_, _, _, _| {}).assert_each_at_least(3);
}
