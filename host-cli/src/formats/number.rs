//! Numbers and durations as people and spreadsheets write them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::duration::{parse_seconds, stopwatch};
use super::fault::quote;
use super::units::scaled;

/// The character between a number's whole part and its fraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// What the mark means in a number that does not show it, such as `1,234`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Decimal,
    Thousands,
    Unknown,
}

/// How one file writes its numbers. Only the likes of `1,234` and `1.234` depend on it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Notation {
    point: Meaning,
    comma: Meaning,
}

impl Notation {
    /// For a number that stands alone, with no others to judge by.
    pub(crate) const PLAIN: Self = Self {
        point: Meaning::Decimal,
        comma: Meaning::Unknown,
    };
    /// For values that never reach a thousand.
    pub(crate) const SMALL: Self = Self {
        point: Meaning::Decimal,
        comma: Meaning::Decimal,
    };

    pub(crate) fn with_mark(mark: DecimalMark) -> Self {
        match mark {
            DecimalMark::Point => Self {
                point: Meaning::Decimal,
                comma: Meaning::Thousands,
            },
            DecimalMark::Comma => Self {
                point: Meaning::Thousands,
                comma: Meaning::Decimal,
            },
        }
    }

    /// Judges by the decimal marks that the file's other numbers show.
    pub(crate) fn judged_by(marks: impl Iterator<Item = DecimalMark>) -> Self {
        let (mut points, mut commas) = (false, false);
        for mark in marks {
            points |= mark == DecimalMark::Point;
            commas |= mark == DecimalMark::Comma;
        }
        let decimal_if = |sure| {
            if sure {
                Meaning::Decimal
            } else {
                Meaning::Unknown
            }
        };
        Self {
            point: decimal_if(!commas),
            comma: decimal_if(commas && !points),
        }
    }

    /// The decimal mark that `text` has for certain under this notation.
    pub(crate) fn mark_of(self, text: &str) -> Option<DecimalMark> {
        let text = to_ascii(text);
        let mark = self.decimal_mark(&text)?;
        let shown = text.contains(mark) && self.parse(&text).is_ok();
        shown.then_some(if mark == '.' {
            DecimalMark::Point
        } else {
            DecimalMark::Comma
        })
    }

    /// The decimal mark that `text` shows with no help from the numbers around it.
    pub(crate) fn evident_mark(text: &str) -> Option<DecimalMark> {
        Self {
            point: Meaning::Unknown,
            comma: Meaning::Unknown,
        }
        .mark_of(text)
    }

    /// A finite number. The error is the cause, ready to follow the name of the value.
    pub(crate) fn parse(self, text: &str) -> Result<f64, String> {
        let ascii = to_ascii(text);
        if ascii.is_empty() {
            return Err("is empty".into());
        }
        let Some(mark) = self.decimal_mark(&ascii) else {
            return Err(format!(
                "{} is ambiguous: its mark may be decimal or may group thousands; write it \
                 without grouping, or give --decimal point or --decimal comma",
                quote(text)
            ));
        };
        match without_grouping(&ascii, mark).and_then(|plain| plain.parse::<f64>().ok()) {
            // Adding zero turns -0 into 0.
            Some(value) if value.is_finite() => Ok(value + 0.0),
            Some(_) => Err(format!("{} is not a finite number", quote(text))),
            None => Err(format!("{} is not a number", quote(text))),
        }
    }

    /// A duration such as `90`, `15min` or `0:05:00`, in seconds. A bare number counts `unit` seconds each.
    pub(crate) fn parse_time(self, text: &str, unit: f64) -> Result<f64, String> {
        let text = text.trim();
        let no_time = |advice| format!("{} is not a time: {advice}", quote(text));
        if text.contains(':') {
            return stopwatch(text, unit).map_err(no_time);
        }
        let (amount, suffix) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
        if amount.is_empty() || suffix.is_empty() {
            return self.parse(text).map(|value| scaled(value, unit));
        }
        match seconds_in(suffix) {
            Some(unit) if !amount.contains(char::is_alphabetic) => {
                self.parse(amount).map(|value| scaled(value, unit))
            }
            _ => parse_seconds(text).map_err(no_time),
        }
    }

    /// `None` if the number is ambiguous.
    fn decimal_mark(self, text: &str) -> Option<char> {
        let Some(at) = text.rfind(['.', ',']) else {
            return Some('.');
        };
        let (whole, fraction) = (&text[..at], &text[at + 1..]);
        let (mark, other, meaning) = match text.as_bytes()[at] {
            b'.' => ('.', ',', self.point),
            _ => (',', '.', self.comma),
        };
        if whole.contains(mark) {
            return Some(other);
        }
        if !(is_first_group(whole) && is_group(fraction)) {
            return Some(mark);
        }
        match meaning {
            Meaning::Decimal => Some(mark),
            Meaning::Thousands => Some(other),
            Meaning::Unknown => None,
        }
    }
}

/// The seconds in a unit of time such as `min`.
pub(crate) fn seconds_in(unit: &str) -> Option<f64> {
    let is_word = !unit.is_empty() && unit.chars().all(char::is_alphabetic);
    parse_seconds(&format!("1{unit}")).ok().filter(|_| is_word)
}

/// Folds full-width digits, no-break spaces and the typographic minus and apostrophe.
fn to_ascii(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    if text.is_ascii() {
        return text.into();
    }
    let fold = |character: char| match character {
        '\u{2212}' => '-',
        '\u{2019}' => '\'',
        // Not every character is folded: 10² is not 102.
        '\u{ff01}'..='\u{ff5e}' => character.nfkc().next().unwrap_or(character),
        _ if character.is_whitespace() => ' ',
        _ => character,
    };
    text.chars().map(fold).collect()
}

/// `text` as Rust parses it, or `None` if its thousands are not in groups of three.
fn without_grouping(text: &str, mark: char) -> Option<Cow<'_, str>> {
    let separators = [' ', '\'', if mark == '.' { ',' } else { '.' }];
    if mark == '.' && !text.contains(separators) {
        return Some(text.into());
    }
    let whole = text.split(mark).next()?;
    let mut groups = whole.split(separators);
    let well_grouped = is_first_group(groups.next()?) && groups.all(is_group);
    let fraction = text[whole.len()..].replacen(mark, ".", 1);
    (well_grouped || !whole.contains(separators))
        .then(|| (whole.replace(separators, "") + &fraction).into())
}

fn is_first_group(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    (1..=3).contains(&digits.len()) && !digits.starts_with('0') && all_digits(digits)
}

fn is_group(text: &str) -> bool {
    text.len() == 3 && all_digits(text)
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_spellings_need_no_context() {
        let spellings = [
            "1234.5",
            "1234,5",
            "1,234.5",
            "1.234,5",
            "1\u{a0}234,5",
            "1'234.5",
            "1.2345E+03",
            "1,2345e3",
            " +1234.50 ",
            "１２３４．５",
        ];
        for text in spellings {
            assert_eq!(Notation::PLAIN.parse(text), Ok(1234.5), "{text}");
        }
        assert_eq!(Notation::PLAIN.parse("\u{2212}0,125"), Ok(-0.125));
        assert_eq!(Notation::PLAIN.parse("1.000.000"), Ok(1e6));
    }

    #[test]
    fn what_is_no_finite_number_is_refused() {
        for text in [
            "", "NaN", "inf", "1e999", "n/a", "1 2", "1.2.3", "1,2,3", "(5)", "5-", "10²",
        ] {
            assert!(Notation::PLAIN.parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn three_decimals_are_judged_by_the_other_numbers() {
        let beside = |other| Notation::judged_by(Notation::evident_mark(other).into_iter());
        assert_eq!(beside("2,5").parse("1,234"), Ok(1.234));
        assert_eq!(beside("2.5").parse("1.234"), Ok(1.234));
        assert_eq!(beside("7").parse("1.234"), Ok(1.234));
        for (other, text) in [("2,5", "1.234"), ("2.5", "1,234"), ("7", "1,234")] {
            assert!(beside(other).parse(text).unwrap_err().contains("ambiguous"));
        }
        assert_eq!(
            Notation::with_mark(DecimalMark::Comma).parse("1.234"),
            Ok(1234.0)
        );
    }

    #[test]
    fn times_take_units() {
        let time = |text| Notation::PLAIN.parse_time(text, 1.0);
        for text in ["90", "90s", "1.5min", "1,5 MIN", "0.025h", "90000ms", "9e1"] {
            assert_eq!(time(text), Ok(90.0), "{text}");
        }
        assert!(time("15m").unwrap_err().contains("not a time"));
        assert!(time("08:30").unwrap_err().contains("hours or minutes"));
    }
}
