//! For a few stops: the best plans for every set of them, by dynamic programming.
//!
//! Routes that have the same stops and end at the same one are compared, and only the best are
//! extended. That loses nothing unless a later arrival, a longer flight or a dead end can pay off.

use solver_core::{Problem, StopId};

use super::archive::Find;
use super::gauge::{Gauge, Reading, Sketch};
use super::pace::Scout;
use super::staircase::Staircase;
use super::{Against, tuning};

/// Of things that none beats in every figure, the first few. Less is better.
struct Rivals<const N: usize, T>(Vec<([f64; N], T)>);

impl<const N: usize, T> Rivals<N, T> {
    fn list(count: usize) -> Vec<Self> {
        (0..count).map(|_| Self(Vec::new())).collect()
    }

    fn offer(&mut self, figures: [f64; N], make: impl FnOnce() -> T) {
        let covers = |a: &[f64; N], b: &[f64; N]| a.iter().zip(b).all(|(a, b)| a <= b);
        if !self.0.iter().any(|(known, _)| covers(known, &figures)) {
            self.0.retain(|(known, _)| !covers(&figures, known));
            if self.0.len() < tuning::MOST_RIVALS {
                self.0.push((figures, make()));
            }
        }
    }
}

/// By cost and lost score: the routes of one vehicle, or of several.
type Plans = Rivals<2, Vec<Vec<StopId>>>;

/// A set has a bit for each group, and for each stop that is in none. It
/// goes over all sets for each vehicle in turn.
pub(super) struct Census<'a> {
    gauge: Gauge<'a>,
    finds: Staircase<Find>,
    /// By stop.
    bits: Vec<usize>,
    vehicle: usize,
    set: usize,
    /// This vehicle's routes that are yet to be extended, by set and last stop.
    open: Vec<Rivals<6, (Vec<StopId>, Reading)>>,
    /// By set: the plans of this vehicle, of those before it, and of both together.
    own: Vec<Plans>,
    earlier: Vec<Plans>,
    joint: Vec<Plans>,
    steps: u64,
}

impl<'a> Census<'a> {
    /// Its steps if one route stands for each set and last stop; `None` for too many stops.
    pub(super) fn least_steps(gauge: &Gauge<'_>) -> Option<u64> {
        let bits = bits(&gauge.problem)?;
        Some((gauge.problem.vehicles().len() * bits.len() * count_sets(&bits) / 2) as u64)
    }

    pub(super) fn new(gauge: Gauge<'a>, finds: Staircase<Find>) -> Self {
        let bits = bits(&gauge.problem).unwrap_or_default();
        let sets = count_sets(&bits);
        let mut earlier = Rivals::list(sets);
        earlier[0].offer([0.0; 2], Vec::new);
        Self {
            gauge,
            finds,
            vehicle: 0,
            set: 0,
            open: Rivals::list(bits.len() * sets),
            own: Rivals::list(sets),
            earlier,
            joint: Rivals::list(sets),
            bits,
            steps: 0,
        }
    }

    /// Takes the vehicle's routes through the set, and adds each further stop to them.
    fn extend(&mut self) {
        let (stops, set) = (self.bits.len(), self.set);
        let lists = self.open[set * stops..][..stops].iter_mut();
        let taken = lists.flat_map(|list| std::mem::take(&mut list.0));
        let mut routes = Vec::from_iter(taken.map(|(_, (route, reading))| (route, Some(reading))));
        if set == 0 {
            routes.push((Vec::new(), self.gauge.read(self.vehicle, &[])));
        }
        for (route, reading) in routes {
            self.steps += 1;
            if let Some(it) = reading {
                self.own[set].offer([it.cost, -(it.score as f64)], || vec![route.clone()]);
            }
            for stop in 0..stops {
                if set & self.bits[stop] == 0 {
                    let next = StopId(stop as u16);
                    self.note([&route[..], &[next]].concat(), stop);
                    if set > 0 && self.gauge.has_sorties(self.vehicle) {
                        self.note([&route[..], &[StopId::TURNAROUND, next]].concat(), stop);
                    }
                }
            }
        }
    }

    fn note(&mut self, route: Vec<StopId>, last: usize) {
        let Some(reading) = self.gauge.read(self.vehicle, &route) else {
            return;
        };
        let flights = || route.rsplit(|&stop| stop == StopId::TURNAROUND);
        let load = |&stop: &StopId| f64::from(self.gauge.problem.load(stop).0);
        let figures = [
            reading.cost,
            -(reading.score as f64),
            reading.finish.into(),
            reading.last_flight.into(),
            flights().count() as f64,
            flights().take(1).flatten().map(load).sum(),
        ];
        let index = (self.set | self.bits[last]) * self.bits.len() + last;
        self.open[index].offer(figures, || (route, reading));
    }

    /// Shares the set out between the vehicle and those before it, in every way.
    fn join(&mut self) {
        let set = self.set;
        let parts = std::iter::successors(Some(set), |part| Some(part.checked_sub(1)? & set));
        for part in parts {
            for ([cost, loss], earlier) in &self.earlier[set ^ part].0 {
                for ([own_cost, own_loss], own) in &self.own[part].0 {
                    let cost = match self.gauge.against {
                        Against::Budget => cost.max(*own_cost),
                        Against::Length | Against::Vehicles => cost + own_cost,
                    };
                    self.joint[set].offer([cost, loss + own_loss], || [&earlier[..], own].concat());
                }
            }
        }
    }

    /// Offers the whole team's plans for the set, if it has what is required.
    fn report(&mut self) {
        let stops = self.gauge.problem.stops();
        let mut each = stops.iter().zip(&self.bits);
        if each.all(|(stop, bit)| !stop.is_required() || self.set & bit != 0) {
            for (_, routes) in std::mem::take(&mut self.joint[self.set].0) {
                let spots = Vec::new();
                Find::offer(&mut self.finds, &self.gauge, Sketch { routes, spots });
            }
        }
    }
}

/// Each stop's bit in a set; `None` if there are too many.
fn bits(problem: &Problem<'_>) -> Option<Vec<usize>> {
    let stops = Some(problem.stops().len()).filter(|&it| it <= tuning::CENSUS_STOPS)?;
    let group = |stop: usize| problem.group(StopId(stop as u16));
    let (mut bits, mut groups) = (Vec::new(), 0..tuning::CENSUS_GROUPS);
    for stop in 0..stops {
        let mate = (0..stop).find(|&it| group(it).is_some() && group(it) == group(stop));
        bits.push(match mate {
            Some(mate) => bits[mate],
            None => 1 << groups.next()?,
        });
    }
    Some(bits)
}

fn count_sets(bits: &[usize]) -> usize {
    bits.iter().max().map_or(1, |highest| 2 * highest)
}

impl Scout for Census<'_> {
    fn run_to(&mut self, steps: u64) {
        let sets = self.own.len();
        while self.steps < steps && !self.is_over() {
            self.extend();
            self.join();
            if self.vehicle + 1 == self.gauge.problem.vehicles().len() {
                self.report();
            }
            self.steps += 1;
            self.set += 1;
            if self.set == sets {
                (self.vehicle, self.set, self.own) = (self.vehicle + 1, 0, Rivals::list(sets));
                self.earlier = std::mem::replace(&mut self.joint, Rivals::list(sets));
            }
        }
    }

    fn is_over(&self) -> bool {
        self.vehicle == self.gauge.problem.vehicles().len()
    }

    fn steps_in_all(&self) -> u64 {
        self.steps
    }

    fn finds(&self) -> &Staircase<Find> {
        &self.finds
    }
}
