//! Finding the line of what validation has refused.

use super::Node;
use crate::formats::limits;
use crate::mission::{Invalid, Item};

/// The line of the field at fault, or of the nearest thing that holds it. `stops` is the key of
/// the file's list of stops.
pub(super) fn line(root: Node<'_>, stops: &str, invalid: &Invalid) -> Option<usize> {
    let field = invalid.field();
    let holder = match invalid.item() {
        Item::Mission => return member(root, field).map(Node::line),
        Item::Stop(index) => item(member(root, stops)?, index)?,
        Item::Vehicle(index) => item(member(root, "vehicles")?, index)?,
        Item::Zone(index) => item(member(root, "zones")?, index)?,
        Item::Link(index) => item(member(member(root, "travel")?, "links")?, index)?,
        Item::TravelRow(index) => item(member(member(root, "travel")?, field)?, index)?,
    };
    Some(member(holder, field).unwrap_or(holder).line())
}

fn member<'a>(object: Node<'a>, key: &str) -> Option<Node<'a>> {
    object.object().ok()?.find(key).next()
}

fn item(list: Node<'_>, index: usize) -> Option<Node<'_>> {
    list.list(limits::STOPS, Ok).ok()?.get(index).copied()
}
