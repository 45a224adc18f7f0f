//! Phrases that reports and pictures share.

use std::collections::BTreeSet;

use crate::base::text::{counted, number};
use crate::{CheckedPlan, Mission};

/// Whether the unit of time is known.
pub(super) fn counts_seconds(mission: &Mission) -> bool {
    mission.is_geographic() || mission.begins().is_some()
}

/// What follows a time.
pub(super) fn seconds(mission: &Mission) -> &'static str {
    if counts_seconds(mission) { " s" } else { "" }
}

/// What the clock shows at `time`, if the mission has one.
pub(super) fn clock(mission: &Mission, time: f64) -> Option<String> {
    mission.begins().map(|begins| begins.clock(time))
}

/// Such as `3 of 4 groups`, if the mission has any.
pub(super) fn groups_served(mission: &Mission, plan: &CheckedPlan) -> Option<String> {
    let stops = mission.stops();
    let groups = BTreeSet::from_iter(stops.iter().filter_map(|stop| stop.group.as_ref()));
    let visits = plan.routes().iter().flat_map(|route| &route.visits);
    let served = visits.filter(|visit| stops[visit.stop].group.is_some());
    let all = counted(groups.len(), "group");
    (!groups.is_empty()).then(|| format!("{} of {all}", served.count()))
}

/// Such as `5 m/s from 270°`.
pub(super) fn wind(mission: &Mission) -> Option<String> {
    let unit = if mission.is_geographic() { " m/s" } else { "" };
    let wind = mission.wind()?;
    let [speed, from] = [wind.speed, wind.from].map(number);
    Some(format!("{speed}{unit} from {from}°"))
}
