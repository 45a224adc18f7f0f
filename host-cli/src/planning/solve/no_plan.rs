//! Why a run has no plan. The core's obstacle says where to look, and proves nothing.

use std::collections::{BTreeMap, BTreeSet};

use solver_core::Obstacle;

use super::explain::impossibility;
use super::worker::Report;
use super::{SkipReason, SolveOptions};
use crate::base::text::{counted, distinct_numbers, number};
use crate::mission::{Stop, Vehicle};
use crate::model::check::faults;
use crate::model::claims::{Timing, is_stranded, reaches};
use crate::{Error, ErrorKind, Mission};

const PROVED: &str = "no feasible plan exists (proved)";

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
    (!findings.is_empty()).then(|| error(PROVED, findings, options).proving_no_plan())
}

/// Refuses a vehicle that may end anywhere, and has no time to leave the zone that it is in. The
/// core takes such a vehicle to be done.
pub(super) fn ensure_ways_out(mission: &Mission, options: &SolveOptions) -> Result<(), Error> {
    let has_only_to_leave = |vehicle: &&Vehicle| {
        let exit = mission.airspace().and_then(|air| air.exit(&vehicle.start));
        exit.is_some() && vehicle.end_position().is_none() && vehicle.fewest_sorties() == 1
    };
    let team = mission.active_vehicles().filter(has_only_to_leave);
    let faults = team.flat_map(|vehicle| faults(mission, vehicle, &[]));
    let findings =
        Vec::from_iter(faults.map(|fault| format!("to get to where it may be, {fault}")));
    if findings.is_empty() {
        return Ok(());
    }
    Err(error(PROVED, findings, options).proving_no_plan())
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
            "required {} cannot be served in the solver's rounding",
            mission.stops()[stop.index()].title()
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
            format!("{}, {fault}", going_there(mission))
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
                "{} takes {needed}, and its {budget} is {left}",
                going_there(mission)
            )
        }
        None if is_routed(mission) => "no way leads there".to_owned(),
        None => format!(
            "there is no direct way, and none by other stops within its {budget} of {}",
            number(left)
        ),
    }
}

fn is_routed(mission: &Mission) -> bool {
    mission.airspace().is_some() || mission.goes_through()
}

fn going_there(mission: &Mission) -> String {
    let how = if is_routed(mission) {
        "by the quickest way"
    } else {
        "straight there"
    };
    let wind = if mission.wind_speed() > 0.0 {
        " in this wind"
    } else {
        ""
    };
    format!("going {how}{wind}")
}

/// The required stops that no plan can have, and the required groups of none but such stops.
fn impossible_stops(timing: &Timing<'_>) -> Vec<String> {
    let (mission, stops) = (timing.mission(), timing.mission().stops());
    let required = Vec::from_iter((0..stops.len()).filter(|&stop| mission.is_required(stop)));
    let mut groups: BTreeMap<usize, BTreeSet<Option<SkipReason>>> = BTreeMap::new();
    for (reach, stop) in reaches(timing, &required).into_iter().zip(required) {
        let reasons = groups.entry(mission.group_of(stop)).or_default();
        reasons.insert(impossibility(reach));
    }
    let mut blocked: Vec<(Vec<SkipReason>, usize)> = (groups.into_iter())
        .filter_map(|(first, reasons)| Some((reasons.into_iter().collect::<Option<_>>()?, first)))
        .collect();
    blocked.sort();
    let finding = |(reasons, first): (Vec<SkipReason>, usize)| {
        let why = Vec::from_iter(reasons.iter().map(SkipReason::to_string)).join(", or ");
        format!("required {} cannot be served: {why}", stops[first].title())
    };
    blocked.into_iter().map(finding).collect()
}

fn unplaced_stops(mission: &Mission, report: &Report) -> Vec<String> {
    let required = (0..mission.stops().len()).filter(|&stop| mission.is_required(stop));
    let unplaced = report.unplaced.iter().map(|stop| stop.index());
    let mut findings = vec![format!(
        "the search did not fit all required stops in: {}",
        some_of(mission, required)
    )];
    if !report.unplaced.is_empty() {
        findings.push(format!(
            "the last attempt left out {}",
            some_of(mission, unplaced)
        ));
    }
    findings
}

/// Names the first few of `stops`, and each group once in place of its own.
fn some_of(mission: &Mission, stops: impl Iterator<Item = usize>) -> String {
    const SHOWN: usize = 12;
    let groups = BTreeSet::from_iter(stops.map(|stop| mission.group_of(stop)));
    let mut stops = groups.into_iter().map(|first| &mission.stops()[first]);
    let name = |stop: &Stop| match stop.group {
        Some(_) => stop.title(),
        None => format!("\"{}\"", stop.id),
    };
    let shown: Vec<String> = stops.by_ref().take(SHOWN).map(name).collect();
    match stops.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
