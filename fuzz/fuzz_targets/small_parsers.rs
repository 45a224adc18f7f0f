//! Any bytes as a table of best-known scores or of vehicles, and each line as the value of each flag.

#![no_main]

use orienteer::formats::{self, Column, ReadOptions};
use orienteer::fuzzing;

const TABLE: &[u8] = include_bytes!("../../tests/fixtures/samples/csv/planar.tsv");
const TIMED: &[u8] = b"id,lat,lon,score,close\nelm,46.951,7.438,1,17:00\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fuzzing::best_known_table(bytes);
    let mut options = ReadOptions::default();
    (options.start, options.budget) = ("0,0".parse().ok(), Some(1.0));
    if let Ok(fleet) = formats::parse_fleet(bytes, &options) {
        options.fleet = Some(fleet);
        _ = formats::parse(TABLE, &options);
    }
    for value in String::from_utf8_lossy(bytes).lines().take(3) {
        let seconds = fuzzing::seconds(value);
        assert!(seconds.is_none_or(|seconds| seconds.is_finite() && seconds >= 0.0));

        let mut options = ReadOptions::default();
        options.budget = seconds.or(Some(1.0));
        options.start = value.parse().ok();
        options.end = value.parse().ok();
        (options.shift, options.wind) = fuzzing::shift_and_wind(value);
        if let Some((field, name)) = value.split_once('=') {
            options
                .columns
                .push((field.parse().unwrap_or(Column::Score), name.into()));
        }
        _ = formats::parse(TABLE, &options);
        // With a start that is sure to suit, so that the other flags get further.
        (options.start, options.end) = ("0,0".parse().ok(), None);
        _ = formats::parse(TABLE, &options);

        for name in [
            "budget",
            "speed",
            "wind",
            "clearance",
            "begins",
            "shift",
            "start",
            "column",
        ] {
            if let Some(mut options) = fuzzing::flag(name, value) {
                options.start = options.start.or_else(|| "46.95,7.437".parse().ok());
                options.budget = options.budget.or(options.range.is_none().then_some(900.0));
                options.begins = options.begins.or_else(|| "08:00".parse().ok());
                _ = formats::parse(TIMED, &options);
            }
        }
    }
});
