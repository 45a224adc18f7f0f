//! Why a plan visits nothing.

use crate::base::text::printable;
use crate::mission::Vehicle;
use crate::model::check::faults;
use crate::{Mission, SkipReason, Solution};

const FORBIDDEN: [SkipReason; 3] = [
    SkipReason::InZone,
    SkipReason::OutsideFence,
    SkipReason::CutOff,
];

/// The cause, and for stops that do not fit, the numbers of the nearest. `None` if the plan has a
/// stop.
pub(super) fn explanation(mission: &Mission, solution: &Solution) -> Option<String> {
    if solution.skipped.len() < mission.stops().len() {
        return None;
    }
    let has = |reasons: &[SkipReason]| {
        let mut skipped = solution.skipped.iter();
        skipped.any(|stop| reasons.contains(&stop.reason))
    };
    let mut example = String::new();
    let cause = if mission.stops().is_empty() {
        "there are no stops to visit"
    } else if mission.vehicles().iter().all(|vehicle| vehicle.lost) {
        "every vehicle is lost"
    } else if !mission.vehicles().iter().any(Vehicle::is_active) {
        "no vehicle can launch again"
    } else if mission.stops().iter().all(|stop| stop.score == 0.0) {
        "no stop has a score"
    } else if solution
        .skipped
        .iter()
        .all(|stop| FORBIDDEN.contains(&stop.reason))
    {
        "no way leads to any stop"
    } else if has(&[
        SkipReason::Overlooked,
        SkipReason::NotExamined,
        SkipReason::NoSpotFound,
    ]) {
        "the search ended before it placed a stop"
    } else if has(&[SkipReason::TooTight]) {
        "no stop with a score fits by more than the solver's rounding"
    } else if has(&[SkipReason::PaysOnlyLater]) || pays_no_longer(mission, solution) {
        "the stops that fit pay nothing when a vehicle gets there"
    } else {
        let usable = mission.with_reserve(solution.options.reserve_percent);
        example.extend(nearest_miss(&usable));
        "no stop with a score fits alone"
    };
    Some(format!("The plan visits nothing: {cause}.{example}"))
}

/// Whether the score of some stop has gone before any vehicle can come. All stops are skipped.
fn pays_no_longer(mission: &Mission, solution: &Solution) -> bool {
    let mut stops = mission.stops().iter().zip(&solution.skipped);
    stops.any(|(stop, skipped)| stop.score > 0.0 && skipped.reason == SkipReason::NoScore)
}

/// What the check has against the stop nearest to the vehicle with the most time.
fn nearest_miss(mission: &Mission) -> Option<String> {
    let team = mission
        .vehicles()
        .iter()
        .filter(|vehicle| vehicle.is_active());
    let vehicle =
        team.min_by(|a, b| (a.departure - a.budget).total_cmp(&(b.departure - b.budget)))?;
    let scoring = mission
        .stops()
        .iter()
        .enumerate()
        .filter(|(_, stop)| stop.score > 0.0);
    let (nearest, _) = scoring
        .map(|(index, stop)| {
            let distance = mission.distance(&vehicle.start, &stop.position);
            (index, distance.unwrap_or(f64::INFINITY))
        })
        .min_by(|a, b| a.1.total_cmp(&b.1))?;
    let fault = faults(mission, vehicle, &[nearest]).into_iter().next()?;
    let stop = &mission.stops()[nearest];
    let (id, how) = (
        &stop.id,
        if stop.has_disc() {
            ", at its centre"
        } else {
            ""
        },
    );
    Some(format!(
        "\n  {}",
        printable(&format!("With only \"{id}\"{how}, {fault}."))
    ))
}
