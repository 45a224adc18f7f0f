//! What the stops pay and what they ask for.

use orienteer::mission::{Stop, Vehicle};

use crate::chance::alone;
use crate::random::{Random, Topic};
use crate::spot::Precision;
use crate::world::World;
use crate::{Recipe, Scores};

/// The stops with their scores and service times.
pub(crate) fn scored(recipe: &Recipe, world: &World<'_>) -> Vec<Stop> {
    let precision = Precision::decimals(if recipe.fractional_scores { 2 } else { 0 });
    let mut service = Random::new(recipe.seed, Topic::Service);
    let stop = |(place, score)| {
        let mut stop = Stop::new(
            world.id(place),
            world.position(place),
            precision.nearest(score),
        );
        stop.service = world.clock.nearest(service.between(0.0, recipe.service));
        stop
    };
    scores(recipe, world)
        .into_iter()
        .enumerate()
        .map(stop)
        .collect()
}

fn scores(recipe: &Recipe, world: &World<'_>) -> Vec<f64> {
    let score = |share: f64| 1.0 + 99.0 * share;
    match recipe.scores {
        Scores::Constant => vec![1.0; recipe.stops],
        Scores::Random => {
            let mut random = Random::new(recipe.seed, Topic::Scores);
            (0..recipe.stops).map(|_| score(random.unit())).collect()
        }
        Scores::Distance => {
            let mut starts: Vec<_> = world.bases.iter().map(|b| world.spots[b.start]).collect();
            starts.dedup();
            let remoteness: Vec<f64> = world.spots[..recipe.stops]
                .iter()
                .map(|&stop| {
                    starts
                        .iter()
                        .map(|s| s.distance(stop))
                        .fold(f64::INFINITY, f64::min)
                })
                .collect();
            let farthest = remoteness.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            remoteness
                .iter()
                .map(|distance| score(distance / farthest))
                .collect()
        }
    }
}

pub(crate) fn widen(recipe: &Recipe, stops: &mut [Stop]) {
    let mut random = Random::new(recipe.seed, Topic::Radii);
    for place in random.share_of(stops.len(), recipe.discs) {
        let radius = recipe.radius * random.between(0.5, 1.0);
        stops[place].radius = recipe.lengths().nearest(radius);
    }
}

pub(crate) fn require(recipe: &Recipe, world: &World<'_>, team: &[Vehicle], stops: &mut [Stop]) {
    let mut random = Random::new(recipe.seed, Topic::Required);
    let shuffled = random.choose((0..stops.len()).collect(), stops.len());
    let fits = |place: usize| {
        (0..team.len()).any(|vehicle| alone(world, team, vehicle, place, &stops[place]).is_some())
    };
    let fitting = shuffled.iter().filter(|&&place| fits(place));
    let others = shuffled.iter().filter(|&&place| !fits(place));
    let chosen: Vec<_> = fitting.chain(others).take(recipe.required).collect();
    for &place in chosen {
        stops[place].required = true;
    }
}
