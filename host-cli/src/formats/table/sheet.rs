//! Rows of cells out of CSV or TSV text, whatever its separator and whatever stands above it.

use csv::{Reader, ReaderBuilder, StringRecord};

use super::heading::Heading;
use crate::Error;
use crate::formats::number::Notation;
use crate::formats::{fault, limits};

const SEPARATORS: [u8; 4] = *b"\t;,|";

/// A table within a text.
pub(crate) struct Sheet<'a> {
    pub(crate) headings: Vec<Heading>,
    pub(crate) header_line: usize,
    pub(crate) separator: u8,
    /// The text from the header on.
    text: &'a str,
    top: Top,
}

/// What stands above a table's first row.
#[derive(Clone, Copy, PartialEq)]
enum Top {
    Header,
    Nothing,
    /// In this line, with no header below it.
    Title(usize),
}

/// A row that holds something.
pub(crate) struct Row<'r> {
    pub(crate) line: usize,
    record: &'r StringRecord,
}

impl Row<'_> {
    /// Trimmed, and empty past the end of the row.
    pub(crate) fn cell(&self, index: usize) -> &str {
        self.record.get(index).map_or("", unpadded)
    }

    pub(crate) fn width(&self) -> usize {
        self.record.len()
    }

    /// An id may start with `#` too, but then its row has numbers.
    fn is_comment(&self) -> bool {
        self.cell(0).starts_with('#') && !self.record.iter().skip(1).any(is_number)
    }
}

impl<'a> Sheet<'a> {
    /// Finds the first line that, split at some separator, gives headings that `is_header` accepts.
    pub(crate) fn find(text: &'a str, is_header: impl Fn(&[Heading]) -> bool) -> Option<Self> {
        let mut worded = head(text).filter(|(line, ..)| line.contains(char::is_alphabetic));
        worded.find_map(|(line, header_line, text)| {
            let present = separators(line);
            let sheets = present.map(|separator| Self {
                headings: headings(text, separator),
                header_line,
                separator,
                text,
                top: Top::Header,
            });
            sheets
                .filter(|sheet| is_header(&sheet.headings))
                .max_by_key(|sheet| sheet.headings.len())
        })
    }

    /// A table with no header, from the first line whose cells `is_row` accepts. Its headings are numbers.
    pub(super) fn headless(text: &'a str, is_row: impl Fn(&[Heading]) -> bool) -> Option<Self> {
        let mut top = Top::Nothing;
        head(text).find_map(|(line, header_line, text)| {
            // Commas may be decimal marks, so any other separator goes first.
            let mut separators = Vec::from_iter(separators(line));
            separators.sort_by_key(|&separator| separator == b',');
            let found = separators
                .into_iter()
                .find(|&separator| is_row(&headings(text, separator)));
            let Some(separator) = found.filter(|_| !line.starts_with("# ")) else {
                top = if line.starts_with('#') {
                    top
                } else {
                    Top::Title(header_line)
                };
                return None;
            };
            let width = first_record(text, separator).len().min(limits::COLUMNS + 1);
            let headings = (1..=width).map(|number| numbered(&number.to_string(), number));
            Some(Self {
                headings: headings.collect(),
                header_line,
                separator,
                text,
                top,
            })
        })
    }

    /// With no header, nothing tells a title from a first row that is mistyped.
    pub(super) fn skipped_title(&self) -> Option<Error> {
        let Top::Title(line) = self.top else {
            return None;
        };
        Some(fault::at(
            line,
            format!(
                "ignored this line and any above it; the stops start in line {}",
                self.header_line
            ),
        ))
    }

    /// Hands over each row below the header, but for blank ones and comments.
    pub(crate) fn for_each_row(
        &self,
        mut visit: impl FnMut(Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.headings.len() > limits::COLUMNS {
            return Err(fault::at(
                self.header_line,
                format!(
                    "there are more columns than the limit of {}",
                    limits::COLUMNS
                ),
            ));
        }
        self.check_line_lengths()?;
        let mut reader = reader(self.text.as_bytes(), self.separator);
        let mut record = StringRecord::new();
        let mut is_header = self.top == Top::Header;
        while reader.read_record(&mut record).map_err(Error::input)? {
            let row = Row {
                line: self.line_of(&record),
                record: &record,
            };
            if std::mem::take(&mut is_header) || record.iter().all(|cell| unpadded(cell).is_empty())
            {
                continue;
            }
            self.check_quotes(&row)?;
            if !row.is_comment() {
                self.check_width(&row)?;
                visit(row)?;
            }
        }
        Ok(())
    }

    /// The reader dates a record from where it began to look, which is before any empty lines.
    fn line_of(&self, record: &StringRecord) -> usize {
        let (offset, line) = record
            .position()
            .map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
        let empty_lines = self.text.as_bytes()[offset..]
            .iter()
            .take_while(|&&byte| byte == b'\n')
            .count();
        self.header_line + line - 1 + empty_lines
    }

    fn check_line_lengths(&self) -> Result<(), Error> {
        match self
            .text
            .lines()
            .position(|line| line.len() > limits::ROW_BYTES)
        {
            Some(index) => Err(fault::at(
                self.header_line + index,
                format!(
                    "the row is longer than the limit of {} MiB",
                    limits::ROW_BYTES >> 20
                ),
            )),
            None => Ok(()),
        }
    }

    /// A quote that is never closed swallows the rows below it, which would go missing unseen.
    fn check_quotes(&self, row: &Row<'_>) -> Result<(), Error> {
        let is_row = |line: &str| {
            let cells = line.split(char::from(self.separator));
            cells.filter(|cell| is_number(cell)).count() >= 2
        };
        if row
            .record
            .iter()
            .any(|cell| cell.lines().skip(1).any(is_row))
        {
            return Err(fault::at(
                row.line,
                "a quote opens in this row and is not closed before the next",
            ));
        }
        Ok(())
    }

    fn check_width(&self, row: &Row<'_>) -> Result<(), Error> {
        let Some(extra) =
            (self.headings.len()..row.width()).find(|&index| !row.cell(index).is_empty())
        else {
            return Ok(());
        };
        let hint = if self.separator == b',' {
            "; a decimal comma, or a comma in a name, needs quotes around its cell"
        } else {
            ""
        };
        let cause = format!(
            "the row has a value in column {}, but the {} ends at column {}{hint}",
            extra + 1,
            if self.top == Top::Header {
                "header"
            } else {
                "first row"
            },
            self.headings.len()
        );
        Err(fault::at(row.line, cause))
    }
}

/// The lines in which a table may start, each with its number and the text from there on.
fn head(text: &str) -> impl Iterator<Item = (&str, usize, &str)> {
    let mut offset = 0;
    let lines = text
        .split_inclusive('\n')
        .zip(1..)
        .map(move |(line, number)| {
            offset += line.len();
            (line, number, &text[offset - line.len()..])
        });
    lines
        .filter(|(line, ..)| !line.trim().is_empty())
        .take(limits::TITLE_LINES)
        .filter(|(line, ..)| line.len() <= limits::ROW_BYTES)
}

/// Those that the line has. With none it is a single cell, whichever is tried.
fn separators(line: &str) -> impl Iterator<Item = u8> {
    let present = SEPARATORS
        .into_iter()
        .filter(|separator| line.as_bytes().contains(separator));
    let none = present.clone().next().is_none();
    present.chain(none.then_some(b','))
}

fn reader(bytes: &[u8], separator: u8) -> Reader<&[u8]> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(bytes)
}

fn first_record(text: &str, separator: u8) -> StringRecord {
    let bytes = &text.as_bytes()[..text.len().min(limits::ROW_BYTES)];
    let first = reader(bytes, separator).records().next();
    first.and_then(Result::ok).unwrap_or_default()
}

fn numbered(written: &str, number: usize) -> Heading {
    let mut heading = Heading::new(written);
    heading.number = Some(number);
    heading
}

/// The first record, up to its last cell that is not empty.
fn headings(text: &str, separator: u8) -> Vec<Heading> {
    let record = first_record(text, separator);
    let width = record.len()
        - record
            .iter()
            .rev()
            .take_while(|cell| unpadded(cell).is_empty())
            .count();
    record
        .iter()
        .take(width.min(limits::COLUMNS + 1))
        .zip(1..)
        .map(|(cell, number)| numbered(unpadded(cell), number))
        .collect()
}

/// After a space, as in `a, "b"`, the reader leaves a cell's quotes on.
fn unpadded(cell: &str) -> &str {
    let trimmed = cell.trim();
    let quoted = trimmed
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    quoted
        .filter(|_| cell.starts_with(' '))
        .map_or(trimmed, str::trim)
}

pub(super) fn is_number(cell: &str) -> bool {
    Notation::SMALL.parse(unpadded(cell)).is_ok()
}
