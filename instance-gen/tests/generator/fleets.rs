use instance_gen::{Budget, Capacity, Ends, Recipe, Space};
use orienteer::mission::{Stop, Vehicle, Wind};
use orienteer::{Mission, Plan, Route, check};

use crate::library::generate;

const SPACES: [Space; 3] = [
    Space::Plane,
    Space::Geographic {
        lat: 47.4,
        lon: 8.5,
    },
    Space::Matrix {
        detour: 0.2,
        missing_links: 0.1,
    },
];

fn unlike_fleet(recipe: &mut Recipe, space: Space) {
    (recipe.space, recipe.speed, recipe.speed_spread) = (space, 10.0, 0.4);
    (recipe.sorties, recipe.turnaround, recipe.shifts) = (Some(2), 20.0, 0.5);
    (recipe.load, recipe.capacity_spread, recipe.skills) = (9, 0.5, 3);
    (recipe.windows, recipe.windows_per_stop, recipe.ends) = (1.0, 3, Ends::Mixed);
    recipe.wind = (!matches!(space, Space::Matrix { .. })).then(|| Wind::new(4.0, 200.0));
}

#[test]
fn speeds_spread_around_the_common_one() {
    for (space, common) in SPACES.into_iter().zip([10.0, 10.0, 1.0]) {
        let mission = generate(5, 100, |recipe| unlike_fleet(recipe, space));
        let shares = || {
            mission
                .vehicles()
                .iter()
                .map(|it| it.speed.unwrap() / common)
        };
        assert!((0.6..0.7).contains(&shares().fold(f64::MAX, f64::min)));
        assert!((1.3..1.41).contains(&shares().fold(0.0, f64::max)));
    }
}

#[test]
fn sorties_split_the_budget_and_the_loads() {
    let with = |sorties| {
        generate(100, 2, |recipe| {
            (recipe.sorties, recipe.load, recipe.capacity) = (sorties, 9, Capacity::LoadShare(0.5));
        })
    };
    let (one, four) = (with(None), with(Some(4)));
    let loads = || four.stops().iter().map(|stop| stop.load);
    assert!((1..=9).all(|load| loads().any(|it| it == f64::from(load))));
    let vehicle = &four.vehicles()[0];
    assert_eq!(vehicle.capacity, Some((loads().sum::<f64>() / 16.0).ceil()));
    assert!((vehicle.budget - one.vehicles()[0].budget / 4.0).abs() < 0.02);
}

#[test]
fn a_shift_holds_a_flight_and_a_stop_has_windows_all_day() {
    let mission = generate(50, 10, |recipe| {
        unlike_fleet(recipe, Space::Plane);
        (recipe.budget, recipe.window_width) = (Budget::Each(500.0), 0.0);
    });
    let shifts = Vec::from_iter(mission.vehicles().iter().filter_map(|it| it.shift));
    assert_eq!(shifts.len(), 5);
    assert!(
        shifts
            .iter()
            .all(|it| it.open > 0.0 && it.close - it.open >= 500.0)
    );
    let windows = || mission.stops().iter().map(|stop| &stop.windows);
    assert!(windows().all(|windows| windows.len() == 3));
    assert!(windows().any(|windows| windows[2].open > 800.0));
}

#[test]
fn some_vehicle_has_what_a_stop_needs_but_not_every_one() {
    let mission = generate(40, 4, |recipe| (recipe.skills, recipe.needs) = (5, 0.75));
    let needy = Vec::from_iter(mission.stops().iter().filter(|stop| !stop.needs.is_empty()));
    let able = |stop: &&Stop| {
        let has_all = |it: &&Vehicle| stop.needs.iter().all(|need| it.skills.contains(need));
        mission.vehicles().iter().filter(has_all).count()
    };
    assert_eq!(needy.len(), 30);
    assert_eq!(needy.iter().map(able).min(), Some(1));
    assert!(needy.iter().any(|stop| stop.needs.len() == 2));
}

#[test]
fn every_vehicle_gets_to_its_end_and_one_can_serve_the_required_stop() {
    for (seed, space) in (0..60).zip(SPACES.into_iter().cycle()) {
        let mission = generate(40, 3, |recipe| {
            unlike_fleet(recipe, space);
            (recipe.seed, recipe.required, recipe.service) = (seed, 1, 5.0);
        });
        assert!(serves_the_required_stop(&mission), "seed {seed}");
    }
}

pub(crate) fn serves_the_required_stop(mission: &Mission) -> bool {
    let required = mission.stops().iter().find(|stop| stop.required).unwrap();
    let team = mission.vehicles().len();
    (0..team).any(|vehicle| {
        let mut routes = vec![Route::default(); team];
        routes[vehicle] = Route::new([&required.id]);
        check(mission, &Plan::new(routes)).is_ok()
    })
}
