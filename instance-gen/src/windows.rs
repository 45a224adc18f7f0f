//! When the stops are open.

use orienteer::mission::{Stop, Vehicle, Window};

use crate::Recipe;
use crate::chance::alone;
use crate::random::{Random, Topic};
use crate::team::day;
use crate::world::World;

/// Places each window around a moment at which one of the vehicles could serve the stop, so that
/// few windows are impossible. Several windows each get an equal part of that time.
pub(crate) fn add(recipe: &Recipe, world: &World<'_>, team: &[Vehicle], stops: &mut [Stop]) {
    let mut random = Random::new(recipe.seed, Topic::Windows);
    let parts = recipe.windows_per_stop as f64;
    for place in random.share_of(stops.len(), recipe.windows) {
        let first = random.below(team.len());
        let mut in_turn = (first..team.len()).chain(0..first);
        let chance = in_turn.find_map(|vehicle| alone(world, team, vehicle, place, &stops[place]));
        let (begin, end) = day(&team[first]);
        let (earliest, latest) = chance.unwrap_or((begin, end));
        let window = |part: usize| {
            let middle = earliest + (latest - earliest) * (part as f64 + random.unit()) / parts;
            let half = random.between(0.25, 0.75) * recipe.window_width * (end - begin) / parts;
            let open = world.clock.nearest((middle - half).max(0.0));
            Window::new(open, world.clock.up(middle + half).max(open))
        };
        match Vec::from_iter((0..recipe.windows_per_stop).map(window))[..] {
            [only] => stops[place].window = Some(only),
            ref several => stops[place].windows = several.to_vec(),
        }
    }
}
