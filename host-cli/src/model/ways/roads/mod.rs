//! Quickest ways on links, or through the places of a matrix.

mod contract;
mod graph;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use crate::mission::{Link, TravelMatrix};
use graph::Graph;

/// Junctions are numbered in the order in which they are first named.
pub(super) struct Roads {
    ids: Vec<String>,
    junctions: HashMap<String, u32>,
    pub(super) graph: Graph,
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
        roads.sort_unstable_by_key(|&(from, to, time)| (from, to, time.to_bits()));
        let graph = Graph::new(ids.len(), roads.into_iter());
        Self {
            ids,
            junctions,
            graph,
        }
    }

    pub(super) fn of_matrix(travel: &TravelMatrix) -> Self {
        let (ids, count) = (travel.ids().to_vec(), travel.ids().len());
        let road = |from, to| Some((from as u32, to as u32, travel.time(from, to)?));
        let roads = (0..count).flat_map(|from| (0..count).filter_map(move |to| road(from, to)));
        Self {
            junctions: ids.iter().cloned().zip(0..).collect(),
            graph: Graph::new(count, roads),
            ids,
        }
    }

    pub(super) fn id(&self, junction: u32) -> &str {
        &self.ids[junction as usize]
    }

    pub(super) fn junction(&self, id: &str) -> Option<u32> {
        self.junctions.get(id).copied()
    }
}
