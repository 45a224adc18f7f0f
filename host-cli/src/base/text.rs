//! Users' names and numbers, made fit for a message.

/// Escapes whatever could move a terminal's cursor or reorder its text.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if steers_terminal(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// JSON lets C1 controls and direction overrides through, and a terminal obeys them.
pub(crate) fn printable_json(json: String) -> String {
    let is_plain = |byte: u8| byte == b'\n' || (b' '..=b'~').contains(&byte);
    // A fold has no early exit, and so takes many bytes at a time.
    if json.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        return json;
    }
    let mut text = String::with_capacity(json.len() + 1);
    for c in json.chars() {
        if c != '\n' && steers_terminal(c) {
            text += &format!("\\u{:04x}", u32::from(c));
        } else {
            text.push(c);
        }
    }
    text
}

pub(crate) fn steers_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Drops the noise that sums of floats leave in the last digits: 0.1 + 0.2 becomes 0.3.
pub(crate) fn tidy(value: f64) -> f64 {
    significant(value, 13)
}

/// A number for people: seven significant digits, and an exponent only at the extremes.
pub(crate) fn number(value: f64) -> String {
    at_least_digits(value, 7)
}

/// A number for a tight space: four significant digits.
pub(crate) fn brief(value: f64) -> String {
    at_least_digits(value, 4)
}

/// Two numbers that differ, with enough digits to show it.
pub(crate) fn distinct_numbers(a: f64, b: f64) -> (String, String) {
    if number(a) == number(b) {
        (shortest(a), shortest(b))
    } else {
        (number(a), number(b))
    }
}

/// `1 stop`, `2 stops`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn at_least_digits(value: f64, digits: usize) -> String {
    let whole_digits = (value.abs().log10() + 1.0) as usize;
    shortest(significant(value, whole_digits.clamp(digits, 15)))
}

fn significant(value: f64, digits: usize) -> f64 {
    let rounded = format!("{value:.*e}", digits - 1).parse();
    // Adding zero turns -0 into 0.
    rounded.unwrap_or(value) + 0.0
}

fn shortest(value: f64) -> String {
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_and_direction_overrides_are_shown_not_obeyed() {
        assert_eq!(printable("a\u{1b}[2J\n\u{202e}é"), r"a\u{1b}[2J\n\u{202e}é");
    }

    #[test]
    fn numbers_are_short_at_every_magnitude() {
        assert_eq!(number(0.1 + 0.2), "0.3");
        assert_eq!(number(123_456_789.0), "123456789");
        assert_eq!(number(1e300), "1e300");
        assert_eq!(number(-0.0), "0");
        assert_eq!(distinct_numbers(10.000_000_1, 10.0).0, "10.0000001");
    }
}
