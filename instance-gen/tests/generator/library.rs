use instance_gen::{Budget, Ends, Layout, Recipe, Scores, Space};
use orienteer::mission::{End, Position, Stop};
use orienteer::{Mission, Plan, Route, check};

pub(crate) fn generate(stops: usize, vehicles: usize, change: impl FnOnce(&mut Recipe)) -> Mission {
    let mut recipe = Recipe::new(stops, vehicles);
    change(&mut recipe);
    recipe.generate().unwrap()
}

fn points(layout: Layout, stops: usize) -> Vec<(f64, f64)> {
    let point = |stop: &Stop| match stop.position {
        Position::Planar { x, y, z: None } => (x, y),
        _ => panic!("{stop:?} is not in the plane"),
    };
    generate(stops, 1, |recipe| recipe.layout = layout)
        .stops()
        .iter()
        .map(point)
        .collect()
}

#[test]
fn each_layout_has_its_shape() {
    let cells_of_100 = |layout| {
        let cell = |(x, y): (f64, f64)| {
            assert!((0.0..=1000.0).contains(&x) && (0.0..=1000.0).contains(&y));
            (x as u32 / 100, y as u32 / 100)
        };
        points(layout, 900)
            .into_iter()
            .map(cell)
            .collect::<std::collections::HashSet<_>>()
            .len()
    };
    assert!(cells_of_100(Layout::Uniform) > 95);
    assert!(cells_of_100(Layout::Clustered) < 60);
    assert_eq!(
        points(Layout::Grid, 9)[2..5],
        [(1000.0, 0.0), (0.0, 500.0), (500.0, 500.0)]
    );
    for (x, y) in points(Layout::Ring, 200) {
        assert!((399.0..501.0).contains(&(x - 500.0).hypot(y - 500.0)));
    }
}

#[test]
fn each_kind_of_score_follows_its_rule() {
    let constant = generate(50, 1, |recipe| recipe.scores = Scores::Constant);
    assert!(constant.stops().iter().all(|stop| stop.score == 1.0));

    let random = generate(500, 1, |_| {});
    assert!(
        random
            .stops()
            .iter()
            .all(|s| s.score.fract() == 0.0 && (1.0..=100.0).contains(&s.score))
    );
    let fractional = generate(50, 1, |recipe| recipe.fractional_scores = true);
    assert!(
        fractional
            .stops()
            .iter()
            .any(|stop| stop.score.fract() != 0.0)
    );

    let mission = generate(50, 1, |recipe| recipe.scores = Scores::Distance);
    let away = |stop: &Stop| {
        mission
            .distance(&mission.vehicles()[0].start, &stop.position)
            .unwrap()
    };
    let mut stops = mission.stops().to_vec();
    stops.sort_by(|a, b| away(a).total_cmp(&away(b)));
    assert!(stops.is_sorted_by_key(|stop| stop.score));
    assert_eq!(stops[49].score, 100.0);
}

#[test]
fn a_budget_is_given_outright_or_split_from_a_tour() {
    let budget = |vehicles, budget| {
        let on_lattice =
            |recipe: &mut Recipe| (recipe.layout, recipe.budget) = (Layout::Grid, budget);
        generate(4, vehicles, on_lattice).vehicles()[0].budget
    };
    assert_eq!(budget(2, Budget::Each(12.345_678)), 12.345_678);
    // Three sides of the square, and the fourth by way of the depot in the middle.
    assert_eq!(budget(1, Budget::TourShare(1.0)), 4414.22);
    assert_eq!(budget(2, Budget::TourShare(0.5)), 1103.56);
}

#[test]
fn vehicles_differ_when_asked_to() {
    let mission = generate(10, 3, |recipe| {
        (recipe.own_starts, recipe.ends, recipe.budget_spread) = (true, Ends::Mixed, 0.5);
    });
    let [a, b, c] = mission.vehicles() else {
        panic!("three vehicles were asked for")
    };
    assert!(matches!(
        (&a.end, &b.end, &c.end),
        (End::Start, End::At(_), End::Anywhere)
    ));
    assert!(a.start != c.start && a.budget != c.budget);
}

#[test]
fn a_share_of_a_tour_always_gets_every_vehicle_to_its_end() {
    let matrix = Space::Matrix {
        detour: 2.0,
        missing_links: 1.0,
    };
    let places = [(90.0, 0.0), (0.0, 180.0), (-75.0, -179.999)];
    let globe = places.map(|(lat, lon)| Space::Geographic { lat, lon });
    for space in [Space::Plane, matrix].into_iter().chain(globe) {
        for (stops, ends) in [(0, Ends::Separate), (1, Ends::Mixed), (20, Ends::Mixed)] {
            let mission = generate(stops, 9, |recipe| {
                (recipe.space, recipe.ends, recipe.budget) = (space, ends, Budget::TourShare(0.0));
            });
            check(&mission, &Plan::default()).unwrap();
        }
    }
}

#[test]
fn a_matrix_is_asymmetric_and_not_metric_and_has_gaps() {
    let space = Space::Matrix {
        detour: 1.0,
        missing_links: 0.2,
    };
    let mission = generate(30, 1, |recipe| recipe.space = space);
    let time = |from, to| mission.travel().unwrap().time(from, to);
    let pairs = || (0..30).flat_map(|a| (0..30).map(move |b| (a, b)));
    assert!((130..220).contains(&pairs().filter(|&(a, b)| time(a, b).is_none()).count()));
    assert!(pairs().any(|(a, b)| {
        time(a, b)
            .zip(time(b, a))
            .is_some_and(|(there, back)| there != back)
    }));
    let shortcut = |a, b| Some(time(a, 30)? + time(30, b)? < time(a, b)?);
    assert!(pairs().any(|(a, b)| shortcut(a, b) == Some(true)));
}

#[test]
fn a_required_stop_fits_alone_within_its_window() {
    for seed in 0..50 {
        let mission = generate(20, 1, |recipe| {
            (recipe.seed, recipe.required, recipe.windows, recipe.service) = (seed, 1, 1.0, 50.0);
            (recipe.height, recipe.budget) = (80.0, Budget::Each(900.0));
            recipe.space = Space::Geographic {
                lat: 47.4,
                lon: 8.5,
            };
        });
        let required = mission
            .stops()
            .iter()
            .filter(|stop| stop.required)
            .map(|stop| &stop.id);
        let plan = check(&mission, &Plan::new(vec![Route::new(required)])).unwrap();
        assert_eq!(plan.routes()[0].visits.len(), 1);
    }
}

#[test]
fn one_feature_leaves_the_others_as_they_were() {
    let plain = generate(20, 2, |_| {});
    let rich = generate(20, 2, |r| {
        (r.windows, r.service, r.required) = (0.5, 9.0, 2)
    });
    for (before, after) in plain.stops().iter().zip(rich.stops()) {
        assert_eq!(
            (&before.position, before.score),
            (&after.position, after.score)
        );
    }
    assert_ne!(plain, generate(20, 2, |recipe| recipe.seed = 2));
}

#[test]
fn fifty_thousand_stops_are_no_problem() {
    assert_eq!(
        generate(50_000, 20, |recipe| recipe.windows = 0.5)
            .stops()
            .len(),
        50_000
    );
}
