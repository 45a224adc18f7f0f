//! Stops from CSV or TSV.

use super::layout::{self, Layout};
use super::sheet::Sheet;
use super::stops::{self, Cells};
use super::wkt::Points;
use super::{Column, numbered};
use crate::Error;
use crate::base::text::counted;
use crate::formats::{Parsed, ReadOptions, fault, limits};

/// The table, if the text has a header with positions (beside a matrix, with ids), or the options number their columns.
pub(crate) fn find_stops<'a>(text: &'a str, options: &ReadOptions) -> Option<Sheet<'a>> {
    if let Some(first) = numbered::position_column(options) {
        return numbered::find(text, first, options);
    }
    Sheet::find(text, |headings| {
        Layout::kind_of_position(headings, options).is_some()
    })
    .or_else(|| {
        Sheet::find(text, |headings| {
            Layout::geometry(headings, options).is_some()
        })
    })
    .or_else(|| {
        options.matrix.as_ref()?;
        Sheet::find(text, |headings| Layout::has_ids(headings, options))
    })
}

/// What to say about a text that is a table of stops but for its coordinates.
pub(crate) fn without_positions(text: &str, options: &ReadOptions) -> Option<Error> {
    if let Some(error) = numbered::missing_header(text) {
        return Some(error);
    }
    let sheet = Sheet::find(text, |headings| Layout::knows_any(headings, options))?;
    let cause = format!(
        "the header has neither x and y nor lat and lon (found: {}); name them as in \
         --column lat=NAME --column lon=NAME",
        layout::listed(sheet.headings.iter())
    );
    Some(fault::at(sheet.header_line, cause))
}

pub(crate) fn read(sheet: &Sheet<'_>, options: &ReadOptions) -> Result<Parsed<'static>, Error> {
    let headings = &sheet.headings;
    let in_header = |error: Error| error.at_line(sheet.header_line);
    let geometry = Layout::geometry(headings, options);
    let (geographic, elsewhere) = match geometry {
        Some(column) => (
            column == Column::Wkt,
            &[Column::X, Column::Y, Column::Lat, Column::Lon][..],
        ),
        None => (
            Layout::kind_of_position(headings, options) == Some(true),
            &[][..],
        ),
    };
    let layout = Layout::new(headings, options, geographic, elsewhere).map_err(in_header)?;
    let height = Some(if geographic { Column::Alt } else { Column::Z }).filter(|&column| {
        layout.source(column).is_none() && layout::chosen(column, options).is_none()
    });
    let mut points = geometry
        .and_then(|column| Some(Points::new(column, layout.written.written(column)?, height)));
    layout
        .require_scores(headings, options)
        .map_err(in_header)?;

    let (mut lines, mut rows) = (Vec::new(), Vec::new());
    let mut short_rows = Vec::new();
    let mut unnamed: Vec<usize> = (0..headings.len())
        .filter(|&index| headings[index].written.is_empty())
        .collect();
    let mut warnings = Vec::from_iter(layout.ignored(headings));
    warnings.extend(sheet.skipped_title());
    sheet.for_each_row(|row| {
        if rows.len() == limits::STOPS {
            return Err(fault::at(
                row.line,
                format!("there are more stops than the limit of {}", limits::STOPS),
            ));
        }
        short_rows.extend((row.width() < headings.len()).then_some(row.line));
        for index in unnamed.extract_if(.., |&mut index| !row.cell(index).is_empty()) {
            warnings.push(Error::input(format!(
                "ignored column {}, which has no heading",
                index + 1
            )));
        }
        let mut cells = Cells(Column::ALL.map(|column| {
            layout
                .source(column)
                .map(|source| row.cell(source.index).into())
        }));
        let is_stop = points
            .as_mut()
            .map_or(Ok(true), |points| points.fill(&mut cells));
        if is_stop.map_err(|cause| fault::at(row.line, cause))? {
            lines.push(row.line);
            rows.push(cells);
        }
        Ok(())
    })?;
    warnings.extend(points.iter().flat_map(Points::warnings));
    if let Some(&first) = short_rows.first() {
        let rows = counted(short_rows.len(), "row");
        warnings.push(fault::at(
            first,
            format!("fewer cells than the header in {rows}; the last ones are taken as empty"),
        ));
    }

    let notation = stops::notation(&rows, options, sheet.separator == b';');
    if sheet.separator == b';' && options.decimal.is_none() {
        warnings.extend(stops::doubtful_point(&rows).map(|(index, number)| {
            let advice = "if its point groups thousands, give --decimal comma";
            fault::at(
                lines[index],
                format!("{} is read as a decimal; {advice}", fault::quote(number)),
            )
        }));
    }
    if stops::ends_with_total(&rows, notation) {
        rows.pop();
        warnings.extend(
            lines
                .pop()
                .map(|line| fault::at(line, "ignored the row of totals")),
        );
    }
    let draft = stops::draft(
        &rows,
        &layout,
        notation,
        options,
        |index| lines[index],
        &mut warnings,
    )?;
    Ok(Parsed {
        geographic,
        headings: Some(layout.written),
        warnings,
        ..Parsed::with_stop_lines(draft, lines)
    })
}
