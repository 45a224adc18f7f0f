//! JSON values that know where they stand in their file.
//!
//! A value stays unparsed text until a reader asks for it, so no tree is built, a list is refused
//! at its first item past a limit, and every fault has a line.

use std::fmt;

use serde::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::object::Object;
use crate::Error;
use crate::formats::decode;
use crate::formats::fault::{self, quote};
use crate::formats::limits;
use crate::formats::moment::Moment;
use crate::formats::number::Notation;
use crate::formats::units::{Quantity, amount_and_unit};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Node<'a> {
    file: &'a str,
    /// A slice of `file` that is known to be one valid JSON value.
    raw: &'a str,
    /// The outermost list that holds the value, and the place in it.
    item: Option<(&'a str, usize)>,
    /// The nearest key below `item`.
    key: &'a str,
}

impl<'a> Node<'a> {
    /// Checks the syntax of a whole file.
    pub(crate) fn root(file: &'a str) -> Result<Self, Error> {
        super::syntax::check(file)?;
        Ok(Self {
            file,
            raw: file.trim(),
            item: None,
            key: "",
        })
    }

    /// Counts from the top of the file: not for every item of a long list.
    pub(crate) fn line(self) -> usize {
        let offset = self.raw.as_ptr().addr() - self.file.as_ptr().addr();
        decode::line_at(self.file.as_bytes(), offset)
    }

    /// A fault whose cause reads on from the value's name, as in `stops[2].score is missing`.
    ///
    /// It counts lines, so ask `is_string` and the like first; never try a reading and drop its error.
    pub(crate) fn fault(self, cause: impl fmt::Display) -> Error {
        fault::at(self.line(), format!("{self} {cause}"))
    }

    pub(crate) fn expected(self, wanted: &str) -> Error {
        let found = match self.raw.as_bytes().first() {
            Some(b'{') => "an object".into(),
            Some(b'[') => "a list".into(),
            Some(b'"') => format!("the text {}", quote(self.raw.trim_matches('"'))),
            _ => self.raw.chars().take(40).collect(),
        };
        self.fault(format!("must be {wanted}, not {found}"))
    }

    pub(crate) fn is_null(self) -> bool {
        self.raw == "null"
    }

    pub(crate) fn is_string(self) -> bool {
        self.raw.starts_with('"')
    }

    pub(crate) fn is_number(self) -> bool {
        self.raw
            .starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    pub(crate) fn is_list(self) -> bool {
        self.raw.starts_with('[')
    }

    pub(crate) fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    /// Whether the value is this text, in any letter case.
    pub(crate) fn is_word(self, word: &str) -> bool {
        self.is_string() && self.raw.trim_matches('"').trim().eq_ignore_ascii_case(word)
    }

    pub(crate) fn number(self) -> Result<f64, Error> {
        match self.raw.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(value + 0.0),
            Ok(_) => Err(self.expected("a finite number")),
            Err(_) => Err(self.expected("a number")),
        }
    }

    pub(crate) fn whole_number(self) -> Result<u64, Error> {
        let digits = self.raw.strip_suffix(".0").unwrap_or(self.raw);
        digits.parse().map_err(|_| self.expected("a whole number"))
    }

    /// A whole number. One that is too large for an index is still beyond every limit.
    pub(crate) fn count(self) -> Result<usize, Error> {
        Ok(self.whole_number()?.try_into().unwrap_or(usize::MAX))
    }

    /// A number, or a text with a unit such as `"15min"`.
    pub(crate) fn time(self) -> Result<f64, Error> {
        if !self.is_string() {
            return self.number();
        }
        let time = Notation::PLAIN.parse_time(&self.string()?, 1.0);
        time.map_err(|cause| self.fault(cause))
    }

    /// A time since the mission's start, or a clock time.
    pub(super) fn moment(self) -> Result<Moment, Error> {
        if !self.is_string() {
            return self.number().map(Moment::Elapsed);
        }
        Moment::parse(&self.string()?, Notation::PLAIN, 1.0).map_err(|cause| self.fault(cause))
    }

    /// A number, or a text with a unit such as `"50m"`.
    pub(super) fn distance(self) -> Result<f64, Error> {
        self.measure(Quantity::Distance)
    }

    /// A number, or a text with a unit such as `"30km/h"`.
    pub(super) fn speed(self) -> Result<f64, Error> {
        self.measure(Quantity::Speed)
    }

    fn measure(self, quantity: Quantity) -> Result<f64, Error> {
        let text = self.as_written()?;
        let (amount, unit) = amount_and_unit(&text);
        if !self.is_string() || amount.is_empty() || unit.is_empty() {
            return self.number();
        }
        let value = quantity.parse(&text, Notation::PLAIN, 1.0);
        value.map_err(|cause| self.fault(cause))
    }

    pub(crate) fn boolean(self) -> Result<bool, Error> {
        self.raw.parse().map_err(|_| self.expected("true or false"))
    }

    pub(crate) fn string(self) -> Result<String, Error> {
        serde_json::from_str(self.raw).map_err(|_| self.expected("valid text in quotes"))
    }

    /// A text, or a whole number that stands for its digits.
    pub(crate) fn id(self) -> Result<String, Error> {
        if self.is_string() {
            return decode::name(&self.string()?).map_err(|cause| self.fault(cause));
        }
        let number = self
            .whole_number()
            .map_err(|_| self.expected("a text in quotes"))?;
        Ok(number.to_string())
    }

    /// The value as it is written, without its quotes.
    pub(crate) fn as_written(self) -> Result<String, Error> {
        if self.is_string() {
            self.string()
        } else {
            Ok(self.raw.into())
        }
    }

    /// Reads each item of a list of at most `most`.
    pub(crate) fn list<T>(
        self,
        most: usize,
        mut read: impl FnMut(Node<'a>) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        if !self.is_list() {
            return Err(self.expected("a list"));
        }
        let mut items = Vec::new();
        self.for_each_child(|_, raw| {
            if items.len() == most {
                return Err(self.fault(format!("has more than {most} items, which is the limit")));
            }
            let item = match self.item {
                Some(_) => Self { raw, ..self },
                None => Self {
                    raw,
                    item: Some((self.key, items.len())),
                    key: "",
                    ..self
                },
            };
            items.push(read(item)?);
            Ok(())
        })?;
        Ok(items)
    }

    pub(crate) fn object(self) -> Result<Object<'a>, Error> {
        if !self.is_object() {
            return Err(self.expected("an object"));
        }
        let mut members = Vec::new();
        self.for_each_child(|key, raw| {
            if members.len() == limits::COLUMNS {
                return Err(self.fault(format!("has more than {} keys", limits::COLUMNS)));
            }
            members.push((Self { raw: key, ..self }.string()?, Self { raw, ..self }));
            Ok(())
        })?;
        Ok(Object::new(self, members))
    }

    /// The same value, called `key` in messages.
    pub(crate) fn named(self, key: &'a str) -> Self {
        Self { key, ..self }
    }

    fn for_each_child(
        self,
        visit: impl FnMut(&'a str, &'a str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut children = Children { visit, fault: None };
        let walked = serde_json::Deserializer::from_str(self.raw).deserialize_any(&mut children);
        walked.map_err(|_| {
            children
                .fault
                .unwrap_or_else(|| self.fault("is not valid JSON"))
        })
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.item, self.key) {
            (None, "") => formatter.write_str("the file"),
            (None, key) => formatter.write_str(key),
            (Some((list, index)), "") => write!(formatter, "{list}[{index}]"),
            (Some((list, index)), key) => write!(formatter, "{list}[{index}].{key}"),
        }
    }
}

/// Hands `visit` the text of each key (empty in a list) and value, and keeps its first fault.
struct Children<F> {
    visit: F,
    fault: Option<Error>,
}

impl<'a, F: FnMut(&'a str, &'a str) -> Result<(), Error>> Children<F> {
    fn hand_over<E: de::Error>(&mut self, key: &'a str, value: &'a RawValue) -> Result<(), E> {
        (self.visit)(key, value.get()).map_err(|fault| {
            self.fault = Some(fault);
            E::custom("stopped by the reader")
        })
    }
}

impl<'a, F: FnMut(&'a str, &'a str) -> Result<(), Error>> Visitor<'a> for &mut Children<F> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<(), A::Error> {
        while let Some(value) = list.next_element()? {
            self.hand_over("", value)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<(), A::Error> {
        while let Some((key, value)) = object.next_entry::<&RawValue, _>()? {
            self.hand_over(key.get(), value)?;
        }
        Ok(())
    }
}
