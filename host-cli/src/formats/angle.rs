//! Latitudes and longitudes in degrees, minutes and seconds: `47°24'03.6"N`, `N 47 24.06`, `472403N`.

use super::fault::quote;
use super::number::Notation;
use crate::mission::Position;

const DEGREE_MARKS: [&str; 6] = ["°", "º", "˚", "d", "D", "deg"];
const MINUTE_MARKS: [&str; 7] = ["'", "′", "’", "‘", "´", "m", "min"];
const SECOND_MARKS: [&str; 9] = ["\"", "″", "”", "“", "''", "′′", "’’", "s", "sec"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    Latitude,
    Longitude,
}

/// The error reads on from the name of the column.
pub(super) fn parse(text: &str, axis: Axis) -> Result<f64, String> {
    let plain = Notation::SMALL.parse(text.strip_suffix('°').unwrap_or(text));
    plain.or_else(|cause| match angle(text) {
        Some((_, Some(named))) if named != axis => Err(format!(
            "{} belongs to the other axis; are the columns of latitude and longitude swapped?",
            quote(text)
        )),
        Some((degrees, _)) => Ok(degrees),
        None => Err(format!(
            "{cause}, nor degrees and minutes below 60 such as 47°24'03.6\"N"
        )),
    })
}

/// Two angles, latitude first unless their letters say otherwise, and perhaps an altitude.
pub(super) fn position(text: &str) -> Option<Position> {
    let with_altitude = || {
        let (angles, alt) = text.rsplit_once([',', ';'])?;
        Some((pair(angles)?, Some(Notation::SMALL.parse(alt).ok()?)))
    };
    let ((lat, lon), alt) = pair(text).map(|pair| (pair, None)).or_else(with_altitude)?;
    Some(Position::Geographic { lat, lon, alt })
}

/// `None` also if the text can be split in two ways that differ.
fn pair(text: &str) -> Option<(f64, f64)> {
    use Axis::{Latitude, Longitude};
    let mut pairs = text
        .match_indices([',', ';', ' '])
        .filter_map(|(at, mark)| {
            let ((first, axis), (second, other)) = (angle(&text[..at])?, angle(&text[at + 1..])?);
            match (axis, other) {
                (Some(Latitude), Some(Longitude)) => Some((first, second)),
                (Some(Longitude), Some(Latitude)) => Some((second, first)),
                (None, None) if mark != " " => Some((first, second)),
                _ => None,
            }
        });
    let first = pairs.next()?;
    pairs.all(|other| other == first).then_some(first)
}

/// Degrees north or east, and the axis if a letter names it.
fn angle(text: &str) -> Option<(f64, Option<Axis>)> {
    let text = text.trim();
    // In 47d24m03s the last letter is no hemisphere.
    let ends_in_seconds = text.ends_with('s') && text.contains('m');
    for (letters, axis, sign) in [
        (['N', 'n'], Axis::Latitude, 1.0),
        (['E', 'e'], Axis::Longitude, 1.0),
        (['W', 'w'], Axis::Longitude, -1.0),
        (['S', 's'], Axis::Latitude, -1.0),
    ] {
        let before = || text.strip_suffix(letters).filter(|_| !ends_in_seconds);
        if let Some(rest) = text.strip_prefix(letters).or_else(before) {
            let spaced = unpacked(rest.trim(), axis).unwrap_or_else(|| rest.trim().to_owned());
            return Some((
                sign * magnitude(&spaced, &["", ":", "-"])? + 0.0,
                Some(axis),
            ));
        }
    }
    let (sign, rest) = match text.strip_prefix(['-', '−']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    Some((sign * magnitude(rest, &["", ":"])? + 0.0, None))
}

/// Parts the digits of `DDMM.m` or `DDMMSS.s`, which have three for a longitude's degrees.
fn unpacked(text: &str, axis: Axis) -> Option<String> {
    let width = if axis == Axis::Latitude { 2 } else { 3 };
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let (degrees, rest) = text.split_at_checked(width)?;
    match digits.checked_sub(width)? {
        2 => Some(format!("{degrees} {rest}")),
        4 => Some(format!("{degrees} {} {}", &rest[..2], &rest[2..])),
        _ => None,
    }
}

/// Up to three numbers, each followed by its own mark or by one of `separators`.
fn magnitude(mut text: &str, separators: &[&str]) -> Option<f64> {
    let mut seconds = 0.0;
    for (marks, size) in [
        (&DEGREE_MARKS[..], 3_600.0),
        (&MINUTE_MARKS, 60.0),
        (&SECOND_MARKS, 1.0),
    ] {
        let after = text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        let digits = &text[..text.len() - after.len()];
        text = after.trim_start_matches(|c: char| !c.is_ascii_digit());
        let mark = after[..after.len() - text.len()].trim();
        let value: f64 = digits.replace(',', ".").parse().ok()?;
        let is_sound = digits.ends_with(|c: char| c.is_ascii_digit())
            && (marks.contains(&mark) || separators.contains(&mark))
            && (size == 3_600.0 || value < 60.0)
            && (text.is_empty() || !digits.contains(['.', ',']));
        if !is_sound {
            return None;
        }
        seconds += value * size;
        if text.is_empty() {
            return Some(crate::base::text::tidy(seconds / 3_600.0)).filter(|all| all.is_finite());
        }
    }
    None
}
