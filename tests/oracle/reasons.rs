//! Holds the reason for a skipped stop to the manual's words, by trying every case.

use orienteer::{SkipReason, Skipped};

use crate::exact::Exact;
use crate::model::{Model, Route, Routes, Vehicle};
use crate::verdict::Oracle;

/// More than the product's rounding, but for its allowance in wind.
const ROUNDING: f64 = 2e-3;

pub(crate) fn is_true(oracle: &Oracle, routes: &Routes, skipped: &Skipped) -> bool {
    let (model, id) = (&oracle.model, skipped.id.as_str());
    let index = model.stop_index(id).unwrap();
    let stop = &model.stops[index];
    let leniency = 1.0 + ROUNDING + model.allowance.min(1.0);
    let at_any_time = |model: &Model| model.clone().without_windows(index);
    let can_be_served = |model: &Model| Exact::new(model).can_serve(index);
    let may_be_in_reach =
        |model: &Model| model.has_matrix || at_any_time(model).with_limits(leniency).fits_alone(id);
    let mut skilled = model
        .vehicles
        .iter()
        .filter(|it| it.flights > 0 && it.has_skills_for(stop));
    match skipped.reason {
        SkipReason::NoSkill => !stop.needs.is_empty() && skilled.next().is_none(),
        SkipReason::TooHeavy => {
            skilled.clone().next().is_some()
                && stop.load > 0.0
                && !skilled.any(|it| it.can_carry(stop))
        }
        SkipReason::OutOfReach => {
            let in_still_air = at_any_time(&oracle.still_air).with_limits(1.0 - ROUNDING);
            !can_be_served(&at_any_time(model)) && !in_still_air.fits_alone(id)
        }
        SkipReason::OutOfReachInWind => {
            !can_be_served(&at_any_time(model)) && may_be_in_reach(&oracle.still_air)
        }
        SkipReason::WindowImpossible => !can_be_served(model) && may_be_in_reach(model),
        SkipReason::NoScore => stop.score == 0.0,
        SkipReason::NeedsOtherStops => model.has_matrix && !model.fits_alone(id),
        SkipReason::LostToBetterStops => model.fits_alone(id) && !would_gain(model, routes, id),
        SkipReason::Overlooked => would_gain(model, routes, id),
        SkipReason::TooTight => {
            let strict = oracle.slowed.clone().with_limits(1.0 - ROUNDING);
            let lenient = model.clone().with_limits(leniency);
            let [strict, lenient] = [strict, lenient]
                .map(|model| (model.fits_alone(id), would_gain(&model, routes, id)));
            strict != lenient
        }
        // These runs have no time limit, so every stop is examined.
        _ => false,
    }
}

/// Whether a route scores more with the stop added, in place of one stop, or in place of all.
fn would_gain(model: &Model, routes: &Routes, id: &str) -> bool {
    let stop = |id: &str| model.stop(id).unwrap();
    model.vehicles.iter().any(|vehicle| {
        let (_, route) = routes.iter().find(|(id, _)| *id == vehicle.id).unwrap();
        changes(vehicle, route, id).iter().any(|changed| {
            let (mut dropped, kept) = (route.concat(), changed.concat());
            dropped.retain(|id| !kept.contains(id));
            let loss: f64 = dropped.iter().map(|id| stop(id).score).sum();
            loss < stop(id).score * (1.0 - 1e-12)
                && dropped.iter().all(|id| !stop(id).required)
                && model.fits(vehicle, changed)
        })
    })
}

fn changes(vehicle: &Vehicle, route: &Route, id: &str) -> Vec<Route> {
    let alone = || vec![id.to_owned()];
    // A flight under way is there even where the plan lists none.
    let route = &[
        &route[..],
        &vec![Vec::new(); usize::from(vehicle.is_under_way && route.is_empty())],
    ]
    .concat();
    let mut changes = vec![vec![alone()]];
    for (flight, stops) in route.iter().enumerate() {
        let added = (0..=stops.len()).map(|at| at..at);
        for given_up in added.chain((0..stops.len()).map(|at| at..at + 1)) {
            let mut changed = route.clone();
            changed[flight].splice(given_up, alone());
            changes.push(changed);
        }
    }
    for flight in usize::from(vehicle.is_under_way)..=route.len() {
        changes.push([&route[..flight], &[alone()], &route[flight..]].concat());
    }
    changes
}
