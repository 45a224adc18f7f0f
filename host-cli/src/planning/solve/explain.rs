//! The core's reasons in the user's terms. The core sees rounded times, so what it calls
//! impossible is tried once more in the user's units before it is called so here.

use solver_core::{Obstacle, PlaceId};

use super::worker::Report;
use super::{SkipReason, Skipped, SolveOptions};
use crate::base::text::{counted, distinct_numbers, number};
use crate::mission::{DistanceRule, Vehicle};
use crate::model::check::fits;
use crate::model::compile::Compiled;
use crate::{CheckedPlan, Error, ErrorKind, Mission};

pub(super) fn skipped(
    mission: &Mission,
    compiled: &Compiled,
    report: &Report,
    plan: &CheckedPlan,
) -> Vec<Skipped> {
    let explain = |&stop: &usize| Skipped {
        id: mission.stops()[stop].id.clone(),
        reason: reason(mission, compiled, report, stop),
    };
    plan.skipped().iter().map(explain).collect()
}

fn reason(mission: &Mission, compiled: &Compiled, report: &Report, index: usize) -> SkipReason {
    let stop = &mission.stops()[index];
    let verdict = match report.reasons[index] {
        Some(solver_core::SkipReason::OutOfReach) => Some(SkipReason::OutOfReach),
        Some(solver_core::SkipReason::WindowImpossible) => Some(SkipReason::WindowImpossible),
        _ => None,
    };
    match verdict {
        Some(verdict) if !fits_alone(mission, compiled, index) => verdict,
        _ if stop.score == 0.0 && !stop.required => SkipReason::NoScore,
        Some(_) => SkipReason::TooTight,
        None if report.status == solver_core::Status::Preparing => SkipReason::NotExamined,
        None => SkipReason::LostToBetterStops,
    }
}

fn fits_alone(mission: &Mission, compiled: &Compiled, index: usize) -> bool {
    let problem = compiled.problem();
    let stop = problem.stops()[index];
    let leg = |from: PlaceId, to: PlaceId| {
        problem
            .leg(from, to)
            .map_or(f64::INFINITY, |leg| leg.0.into())
    };
    // Geodesics are slow, so they are spared where the ticks miss by more than rounding can.
    let is_close = |vehicle: &solver_core::Vehicle| {
        let least = |ticks: f64| 0.999 * ticks - 16.0;
        let out = leg(vehicle.start(), stop.place());
        let back = vehicle.end().map_or(0.0, |end| leg(stop.place(), end));
        least(out) <= stop.close().0.into()
            && least(out + f64::from(stop.service().0) + back) <= vehicle.budget().0.into()
    };
    let mut team = mission.vehicles().iter().zip(problem.vehicles());
    team.any(|(vehicle, in_ticks)| is_close(in_ticks) && fits(mission, vehicle, &[index]))
}

/// Why a run ended without a plan, and whether that is proved.
pub(super) fn no_plan(
    mission: &Mission,
    compiled: &Compiled,
    report: &Report,
    options: &SolveOptions,
) -> Error {
    let (proved, mut findings) = match report.obstacle {
        Some(Obstacle::Stranded(vehicle)) => (
            true,
            vec![stranded(mission, &mission.vehicles()[vehicle.index()])],
        ),
        Some(Obstacle::RequiredUnreachable(_)) => unreachable_stops(mission, compiled, report),
        Some(Obstacle::NoWayFound(vehicle)) => {
            let id = &mission.vehicles()[vehicle.index()].id;
            (
                false,
                vec![format!(
                    "vehicle \"{id}\" can reach its end only by way of stops, and none that it can use were left"
                )],
            )
        }
        Some(_) => (false, unplaced_stops(mission, report)),
        None => (
            false,
            vec!["the run ended before the search found one".to_owned()],
        ),
    };
    if proved && has_shortcuts(mission) {
        findings.push(format!(
            "every detour was tried, with times rounded to {}",
            number(1.0 / compiled.ticks_per_unit())
        ));
    }
    if options.reserve_percent > 0.0 {
        findings.push(format!(
            "budgets are counted less the reserve of {}%",
            number(options.reserve_percent)
        ));
    }
    let verdict = if proved {
        "no feasible plan exists (proved)".to_owned()
    } else {
        format!(
            "no feasible plan found in {}, though one may exist",
            counted(report.steps as usize, "step")
        )
    };
    let cause = format!("{verdict}: {}", findings.remove(0));
    Error::new(ErrorKind::NoPlan, cause).with_details(findings)
}

/// Whether a detour can be quicker than the direct leg.
fn has_shortcuts(mission: &Mission) -> bool {
    mission.travel().is_some() || mission.distance_rule() != DistanceRule::Exact
}

fn stranded(mission: &Mission, vehicle: &Vehicle) -> String {
    let left = vehicle.budget - vehicle.departure;
    let budget = if vehicle.departure > 0.0 {
        "remaining budget"
    } else {
        "budget"
    };
    let why = match vehicle
        .end_position()
        .and_then(|end| mission.distance(&vehicle.start, end))
    {
        Some(distance) => {
            let (needed, left) = distinct_numbers(distance / mission.speed(), left);
            format!("going straight there takes {needed}, and its {budget} is {left}")
        }
        None => format!(
            "there is no direct way, and none by other stops within its {budget} of {}",
            number(left)
        ),
    };
    format!("vehicle \"{}\" cannot reach its end: {why}", vehicle.id)
}

fn unreachable_stops(
    mission: &Mission,
    compiled: &Compiled,
    report: &Report,
) -> (bool, Vec<String>) {
    let required = mission
        .stops()
        .iter()
        .enumerate()
        .filter(|(_, stop)| stop.required);
    let mut blocked: Vec<_> = required
        .map(|(index, stop)| (reason(mission, compiled, report, index), &stop.id))
        .filter(|(reason, _)| *reason <= SkipReason::TooTight)
        .collect();
    blocked.sort_by_key(|(reason, _)| *reason);
    let proved = blocked
        .iter()
        .any(|(reason, _)| *reason != SkipReason::TooTight);
    let finding = |(reason, id)| format!("required stop \"{id}\" cannot be served: {reason}");
    (proved, blocked.into_iter().map(finding).collect())
}

fn unplaced_stops(mission: &Mission, report: &Report) -> Vec<String> {
    let required = mission.stops().iter().filter(|stop| stop.required);
    let unplaced = report
        .unplaced
        .iter()
        .map(|stop| &mission.stops()[stop.index()]);
    let mut findings = vec![format!(
        "the required stops do not all fit: {}",
        some_of(required)
    )];
    if !report.unplaced.is_empty() {
        findings.push(format!("the last attempt left out {}", some_of(unplaced)));
    }
    findings
}

fn some_of<'a>(mut stops: impl Iterator<Item = &'a crate::mission::Stop>) -> String {
    const SHOWN: usize = 12;
    let shown: Vec<String> = stops
        .by_ref()
        .take(SHOWN)
        .map(|stop| format!("\"{}\"", stop.id))
        .collect();
    match stops.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
