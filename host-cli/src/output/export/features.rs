//! What GeoJSON and KML show: shapes with properties, of which `kind` says what each is.

use geo::Polygon;
use serde_json::{Value, json};

use super::areas;
use super::fix::Fix;
use super::trace::{self, Mark, Role, Served};
use super::track::{Team, Track};
use crate::Error;
use crate::mission::{Area, Mission, Stop};
use crate::output::wording::clock;

pub(super) struct Feature {
    pub(super) shape: Shape,
    pub(super) properties: Value,
}

pub(super) enum Shape {
    Point(Fix),
    /// At least two points.
    Line(Vec<Fix>),
    Area(Polygon),
}

/// Areas come first, so that a map draws the rest on top of them.
pub(super) fn all(team: &Team<'_>) -> Result<Vec<Feature>, Error> {
    let mission = team.mission;
    let mut features = Vec::new();
    for fence in mission.fence() {
        features.push(area(mission, fence, json!({"kind": "fence"}))?);
    }
    for zone in mission.zones() {
        let properties = json!({"kind": "zone", "id": zone.id});
        features.push(area(mission, &zone.area, properties)?);
    }
    for stop in mission.stops().iter().filter(|stop| stop.has_disc()) {
        features.push(Feature {
            shape: Shape::Area(areas::circle(
                Fix::of(mission, &stop.position)?,
                stop.radius,
            )),
            properties: json!({"kind": "disc", "id": stop.id, "radius": stop.radius}),
        });
    }
    for tracks in &team.tracks {
        for (index, track) in tracks.iter().enumerate() {
            let marks = trace::marks(track)?;
            let base = |fix, kind| point(fix, json!({"kind": kind, "vehicle": track.vehicle.id}));
            features.extend(route(track, &marks));
            for Mark { fix, role } in marks {
                match role {
                    Role::Start if index == 0 => features.push(base(fix, "start")),
                    Role::Served(served) => features.extend(visit(track, fix, &served)),
                    Role::End if index + 1 == tracks.len() => features.push(base(fix, "end")),
                    _ => {}
                }
            }
        }
    }
    for &(stop, fix) in &team.skipped {
        features.push(point(fix, of_stop(stop, json!({"kind": "skipped"}))));
    }
    Ok(features)
}

fn area(mission: &Mission, area: &Area, mut properties: Value) -> Result<Feature, Error> {
    let polygon = match area {
        Area::Polygon { outline, holes } => {
            let holes = holes.iter().map(|hole| Fix::all(mission, hole));
            let holes = holes.collect::<Result<Vec<_>, _>>()?;
            areas::polygon(&Fix::all(mission, outline)?, &holes)
        }
        &Area::Circle { ref centre, radius } => {
            let centre = Fix::of(mission, centre)?;
            for (key, value) in [("lat", centre.lat), ("lon", centre.lon), ("radius", radius)] {
                properties[key] = json!(value);
            }
            areas::circle(centre, radius)
        }
    };
    let shape = Shape::Area(polygon);
    Ok(Feature { shape, properties })
}

fn route(track: &Track<'_>, marks: &[Mark<'_>]) -> Option<Feature> {
    let mut line = Vec::from_iter(marks.iter().map(|mark| mark.fix));
    line.resize(line.len().max(2), marks.first()?.fix);
    let stops = Vec::from_iter(track.visits.iter().map(|visit| &visit.id));
    let sortie = &track.sortie;
    let mut properties = json!({
        "kind": "route", "stops": stops, "score": track.score(),
        "length": sortie.length, "margin": sortie.margin,
    });
    add_moment(track, &mut properties, "finish", sortie.finish);
    if let Some(launch) = track.launch() {
        add_moment(track, &mut properties, "launch", launch);
    }
    if sortie.load > 0.0 {
        properties["load"] = json!(sortie.load);
    }
    Some(Feature {
        shape: Shape::Line(line),
        properties: of_flight(track, properties),
    })
}

/// The stop, and for a disc the point where it is served.
fn visit(track: &Track<'_>, fix: Fix, served: &Served<'_>) -> Vec<Feature> {
    let Served {
        stop,
        visit,
        centre,
        order,
    } = *served;
    let mut properties = json!({"kind": "stop", "order": order, "wait": visit.wait});
    add_moment(track, &mut properties, "arrive", visit.arrive);
    add_moment(track, &mut properties, "leave", visit.leave);
    if !stop.score_over_time.is_empty() {
        properties["paid"] = json!(visit.paid);
    }
    let mut points = vec![point(centre, of_flight(track, of_stop(stop, properties)))];
    if stop.has_disc() {
        let properties = json!({"kind": "served", "id": stop.id, "order": order});
        points.push(point(fix, of_flight(track, properties)));
    }
    points
}

fn add_moment(track: &Track<'_>, properties: &mut Value, key: &str, time: f64) {
    properties[key] = json!(time);
    if let Some(clock) = clock(track.mission, time) {
        properties[format!("{key}_clock")] = json!(clock);
    }
}

fn of_stop(stop: &Stop, mut properties: Value) -> Value {
    properties["id"] = json!(stop.id);
    properties["score"] = json!(stop.score);
    if let Some(group) = &stop.group {
        properties["group"] = json!(group);
    }
    if stop.has_disc() {
        properties["radius"] = json!(stop.radius);
    }
    properties
}

/// Adds whose `properties` they are.
fn of_flight(track: &Track<'_>, mut properties: Value) -> Value {
    properties["vehicle"] = json!(track.vehicle.id);
    if let Some(number) = track.number {
        properties["sortie"] = json!(number);
    }
    properties
}

fn point(fix: Fix, properties: Value) -> Feature {
    let shape = Shape::Point(fix);
    Feature { shape, properties }
}
