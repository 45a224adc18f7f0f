//! The exact optimum, by dynamic programming over sets of stops. A set is a bit mask.

use crate::every_route;
use crate::model::{Model, Progress, Route, Routes, Vehicle, within};

/// Every way worth having for each vehicle to serve each set.
pub(crate) struct Exact<'m> {
    model: &'m Model,
    /// By vehicle, then by set.
    endings: Vec<Vec<Vec<Way>>>,
}

impl<'m> Exact<'m> {
    pub(crate) fn new(model: &'m Model) -> Self {
        match model.has_changing_scores() {
            true => Self::of(model, every_route::endings),
            false => Self::of(model, endings),
        }
    }

    /// With the ways that `endings` finds for each vehicle.
    pub(crate) fn of(
        model: &'m Model,
        endings: impl Fn(&Model, &Vehicle) -> Vec<Vec<Way>>,
    ) -> Self {
        assert!(model.stops.len() < Trail::TURNAROUND);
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
    pub(crate) fn can_serve(model: &Model, stop: usize) -> bool {
        let exact = Exact::of(model, endings);
        let mut sets = exact
            .endings
            .iter()
            .flat_map(|sets| sets.iter().enumerate());
        sets.any(|(set, ways)| has(set, stop) && !ways.is_empty())
    }

    /// Of the plans with the highest score, the one whose routes' `cost` has the least `total`.
    fn cheapest(
        &self,
        cost: impl Fn(&Progress) -> Option<f64>,
        total: fn(f64, f64) -> f64,
    ) -> Option<(f64, Routes)> {
        let keep_best = |kept: &mut Vec<Offer>, offer: Offer| {
            if kept.iter().all(|best| offer.beats(best)) {
                kept.clear();
                kept.push(offer);
            }
        };
        let mut plans = self.plans(|_, way| cost(&way.progress), total, keep_best);
        plans.pop().map(|(cost, _, routes)| (cost, routes))
    }

    /// The cost, score and routes of each plan that no other matches in both, the cheapest first.
    pub(crate) fn front(
        &self,
        cost: impl Fn(&Vehicle, &Route) -> f64,
        total: fn(f64, f64) -> f64,
    ) -> Vec<(f64, f64, Routes)> {
        let keep_unmatched = |kept: &mut Vec<Offer>, offer: Offer| {
            if !kept.iter().any(|other| other.matches(&offer)) {
                kept.retain(|other| !offer.matches(other));
                kept.push(offer);
            }
        };
        let cost = |vehicle: &Vehicle, way: &Way| Some(cost(vehicle, &way.trail.route(self.model)));
        let mut plans = self.plans(cost, total, keep_unmatched);
        plans.sort_by(|a, b| a.0.total_cmp(&b.0));
        plans
    }

    /// Shares out the stops in every way. Among offers for the same stops, `keep` chooses.
    fn plans(
        &self,
        cost: impl Fn(&Vehicle, &Way) -> Option<f64>,
        total: fn(f64, f64) -> f64,
        keep: impl Fn(&mut Vec<Offer>, Offer),
    ) -> Vec<(f64, f64, Routes)> {
        let (model, sets) = (self.model, 1_usize << self.model.stops.len());
        let mut by_team = vec![Vec::new(); sets];
        by_team[0].push(Offer::default());
        for (index, (vehicle, endings)) in model.vehicles.iter().zip(&self.endings).enumerate() {
            let mut by_vehicle = vec![Vec::new(); sets];
            for (kept, ways) in by_vehicle.iter_mut().zip(endings) {
                let priced = |way| Some(Offer::new(index, way, cost(vehicle, way)?));
                (ways.iter().filter_map(priced)).for_each(|offer| keep(kept, offer));
            }
            let mut joined = vec![Vec::new(); sets];
            for (others, offers) in by_team.iter().enumerate() {
                for so_far in offers {
                    for own in subsets((sets - 1) ^ others) {
                        for offer in &by_vehicle[own] {
                            keep(&mut joined[others | own], so_far.join(index, offer, total));
                        }
                    }
                }
            }
            by_team = joined;
        }

        let mut kept = Vec::new();
        for (set, offers) in by_team.into_iter().enumerate() {
            if !offers.is_empty() && self.admits(set) {
                offers.into_iter().for_each(|offer| keep(&mut kept, offer));
            }
        }
        let plan = |offer: Offer| {
            let routes = (model.vehicles.iter().zip(offer.trails))
                .map(|(vehicle, trail)| (vehicle.id.clone(), trail.route(model)));
            (offer.cost, offer.score, routes.collect())
        };
        kept.into_iter().map(plan).collect()
    }

    /// Whether the set has what is required, and no two of a group.
    fn admits(&self, set: usize) -> bool {
        let stops = &self.model.stops;
        stops.iter().all(|stop| {
            let is_in = |&bit: &usize| has(set, bit) && stops[bit].stands_for(stop);
            (usize::from(stop.required)..=1).contains(&(0..stops.len()).filter(is_in).count())
        })
    }
}

/// Routes for some of the vehicles.
#[derive(Clone, Copy, Default)]
struct Offer {
    score: f64,
    cost: f64,
    trails: [Trail; 3],
}

impl Offer {
    fn new(vehicle: usize, way: &Way, cost: f64) -> Self {
        let mut trails = [Trail::EMPTY; 3];
        trails[vehicle] = way.trail;
        Self {
            score: way.progress.paid,
            cost,
            trails,
        }
    }

    fn join(mut self, vehicle: usize, own: &Self, total: fn(f64, f64) -> f64) -> Self {
        self.trails[vehicle] = own.trails[vehicle];
        (self.score, self.cost) = (self.score + own.score, total(self.cost, own.cost));
        self
    }

    fn beats(&self, other: &Self) -> bool {
        !within(self.score, other.score)
            || (within(other.score, self.score) && self.cost < other.cost)
    }

    fn matches(&self, other: &Self) -> bool {
        within(other.score, self.score) && within(self.cost, other.cost)
    }
}

/// The highest score of any feasible plan, or `None` if there is no such plan.
pub(crate) fn optimum(model: &Model) -> Option<f64> {
    model.score(&Exact::new(model).best()?)
}

#[derive(Clone, Copy)]
pub(crate) struct Way {
    pub(crate) progress: Progress,
    pub(crate) trail: Trail,
}

/// A route in hexadecimal digits: a stop's index plus one, or `TURNAROUND`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Trail(u128);

impl Trail {
    pub(crate) const EMPTY: Self = Self(0);
    const TURNAROUND: usize = 15;

    pub(crate) fn then(self, stop: usize) -> Self {
        Self(self.0 << 4 | (stop as u128 + 1))
    }

    pub(crate) fn turn_around(self) -> Self {
        Self(self.0 << 4 | Self::TURNAROUND as u128)
    }

    pub(crate) fn route(self, model: &Model) -> Route {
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
/// Scores count as fixed, and a way is dropped only if another dominates it. Nothing assumes the triangle inequality.
fn endings(model: &Model, vehicle: &Vehicle) -> Vec<Vec<Way>> {
    let mut ways: Vec<Vec<Way>> = Vec::new();
    for set in 0..1_usize << model.stops.len() {
        let mut aloft = Vec::from_iter((set == 0).then(|| Way {
            progress: vehicle.depart(),
            trail: Trail::EMPTY,
        }));
        for last in (0..model.stops.len()).filter(|&last| has(set, last)) {
            let mut at_last = Vec::new();
            for before in &ways[set ^ 1 << last] {
                for progress in vehicle.serve(before.progress, &model.stops[last]) {
                    keep_if_useful(&mut at_last, progress, before.trail.then(last));
                }
            }
            aloft.append(&mut at_last);
        }
        let mut at_home = Vec::new();
        for way in aloft.iter().filter(|_| set != 0 || vehicle.is_under_way) {
            let landed = vehicle.land(way.progress, false);
            if let Some(ready) = landed.and_then(|landed| vehicle.turn_around(landed)) {
                keep_if_useful(&mut at_home, ready, way.trail.turn_around());
            }
        }
        ways.push([aloft, at_home].concat());
    }
    let all_ended = |(set, ways): (usize, Vec<Way>)| {
        let served = (0..model.stops.len()).filter(|&bit| has(set, bit));
        let paid = served.map(|bit| model.stops[bit].score).sum();
        let ended = |way: Way| {
            let mut progress = vehicle.land(way.progress, true)?;
            progress.paid = paid;
            Some(Way { progress, ..way })
        };
        ways.into_iter().filter_map(ended).collect()
    };
    ways.into_iter().enumerate().map(all_ended).collect()
}

fn keep_if_useful(ways: &mut Vec<Way>, progress: Progress, trail: Trail) {
    if !ways.iter().any(|way| way.progress.dominates(&progress)) {
        ways.retain(|way| !progress.dominates(&way.progress));
        ways.push(Way { progress, trail });
    }
}

pub(crate) fn has(set: usize, bit: usize) -> bool {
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
    fn a_group_pays_once_and_any_of_it_meets_a_requirement() {
        let stop = |id, x, score| json!({"id": id, "x": x, "y": 0, "score": score, "group": "g"});
        let mut stops = json!([stop("a", 1, 2), stop("b", 2, 3), stop("c", 9, 1)]);
        stops[2]["required"] = json!(true);
        let team = |budget| json!([from_origin("v", budget), from_origin("w", budget)]);
        assert_eq!(best(stops.clone(), team(4.0)), Some(3.0));
        assert_eq!(best(stops, team(1.0)), None);
    }

    #[test]
    fn a_stop_of_no_score_is_worth_the_delay_to_one_that_rises() {
        let stops = json!([
            {"id": "a", "x": 1, "y": 0, "score_over_time": [[0, 0], [8, 16]]},
            {"id": "b", "x": -2, "y": 0, "score": 0},
        ]);
        let within = |budget| best(stops.clone(), json!([from_origin("v", budget)]));
        assert_eq!([within(5.9), within(6.0)], [Some(2.0), Some(10.0)]);
    }

    #[test]
    fn a_late_launch_for_one_window_moves_the_score_of_the_stop_before() {
        let stops = json!([
            {"id": "a", "x": 1, "y": 0, "score_over_time": [[0, 16], [16, 0]]},
            {"id": "b", "x": 2, "y": 0, "score": 20, "window": [9, 9]},
        ]);
        let mut vehicle = from_origin("v", 99.0);
        assert_eq!(best(stops.clone(), json!([vehicle])), Some(35.0));
        vehicle["shift"] = json!([0, null]);
        assert_eq!(best(stops, json!([vehicle])), Some(28.0));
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
