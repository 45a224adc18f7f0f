//! A team from CSV or TSV, with a row for each vehicle.

use super::heading::{Heading, Unit};
use super::layout::listed;
use super::sheet::{Row, Sheet};
use super::{cell, stops};
use crate::Error;
use crate::formats::fault::{self, quote};
use crate::formats::moment::{Moment, Period};
use crate::formats::number::Notation;
use crate::formats::units::Quantity;
use crate::formats::{Place, ReadOptions, budget, decode, limits};

/// The vehicles of a table, for [`ReadOptions::fleet`].
#[derive(Clone, Debug, PartialEq)]
pub struct Fleet {
    pub(in crate::formats) members: Vec<Member>,
    pub(in crate::formats) warnings: Vec<Error>,
    /// What messages call the table.
    pub(in crate::formats) name: String,
}

/// One row.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::formats) struct Member {
    pub(in crate::formats) line: usize,
    pub(in crate::formats) id: String,
    pub(in crate::formats) skills: Vec<String>,
    /// What it gives of the settings that flags give for all.
    pub(in crate::formats) terms: ReadOptions,
}

impl Fleet {
    /// Names the row of vehicle number `index`, from 0, in `error`.
    pub(in crate::formats) fn blame(&self, index: usize, error: Error) -> Error {
        let member = &self.members[index.min(self.members.len() - 1)];
        error.at_line(member.line).in_file(&self.name)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Id,
    Start,
    End,
    Budget,
    Speed,
    Shift,
    Open,
    Close,
    Sorties,
    Turnaround,
    Capacity,
    Skills,
}

/// The headings of each field, in lower case and without spaces. The first is its name.
const FIELDS: [(Field, &[&str]); 12] = [
    (Field::Id, &["id", "name", "vehicle"]),
    (Field::Start, &["start"]),
    (Field::End, &["end"]),
    (Field::Budget, &["budget"]),
    (Field::Speed, &["speed", "airspeed"]),
    (Field::Shift, &["shift"]),
    (Field::Open, &["open", "shiftopen", "shiftstart"]),
    (Field::Close, &["close", "shiftclose", "shiftend"]),
    (Field::Sorties, &["sorties", "batteries"]),
    (Field::Turnaround, &["turnaround"]),
    (Field::Capacity, &["capacity"]),
    (Field::Skills, &["skills"]),
];

impl Field {
    fn name(self) -> &'static str {
        FIELDS[self as usize].1[0]
    }

    fn of(heading: &Heading) -> Option<Self> {
        let fits = |(field, names): &(Self, &[&str])| {
            names
                .iter()
                .any(|name| heading.is(name) || field.is_time() && heading.has_name(name))
                || *field == Self::Speed && speed_unit(heading).is_some()
        };
        FIELDS.into_iter().find(fits).map(|(field, _)| field)
    }

    fn is_time(self) -> bool {
        matches!(
            self,
            Self::Budget | Self::Shift | Self::Open | Self::Close | Self::Turnaround
        )
    }

    fn is_number(self) -> bool {
        self.is_time() || matches!(self, Self::Speed | Self::Capacity)
    }

    /// The heading's unit in seconds or metres per second, or else 1.
    fn unit(self, heading: &Heading) -> Result<f64, Error> {
        let (factor, known) = match (&heading.unit, self) {
            (Unit::Bracketed(_), Self::Speed) => {
                (speed_unit(heading), Quantity::Speed.usual_units())
            }
            (_, Self::Speed) => (speed_unit(heading).or(Some(1.0)), ""),
            (_, Self::Budget) if range_unit(heading).is_some() => (Some(1.0), ""),
            (Unit::Bracketed(unit) | Unit::LastWord(unit), _) if self.is_time() => {
                let is_duration = matches!(self, Self::Budget | Self::Turnaround);
                (Heading::seconds_in(unit, is_duration), "ms, s, min or h")
            }
            _ => (Some(1.0), ""),
        };
        factor.ok_or_else(|| {
            Error::input(format!(
                "the column {} has an unknown unit; use {known}",
                quote(&heading.written)
            ))
        })
    }
}

fn speed_unit(heading: &Heading) -> Option<f64> {
    let mut names = FIELDS[Field::Speed as usize].1.iter();
    names.find_map(|name| Quantity::Speed.unit(heading.after(name)?))
}

/// The unit of a heading such as `budget (km)`. A lone `m` may be minutes.
fn range_unit(heading: &Heading) -> Option<&str> {
    let unit = heading.after(Field::Budget.name())?;
    Quantity::Distance
        .unit(unit)
        .and(Some(unit).filter(|&unit| unit != "m"))
}

/// Each field's column and unit.
type Columns = [Option<(usize, f64)>; FIELDS.len()];

pub(crate) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Fleet, Error> {
    let text = decode::decode(bytes, options.encoding.as_deref())?;
    let is_header = |headings: &[Heading]| headings.iter().filter_map(Field::of).count() > 1;
    let sheet = Sheet::find(&text.content, is_header).ok_or_else(|| {
        let names = FIELDS.map(|(field, _)| field.name()).join(", ");
        Error::input(format!(
            "a fleet is a table whose header has two or more of {names}"
        ))
    })?;
    let columns = columns(&sheet.headings).map_err(|error| error.at_line(sheet.header_line))?;

    let mut rows = Vec::new();
    sheet.for_each_row(|row: Row<'_>| {
        if rows.len() == limits::VEHICLES {
            let cause = format!(
                "there are more vehicles than the limit of {}",
                limits::VEHICLES
            );
            return Err(fault::at(row.line, cause));
        }
        let cells =
            columns.map(|column| column.map_or("", |(index, _)| row.cell(index)).to_owned());
        rows.push((row.line, cells));
        Ok(())
    })?;
    let mut warnings = Vec::from_iter(text.warning.clone());
    let total = rows.pop_if(|(_, cells)| stops::labels_a_total(&cells[Field::Id as usize]));
    warnings.extend(total.map(|(line, _)| fault::at(line, "ignored the row of totals")));
    if rows.is_empty() {
        return Err(fault::at(
            sheet.header_line,
            "the fleet has no row below its header",
        ));
    }
    let numbers = rows.iter().flat_map(|(_, cells)| cells.iter().zip(FIELDS));
    let numbers =
        numbers.filter_map(|(text, (field, _))| field.is_number().then_some(text.as_str()));
    let marks = numbers.clone().filter_map(Notation::evident_mark);
    let notation = stops::judged(marks, numbers, options, sheet.separator == b';');

    let members = rows.iter().zip(1..).map(|((line, cells), number)| {
        let cells = Cells {
            cells,
            columns: &columns,
            range_unit: sheet
                .headings
                .iter()
                .find_map(range_unit)
                .unwrap_or_default(),
            notation,
        };
        cells
            .member(*line, number)
            .map_err(|cause| fault::at(*line, cause))
    });
    let ignored = listed(
        sheet
            .headings
            .iter()
            .filter(|heading| Field::of(heading).is_none()),
    );
    warnings
        .extend((!ignored.is_empty()).then(|| Error::input(format!("ignored columns: {ignored}"))));
    Ok(Fleet {
        members: members.collect::<Result<_, _>>()?,
        warnings,
        name: "the fleet".to_owned(),
    })
}

fn columns(headings: &[Heading]) -> Result<Columns, Error> {
    let mut columns = Columns::default();
    for (index, heading) in headings.iter().enumerate() {
        let Some(field) = Field::of(heading) else {
            continue;
        };
        if let Some((other, _)) = columns[field as usize].replace((index, field.unit(heading)?)) {
            return Err(Error::input(format!(
                "the columns {} could each hold the {}; rename one",
                listed([&headings[other], heading].into_iter()),
                field.name()
            )));
        }
    }
    Ok(columns)
}

struct Cells<'a> {
    cells: &'a [String; FIELDS.len()],
    columns: &'a Columns,
    /// That of the budget's heading, if it is one of length.
    range_unit: &'a str,
    notation: Notation,
}

impl Cells<'_> {
    fn member(&self, line: usize, number: usize) -> Result<Member, String> {
        let place = |text: &str, _| {
            text.parse::<Place>()
                .map_err(|error| error.cause().to_owned())
        };
        let amount = |text: &str, _| self.notation.parse(text);
        let count = |text: &str, _| match self.notation.parse(text)? {
            count if count >= 0.0 && count.fract() == 0.0 => Ok(count as usize),
            _ => Err(format!("{} is not a whole number from 1 up", quote(text))),
        };
        let range = self
            .read(Field::Budget, |text, _| {
                let is_bare = text.ends_with(|c: char| c.is_ascii_digit()) && !text.contains(':');
                let unit = if is_bare { self.range_unit } else { "" };
                budget::range(&format!("{text}{unit}"), self.notation)
            })?
            .flatten();
        Ok(Member {
            line,
            id: self
                .read(Field::Id, |text, _| decode::name(text))?
                .unwrap_or_else(|| number.to_string()),
            skills: self
                .read(Field::Skills, |text, _| cell::words(text))?
                .unwrap_or_default(),
            terms: ReadOptions {
                start: self.read(Field::Start, place)?,
                end: self.read(Field::End, place)?,
                budget: if range.is_some() {
                    None
                } else {
                    self.time(Field::Budget)?
                },
                range,
                speed: self.read(Field::Speed, |text, unit| {
                    Quantity::Speed.parse(text, self.notation, unit)
                })?,
                hours: self.shift()?,
                sorties: self.read(Field::Sorties, count)?,
                turnaround: self.time(Field::Turnaround)?,
                capacity: self.read(Field::Capacity, amount)?,
                ..ReadOptions::default()
            },
        })
    }

    fn shift(&self) -> Result<Option<Period>, String> {
        let whole = self.read(Field::Shift, |text, unit| {
            cell::periods(text, self.notation, unit)
        })?;
        let side = |field| self.read(field, |text, unit| Moment::parse(text, self.notation, unit));
        let sides = Period::between(side(Field::Open)?, side(Field::Close)?);
        match (whole.as_deref(), sides) {
            (None, sides) => Ok(sides),
            (Some([whole]), None) => Ok(Some(whole.clone())),
            _ => {
                Err("a vehicle has one shift: give it under shift, or under open and close".into())
            }
        }
    }

    fn time(&self, field: Field) -> Result<Option<f64>, String> {
        self.read(field, |text, unit| self.notation.parse_time(text, unit))
    }

    /// `None` for an empty cell. `parse` takes the text and the column's unit.
    fn read<T>(
        &self,
        field: Field,
        parse: impl Fn(&str, f64) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        let text = &self.cells[field as usize];
        let column = self.columns[field as usize].filter(|_| !text.is_empty());
        let value = column.map(|(_, unit)| parse(text, unit)).transpose();
        value.map_err(|cause| format!("{} {cause}", field.name()))
    }
}
