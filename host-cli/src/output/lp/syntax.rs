//! The spelling of an LP file.

use crate::base::text::printable;

/// Some readers refuse long lines.
const WRAP_AT: usize = 78;
/// A variable fixed at 1, as constants and empty sums are not portable.
pub(super) const ONE: &str = "one";

/// A coefficient and the name of its variable.
pub(super) type Term = (f64, String);

#[derive(Default)]
pub(super) struct Program {
    comments: String,
    objective: String,
    rows: String,
    bounds: String,
    binaries: String,
    integers: String,
}

impl Program {
    pub(super) fn comment(&mut self, text: &str) {
        self.comments += &format!("\\ {text}\n");
    }

    pub(super) fn maximize(&mut self, name: &str, terms: &[Term]) {
        self.objective = format!("{}\n", sum(name, terms));
    }

    /// `relation` is `<=`, `=` or `>=`.
    pub(super) fn row(&mut self, name: &str, terms: &[Term], relation: &str, limit: f64) {
        self.rows += &format!("{} {relation} {}\n", sum(name, terms), exact(limit));
    }

    pub(super) fn at_most(&mut self, variable: &str, limit: usize) {
        self.bounds += &format!(" 0 <= {variable} <= {limit}\n");
    }

    /// Declares a whole number from 0 to `limit`.
    pub(super) fn whole(&mut self, variable: &str, limit: usize) {
        if limit == 1 {
            self.binaries += &format!(" {variable}\n");
        } else {
            self.at_most(variable, limit);
            self.integers += &format!(" {variable}\n");
        }
    }

    pub(super) fn finish(self) -> String {
        let mut text = self.comments;
        for (heading, body) in [
            ("Maximize", self.objective),
            ("Subject To", self.rows),
            ("Bounds", format!(" {ONE} = 1\n{}", self.bounds)),
            ("Binaries", self.binaries),
            ("Generals", self.integers),
        ] {
            if !body.is_empty() {
                text.extend([heading, "\n", &body]);
            }
        }
        text + "End\n"
    }
}

/// A user's name, made fit for a comment: on one line, and short.
pub(super) fn quoted(name: &str) -> String {
    const LONGEST: usize = 48;
    let name = printable(name);
    match name.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("\"{}...\"", &name[..cut]),
        None => format!("\"{name}\""),
    }
}

fn sum(name: &str, terms: &[Term]) -> String {
    let mut text = format!(" {name}:");
    let mut line_start = 0;
    let mut terms = terms.iter().filter(|(factor, _)| *factor != 0.0).peekable();
    if terms.peek().is_none() {
        text += &format!(" 0 {ONE}");
    }
    for (factor, variable) in terms {
        let sign = if *factor < 0.0 { '-' } else { '+' };
        let term = if factor.abs() == 1.0 {
            format!(" {sign} {variable}")
        } else {
            format!(" {sign} {} {variable}", exact(factor.abs()))
        };
        if text.len() - line_start + term.len() > WRAP_AT {
            line_start = text.len();
            text += "\n  ";
        }
        text += &term;
    }
    text
}

fn exact(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}
