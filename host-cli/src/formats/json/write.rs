//! Writing a mission file, with one stop, vehicle or row of the matrix to a line.

use std::collections::HashSet;
use std::fmt::Display;

use super::DISTANCE_RULES;
use super::object::VERSION;
use crate::base::text::printable_json;
use crate::formats::team;
use crate::mission::{
    Area, DistanceRule, End, Link, Position, Prefer, Stop, TravelMatrix, Vehicle, Window,
};
use crate::{Error, Mission};

/// Writes a mission as JSON. Reading that gives the same mission, with every number exact.
///
/// # Errors
/// If a state has been applied to the mission: a mission file cannot hold vehicles under way.
pub fn to_json(mission: &Mission) -> Result<String, Error> {
    if team::under_way(mission.vehicles()) {
        return Err(Error::input(
            "a mission file cannot hold vehicles that are under way or lost",
        ));
    }
    let mut members = vec![member("version", VERSION)];
    members.extend(
        mission
            .begins()
            .map(|begins| member("begins", string(&begins.to_string()))),
    );
    members.extend(number_unless("speed", mission.speed(), 1.0));
    members.extend(distance(mission.distance_rule()).map(|rule| member("distance", rule)));
    members.extend(number_unless("depot_score", mission.depot_score(), 0.0));
    if mission.prefer() != Prefer::default() {
        members.push(member("prefer", string(&mission.prefer().to_string())));
    }
    members.extend(mission.wind().map(|wind| {
        let parts = vec![
            member("speed", number(wind.speed)),
            member("from", number(wind.from)),
        ];
        member("wind", object(parts))
    }));
    members.push(member(
        "vehicles",
        tall_list(mission.vehicles().iter().map(vehicle)),
    ));
    let stops = mission.stops().iter().map(|one| stop(one, mission));
    members.push(member("stops", tall_list(stops)));
    if !mission.zones().is_empty() {
        let zones = mission
            .zones()
            .iter()
            .map(|zone| object([vec![member("id", string(&zone.id))], area(&zone.area)].concat()));
        members.push(member("zones", tall_list(zones)));
    }
    members.extend(fence(mission.fence()).map(|fence| member("fence", fence)));
    members.extend(number_unless("clearance", mission.clearance(), 0.0));
    members.extend(travel(mission).map(|travel| member("travel", travel)));
    Ok(format!("{{\n  {}\n}}\n", members.join(",\n  ")))
}

fn distance(rule: DistanceRule) -> Option<String> {
    match rule {
        DistanceRule::Exact => None,
        DistanceRule::RoundDown(decimals) => Some(object(vec![member("round_down", decimals)])),
        _ => DISTANCE_RULES
            .into_iter()
            .find(|&(_, known)| known == rule)
            .map(|(name, _)| string(name)),
    }
}

fn vehicle(vehicle: &Vehicle) -> String {
    let mut members = vec![
        member("id", string(&vehicle.id)),
        member("start", place(&vehicle.start)),
    ];
    match &vehicle.end {
        End::Start => {}
        End::At(end) => members.push(member("end", place(end))),
        End::Anywhere => members.push(member("end", string("anywhere"))),
    }
    members.push(member("budget", number(vehicle.budget)));
    members.extend(vehicle.speed.map(|speed| member("speed", number(speed))));
    members.extend(vehicle.shift.map(|shift| member("shift", window(shift))));
    members.extend(vehicle.sorties.map(|sorties| member("sorties", sorties)));
    members.extend(number_unless("turnaround", vehicle.turnaround, 0.0));
    members.extend(
        vehicle
            .capacity
            .map(|capacity| member("capacity", number(capacity))),
    );
    members.extend(words("skills", &vehicle.skills));
    object(members)
}

fn stop(stop: &Stop, mission: &Mission) -> String {
    let mut members = vec![member("id", string(&stop.id))];
    let shown = if is_its_own_place(stop) {
        mission.sites().get(&stop.id)
    } else {
        Some(&stop.position)
    };
    members.extend(shown.into_iter().flat_map(|at| position(at, "place")));
    members.push(if stop.score_over_time.is_empty() {
        member("score", number(stop.score))
    } else {
        let point = |&(time, score): &(f64, f64)| list([time, score].map(number));
        member(
            "score_over_time",
            list(stop.score_over_time.iter().map(point)),
        )
    });
    members.extend(
        stop.group
            .as_ref()
            .map(|name| member("group", string(name))),
    );
    members.extend(number_unless("radius", stop.radius, 0.0));
    members.extend(number_unless("service", stop.service, 0.0));
    members.extend(stop.window.map(|only| member("window", window(only))));
    if !stop.windows.is_empty() {
        members.push(member(
            "windows",
            list(stop.windows.iter().copied().map(window)),
        ));
    }
    members.extend(number_unless("load", stop.load, 0.0));
    members.extend(words("needs", &stop.needs));
    members.extend(stop.required.then(|| member("required", true)));
    object(members)
}

fn is_its_own_place(stop: &Stop) -> bool {
    matches!(&stop.position, Position::Id(place) if *place == stop.id)
}

fn fence(areas: &[Area]) -> Option<String> {
    match areas {
        [] => None,
        [Area::Polygon { outline, holes }] if holes.is_empty() => {
            Some(tall_list(outline.iter().map(place)))
        }
        _ => Some(tall_list(areas.iter().map(|one| object(area(one))))),
    }
}

fn area(area: &Area) -> Vec<String> {
    let corners = |corners: &Vec<Position>| list(corners.iter().map(place));
    match area {
        Area::Polygon { outline, holes } => {
            let holes =
                (!holes.is_empty()).then(|| member("holes", list(holes.iter().map(corners))));
            Vec::from_iter(
                [member("polygon", corners(outline))]
                    .into_iter()
                    .chain(holes),
            )
        }
        Area::Circle { centre, radius } => vec![
            member("centre", place(centre)),
            member("radius", number(*radius)),
        ],
    }
}

fn place(at: &Position) -> String {
    object(position(at, "id"))
}

fn window(window: Window) -> String {
    list([window.open, window.close].map(number))
}

fn words(key: &str, words: &[String]) -> Option<String> {
    (!words.is_empty()).then(|| member(key, list(words.iter().map(|word| string(word)))))
}

fn position(position: &Position, place_key: &str) -> Vec<String> {
    let coordinates = match *position {
        Position::Planar { x, y, z } => [("x", Some(x)), ("y", Some(y)), ("z", z)],
        Position::Geographic { lat, lon, alt } => {
            [("lat", Some(lat)), ("lon", Some(lon)), ("alt", alt)]
        }
        Position::Id(ref id) => return vec![member(place_key, string(id))],
    };
    coordinates
        .into_iter()
        .filter_map(|(key, value)| Some(member(key, number(value?))))
        .collect()
}

fn travel(mission: &Mission) -> Option<String> {
    let mut members = match (mission.travel(), mission.links()) {
        (None, []) => return None,
        (None, links) => vec![member("links", tall_list(links.iter().map(link)))],
        (Some(times), _) => {
            let through = mission.goes_through().then(|| member("through", true));
            Vec::from_iter(through.into_iter().chain(matrix(times)))
        }
    };
    let at_stops = mission.stops().iter().filter(|stop| is_its_own_place(stop));
    let at_stops: HashSet<&String> = at_stops.map(|stop| &stop.id).collect();
    let others = mission
        .sites()
        .iter()
        .filter(|(id, _)| !at_stops.contains(id));
    let places =
        Vec::from_iter(others.map(|(id, site)| {
            object([vec![member("id", string(id))], position(site, "id")].concat())
        }));
    members.extend((!places.is_empty()).then(|| member("places", tall_list(places.into_iter()))));
    Some(object(members))
}

fn link(link: &Link) -> String {
    let mut members = vec![
        member("from", string(&link.from)),
        member("to", string(&link.to)),
        member("time", number(link.time)),
    ];
    members.extend(link.one_way.then(|| member("one_way", true)));
    object(members)
}

fn matrix(matrix: &TravelMatrix) -> [String; 2] {
    let places = 0..matrix.ids().len();
    let row = |from| {
        list(
            places
                .clone()
                .map(|to| number(matrix.time(from, to).unwrap_or(f64::INFINITY))),
        )
    };
    let ids = list(matrix.ids().iter().map(|id| string(id)));
    [
        member("ids", ids),
        member("times", tall_list(places.clone().map(row))),
    ]
}

fn member(key: &str, value: impl Display) -> String {
    format!("\"{key}\": {value}")
}

fn number_unless(key: &str, value: f64, default: f64) -> Option<String> {
    (value != default).then(|| member(key, number(value)))
}

fn object(members: Vec<String>) -> String {
    format!("{{{}}}", members.join(", "))
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(", "))
}

fn tall_list(items: impl Iterator<Item = String>) -> String {
    match Vec::from_iter(items).join(",\n    ").as_str() {
        "" => "[]".into(),
        items => format!("[\n    {items}\n  ]"),
    }
}

fn string(text: &str) -> String {
    printable_json(serde_json::Value::from(text).to_string())
}

/// Infinity, for no way or no closing time, becomes `null`.
fn number(value: f64) -> String {
    let text = serde_json::Value::from(value).to_string();
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}
