//! The plain-text `QGC WPL 110` format: twelve fields a line, between tabs, and nothing else.

use super::flight::Flight;
use super::mavlink::{Command, Frame, Item};

pub(super) fn write(flight: &Flight) -> String {
    let [lat, lon, alt] = flight.home;
    let home = Item {
        command: Command::Waypoint,
        frame: Frame::AboveSea,
        params: [0.0, 0.0, 0.0, 0.0, lat, lon, alt],
    };
    let mut text = String::from("QGC WPL 110\n");
    for (row, item) in [&home].into_iter().chain(&flight.items).enumerate() {
        let current = u8::from(row == 0);
        let (frame, command) = (item.frame as u8, item.command as u16);
        let params = item.params.map(|param| param.to_string()).join("\t");
        text += &format!("{row}\t{current}\t{frame}\t{command}\t{params}\t1\n");
    }
    text
}
