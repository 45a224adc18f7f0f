//! KML 2.2: a folder for each kind of feature. The schema fixes the order of elements.
//!
//! Viewers take the text of a balloon for HTML, and by default fill it with a placemark's name
//! and data. So each style has a balloon of the description alone, which has no user's text.

use geo::LineString;
use serde_json::Value;

use super::Datum;
use super::areas::turned;
use super::features::{self, Feature, Shape};
use super::fix::Fix;
use super::track::{Team, title};
use crate::Error;
use crate::base::text::number;
use crate::output::plot::palette::{self, FENCE, SKIPPED, ZONE};
use crate::output::xml::escape;

const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
    <kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n<name>Plan</name>\n";

/// Each folder's name, and the kinds that it holds.
const FOLDERS: [(&str, &[&str]); 6] = [
    ("Zones and fence", &["zone", "fence"]),
    ("Discs", &["disc", "served"]),
    ("Routes", &["route"]),
    ("Starts and ends", &["start", "end"]),
    ("Stops", &["stop"]),
    ("Skipped stops", &["skipped"]),
];

pub(super) fn write(team: &Team<'_>, datum: Option<Datum>) -> Result<String, Error> {
    let features = features::all(team)?;
    let mut text = String::from(HEADER);
    for (id, colour, opacity) in [
        ("zone", ZONE, 0x50),
        ("fence", FENCE, 0),
        ("disc", SKIPPED, 0x40),
        ("skipped", SKIPPED, 0),
    ] {
        text += &style(id, colour, opacity);
    }
    for vehicle in 0..team.tracks.len() {
        text += &style(&vehicle_style(vehicle), palette::of_vehicle(vehicle), 0);
    }
    for (name, kinds) in FOLDERS {
        let held = features
            .iter()
            .filter(|it| kinds.contains(&word(it, "kind")));
        let held = String::from_iter(held.map(|feature| placemark(team, feature, datum)));
        if !held.is_empty() {
            text += &format!("<Folder><name>{name}</name>\n{held}</Folder>\n");
        }
    }
    Ok(text + "</Document>\n</kml>\n")
}

fn vehicle_style(index: usize) -> String {
    format!("vehicle-{}", index + 1)
}

/// `colour` is `#rrggbb`, and `opacity` that of an area.
fn style(id: &str, colour: &str, opacity: u8) -> String {
    let colour = [&colour[5..], &colour[3..5], &colour[1..3]].concat();
    format!(
        "<Style id=\"{id}\"><IconStyle><color>ff{colour}</color></IconStyle>\
         <LineStyle><color>ff{colour}</color><width>3</width></LineStyle>\
         <PolyStyle><color>{opacity:02x}{colour}</color></PolyStyle>\
         <BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n"
    )
}

fn word<'a>(feature: &'a Feature, key: &str) -> &'a str {
    feature.properties[key].as_str().unwrap_or_default()
}

fn placemark(team: &Team<'_>, feature: &Feature, datum: Option<Datum>) -> String {
    let [kind, id, vehicle] = ["kind", "id", "vehicle"].map(|key| word(feature, key));
    let name = match kind {
        "route" => title(vehicle, feature.properties["sortie"].as_u64()),
        "start" | "end" | "fence" => kind.to_owned(),
        "served" => String::new(),
        _ => id.to_owned(),
    };
    let owner = feature.properties.get("vehicle");
    let owner = owner.and_then(|_| team.mission.vehicle_index(vehicle));
    let style = owner.map_or_else(|| kind.to_owned(), vehicle_style);

    let (mut note, mut data) = (kind.to_owned(), String::new());
    let mut add = |key: &str, value: &str| {
        data += &format!(
            "<Data name=\"{key}\"><value>{}</value></Data>",
            escape(value)
        );
    };
    for (key, value) in feature.properties.as_object().into_iter().flatten() {
        match value {
            Value::Number(exact) => {
                note.extend(exact.as_f64().map(|it| format!(", {key} {}", number(it))));
                add(key, &exact.to_string());
            }
            Value::String(text) => {
                note.extend(key.strip_suffix("_clock").map(|_| format!(" ({text})")));
                add(key, text);
            }
            _ => {}
        }
    }
    if let Shape::Point(Fix { alt: Some(alt), .. }) = feature.shape {
        add("alt", &alt.to_string());
    }
    format!(
        "  <Placemark><name>{}</name><description>{note}</description>\
         <styleUrl>#{style}</styleUrl>\n    <ExtendedData>{data}</ExtendedData>\n    {}</Placemark>\n",
        escape(&name),
        geometry(&feature.shape, datum)
    )
}

fn geometry(shape: &Shape, datum: Option<Datum>) -> String {
    match shape {
        Shape::Point(fix) => format!("<Point>{}</Point>", positions(&[*fix], datum)),
        Shape::Line(fixes) => format!(
            "<LineString><tessellate>1</tessellate>{}</LineString>",
            positions(fixes, datum)
        ),
        Shape::Area(polygon) => {
            let holes = polygon.interiors().iter();
            let holes = String::from_iter(holes.map(|hole| boundary("inner", hole)));
            let outline = boundary("outer", polygon.exterior());
            format!("<Polygon><tessellate>1</tessellate>{outline}{holes}</Polygon>")
        }
    }
}

fn boundary(side: &str, ring: &LineString) -> String {
    let fixes = Vec::from_iter(ring.coords().map(|corner| Fix {
        lat: corner.y,
        lon: turned(corner.x, 0.0),
        alt: None,
    }));
    let corners = positions(&fixes, None);
    format!("<{side}BoundaryIs><LinearRing>{corners}</LinearRing></{side}BoundaryIs>")
}

/// They are drawn on the ground, unless it is known what their heights count from.
fn positions(fixes: &[Fix], datum: Option<Datum>) -> String {
    let heights = fixes.iter().filter(|fix| fix.alt.is_some()).count();
    let mode = match datum {
        Some(Datum::Sea) if heights == fixes.len() => "<altitudeMode>absolute</altitudeMode>",
        Some(Datum::Home) if heights > 0 => "<altitudeMode>relativeToGround</altitudeMode>",
        _ => "",
    };
    let tuple = |&Fix { lat, lon, alt }: &Fix| match heights {
        0 => format!("{lon},{lat}"),
        _ => format!("{lon},{lat},{}", alt.unwrap_or(0.0)),
    };
    let tuples = Vec::from_iter(fixes.iter().map(tuple)).join(" ");
    format!("{mode}<coordinates>{tuples}</coordinates>")
}
