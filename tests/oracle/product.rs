//! The only door to the code under test. Missions go through it as JSON text, like a user's.

use orienteer::formats::{self, ReadOptions};
use orienteer::{Error, Mission, Plan, Route, Solution, SolveOptions};
use serde_json::Value;

use crate::model::Routes;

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

/// The score that the product's own check gives.
pub(crate) fn check(mission: &Value, routes: &Routes) -> Result<f64, Error> {
    orienteer::check(&load(mission), &plan(routes)).map(|checked| checked.score())
}

fn plan(routes: &Routes) -> Plan {
    Plan::new(routes.iter().map(|(_, stops)| Route::new(stops)).collect())
}

pub(crate) fn with_steps(steps: u64) -> SolveOptions {
    let mut options = SolveOptions::default();
    options.steps = Some(steps);
    options
}

pub(crate) fn routes(solution: &Solution) -> Routes {
    let routes = solution.routes().iter();
    routes
        .map(|route| {
            (
                route.vehicle.clone(),
                route.stops().map(String::from).collect(),
            )
        })
        .collect()
}
