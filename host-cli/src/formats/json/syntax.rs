//! The check of a JSON file's syntax and depth, made once before any value is read.

use serde::de::IgnoredAny;

use crate::Error;
use crate::formats::fault;
use crate::formats::{decode, limits};

pub(super) fn check(file: &str) -> Result<(), Error> {
    check_depth(file)?;
    let Err(error) = serde_json::from_str::<IgnoredAny>(file) else {
        return Ok(());
    };
    let (line, column) = (error.line(), error.column());
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let line_start: usize = file
        .split_inclusive('\n')
        .take(line.saturating_sub(1))
        .map(str::len)
        .sum();
    let (before, after) = file
        .split_at_checked(line_start + column.saturating_sub(1))
        .unwrap_or_default();
    let cause = if error.is_eof() {
        "the file ends too early"
    } else {
        usual_slip(before, after).unwrap_or(cause)
    };
    Err(fault::at(
        line,
        format!("not valid JSON at column {column}: {cause}"),
    ))
}

/// Names the habits of other languages and of word processors that break JSON.
fn usual_slip(before: &str, after: &str) -> Option<&'static str> {
    let starts = |words: &[&str]| words.iter().any(|word| after.starts_with(word));
    Some(if starts(&["]", "}"]) && before.trim_end().ends_with(',') {
        "a comma follows the last item"
    } else if starts(&["//", "/*", "#"]) {
        "JSON has no comments"
    } else if starts(&["'", "“", "”", "„"]) {
        "JSON needs straight double quotes"
    } else if starts(&["Infinity"]) {
        "numbers must be finite; write null for no way, or for a window that never closes"
    } else if starts(&["NaN"]) {
        "numbers must be finite"
    } else if starts(&["True", "False", "None", "TRUE", "FALSE", "NULL"]) {
        "write true, false and null in lower case"
    } else if starts(&["\u{a0}"]) {
        "a no-break space stands where a plain space belongs"
    } else {
        return None;
    })
}

fn check_depth(file: &str) -> Result<(), Error> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for (offset, byte) in file.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::NESTING {
            let cause = format!(
                "the nesting is deeper than the limit of {}",
                limits::NESTING
            );
            return Err(fault::at(decode::line_at(file.as_bytes(), offset), cause));
        }
    }
    Ok(())
}
