//! Roads, and where their places are.

use std::collections::HashSet;

use super::subject::Subject;
use super::{Draft, Invalid, Item};

/// A way between two named places of a road network.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Where it begins.
    pub from: String,
    /// Where it ends.
    pub to: String,
    /// How long it takes; 0 or more.
    pub time: f64,
    /// Whether it cannot be taken backwards.
    pub one_way: bool,
}

impl Link {
    /// A link that can be taken both ways.
    pub fn new(from: impl Into<String>, to: impl Into<String>, time: f64) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
            time,
            one_way: false,
        }
    }
}

/// Validates links, `through` and sites.
pub(super) fn validate(draft: &Draft) -> Result<(), Invalid> {
    let (mission, has_links) = (Subject::new(Item::Mission, ""), !draft.links.is_empty());
    if has_links && draft.travel.is_some() {
        return Err(mission.fault(
            "travel",
            "travel has both a matrix and links; give only one",
        ));
    } else if has_links && draft.speed != 1.0 {
        return Err(mission.fault("speed", "links hold times already, so they take no speed"));
    } else if draft.through && !draft.has_named_places() {
        return Err(mission.fault("travel", "through needs a travel matrix or links"));
    }
    for (index, link) in draft.links.iter().enumerate() {
        let subject = Subject::new(Item::Link(index), "");
        for (field, id) in [("from", &link.from), ("to", &link.to)] {
            if id.trim().is_empty() {
                return Err(subject.fault(field, &format!("the id in {field} is empty")));
            }
        }
        subject.amount("time", link.time)?;
    }
    sites(draft).map_err(|cause| mission.fault("travel", &cause))
}

fn sites(draft: &Draft) -> Result<(), String> {
    let Some(first) = draft.sites.values().next() else {
        return Ok(());
    };
    let ends = draft.links.iter().flat_map(|link| [&link.from, &link.to]);
    let known: HashSet<&String> = ends
        .chain(draft.travel.iter().flat_map(|it| it.ids()))
        .collect();
    for (id, site) in &draft.sites {
        if !known.contains(id) {
            return Err(format!(
                "\"{id}\" has coordinates, but is no place of a travel matrix or of links"
            ));
        } else if let Some(flaw) = site.flaw_beside(first) {
            return Err(format!("the position of \"{id}\": {flaw}"));
        }
    }
    Ok(())
}
