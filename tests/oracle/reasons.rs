//! Holds the reason for a skipped stop to the manual's words, by trying every case.

use orienteer::{SkipReason, Skipped};

use crate::every_route;
use crate::exact::Exact;
use crate::model::{Model, Route, Routes, Stop, Vehicle, within};
use crate::verdict::Oracle;

/// More than the product's rounding, but for its allowance in wind.
const ROUNDING: f64 = 2e-3;

pub(crate) fn is_true(oracle: &Oracle, routes: &Routes, skipped: &Skipped) -> bool {
    let (model, id) = (&oracle.model, skipped.id.as_str());
    let index = model.stop_index(id).unwrap();
    let stop = &model.stops[index];
    let airspace = model.airspace.as_ref();
    let leniency = 1.0 + ROUNDING + model.allowance.min(1.0);
    let at_any_time = |model: &Model| model.clone().without_windows(index);
    let can_be_served = |model: &Model| Exact::can_serve(model, index);
    let may_be_in_reach = |model: &Model| {
        model.has_shortcuts || at_any_time(model).with_limits(leniency).fits_alone(id)
    };
    let (is_open, noise) = (
        stand_in(model, routes, stop).is_none(),
        model.score_rounding(),
    );
    match skipped.reason {
        SkipReason::InZone => airspace.is_some_and(|it| it.is_in_zone(stop.point)),
        SkipReason::OutsideFence => airspace.is_some_and(|it| it.is_outside_fence(stop.point)),
        SkipReason::CutOff => {
            let mut able = model
                .vehicles
                .iter()
                .filter(|it| it.has_skills_for(stop) && it.can_carry(stop));
            !can_be_served(model) && !able.any(|it| it.has_a_way_by(stop))
        }
        SkipReason::NoScore => !can_pay(model, index),
        SkipReason::PaysOnlyLater => {
            let is_empty = routes.iter().all(|(_, route)| route.concat().is_empty());
            is_empty
                && stop.changes()
                && model.fits_alone(id)
                && !would_gain(model, routes, id, noise)
        }
        SkipReason::OutOfReach => {
            let in_still_air = at_any_time(&oracle.still_air).with_limits(1.0 - ROUNDING);
            !can_be_served(&at_any_time(model)) && !in_still_air.fits_alone(id)
        }
        SkipReason::OutOfReachInWind => {
            !can_be_served(&at_any_time(model)) && may_be_in_reach(&oracle.still_air)
        }
        SkipReason::WindowImpossible => !can_be_served(model) && may_be_in_reach(model),
        SkipReason::NeedsOtherStops => model.has_shortcuts && !model.fits_alone(id),
        SkipReason::LostToBetterStops => {
            is_open && model.fits_alone(id) && !would_gain(model, routes, id, noise)
        }
        SkipReason::Overlooked => would_gain(model, routes, id, 0.0),
        SkipReason::TooTight => {
            let strict = oracle.slowed.clone().with_limits(1.0 - ROUNDING);
            let lenient = model.clone().with_limits(leniency);
            let [strict, lenient] = [strict, lenient]
                .map(|model| (model.fits_alone(id), would_gain(&model, routes, id, 0.0)));
            strict != lenient
        }
        _ => is_true_anywhere(model, routes, skipped),
    }
}

/// The reasons that do not depend on where the stop is.
pub(crate) fn is_true_anywhere(model: &Model, routes: &Routes, skipped: &Skipped) -> bool {
    let stop = model.stop(&skipped.id).unwrap();
    let mut skilled =
        (model.vehicles.iter()).filter(|it| it.flights > 0 && it.has_skills_for(stop));
    match skipped.reason {
        SkipReason::GroupServed => stand_in(model, routes, stop).is_some_and(|served| {
            let mut swapped = routes.clone();
            let ids = swapped.iter_mut().flat_map(|(_, route)| route).flatten();
            (ids.filter(|id| *id == served)).for_each(|id| id.clone_from(&stop.id));
            // A gain that comes only from the times of other stops need not be found.
            let before = model.score(routes).unwrap();
            model.has_changing_scores()
                || model
                    .score(&swapped)
                    .is_none_or(|after| within(after, before))
        }),
        SkipReason::NoSkill => !stop.needs.is_empty() && skilled.next().is_none(),
        SkipReason::TooHeavy => {
            skilled.clone().next().is_some()
                && stop.load > 0.0
                && !skilled.any(|it| it.can_carry(stop))
        }
        // These runs have no time limit, so every stop is examined.
        _ => false,
    }
}

/// The stop of its group that is visited.
fn stand_in<'r>(model: &Model, routes: &'r Routes, stop: &Stop) -> Option<&'r String> {
    let mut visited = routes.iter().flat_map(|(_, route)| route).flatten();
    visited.find(|other| model.stop(other).unwrap().stands_for(stop))
}

/// Whether the stop pays anything on any route.
pub(crate) fn can_pay(model: &Model, index: usize) -> bool {
    if !model.stops[index].changes() {
        return model.stops[index].score > 0.0;
    }
    let model = model.clone().paying_only(index);
    let ways = (model.vehicles.iter()).flat_map(|it| every_route::endings(&model, it));
    ways.flatten().any(|way| way.progress.paid > 0.0)
}

/// Whether a route scores more than `margin` more with the stop added, in place of one stop, or in
/// place of all. Another of its group must be among those that go.
pub(crate) fn would_gain(model: &Model, routes: &Routes, id: &str, margin: f64) -> bool {
    let served = stand_in(model, routes, model.stop(id).unwrap());
    model.vehicles.iter().any(|vehicle| {
        let (_, route) = routes.iter().find(|(id, _)| *id == vehicle.id).unwrap();
        let stop = |id: &String| model.stop(id).unwrap();
        let score = |route: &Route| Some(model.route_merit(vehicle, route)?.score);
        // Under tightened limits, the route itself may not fit.
        let before = score(route).unwrap_or(route.iter().flatten().map(|id| stop(id).score).sum());
        changes(vehicle, route, id).iter().any(|changed| {
            let (mut dropped, kept) = (route.concat(), changed.concat());
            dropped.retain(|id| !kept.contains(id));
            served.is_none_or(|served| dropped.contains(served))
                && dropped
                    .iter()
                    .all(|id| !stop(id).required || served == Some(id))
                && score(changed).is_some_and(|after| !within(after, before + margin))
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
    // Alone, with any flights of no stops that lead to its start and on to its end.
    let flights = [Vec::new(), alone(), Vec::new()];
    let firsts = usize::from(!vehicle.is_under_way)..2;
    let mut changes =
        Vec::from_iter(firsts.flat_map(|first| [2, 3].map(|end| flights[first..end].to_vec())));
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
