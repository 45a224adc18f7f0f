//! Why a run has no plan. The core's obstacle says where to look, and proves nothing.

use solver_core::Obstacle;

use super::SolveOptions;
use super::explain::impossibility;
use super::worker::Report;
use crate::base::text::{counted, distinct_numbers, number};
use crate::mission::{Stop, Vehicle};
use crate::model::check::faults;
use crate::model::claims::{Timing, is_stranded, reaches};
use crate::{Error, ErrorKind, Mission};

/// The proof that no plan exists, if there is one.
pub(super) fn proved(
    timing: &Timing<'_>,
    report: &Report,
    options: &SolveOptions,
) -> Option<Error> {
    let mission = timing.mission();
    let findings = match report.obstacle {
        Some(Obstacle::Stranded(vehicle)) if is_stranded(timing, vehicle.index()) => {
            let vehicle = &mission.vehicles()[vehicle.index()];
            let why = direct_way(mission, vehicle);
            vec![format!(
                "vehicle \"{}\" cannot reach its end: {why}",
                vehicle.id
            )]
        }
        _ => impossible_stops(timing),
    };
    let verdict = "no feasible plan exists (proved)";
    (!findings.is_empty()).then(|| error(verdict, findings, options).proving_no_plan())
}

/// What kept the search from a plan that may exist.
pub(super) fn not_found(mission: &Mission, report: &Report, options: &SolveOptions) -> Error {
    let vehicle = |id: solver_core::VehicleId| &mission.vehicles()[id.index()];
    let findings = match report.obstacle {
        Some(Obstacle::Stranded(id)) => vec![format!(
            "vehicle \"{}\" misses its end in the solver's rounding: {}",
            vehicle(id).id,
            direct_way(mission, vehicle(id))
        )],
        Some(Obstacle::RequiredUnreachable(stop)) => vec![format!(
            "required stop \"{}\" cannot be served in the solver's rounding",
            mission.stops()[stop.index()].id
        )],
        Some(Obstacle::NoWayFound(id)) => vec![format!(
            "vehicle \"{}\" can reach its end only by way of stops, and none that it can use were left",
            vehicle(id).id
        )],
        Some(_) => unplaced_stops(mission, report),
        None => vec!["the run ended before the search found one".to_owned()],
    };
    let verdict = format!(
        "no feasible plan found in {}, though one may exist",
        counted(report.steps as usize, "step")
    );
    error(&verdict, findings, options)
}

fn error(verdict: &str, mut findings: Vec<String>, options: &SolveOptions) -> Error {
    if options.reserve_percent > 0.0 {
        findings.push(format!(
            "budgets are counted less the reserve of {}%",
            number(options.reserve_percent)
        ));
    }
    let cause = format!("{verdict}: {}", findings.remove(0));
    Error::new(ErrorKind::NoPlan, cause).with_details(findings)
}

fn direct_way(mission: &Mission, vehicle: &Vehicle) -> String {
    if vehicle.has_shift() {
        let fault = faults(mission, vehicle, &[]).into_iter().next();
        return fault.map_or("it has no time to spare".to_owned(), |fault| {
            format!("going straight there{}, {fault}", in_wind(mission))
        });
    }
    let left = vehicle.budget - vehicle.departure;
    let budget = if vehicle.departure > 0.0 {
        "remaining budget"
    } else {
        "budget"
    };
    match vehicle
        .end_position()
        .and_then(|end| mission.travel_time(vehicle, &vehicle.start, end))
    {
        Some(time) => {
            let (needed, left) = distinct_numbers(time, left);
            format!(
                "going straight there{} takes {needed}, and its {budget} is {left}",
                in_wind(mission)
            )
        }
        None => format!(
            "there is no direct way, and none by other stops within its {budget} of {}",
            number(left)
        ),
    }
}

fn in_wind(mission: &Mission) -> &'static str {
    if mission.wind_speed() > 0.0 {
        " in this wind"
    } else {
        ""
    }
}

fn impossible_stops(timing: &Timing<'_>) -> Vec<String> {
    let stops = timing.mission().stops();
    let required = Vec::from_iter((0..stops.len()).filter(|&stop| stops[stop].required));
    let mut blocked: Vec<_> = (reaches(timing, &required).into_iter().zip(required))
        .filter_map(|(reach, stop)| Some((impossibility(reach)?, &stops[stop].id)))
        .collect();
    blocked.sort_by_key(|(reason, _)| *reason);
    let finding = |(reason, id)| format!("required stop \"{id}\" cannot be served: {reason}");
    blocked.into_iter().map(finding).collect()
}

fn unplaced_stops(mission: &Mission, report: &Report) -> Vec<String> {
    let required = mission.stops().iter().filter(|stop| stop.required);
    let unplaced = report
        .unplaced
        .iter()
        .map(|stop| &mission.stops()[stop.index()]);
    let mut findings = vec![format!(
        "the search did not fit all required stops in: {}",
        some_of(required)
    )];
    if !report.unplaced.is_empty() {
        findings.push(format!("the last attempt left out {}", some_of(unplaced)));
    }
    findings
}

fn some_of<'a>(mut stops: impl Iterator<Item = &'a Stop>) -> String {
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
