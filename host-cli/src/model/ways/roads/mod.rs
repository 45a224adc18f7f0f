//! Quickest ways on links, or through the places of a matrix.

mod queue;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::mission::{Link, TravelMatrix};
use queue::Queue;

/// Junctions are numbered in the order in which they are first named.
pub(super) struct Roads {
    ids: Vec<String>,
    junctions: HashMap<String, u32>,
    /// By junction, where its roads begin in `ends` and `times`; and then their count.
    firsts: Vec<u32>,
    ends: Vec<u32>,
    times: Vec<f64>,
    /// About the longest that a search goes on, as the first one found.
    horizon: OnceLock<f64>,
}

impl Roads {
    pub(super) fn of_links(links: &[Link]) -> Self {
        let (mut ids, mut junctions) = (Vec::new(), HashMap::new());
        let mut junction = |id: &String| match junctions.get(id) {
            Some(&known) => known,
            None => {
                junctions.insert(id.clone(), ids.len() as u32);
                ids.push(id.clone());
                ids.len() as u32 - 1
            }
        };
        let mut roads = Vec::with_capacity(2 * links.len());
        for link in links {
            let (from, to) = (junction(&link.from), junction(&link.to));
            roads.push((from, to, link.time));
            roads.extend((!link.one_way).then_some((to, from, link.time)));
        }
        roads.sort_by_key(|&(from, ..)| from);
        Self::new(ids, junctions, roads.into_iter())
    }

    pub(super) fn of_matrix(travel: &TravelMatrix) -> Self {
        let (ids, rows) = (travel.ids().to_vec(), 0..travel.ids().len());
        let road = |from, to| Some((from as u32, to as u32, travel.time(from, to)?));
        let roads = rows
            .clone()
            .flat_map(|from| rows.clone().filter_map(move |to| road(from, to)));
        let junctions = ids.iter().cloned().zip(0..).collect();
        Self::new(ids, junctions, roads)
    }

    /// `roads` are in the order of the junctions that they leave.
    fn new(
        ids: Vec<String>,
        junctions: HashMap<String, u32>,
        roads: impl Iterator<Item = (u32, u32, f64)>,
    ) -> Self {
        let (mut firsts, mut ends, mut times) = (Vec::new(), Vec::new(), Vec::new());
        for (from, to, time) in roads {
            firsts.resize(from as usize + 1, ends.len() as u32);
            ends.push(to);
            times.push(time);
        }
        firsts.resize(ids.len() + 1, ends.len() as u32);
        Self {
            ids,
            junctions,
            firsts,
            ends,
            times,
            horizon: OnceLock::new(),
        }
    }

    pub(super) fn id(&self, junction: u32) -> &str {
        &self.ids[junction as usize]
    }

    pub(super) fn junction(&self, id: &str) -> Option<u32> {
        self.junctions.get(id).copied()
    }

    /// The least times to `targets`; infinite for those with no way.
    pub(super) fn times(&self, from: u32, targets: &[u32]) -> Vec<f64> {
        let mut is_wanted = vec![false; self.ids.len()];
        let mut left = (targets.iter())
            .filter(|&&target| !std::mem::replace(&mut is_wanted[target as usize], true))
            .count();
        let queue = Queue::new(self.ids.len(), self.horizon.get().copied().unwrap_or(0.0));
        let mut farthest = 0.0;
        let is_last = |junction: u32, time: f64| {
            (farthest, left) = (time, left - usize::from(is_wanted[junction as usize]));
            left == 0
        };
        let times = self.search(from, queue, is_last, |_, _| {});
        if farthest > 0.0 {
            self.horizon.get_or_init(|| 2.0 * farthest);
        }
        targets
            .iter()
            .map(|&target| times[target as usize])
            .collect()
    }

    /// The junctions that the quickest way passes between its ends.
    pub(super) fn way(&self, from: u32, to: u32) -> Option<Vec<u32>> {
        let mut before = vec![from; self.ids.len()];
        let note = |junction: u32, after: u32| before[junction as usize] = after;
        let times = self.search(from, Queue::new(0, 0.0), |junction, _| junction == to, note);
        let back = std::iter::successors(Some(to), |&junction| Some(before[junction as usize]));
        let mut passed = Vec::from_iter(back.skip(1).take_while(|&junction| junction != from));
        passed.reverse();
        times[to as usize].is_finite().then_some(passed)
    }

    /// The time of the quickest road from one junction to another. Staying takes none.
    pub(super) fn link(&self, from: u32, to: u32) -> Option<f64> {
        let times = self
            .leaving(from)
            .filter(|&(end, _)| end == to)
            .map(|(_, time)| time);
        times.chain((from == to).then_some(0.0)).reduce(f64::min)
    }

    fn leaving(&self, junction: u32) -> impl Iterator<Item = (u32, f64)> {
        let [first, last] = [junction, junction + 1].map(|at| self.firsts[at as usize] as usize);
        let ends = self.ends[first..last].iter().copied();
        ends.zip(self.times[first..last].iter().copied())
    }

    /// Dijkstra's search, until it settles a junction that `is_last`. It will `note` each junction
    /// that it finds a quicker way to, and the one before it on that way.
    fn search(
        &self,
        from: u32,
        mut queue: Queue,
        mut is_last: impl FnMut(u32, f64) -> bool,
        mut note: impl FnMut(u32, u32),
    ) -> Vec<f64> {
        let mut least = vec![f64::INFINITY; self.ids.len()];
        least[from as usize] = 0.0;
        queue.push(0.0, from);
        while let Some((time, junction)) =
            queue.pop(|time, junction| time == least[junction as usize])
            && !is_last(junction, time)
        {
            for (end, more) in self.leaving(junction) {
                if time + more < least[end as usize] {
                    least[end as usize] = time + more;
                    note(end, junction);
                    queue.push(time + more, end);
                }
            }
        }
        least
    }
}
