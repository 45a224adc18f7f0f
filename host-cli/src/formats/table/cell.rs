//! Cells that hold a list: words, or windows. GeoJSON may write either as a JSON list.

use serde_json::Value;

use crate::formats::fault::quote;
use crate::formats::number::Notation;
use crate::formats::{decode, limits};
use crate::mission::Window;

/// The error reads on from the name of the column.
pub(super) fn words(text: &str) -> Result<Vec<String>, String> {
    let parts = text.split(|c: char| c.is_whitespace() || ",;|[]\"".contains(c));
    let words = parts.filter(|word| !word.is_empty());
    if words.clone().count() > limits::WORDS {
        return Err(format!(
            "has more words than the limit of {}",
            limits::WORDS
        ));
    }
    words.map(decode::name).collect()
}

/// Reads `0-600; 20min-30min; 1h-`, in which a bare number counts `unit` seconds.
pub(super) fn windows(text: &str, notation: Notation, unit: f64) -> Result<Vec<Window>, String> {
    const DASHES: [char; 2] = ['-', '–'];
    let malformed = || {
        format!(
            "{} is not a list of times such as 0-600; 1200-1800",
            quote(text)
        )
    };
    let side = |text: &str, notation: Notation, unbounded| match text.trim() {
        "" => Ok(unbounded),
        time => notation.parse_time(time, unit),
    };
    let window = |open: &str, close: &str, notation| {
        Ok(Window::new(
            side(open, notation, Window::ALWAYS.open)?,
            side(close, notation, Window::ALWAYS.close)?,
        ))
    };
    if text.starts_with('[') {
        let pairs: Vec<[Value; 2]> = serde_json::from_str(text).map_err(|_| malformed())?;
        let written = |value: &Value| match value {
            Value::Null => String::new(),
            Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        let read =
            |[open, close]: &[Value; 2]| window(&written(open), &written(close), Notation::PLAIN);
        return pairs.iter().map(read).collect();
    }
    let parts = text.split([';', '|', '\n']).flat_map(|part| {
        // Within one window a comma is a decimal mark.
        let has_several = part.matches(DASHES).count() > 1;
        part.split(move |c| has_several && c == ',')
    });
    let read = |part: &str| match part.split_once(DASHES) {
        Some((open, close)) if !open.trim().is_empty() => window(open, close, notation),
        _ => Err(malformed()),
    };
    parts
        .filter(|part| !part.trim().is_empty())
        .map(read)
        .collect()
}

/// The score over time of a stop that loses `decay` of its `score` in each unit of time.
pub(in crate::formats) fn decaying(score: f64, decay: f64) -> Result<Vec<(f64, f64)>, String> {
    if decay < 0.0 {
        return Err("must not be negative; a score that rises needs score_over_time".into());
    }
    Ok(if decay > 0.0 && score > 0.0 {
        vec![(0.0, score), (score / decay, 0.0)]
    } else {
        Vec::new()
    })
}
