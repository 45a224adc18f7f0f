//! A look through a workbook before calamine opens it, as that trusts what a file claims: it sets
//! memory aside for `uniqueCount` texts, copies a font for each style that uses it, and lets cell
//! addresses overflow.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::Error;
use crate::formats::archive::Archive;
use crate::formats::fault::quote;
use crate::formats::limits;

/// What calamine copies for each `xf`, the style of a cell.
const COPIED: [&str; 3] = ["font", "fill", "numFmt"];
/// How many there may be in one part of each element that calamine keeps.
const KEPT: [(&[&str], usize); 4] = [
    (&["si"], limits::VALUES),
    (&["sheet"], 1_000),
    (&["xf", "font", "fill", "border", "numFmt"], 300_000),
    (&["Relationship", "definedName"], 200_000),
];
/// Far more than in other XML, as the drawings of comments leave each `<br>` open.
const DEPTH: usize = 100_000;
const TAG_BYTES: usize = 32 << 10;

/// Returns the size of the largest part.
pub(super) fn check(archive: &mut Archive<'_>) -> Result<u64, Error> {
    let mut largest = 0;
    for index in 0..archive.names().len() {
        let part = archive.unpack(index)?;
        let name = quote(&archive.names()[index]);
        check_part(&part).map_err(|cause| damaged(&format!("{name} has {cause}")))?;
        largest = largest.max(part.len() as u64);
    }
    Ok(largest)
}

pub(super) fn damaged(cause: &str) -> Error {
    Error::input(format!(
        "the workbook is damaged, or past a limit ({cause}); save it anew, or save the table as CSV"
    ))
}

/// Reads as leniently as calamine, which gets no further than this where a part is not XML.
fn check_part(part: &[u8]) -> Result<(), String> {
    let mut reader = Reader::from_reader(part);
    let config = reader.config_mut();
    (config.check_end_names, config.expand_empty_elements) = (false, true);
    let (mut counts, mut depth, mut styles) = ([0; KEPT.len()], 0_usize, 0);
    // Where each of the copied kinds of element began, if one is open, and the longest of all.
    let (mut began, mut longest) = ([None; COPIED.len()], 0);
    loop {
        let before = reader.buffer_position();
        let copied = |name: &str| COPIED.iter().position(|&copied| copied == name);
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                let name = tag.local_name().into_inner();
                check_attributes(name, &tag)?;
                if let Some(kind) = KEPT.iter().position(|(names, _)| names.contains(&name)) {
                    counts[kind] += 1;
                    if counts[kind] > KEPT[kind].1 {
                        return Err(format!(
                            "more than {} of <{name}> and its like",
                            KEPT[kind].1
                        ));
                    }
                }
                if let Some(kind) = copied(name) {
                    began[kind].get_or_insert(before);
                }
                (depth, styles) = (depth + 1, styles + u64::from(name == "xf"));
            }
            Ok(Event::End(tag)) => {
                let from =
                    copied(tag.local_name().into_inner()).and_then(|kind| began[kind].take());
                longest = longest.max(from.map_or(0, |from| reader.buffer_position() - from));
                depth = depth.saturating_sub(1);
            }
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => {}
        }
        if depth > DEPTH {
            return Err(format!("nesting deeper than {DEPTH}"));
        }
        if styles * longest > limits::UNPACKED_BYTES {
            return Err("too many styles for their size".into());
        }
    }
}

fn check_attributes(name: &str, tag: &BytesStart<'_>) -> Result<(), String> {
    if ![
        "sst",
        "row",
        "c",
        "f",
        "dimension",
        "numFmt",
        "Relationship",
    ]
    .contains(&name)
    {
        return Ok(());
    }
    if tag.len() > TAG_BYTES {
        return Err(format!("a <{name}> of more than {TAG_BYTES} bytes"));
    }
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|_| format!("a <{name}> that is not valid XML"))?;
        let (key, value) = (attribute.key.into_inner(), &*attribute.value);
        let is_sound = match key {
            "uniqueCount" => !value
                .parse()
                .is_ok_and(|count: usize| count > limits::VALUES),
            "r" => address(value).is_some(),
            "ref" => {
                let (first, last) = value.split_once(':').unwrap_or((value, value));
                let corners = address(first).zip(address(last));
                corners.is_some_and(|(first, last)| first.0 <= last.0 && first.1 <= last.1)
            }
            "formatCode" => value.matches(['[', '&']).count() <= usize::from(u8::MAX),
            _ => true,
        };
        if !is_sound {
            return Err(format!("{key}={}", quote(value)));
        }
    }
    Ok(())
}

/// The column and row of `B7`, or of the row `7`, if a sheet can have them.
fn address(text: &str) -> Option<(u32, u32)> {
    const ROWS: u32 = 1 << 20;
    let (letters, digits) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic())?);
    let letter = |column, c: u8| column * 26 + u32::from(c.to_ascii_uppercase() - b'A') + 1;
    let column = (letters.len() <= 3).then(|| letters.bytes().fold(0, letter))?;
    Some((column, digits.parse().ok().filter(|&row| row <= ROWS)?))
}
