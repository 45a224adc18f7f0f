//! KMZ and xlsx files. A fuzzer cannot keep a zip archive intact, so a text of parts is packed for
//! it: a line `@@NAME` begins each. Bytes that begin as an archive are read as they are.

#![no_main]

use std::io::{Cursor, Write};

use zip::CompressionMethod;
use zip::write::{SimpleFileOptions, ZipWriter};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"PK") {
        orienteer_fuzz::load(bytes);
    } else if let Some(archive) = packed(bytes) {
        orienteer_fuzz::load(&archive);
    }
});

fn packed(parts: &[u8]) -> Option<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for line in parts.split_inclusive(|&byte| byte == b'\n') {
        match line.strip_prefix(b"@@") {
            Some(name) => {
                let name = String::from_utf8_lossy(name.trim_ascii());
                archive.start_file(name, stored).ok()?;
            }
            None => archive.write_all(line).ok()?,
        }
    }
    Some(archive.finish().ok()?.into_inner())
}
