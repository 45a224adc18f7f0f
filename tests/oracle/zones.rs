//! Zones and a fence, against a graph of all corners that see each other, with all other features.

use instance_gen::Space;
use orienteer::{SkipReason, SolveOptions};
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::exact::optimum;
use crate::model::{Airspace, Model, list, number, point};
use crate::replanning::replan_each;
use crate::verdict::{Faults, Oracle, Tally, reasons_given, same, seeds};
use crate::{product, scoring_mix};

fn mission(seed: u64) -> Value {
    let mut mission = scoring_mix::mission(seed, |recipe, dice| {
        (recipe.space, recipe.fence) = (Space::Plane, dice.one_in(3));
        (recipe.zones, recipe.zone_corners) = (1 + dice.below(3), dice.pick(&[3, 6, 8]));
        (recipe.zone_cover, recipe.circles) = (0.5, 0.0);
        if recipe.wind.is_some() {
            recipe.height = 0.0;
        }
        if dice.one_in(4) {
            scoring_mix::add_groups(recipe, dice);
        }
    });
    let dice = &mut Dice::new(!seed);
    for index in 0..3 {
        let mut rougher = mission.clone();
        let zone = extra_zone(&mission, &format!("extra{index}"), dice);
        rougher["zones"].as_array_mut().unwrap().extend(zone);
        let airspace = Airspace::new(&rougher).unwrap();
        let bases = list(&mission["vehicles"])
            .iter()
            .flat_map(|it| [&it["start"], &it["end"]]);
        if !(bases.filter(|it| it.is_object())).any(|base| airspace.is_in_zone(point(base))) {
            mission = rougher;
        }
    }
    mission
}

/// What the generator avoids: a zone that may overlap others, with a stop on its edge or in its hole.
fn extra_zone(mission: &Value, id: &str, dice: &mut Dice) -> Option<Value> {
    let stops = list(&mission["stops"]);
    let [x, y] = point(stops.get(dice.below(12))?);
    let size = point(&mission["zones"][0]["polygon"][0])[0];
    let [wide, high] = [(); 2].map(|()| size * dice.pick(&[0.07, 0.23, 0.61]));
    let rectangle = |west: f64, east: f64, half: f64| {
        let corners = [(west, -half), (east, -half), (east, half), (west, half)];
        corners.map(|(east, north)| json!({"x": x + east * wide, "y": y + north * high}))
    };
    Some(match dice.one_in(3) {
        true => {
            json!({"id": id, "polygon": rectangle(-1.0, 1.0, 1.0), "holes": [rectangle(-0.8, 0.8, 0.8)]})
        }
        false => json!({"id": id, "polygon": rectangle(0.0, 1.0, 1.0)}),
    })
}

fn demand_free_paths(mission: &Value, plan: &Value) -> Result<(), String> {
    let airspace = Airspace::new(mission).unwrap();
    for route in list(&plan["routes"]) {
        let mut length = 0.0;
        for line in list(&route["path"]).windows(2) {
            if !airspace.is_free(point(&line[0]), point(&line[1])) {
                return Err(format!("{line:?} is not free"));
            }
            let gain = |key| number(&line[1], key) - number(&line[0], key);
            length += gain("x").hypot(gain("y")).hypot(gain("z"));
        }
        if !same(Some(length), route["length"].as_f64()) {
            return Err(format!("the path is {length} long, in {route}"));
        }
    }
    Ok(())
}

#[test]
fn a_run_with_no_options_finds_the_best_plan_on_a_free_path() {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(150) {
        let mut mission = mission(seed);
        let answer = product::solve(&mission, &SolveOptions::default());
        let oracle = Oracle::new(&mission, &Value::Null);
        faults.note(seed, &mission, oracle.demand_best(&answer));

        use SkipReason::*;
        tally.add(reasons_given(&answer, [InZone, OutsideFence, OutOfReach]));
        let Ok(solution) = answer else { continue };
        faults.note(
            seed,
            &mission,
            demand_free_paths(&mission, &product::file(&solution)),
        );
        let bends =
            (solution.routes().iter().flat_map(|it| &it.visits)).any(|it| !it.via.is_empty());
        (mission.as_object_mut().unwrap()).retain(|key, _| key != "zones" && key != "fence");
        let unhindered = optimum(&Model::new(&mission, &Value::Null));
        tally.add([
            ("bends", bends),
            ("bends in wind", bends && mission.get("wind").is_some()),
            ("costs score", !same(unhindered, oracle.optimum)),
        ]);
    }
    faults.assert_none();
    tally.assert_each_at_least(5);
}

#[test]
fn replanning_keeps_its_promises() {
    replan_each(100, mission, |_, _, _, _| {}).assert_each_at_least(3);
}
