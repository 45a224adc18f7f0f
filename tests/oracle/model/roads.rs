//! The times between named places.

use serde_json::Value;

use super::{list, text, words};

pub(crate) struct Roads {
    ids: Vec<String>,
    /// By place of departure, then of arrival; infinite where there is no way.
    times: Vec<Vec<f64>>,
}

impl Roads {
    /// The direct links of a matrix or a road network.
    pub(crate) fn new(travel: &Value) -> Self {
        let links = list(&travel["links"]);
        let mut ids = words(&travel["ids"]);
        for end in links.iter().flat_map(|link| [&link["from"], &link["to"]]) {
            ids.extend(Some(text(end)).filter(|id| !ids.contains(id)));
        }
        let given = |from: usize, to: usize| travel["times"][from][to].as_f64();
        let cell =
            |from, to| given(from, to).unwrap_or(if from == to { 0.0 } else { f64::INFINITY });
        let row = |from| (0..ids.len()).map(|to| cell(from, to)).collect();
        let times = (0..ids.len()).map(row).collect();
        let mut roads = Self { ids, times };
        for link in links {
            let [from, to] = ["from", "to"].map(|end| roads.index(&link[end]));
            let directions = if link["one_way"] == true { 1 } else { 2 };
            for (from, to) in [(from, to), (to, from)].into_iter().take(directions) {
                roads.times[from][to] = roads.times[from][to].min(link["time"].as_f64().unwrap());
            }
        }
        roads
    }

    /// The same with a link for each shortest way.
    pub(super) fn closed(mut self) -> Self {
        close(&mut self.times);
        self
    }

    pub(crate) fn time(&self, from: &Value, to: &Value) -> f64 {
        self.times[self.index(from)][self.index(to)]
    }

    fn index(&self, id: &Value) -> usize {
        self.ids.iter().position(|known| id == known).unwrap()
    }
}

/// Makes each entry that of the shortest way, as Floyd and Warshall do.
pub(super) fn close(table: &mut [Vec<f64>]) {
    for via in 0..table.len() {
        let onward = table[via].clone();
        for row in table.iter_mut() {
            let there = row[via];
            (row.iter_mut().zip(&onward)).for_each(|(direct, on)| *direct = direct.min(there + on));
        }
    }
}
