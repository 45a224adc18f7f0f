//! Which stops are alternatives to each other.

use orienteer::mission::Stop;

use crate::random::{Random, Topic};
use crate::world::World;
use crate::{Recipe, tour};

/// The stops of a group are neighbours, like viewpoints of one thing.
pub(crate) fn add(recipe: &Recipe, world: &World<'_>, stops: &mut [Stop]) {
    let mut places = Random::new(recipe.seed, Topic::Groups).share_of(stops.len(), recipe.groups);
    places.sort_by_cached_key(|&place| tour::rank(world.spots[place], recipe.size));
    for (index, group) in places.chunks(recipe.group_size).enumerate() {
        for &place in group {
            stops[place].group = Some(format!("group{}", index + 1));
        }
    }
}
