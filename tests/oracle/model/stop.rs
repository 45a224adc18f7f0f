//! What a stop pays and asks for.

use serde_json::Value;

use super::{list, point, span, text, words};

pub(super) const ALWAYS: [f64; 2] = [0.0, f64::INFINITY];

#[derive(Clone)]
pub(crate) struct Stop {
    pub(crate) id: String,
    /// The most that it pays.
    pub(crate) score: f64,
    /// Whether it or another of its group must be visited.
    pub(crate) required: bool,
    pub(crate) load: f64,
    pub(crate) point: [f64; 2],
    pub(super) place: usize,
    pub(super) service: f64,
    /// At least one, in any order. They may overlap.
    pub(super) windows: Vec<[f64; 2]>,
    pub(crate) needs: Vec<String>,
    pub(super) group: Option<String>,
    /// Times and scores; none if the score is fixed.
    pub(super) curve: Vec<[f64; 2]>,
}

impl Stop {
    pub(super) fn new(stop: &Value, place: usize) -> Self {
        let curve = Vec::from_iter(list(&stop["score_over_time"]).iter().map(span));
        let scores = curve.iter().map(|&[_, score]| score);
        Self {
            id: text(&stop["id"]),
            score: (scores.reduce(f64::max).or(stop["score"].as_f64())).unwrap(),
            required: stop["required"] == true,
            load: stop["load"].as_f64().unwrap_or(0.0),
            point: point(stop),
            place,
            service: stop["service"].as_f64().unwrap_or(0.0),
            windows: match list(&stop["windows"]) {
                [] => vec![span(&stop["window"])],
                several => several.iter().map(span).collect(),
            },
            needs: words(&stop["needs"]),
            group: stop.get("group").map(text),
            curve,
        }
    }

    /// Whether nothing but a better plan can be the reason to visit it.
    pub(crate) fn is_idle(&self) -> bool {
        self.score == 0.0 && !self.required
    }

    /// Whether a visit to this stop rules out one to `other`, which may be the same.
    pub(crate) fn stands_for(&self, other: &Self) -> bool {
        self.place == other.place || (self.group.is_some() && self.group == other.group)
    }

    pub(crate) fn changes(&self) -> bool {
        !self.curve.is_empty()
    }

    /// What it pays if service starts at `time`.
    pub(super) fn score_at(&self, time: f64) -> f64 {
        let before = self.curve.iter().rfind(|point| point[0] <= time);
        match (before, self.curve.iter().find(|point| point[0] > time)) {
            (Some([from, a]), Some([to, b])) => (a * (to - time) + b * (time - from)) / (to - from),
            (Some(level), None) | (None, Some(level)) => level[1],
            (None, None) => self.score,
        }
    }

    /// The most score that a unit of time can make or cost.
    pub(super) fn steepness(&self) -> f64 {
        let slope = |part: &[[f64; 2]]| (part[1][1] - part[0][1]) / (part[1][0] - part[0][0]);
        let slopes = self.curve.windows(2).map(slope);
        slopes.map(f64::abs).fold(0.0, f64::max)
    }
}
