//! Stops from an xlsx workbook. A sheet is written out as tab-separated text, a row a line, and
//! then read like any other table.

mod cell;
mod screen;

use std::io::{Cursor, Read, Seek};

use calamine::{Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::archive::{self, Archive, Parts};
use super::fault::{self, quote};
use super::table::csv;
use super::{Parsed, ReadOptions, limits};
use crate::Error;

/// The most that is read in all, in case many sheets lead to one large part.
const BYTES_READ: u64 = 8 * limits::UNPACKED_BYTES;

pub(super) fn recognises(archive: &Archive<'_>) -> bool {
    archive.names().iter().any(|name| name.starts_with("xl/"))
}

pub(super) fn read(
    mut archive: Archive<'_>,
    options: &ReadOptions,
    parts: &mut Parts,
) -> Result<Parsed<'static>, Error> {
    let largest_part = screen::check(&mut archive)?;
    let mut book = Xlsx::new(Cursor::new(archive.bytes())).map_err(damaged)?;
    let names = candidates(&book, options)?;
    let affordable = (BYTES_READ / largest_part.max(1)) as usize;
    let (mut allowance, mut nearest) = (limits::UNPACKED_BYTES as usize, None);
    for (index, name) in names.iter().enumerate().take(affordable) {
        let text = text_of(&mut book, name, &mut allowance);
        let Some(sheet) = text
            .as_ref()
            .ok()
            .and_then(|text| csv::find_stops(text, options))
        else {
            let fault = text.map_or_else(Some, |text| csv::without_positions(&text, options));
            nearest = nearest.or(fault.map(|fault| (name, fault)));
            continue;
        };
        parts.add(1, row_of(name));
        // A CSV file that was opened with the wrong separator lies whole in the first column.
        let in_cells = sheet.separator == b'\t';
        let (width, header) = (sheet.headings.len(), sheet.header_line);
        let (text, beside) = if in_cells {
            squared(&text?, header, width)?
        } else {
            (text?, None)
        };
        let sheet = csv::find_stops(&text, options).ok_or_else(|| no_table(&names))?;
        let mut parsed = csv::read(&sheet, options)?;
        let cause = "ignored the cells to the right of the table, which have no heading";
        parsed
            .warnings
            .extend(beside.map(|row| fault::at(row, cause)));
        let others = [&names[..index], &names[index + 1..]].concat();
        if !others.is_empty() {
            parsed.warnings.push(Error::input(format!(
                "read the sheet {} and not {}; --sheet NAME chooses",
                quote(name),
                listed(&others)
            )));
        }
        return Ok(parsed);
    }
    let (name, fault) = nearest.ok_or_else(|| no_table(&names[..names.len().min(affordable)]))?;
    parts.add(1, row_of(name));
    Err(fault)
}

/// The sheet that the options name, or all that are not hidden.
fn candidates<R: Read + Seek>(book: &Xlsx<R>, options: &ReadOptions) -> Result<Vec<String>, Error> {
    let sheets = book.sheets_metadata().iter();
    let sheets = sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let Some(wanted) = &options.sheet else {
        let shown = sheets.filter(|sheet| sheet.visible == SheetVisible::Visible);
        return Ok(shown.map(|sheet| sheet.name.clone()).collect());
    };
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    let folded = |name: &str| name.trim().to_lowercase();
    let found = names.iter().find(|name| folded(name) == folded(wanted));
    found.map(|name| vec![name.clone()]).ok_or_else(|| {
        let (wanted, names) = (quote(wanted), listed(&names));
        Error::input(format!(
            "--sheet: there is no sheet {wanted} (found: {names})"
        ))
    })
}

/// Cell by cell, as a grid of a sparse sheet could be vast. The text counts against `allowance`.
fn text_of<R: Read + Seek>(
    book: &mut Xlsx<R>,
    name: &str,
    allowance: &mut usize,
) -> Result<String, Error> {
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut text, mut reached) = (String::new(), (0, 0));
    while let Some(found) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let (row, column) = (found.pos.0 as usize, found.pos.1 as usize);
        let written = cell::text(&found.value, found.formula.is_some());
        let indent = column
            - if row == reached.0 {
                reached.1.min(column)
            } else {
                0
            };
        let cost = written.len() + row.saturating_sub(reached.0) + indent;
        if written.is_empty() {
            continue;
        }
        *allowance = allowance.checked_sub(cost).ok_or_else(archive::too_large)?;
        if !text.is_empty() && (row, column) <= reached {
            return Err(fault::at(
                row + 1,
                "the workbook is damaged: its cells are out of order",
            ));
        }
        text.extend(std::iter::repeat_n('\n', row - reached.0));
        text.extend(std::iter::repeat_n('\t', indent));
        text.push_str(&written);
        reached = (row, column);
    }
    Ok(text)
}

/// Gives each row below the header its `width`. Also the first row that had more, such as a note.
fn squared(text: &str, header: usize, width: usize) -> Result<(String, Option<usize>), Error> {
    let (mut squared, mut beside) = (String::with_capacity(text.len()), None);
    for (line, row) in text.split('\n').zip(1..) {
        if row <= header || line.is_empty() {
            squared.push_str(line);
        } else {
            let mut cells = line.split('\t');
            for _ in 0..width {
                squared.extend([cells.next().unwrap_or_default(), "\t"]);
            }
            beside = beside.or(cells.next().map(|_| row));
        }
        squared.push('\n');
        if squared.len() as u64 > limits::UNPACKED_BYTES {
            return Err(archive::too_large());
        }
    }
    Ok((squared, beside))
}

fn row_of(sheet: &str) -> String {
    format!("sheet {}, row", quote(sheet))
}

fn listed(names: &[String]) -> String {
    const SHOWN: usize = 10;
    let shown = Vec::from_iter(names.iter().take(SHOWN).map(|name| quote(name)));
    shown.join(", ") + if names.len() > SHOWN { ", …" } else { "" }
}

fn no_table(names: &[String]) -> Error {
    Error::input(format!(
        "no sheet has a header such as id,x,y,score or id,lat,lon,score (looked in: {}); name the \
         columns as in --column lat=NAME --column lon=NAME, or the sheet with --sheet NAME",
        listed(names)
    ))
}

fn damaged(error: XlsxError) -> Error {
    let cause: String = error.to_string().chars().take(200).collect();
    screen::damaged(&cause)
}
