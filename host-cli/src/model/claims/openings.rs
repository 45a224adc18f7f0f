//! Whether a skipped stop would raise a plan's score: added to a route, also as a sortie of its own,
//! in place of one of its stops, or in place of all of them.

use super::exchange::{Candidate, Exchange, Planned};
use super::tree::Tree;
use super::{Fit, Timing};
use crate::CheckedPlan;

/// What a plan could gain by a stop.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gain {
    None,
    /// The fit is not [`Fit::No`].
    By(Exchange, Fit),
    /// Finding out would take too long.
    Unknown,
}

/// The gain by each of `stops`, which the plan must skip.
pub(crate) fn gains(timing: &Timing<'_>, plan: &CheckedPlan, stops: &[usize]) -> Vec<Gain> {
    let (mut gains, mut effort) = (Vec::new(), timing.effort);
    each_gain(timing, plan, stops, &mut effort, |_, gain| {
        gains.push(gain);
        true
    });
    gains.resize(stops.len(), Gain::None);
    gains
}

/// Lets `take` have the gain by each of `stops` for as long as it wants more, unless the plan has no
/// opening at all.
pub(crate) fn each_gain(
    timing: &Timing<'_>,
    plan: &CheckedPlan,
    stops: &[usize],
    effort_left: &mut usize,
    mut take: impl FnMut(usize, Gain) -> bool,
) {
    if stops.is_empty() {
        return;
    }
    let mission = timing.mission;
    let as_planned = (mission.has_discs()).then(|| Timing::serving(mission, plan.visits()));
    let timing = as_planned.as_ref().unwrap_or(timing);
    let routes = plan.routes().iter().enumerate();
    let active = routes.filter(|&(vehicle, _)| timing.vehicle(vehicle).is_active());
    let routes =
        Vec::from_iter(active.map(|(vehicle, route)| Planned::new(timing, vehicle, route)));
    let openings = Vec::from_iter(routes.iter().flat_map(|route| route.openings(timing)));
    if openings.is_empty() {
        return;
    }
    let tree = Tree::new(timing, &openings);
    let served = plan.visits_by_group(mission);
    for &stop in stops {
        let rival = served[mission.group_of(stop)].map(|visit| visit.stop);
        if !take(stop, tree.gain(Candidate { stop, rival }, effort_left)) {
            break;
        }
    }
}
