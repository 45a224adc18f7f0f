//! The readers and writers, through the library.

mod benchmarks;
mod columns;
mod flags;
mod fleet;
mod json;
mod keys;
mod limits;
mod maps;
mod misreads;
mod saved_files;
mod schemas;
mod stored_features;
mod stored_files;
mod times;

#[path = "../support/mod.rs"]
mod support;
mod tables;
mod writers;

use std::fs;
use std::path::{Path, PathBuf};

use orienteer::Mission;
use orienteer::formats::{self, Loaded, Place, ReadOptions};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("fixtures")
        .join(name)
}

fn sample(name: &str) -> String {
    fs::read_to_string(fixture("samples").join(name)).unwrap()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.sort();
    assert!(!files.is_empty());
    files
}

/// Every sample that is a mission in text, with the options that it needs.
fn text_samples() -> Vec<(String, ReadOptions)> {
    let of = |format: &str, options: ReadOptions| {
        let files = files_in(&fixture("samples").join(format));
        files
            .into_iter()
            .map(move |file| (fs::read_to_string(file).unwrap(), options.clone()))
    };
    let whole = ["chao", "oplib", "toptw", "json"]
        .into_iter()
        .flat_map(|format| of(format, ReadOptions::default()));
    whole
        .chain(
            ["csv", "geojson"]
                .into_iter()
                .flat_map(|format| of(format, team())),
        )
        .collect()
}

/// Options that make a mission of a table.
fn team() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.start = Some(Place::Coordinates(46.95, 7.437, None));
    options.budget = Some(900.0);
    options.speed = Some(8.0);
    options
}

#[track_caller]
fn load(text: impl AsRef<[u8]>, options: &ReadOptions) -> Loaded {
    match formats::parse(text.as_ref(), options) {
        Ok(loaded) => loaded,
        Err(error) => panic!("{error}\nin:\n{}", String::from_utf8_lossy(text.as_ref())),
    }
}

#[track_caller]
fn mission(text: impl AsRef<[u8]>) -> Mission {
    load(text, &ReadOptions::default()).mission
}

#[track_caller]
fn refusal(text: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    formats::parse(text.as_ref(), options)
        .expect_err("the file is refused")
        .to_string()
}

/// For each `(old, new, message)`: with `old` replaced in `text`, the error holds `message`.
#[track_caller]
fn assert_edits_refused(text: &str, options: &ReadOptions, edits: &[(&str, &str, &str)]) {
    for (old, new, message) in edits {
        assert!(text.contains(old), "{old:?} is not in the sample");
        support::assert_mentions(&refusal(text.replacen(old, new, 1), options), &[message]);
    }
}

fn ids(mission: &Mission) -> Vec<&str> {
    mission
        .stops()
        .iter()
        .map(|stop| stop.id.as_str())
        .collect()
}
