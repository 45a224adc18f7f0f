//! The plain-text `QGC WPL 110` format: twelve fields a line, between tabs, and nothing else.

use super::flight::Flight;
use super::mavlink::{Command, Frame, Item};

pub(super) fn write(flight: &Flight<'_>) -> String {
    let [lat, lon, alt] = flight.home;
    let home = Item {
        command: Command::Waypoint,
        frame: Frame::AboveSea,
        params: [0.0, 0.0, 0.0, 0.0, lat, lon, alt],
    };
    rows([&home].into_iter().chain(&flight.items))
}

/// The geofence, if there is one. It is uploaded apart from the mission, and has no row for home.
pub(super) fn write_fence(flight: &Flight<'_>) -> Option<String> {
    let items = flight.geofence.items();
    (!items.is_empty()).then(|| rows(items.iter()))
}

fn rows<'a>(items: impl Iterator<Item = &'a Item>) -> String {
    let mut text = String::from("QGC WPL 110\n");
    for (row, item) in items.enumerate() {
        let current = u8::from(row == 0);
        let (frame, command) = (item.frame as u8, item.command as u16);
        let params = item.params.map(|param| param.to_string()).join("\t");
        text += &format!("{row}\t{current}\t{frame}\t{command}\t{params}\t1\n");
    }
    text
}
