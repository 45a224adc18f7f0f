//! The first plan of a mission that is too large for the exact solver.

use instance_gen::{Budget, Capacity, Layout, Recipe};
use orienteer::Solution;
use serde_json::Value;

use crate::verdict::{Faults, same, seeds};
use crate::{product, scoring_mix};

const STOPS: usize = 700;
/// Enough to sketch every route, and too few for a round to add much.
const STEPS: u64 = 40;

fn solve(mission: &Value, steps: u64) -> Solution {
    product::solve(mission, &product::with_steps(steps)).unwrap()
}

#[test]
fn it_keeps_every_rule() {
    let mut faults = Faults::default();
    for seed in seeds(40) {
        let mission = scoring_mix::mission(seed, |recipe, dice| {
            if dice.one_in(3) {
                scoring_mix::add_groups(recipe, dice);
            }
            if dice.one_in(3) {
                scoring_mix::add_changing_scores(recipe, dice);
            }
            (recipe.stops, recipe.required) = (STOPS, 0);
            recipe.service /= 20.0;
        });
        let solution = solve(&mission, STEPS);
        let checked = product::check(&mission, &Value::Null, &product::routes(&solution));
        let verdict = match checked {
            Ok(plan) if plan.score() > 0.0 && same(Some(plan.score()), Some(solution.score())) => {
                Ok(())
            }
            other => Err(format!("{:?}", other.map(|plan| plan.score()))),
        };
        faults.note(seed, &mission, verdict);
    }
    faults.assert_none();
}

#[test]
fn it_has_most_of_the_score_that_a_long_search_finds() {
    type Adapt = fn(&mut Recipe);
    let kinds: [(&str, Adapt); 6] = [
        ("plain", |_| ()),
        ("slack", |it| it.budget = Budget::TourShare(1.5)),
        ("clusters", |it| it.layout = Layout::Clustered),
        ("windows", |it| it.windows = 0.5),
        ("discs", |it| it.radius = 10.0),
        ("loads", |it| {
            (it.load, it.capacity) = (10, Capacity::LoadShare(0.2));
        }),
    ];
    for (kind, adapt) in kinds {
        let mut recipe = Recipe::new(STOPS, 4);
        adapt(&mut recipe);
        let mission = product::to_json(&recipe.generate().unwrap());
        let share = solve(&mission, STEPS).score() / solve(&mission, 3_000).score();
        assert!(share > 0.75, "{kind}: {share}");
    }
}
