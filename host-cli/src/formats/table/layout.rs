//! Deciding which of a table's columns holds what.

use super::Column;
use super::heading::{Heading, Unit};
use crate::Error;
use crate::formats::ReadOptions;
use crate::formats::fault::quote;
use crate::formats::number::seconds_in;

const PLANAR: [Column; 3] = [Column::X, Column::Y, Column::Z];
const GEOGRAPHIC: [Column; 3] = [Column::Lat, Column::Lon, Column::Alt];

/// Where a [`Column`] is in the table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Source {
    pub(super) index: usize,
    /// Seconds or metres in the column's unit.
    pub(super) unit: f64,
}

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) geographic: bool,
    sources: [Option<Source>; Column::ALL.len()],
}

/// The heading of each [`Column`] that a table has.
pub(crate) struct Headings([Option<Heading>; Column::ALL.len()]);

impl Headings {
    pub(crate) fn written(&self, column: Column) -> Option<&str> {
        Some(&self.0[column as usize].as_ref()?.written)
    }

    pub(crate) fn has_unit_of_length(&self, column: Column) -> bool {
        const LENGTHS: [&str; 8] = ["mm", "cm", "m", "km", "metres", "meters", "ft", "feet"];
        let unit = self.0[column as usize]
            .as_ref()
            .map(|heading| &heading.unit);
        matches!(unit, Some(Unit::Bracketed(unit) | Unit::LastWord(unit)) if LENGTHS.contains(&unit.as_str()))
    }
}

impl Layout {
    /// `None` unless the headings include two coordinates; otherwise whether they are geographic.
    pub(super) fn kind_of_position(headings: &[Heading], options: &ReadOptions) -> Option<bool> {
        let complete = |kind: [Column; 3]| {
            kind[..2]
                .iter()
                .all(|&column| !candidates(column, headings, options).is_empty())
        };
        let named = |kind: [Column; 3]| {
            kind[..2]
                .iter()
                .any(|&column| chosen(column, options).is_some_and(|name| !name.is_empty()))
        };
        if complete(GEOGRAPHIC) && (named(GEOGRAPHIC) || !named(PLANAR)) {
            Some(true)
        } else {
            (complete(PLANAR) && !named(GEOGRAPHIC)).then_some(false)
        }
    }

    /// Whether any heading is one that a table of stops would have.
    pub(super) fn knows_any(headings: &[Heading], options: &ReadOptions) -> bool {
        Column::ALL
            .into_iter()
            .any(|column| !candidates(column, headings, options).is_empty())
    }

    /// Finds every column but those in `elsewhere`, which the file holds in another way.
    pub(super) fn new(
        headings: &[Heading],
        options: &ReadOptions,
        geographic: bool,
        elsewhere: &[Column],
    ) -> Result<Self, Error> {
        let other_kind = if geographic { PLANAR } else { GEOGRAPHIC };
        let mut layout = Self {
            geographic,
            sources: [None; Column::ALL.len()],
        };
        for column in Column::ALL {
            if !other_kind.contains(&column) && !elsewhere.contains(&column) {
                layout.sources[column as usize] = match find(column, headings, options) {
                    Err(_) if column == Column::Windows && may_be_other_windows(options) => None,
                    source => source?,
                };
            } else if chosen(column, options).is_some_and(|name| !name.is_empty()) {
                return Err(Error::input(format!(
                    "--column {column} does not go with this file's kind of position"
                )));
            }
        }
        Ok(layout)
    }

    pub(super) fn source(&self, column: Column) -> Option<Source> {
        self.sources[column as usize]
    }

    pub(super) fn headings(&self, all: &[Heading]) -> Headings {
        Headings(self.sources.map(|source| Some(all[source?.index].clone())))
    }

    /// Refuses a table without scores, unless the options say that it has none.
    pub(super) fn require_scores(
        &self,
        headings: &[Heading],
        options: &ReadOptions,
    ) -> Result<(), Error> {
        if self.source(Column::Score).is_some() || chosen(Column::Score, options).is_some() {
            return Ok(());
        }
        Err(Error::input(format!(
            "no column holds the score (found: {}); name it with --column score=NAME, or give \
             --column score= to count every stop as 1",
            listed(headings.iter())
        )))
    }

    /// A warning that lists the headings that are not used, if there are any.
    pub(super) fn ignored(&self, headings: &[Heading]) -> Option<Error> {
        let unused = |&(index, _): &(usize, &Heading)| {
            !self
                .sources
                .iter()
                .flatten()
                .any(|source| source.index == index)
        };
        let ignored = headings
            .iter()
            .enumerate()
            .filter(unused)
            .map(|(_, heading)| heading);
        let idle = [
            ("load", "; loads count where a vehicle has a capacity"),
            (
                "needs",
                "; needs count where a vehicle of --fleet has skills",
            ),
        ];
        let is_ignored = |name| ignored.clone().any(|heading| heading.is(name));
        let why: String = idle
            .into_iter()
            .filter_map(|(name, why)| is_ignored(name).then_some(why))
            .collect();
        match listed(ignored).as_str() {
            "" => None,
            names => Some(Error::input(format!(
                "ignored columns: {names} (--column FIELD=NAME uses one){why}"
            ))),
        }
    }
}

/// Whether a column called windows may be one that the first release ignored, such as a count of a
/// building's. It cannot be if the options name it, or ask for what that release lacked.
pub(super) fn may_be_other_windows(options: &ReadOptions) -> bool {
    chosen(Column::Windows, options).is_none()
        && options.fleet.is_none()
        && options.shift.is_none()
        && options.sorties.is_none()
        && options.capacity.is_none()
        && options.wind.is_none()
}

pub(super) fn listed<'a>(headings: impl Iterator<Item = &'a Heading>) -> String {
    let named = headings.filter(|heading| !heading.written.is_empty());
    named
        .map(|heading| quote(&heading.written))
        .collect::<Vec<_>>()
        .join(", ")
}

/// The heading that the options give for a column. The last one counts.
pub(super) fn chosen(column: Column, options: &ReadOptions) -> Option<&str> {
    options
        .columns
        .iter()
        .rfind(|(named, _)| *named == column)
        .map(|(_, heading)| heading.trim())
}

/// The positions of the headings that fit `column` best.
fn candidates(column: Column, headings: &[Heading], options: &ReadOptions) -> Vec<usize> {
    let matching = |fits: &dyn Fn(&Heading) -> bool| {
        let found: Vec<usize> = (0..headings.len())
            .filter(|&index| fits(&headings[index]))
            .collect();
        (!found.is_empty()).then_some(found)
    };
    let found = match chosen(column, options).map(Heading::new) {
        Some(name) if name.written.is_empty() => None,
        Some(name) => matching(&|heading| heading.written == name.written)
            .or_else(|| matching(&|heading| heading.answers_to(&name))),
        None if column.is_idle(options) => None,
        None => {
            let taken: Vec<Heading> = options
                .columns
                .iter()
                .map(|(_, name)| Heading::new(name))
                .collect();
            let among = |names: &[&str], heading: &Heading| {
                names.iter().any(|name| is_usual(heading, name, column))
                    && !taken.iter().any(|name| heading.answers_to(name))
            };
            let (first, others) = column.headings().split_at(1);
            matching(&|heading| among(first, heading))
                .or_else(|| matching(&|heading| among(others, heading)))
        }
    };
    found.unwrap_or_default()
}

fn is_usual(heading: &Heading, name: &str, column: Column) -> bool {
    let suits = |word: &str| match column {
        Column::Lat | Column::Lon => word == "deg",
        Column::X | Column::Y | Column::Z | Column::Alt => matches!(word, "m" | "ft"),
        _ => column.is_time() && seconds_in(word).is_some(),
    };
    heading.is(name)
        || (heading.has_name(name) && matches!(&heading.unit, Unit::LastWord(word) if suits(word)))
}

fn find(
    column: Column,
    headings: &[Heading],
    options: &ReadOptions,
) -> Result<Option<Source>, Error> {
    match (
        &candidates(column, headings, options)[..],
        chosen(column, options),
    ) {
        ([], None | Some("")) => Ok(None),
        ([], Some(name)) => Err(Error::input(format!(
            "--column {column}: there is no column {} (found: {})",
            quote(name),
            listed(headings.iter())
        ))),
        (&[index], _) => Ok(Some(Source {
            index,
            unit: unit(column, &headings[index])?,
        })),
        (several, _) => Err(Error::input(format!(
            "the columns {} could each hold the {column}; choose with --column {column}=NAME, or rename one",
            listed(several.iter().map(|&index| &headings[index]))
        ))),
    }
}

/// Planar coordinates keep their unit, whatever it is.
fn unit(column: Column, heading: &Heading) -> Result<f64, Error> {
    const FOOT: f64 = 0.3048;
    let (Unit::Bracketed(unit) | Unit::LastWord(unit)) = &heading.unit else {
        return Ok(1.0);
    };
    let (factor, known) = match (column, unit.as_str()) {
        (Column::Alt, "m" | "metres" | "meters" | "magl") => (Some(1.0), ""),
        (Column::Alt, unit) => (matches!(unit, "ft" | "feet").then_some(FOOT), "m or ft"),
        (Column::Lat | Column::Lon, "rad" | "radians") => (None, "degrees"),
        _ if column.is_time() => (seconds_in(unit), "ms, s, min or h"),
        _ => (Some(1.0), ""),
    };
    factor.ok_or_else(|| {
        Error::input(format!(
            "the column {} has an unknown unit; use {known}",
            quote(&heading.written)
        ))
    })
}
