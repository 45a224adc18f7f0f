use instance_gen::{Ends, Recipe};
use orienteer::mission::{Area, Position};

use crate::library::generate;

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
