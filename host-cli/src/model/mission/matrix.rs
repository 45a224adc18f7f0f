//! Travel times given outright.

use std::collections::HashMap;

use super::{Invalid, Item};
use crate::base::text::number;

/// Travel times between named places. They need be neither symmetric nor metric.
#[derive(Clone, Debug, PartialEq)]
pub struct TravelMatrix {
    ids: Vec<String>,
    indices: HashMap<String, usize>,
    times: Vec<f64>,
}

impl TravelMatrix {
    /// Takes the times row after row (row = from), with [`f64::INFINITY`] where there is no way.
    pub fn new(ids: Vec<String>, times: Vec<f64>) -> Result<Self, Invalid> {
        let size = ids.len();
        if size.checked_mul(size) != Some(times.len()) {
            let cause = format!(
                "{size} ids need {size} rows of {size} times, but there are {} times",
                times.len()
            );
            return Err(Invalid::new(Item::Mission, "travel", cause));
        }
        let mut indices = HashMap::with_capacity(size);
        for (row, id) in ids.iter().enumerate() {
            if indices.insert(id.clone(), row).is_some() {
                let cause = format!("the travel matrix lists the id \"{id}\" twice");
                return Err(Invalid::new(Item::TravelRow(row), "ids", cause));
            }
        }
        if let Some(cell) = times.iter().position(|time| time.is_nan() || *time < 0.0) {
            let (row, column) = (cell / size, cell % size);
            let cause = format!(
                "the travel time from \"{}\" to \"{}\" must be 0 or more, not {}; a mission file has null for no way",
                ids[row],
                ids[column],
                number(times[cell])
            );
            return Err(Invalid::new(Item::TravelRow(row), "times", cause));
        }
        Ok(Self {
            ids,
            indices,
            times,
        })
    }

    /// The places, in the order of the rows.
    pub fn ids(&self) -> &[String] {
        &self.ids
    }

    /// The row of the place with this id.
    pub fn index(&self, id: &str) -> Option<usize> {
        self.indices.get(id).copied()
    }

    /// The time from one row's place to another's, or `None` if there is no way.
    /// Staying in one place takes no time, whatever the diagonal says.
    pub fn time(&self, from: usize, to: usize) -> Option<f64> {
        let size = self.ids.len();
        if from >= size || to >= size {
            return None;
        }
        let time = if from == to {
            0.0
        } else {
            self.times[from * size + to]
        };
        time.is_finite().then_some(time)
    }
}
