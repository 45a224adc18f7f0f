//! The exact optimum, by dynamic programming over sets of stops. A set is a bit mask.

use crate::model::{Model, Progress, Vehicle};

/// The highest score of any feasible plan, or `None` if there is no such plan.
pub(crate) fn optimum(model: &Model) -> Option<f64> {
    let sets = 1_usize << model.stops.len();
    let mut by_team = vec![false; sets];
    by_team[0] = true;
    for vehicle in &model.vehicles {
        let by_vehicle = servable_sets(model, vehicle);
        by_team = (0..sets)
            .map(|set| subsets(set).any(|own| by_vehicle[own] && by_team[set ^ own]))
            .collect();
    }

    let stops = || model.stops.iter().enumerate();
    (0..sets)
        .filter(|&set| by_team[set])
        .filter(|&set| stops().all(|(bit, stop)| has(set, bit) || !stop.required))
        .map(|set| {
            stops()
                .filter(|&(bit, _)| has(set, bit))
                .map(|(_, stop)| stop.score)
                .sum()
        })
        .max_by(f64::total_cmp)
}

/// Whether any route of any vehicle serves this stop.
pub(crate) fn can_be_served(model: &Model, stop: usize) -> bool {
    model.vehicles.iter().any(|vehicle| {
        let mut sets = servable_sets(model, vehicle).into_iter().enumerate();
        sets.any(|(set, servable)| servable && has(set, stop))
    })
}

/// For each set, whether `vehicle` can serve exactly those stops.
///
/// Being early never hurts, as a vehicle may wait, so the earliest way to serve a set and stand
/// at a given stop is the only one worth extending. Nothing assumes the triangle inequality.
fn servable_sets(model: &Model, vehicle: &Vehicle) -> Vec<bool> {
    let mut earliest: Vec<Vec<Progress>> = vec![vec![model.depart(vehicle)]];
    for set in 1..1_usize << model.stops.len() {
        let ending_at = |last: usize| {
            earliest[set ^ 1 << last]
                .iter()
                .filter_map(|&before| model.serve(before, &model.stops[last]))
                .min_by(|a, b| a.time.total_cmp(&b.time))
        };
        let ways = (0..model.stops.len())
            .filter(|&last| has(set, last))
            .filter_map(ending_at);
        earliest.push(ways.collect());
    }
    let finishes = |ways: &Vec<Progress>| ways.iter().any(|&way| model.can_finish(way, vehicle));
    earliest.iter().map(finishes).collect()
}

fn has(set: usize, bit: usize) -> bool {
    set >> bit & 1 == 1
}

fn subsets(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), move |subset| Some(subset.checked_sub(1)? & set))
}

mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn best(stops: Value, vehicles: Value) -> Option<f64> {
        optimum(&Model::new(
            &json!({"stops": stops, "vehicles": vehicles}),
            &Value::Null,
        ))
    }

    fn from_origin(id: &str, budget: f64) -> Value {
        json!({"id": id, "start": {"x": 0, "y": 0}, "budget": budget})
    }

    #[test]
    fn a_route_of_exactly_the_budget_fits() {
        let stops = json!([
            {"id": "a", "x": 3, "y": 0, "score": 1},
            {"id": "b", "x": 3, "y": 4, "score": 2},
        ]);
        assert_eq!(
            best(stops.clone(), json!([from_origin("v", 12.0)])),
            Some(3.0)
        );
        assert_eq!(
            best(stops.clone(), json!([from_origin("v", 11.9)])),
            Some(2.0)
        );
        assert_eq!(
            best(
                stops,
                json!([from_origin("v", 10.0), from_origin("w", 6.0)])
            ),
            Some(3.0)
        );
    }

    #[test]
    fn waiting_and_service_use_the_budget() {
        let stops = json!([{"id": "a", "x": 1, "y": 0, "score": 1, "service": 2,
                            "window": [5, 6], "required": true}]);
        assert_eq!(
            best(stops.clone(), json!([from_origin("v", 8.0)])),
            Some(1.0)
        );
        assert_eq!(best(stops, json!([from_origin("v", 7.9)])), None);
    }

    #[test]
    fn a_stop_can_be_the_only_way_home_but_for_one_vehicle_only() {
        let vehicle = |id| json!({"id": id, "start": {"id": "s"}, "end": {"id": "e"}, "budget": 2});
        let mut mission = json!({
            "stops": [{"id": "a", "score": 4}],
            "vehicles": [vehicle("v")],
            "travel": {"ids": ["s", "a", "e"], "times": [[0, 1, null], [9, 0, 1], [9, 9, 0]]},
        });
        assert_eq!(optimum(&Model::new(&mission, &Value::Null)), Some(4.0));
        mission["vehicles"] = json!([vehicle("v"), vehicle("w")]);
        assert_eq!(optimum(&Model::new(&mission, &Value::Null)), None);
    }
}
