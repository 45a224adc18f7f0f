//! Numbered junctions, and Dijkstra's search among them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::contract::{Road, contracted};

/// With this many roads for each junction, none could be removed.
const DENSE: usize = 16;

pub(crate) struct Graph {
    /// By junction, where its roads begin in `ends` and `times`; and then their count.
    firsts: Vec<u32>,
    ends: Vec<u32>,
    times: Vec<f64>,
}

impl Graph {
    /// `roads` are in the order of the junctions that they leave.
    pub(super) fn new(junctions: usize, roads: impl Iterator<Item = Road>) -> Self {
        let (mut firsts, mut ends, mut times) = (Vec::new(), Vec::new(), Vec::new());
        for (from, to, time) in roads {
            firsts.resize(from as usize + 1, ends.len() as u32);
            ends.push(to);
            times.push(time);
        }
        firsts.resize(junctions + 1, ends.len() as u32);
        Self {
            firsts,
            ends,
            times,
        }
    }

    /// The least times between all `places`, row after row; infinite where there is no way.
    pub(crate) fn all_times(&self, places: &[u32]) -> Vec<f64> {
        let (mut graph, mut places) = self.explored_from(places);
        if graph.ends.len() < DENSE * graph.junctions() {
            let roads_of = |from| graph.leaving(from).map(move |(to, time)| (from, to, time));
            let roads = (0..graph.junctions() as u32).flat_map(roads_of);
            let left = contracted(graph.junctions(), roads, &places);
            (graph, places) = Self::new(graph.junctions(), left.into_iter()).explored_from(&places);
        }
        let mut times = Vec::with_capacity(places.len().pow(2));
        for &from in &places {
            times.extend(graph.times(from, &places));
        }
        times
    }

    /// The part that can be reached from `places`, and their numbers in it. Neighbours get close
    /// numbers, so that they share the cache.
    fn explored_from(&self, places: &[u32]) -> (Self, Vec<u32>) {
        let (mut numbers, mut found, mut next) = (vec![None; self.junctions()], Vec::new(), 0);
        let mut number = |junction: u32, found: &mut Vec<u32>| {
            *numbers[junction as usize].get_or_insert_with(|| {
                found.push(junction);
                found.len() as u32 - 1
            })
        };
        let (mut graph, mut renumbered) = (Self::new(0, std::iter::empty()), Vec::new());
        for &place in places {
            renumbered.push(number(place, &mut found));
            while let Some(&junction) = found.get(next) {
                for (end, time) in self.leaving(junction) {
                    graph.ends.push(number(end, &mut found));
                    graph.times.push(time);
                }
                graph.firsts.push(graph.ends.len() as u32);
                next += 1;
            }
        }
        (graph, renumbered)
    }

    /// The least times to `targets`; infinite for those with no way.
    pub(crate) fn times(&self, from: u32, targets: &[u32]) -> Vec<f64> {
        let mut is_wanted = vec![false; self.junctions()];
        let mut left = (targets.iter())
            .filter(|&&target| !std::mem::replace(&mut is_wanted[target as usize], true))
            .count();
        let is_last = |junction: u32| {
            left -= usize::from(is_wanted[junction as usize]);
            left == 0
        };
        let times = self.search(from, is_last, |_, _| {});
        targets
            .iter()
            .map(|&target| times[target as usize])
            .collect()
    }

    /// The junctions that the quickest way passes between its ends.
    pub(crate) fn way(&self, from: u32, to: u32) -> Option<Vec<u32>> {
        let mut before = vec![from; self.junctions()];
        let note = |junction: u32, after: u32| before[junction as usize] = after;
        let times = self.search(from, |junction| junction == to, note);
        let back = std::iter::successors(Some(to), |&junction| Some(before[junction as usize]));
        let mut passed = Vec::from_iter(back.skip(1).take_while(|&junction| junction != from));
        passed.reverse();
        times[to as usize].is_finite().then_some(passed)
    }

    /// The time of the quickest road from one junction to another. Staying takes none.
    pub(crate) fn link(&self, from: u32, to: u32) -> Option<f64> {
        let times = self
            .leaving(from)
            .filter(|&(end, _)| end == to)
            .map(|(_, time)| time);
        times.chain((from == to).then_some(0.0)).reduce(f64::min)
    }

    fn junctions(&self) -> usize {
        self.firsts.len() - 1
    }

    fn leaving(&self, junction: u32) -> impl Iterator<Item = (u32, f64)> {
        let [first, last] = [junction, junction + 1].map(|at| self.firsts[at as usize] as usize);
        let ends = self.ends[first..last].iter().copied();
        ends.zip(self.times[first..last].iter().copied())
    }

    /// Goes on until it settles a junction that `is_last`. It will `note` each junction that it finds
    /// a quicker way to, and the one before it on that way.
    fn search(
        &self,
        from: u32,
        mut is_last: impl FnMut(u32) -> bool,
        mut note: impl FnMut(u32, u32),
    ) -> Vec<f64> {
        let mut least = vec![f64::INFINITY; self.junctions()];
        least[from as usize] = 0.0;
        // The bits of a time that is 0 or more sort as the time does, and one number sorts quickest.
        let entry = |time: f64, junction: u32| {
            Reverse(u128::from(time.to_bits()) << 64 | u128::from(junction))
        };
        let mut queue = BinaryHeap::from([entry(0.0, from)]);
        while let Some(Reverse(next)) = queue.pop() {
            let (time, junction) = (f64::from_bits((next >> 64) as u64), next as u32);
            if time > least[junction as usize] {
                continue;
            } else if is_last(junction) {
                break;
            }
            for (end, more) in self.leaving(junction) {
                if time + more < least[end as usize] {
                    least[end as usize] = time + more;
                    note(end, junction);
                    queue.push(entry(time + more, end));
                }
            }
        }
        least
    }
}
