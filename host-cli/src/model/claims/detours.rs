//! Bounds from shortest paths, for missions in which a detour can beat the direct leg.
//!
//! The way out and the way home are found apart, so both may use one stop, which no route can.

use super::{Fit, Gap, Legs, Limit, Passage, Site, Timing};

/// The legs that the paths of one group may take to find: some tenths of a second.
const MAX_LEGS: usize = 30_000_000;

/// The legs that are worth spending on telling a team's vehicles apart.
const MAX_TEAM_LEGS: usize = 5_000_000;

/// Splits a team so that all [`Detours`] together stay quick. The larger a group, the weaker its
/// bounds, as one vehicle may make the way out and another the way home.
pub(super) fn groups<'a>(timing: &Timing<'_>, team: &'a [Gap]) -> impl Iterator<Item = &'a [Gap]> {
    let legs_per_group = timing.mission.stops().len().pow(2).max(1);
    let count = (MAX_TEAM_LEGS / legs_per_group).max(1);
    team.chunks(team.len().div_ceil(count).max(1))
}

/// For each stop, the best that any vehicle of a group could do.
pub(super) struct Detours {
    arrive: Vec<f64>,
    /// The time of the way home less the deadline.
    homeward: Vec<f64>,
}

impl Detours {
    pub(super) fn new(timing: &Timing<'_>, group: &[Gap]) -> Self {
        Self::shortest(timing, group)
            .unwrap_or_else(|| Self::direct(timing, group, Legs::least_by_any_way))
    }

    pub(super) fn passage(&self, stop: usize) -> Passage {
        Passage {
            arrive: self.arrive[stop],
            onward: self.homeward[stop],
            latest: Limit::ZERO,
        }
    }

    fn direct<'a>(
        timing: &Timing<'a>,
        group: &[Gap],
        time: fn(&Legs<'a>, Site, Site) -> f64,
    ) -> Self {
        let best = |stop| {
            let passages = group.iter().map(|route| timing.passage(route, stop, time));
            passages.fold((f64::INFINITY, f64::INFINITY), |(arrive, homeward), way| {
                let overrun = way.onward - way.latest.possible;
                (arrive.min(way.arrive), homeward.min(overrun))
            })
        };
        let (arrive, homeward) = (0..timing.mission.stops().len()).map(best).unzip();
        Self { arrive, homeward }
    }

    /// `None` if that takes too long.
    fn shortest(timing: &Timing<'_>, group: &[Gap]) -> Option<Self> {
        let mut ways = Self::direct(timing, group, Legs::time);
        let leg = |from, to| timing.legs.time(Site::of_stop(from), Site::of_stop(to));
        let deadlines = group.iter().map(|route| route.latest.possible);
        // Reading a matrix has taken longer than any sweep over it.
        let mut legs_left = timing.mission.travel().map_or(MAX_LEGS, |_| usize::MAX);

        let leave = |stop, arrive| {
            (timing.closing(stop).fit(arrive) != Fit::No).then(|| timing.leave(stop, arrive))
        };
        let horizon = deadlines.fold(0.0, f64::max);
        dijkstra(&mut ways.arrive, horizon, leave, leg, &mut legs_left)?;

        let served = |stop, homeward| Some(homeward + timing.service(stop));
        let backwards = |to, from| leg(from, to);
        dijkstra(&mut ways.homeward, 0.0, served, backwards, &mut legs_left)?;
        Some(ways)
    }
}

/// Lowers each label to the least over all paths, where that is within `horizon`. `pass` gives
/// the label with which a path goes on from a stop, if it can.
fn dijkstra(
    labels: &mut [f64],
    horizon: f64,
    pass: impl Fn(usize, f64) -> Option<f64>,
    leg: impl Fn(usize, usize) -> f64,
    legs_left: &mut usize,
) -> Option<()> {
    let mut open: Vec<usize> = (0..labels.len()).collect();
    while let Some(nearest) = (0..open.len())
        .min_by(|&a, &b| labels[open[a]].total_cmp(&labels[open[b]]))
        .filter(|&nearest| labels[open[nearest]] <= horizon)
    {
        let stop = open.remove(nearest);
        *legs_left = legs_left.checked_sub(open.len())?;
        let Some(onward) = pass(stop, labels[stop]) else {
            continue;
        };
        for &other in &open {
            labels[other] = labels[other].min(onward + leg(stop, other));
        }
    }
    Some(())
}
