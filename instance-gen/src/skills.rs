//! What the vehicles can do and the stops need.

use orienteer::mission::{Stop, Vehicle};

use crate::Recipe;
use crate::random::{Random, Topic};

/// A stop takes its needs from one vehicle's skills, so that some vehicle may serve it.
pub(crate) fn add(recipe: &Recipe, team: &mut [Vehicle], stops: &mut [Stop]) {
    if recipe.skills == 0 {
        return;
    }
    let mut random = Random::new(recipe.seed, Topic::Skills);
    for skill in 1..=recipe.skills {
        let expert = random.below(team.len());
        for (index, vehicle) in team.iter_mut().enumerate() {
            if random.chance(0.5) || index == expert {
                vehicle.skills.push(format!("skill{skill}"));
            }
        }
    }
    let skilled = Vec::from_iter(team.iter().filter(|vehicle| !vehicle.skills.is_empty()));
    let mut random = Random::new(recipe.seed, Topic::Needs);
    for place in random.share_of(stops.len(), recipe.needs) {
        let skills = skilled[random.below(skilled.len())].skills.clone();
        let count = if random.chance(0.25) { 2 } else { 1 };
        stops[place].needs = random.choose(skills, count);
    }
}
