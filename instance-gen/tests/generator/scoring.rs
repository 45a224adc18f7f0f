use std::collections::BTreeMap;

use instance_gen::{Budget, Trend};
use orienteer::mission::Stop;

use crate::library::generate;

#[test]
fn a_group_is_a_few_stops_near_each_other() {
    let mission = generate(400, 1, |recipe| {
        (recipe.groups, recipe.group_size) = (0.505, 4)
    });
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for stop in mission.stops().iter().filter(|stop| stop.group.is_some()) {
        groups.entry(&stop.group).or_default().push(&stop.position);
    }
    let of_size = |size| groups.values().filter(|it| it.len() == size).count();
    assert_eq!((groups.len(), of_size(4), of_size(2)), (51, 50, 1));
    let apart = (groups.values()).map(|it| mission.distance(it[0], it[1]).unwrap());
    // Any two stops are 520 apart on average.
    assert!(apart.sum::<f64>() / 51.0 < 150.0);
}

#[test]
fn each_trend_has_its_shape_and_the_stops_score_at_its_top() {
    let plain = generate(60, 2, |_| {});
    let shapes = |trend, budget| {
        let mission = generate(60, 2, |recipe| {
            (recipe.changing_scores, recipe.trend) = (0.5, trend);
            recipe.budget = Budget::Each(budget);
        });
        let shape = |(stop, before): (&Stop, &Stop)| {
            let points = &stop.score_over_time;
            assert!(points.is_sorted_by(|a, b| a.0 < b.0));
            assert!(points.iter().all(|point| point.0 <= 1.8 * budget + 0.02));
            Vec::from_iter(points.iter().map(|point| point.1 / before.score))
        };
        let mut shapes = Vec::from_iter(mission.stops().iter().zip(plain.stops()).map(shape));
        shapes.retain(|shape| !shape.is_empty());
        assert_eq!(shapes.len(), 30);
        shapes.sort_by(|a, b| a.partial_cmp(b).unwrap());
        shapes.dedup();
        shapes
    };
    for budget in [0.0, 800.0] {
        assert_eq!(shapes(Trend::Falling, budget), [[1.0, 0.0]]);
        assert_eq!(shapes(Trend::Rising, budget), [[0.0, 1.0]]);
        assert_eq!(shapes(Trend::Peaking, budget), [[0.0, 1.0, 0.0]]);
        assert_eq!(shapes(Trend::Mixed, budget).len(), 3);
    }
}

#[test]
fn a_share_of_the_stops_gets_a_radius() {
    let mission = generate(40, 1, |recipe| (recipe.radius, recipe.discs) = (30.0, 0.75));
    let count = |holds: fn(&f64) -> bool| {
        let radii = mission.stops().iter().map(|stop| stop.radius);
        radii.filter(holds).count()
    };
    assert_eq!(count(|radius| (15.0..=30.0).contains(radius)), 30);
    assert_eq!(count(|radius| *radius == 0.0), 10);
}
