//! Writing a mission file, with one stop, vehicle or row of the matrix to a line.

use std::fmt::Display;

use super::DISTANCE_RULES;
use super::object::VERSION;
use crate::base::text::printable_json;
use crate::formats::team;
use crate::mission::{DistanceRule, End, Position, Prefer, Stop, TravelMatrix, Vehicle, Window};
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
    members.push(member("stops", tall_list(mission.stops().iter().map(stop))));
    members.extend(
        mission
            .travel()
            .map(|matrix| member("travel", travel(matrix))),
    );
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
    let place = |at| object(position(at, "id"));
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

fn stop(stop: &Stop) -> String {
    let mut members = vec![member("id", string(&stop.id))];
    if !matches!(&stop.position, Position::Id(place) if *place == stop.id) {
        members.extend(position(&stop.position, "place"));
    }
    members.push(member("score", number(stop.score)));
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

fn travel(matrix: &TravelMatrix) -> String {
    let places = 0..matrix.ids().len();
    let row = |from| {
        list(
            places
                .clone()
                .map(|to| number(matrix.time(from, to).unwrap_or(f64::INFINITY))),
        )
    };
    let ids = list(matrix.ids().iter().map(|id| string(id)));
    object(vec![
        member("ids", ids),
        member("times", tall_list(places.clone().map(row))),
    ])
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
    printable_json(&serde_json::Value::from(text).to_string())
}

/// Infinity, for no way or no closing time, becomes `null`.
fn number(value: f64) -> String {
    let text = serde_json::Value::from(value).to_string();
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}
