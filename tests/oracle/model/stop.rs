//! What a stop pays and asks for.

use serde_json::Value;

use super::{list, span, text, words};

pub(super) const ALWAYS: [f64; 2] = [0.0, f64::INFINITY];

#[derive(Clone)]
pub(crate) struct Stop {
    pub(crate) id: String,
    pub(crate) score: f64,
    pub(crate) required: bool,
    pub(crate) load: f64,
    pub(super) place: usize,
    pub(super) service: f64,
    /// At least one, in any order. They may overlap.
    pub(super) windows: Vec<[f64; 2]>,
    pub(crate) needs: Vec<String>,
}

impl Stop {
    pub(super) fn new(stop: &Value, place: usize) -> Self {
        Self {
            id: text(&stop["id"]),
            score: stop["score"].as_f64().unwrap(),
            required: stop["required"] == true,
            load: stop["load"].as_f64().unwrap_or(0.0),
            place,
            service: stop["service"].as_f64().unwrap_or(0.0),
            windows: match list(&stop["windows"]) {
                [] => vec![span(&stop["window"])],
                several => several.iter().map(span).collect(),
            },
            needs: words(&stop["needs"]),
        }
    }

    /// Whether nothing but a better route can be the reason to visit it.
    pub(crate) fn is_idle(&self) -> bool {
        self.score == 0.0 && !self.required
    }
}
