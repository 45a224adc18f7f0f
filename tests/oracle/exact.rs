//! The exact optimum, by dynamic programming over sets of stops. A set is a bit mask.

use crate::model::{FLOAT_NOISE, Model, Progress, Route, Routes, Vehicle, within};

/// Every way worth having for each vehicle to serve each set.
pub(crate) struct Exact<'m> {
    model: &'m Model,
    /// By vehicle, then by set.
    endings: Vec<Vec<Vec<Way>>>,
}

impl<'m> Exact<'m> {
    pub(crate) fn new(model: &'m Model) -> Self {
        let vehicles = model.vehicles.iter();
        let endings = vehicles.map(|vehicle| endings(model, vehicle)).collect();
        Self { model, endings }
    }

    /// The best plan by score and then by what the mission prefers; `None` if there is no plan.
    pub(crate) fn best(&self) -> Option<Routes> {
        let mut deadline = f64::INFINITY;
        if self.model.prefers_soonest {
            (deadline, _) = self.cheapest(|way| Some(way.finish), f64::max)?;
        }
        self.shortest(|finish| within(finish, deadline))
    }

    /// The best plan by score and then travel, of those whose vehicles all finish `in_time`.
    pub(crate) fn shortest(&self, in_time: impl Fn(f64) -> bool) -> Option<Routes> {
        let travel = |way: &Progress| in_time(way.finish).then_some(way.travel);
        Some(self.cheapest(travel, |a, b| a + b)?.1)
    }

    /// Whether any route of any vehicle serves this stop.
    pub(crate) fn can_serve(&self, stop: usize) -> bool {
        let mut sets = self.endings.iter().flat_map(|sets| sets.iter().enumerate());
        sets.any(|(set, ways)| has(set, stop) && !ways.is_empty())
    }

    /// Of the plans with the highest score, the one whose routes' `cost` has the least `total`.
    fn cheapest(
        &self,
        cost: impl Fn(&Progress) -> Option<f64>,
        total: fn(f64, f64) -> f64,
    ) -> Option<(f64, Routes)> {
        let sets = 1_usize << self.model.stops.len();
        let mut by_team: Vec<Option<(f64, Vec<Trail>)>> = vec![None; sets];
        by_team[0] = Some((0.0, Vec::new()));
        for endings in &self.endings {
            let priced = |way: &Way| Some((cost(&way.progress)?, way.trail));
            let by_vehicle = endings
                .iter()
                .map(|ways| least(ways.iter().filter_map(priced)));
            let by_vehicle = Vec::from_iter(by_vehicle);
            let mut joined: Vec<Option<(f64, Vec<Trail>)>> = vec![None; sets];
            for (others, plan) in by_team.iter().enumerate() {
                let Some((so_far, trails)) = plan else {
                    continue;
                };
                for own in subsets((sets - 1) ^ others) {
                    let Some((cost, trail)) = by_vehicle[own] else {
                        continue;
                    };
                    let (cost, known) = (total(*so_far, cost), &mut joined[others | own]);
                    if known.as_ref().is_none_or(|(known, _)| cost < *known) {
                        *known = Some((cost, [trails, &[trail][..]].concat()));
                    }
                }
            }
            by_team = joined;
        }

        let plans = by_team.into_iter().enumerate();
        let plans = Vec::from_iter(plans.filter_map(|(set, plan)| plan.zip(self.score(set))));
        let top = plans
            .iter()
            .map(|(_, score)| *score)
            .max_by(f64::total_cmp)?;
        let best = plans
            .into_iter()
            .filter(|(_, score)| *score >= top * (1.0 - FLOAT_NOISE));
        let (cost, trails) = least(best.map(|(plan, _)| plan))?;
        let routes = (self.model.vehicles.iter().zip(trails))
            .map(|(vehicle, trail)| (vehicle.id.clone(), trail.route(self.model)));
        Some((cost, routes.collect()))
    }

    /// `None` if the set lacks a required stop.
    fn score(&self, set: usize) -> Option<f64> {
        let stops = self.model.stops.iter().enumerate();
        let scores = stops.map(|(bit, stop)| match has(set, bit) {
            true => Some(stop.score),
            false => (!stop.required).then_some(0.0),
        });
        scores.sum()
    }
}

/// The highest score of any feasible plan, or `None` if there is no such plan.
pub(crate) fn optimum(model: &Model) -> Option<f64> {
    model.score(&Exact::new(model).best()?)
}

#[derive(Clone, Copy)]
struct Way {
    progress: Progress,
    trail: Trail,
}

/// A route in hexadecimal digits: a stop's index plus one, or `TURNAROUND`.
#[derive(Clone, Copy)]
struct Trail(u128);

impl Trail {
    const TURNAROUND: usize = 15;

    fn then(self, digit: usize) -> Self {
        Self(self.0 << 4 | digit as u128)
    }

    fn route(self, model: &Model) -> Route {
        let digits = (0..32).rev().map(|at| (self.0 >> (4 * at) & 15) as usize);
        let digits = Vec::from_iter(digits.filter(|&digit| digit != 0));
        let id = |digit: &usize| model.stops[digit - 1].id.clone();
        let flights = digits.split(|&digit| digit == Self::TURNAROUND);
        flights
            .map(|stops| stops.iter().map(id).collect())
            .collect()
    }
}

/// For each set, the ways in which `vehicle` can serve exactly those stops and be at its end.
///
/// A way is dropped only if another dominates it. Nothing assumes the triangle inequality.
fn endings(model: &Model, vehicle: &Vehicle) -> Vec<Vec<Way>> {
    assert!(model.stops.len() < Trail::TURNAROUND);
    let mut ways: Vec<Vec<Way>> = Vec::new();
    for set in 0..1_usize << model.stops.len() {
        let mut aloft = Vec::from_iter((set == 0).then(|| Way {
            progress: vehicle.depart(),
            trail: Trail(0),
        }));
        for last in (0..model.stops.len()).filter(|&last| has(set, last)) {
            let mut at_last = Vec::new();
            for before in &ways[set ^ 1 << last] {
                for progress in vehicle.serve(before.progress, &model.stops[last]) {
                    keep_if_useful(&mut at_last, progress, before.trail.then(last + 1));
                }
            }
            aloft.append(&mut at_last);
        }
        let mut at_home = Vec::new();
        for way in aloft.iter().filter(|_| set != 0 || vehicle.is_under_way) {
            let landed = vehicle.land(way.progress, false);
            if let Some(ready) = landed.and_then(|landed| vehicle.turn_around(landed)) {
                keep_if_useful(&mut at_home, ready, way.trail.then(Trail::TURNAROUND));
            }
        }
        ways.push([aloft, at_home].concat());
    }
    let ended = |way: Way| {
        vehicle
            .land(way.progress, true)
            .map(|progress| Way { progress, ..way })
    };
    let all_ended = |ways: Vec<Way>| ways.into_iter().filter_map(ended).collect();
    ways.into_iter().map(all_ended).collect()
}

fn keep_if_useful(ways: &mut Vec<Way>, progress: Progress, trail: Trail) {
    if !ways.iter().any(|way| way.progress.dominates(&progress)) {
        ways.retain(|way| !progress.dominates(&way.progress));
        ways.push(Way { progress, trail });
    }
}

fn least<T>(priced: impl Iterator<Item = (f64, T)>) -> Option<(f64, T)> {
    priced.min_by(|a, b| a.0.total_cmp(&b.0))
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

    fn flown(mission: Value) -> Vec<(f64, f64)> {
        let model = Model::new(&mission, &Value::Null);
        let routes = Exact::new(&model).best().unwrap();
        let landings = model.fly(&model.vehicles[0], &routes[0].1).unwrap();
        landings.iter().map(|it| (it.launch(), it.finish)).collect()
    }

    #[test]
    fn a_flight_waits_on_the_ground_for_windows_that_its_battery_can_span() {
        let stops = json!([
            {"id": "a", "x": 1, "y": 0, "score": 1, "windows": [[0, 2], [40, 47]]},
            {"id": "b", "x": 2, "y": 0, "score": 1, "window": [50, 60]},
        ]);
        let mut vehicle = from_origin("v", 6.0);
        vehicle["shift"] = json!([0, null]);
        let mission = json!({"stops": stops, "vehicles": [vehicle]});
        assert_eq!(flown(mission), [(46.0, 52.0)]);
    }

    #[test]
    fn each_sortie_has_a_full_capacity_and_follows_a_turnaround() {
        let stop = |id| json!({"id": id, "x": 1, "y": 0, "score": 1, "load": 2});
        let vehicle = json!({"id": "v", "start": {"x": 0, "y": 0}, "budget": 9,
                             "sorties": 2, "turnaround": 5, "capacity": 3, "speed": 2});
        let mission = json!({"stops": (["a", "b", "c"].map(stop)), "vehicles": [vehicle]});
        assert_eq!(flown(mission), [(0.0, 1.0), (6.0, 7.0)]);
    }

    #[test]
    fn a_west_wind_speeds_the_way_east_and_slows_the_way_north() {
        for (x, y, time) in [(8, 0, 1.0), (-8, 0, 4.0), (0, 8, 2.0)] {
            let mut vehicle = from_origin("v", 9.0);
            vehicle["end"] = json!({"x": x, "y": y});
            let wind = json!({"speed": 3, "from": 270});
            let flights = flown(json!({"vehicles": [vehicle], "speed": 5, "wind": wind}));
            assert!((flights[0].1 - time).abs() < 1e-12, "{flights:?}");
        }
    }

    #[test]
    fn the_shortest_plan_sends_one_vehicle_and_the_soonest_both() {
        let stop = |id, y| json!({"id": id, "x": 4, "y": y, "score": 1});
        let vehicles = ["v", "w"].map(|id| from_origin(id, 99.0));
        for (prefer, expected) in [("shortest", (16.0, 16.0)), ("soonest", (10.0, 20.0))] {
            let stops = [stop("a", 3), stop("b", -3)];
            let mission = json!({"stops": stops, "vehicles": vehicles, "prefer": prefer});
            let model = Model::new(&mission, &Value::Null);
            let merit = model.merit(&Exact::new(&model).best().unwrap()).unwrap();
            assert_eq!((merit.finish, merit.travel), expected);
        }
    }
}
