//! From a row's cells to a stop.

use std::collections::HashMap;

use super::layout::Layout;
use super::{Column, cell, optional};
use crate::Error;
use crate::formats::angle::{self, Axis};
use crate::formats::fault::{self, quote};
use crate::formats::moment::{self, Moment, Period};
use crate::formats::number::Notation;
use crate::formats::units::{Quantity, scaled};
use crate::formats::{DecimalMark, ReadOptions, decode, parsed};
use crate::mission::{Draft, Position, Stop, Window};

/// A row's text for each [`Column`] that the table has.
pub(super) struct Cells(pub(super) [Option<String>; Column::ALL.len()]);

impl Cells {
    fn get(&self, column: Column) -> Option<&str> {
        self.0[column as usize].as_deref()
    }

    pub(super) fn filled(&self, column: Column) -> Option<&str> {
        self.get(column).filter(|text| !text.is_empty())
    }
}

/// How the table writes its numbers. Where they do not show it, semicolons suggest decimal commas.
pub(super) fn notation(rows: &[Cells], options: &ReadOptions, semicolons: bool) -> Notation {
    judged(
        marks(rows),
        numbers(rows).map(|(_, _, text)| text),
        options,
        semicolons,
    )
}

/// The notation of `numbers`, of which some show these `marks` beyond doubt.
pub(super) fn judged<'a>(
    marks: impl Iterator<Item = DecimalMark>,
    mut numbers: impl Iterator<Item = &'a str>,
    options: &ReadOptions,
    semicolons: bool,
) -> Notation {
    if let Some(mark) = options.decimal {
        return Notation::with_mark(mark);
    }
    let mut marks = marks.peekable();
    if marks.peek().is_none() && semicolons && numbers.any(|text| text.contains(',')) {
        return Notation::judged_by([DecimalMark::Comma].into_iter());
    }
    Notation::judged_by(marks)
}

/// The row and text of a number such as `1.250`, if no other number shows what its point means.
pub(super) fn doubtful_point(rows: &[Cells]) -> Option<(usize, &str)> {
    let doubtful = numbers(rows)
        .find(|(_, _, text)| Notation::PLAIN.mark_of(text) == Some(DecimalMark::Point));
    doubtful
        .filter(|_| marks(rows).next().is_none())
        .map(|(index, _, text)| (index, text))
}

/// Every cell that may hold a number, with its row and column.
fn numbers(rows: &[Cells]) -> impl Iterator<Item = (usize, Column, &str)> {
    rows.iter().enumerate().flat_map(|(index, row)| {
        // A column that may be about something else has no say in how the others are read.
        let columns = Column::ALL
            .into_iter()
            .filter(|column| column.is_number() && !optional::COLUMNS.contains(column));
        columns.filter_map(move |column| Some((index, column, row.get(column)?)))
    })
}

/// The decimal marks that are beyond doubt.
fn marks(rows: &[Cells]) -> impl Iterator<Item = DecimalMark> {
    numbers(rows).filter_map(|(_, column, text)| match column {
        Column::Lat | Column::Lon => Notation::SMALL.mark_of(text),
        _ => Notation::evident_mark(text),
    })
}

pub(super) fn labels_a_total(text: &str) -> bool {
    ["total", "totals", "sum"].contains(&text.trim_end_matches(':').to_lowercase().as_str())
}

/// Whether the last row is a spreadsheet's sum of the others.
pub(super) fn ends_with_total(rows: &[Cells], notation: Notation) -> bool {
    let Some((last, above)) = rows.split_last() else {
        return false;
    };
    let score = |row: &Cells| notation.parse(row.get(Column::Score)?).ok();
    let sum: f64 = above.iter().filter_map(score).sum();
    last.0.iter().flatten().any(|text| labels_a_total(text))
        && score(last).is_some_and(|total| (total - sum).abs() <= sum * 1e-6)
}

/// The stops, with no vehicles yet. `line` gives a row's line, and is asked only on a fault.
pub(super) fn draft(
    rows: &[Cells],
    layout: &Layout,
    notation: Notation,
    options: &ReadOptions,
    line: impl Fn(usize) -> usize,
    warnings: &mut Vec<Error>,
) -> Result<Draft, Error> {
    let row = |cells| Row {
        cells,
        layout,
        notation,
        options,
    };
    let stop = |(index, cells)| {
        let stop = row(cells).stop(index + 1);
        stop.map_err(|cause| fault::at(line(index), cause))
    };
    let mut stops: Vec<Stop> = rows
        .iter()
        .enumerate()
        .map(stop)
        .collect::<Result<_, _>>()?;
    let mut seen = HashMap::new();
    for (index, stop) in stops.iter().enumerate() {
        if let Some(first) = seen.insert(&stop.id, index) {
            return Err(fault::at(
                line(index),
                format!(
                    "stop {}: duplicate id, first in line {}; --column id= numbers the stops, and --column id=NAME takes ids from another column",
                    quote(&stop.id),
                    line(first)
                ),
            ));
        }
    }
    for column in optional::COLUMNS {
        let Some(heading) = layout.written.written(column) else {
            continue;
        };
        let mut amended = stops.clone();
        let mut both = rows.iter().zip(&mut amended).enumerate();
        let failure = both.find_map(|(index, (cells, stop))| {
            Some((index, row(cells).amend(stop, column).err()?))
        });
        let is_meant = || {
            column == Column::ScoreOverTime
                && rows.iter().any(|cells| row(cells).has_score_points())
        };
        match failure {
            None => {
                warnings.extend(optional::assumed(
                    column, heading, &stops, &amended, options,
                ));
                stops = amended;
            }
            Some((index, cause)) if optional::may_be_unrelated(column, options) && !is_meant() => {
                let cause = format!("ignored the whole column of {column}, as {cause}");
                warnings.push(fault::at(line(index), cause));
            }
            Some((index, cause)) => return Err(fault::at(line(index), cause)),
        }
    }
    Ok(Draft::new(stops, Vec::new()))
}

struct Row<'a> {
    cells: &'a Cells,
    layout: &'a Layout,
    notation: Notation,
    options: &'a ReadOptions,
}

impl Row<'_> {
    fn stop(&self, number: usize) -> Result<Stop, String> {
        let id = match self.cells.get(Column::Id) {
            Some("") => {
                return Err(
                    "the id is empty; fill it in, or give --column id= to number the stops".into(),
                );
            }
            Some(id) => decode::name(id).map_err(|cause| format!("the id {cause}"))?,
            None => number.to_string(),
        };
        let axes = [Column::X, Column::Y, Column::Lat, Column::Lon];
        let has_coordinates = axes
            .into_iter()
            .any(|axis| self.cells.filled(axis).is_some());
        let position = match self.options.matrix {
            Some(_) if !has_coordinates => Position::Id(id.clone()),
            _ => self.position()?,
        };
        let score = match self.cells.get(Column::Score) {
            None | Some("")
                if parsed::is_base(&id, self.options)
                    || self.cells.filled(Column::ScoreOverTime).is_some() =>
            {
                0.0
            }
            None if self.cells.get(Column::ScoreOverTime).is_some() => {
                return Err("score_over_time is empty".into());
            }
            None => 1.0,
            Some(_) => self.require(Column::Score)?,
        };
        let mut stop = Stop::new(id, position, score);
        stop.service = self.number(Column::Service)?.unwrap_or(0.0);
        stop.load = self.number(Column::Load)?.unwrap_or(0.0);
        stop.window = self.window()?;
        let needs = self.cells.get(Column::Needs).unwrap_or_default();
        stop.needs = cell::words(needs).map_err(|cause| format!("needs {cause}"))?;
        stop.required = self
            .cells
            .filled(Column::Required)
            .map_or(Ok(false), yes_or_no)?;
        Ok(stop)
    }

    fn window(&self) -> Result<Option<Window>, String> {
        let side = |column| {
            self.read(column, |text, unit| {
                let moment = Moment::parse(text, self.notation, unit)?;
                // Here a fault can still be blamed on its column.
                moment.following(0.0, self.options.begins).map(|_| moment)
            })
        };
        let period = Period::between(side(Column::Open)?, side(Column::Close)?);
        let window = period.map(|period| period.window(self.options.begins));
        window
            .transpose()
            .map_err(|cause| format!("the window {cause}"))
    }

    /// Adds one of the optional columns to `stop`, which has the rest of the row.
    fn amend(&self, stop: &mut Stop, column: Column) -> Result<(), String> {
        let amended = self.read(column, |text, unit| {
            match column {
                Column::Windows => stop.windows = self.windows(text, unit, stop)?,
                Column::Group => stop.group = Some(decode::name(text)?),
                Column::Radius => stop.radius = self.radius(text, unit)?,
                Column::ScoreOverTime if self.cells.filled(Column::Score).is_some() => {
                    return Err("stands in place of score; fill in only one of them".into());
                }
                Column::ScoreOverTime => {
                    let points = cell::score_points(text, self.notation, unit)?;
                    stop.score_over_time = moment::curve(&points, self.options.begins)?;
                }
                _ => match self.notation.parse(text)? {
                    0.0 => {}
                    _ if !stop.score_over_time.is_empty() => {
                        return Err("does not go with score_over_time".into());
                    }
                    decay => {
                        stop.score_over_time = moment::decaying(stop.score, decay)?;
                        stop.score_over_time
                            .iter_mut()
                            .for_each(|(time, _)| *time = scaled(*time, unit));
                    }
                },
            }
            Ok(())
        });
        amended.map(drop)
    }

    /// Whether the row shows that a column called score over time is meant as one.
    fn has_score_points(&self) -> bool {
        self.cells
            .filled(Column::ScoreOverTime)
            .is_some_and(|text| {
                self.cells.filled(Column::Score).is_none()
                    || cell::score_points(text, self.notation, 1.0).is_ok()
            })
    }

    fn windows(&self, text: &str, unit: f64, stop: &Stop) -> Result<Vec<Window>, String> {
        let periods = cell::periods(text, self.notation, unit)?;
        let windows = periods
            .iter()
            .map(|period| period.window(self.options.begins));
        let windows = windows.collect::<Result<Vec<_>, _>>()?;
        if stop.window.is_some() {
            return Err("beside open or close; give only one of them".into());
        }
        if windows.iter().any(|window| window.close < window.open) {
            return Err(format!(
                "{} has one that closes before it opens",
                quote(text)
            ));
        }
        Ok(windows)
    }

    /// In the unit of the positions, which a bare number under a bare heading has already.
    fn radius(&self, text: &str, unit: f64) -> Result<f64, String> {
        let has_unit = self.layout.written.unit_of_length(Column::Radius).is_some();
        let unit = if has_unit { unit } else { self.layout.metres };
        match Quantity::Distance.parse(text, self.notation, unit)? {
            ..0.0 => Err(format!("{} must not be negative", quote(text))),
            metres => Ok(scaled(metres, 1.0 / self.layout.metres)),
        }
    }

    fn position(&self) -> Result<Position, String> {
        Ok(if self.layout.geographic {
            Position::Geographic {
                lat: self.require(Column::Lat)?,
                lon: self.require(Column::Lon)?,
                alt: self.number(Column::Alt)?,
            }
        } else {
            Position::Planar {
                x: self.require(Column::X)?,
                y: self.require(Column::Y)?,
                z: self.number(Column::Z)?,
            }
        })
    }

    fn require(&self, column: Column) -> Result<f64, String> {
        self.number(column)?
            .ok_or_else(|| format!("{column} is empty"))
    }

    fn number(&self, column: Column) -> Result<Option<f64>, String> {
        self.read(column, |text, unit| match column {
            Column::Lat => angle::parse(text, Axis::Latitude),
            Column::Lon => angle::parse(text, Axis::Longitude),
            Column::Service => self.notation.parse_time(text, unit),
            _ => self.notation.parse(text).map(|value| value * unit),
        })
    }

    /// `None` for an empty cell. `parse` takes the text and the column's unit.
    fn read<T>(
        &self,
        column: Column,
        parse: impl FnOnce(&str, f64) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        let unit = self.layout.source(column).map_or(1.0, |source| source.unit);
        let value = self.cells.filled(column).map(|text| parse(text, unit));
        value
            .transpose()
            .map_err(|cause| format!("{column} {cause}"))
    }
}

/// Spreadsheets write TRUE and FALSE in the user's language.
fn yes_or_no(text: &str) -> Result<bool, String> {
    const YES: [&str; 13] = [
        "true",
        "yes",
        "y",
        "t",
        "x",
        "ja",
        "wahr",
        "oui",
        "vrai",
        "si",
        "sí",
        "vero",
        "verdadero",
    ];
    const NO: [&str; 10] = [
        "false", "no", "n", "f", "-", "nein", "falsch", "non", "faux", "falso",
    ];
    let word = text.to_lowercase();
    match Notation::PLAIN.parse(text) {
        Ok(1.0) => Ok(true),
        Ok(0.0) => Ok(false),
        _ if YES.contains(&word.as_str()) => Ok(true),
        _ if NO.contains(&word.as_str()) => Ok(false),
        _ => Err(format!(
            "required {} is neither yes nor no; use true, false, yes, no, 1 or 0",
            quote(text)
        )),
    }
}
