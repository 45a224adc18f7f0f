//! What the stops weigh and the vehicles carry.

use orienteer::mission::{Stop, Vehicle};

use crate::random::{Random, Topic};
use crate::{Capacity, Recipe};

pub(crate) fn add(recipe: &Recipe, team: &mut [Vehicle], stops: &mut [Stop]) {
    if recipe.load == 0 {
        return;
    }
    let mut random = Random::new(recipe.seed, Topic::Loads);
    for stop in stops.iter_mut() {
        stop.load = (1 + random.below(recipe.load as usize)) as f64;
    }
    let total: f64 = stops.iter().map(|stop| stop.load).sum();
    let mut random = Random::new(recipe.seed, Topic::Capacities);
    let mut whole = |common| libm::ceil(random.around(common, recipe.capacity_spread)).max(1.0);
    for vehicle in team {
        vehicle.capacity = Some(match recipe.capacity {
            Capacity::Each(capacity) if recipe.capacity_spread == 0.0 => capacity,
            Capacity::Each(capacity) => whole(capacity),
            Capacity::LoadShare(share) => whole(share * total / recipe.flights()),
        });
    }
}
