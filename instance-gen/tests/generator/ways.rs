use instance_gen::{Budget, Ends, Recipe, Roads, Space};
use orienteer::mission::{Area, Position, Wind};
use orienteer::{Plan, check};

use crate::fleets::serves_the_required_stop;
use crate::library::generate;

pub(crate) fn town(junctions: usize, missing_links: f64, one_way: f64) -> Space {
    let mut roads = Roads::new(junctions);
    (roads.detour, roads.missing_links, roads.one_way) = (0.5, missing_links, one_way);
    Space::Roads(roads)
}

fn among_zones(recipe: &mut Recipe) {
    (recipe.zones, recipe.zone_corners, recipe.zone_cover) = (12, 6, 0.5);
    (recipe.fence, recipe.clearance) = (true, 10.0);
    (recipe.own_starts, recipe.ends) = (true, Ends::Mixed);
}

fn plane(position: &Position) -> (f64, f64) {
    match *position {
        Position::Planar { x, y, .. } => (x, y),
        _ => panic!("{position:?} is not in the plane"),
    }
}

fn is_concave(outline: &[Position]) -> bool {
    let turns_right = |index: usize| {
        let [a, b, c] = [0, 1, 2].map(|step| plane(&outline[(index + step) % outline.len()]));
        (b.0 - a.0) * (c.1 - b.1) < (b.1 - a.1) * (c.0 - b.0)
    };
    (0..outline.len()).any(turns_right) && !(0..outline.len()).all(turns_right)
}

#[test]
fn polygons_and_the_fence_are_concave() {
    for seed in 0..20 {
        let mission = generate(0, 3, |recipe| {
            among_zones(recipe);
            recipe.seed = seed;
        });
        let areas = mission.zones().iter().map(|zone| &zone.area);
        let outlines = Vec::from_iter(areas.chain(mission.fence()).filter_map(|area| match area {
            Area::Polygon { outline, .. } => Some(outline),
            _ => None,
        }));
        assert_eq!((mission.zones().len(), outlines.len()), (12, 9 + 1));
        assert!(outlines.iter().all(|outline| is_concave(outline)));
        assert_eq!(mission.clearance(), 10.0);
    }
}

#[test]
fn roads_are_a_lattice_with_a_dead_end_to_each_place() {
    let count = |space| {
        let mission = generate(10, 1, |recipe| recipe.space = space);
        assert_eq!(mission.sites().len(), 11);
        let links = mission.links();
        (links.len(), links.iter().filter(|it| it.one_way).count())
    };
    assert_eq!(count(town(5, 0.0, 0.0)), (11 + 40, 0));
    assert_eq!(count(town(5, 0.0, 1.0)), (11 + 40, 16));
    assert_eq!(count(town(5, 1.0, 1.0)), (11 + 24, 0));
    assert_eq!(count(town(1, 0.0, 0.0)), (11, 0));
}

#[test]
fn among_zones_and_on_roads_all_get_to_their_ends_and_one_to_the_required_stop() {
    let (lat, lon) = (47.4, 8.5);
    let spaces = [
        Space::Plane,
        Space::Geographic { lat, lon },
        town(6, 0.3, 0.7),
    ];
    for (seed, space) in (0..24).zip(spaces.into_iter().cycle()) {
        let with = |share, required| {
            generate(20, 3, |recipe| {
                (recipe.own_starts, recipe.ends) = (true, Ends::Mixed);
                if !matches!(space, Space::Roads(_)) {
                    among_zones(recipe);
                    recipe.wind = Some(Wind::new(0.2, 45.0));
                }
                (recipe.seed, recipe.space, recipe.windows) = (seed, space, 1.0);
                (recipe.budget, recipe.required) = (Budget::TourShare(share), required);
            })
        };
        check(&with(0.0, 0), &Plan::default()).unwrap();
        let mission = with(1.5, 1);
        assert!(serves_the_required_stop(&mission), "seed {seed}");
    }
}
