//! A seeded generator of Team Orienteering instances, from plain benchmarks to missions that use
//! every feature of the [`orienteer`] model.
//!
//! The same [`Recipe`] gives the same mission on every platform: all draws come from `Pcg32`,
//! and all functions beyond arithmetic from `libm`.
//!
//! ```
//! use instance_gen::{Layout, Recipe};
//!
//! let mut recipe = Recipe::new(40, 3);
//! recipe.layout = Layout::Clustered;
//! recipe.windows = 0.25;
//! let mission = recipe.generate()?;
//!
//! assert_eq!(mission.stops().iter().filter(|stop| stop.window.is_some()).count(), 10);
//! assert_eq!(mission, recipe.generate()?);
//! # Ok::<(), instance_gen::Error>(())
//! ```

mod airspace;
mod chance;
mod globe;
mod groups;
mod layout;
mod loads;
mod random;
mod recipe;
mod roads;
mod skills;
mod spot;
mod stops;
mod team;
mod tour;
mod trends;
mod validate;
mod windows;
mod world;

use orienteer::Mission;
use orienteer::mission::Draft;

pub use layout::Layout;
pub use recipe::{Budget, Capacity, Ends, Recipe, Scores, Space, Trend};
pub use roads::Roads;
pub use validate::Error;

use world::World;

impl Recipe {
    /// Makes the mission, or names the field that is out of range.
    ///
    /// Stops are numbered from 2, as in a Chao file, whose first point is the start. So one plan
    /// fits an instance in whichever format it is written.
    pub fn generate(&self) -> Result<Mission, Error> {
        validate::recipe(self)?;
        let world = World::new(self)?;
        let mut stops = stops::scored(self, &world);
        let service = stops.iter().map(|stop| stop.service).sum();
        let mut vehicles = team::vehicles(self, &world, service);
        loads::add(self, &mut vehicles, &mut stops);
        skills::add(self, &mut vehicles, &mut stops);
        windows::add(self, &world, &vehicles, &mut stops);
        stops::require(self, &world, &vehicles, &mut stops);
        groups::add(self, &world, &mut stops);
        trends::add(self, &world, &vehicles, &mut stops);
        stops::widen(self, &mut stops);

        let mut draft = Draft::new(stops, vehicles);
        (draft.prefer, draft.wind) = (self.prefer, self.wind);
        world.describe(&mut draft)?;
        Ok(Mission::new(draft)?)
    }
}
