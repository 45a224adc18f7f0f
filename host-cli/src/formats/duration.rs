//! Times as people write them: `90`, `90s`, `15min`, `1h30min`, `0:05:00`.

use crate::base::text::tidy;

/// Parses a time into seconds. A bare number is taken as it is, whatever its unit.
pub(crate) fn parse_seconds(text: &str) -> Result<f64, String> {
    let text = text.trim().to_lowercase();
    if text.contains(':') {
        return stopwatch(&text, 1.0);
    }
    match text.parse().ok().or_else(|| sum_of_parts(&text)) {
        Some(seconds) if seconds < 0.0 => Err("it must not be negative".to_owned()),
        Some(seconds) if f64::is_finite(seconds) => Ok(seconds),
        _ => Err("expected a number, or a time such as 500ms, 90s, 15min or 2h".to_owned()),
    }
}

/// Reads `1:30:00`. The first part of `1:30` counts `unit` seconds, which must be minutes or hours.
pub(super) fn stopwatch(text: &str, unit: f64) -> Result<f64, String> {
    let is_known = text.matches(':').count() == 2 || unit == 60.0 || unit == 3_600.0;
    match with_colons(text, unit) {
        Some(seconds) if is_known => Ok(seconds),
        Some(_) => Err(format!(
            "it may be hours or minutes; write {text}:00 for hours, or 0:{text:0>5} for minutes"
        )),
        None => Err("expected hours, minutes and seconds, such as 0:05:00".to_owned()),
    }
}

/// The seconds in up to three parts of base 60. With fewer than three, the first counts `unit` each.
pub(super) fn with_colons(text: &str, unit: f64) -> Option<f64> {
    let parts = Vec::from_iter(text.splitn(3, ':'));
    let mut unit = if parts.len() == 3 { 3_600.0 } else { unit };
    let mut seconds = 0.0;
    for (index, part) in parts.iter().enumerate() {
        let (whole, fraction) = match part.split_once(['.', ',']) {
            Some(split) if index == 2 => split,
            _ => (*part, "0"),
        };
        let is_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let value: f64 = format!("{whole}.{fraction}").parse().ok()?;
        if !is_digits(whole)
            || !is_digits(fraction)
            || index > 0 && (whole.len() != 2 || value >= 60.0)
        {
            return None;
        }
        seconds += value * unit;
        unit /= 60.0;
    }
    seconds.is_finite().then(|| tidy(seconds))
}

fn sum_of_parts(mut text: &str) -> Option<f64> {
    let in_number = |c: char| c.is_ascii_digit() || c == '.';
    let mut milliseconds = 0.0;
    loop {
        let (amount, rest) = text.split_at(text.find(|c| !in_number(c))?);
        let (unit, rest) = rest.split_at(rest.find(in_number).unwrap_or(rest.len()));
        // A lone `m` is refused: in a budget it could as well mean metres.
        let unit = match unit.trim() {
            "ms" => 1.0,
            "s" | "sec" | "second" | "seconds" => 1e3,
            "min" | "minute" | "minutes" => 60e3,
            "h" | "hour" | "hours" => 3600e3,
            _ => return None,
        };
        milliseconds += amount.parse::<f64>().ok()? * unit;
        if rest.is_empty() {
            return Some(tidy(milliseconds / 1e3));
        }
        text = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::parse_seconds;

    #[test]
    fn units_are_converted_to_seconds() {
        let times = [
            ("2.5", 2.5),
            ("1e3", 1e3),
            ("10ms", 0.01),
            ("90s", 90.0),
            ("15 MIN", 900.0),
            ("1h30min", 5400.0),
            ("0:05:00", 300.0),
            ("26:00:01.5", 93_601.5),
        ];
        for (text, seconds) in times {
            assert_eq!(parse_seconds(text), Ok(seconds), "{text}");
        }
    }

    #[test]
    fn anything_else_is_refused() {
        for text in [
            "",
            "-1",
            "-1s",
            "nan",
            "inf",
            "15m",
            "s",
            "1min30",
            "1..2s",
            "5:00",
            "0:60:00",
            "0:5:00",
            "-0:05:00",
            "1:00:00:00",
        ] {
            assert!(parse_seconds(text).is_err(), "{text}");
        }
    }
}
