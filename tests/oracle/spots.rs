//! Where in their discs stops are served. With that settled, a mission has no radius left.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use geographiclib_rs::{DirectGeodesic, InverseGeodesic};
use serde_json::{Value, json};

use crate::convex::{self, Disc, Vector};
use crate::mix::{copy_coordinates, items};
use crate::model::{EARTH, Model, Route, airspeed, list, number, text};

/// Positions by the ids of their stops.
pub(crate) type Spots = BTreeMap<String, Value>;

/// The mission with its stops moved to `spots`.
pub(crate) fn model(mission: &Value, spots: &Spots) -> Model {
    let mut moved = mission.clone();
    for stop in items(&mut moved["stops"]) {
        if let Some(spot) = spots.get(&text(&stop["id"])) {
            copy_coordinates(spot, stop);
        }
    }
    Model::new(&moved, &Value::Null)
}

/// Those of a plan file. Each stop with a radius must have one, in its disc and at its height.
pub(crate) fn of_plan(mission: &Value, plan: &Value) -> Result<Spots, String> {
    let mut spots = Spots::new();
    for route in list(&plan["routes"]) {
        for (id, visit) in list(&route["stops"]).iter().zip(list(&route["timetable"])) {
            let stop = item(mission, "stops", &text(id));
            let (radius, at) = (number(stop, "radius"), visit.get("at"));
            let is_inside = |at| {
                let offset = flatten(stop, at) - flatten(stop, stop);
                offset.2 == 0.0 && offset.length() <= radius * (1.0 + 1e-9)
            };
            if !at.map_or(radius == 0.0, is_inside) {
                return Err(format!("{stop} is served at {at:?}"));
            }
            spots.extend(at.map(|at| (text(id), at.clone())));
        }
    }
    Ok(spots)
}

/// Those with which each flight of `route` takes the least travel.
pub(crate) fn quickest(mission: &Value, vehicle: &str, route: &Route) -> Spots {
    let vehicle = item(mission, "vehicles", vehicle);
    let (home, wind) = (&vehicle["start"], &mission["wind"]);
    let share = number(wind, "speed") / airspeed(mission, vehicle);
    let wind = towards(number(wind, "from").to_radians()) * -share;
    let disc = |place: &Value| Disc {
        centre: flatten(home, place),
        radius: number(place, "radius"),
    };
    let mut spots = Spots::new();
    for (flight, ids) in route.iter().enumerate() {
        let end = vehicle.get("end").filter(|_| flight + 1 == route.len());
        let end = Some(end.unwrap_or(home)).filter(|end| end.is_object());
        let stops = ids.iter().map(|id| item(mission, "stops", id));
        let discs = Vec::from_iter([home].into_iter().chain(stops).chain(end).map(disc));
        let points = convex::quickest(&discs, wind);
        let served = ids.iter().zip(&discs[1..]).zip(&points[1..]);
        for ((id, _), point) in served.filter(|((_, disc), _)| disc.radius > 0.0) {
            spots.insert(id.clone(), unflatten(home, *point));
        }
    }
    spots
}

/// Points all over a stop's disc, and the best for each vehicle that serves only this stop.
pub(crate) fn samples(mission: &Value, id: &str) -> Vec<Value> {
    let stop = item(mission, "stops", id);
    let mut offsets = Vec::new();
    for (count, share) in [(24, 1.0 - 1e-9), (6, 0.5)] {
        let bearings = (0..count).map(|step| TAU * f64::from(step) / f64::from(count));
        offsets.extend(bearings.map(|it| towards(it) * (share * number(stop, "radius"))));
    }
    offsets.retain(|offset| offset.length() > 0.0);
    let mut samples = vec![stop.clone()];
    samples.extend(
        offsets
            .iter()
            .map(|&it| unflatten(stop, flatten(stop, stop) + it)),
    );
    for vehicle in list(&mission["vehicles"]) {
        for flights in [1, 2] {
            let route = [vec![id.to_owned()], vec![]][..flights].to_vec();
            samples.extend(quickest(mission, &text(&vehicle["id"]), &route).into_values());
        }
    }
    samples
}

fn item<'a>(mission: &'a Value, key: &str, id: &str) -> &'a Value {
    list(&mission[key])
        .iter()
        .find(|it| it["id"] == id)
        .unwrap()
}

fn towards(bearing: f64) -> Vector {
    Vector(bearing.sin(), bearing.cos(), 0.0)
}

/// By distance and bearing from `origin`. That shortens nothing, so a flat disc is within the true one.
fn flatten(origin: &Value, place: &Value) -> Vector {
    if origin.get("lat").is_none() {
        let gain = |key| number(place, key) - number(origin, key);
        return Vector(gain("x"), gain("y"), number(place, "z"));
    }
    let [from, to] = [origin, place].map(|it| (number(it, "lat"), number(it, "lon")));
    let (distance, bearing, _, _): (f64, f64, f64, f64) = EARTH.inverse(from.0, from.1, to.0, to.1);
    towards(bearing.to_radians()) * distance + Vector(0.0, 0.0, number(place, "alt"))
}

/// The position on the ground.
fn unflatten(origin: &Value, point: Vector) -> Value {
    if origin.get("lat").is_none() {
        return json!({"x": number(origin, "x") + point.0, "y": number(origin, "y") + point.1});
    }
    let (bearing, distance) = (point.0.atan2(point.1).to_degrees(), point.level().length());
    let (lat, lon): (f64, f64) = EARTH.direct(
        number(origin, "lat"),
        number(origin, "lon"),
        bearing,
        distance,
    );
    json!({"lat": lat, "lon": lon})
}
