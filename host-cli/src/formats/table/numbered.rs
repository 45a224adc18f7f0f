//! Tables whose columns the options give by number, as they may have no header.

use super::Column;
use super::heading::Heading;
use super::layout::{Layout, chosen};
use super::sheet::{Sheet, is_number};
use crate::Error;
use crate::formats::{ReadOptions, fault};

fn number(column: Column, options: &ReadOptions) -> Option<usize> {
    chosen(column, options)?
        .parse()
        .ok()
        .filter(|&number| number > 0)
}

/// The index of a column that holds a row's position (beside a matrix, its score or id), if the options give one by number.
pub(super) fn position_column(options: &ReadOptions) -> Option<usize> {
    use Column::{Id, Lat, Lon, Score, Wkt, X, Xy, Y};
    let lists = options.matrix.iter().flat_map(|_| [&[Score][..], &[Id]]);
    let mut forms = [&[Lat, Lon][..], &[X, Y], &[Wkt], &[Xy]]
        .into_iter()
        .chain(lists);
    forms.find_map(|form| {
        let numbers: Option<Vec<_>> = form.iter().map(|&column| number(column, options)).collect();
        Some(numbers?.into_iter().max()? - 1)
    })
}

/// The table below a header if there is one, and else from the first line with a digit in `column`.
pub(super) fn find<'a>(text: &'a str, column: usize, options: &ReadOptions) -> Option<Sheet<'a>> {
    let only_ids = number(Column::Id, options) == Some(column + 1);
    let is_row = |cells: &[Heading]| {
        let position = cells.get(column);
        position.is_some_and(|cell| only_ids || cell.written.contains(|c: char| c.is_ascii_digit()))
    };
    // A heading may itself be a number.
    let has_all_named = |cells: &[Heading]| {
        let mut names = options.columns.iter().map(|(_, name)| name.trim());
        names.all(|name| name.is_empty() || cells.iter().any(|cell| cell.written == name))
    };
    let is_header = |cells: &[Heading]| {
        cells.len() > column
            && Layout::knows_any(cells, &ReadOptions::default())
            && (only_ids || !is_row(cells) || has_all_named(cells))
    };
    let rows = Sheet::headless(text, is_row);
    let is_above_rows = |sheet: &Sheet<'_>| {
        rows.as_ref()
            .is_none_or(|rows| sheet.header_line <= rows.header_line)
    };
    Sheet::find(text, is_header).filter(is_above_rows).or(rows)
}

/// What to say about a text that starts with a row of numbers.
pub(super) fn missing_header(text: &str) -> Option<Error> {
    let is_row = |cells: &[Heading]| {
        let has_degrees = |cell: &&Heading| is_number(&cell.written) || cell.written.contains('°');
        cells.iter().filter(has_degrees).count() >= 2
    };
    let sheet = Sheet::headless(text, is_row).filter(|sheet| sheet.skipped_title().is_none())?;
    Some(fault::at(
        sheet.header_line,
        "the header is missing; add a first line such as id,lat,lon,score, or number the columns as in \
         --column id=1 --column lat=2 --column lon=3 --column score=4 (x and y on a plane)",
    ))
}
