//! GeoJSON (RFC 7946): a line per flight, and a point per start, end and stop.

use serde_json::{Value, json};

use super::track::{Fix, Team, Track, Waypoint};
use crate::Error;

pub(super) fn write(team: &Team<'_>) -> Result<String, Error> {
    let mut features = Vec::new();
    for tracks in &team.tracks {
        for (index, track) in tracks.iter().enumerate() {
            let waypoints = track.waypoints()?;
            let base = |fix, kind| point(fix, json!({"kind": kind, "vehicle": track.vehicle.id}));
            features.push(route(track, &waypoints));
            if index == 0 {
                features.push(base(track.start(), "start"));
            }
            for (Waypoint { stop, visit, fix }, order) in waypoints.iter().zip(1..) {
                let properties = json!({
                    "kind": "stop", "id": stop.id, "score": stop.score, "order": order,
                    "arrive": visit.arrive, "wait": visit.wait, "leave": visit.leave,
                });
                features.push(point(*fix, of_flight(track, properties)));
            }
            if index + 1 == tracks.len() {
                features.extend(track.end().map(|end| base(end, "end")));
            }
        }
    }
    for stop in &team.skipped {
        let properties = json!({"kind": "skipped", "id": stop.id, "score": stop.score});
        features.push(point(Fix::of(&stop.position), properties));
    }
    let lines: Vec<String> = features
        .iter()
        .map(|feature| format!("\n  {feature}"))
        .collect();
    Ok(format!(
        "{{\"type\": \"FeatureCollection\", \"features\": [{}\n]}}\n",
        lines.join(",")
    ))
}

fn route(track: &Track<'_>, waypoints: &[Waypoint<'_>]) -> Value {
    let mut path = vec![track.start()];
    path.extend(
        waypoints
            .iter()
            .map(|waypoint| waypoint.fix)
            .chain(track.end()),
    );
    if path.len() == 1 {
        path.push(track.start());
    }
    // Readers want every position of a line to have the same dimensions.
    if path.iter().any(|fix| fix.alt.is_none()) {
        path.iter_mut().for_each(|fix| fix.alt = None);
    }
    let pieces: Vec<Value> = cut_at_antimeridian(&path)
        .into_iter()
        .map(|piece| piece.into_iter().map(position).collect())
        .collect();
    let geometry = match pieces.as_slice() {
        [whole] => json!({"type": "LineString", "coordinates": whole}),
        _ => json!({"type": "MultiLineString", "coordinates": pieces}),
    };
    let stops = Vec::from_iter(track.visits.iter().map(|visit| &visit.id));
    let sortie = &track.sortie;
    let mut properties = json!({
        "kind": "route", "stops": stops, "score": track.score(),
        "length": sortie.length, "finish": sortie.finish, "margin": sortie.margin,
    });
    if let Some(launch) = track.launch() {
        properties["launch"] = json!(launch);
    }
    if sortie.load > 0.0 {
        properties["load"] = json!(sortie.load);
    }
    feature(geometry, of_flight(track, properties))
}

/// Adds whose `properties` they are.
fn of_flight(track: &Track<'_>, mut properties: Value) -> Value {
    properties["vehicle"] = json!(track.vehicle.id);
    if let Some(number) = track.number {
        properties["sortie"] = json!(number);
    }
    properties
}

/// A map would draw an uncut leg the long way round the world.
fn cut_at_antimeridian(path: &[Fix]) -> Vec<Vec<Fix>> {
    let mut pieces = Vec::new();
    let mut piece = vec![path[0]];
    for leg in path.windows(2) {
        let (from, to) = (leg[0], leg[1]);
        if (to.lon - from.lon).abs() > 180.0 {
            let edge = 180f64.copysign(from.lon);
            let span = to.lon + 2.0 * edge - from.lon;
            let share = if span == 0.0 {
                0.0
            } else {
                (edge - from.lon) / span
            };
            let between = |a: f64, b: f64| a + (b - a) * share;
            let alt = from.alt.zip(to.alt).map(|(a, b)| between(a, b));
            let crossing = Fix {
                lat: between(from.lat, to.lat),
                lon: edge,
                alt,
            };
            piece.push(crossing);
            pieces.push(std::mem::replace(
                &mut piece,
                vec![Fix {
                    lon: -edge,
                    ..crossing
                }],
            ));
        }
        piece.push(to);
    }
    pieces.push(piece);
    pieces
}

fn point(fix: Fix, properties: Value) -> Value {
    feature(
        json!({"type": "Point", "coordinates": position(fix)}),
        properties,
    )
}

fn feature(geometry: Value, properties: Value) -> Value {
    json!({"type": "Feature", "geometry": geometry, "properties": properties})
}

fn position(fix: Fix) -> Value {
    [fix.lon, fix.lat].into_iter().chain(fix.alt).collect()
}
