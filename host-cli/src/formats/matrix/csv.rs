//! A matrix as a table: a row for each place to leave, and a column for each place to reach.

use std::collections::HashMap;

use csv::{ReaderBuilder, StringRecord};

use super::Matrix;
use crate::Error;
use crate::base::text::counted;
use crate::formats::fault::{self, quote};
use crate::formats::number::Notation;
use crate::formats::{ReadOptions, decode, limits};

const NO_WAY: [&str; 10] = [
    "", "-", "null", "none", "na", "n/a", "#n/a", "nan", "inf", "infinity",
];
const LAYOUT: &str =
    "a matrix has the ids in its first row and first column, and a time for each pair";

/// A line that holds something.
#[derive(Clone, Copy)]
struct Row<'a> {
    line: usize,
    text: &'a str,
    separator: u8,
}

impl Row<'_> {
    fn cells(self) -> StringRecord {
        let mut builder = ReaderBuilder::new();
        builder
            .has_headers(false)
            .delimiter(self.separator)
            .trim(csv::Trim::All);
        let record = builder
            .from_reader(self.text.as_bytes())
            .into_records()
            .next();
        record.and_then(Result::ok).unwrap_or_default()
    }

    fn id(self, cell: &str) -> Result<String, Error> {
        decode::name(cell).map_err(|cause| fault::at(self.line, format!("the id {cause}")))
    }
}

pub(super) fn read(text: &str, options: &ReadOptions, matrix: &mut Matrix) -> Result<(), Error> {
    let rows = rows(text)?;
    let Some((&header, below)) = rows.split_first() else {
        return Err(Error::input(format!("the file is no table; {LAYOUT}")));
    };
    let headings = header.cells();
    let headings = Vec::from_iter(headings.iter().take(width(&headings)));
    let has_ids = Notation::SMALL.parse(headings[0]).is_err() || headings.len() == below.len();
    // Without a corner cell, there are as many headings as rows.
    let has_corner = headings[0].is_empty() || headings.len() != below.len();
    let (names, rows) = (
        &headings[usize::from(has_ids && has_corner)..],
        if has_ids { below } else { &rows },
    );
    let size = names.len();
    if size != rows.len() {
        let (columns, rows) = (counted(size, "column"), counted(rows.len(), "row"));
        return Err(fault::at(
            header.line,
            format!("there are {columns} of times and {rows}; {LAYOUT}"),
        ));
    }
    let mut places = HashMap::new();
    for name in names.iter().filter(|_| has_ids) {
        let id = header.id(name)?;
        if id.is_empty() || places.insert(id.clone(), places.len()).is_some() {
            return Err(fault::at(
                header.line,
                format!("the id {} is empty or comes twice", quote(&id)),
            ));
        }
        matrix.ids.push(id);
    }
    let is_labelled = has_ids && (has_corner || width(&rows[0].cells()) > size);
    let notation = notation(rows, usize::from(is_labelled), options);

    let (mut times, mut blanks) = (vec![Vec::new(); size], Vec::new());
    for (index, row) in rows.iter().enumerate() {
        let record = row.cells();
        let (mut cells, mut from) = (record.iter(), index);
        if is_labelled {
            let id = row.id(cells.next().unwrap_or_default())?;
            let cause = || {
                format!(
                    "the id {} is not in the first row, or has a row already",
                    quote(&id)
                )
            };
            from = places
                .remove(&id)
                .ok_or_else(|| fault::at(row.line, cause()))?;
        }
        let cells: Vec<&str> = cells.collect();
        if cells.len() < size || cells[size..].iter().any(|cell| !cell.is_empty()) {
            return Err(fault::at(
                row.line,
                format!("the row needs {size} times, but has {}", cells.len()),
            ));
        }
        let is_blank = |to: usize| to != from && cells[to].is_empty();
        blanks.extend((0..size).any(is_blank).then_some(row.line));
        for (to, cell) in cells[..size].iter().enumerate() {
            times[from].push(time(cell, notation).map_err(|cause| {
                let to = if has_ids {
                    quote(names[to])
                } else {
                    format!("column {}", to + 1)
                };
                fault::at(row.line, format!("the time to {to} {cause}"))
            })?);
        }
    }
    matrix.times.reserve_exact(size * size);
    matrix.times.extend(times.into_iter().flatten());
    let cause = "an empty cell is taken as no way in that direction; write - to say so";
    matrix
        .warnings
        .extend(blanks.first().map(|&line| fault::at(line, cause)));
    Ok(())
}

/// From the header on. The last row shows the separator, and how wide a header must be.
fn rows(text: &str) -> Result<Vec<Row<'_>>, Error> {
    let is_filled =
        |line: &&str| line.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c));
    let last = text.lines().rfind(is_filled).unwrap_or_default();
    let count = |separator: &u8| last.bytes().filter(|byte| byte == separator).count();
    // A decimal comma may be in every cell, but no other separator is.
    let separator = b"\t;|"
        .iter()
        .find(|&other| count(other) > 0 && count(other) + 1 >= count(&b','));
    let separator = *separator.unwrap_or(&b',');
    // A table that does not begin in a sheet's first column has empty ones before it.
    let margin = last.bytes().take_while(|&byte| byte == separator).count();
    let margin = &last[..margin];
    let mut rows = Vec::new();
    for (text, line) in text.lines().zip(1..).filter(|(text, _)| is_filled(text)) {
        if rows.len() > limits::MATRIX_PLACES + limits::TITLE_LINES
            || text.len() > limits::ROW_BYTES
        {
            return Err(too_large(line));
        }
        let text = text.strip_prefix(margin).unwrap_or(text);
        rows.push(Row {
            line,
            text,
            separator,
        });
    }
    let least = rows.last().map_or(0, |last| width(&last.cells())).max(3) - 1;
    let titles = rows
        .iter()
        .take_while(|row| width(&row.cells()) < least)
        .count();
    rows.drain(..titles);
    rows.get(limits::MATRIX_PLACES + 1)
        .map_or(Ok(()), |row| Err(too_large(row.line)))?;
    Ok(rows)
}

fn too_large(line: usize) -> Error {
    let limit = limits::MATRIX_PLACES;
    fault::at(
        line,
        format!("the matrix is larger than the limit of {limit} places"),
    )
}

/// Up to the last cell that is not empty.
fn width(cells: &StringRecord) -> usize {
    cells.len()
        - cells
            .iter()
            .rev()
            .take_while(|cell| cell.is_empty())
            .count()
}

fn notation(rows: &[Row<'_>], labels: usize, options: &ReadOptions) -> Notation {
    const SAMPLE: usize = 20;
    let records = Vec::from_iter(rows.iter().take(SAMPLE).map(|row| row.cells()));
    let cells = records.iter().flat_map(|record| record.iter().skip(labels));
    let evident = || Notation::judged_by(cells.filter_map(Notation::evident_mark));
    options.decimal.map_or_else(evident, Notation::with_mark)
}

fn time(cell: &str, notation: Notation) -> Result<f64, String> {
    if NO_WAY.iter().any(|word| cell.eq_ignore_ascii_case(word)) {
        return Ok(f64::INFINITY);
    }
    match notation.parse_time(cell, 1.0)? {
        ..0.0 => Err(format!(
            "is {}; it must be 0 or more, or - for no way",
            quote(cell)
        )),
        time => Ok(time),
    }
}
