//! GeoJSON (RFC 7946), with a feature to a line.

use geo::orient::Direction;
use geo::{BooleanOps, BoundingRect, LineString, Orient, Polygon, Rect};
use serde_json::{Value, json};

use super::features::{self, Feature, Shape};
use super::fix::Fix;
use super::track::Team;
use crate::Error;

pub(super) fn write(team: &Team<'_>) -> Result<String, Error> {
    let line = |Feature { shape, properties }| {
        let geometry = geometry(shape);
        let feature = json!({"type": "Feature", "geometry": geometry, "properties": properties});
        format!("\n  {feature}")
    };
    let lines = Vec::from_iter(features::all(team)?.into_iter().map(line));
    Ok(format!(
        "{{\"type\": \"FeatureCollection\", \"features\": [{}\n]}}\n",
        lines.join(",")
    ))
}

fn geometry(shape: Shape) -> Value {
    let (name, pieces): (_, Vec<Value>) = match shape {
        Shape::Point(fix) => ("Point", vec![position(fix)]),
        Shape::Line(mut path) => {
            // Readers want every position of a line to have the same dimensions.
            if path.iter().any(|fix| fix.alt.is_none()) {
                path.iter_mut().for_each(|fix| fix.alt = None);
            }
            let line = |piece: Vec<Fix>| piece.into_iter().map(position).collect();
            (
                "LineString",
                cut_at_antimeridian(&path).into_iter().map(line).collect(),
            )
        }
        Shape::Area(polygon) => ("Polygon", polygons(&polygon)),
    };
    match pieces.as_slice() {
        [whole] => json!({"type": name, "coordinates": whole}),
        _ => json!({"type": format!("Multi{name}"), "coordinates": pieces}),
    }
}

/// The rings of `polygon`, or of its parts on each side of the antimeridian.
fn polygons(polygon: &Polygon) -> Vec<Value> {
    let rings = |part: &Polygon, turn: f64| {
        let ring = |ring: &LineString| {
            let corners = ring.coords();
            Value::from_iter(corners.map(|at| json!([(at.x - turn).clamp(-180.0, 180.0), at.y])))
        };
        Value::from_iter(
            [part.exterior()]
                .into_iter()
                .chain(part.interiors())
                .map(ring),
        )
    };
    let crosses = |bounds: &Rect| bounds.min().x < -180.0 || bounds.max().x > 180.0;
    let Some(bounds) = polygon.bounding_rect().filter(crosses) else {
        return vec![rings(polygon, 0.0)];
    };
    let seam = 180f64.copysign(bounds.center().x);
    let mut parts = Vec::new();
    for edge in [bounds.min().x, bounds.max().x] {
        let side = Rect::new((edge, bounds.min().y), (seam, bounds.max().y));
        let turn = if edge.abs() > 180.0 { 2.0 * seam } else { 0.0 };
        let clipped = polygon.intersection(&side.to_polygon());
        parts.extend(
            clipped
                .iter()
                .map(|part| rings(&part.orient(Direction::Default), turn)),
        );
    }
    parts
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

fn position(fix: Fix) -> Value {
    [fix.lon, fix.lat].into_iter().chain(fix.alt).collect()
}
