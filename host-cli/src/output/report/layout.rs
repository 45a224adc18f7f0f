//! Lists and columns that fit a terminal.

use std::fmt::{self, Formatter};

use crate::base::text::number;

const LINE_WIDTH: usize = 80;

pub(super) fn wrapped(
    f: &mut Formatter<'_>,
    names: impl Iterator<Item = String>,
    separator: &str,
) -> fmt::Result {
    let mut column = 1;
    f.write_str(" ")?;
    for name in names {
        let width = 1 + name.chars().count() + separator.len();
        if column > 1 {
            f.write_str(separator)?;
            if column + width > LINE_WIDTH {
                f.write_str("\n ")?;
                column = 1;
            }
        }
        write!(f, " {name}")?;
        column += width;
    }
    writeln!(f)
}

/// One number of decimals for a whole column, or none where exponents read better.
pub(super) struct Digits(Option<usize>);

impl Digits {
    /// Four significant digits in the largest value.
    pub(super) fn up_to(largest: f64) -> Self {
        let plain = (1e-6..1e15).contains(&largest);
        Self(plain.then(|| (3.0 - largest.log10().floor()) as usize))
    }

    pub(super) fn show(&self, value: f64) -> String {
        match self.0 {
            Some(decimals) if value < 1e15 => format!("{value:.decimals$}"),
            _ => number(value),
        }
    }
}
