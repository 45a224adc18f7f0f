//! A walk through XML, element by element. No tree is built, and no entity is expanded.

use std::fmt::Display;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::{fault, limits};
use crate::Error;

pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    text: &'a str,
    /// How many elements are open.
    depth: usize,
    /// An offset, and the line that it is on.
    counted: (usize, usize),
}

pub(super) struct Element<'a> {
    tag: BytesStart<'a>,
    depth: usize,
    pub(super) line: usize,
}

impl Element<'_> {
    /// Without its namespace's prefix.
    pub(super) fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub(super) fn attribute(&self, name: &str) -> Result<Option<String>, Error> {
        let invalid = |error: &dyn Display| self.fault(format!("is not valid XML: {error}"));
        let found = self.tag.try_get_attribute(name);
        let Some(attribute) = found.map_err(|error| invalid(&error))? else {
            return Ok(None);
        };
        let value = attribute.normalized_value(XmlVersion::Implicit1_0);
        Ok(Some(value.map_err(|error| invalid(&error))?.trim().into()))
    }

    /// A fault whose cause reads on from the element's name.
    pub(super) fn fault(&self, cause: impl Display) -> Error {
        let name: String = self.name().chars().take(40).collect();
        fault::at(self.line, format!("<{name}> {cause}"))
    }
}

impl<'a> Xml<'a> {
    /// The walk and its root element. Lines are counted from `first_line`.
    pub(super) fn open(text: &'a str, first_line: usize) -> Result<(Self, Element<'a>), Error> {
        let mut reader = Reader::from_str(text);
        let config = reader.config_mut();
        (config.expand_empty_elements, config.allow_dangling_amp) = (true, true);
        let mut xml = Self {
            reader,
            text,
            depth: 0,
            counted: (0, first_line),
        };
        loop {
            if let (Event::Start(tag), line) = xml.next()? {
                let depth = xml.depth;
                return Ok((xml, Element { tag, depth, line }));
            }
        }
    }

    /// The next element directly in `parent`. What is left unread of the one before is passed over.
    pub(super) fn child(&mut self, parent: &Element<'_>) -> Result<Option<Element<'a>>, Error> {
        while let Some(element) = self.descendant(parent)? {
            if element.depth == parent.depth + 1 {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// The next element in `ancestor`, at any depth.
    pub(super) fn descendant(
        &mut self,
        ancestor: &Element<'_>,
    ) -> Result<Option<Element<'a>>, Error> {
        while self.depth >= ancestor.depth {
            if let (Event::Start(tag), line) = self.next()? {
                let depth = self.depth;
                return Ok(Some(Element { tag, depth, line }));
            }
        }
        Ok(None)
    }

    /// All the text in an element that has just begun, trimmed.
    pub(super) fn text(&mut self, element: &Element<'_>) -> Result<String, Error> {
        let mut text = String::new();
        while self.depth >= element.depth {
            push_text(&self.next()?.0, &mut text);
        }
        Ok(text.trim().into())
    }

    /// Hands over each element in `ancestor` that holds no other, with its text.
    pub(super) fn for_each_leaf(
        &mut self,
        ancestor: &Element<'_>,
        mut visit: impl FnMut(&Element<'_>, &str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (mut leaf, mut text) = (None, String::new());
        while self.depth >= ancestor.depth {
            match self.next()? {
                (Event::Start(tag), line) => {
                    let depth = self.depth;
                    leaf = Some(Element { tag, depth, line });
                    text.clear();
                }
                (Event::End(_), _) => leaf
                    .take()
                    .map_or(Ok(()), |leaf| visit(&leaf, text.trim()))?,
                (other, _) => push_text(&other, &mut text),
            }
        }
        Ok(())
    }

    /// Refuses a second document after the root, which would go missing unseen.
    pub(super) fn close(mut self) -> Result<(), Error> {
        loop {
            let line = self.line_at(self.reader.buffer_position());
            match self.reader.read_event() {
                Ok(Event::Eof) => return Ok(()),
                Ok(Event::Start(_)) | Err(_) => {
                    return Err(fault::at(line, "not valid XML: it goes on after its end"));
                }
                Ok(_) => {}
            }
        }
    }

    fn next(&mut self) -> Result<(Event<'a>, usize), Error> {
        let line = self.line_at(self.reader.buffer_position());
        let event = self.reader.read_event().map_err(|error| {
            let cause: String = error.to_string().chars().take(200).collect();
            fault::at(line, format!("not valid XML: {cause}"))
        })?;
        let cause = match &event {
            Event::Eof => "not valid XML: the file ends too early".into(),
            Event::DocType(declarations) if declarations.contains("<!ENTITY") => {
                "the file defines XML entities, which are never expanded; write their text out"
                    .into()
            }
            Event::Start(_) if self.depth == limits::NESTING => {
                format!("the nesting is deeper than the limit of {}", self.depth)
            }
            _ => {
                self.depth += usize::from(matches!(event, Event::Start(_)));
                self.depth -= usize::from(matches!(event, Event::End(_)));
                return Ok((event, line));
            }
        };
        Err(fault::at(line, cause))
    }

    fn line_at(&mut self, offset: u64) -> usize {
        let (from, line) = self.counted;
        let passed = self.text.as_bytes().get(from..offset as usize);
        let ends = passed.unwrap_or_default().iter().filter(|&&c| c == b'\n');
        self.counted = (offset as usize, line + ends.count());
        self.counted.1
    }
}

fn push_text(event: &Event<'_>, text: &mut String) {
    match event {
        Event::Text(piece) => text.push_str(piece),
        Event::CData(piece) => text.push_str(piece),
        Event::GeneralRef(reference) => text.push_str(&resolved(reference)),
        _ => {}
    }
}

/// What XML itself does not define, such as HTML's `&nbsp;`, stays as it is written.
fn resolved(reference: &BytesRef<'_>) -> String {
    match (reference.resolve_char_ref(), resolve_xml_entity(reference)) {
        (Ok(Some(character)), _) => character.into(),
        (_, Some(text)) => text.into(),
        _ => format!("&{};", &**reference),
    }
}

/// The encoding that the declaration at the top of a file names.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let head = bytes[..bytes.len().min(200)].utf8_chunks().next()?.valid();
    match Reader::from_str(head.trim_start()).read_event().ok()? {
        Event::Decl(declaration) => Some(declaration.encoding()?.ok()?.into_owned()),
        _ => None,
    }
}
