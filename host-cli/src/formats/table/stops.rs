//! From all the rows of a table to its stops.

use std::collections::HashMap;

use super::layout::Layout;
use super::row::Row;
use super::{Column, optional};
use crate::Error;
use crate::formats::fault::{self, quote};
use crate::formats::number::Notation;
use crate::formats::{DecimalMark, ReadOptions};
use crate::mission::{Draft, Stop};

/// A row's text for each [`Column`] that the table has.
pub(super) struct Cells(pub(super) [Option<String>; Column::ALL.len()]);

impl Cells {
    pub(super) fn get(&self, column: Column) -> Option<&str> {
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
