//! GPX 1.1: a waypoint per stop, then a route per flight. The schema fixes the order of elements.

use super::track::{Fix, Team, Waypoint};
use crate::Error;
use crate::base::text::number;
use crate::output::xml::escape;

const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
    <gpx version=\"1.1\" creator=\"orienteer\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n";

pub(super) fn write(team: &Team<'_>) -> Result<String, Error> {
    let (mut stops, mut routes) = (String::new(), String::new());
    for track in team.tracks.iter().flatten() {
        let sortie = &track.sortie;
        let (score, finish) = (number(track.score()), number(sortie.finish));
        let launch = (track.launch().map(number))
            .map_or(String::new(), |time| format!("launch at {time} s, "));
        routes += &format!(
            "  <rte>\n    <name>{}</name>\n    <desc>score {score}, {launch}ends at {finish} s</desc>\n",
            escape(&track.title(&track.vehicle.id))
        );
        let mut route_point = |fix, name: &str, note: &str, kind| {
            routes += &format!("    {}", point("rtept", fix, name, note, kind));
        };
        route_point(
            track.start(),
            "start",
            &format!("leave {} s", number(sortie.depart)),
            "start",
        );
        for Waypoint { stop, visit, fix } in track.waypoints()? {
            let [score, arrive, wait, leave] =
                [stop.score, visit.arrive, visit.wait, visit.leave].map(number);
            let note = format!("score {score}, arrive {arrive} s, wait {wait} s, leave {leave} s");
            stops += &format!("  {}", point("wpt", fix, &stop.id, &note, "stop"));
            route_point(fix, &stop.id, &note, "stop");
        }
        if let Some(end) = track.end() {
            route_point(end, "end", &format!("arrive {finish} s"), "end");
        }
        routes += "  </rte>\n";
    }
    for stop in &team.skipped {
        let note = format!("score {}", number(stop.score));
        stops += &format!(
            "  {}",
            point("wpt", Fix::of(&stop.position), &stop.id, &note, "skipped")
        );
    }
    Ok(format!("{HEADER}{stops}{routes}</gpx>\n"))
}

fn point(tag: &str, Fix { lat, lon, alt }: Fix, name: &str, note: &str, kind: &str) -> String {
    // The schema allows -180 but not 180.
    let lon = if lon == 180.0 { -lon } else { lon };
    let elevation = alt
        .map(|alt| format!("<ele>{alt}</ele>"))
        .unwrap_or_default();
    format!(
        "<{tag} lat=\"{lat}\" lon=\"{lon}\">{elevation}<name>{}</name>\
         <desc>{note}</desc><type>{kind}</type></{tag}>\n",
        escape(name)
    )
}
