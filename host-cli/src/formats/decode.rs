//! Bytes to text. Every text reader starts here, so none of them meets a byte-order mark, an
//! encoding or a carriage return.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::fault::{self, quote};
use super::{foreign, limits, xml};
use crate::Error;

/// A file's text, with `\n` line ends and every line where it was in the file.
#[derive(Debug)]
pub(crate) struct Text<'a> {
    pub(crate) content: Cow<'a, str>,
    /// Set when the encoding had to be guessed.
    pub(crate) warning: Option<Error>,
}

/// Decodes by the byte-order mark, else by the encoding that `label` names, else by content.
pub(crate) fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Text<'a>, Error> {
    foreign::refuse_binary(bytes)?;
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    };
    let named = label.map(encoding_named).transpose()?;
    let told = || unmarked_utf16(bytes).or_else(|| declared_in_xml(bytes));
    let (content, warning) = match marked.or(named).or_else(told) {
        Some(encoding) => (decode_as(encoding, bytes)?, None),
        None => utf8_or_western(bytes)?,
    };
    let content = tidy(content);
    if let Some(at) = content.find('\0') {
        let cause = "the file holds a NUL byte, so it is damaged or is not text";
        return Err(fault::at(line_at(content.as_bytes(), at), cause));
    }
    if content.trim().is_empty() {
        return Err(Error::input("the file is empty"));
    }
    Ok(Text { content, warning })
}

/// A name as it is compared: trimmed, and with accents composed, as macOS does not store them.
pub(crate) fn name(text: &str) -> Result<String, String> {
    if text.len() > limits::NAME_BYTES {
        return Err(format!(
            "is longer than the limit of {} bytes",
            limits::NAME_BYTES
        ));
    }
    Ok(text.trim().nfc().collect())
}

/// The line, counted from 1, that holds the byte at `offset`.
pub(crate) fn line_at(bytes: &[u8], offset: usize) -> usize {
    let ends_line = |&at: &usize| {
        bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    1 + (0..offset.min(bytes.len())).filter(ends_line).count()
}

fn encoding_named(label: &str) -> Result<&'static Encoding, Error> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let label = quote(label);
        Error::input(format!(
            "unknown encoding {label}; use a name such as windows-1251, shift_jis or gbk"
        ))
    })
}

/// Every format has ASCII near its start, which in UTF-16 leaves a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(256)];
    let zeros = |first| {
        head.iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let many = head.len() / 4;
    match (zeros(0) > many, zeros(1) > many) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// Editors change a file's encoding and leave its declaration, so valid UTF-8 is taken as that.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declared = Encoding::for_label_no_replacement(xml::declared_encoding(bytes)?.as_bytes())?;
    let is_code_page = declared != UTF_8 && declared.is_ascii_compatible();
    (is_code_page && str::from_utf8(bytes).is_err()).then_some(declared)
}

fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>, Error> {
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    match text.find(char::REPLACEMENT_CHARACTER).filter(|_| damaged) {
        Some(at) => {
            let cause = format!("the text is not valid {}", encoding.name());
            Err(fault::at(line_at(text.as_bytes(), at), cause))
        }
        None => Ok(text),
    }
}

fn utf8_or_western(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Error>), Error> {
    const REMEDY: &str =
        "save it as UTF-8 (a mission's encoding can also be named with --encoding)";
    let valid = Encoding::utf8_valid_up_to(bytes);
    if valid == bytes.len() {
        return Ok((decode_as(UTF_8, bytes)?, None));
    }
    let line = line_at(bytes, valid);
    if bytes.contains(&0) {
        return Err(Error::input(
            "the file is neither text nor an Orienteer postcard file",
        ));
    }
    let partly_utf8 = bytes
        .utf8_chunks()
        .any(|chunk| chunk.valid().chars().any(is_western_letter));
    // Western words seldom have four accented letters in a row; words in other scripts do.
    let other_script = bytes
        .windows(4)
        .any(|run| run.iter().all(|byte| !byte.is_ascii()));
    if partly_utf8 || other_script {
        return Err(fault::at(
            line,
            format!("the text is neither UTF-8 nor Windows-1252; {REMEDY}"),
        ));
    }
    let warning = format!("not UTF-8, so read as Windows-1252; if names look wrong, {REMEDY}");
    Ok((
        decode_as(WINDOWS_1252, bytes)?,
        Some(fault::at(line, warning)),
    ))
}

fn is_western_letter(character: char) -> bool {
    ('À'..='ÿ').contains(&character)
}

/// Unifies line ends, and drops the padding of old exports and the fence of a pasted snippet.
fn tidy(mut text: Cow<'_, str>) -> Cow<'_, str> {
    const DOS_END: char = '\u{1a}';
    const FENCE: &str = "```";
    if text.contains('\r') {
        let mut pieces = text.split('\r');
        let mut unified = String::with_capacity(text.len());
        unified.extend(pieces.next());
        unified.extend(pieces.flat_map(|piece| ["\n", piece.strip_prefix('\n').unwrap_or(piece)]));
        text = unified.into();
    }
    if text.ends_with(DOS_END) {
        text.to_mut().pop();
    }
    if let Some(fenced) = text
        .trim_end()
        .strip_prefix(FENCE)
        .and_then(|t| t.strip_suffix(FENCE))
    {
        text = fenced[fenced.find('\n').unwrap_or(0)..].to_owned().into();
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let saved = [
            "\u{feff}id,x\nZürich,1\n".as_bytes().to_vec(),
            b"id,x\r\nZ\xfcrich,1\r\n\x1a".to_vec(),
            "id,x\rZürich,1\r".as_bytes().to_vec(),
            utf16("\u{feff}id,x\r\nZürich,1\n", u16::to_le_bytes),
            utf16("\u{feff}id,x\nZürich,1\n", u16::to_be_bytes),
            utf16("id,x\nZürich,1\n", u16::to_le_bytes),
            utf16("id,x\nZürich,1\n", u16::to_be_bytes),
        ];
        for bytes in saved {
            assert_eq!(decode(&bytes, None).unwrap().content, "id,x\nZürich,1\n");
        }
    }

    #[test]
    fn a_guessed_encoding_is_reported() {
        assert_eq!(
            decode(b"a\r\n\xe9", None).unwrap().warning.unwrap().line(),
            Some(2)
        );
        assert_eq!(decode("a\né".as_bytes(), None).unwrap().warning, None);
    }

    #[test]
    fn another_code_page_needs_its_name() {
        let bytes = b"id\n\xcc\xee\xf1\xf2";
        assert!(
            decode(bytes, None)
                .unwrap_err()
                .cause()
                .contains("--encoding")
        );
        assert_eq!(
            decode(bytes, Some("windows-1251")).unwrap().content,
            "id\nМост"
        );
    }

    #[test]
    fn a_stray_byte_in_utf8_is_refused_with_its_line() {
        assert_eq!(
            decode(b"Z\xc3\xbcrich\nGen\xe8ve", None)
                .unwrap_err()
                .line(),
            Some(2)
        );
    }

    #[test]
    fn a_code_fence_is_dropped_and_lines_keep_their_numbers() {
        assert_eq!(
            decode(b"```csv\nx,y\n```\n", None).unwrap().content,
            "\nx,y\n"
        );
    }
}
