//! Bounds from shortest paths, for missions in which a detour can beat the direct leg.
//!
//! The way out and the way home are found apart, so both may use one stop, which no route can.

use super::{Fit, Gap, Legs, Limit, Passage, Site, Timer, Timing};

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
    /// The ways there and back with no waiting, which have to be within `span`.
    there: Vec<f64>,
    back: Vec<f64>,
    span: Limit,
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
            travel: self.there[stop] + self.back[stop],
            span: self.span,
        }
    }

    /// The passage on the best way to `stop`, and from there as `direct` goes on.
    pub(super) fn ending_as(&self, stop: usize, direct: Passage) -> Passage {
        Passage {
            arrive: self.arrive[stop],
            travel: self.there[stop] + direct.onward,
            ..direct
        }
    }

    fn direct<'a>(timing: &Timing<'a>, group: &[Gap], time: Timer<'a>) -> Self {
        let none = vec![f64::INFINITY; timing.mission.stops().len()];
        let spans = group.iter().map(|route| route.span);
        let mut ways = Self {
            arrive: none.clone(),
            homeward: none.clone(),
            there: none.clone(),
            back: none,
            span: spans
                .max_by(|a, b| a.possible.total_cmp(&b.possible))
                .unwrap_or(Limit::NONE),
        };
        for route in group {
            for stop in 0..ways.arrive.len() {
                let way = timing.passage(
                    &Gap {
                        leave: 0.0,
                        ..*route
                    },
                    stop,
                    time,
                );
                let lower = |labels: &mut [f64], label: f64| labels[stop] = labels[stop].min(label);
                lower(&mut ways.arrive, route.leave + way.arrive);
                lower(&mut ways.homeward, way.onward - way.latest.possible);
                lower(&mut ways.there, way.arrive);
                lower(&mut ways.back, way.onward);
            }
        }
        ways
    }

    /// `None` if that takes too long.
    fn shortest(timing: &Timing<'_>, group: &[Gap]) -> Option<Self> {
        let mut ways = Self::direct(timing, group, Legs::time);
        let speed = group.iter().map(|route| route.speed).fold(0.0, f64::max);
        let leg = |from, to| {
            timing
                .legs
                .time(speed, Site::of_stop(from), Site::of_stop(to))
        };
        let deadlines = group.iter().map(|route| route.latest.possible);
        // Reading a matrix has taken longer than any sweep over it.
        let mut legs_left = timing
            .mission
            .travel()
            .map_or(timing.effort, |_| usize::MAX);

        let leave = |stop, arrive| {
            (timing.closing(stop).fit(arrive) != Fit::No).then(|| timing.leave(stop, arrive))
        };
        let horizon = deadlines.fold(0.0, f64::max);
        dijkstra(&mut ways.arrive, horizon, leave, leg, &mut legs_left)?;

        let served = |stop, label| Some(label + timing.service(stop));
        let backwards = |to, from| leg(from, to);
        dijkstra(&mut ways.homeward, 0.0, served, backwards, &mut legs_left)?;

        let span = ways.span.possible;
        if span.is_finite() {
            dijkstra(&mut ways.there, span, served, leg, &mut legs_left)?;
            dijkstra(&mut ways.back, span, served, backwards, &mut legs_left)?;
        }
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
    // All that are within the horizon already will be passed, so a hopeless sweep is not begun.
    let within = labels.iter().filter(|&&label| label <= horizon).count();
    legs_left.checked_sub(within * (2 * labels.len() - within).saturating_sub(1) / 2)?;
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
