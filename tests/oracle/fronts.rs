//! A trade-off with no options finds the whole front of a small mission.

use instance_gen::Budget;
use orienteer::{Against, Error, ErrorKind};
use serde_json::{Value, json};

use crate::exact::Exact;
use crate::mix::items;
use crate::model::{Model, Route, Routes, Vehicle, list};
use crate::verdict::{Faults, Oracle, Tally, same, seeds};
use crate::{every_route, fleet_mix, product, scoring_mix};

/// What a front counts against the score.
struct Meter {
    against: Against,
    /// The mission with no limits, at speed 1 in still air, so that its times are lengths.
    lengths: Model,
}

impl Meter {
    fn new(mission: &Value, against: Against) -> Self {
        let mut free = mission.clone();
        let strip = |item: &mut Value, keys: &[&str]| {
            (item.as_object_mut().unwrap()).retain(|key, _| !keys.contains(&key.as_str()));
        };
        strip(&mut free, &["speed", "wind"]);
        items(&mut free["stops"]).for_each(|stop| strip(stop, &["window", "windows"]));
        for vehicle in items(&mut free["vehicles"]) {
            strip(vehicle, &["speed", "shift"]);
            vehicle["budget"] = json!(1e100);
        }
        let lengths = Model::new(&free, &Value::Null);
        Self { against, lengths }
    }

    fn route(&self, model: &Model, vehicle: &Vehicle, route: &Route) -> f64 {
        match self.against {
            Against::Budget => model.least_budget(vehicle, route),
            Against::Length => {
                let vehicle = self.lengths.vehicle(&vehicle.id).unwrap();
                self.lengths.route_merit(vehicle, route).unwrap().travel
            }
            _ => f64::from(route.iter().any(|stops| !stops.is_empty())),
        }
    }

    fn total(&self) -> fn(f64, f64) -> f64 {
        match self.against {
            Against::Budget => f64::max,
            _ => |a, b| a + b,
        }
    }

    fn plan(&self, model: &Model, routes: &Routes) -> f64 {
        let cost =
            |(id, route): &(String, Route)| self.route(model, model.vehicle(id).unwrap(), route);
        routes.iter().map(cost).fold(0.0, self.total())
    }

    /// The most that the product may take a plan of this cost in the slowed mission to cost.
    fn at_most(&self, model: &Model, cost: f64) -> f64 {
        match self.against {
            Against::Budget => cost + model.time_rounding(),
            Against::Length => cost * (1.0 + model.allowance + 1e-5),
            _ => cost,
        }
    }
}

/// The points of the front, each of which must be as it says and better than the last.
fn demand_truth(
    oracle: &Oracle,
    meter: &Meter,
    front: &Value,
) -> Result<Vec<(f64, Routes)>, String> {
    let (mut points, mut last) = (Vec::new(), [f64::MIN; 2]);
    for point in list(&front["points"]) {
        let [cost, score] = ["cost", "score"].map(|key| point[key].as_f64().unwrap());
        let routes = product::routes_in(point);
        let true_score = oracle.model.score(&routes);
        if !same(true_score, Some(score)) {
            return Err(format!("{routes:?} scores {true_score:?}, not {score}"));
        }
        let true_cost = meter.plan(&oracle.model, &routes);
        if (true_cost - cost).abs() > 1e-9 * cost.max(oracle.model.horizon()) {
            return Err(format!("{routes:?} costs {true_cost}, not {cost}"));
        }
        if cost <= last[0] || score <= last[1] || same(Some(score), Some(last[1])) {
            return Err(format!("{:?} does not rise from {last:?}", [cost, score]));
        }
        last = [cost, score];
        points.push((cost, routes));
    }
    Ok(points)
}

/// The number of points that the answer had to match.
fn demand_the_front(
    mission: &Value,
    against: Against,
    answer: Result<Value, Error>,
) -> Result<usize, String> {
    let (oracle, meter) = (
        Oracle::new(mission, &Value::Null),
        Meter::new(mission, against),
    );
    let points = match answer {
        Ok(front) => demand_truth(&oracle, &meter, &front)?,
        Err(error) if error.kind() == ErrorKind::NoPlan => {
            oracle.demand_truth(&Err(error))?;
            Vec::new()
        }
        Err(error) => return Err(error.to_string()),
    };
    let slowed = &oracle.slowed;
    let cost = |vehicle: &Vehicle, route: &Route| meter.route(slowed, vehicle, route);
    let exact = Exact::of(slowed, every_route::endings).front(cost, meter.total());
    for (cost, score, theirs) in &exact {
        let mut affordable = points
            .iter()
            .filter(|it| it.0 <= meter.at_most(slowed, *cost));
        if !affordable.any(|(_, ours)| oracle.scores_as_much(ours, theirs)) {
            let found = points
                .iter()
                .map(|(cost, routes)| (cost, oracle.model.score(routes)));
            return Err(format!(
                "{theirs:?} scores {score} for {cost}, but the front is {:?}",
                Vec::from_iter(found)
            ));
        }
    }
    Ok(exact.len())
}

fn mission(seed: u64, against: Against) -> Value {
    scoring_mix::mission(seed, |recipe, dice| {
        recipe.stops = 6;
        fleet_mix::limit_stops(recipe, 6);
        if against == Against::Vehicles {
            (recipe.vehicles, recipe.required) = (3, recipe.required.min(1));
            recipe.budget =
                Budget::TourShare(dice.pick(&[1.0, 1.5, 2.0]) * recipe.sorties.unwrap_or(1) as f64);
        }
        if dice.one_in(4) {
            scoring_mix::add_groups(recipe, dice);
        }
        if dice.one_in(4) {
            scoring_mix::add_changing_scores(recipe, dice);
        }
    })
}

/// A front of `long` points counts as a hard case.
fn expect_the_front(against: Against, long: usize) {
    let (mut faults, mut tally) = (Faults::default(), Tally::default());
    for seed in seeds(32) {
        let mission = mission(seed, against);
        let verdict = demand_the_front(&mission, against, product::tradeoff(&mission, against));
        let is_long = verdict.as_ref().is_ok_and(|&points| points >= long);
        let text = mission.to_string();
        let keys = [
            "group",
            "score_over_time",
            "sorties",
            "windows",
            "wind",
            "travel",
            "lat",
        ];
        tally.add(keys.map(|key| (key, is_long && text.contains(&format!("\"{key}\"")))));
        faults.note(seed, text, verdict.map(drop));
    }
    faults.assert_none();
    tally.assert_each_at_least(2);
}

#[test]
fn against_budget() {
    expect_the_front(Against::Budget, 4);
}

#[test]
fn against_length() {
    expect_the_front(Against::Length, 4);
}

#[test]
fn against_vehicles() {
    expect_the_front(Against::Vehicles, 3);
}
