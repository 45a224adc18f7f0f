//! How scores change with time.

use orienteer::mission::{Stop, Vehicle};

use crate::random::{Random, Topic};
use crate::team::day;
use crate::world::World;
use crate::{Recipe, Trend};

/// A stop's score becomes the most that it pays.
pub(crate) fn add(recipe: &Recipe, world: &World<'_>, team: &[Vehicle], stops: &mut [Stop]) {
    let days_end = team.iter().map(|it| day(it).1).fold(0.0, f64::max);
    let mut random = Random::new(recipe.seed, Topic::Trends);
    for place in random.share_of(stops.len(), recipe.changing_scores) {
        let stop = &mut stops[place];
        let span = world.clock.span(random.between(0.5, 1.5) * days_end);
        let peak = world.clock.span(random.between(0.2, 0.6) * span);
        stop.score_over_time = match (recipe.trend, random.below(3)) {
            (Trend::Falling, _) | (Trend::Mixed, 0) => vec![(0.0, stop.score), (span, 0.0)],
            (Trend::Rising, _) | (Trend::Mixed, 1) => vec![(0.0, 0.0), (span, stop.score)],
            (Trend::Peaking | Trend::Mixed, _) => {
                let over = span.max(world.clock.span(2.0 * peak));
                vec![(0.0, 0.0), (peak, stop.score), (over, 0.0)]
            }
        };
    }
}
