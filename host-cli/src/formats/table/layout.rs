//! Deciding which of a table's columns holds what.

use super::Column;
use super::heading::{Heading, Unit};
use super::optional::may_be_unrelated;
use crate::Error;
use crate::formats::ReadOptions;
use crate::formats::fault::quote;
use crate::formats::number::seconds_in;
use crate::formats::units::Quantity;

const PLANAR: [Column; 3] = [Column::X, Column::Y, Column::Z];
const GEOMETRIES: [Column; 2] = [Column::Wkt, Column::Xy];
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
    /// The metres in a unit of the positions: 1, unless the heading of x says otherwise.
    pub(super) metres: f64,
    sources: [Option<Source>; Column::ALL.len()],
    pub(super) written: Headings,
}

/// The heading of each [`Column`] that a table has.
#[derive(Debug, Default)]
pub(crate) struct Headings([Option<Heading>; Column::ALL.len()]);

impl Headings {
    pub(crate) fn written(&self, column: Column) -> Option<&str> {
        Some(&self.0[column as usize].as_ref()?.written)
    }

    /// In metres.
    pub(crate) fn unit_of_length(&self, column: Column) -> Option<f64> {
        unit_of_length(self.0[column as usize].as_ref()?)
    }
}

fn unit_of_length(heading: &Heading) -> Option<f64> {
    match &heading.unit {
        Unit::Bracketed(unit) | Unit::LastWord(unit) => Quantity::Distance.unit(unit),
        Unit::None => None,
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

    /// The column of well-known text, if it is named or no two columns hold coordinates.
    pub(super) fn geometry(headings: &[Heading], options: &ReadOptions) -> Option<Column> {
        let present = GEOMETRIES
            .into_iter()
            .filter(|&column| !candidates(column, headings, options).is_empty());
        let lacks_coordinates = Self::kind_of_position(headings, options).is_none();
        let named = present
            .clone()
            .find(|&column| chosen(column, options).is_some());
        named.or_else(|| present.into_iter().find(|_| lacks_coordinates))
    }

    /// Whether the headings are those of a list that has ids or scores, but perhaps no positions.
    pub(super) fn has_ids(headings: &[Heading], options: &ReadOptions) -> bool {
        [Column::Id, Column::Score]
            .into_iter()
            .any(|column| !candidates(column, headings, options).is_empty())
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
            metres: 1.0,
            sources: [None; Column::ALL.len()],
            written: Headings::default(),
        };
        // Well-known text stands in for the columns of coordinates.
        let reads_text = elsewhere.contains(&Column::X);
        let geometry = Self::geometry(headings, options).filter(|_| reads_text);
        for column in Column::ALL {
            let is_spare = GEOMETRIES.contains(&column) && Some(column) != geometry;
            if !other_kind.contains(&column) && !elsewhere.contains(&column) && !is_spare {
                layout.sources[column as usize] = match find(column, headings, options) {
                    Err(_) if may_be_unrelated(column, options) => None,
                    source => source?,
                };
            } else if chosen(column, options).is_some_and(|name| !name.is_empty()) {
                return Err(Error::input(format!(
                    "--column {column} does not go with this file's kind of position"
                )));
            }
        }
        let x = layout
            .source(Column::X)
            .map(|source| &headings[source.index]);
        layout.metres = x.and_then(unit_of_length).unwrap_or(1.0);
        layout.written = layout.headings(headings);
        Ok(layout)
    }

    pub(super) fn source(&self, column: Column) -> Option<Source> {
        self.sources[column as usize]
    }

    fn headings(&self, all: &[Heading]) -> Headings {
        Headings(self.sources.map(|source| Some(all[source?.index].clone())))
    }

    /// Refuses a table without scores, unless the options say that it has none.
    pub(super) fn require_scores(
        &self,
        headings: &[Heading],
        options: &ReadOptions,
    ) -> Result<(), Error> {
        if self
            .source(Column::Score)
            .or(self.source(Column::ScoreOverTime))
            .is_some()
            || chosen(Column::Score, options).is_some()
        {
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

pub(crate) fn shell_word(text: &str) -> String {
    if text
        .chars()
        .all(|c| c.is_alphanumeric() || "_-.".contains(c))
    {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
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
            .or_else(|| matching(&|heading| heading.answers_to(&name)))
            .or_else(|| {
                matching(&|heading| {
                    heading.number.is_some() && heading.number == name.written.parse().ok()
                })
            }),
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
        Column::Radius => Quantity::Distance.unit(word).is_some(),
        Column::Decay => seconds_in(word).is_some(),
        _ => column.is_time() && seconds_in(word).is_some(),
    };
    heading.is(name)
        || (column == Column::Decay && heading.has_name("decayper"))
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
    let (Unit::Bracketed(unit) | Unit::LastWord(unit)) = &heading.unit else {
        return Ok(1.0);
    };
    let (factor, known) = match (column, unit.as_str()) {
        (Column::Alt, "m" | "metres" | "meters" | "magl") => (Some(1.0), ""),
        (Column::Alt, unit) => (Quantity::Distance.unit(unit), "m or ft"),
        (Column::Lat | Column::Lon, "rad" | "radians") => (None, "degrees"),
        (Column::Radius, unit) => (
            Quantity::Distance.unit(unit),
            Quantity::Distance.usual_units(),
        ),
        (Column::Decay, unit) => {
            let time = unit.trim_start_matches("per").trim_start_matches('1');
            (seconds_in(time), "per s, per min or per h")
        }
        _ if column.is_time() => (
            Heading::seconds_in(unit, column == Column::Service),
            "ms, s, min or h",
        ),
        _ => (Some(1.0), ""),
    };
    factor.ok_or_else(|| {
        Error::input(format!(
            "the column {} has an unknown unit; use {known}",
            quote(&heading.written)
        ))
    })
}
