//! The only door to the code under test. Missions go through it as JSON text, like a user's.

use orienteer::formats::{self, ReadOptions};
use orienteer::{Against, CheckedPlan, Error, Mission, Plan, Solution, SolveOptions};
use serde_json::{Value, json};

use crate::model::{Route, Routes, list, text, words};

pub(crate) fn to_json(mission: &Mission) -> Value {
    serde_json::from_str(&formats::to_json(mission).unwrap()).unwrap()
}

fn load(mission: &Value) -> Mission {
    let loaded = formats::parse(mission.to_string().as_bytes(), &ReadOptions::default());
    loaded
        .unwrap_or_else(|error| panic!("{error} in {mission}"))
        .mission
}

pub(crate) fn solve(mission: &Value, options: &SolveOptions) -> Result<Solution, Error> {
    orienteer::solve(&load(mission), options)
}

/// The front as its file has it.
pub(crate) fn tradeoff(mission: &Value, against: Against) -> Result<Value, Error> {
    let front = orienteer::tradeoff(&load(mission), against, &SolveOptions::default())?;
    Ok(serde_json::from_str(&front.to_json()).unwrap())
}

pub(crate) fn replan(
    mission: &Value,
    old: &Routes,
    state: &Value,
    options: &SolveOptions,
) -> Result<Solution, Error> {
    let mission = load(mission);
    let state = formats::parse_state(state.to_string().as_bytes(), &mission)?;
    orienteer::replan(&mission, &plan(old), &state, options)
}

/// The product's own check, of what is left of `mission` in `state`.
pub(crate) fn check(mission: &Value, state: &Value, routes: &Routes) -> Result<CheckedPlan, Error> {
    let mut mission = load(mission);
    if !state.is_null() {
        let state = formats::parse_state(state.to_string().as_bytes(), &mission)?;
        mission = mission.after(&state)?;
    }
    orienteer::check(&mission, &plan(routes))
}

fn plan(routes: &Routes) -> Plan {
    let route = |(vehicle, flights): &(String, Route)| {
        let mut route = json!({"vehicle": vehicle, "stops": flights.concat()});
        if flights.len() > 1 {
            route["sorties"] = flights.iter().map(|it| json!({"stops": it})).collect();
        }
        route
    };
    let file = json!({"version": 1, "routes": Vec::from_iter(routes.iter().map(route))});
    formats::parse_plan(file.to_string().as_bytes()).unwrap()
}

pub(crate) fn with_steps(steps: u64) -> SolveOptions {
    let mut options = SolveOptions::default();
    options.steps = Some(steps);
    options
}

/// The routes as the plan file has them.
pub(crate) fn routes(solution: &Solution) -> Routes {
    routes_in(&file(solution))
}

pub(crate) fn file(solution: &Solution) -> Value {
    serde_json::from_str(&solution.to_json()).unwrap()
}

/// The routes of a plan file, or of a point of a front.
pub(crate) fn routes_in(file: &Value) -> Routes {
    let route = |route: &Value| {
        let flights = route
            .get("sorties")
            .map_or(std::slice::from_ref(route), list);
        let flights: Route = flights.iter().map(|it| words(&it["stops"])).collect();
        assert_eq!(flights.concat(), words(&route["stops"]));
        (text(&route["vehicle"]), flights)
    };
    list(&file["routes"]).iter().map(route).collect()
}
