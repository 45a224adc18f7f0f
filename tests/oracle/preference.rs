//! Holds a plan of the best score to what its mission prefers.

use crate::exact::Exact;
use crate::model::{FLOAT_NOISE, Merit, Routes, within};
use crate::verdict::{Oracle, same};

/// `routes` must be feasible, and `best` feasible in the slowed mission.
pub(crate) fn demand(oracle: &Oracle, routes: &Routes, best: &Routes) -> Result<(), String> {
    let (model, rounding) = (&oracle.model, oracle.model.time_rounding());
    let ours = model.merit(routes).unwrap();
    let demand_no_worse = |rival: &Routes, cost: fn(&Merit) -> f64| match oracle.slowed.merit(rival)
    {
        Some(theirs)
            if same(Some(ours.score), model.score(rival))
                && cost(&ours) > cost(&theirs) + rounding =>
        {
            Err(format!(
                "{routes:?} has {ours:?}, but {rival:?} has {theirs:?}"
            ))
        }
        _ => Ok(()),
    };
    if model.prefers_soonest {
        demand_no_worse(best, |merit| merit.finish)?;
        // Rounding may rank a finish that is nearly ours either way.
        let clearly_sooner = ours.finish / (1.0 + model.allowance) - rounding;
        let in_time = |finish| finish < clearly_sooner || same(Some(finish), Some(ours.finish));
        if let Some(rival) = Exact::new(model).shortest(in_time) {
            demand_no_worse(&rival, |merit| merit.travel)?;
        }
    } else {
        demand_no_worse(best, |merit| merit.travel)?;
    }
    demand_no_pointless_stop(oracle, routes, ours)
}

fn demand_no_pointless_stop(oracle: &Oracle, routes: &Routes, ours: Merit) -> Result<(), String> {
    let model = &oracle.model;
    for stop in model.stops.iter().filter(|it| it.is_idle() || it.changes()) {
        let is_visited = routes
            .iter()
            .any(|(_, route)| route.concat().contains(&stop.id));
        let without = model.keeping(routes, |id| id != stop.id);
        let is_no_worse = |theirs: Merit| match model.prefers_soonest {
            _ if !same(Some(theirs.score), Some(ours.score)) => {
                theirs.score > ours.score + model.score_rounding()
            }
            true if theirs.finish < ours.finish * (1.0 - FLOAT_NOISE) => true,
            true if !within(theirs.finish, ours.finish) => false,
            _ => within(theirs.travel, ours.travel),
        };
        if is_visited && model.merit(&without).is_some_and(is_no_worse) {
            return Err(format!("{routes:?} gains nothing by {:?}", stop.id));
        }
    }
    Ok(())
}
