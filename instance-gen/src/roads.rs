//! A road network: a crooked lattice of junctions, and a dead end from there to each place.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use orienteer::mission::Link;

use crate::Recipe;
use crate::random::{Random, Topic};
use crate::spot::{Precision, Spot};

/// What [`Space::Roads`](crate::Space::Roads) asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Roads {
    /// Number of junctions along each side of the square.
    pub junctions: usize,
    /// Each link is longer than the straight line by a share of its own, up to this.
    pub detour: f64,
    /// Share of the spare links that do not exist. Those that hold the network together, about
    /// half of all, always do.
    pub missing_links: f64,
    /// Share of the other spare links that are one-way.
    pub one_way: f64,
}

impl Roads {
    /// A whole lattice of straight two-way roads, with this many junctions along each side.
    pub const fn new(junctions: usize) -> Self {
        Self {
            junctions,
            detour: 0.0,
            missing_links: 0.0,
            one_way: 0.0,
        }
    }
}

/// Its ends are nodes: the places, then the junctions.
struct Road {
    ends: [usize; 2],
    time: f64,
    one_way: bool,
}

pub(crate) struct Network {
    roads: Vec<Road>,
    nodes: usize,
    /// For each place, the times from it to all places, and those from all places to it.
    times: Vec<[OnceCell<Vec<f64>>; 2]>,
}

impl Network {
    /// Every place can be reached from every other.
    pub(crate) fn new(recipe: &Recipe, plan: Roads, places: &[Spot], clock: Precision) -> Self {
        let (side, mut random) = (plan.junctions, Random::new(recipe.seed, Topic::Roads));
        let block = recipe.size / side as f64;
        let junction = |column: usize, row: usize| places.len() + row * side + column;
        let mut spots = places.to_vec();
        for index in 0..side * side {
            let mut within = |line: usize| (line as f64 + random.between(0.2, 0.8)) * block;
            spots.push(Spot::on_ground(within(index % side), within(index / side)));
        }

        let mut detours = Random::new(recipe.seed, Topic::Detours);
        let mut road = |ends: [usize; 2], one_way| {
            let straight = spots[ends[0]].distance(spots[ends[1]]) / recipe.speed;
            let time = clock.up(straight * detours.between(1.0, 1.0 + plan.detour));
            Road {
                ends,
                time,
                one_way,
            }
        };
        let mut roads = Vec::new();
        for (place, spot) in places.iter().enumerate() {
            let line = |along: f64| ((along / block) as usize).min(side - 1);
            roads.push(road([place, junction(line(spot.x), line(spot.y))], false));
        }
        for (column, row) in (0..side * side).map(|index| (index % side, index / side)) {
            let west = column.checked_sub(1).map(|column| junction(column, row));
            let south = row.checked_sub(1).map(|row| junction(column, row));
            // One road from each junction to an earlier one joins them all; the other is spare.
            let earlier = random.choose(west.into_iter().chain(south).collect(), 2);
            for (is_spare, other) in [false, true].into_iter().zip(earlier) {
                let mut ends = [junction(column, row), other];
                ends.rotate_left(random.below(2));
                let [is_missing, one_way] =
                    [plan.missing_links, plan.one_way].map(|it| random.chance(it) && is_spare);
                roads.extend(Some(road(ends, one_way)).filter(|_| !is_missing));
            }
        }
        Self {
            roads,
            nodes: spots.len(),
            times: vec![Default::default(); places.len()],
        }
    }

    /// Searches from the later of the two places: starts and ends come last, and are few.
    pub(crate) fn time(&self, from: usize, to: usize) -> f64 {
        if from == to {
            return 0.0;
        }
        let (base, other, backwards) = (from.max(to), from.min(to), from < to);
        self.times[base][usize::from(backwards)].get_or_init(|| self.search(base, backwards))[other]
    }

    pub(crate) fn links(&self, place_id: impl Fn(usize) -> String) -> Vec<Link> {
        let id = |node: usize| match node.checked_sub(self.times.len()) {
            None => place_id(node),
            Some(junction) => format!("junction{}", junction + 1),
        };
        let link = |road: &Road| {
            let mut link = Link::new(id(road.ends[0]), id(road.ends[1]), road.time);
            link.one_way = road.one_way;
            link
        };
        self.roads.iter().map(link).collect()
    }

    /// Dijkstra's search. Floats of 0 or more are ordered as their bits are.
    fn search(&self, source: usize, backwards: bool) -> Vec<f64> {
        let mut exits = vec![Vec::new(); self.nodes];
        for road in &self.roads {
            let [from, to] = [backwards, !backwards].map(|end| road.ends[usize::from(end)]);
            exits[from].push((to, road.time));
            exits[to].extend((!road.one_way).then_some((from, road.time)));
        }
        let mut times = vec![f64::INFINITY; self.nodes];
        let mut open = BinaryHeap::from([Reverse((0, source))]);
        while let Some(Reverse((bits, node))) = open.pop() {
            if times[node].is_infinite() {
                times[node] = f64::from_bits(bits);
                let onward = |&(to, time): &(usize, f64)| ((times[node] + time).to_bits(), to);
                open.extend(exits[node].iter().map(onward).map(Reverse));
            }
        }
        times[..self.times.len()].to_vec()
    }
}
