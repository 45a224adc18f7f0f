//! A workbook's cell as the text that a table would have.

use calamine::{DataRef, ExcelDateTime};

/// It has no tab and no line break.
pub(super) fn text(value: &DataRef<'_>, has_formula: bool) -> String {
    match value {
        // Programs other than spreadsheets write formulas without working them out.
        DataRef::Empty if has_formula => "formula with no saved value".into(),
        DataRef::Empty => String::new(),
        DataRef::Int(whole) => whole.to_string(),
        DataRef::Float(value) => number(*value),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) => time_or_date(time),
        DataRef::Error(error) => error.to_string(),
        DataRef::SharedString(text) => on_one_line(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            on_one_line(text)
        }
    }
}

/// Three decimals get a fourth, so that they cannot be taken for thousands.
fn number(value: f64) -> String {
    let text = value.to_string();
    match text.split_once('.') {
        Some((_, decimals)) if decimals.len() == 3 => text + "0",
        _ => text,
    }
}

/// A workbook counts days, and one of the first year is a time that has run past midnight.
fn time_or_date(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    if time.is_datetime() && days > 366.0 {
        let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
        return format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}");
    }
    let milliseconds = (days.abs() * 86_400_000.0).round() as u64;
    let (seconds, sign) = (milliseconds / 1000, if days < 0.0 { "-" } else { "" });
    let (hours, minutes, seconds) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
    let fraction = format!(".{:03}", milliseconds % 1000);
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}{hours}:{minutes:02}:{seconds:02}{fraction}")
}

/// The lines of a cell are mostly a list, as of windows or needs.
fn on_one_line(text: &str) -> String {
    let mut line = String::new();
    for piece in text
        .split(['\n', '\r'])
        .map(str::trim)
        .filter(|piece| !piece.is_empty())
    {
        line.extend([if line.is_empty() { "" } else { "; " }, piece]);
    }
    let line = line.replace(['\t', '\0'], " ");
    if line.starts_with('"') {
        format!("\"{}\"", line.replace('"', "\"\""))
    } else {
        line
    }
}
