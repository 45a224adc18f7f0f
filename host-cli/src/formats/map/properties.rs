//! The named values of a feature of a map.

use super::Origin;
use crate::Error;
use crate::formats::json::{Node, Object};
use crate::formats::limits;

/// The property that holds a height above the sea. Flown above the start, it would be wrong, so
/// it is an altitude only if the user says so.
pub(crate) const ELEVATION: &str = "elevation";
/// Likewise for a height above the ground beneath the point.
pub(crate) const ABOVE_GROUND: &str = "above_ground";

#[derive(Default)]
pub(crate) struct Properties<'a> {
    /// Left unparsed until it is asked for.
    json: Option<Node<'a>>,
    texts: Vec<(String, String)>,
}

pub(crate) enum Value<'a> {
    Json(Node<'a>),
    Text(String),
}

impl<'a> Properties<'a> {
    pub(super) fn of_json(json: Option<Node<'a>>) -> Self {
        let texts = Vec::new();
        Self { json, texts }
    }

    /// Of several values under one key, the first that is not empty counts.
    pub(super) fn add(&mut self, key: &str, text: &str, origin: Origin<'_>) -> Result<(), Error> {
        self.texts.push((key.trim().into(), text.into()));
        origin.within(self.texts.len(), limits::COLUMNS, "properties")
    }

    /// A number, written so that none of its digits can be taken for thousands.
    pub(super) fn add_number(&mut self, key: &str, number: f64) {
        self.texts.push((key.into(), format!("{number:e}")));
    }

    pub(super) fn held(&self) -> usize {
        self.texts.len()
    }

    pub(crate) fn open(&self) -> Result<Opened<'_>, Error> {
        Ok(Opened {
            object: self.json.map(Node::object).transpose()?,
            texts: &self.texts,
        })
    }
}

/// Properties that are ready to be looked up, in any letter case.
pub(crate) struct Opened<'a> {
    object: Option<Object<'a>>,
    texts: &'a [(String, String)],
}

impl<'a> Opened<'a> {
    pub(crate) fn keys(&self) -> impl Iterator<Item = &str> {
        let members = self.object.iter().flat_map(Object::members);
        let keys = members.map(|(key, _)| key.trim());
        keys.chain(self.texts.iter().map(|(key, _)| key.as_str()))
    }

    /// The value under `key`, which messages call `name`.
    pub(crate) fn get(&self, key: &str, name: &'static str) -> Result<Option<Value<'a>>, Error> {
        if let Some(object) = &self.object {
            return Ok(object.get_as(key, name)?.map(Value::Json));
        }
        Ok(self.text(key)?.map(Value::Text))
    }

    /// The first key that `fits` and has a value, with that value as it is written.
    pub(crate) fn find(
        &self,
        fits: impl Fn(&str) -> bool,
    ) -> Result<Option<(&str, String)>, Error> {
        for (key, value) in self.object.iter().flat_map(Object::members) {
            if fits(key.trim()) && !value.is_null() {
                let text = value.as_written()?;
                if !text.trim().is_empty() {
                    return Ok(Some((key.trim(), text.trim().into())));
                }
            }
        }
        let found = self
            .texts
            .iter()
            .find(|(key, text)| fits(key) && !text.is_empty());
        Ok(found.map(|(key, text)| (key.as_str(), text.clone())))
    }

    pub(crate) fn text(&self, key: &str) -> Result<Option<String>, Error> {
        Ok(self
            .find(|own| own.eq_ignore_ascii_case(key))?
            .map(|(_, text)| text))
    }

    /// What a shape is called, cut to the length of an id.
    pub(crate) fn name(&self) -> Result<Option<String>, Error> {
        let name = self.text("name")?.or(self.text("id")?);
        Ok(name.or(self.text("title")?).map(|name| shortened(&name)))
    }
}

pub(super) fn shortened(name: &str) -> String {
    name.chars().take(limits::NAME_BYTES / 5).collect()
}
