//! Private parsers, opened to the fuzz targets. No other build has this module.

/// Parses a table of best-known scores.
pub fn best_known_table(bytes: &[u8]) {
    _ = crate::program::bench::table::parse(bytes);
}

/// Parses a time such as `1h30min`.
pub fn seconds(text: &str) -> Option<f64> {
    crate::formats::duration::parse_seconds(text).ok()
}
