//! From a row's cells to a stop.

use super::layout::{Layout, may_be_other_windows};
use super::{Column, cell};
use crate::Error;
use crate::formats::fault::{self, quote};
use crate::formats::number::Notation;
use crate::formats::{DecimalMark, ReadOptions, decode, parsed};
use crate::mission::{Draft, Position, Stop, Window};

/// A row's text for each [`Column`] that the table has.
pub(super) struct Cells(pub(super) [Option<String>; Column::ALL.len()]);

impl Cells {
    fn get(&self, column: Column) -> Option<&str> {
        self.0[column as usize].as_deref()
    }

    fn filled(&self, column: Column) -> Option<&str> {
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
        let columns = Column::ALL.into_iter().filter(|column| column.is_number());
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
    };
    let stop = |(index, cells)| {
        let stop = row(cells).stop(index + 1, options);
        stop.map_err(|cause| fault::at(line(index), cause))
    };
    let mut stops: Vec<Stop> = rows
        .iter()
        .enumerate()
        .map(stop)
        .collect::<Result<_, _>>()?;
    let windows = rows
        .iter()
        .zip(&stops)
        .enumerate()
        .map(|(index, (cells, stop))| {
            row(cells)
                .windows(stop)
                .map_err(|cause| (line(index), cause))
        });
    match windows.collect::<Result<Vec<_>, _>>() {
        Ok(all) => stops
            .iter_mut()
            .zip(all)
            .for_each(|(stop, windows)| stop.windows = windows),
        Err((line, cause)) if may_be_other_windows(options) => {
            warnings.push(fault::at(
                line,
                format!("ignored the whole column of windows, as {cause}"),
            ));
        }
        Err((line, cause)) => return Err(fault::at(line, cause)),
    }
    Ok(Draft::new(stops, Vec::new()))
}

struct Row<'a> {
    cells: &'a Cells,
    layout: &'a Layout,
    notation: Notation,
}

impl Row<'_> {
    fn stop(&self, number: usize, options: &ReadOptions) -> Result<Stop, String> {
        let id = match self.cells.get(Column::Id) {
            Some("") => {
                return Err(
                    "the id is empty; fill it in, or give --column id= to number the stops".into(),
                );
            }
            Some(id) => decode::name(id).map_err(|cause| format!("the id {cause}"))?,
            None => number.to_string(),
        };
        let position = self.position()?;
        let score = match self.cells.get(Column::Score) {
            None | Some("") if parsed::is_base(&id, options) => 0.0,
            None => 1.0,
            Some(_) => self.require(Column::Score)?,
        };
        let mut stop = Stop::new(id, position, score);
        stop.service = self.number(Column::Service)?.unwrap_or(0.0);
        stop.load = self.number(Column::Load)?.unwrap_or(0.0);
        stop.window = Window::between(self.number(Column::Open)?, self.number(Column::Close)?);
        let needs = self.cells.get(Column::Needs).unwrap_or_default();
        stop.needs = cell::words(needs).map_err(|cause| format!("needs {cause}"))?;
        stop.required = self
            .cells
            .filled(Column::Required)
            .map_or(Ok(false), yes_or_no)?;
        Ok(stop)
    }

    /// Those of `stop`, which has the rest of the row.
    fn windows(&self, stop: &Stop) -> Result<Vec<Window>, String> {
        let (Some(text), Some(source)) = (
            self.cells.filled(Column::Windows),
            self.layout.source(Column::Windows),
        ) else {
            return Ok(Vec::new());
        };
        let windows = cell::windows(text, self.notation, source.unit)
            .map_err(|cause| format!("windows {cause}"))?;
        if stop.window.is_some() {
            return Err("the row has windows beside open or close; give only one of them".into());
        }
        if windows.iter().any(|window| window.close < window.open) {
            return Err(format!(
                "one of the windows {} closes before it opens",
                quote(text)
            ));
        }
        Ok(windows)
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
        let unit = self.layout.source(column).map_or(1.0, |source| source.unit);
        let parse = |text: &str| match column {
            Column::Lat | Column::Lon => {
                Notation::SMALL.parse(text.strip_suffix('°').unwrap_or(text))
            }
            _ if column.is_time() => self.notation.parse_time(text, unit),
            _ => self.notation.parse(text).map(|value| value * unit),
        };
        self.cells
            .filled(column)
            .map(parse)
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
