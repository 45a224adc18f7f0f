//! The routes of a plan file. A key of a feature is written only if the mission has the feature.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::json::Number;
use crate::mission::Position;
use crate::model::check::Notation;
use crate::{CheckedPlan, Timetable};

#[derive(Serialize)]
pub(crate) struct Route<'a> {
    vehicle: &'a str,
    stops: Vec<&'a str>,
    score: Number,
    length: Number,
    #[serde(flatten)]
    span: Span,
    margin: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    lost: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sorties: Option<Vec<Sortie<'a>>>,
    timetable: Vec<Visit<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    via: Option<Vec<Place<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<Vec<Place<'a>>>,
}

#[derive(Serialize)]
struct Sortie<'a> {
    stops: Vec<&'a str>,
    #[serde(flatten)]
    span: Span,
    #[serde(skip_serializing_if = "Option::is_none")]
    via: Option<Vec<Place<'a>>>,
}

#[derive(Serialize)]
struct Span {
    depart: Number,
    finish: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    depart_clock: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    finish_clock: Option<String>,
}

#[derive(Serialize)]
struct Visit<'a> {
    stop: &'a str,
    arrive: Number,
    wait: Number,
    leave: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrive_clock: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    leave_clock: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paid: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at: Option<Place<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    via: Option<Vec<Place<'a>>>,
}

/// An id, or coordinates as a mission file has them.
struct Place<'a>(&'a Position);

impl Serialize for Place<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (keys, values) = match *self.0 {
            Position::Id(ref id) => return serializer.serialize_str(id),
            Position::Planar { x, y, z } => (["x", "y", "z"], [Some(x), Some(y), z]),
            Position::Geographic { lat, lon, alt } => {
                (["lat", "lon", "alt"], [Some(lat), Some(lon), alt])
            }
        };
        let mut object = serializer.serialize_map(None)?;
        for (key, value) in keys.into_iter().zip(values.into_iter().flatten()) {
            object.serialize_entry(key, &Number(value))?;
        }
        object.end()
    }
}

pub(crate) fn routes(plan: &CheckedPlan) -> Vec<Route<'_>> {
    let notation = &plan.notation;
    let mut paths = notation.paths.iter();
    let routes = plan.routes().iter();
    Vec::from_iter(routes.map(|timetable| route(timetable, paths.next(), notation)))
}

fn route<'a>(
    route: &'a Timetable,
    path: Option<&'a Vec<Position>>,
    notation: &Notation,
) -> Route<'a> {
    let clock = |time| notation.begins.map(|begins| begins.clock(time));
    let span = |depart, finish| Span {
        depart: Number(depart),
        finish: Number(finish),
        depart_clock: clock(depart),
        finish_clock: clock(finish),
    };
    let places = |positions: &'a [Position]| Vec::from_iter(positions.iter().map(Place));
    let via = |passed: &'a [Position]| notation.lists_via.then(|| places(passed));
    let timetable = route.visits.iter().map(|visit| Visit {
        stop: &visit.id,
        arrive: Number(visit.arrive),
        wait: Number(visit.wait),
        leave: Number(visit.leave),
        arrive_clock: clock(visit.arrive),
        leave_clock: clock(visit.leave),
        paid: notation.lists_paid.then_some(Number(visit.paid)),
        at: visit.at.as_ref().map(Place),
        via: via(&visit.via),
    });
    let sorties = route.sorties.iter().map(|sortie| Sortie {
        stops: route.stops_of(sortie).collect(),
        span: span(sortie.depart, sortie.finish),
        via: via(&sortie.via),
    });
    let way_home = route.sorties.last().map_or(&[][..], |last| &last.via);
    Route {
        vehicle: &route.vehicle,
        stops: route.stops().collect(),
        score: Number(route.score),
        length: Number(route.length),
        span: span(route.depart, route.finish),
        margin: Number(route.margin),
        lost: route.lost.then_some(true),
        sorties: route.lists_sorties.then(|| sorties.collect()),
        timetable: timetable.collect(),
        via: via(way_home).filter(|_| !route.lists_sorties),
        path: path.map(|path| places(path)),
    }
}
