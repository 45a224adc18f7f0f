//! GPX 1.1: a waypoint per stop, then a route per flight. The schema fixes the order of elements.

use super::fix::Fix;
use super::trace::{self, Mark, Role, Served};
use super::track::{Team, title};
use crate::Error;
use crate::base::text::number;
use crate::output::wording::clock;
use crate::output::xml::escape;

const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
    <gpx version=\"1.1\" creator=\"orienteer\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n";

pub(super) fn write(team: &Team<'_>) -> Result<String, Error> {
    let moment = |time| {
        let clock = clock(team.mission, time).map(|clock| format!(" ({clock})"));
        format!("{} s{}", number(time), clock.unwrap_or_default())
    };
    let (mut stops, mut routes) = (String::new(), String::new());
    for track in team.tracks.iter().flatten() {
        let sortie = &track.sortie;
        let (score, finish) = (number(track.score()), moment(sortie.finish));
        let launch =
            (track.launch()).map_or(String::new(), |at| format!("launch at {}, ", moment(at)));
        routes += &format!(
            "  <rte>\n    <name>{}</name>\n    <desc>score {score}, {launch}ends at {finish}</desc>\n",
            escape(&title(&track.vehicle.id, track.number))
        );
        for Mark { fix, role } in trace::marks(track)? {
            let (name, note, kind) = match role {
                Role::Start => ("start", format!("leave {}", moment(sortie.depart)), "start"),
                Role::Corner => ("via", "on the way".to_owned(), "corner"),
                Role::Served(Served {
                    stop,
                    visit,
                    centre,
                    ..
                }) => {
                    let mut note = format!("score {}", number(stop.score));
                    if !stop.score_over_time.is_empty() {
                        note += &format!(", paid {}", number(visit.paid));
                    }
                    let [arrive, leave] = [visit.arrive, visit.leave].map(moment);
                    let wait = number(visit.wait);
                    note += &format!(", arrive {arrive}, wait {wait} s, leave {leave}");
                    stops += &format!("  {}", point("wpt", centre, &stop.id, &note, "stop"));
                    (stop.id.as_str(), note, "stop")
                }
                Role::End => ("end", format!("arrive {finish}"), "end"),
            };
            routes += &format!("    {}", point("rtept", fix, name, &note, kind));
        }
        routes += "  </rte>\n";
    }
    for &(stop, fix) in &team.skipped {
        let note = format!("score {}", number(stop.score));
        stops += &format!("  {}", point("wpt", fix, &stop.id, &note, "skipped"));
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
