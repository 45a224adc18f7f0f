//! Holds the reason for a skipped stop to the manual's words, by trying every case.

use orienteer::{SkipReason, Skipped};

use crate::exact::can_be_served;
use crate::model::{Model, Routes};

/// More than the product's rounding: a thousandth of a geographic leg, and some ticks.
const ROUNDING: f64 = 2e-3;

pub(crate) fn is_true(model: &Model, routes: &Routes, skipped: &Skipped) -> bool {
    let id = skipped.id.as_str();
    let index = model.stop_index(id);
    let without_window = || model.clone().without_window(index);
    match skipped.reason {
        SkipReason::OutOfReach => !can_be_served(&without_window(), index),
        SkipReason::WindowImpossible => {
            !can_be_served(model, index)
                && (model.has_matrix || without_window().with_limits(1.0 + ROUNDING).fits_alone(id))
        }
        SkipReason::NoScore => model.stops[index].score == 0.0,
        SkipReason::NeedsOtherStops => model.has_matrix && !model.fits_alone(id),
        SkipReason::LostToBetterStops => model.fits_alone(id) && !would_gain(model, routes, id),
        SkipReason::Overlooked => would_gain(model, routes, id),
        SkipReason::TooTight => {
            let [strict, lenient] = [1.0 - ROUNDING, 1.0 + ROUNDING].map(|share| {
                let model = model.clone().with_limits(share);
                (model.fits_alone(id), would_gain(&model, routes, id))
            });
            strict != lenient
        }
        // These runs have no time limit, so every stop is examined.
        _ => false,
    }
}

/// Whether a route scores more with the stop added, in place of one stop, or in place of all.
fn would_gain(model: &Model, routes: &Routes, id: &str) -> bool {
    let stop = |id: &str| &model.stops[model.stop_index(id)];
    model.vehicles.iter().any(|vehicle| {
        let (_, route) = routes.iter().find(|(id, _)| *id == vehicle.id).unwrap();
        let added = (0..=route.len()).map(|at| at..at);
        let exchanged = (0..route.len()).map(|at| at..at + 1);
        let all = std::iter::once(0..route.len());
        added.chain(exchanged).chain(all).any(|given_up| {
            let mut changed = route.clone();
            let dropped: Vec<String> = changed.splice(given_up, [id.to_owned()]).collect();
            let loss: f64 = dropped.iter().map(|id| stop(id).score).sum();
            loss < stop(id).score * (1.0 - 1e-12)
                && dropped.iter().all(|id| !stop(id).required)
                && model.fits(vehicle, &changed)
        })
    })
}
