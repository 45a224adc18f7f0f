//! The vehicles, and the time that they have.

use orienteer::mission::{End, Vehicle, Window};

use crate::random::{Random, Topic};
use crate::spot::Precision;
use crate::world::{Bases, World};
use crate::{Budget, Recipe, tour};

/// `service` is the time it takes to serve all stops.
pub(crate) fn vehicles(recipe: &Recipe, world: &World<'_>, service: f64) -> Vec<Vehicle> {
    let common = match recipe.budget {
        Budget::Each(budget) => budget,
        Budget::TourShare(share) => {
            let travel = tour::length(world.spots.clone(), recipe.size) / recipe.speed;
            share * (travel + service) / recipe.flights()
        }
    };
    let mut random = Random::new(recipe.seed, Topic::Budgets);
    let mut speeds = Random::new(recipe.seed, Topic::Speeds);
    let vehicle = |(index, &bases): (usize, &Bases)| {
        let speed = own_speed(recipe, &mut speeds);
        let own = random.around(common, recipe.budget_spread);
        let budget = match recipe.budget {
            Budget::Each(_) if recipe.budget_spread == 0.0 => common,
            Budget::Each(_) => world.clock.up(own),
            Budget::TourShare(_) => world
                .clock
                .up(own + world.time_to_end(speed, bases.start, bases)),
        };
        let mut vehicle =
            Vehicle::new((index + 1).to_string(), world.position(bases.start), budget);
        vehicle.end = match bases.end {
            None => End::Anywhere,
            Some(end) if end == bases.start => End::Start,
            Some(end) => End::At(world.position(end)),
        };
        (vehicle.speed, vehicle.sorties) = (speed, recipe.sorties);
        vehicle.turnaround = recipe.turnaround;
        vehicle
    };
    let mut team = Vec::from_iter(world.bases.iter().enumerate().map(vehicle));
    add_shifts(recipe, world, &mut team);
    team
}

/// When a vehicle's work begins and ends: its shift, or all its sorties in a row from time 0.
pub(crate) fn day(vehicle: &Vehicle) -> (f64, f64) {
    let sorties = vehicle.sorties.unwrap_or(1) as f64;
    let in_a_row = sorties * vehicle.budget + (sorties - 1.0) * vehicle.turnaround;
    vehicle
        .shift
        .map_or((0.0, in_a_row), |shift| (shift.open, shift.close))
}

fn own_speed(recipe: &Recipe, random: &mut Random) -> Option<f64> {
    let common = recipe.stated_speed();
    let factor = Precision::decimals(2).up(random.around(1.0, recipe.speed_spread));
    (recipe.speed_spread > 0.0).then(|| Precision::for_span(common).up(common * factor))
}

/// A shift may be too short for all sorties, but never for one.
fn add_shifts(recipe: &Recipe, world: &World<'_>, team: &mut [Vehicle]) {
    let mut random = Random::new(recipe.seed, Topic::Shifts);
    for index in random.share_of(team.len(), recipe.shifts) {
        let vehicle = &mut team[index];
        let (_, in_a_row) = day(vehicle);
        let open = world.clock.nearest(random.between(0.0, 0.5) * in_a_row);
        let length = (random.between(0.75, 1.5) * in_a_row).max(vehicle.budget);
        vehicle.shift = Some(Window::new(open, world.clock.up(open + length)));
    }
}
