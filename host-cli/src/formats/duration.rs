//! Times as people write them: `90`, `90s`, `15min`, `1h30min`.

/// Parses a time into seconds. A bare number is taken as it is, whatever its unit.
pub(crate) fn parse_seconds(text: &str) -> Result<f64, String> {
    let text = text.trim().to_lowercase();
    match text.parse().ok().or_else(|| sum_of_parts(&text)) {
        Some(seconds) if seconds < 0.0 => Err("it must not be negative".to_owned()),
        Some(seconds) if f64::is_finite(seconds) => Ok(seconds),
        _ => Err("expected a number, or a time such as 500ms, 90s, 15min or 2h".to_owned()),
    }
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
            return Some(crate::base::text::tidy(milliseconds / 1e3));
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
        ];
        for (text, seconds) in times {
            assert_eq!(parse_seconds(text), Ok(seconds), "{text}");
        }
    }

    #[test]
    fn anything_else_is_refused() {
        for text in ["", "-1", "-1s", "nan", "inf", "15m", "s", "1min30", "1..2s"] {
            assert!(parse_seconds(text).is_err(), "{text}");
        }
    }
}
