//! The table of best-known scores, and the files that its rows stand for.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::formats::number::Notation;
use crate::formats::table::heading::Heading;
use crate::formats::table::sheet::Sheet;
use crate::formats::{decode, fault, source};

/// A row of the table.
pub(crate) struct Entry {
    pub(crate) instance: String,
    pub(crate) best_known: f64,
    pub(crate) vehicles: Option<usize>,
}

pub(crate) fn read(path: &Path) -> Result<Vec<Entry>, Error> {
    source::load(path, parse)
}

pub(crate) fn parse(bytes: &[u8]) -> Result<Vec<Entry>, Error> {
    let text = decode::decode(bytes, None)?.content;
    let required =
        |headings: &[Heading]| column(headings, "instance").zip(column(headings, "bestknown"));
    let found = Sheet::find(&text, |headings| required(headings).is_some());
    let Some(((instance, best_known), sheet)) =
        found.and_then(|sheet| Some((required(&sheet.headings)?, sheet)))
    else {
        return Err(Error::input(
            "expected a header with the columns instance and best_known",
        ));
    };
    let vehicles = column(&sheet.headings, "vehicles");
    let mut marks = Vec::new();
    sheet.for_each_row(|row| {
        marks.extend(Notation::evident_mark(row.cell(best_known)));
        Ok(())
    })?;
    let notation = Notation::judged_by(marks.into_iter());

    let mut entries = Vec::new();
    sheet.for_each_row(|row| {
        let number = |name: &str, index: usize, expected: &str, fits: fn(f64) -> bool| {
            let cause = match notation.parse(row.cell(index)) {
                Ok(value) if fits(value) => return Ok(value),
                Ok(value) => format!("must be {expected}, not {value}"),
                Err(cause) => cause,
            };
            Err(fault::at(row.line, format!("{name} {cause}")))
        };
        let count = |index| {
            number("vehicles", index, "a whole number from 1 up", |count| {
                count >= 1.0 && count.fract() == 0.0
            })
        };
        let count = vehicles
            .filter(|&index| !row.cell(index).is_empty())
            .map(count)
            .transpose()?;
        entries.push(Entry {
            instance: row.cell(instance).to_owned(),
            best_known: number("best_known", best_known, "a number from 0 up", |score| {
                score >= 0.0
            })?,
            vehicles: count.map(|count| count as usize),
        });
        Ok(())
    })?;
    Ok(entries)
}

fn column(headings: &[Heading], name: &str) -> Option<usize> {
    headings.iter().position(|heading| heading.is(name))
}

/// A folder's files, by their names with and without the extension.
pub(crate) struct Folder(HashMap<String, Vec<PathBuf>>);

impl Folder {
    pub(crate) fn list(path: &Path) -> Result<Self, Error> {
        let unreadable = |error| {
            Error::input(format!("the folder cannot be read: {error}")).in_file(path.display())
        };
        let mut files: HashMap<String, Vec<PathBuf>> = HashMap::new();
        for entry in fs::read_dir(path).map_err(unreadable)? {
            let file = entry.map_err(unreadable)?.path();
            let names = [file.file_name(), file.extension().and(file.file_stem())];
            for name in names.into_iter().flatten().filter(|_| file.is_file()) {
                files
                    .entry(name.to_string_lossy().into_owned())
                    .or_default()
                    .push(file.clone());
            }
        }
        Ok(Self(files))
    }

    /// The instance's file, if the folder has one.
    pub(crate) fn find(&self, instance: &str) -> Result<Option<&Path>, Error> {
        let files = self.0.get(instance).map_or(&[][..], Vec::as_slice);
        let exact = files
            .iter()
            .find(|file| file.file_name() == Some(instance.as_ref()));
        match (exact, files) {
            (None, [a, b, ..]) => Err(Error::input(format!(
                "instance \"{instance}\" could be {} or {}; give its whole file name in the table",
                a.display(),
                b.display()
            ))),
            _ => Ok(exact.or(files.first()).map(PathBuf::as_path)),
        }
    }
}
