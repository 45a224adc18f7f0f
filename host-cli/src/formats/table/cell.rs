//! Cells that hold a list: words, windows, or a score over time. GeoJSON may write each as a JSON list.

use serde_json::Value;

use crate::formats::fault::quote;
use crate::formats::moment::{Moment, Period};
use crate::formats::number::Notation;
use crate::formats::{decode, limits};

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

/// Reads `0-600; 20min-30min; 14:00-`, in which a bare number counts `unit` seconds.
pub(super) fn periods(text: &str, notation: Notation, unit: f64) -> Result<Vec<Period>, String> {
    const DASHES: [char; 2] = ['-', '–'];
    /// An opening with a date and an offset has three of its own.
    const DASHES_TRIED: usize = 4;
    let malformed = || {
        format!(
            "{} is not a list of times such as 0-600; 1200-1800",
            quote(text)
        )
    };
    if text.starts_with('[') {
        let read =
            |[open, close]: &[String; 2]| Period::parse([open, close], Notation::PLAIN, unit);
        return pairs(text)
            .ok_or_else(malformed)?
            .iter()
            .map(read)
            .collect();
    }
    let parts = text.split([';', '|', '\n']).flat_map(|part| {
        // Within one window a comma is a decimal mark.
        let has_several = part.matches(DASHES).count() > 1;
        part.split(move |c| has_several && c == ',')
    });
    let read = |part: &str| {
        let dashes = part.match_indices(DASHES).take(DASHES_TRIED);
        let splits = dashes.map(|(at, dash)| [&part[..at], &part[at + dash.len()..]]);
        let readings = splits
            .filter(|[open, _]| !open.trim().is_empty())
            .map(|sides| Period::parse(sides, notation, unit));
        let reading = readings.reduce(|first, next| first.or(next.map_err(|_| malformed())));
        reading.unwrap_or_else(|| Err(malformed()))
    };
    parts
        .filter(|part| !part.trim().is_empty())
        .map(read)
        .collect()
}

/// Reads `0=10; 15min=4; 11:00=0`, in which a bare time counts `unit` seconds.
pub(super) fn score_points(
    text: &str,
    notation: Notation,
    unit: f64,
) -> Result<Vec<(Moment, f64)>, String> {
    let (points, notation) = if text.starts_with('[') {
        (pairs(text), Notation::PLAIN)
    } else {
        let parts = text.split([';', '|', '\n']).flat_map(|part| {
            let has_several = part.matches('=').count() > 1;
            part.split(move |c| has_several && c == ',')
        });
        let point = |part: &str| {
            part.split_once('=')
                .map(|(time, score)| [time, score].map(String::from))
        };
        (
            parts
                .filter(|part| !part.trim().is_empty())
                .map(point)
                .collect(),
            notation,
        )
    };
    let points = points.filter(|points| !points.is_empty()).ok_or_else(|| {
        format!(
            "{} is not a list of times and scores such as 0=10; 15min=0",
            quote(text)
        )
    })?;
    let read = |[time, score]: &[String; 2]| {
        Ok((Moment::parse(time, notation, unit)?, notation.parse(score)?))
    };
    points.iter().map(read).collect()
}

/// The items of a JSON list of pairs, as they are written.
fn pairs(text: &str) -> Option<Vec<[String; 2]>> {
    let written = |value| match value {
        Value::String(text) => text,
        other => other.to_string(),
    };
    let pairs: Vec<[Value; 2]> = serde_json::from_str(text).ok()?;
    Some(pairs.into_iter().map(|pair| pair.map(written)).collect())
}
